"""Tables as a CSV file that spreadsheet programs open as it is meant."""

import csv
import io
import math
from collections.abc import Sequence

from ShaftWorkbench.design.io.files import PathLike, write_text
from ShaftWorkbench.design.units import show_number
from ShaftWorkbench.report.content.tables import Cell, Table

_FORMULA_STARTS = ("=", "+", "-", "@")


def write_csv(tables: Sequence[Table], path: PathLike, system: str) -> None:
    """A single table starts with its header; several each have their title above, and a blank row between."""
    rows: list[Sequence[Cell]] = []
    for table in tables:
        if len(tables) > 1:
            rows += [[], [table.title]] if rows else [[table.title]]
        rows.append(table.header(system))
        rows += [
            [column.value(cell, system) for column, cell in zip(table.columns, row, strict=True)]
            for row in table.rows
        ]
        if table.notes:
            rows += [[], *([note] for note in table.notes)]
    text = io.StringIO()
    csv.writer(text).writerows([map(_field, row) for row in rows])
    # Without the byte order mark, Excel takes the file for the local code page.
    write_text(path, text.getvalue().encode(errors="replace").decode(), "utf-8-sig")


def inert(text: str) -> str:
    """Text that a spreadsheet program will not take for a formula."""
    return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text


def _field(cell: Cell) -> str:
    if cell is None or isinstance(cell, str):
        return inert((cell or "").replace("\0", ""))
    return f"{cell + 0.0:.10g}" if math.isfinite(cell) else inert(show_number(cell))
