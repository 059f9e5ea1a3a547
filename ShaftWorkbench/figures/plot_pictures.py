"""Draws plots: stacked under the shaft's outline, or side by side."""

import math
from collections.abc import Sequence
from itertools import cycle

import numpy as np

from ShaftWorkbench.design.loading.supports import Support
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.units import show
from ShaftWorkbench.figures.callouts import Callout, add_callouts
from ShaftWorkbench.figures.fonts import shortened, text_width
from ShaftWorkbench.figures.notation import Run
from ShaftWorkbench.figures.picture import (
    BLUE,
    DASHED,
    DOTTED,
    FAINT,
    GREEN,
    GREY,
    INK,
    LABEL_SIZE,
    ORANGE,
    RED,
    RULE,
    TEAL,
    WHITE,
    WIDTH,
    Anchor,
    Label,
    Picture,
    Stroke,
    arc,
)
from ShaftWorkbench.figures.plots import Marker, Plot
from ShaftWorkbench.figures.scales import Scale, clipped, scale_for
from ShaftWorkbench.figures.sketch import draw_outline, surface_radius, view_between

_LEFT, _RIGHT = 46.0, WIDTH - 14
_BESIDE: tuple[tuple[float, float, Anchor], ...] = (
    (0, -5, "middle"),
    (5, 2, "start"),
    (-5, 2, "end"),
    (0, 9, "middle"),
    (3, -4, "start"),
    (-3, -4, "end"),
    (3, 8, "start"),
    (-3, 8, "end"),
)
_WITH_PEAK = ("shear", "moment", "torque", "axial", "deflection", "slope", "twist")
# Each differs in more than colour, for printers without any.
_SERIES = (Stroke((), BLUE, 0.8), Stroke((), ORANGE, 0.9, DASHED), Stroke((), TEAL, 0.9, (6, 2, 1, 2)))
_ROLES = {
    "main": Stroke((), INK, 1.3),
    "bound": Stroke((), GREY, 0.8, DOTTED),
    "limit": Stroke((), RED, 0.7, (6, 2)),
}


def stacked(design: Design, plots: Sequence[Plot], system: str, title: str, height: float = 88.0) -> Picture:
    """The plots share the shaft's x axis."""
    layout, outline, picture = design.layout, Picture(), Picture(title)
    view = view_between(layout, _LEFT, _RIGHT, 16)
    draw_outline(outline, layout, view)
    callouts = []
    for item in (*design.supports, *design.loads):
        x, y = view.at(middle := sum(item.span) / 2, surface_radius(layout, middle))
        if isinstance(item, Support):
            top = 4 * item.HOLDS_SLOPE
            outline.area([(x - top, -y), (x + top, -y), (x + 4, 7 - y), (x - 4, 7 - y)], WHITE, ORANGE, 0.9)
        callouts.append(Callout(x, y, (item.name,), ORANGE if isinstance(item, Support) else BLUE))
    add_callouts(outline, callouts, -view.across * layout.greatest_diameter / 2 - 5, above=True)
    picture.append(outline)
    for plot in plots:
        guides = [view.x(x) for x in layout.edges[1:-1]]
        picture.append(_plot(plot, system, _LEFT, _RIGHT, height, plot is plots[-1], guides), 4)
    return picture


def side_by_side(plots: Sequence[Plot], system: str, title: str) -> Picture:
    row, width, picture = Picture(), WIDTH / len(plots), Picture(title)
    for index, plot in enumerate(plots):
        row.place(_plot(plot, system, _LEFT, width - 14, 150, True, None), index * width, 0)
    picture.append(row)
    return picture


def _plot(
    plot: Plot, system: str, left: float, right: float, height: float, has_x: bool, guides: list[float] | None
) -> Picture:
    """Its frame's top is at y = 0. One with `guides` is part of a stack, with its legend on top."""
    picture = Picture()
    xs, ys = ([getattr(part, name) for part in (*plot.lines, *plot.markers)] for name in "xy")
    across = scale_for(plot.x, system, np.hstack(xs), left, right, 55)
    up = scale_for(plot.y, system, np.hstack(ys), height, 0, 22)
    for value, text in up.ticks:
        y = up.on_page(value)
        picture.line([(left, y), (right, y)], GREY if value == 0 and not plot.y.log else FAINT, 0.4)
        picture.text(left - 3, y + 2.3, text, "end", GREY, 6.5)
    for x in [across.on_page(value) for value, _ in across.ticks] if guides is None else guides:
        picture.line([(x, 0), (x, height)], FAINT if guides is None else RULE, 0.4)
    picture.line([(left, 0), (right, 0), (right, height), (left, height), (left, 0)], GREY)
    for value, text in across.ticks:
        x = across.on_page(value)
        picture.line([(x, height), (x, height + 2)], GREY)
        if has_x:
            picture.text(x, height + 10, text, "middle", GREY, 6.5)
    if has_x:
        picture.text((left + right) / 2, height + 20, plot.x.caption(system), "middle")
    picture.text(left - 37, height / 2, plot.y.caption(system), "middle", upright=True)
    picture.text(left, -4.5, shortened(plot.title, right - left, 8, True), size=8, bold=True)
    if plot.key in _WITH_PEAK:
        picture.text(picture.labels[-1].box[2] + 7, -4.5, _peak(plot, system), colour=GREY, size=6.5)
    title_end = picture.labels[-1].box[2]

    legend: list[tuple[str, Stroke]] = []
    series, style, strokes = cycle(_SERIES), _SERIES[0], []
    for line in plot.lines:
        if line.label or not legend:
            style = _ROLES.get(line.role) or next(series)
            legend.append((shortened(line.label, 170, 6.5), style))
        stretches = clipped(
            zip(across.place(line.x), up.place(line.y), strict=True), (left, 0, right, height)
        )
        strokes += [(line.role != "main", style._replace(points=tuple(points))) for points in stretches]
    picture.marks += [stroke for _, stroke in sorted(strokes, key=lambda pair: pair[0])]
    start = right - sum(_entry_width(text) for text, _ in legend) + 8
    if guides is not None and start > title_end + 10:
        _draw_legend(picture, legend if len(legend) > 1 else [], start, math.inf, -4.5)
    else:
        _draw_legend(picture, legend, left - 20, right + 14, height + (32 if has_x else 11))
    _draw_markers(picture, plot.markers, across, up, [stroke for _, stroke in strokes])
    return picture


def _peak(plot: Plot, system: str) -> str:
    line = max(plot.lines, key=lambda each: abs(each.y).max())
    sizes = abs(line.y)
    x = line.x[np.argmax(sizes >= (1 - 1e-9) * sizes.max())]
    return f"up to {show(sizes.max(), plot.y.dimension, system)}, at x = {show(x, plot.x.dimension, system)}"


def _entry_width(text: str) -> float:
    return 26 + text_width(text, 6.5)


def _draw_legend(
    picture: Picture, legend: list[tuple[str, Stroke]], left: float, right: float, y: float
) -> None:
    x = left
    for text, style in legend:
        if x > left and x + _entry_width(text) > right:
            x, y = left, y + 9
        picture.marks.append(style._replace(points=((x, y - 2.2), (x + 15, y - 2.2))))
        picture.text(x + 18, y, text, size=6.5)
        x += _entry_width(text)


def _draw_markers(
    picture: Picture, markers: Sequence[Marker], across: Scale, up: Scale, curves: list[Stroke]
) -> None:
    """Those that fail are named first, even over a curve; the others only where there is room."""
    placed = [(m, across.within(*across.place([m.x])), up.within(*up.place([m.y]))) for m in markers]
    for marker, x, y in placed:
        if marker.passed is False:
            picture.area([(x - 3.4, y), (x, y - 3.4), (x + 3.4, y), (x, y + 3.4)], RED, WHITE)
        else:
            picture.area(arc(x, y, 2.2), GREEN if marker.passed else BLUE, WHITE)
    taken: list[Label] = []
    for marker, x, y in sorted(placed, key=lambda entry: entry[0].passed is not False):
        runs = (Run(shortened(marker.label, 90, LABEL_SIZE)),)
        colour = RED if marker.passed is False else GREY
        free = []
        for label in (Label(x + dx, y + dy, runs, 6, anchor, colour) for dx, dy, anchor in _BESIDE):
            left, top, right, bottom = label.box
            inside = across.start < left and right < across.end and up.end < top and bottom < up.start
            covers = any(left - 3 < a < right + 3 and top - 2 < b < bottom + 2 for _, a, b in placed)
            if inside and not covers and not any(label.overlaps(other, 3) for other in taken):
                free.append(label)
        clear = (each for each in free if not any(clipped(curve.points, each.box) for curve in curves))
        if chosen := next(clear, free[0] if free and not marker.passed else None):
            taken.append(chosen)
            picture.box(*chosen.box, WHITE)
    picture.marks += taken
