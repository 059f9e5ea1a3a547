"""Reads segments from the clipboard, as a spreadsheet or a text file gives them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.fields import Spec, specs
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.io.user_tables import Line, table_lines
from ShaftWorkbench.design.quantities import decimal_mark, unit_of
from ShaftWorkbench.design.validation import MOST
from ShaftWorkbench.gui.editor import values
from ShaftWorkbench.gui.number_format import user_mark
from ShaftWorkbench.gui.qt import translate

_OTHER_NAMES = {
    "length": ("l", "len"),
    "diameter": ("d", "d1", "dia", "od", "ø", "⌀", "outer diameter", "outside diameter"),
    "end_diameter": ("d2", "end d", "end dia", "end ø", "right diameter"),
    "bore": ("id", "inner diameter", "inside diameter"),
    "fillet": ("r", "radius", "fillet radius"),
}
_HEADINGS = {
    heading: spec
    for spec in specs(Segment)
    for heading in (spec.name.replace("_", " "), *_OTHER_NAMES.get(spec.name, ()))
}
_Column = tuple[Spec, str] | None  # With the unit that its heading gives.


@dataclass(frozen=True)
class Pasted:
    """`skipped` are the headings of columns that mean nothing to a segment."""

    rows: list[dict[str, Any]]
    has_header: bool
    skipped: list[str]

    @property
    def is_whole(self) -> bool:
        return all(spec.name in row for row in self.rows for spec in specs(Segment) if spec.required)


def read_pasted(text: str, columns: Sequence[Spec], system: str) -> Pasted:
    """Without a header, the cells are taken as `columns`. Titles and empty rows are passed over."""
    separator, place = _separator(text), translate("Shaft", "Clipboard")
    lines = [(n, [cell.strip() for cell in cells]) for n, cells in table_lines(text, separator, place)]
    header = next((i for i, (_, cells) in enumerate(lines) if _is_header(cells, i + 1 < len(lines))), None)
    skipped: list[str] = []
    if header is None:
        found: list[_Column] = [(spec, "") for spec in columns]
        body = _without_titles(lines, columns[0])
    else:
        found, body = _headed(lines[header][1], lines[header + 1 :])
        skipped = [cell for cell, column in zip(lines[header][1], found, strict=True) if cell and not column]
    body = [line for line in body if not re.match(r"(total|sum)\b", line[1][0], re.IGNORECASE)]
    if not 0 < len(body) <= MOST["segments"]:
        cause = translate("Shaft", "copy 1 to {most} rows, each with a length and a diameter")
        raise DesignError(place, cause.format(most=MOST["segments"]))
    mark = _mark(body, found, separator)
    rows = [_row(number, cells, found, system, mark) for number, cells in body]
    return Pasted(rows, header is not None, skipped)


def _mark(body: list[Line], columns: list[_Column], separator: str) -> str:
    """The decimal mark that the sizes prove, or else the user's. Semicolons go with a decimal comma."""
    proven = {
        decimal_mark(cell)
        for _, cells in body
        for cell, column in zip(cells, columns, strict=False)
        if column and column[0].kind == "quantity"
    }
    return next((mark for mark in ",." if mark in proven), "," if separator == ";" else user_mark())


def _separator(text: str) -> str:
    """The last line tells, since a title may hold any mark."""
    last = text.strip("\r\n ").rpartition("\n")[2].strip("\r ")
    if "\t" in text or ";" in last:
        return "\t" if "\t" in text else ";"
    if re.fullmatch(r"[\d.,]+( +[\d.,]*\d)+", last) and ", " not in last:
        return " "
    # A comma parts cells, unless each can be a decimal comma in a single column.
    is_column = all(re.fullmatch(r"[^,]*|\s*\d+,\d+[^\d,.]*", line) for line in text.splitlines())
    return "\t" if is_column else ","


def _is_number(cell: str) -> bool:
    return bool(re.match(r"[-+]?[.,]?[\d¼-¾⅐-⅞]", cell))


def _without_titles(lines: list[Line], first: Spec) -> list[Line]:
    if first.kind != "quantity":
        return lines
    start = next((i for i, (_, cells) in enumerate(lines) if any(map(_is_number, cells))), len(lines))
    body = lines[start:]
    margin = min((next(i for i, cell in enumerate(cells) if cell) for _, cells in body), default=0)
    return [(number, cells[margin:]) for number, cells in body]


def _is_header(cells: list[str], has_rows: bool) -> bool:
    columns = filter(None, map(_column, cells))
    return has_rows and not any(map(_is_number, cells)) and any(c[0].kind == "quantity" for c in columns)


def _headed(header: list[str], body: list[Line]) -> tuple[list[_Column], list[Line]]:
    found = [_column(cell) for cell in header]
    names = [column[0].name for column in found if column]
    if twice := next((name for name in names if names.count(name) > 1), None):
        cause = translate("Shaft", "two columns give the {field}").format(field=twice)
        raise DesignError(translate("Shaft", "Clipboard"), cause)
    units = [cell.strip("()[]") for cell in body[0][1]]
    pairs = list(zip(found, units, strict=False))
    if not any(map(_is_number, units)) and any(c and _is_unit(unit, c[0]) for c, unit in pairs):
        for index, (column, unit) in enumerate(pairs):  # A second row of headings holds the units.
            if column and _is_unit(unit, column[0]):
                found[index] = column[0], unit
        body = body[1:]
    return found, body


def _column(heading: str) -> _Column:
    words = re.sub(r"[\s_()\[\]/,.]+", " ", heading).strip()
    name, _, unit = words.rpartition(" ")
    if spec := _HEADINGS.get(words.casefold()):
        return spec, ""
    spec = _HEADINGS.get(name.casefold()) or _HEADINGS.get(name.casefold().removesuffix(" in"))
    return (spec, unit) if spec and _is_unit(unit, spec) else None


def _is_unit(word: str, spec: Spec) -> bool:
    try:
        return spec.kind == "quantity" and bool(unit_of(f"1 {word}", spec.dimension))
    except ValueError:
        return False


def _row(number: int, cells: list[str], columns: list[_Column], system: str, mark: str) -> dict[str, Any]:
    place = translate("Shaft", "Clipboard, line {number}").format(number=number)
    if any(cells[len(columns) :]):
        raise DesignError(place, translate("Shaft", "it has more cells than there are columns"))
    row = {}
    for cell, column in zip(cells, columns, strict=False):
        if cell and column:
            spec, unit = column
            text = f"{cell} {unit}" if unit and not re.search(r'[a-zA-Z"”″]$', cell) else cell
            try:
                row[spec.name] = values.parse(text, spec, system, mark=mark)
            except ValueError as error:
                raise DesignError(f"{place}, {spec.label.lower()}", str(error)) from error
    return row
