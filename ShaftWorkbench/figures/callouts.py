"""A row of labels that keep clear of each other, each with a leader to its place."""

from collections.abc import Sequence
from typing import NamedTuple

from ShaftWorkbench.figures.fonts import text_width
from ShaftWorkbench.figures.picture import GREY, INK, LABEL_SIZE, WIDTH, Picture

_LONGEST = 105.0
_GAP = 7.0
_LEADING = 1.2


class Callout(NamedTuple):
    """The leader ends at x and y. Lines after the first are shown in `second_colour`, if there is one."""

    x: float
    y: float
    lines: tuple[str, ...]
    colour: str = INK
    second_colour: str = ""


def add_callouts(picture: Picture, callouts: Sequence[Callout], edge: float, above: bool) -> None:
    """Set them beyond the level `edge`. In a crowded row they stand upright, and at last shrink."""
    if not callouts:
        return
    row = sorted(callouts, key=lambda callout: callout.x)
    row = [c._replace(lines=tuple(picture.shortened(line, _LONGEST) for line in c.lines)) for c in row]
    size, widths = LABEL_SIZE, [max(text_width(line, LABEL_SIZE) for line in c.lines) + _GAP for c in row]
    upright = sum(widths) > WIDTH
    if upright:
        row = [callout._replace(lines=("  ".join(callout.lines),)) for callout in row]
        size = min(size, WIDTH / len(row) / _LEADING)
        widths = [_LEADING * size] * len(row)
    centres = spread([callout.x for callout in row], widths)
    side = -1 if above else 1
    shift = max(abs(centre - callout.x) for centre, callout in zip(centres, row, strict=True))
    level = edge + side * min(2 + shift / 3, 24)
    for centre, callout in zip(centres, row, strict=True):
        if abs(centre - callout.x) > 1 or abs(callout.y - edge) > 3:
            picture.line([(callout.x, callout.y), (callout.x, edge), (centre, level)], GREY, 0.3)
        for index, line in enumerate(callout.lines):
            colour = (callout.second_colour if index else "") or callout.colour
            if upright:
                x, y = centre + 0.3 * size, level + 2 * side
                picture.text(x, y, line, "start" if above else "end", colour, size, upright=True)
            else:
                rows = index + 1 - (len(callout.lines) + 0.3 if above else 0.1)
                picture.text(centre, level + rows * _LEADING * size, line, "middle", colour, size)


def spread(targets: Sequence[float], widths: Sequence[float]) -> list[float]:
    """The centres nearest to the ascending targets at which things of these widths do not overlap."""
    groups: list[tuple[list[float], float]] = []  # Where each member wants its group to start, and its width.

    def start(group: tuple[list[float], float]) -> float:
        return max(0.0, min(sum(group[0]) / len(group[0]), WIDTH - group[1]))

    for centre, width in zip(targets, widths, strict=True):
        groups.append(([centre - width / 2], width))
        while len(groups) > 1 and start(groups[-2]) + groups[-2][1] > start(groups[-1]):
            right, left = groups.pop(), groups.pop()
            groups.append((left[0] + [wish - left[1] for wish in right[0]], left[1] + right[1]))
    centres: list[float] = []
    for group in groups:
        x = start(group)
        for width in widths[len(centres) : len(centres) + len(group[0])]:
            centres.append(x + width / 2)
            x += width
    return centres
