"""Breaks text into lines, and sets the rows of tables."""

import re
from collections.abc import Sequence

from ShaftWorkbench.figures.fonts import printable, runs_width, text_width
from ShaftWorkbench.figures.notation import Run, Runs
from ShaftWorkbench.figures.picture import FAINT, INK, PALE_RED, RED, STEEL, WIDTH, Label, Picture
from ShaftWorkbench.report.content.blocks import Grid, Text, as_runs

CELL, LEADING, PADDING = 7.0, 1.3, 3.0
_WORD = re.compile(r"[^ ]+ *| +")


def wrap(text: Text, width: float, size: float, bold: bool = False) -> list[Runs]:
    """Lines break after spaces, and inside a word only if it is wider than a line."""
    lines: list[list[Run]] = [[]]
    used = 0.0
    for word in _words(text):
        too_wide = _ink_width(word, size, bold) > width + 0.01
        for piece in [[run._replace(text=c)] for run in word for c in run.text] if too_wide else [word]:
            if lines[-1] and used + _ink_width(piece, size, bold) > width + 0.01:
                lines.append([])
                used = 0.0
            for run in piece:
                if lines[-1] and lines[-1][-1].level == run.level:
                    run = run._replace(text=lines[-1].pop().text + run.text)
                lines[-1].append(run)
            used += runs_width(piece, size, bold)
    return [_stripped(line) for line in lines]


def _words(text: Text) -> list[list[Run]]:
    words: list[list[Run]] = []
    for run in as_runs(text):
        for part in _WORD.findall(printable(run.text)):
            if not words or words[-1][-1].text.endswith(" "):
                words.append([])
            words[-1].append(Run(part, run.level))
    return words


def _stripped(runs: Sequence[Run]) -> Runs:
    return (*runs[:-1], *(run._replace(text=run.text.rstrip(" ")) for run in runs[-1:]))


def _ink_width(runs: Sequence[Run], size: float, bold: bool) -> float:
    return runs_width(_stripped(runs), size, bold)


def table_row(grid: Grid, index: int | None, widths: Sequence[float], size: float) -> Picture:
    """The header has no index."""
    cells = grid.header if index is None else grid.rows[index]
    bold = index is None or index in grid.strong
    colour, fill = (RED, PALE_RED) if index in grid.failed else (INK, FAINT if index is None else "")
    labels = []
    for column, (span, indent) in enumerate(zip(grid.spans(cells), _indents(grid.align), strict=True)):
        left, right = sum(widths[:column]) + indent, sum(widths[: column + span]) - PADDING
        for line, runs in enumerate(wrap(cells[column], right - left, size, bold) if cells[column] else ()):
            y = 0.9 + size * (1 + LEADING * line)
            label = Label(left, y, runs, runs_width(runs, size, bold), size, "start", colour, bold)
            labels.append(label if grid.align[column] == "<" else label._replace(x=right, anchor="end"))
    strip = Picture(height=max((label.y for label in labels), default=size) + 3.3)
    if fill:
        strip.box(0, 0.2, WIDTH, strip.height, fill)
    strip.line([(0, strip.height), (WIDTH, strip.height)], STEEL, 0.4)
    strip.marks += labels
    return strip


def _indents(align: str) -> list[float]:
    """Text keeps its distance from a number before it."""
    return [
        PADDING * (3 if before + side == "><" else 1)
        for before, side in zip(" " + align, align, strict=False)
    ]


def column_widths(grid: Grid) -> tuple[list[float], float]:
    """And the size of the text, which shrinks before any number would break."""
    if grid.shares:
        return [WIDTH * share for share in grid.shares], CELL
    rows = [(row, index in grid.strong) for index, row in enumerate(grid.rows)]
    least, most = [], []
    for column in range(len(grid.align)):
        cells = [(row[column], bold) for row, bold in rows]
        titles = [(title, True) for title in grid.header[column : column + 1]]
        words = [_ink_width(word, CELL, bold) for cell, bold in cells + titles for word in _words(cell)]
        least.append(min(max(words, default=0.0), 90.0))
        most.append(max([least[-1], *(runs_width(as_runs(cell), CELL, bold) for cell, bold in cells)]))
    pads = [PADDING + indent for indent in _indents(grid.align)]
    room = WIDTH - sum(pads)
    if sum(least) > room:
        share = room / sum(least)
        return [share * width + pad for width, pad in zip(least, pads, strict=True)], share * CELL
    titled = [max(w, text_width(t, CELL, True)) for w, t in zip(most, grid.header, strict=False)] or most
    widths = least
    for wanted in most, titled:  # The cells have first call on the room, and the longest give way first.
        widths = list(widths)
        order = sorted(range(len(widths)), key=lambda column: wanted[column] - widths[column])
        for done, column in enumerate(order):
            widths[column] = min(wanted[column], widths[column] + (room - sum(widths)) / (len(order) - done))
    spare = (room - sum(widths)) / len(widths)
    return [width + spare + pad for width, pad in zip(widths, pads, strict=True)], CELL
