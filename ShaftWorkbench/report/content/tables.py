"""What a table holds, apart from where it goes: a page, a dialog, a CSV file or a spreadsheet."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from ShaftWorkbench.design.units import Dimension, show_factor, show_number

# A number in internal units, plain text, or nothing.
Cell = float | str | None
T = TypeVar("T")


class Column(NamedTuple):
    """One without a dimension holds text. `style` is "factor" for safety factors and "money" for prices."""

    title: str
    dimension: Dimension | None = None
    style: str = ""

    def caption(self, system: str) -> str:
        return self.dimension.caption(self.title, system) if self.dimension else self.title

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


def table_of(
    title: str,
    records: Sequence[T],
    cells: Mapping[Column, Callable[[T], Cell] | None],
    notes: Iterable[str] = (),
    fails: Callable[[T], bool] = lambda _: False,
) -> Table:
    """A row for each record. `cells` says what each column shows of it; a column with None is left out."""
    shown = {column: cell for column, cell in cells.items() if cell}
    rows = tuple(tuple(cell(record) for cell in shown.values()) for record in records)
    failed = frozenset(index for index, record in enumerate(records) if fails(record))
    return Table(title, tuple(shown), rows, tuple(notes), failed)
