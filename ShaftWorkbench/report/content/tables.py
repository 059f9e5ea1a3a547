"""What a table holds, apart from where it goes: a page, a dialog, a CSV file or a spreadsheet."""

from dataclasses import dataclass
from typing import NamedTuple

from ShaftWorkbench.design.units import Dimension, show_factor, show_number

# A number in internal units, plain text, or nothing.
Cell = float | str | None


class Column(NamedTuple):
    """One without a dimension holds text. `style` is "factor" for safety factors and "money" for prices."""

    title: str
    dimension: Dimension | None = None
    style: str = ""

    def caption(self, system: str) -> str:
        unit = self.dimension.unit(system) if self.dimension else ""
        return f"{self.title} ({unit})" if unit else self.title

    def value(self, cell: Cell, system: str) -> Cell:
        """In the unit of its caption."""
        if cell is None or isinstance(cell, str) or self.dimension is None:
            return cell
        return self.dimension.in_system(cell, system)

    def text(self, cell: Cell, system: str) -> str:
        value = self.value(cell, system)
        if value is None or isinstance(value, str):
            return value or ""
        if self.style == "money":
            return f"{value:.2f}"
        return show_factor(value) if self.style == "factor" else show_number(value)


@dataclass(frozen=True)
class Table:
    """`failed` are the indices of the rows that must stand out."""

    title: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    notes: tuple[str, ...] = ()
    failed: frozenset[int] = frozenset()

    @property
    def align(self) -> str:
        """A < for each column of text, and a > for each of numbers."""
        return "".join("<" if column.dimension is None else ">" for column in self.columns)

    def header(self, system: str) -> list[str]:
        return [column.caption(system) for column in self.columns]

    def texts(self, system: str) -> list[list[str]]:
        return [
            [column.text(cell, system) for column, cell in zip(self.columns, row, strict=True)]
            for row in self.rows
        ]
