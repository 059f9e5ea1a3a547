"""The shaft's outline with its supports and loads, above the diagrams."""

import math
from itertools import groupby
from typing import Any

from ShaftWorkbench.design.geometry.cut import SurfaceCut
from ShaftWorkbench.design.geometry.features import FlatCut, HoleCut, KeyseatCut, SplineCut, ThreadCut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.profile import inner_profile, outer_profile, polyline
from ShaftWorkbench.design.items import TOLERANCE, Item
from ShaftWorkbench.design.loading.loads import Action, Load
from ShaftWorkbench.design.loading.supports import Support
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.engine.statics.solution import Statics
from ShaftWorkbench.gui.qt import QtCore
from ShaftWorkbench.gui.results.canvas import Canvas, polygon
from ShaftWorkbench.gui.results.scales import Scale
from ShaftWorkbench.gui.results.theme import pen

_SYMBOL = 10  # The room above and below the shaft.


def draw_outline(canvas: Canvas, design: Design, statics: Statics, across: Scale, strip: Any) -> None:
    """Lengths are to scale. Diameters are too, unless the strip is too low for them."""
    layout, theme = design.layout, canvas.theme
    half = (strip.height() - canvas.row) / 2 - _SYMBOL
    axis = strip.bottom() - _SYMBOL - half
    scale = min((across.end - across.start) / layout.length, 2 * half / layout.greatest_diameter)

    def radius(x: float) -> float:
        return float(
            scale * max(layout.land_at(x + side).diameter_at(x) for side in (-TOLERANCE, TOLERANCE)) / 2
        )

    for load in design.loads:
        if load.body:
            width = max(across.pixel(load.body[1]) - across.start, 5.0)
            left, reach = across.pixel(load.x) - width / 2, radius(load.x) + _SYMBOL - 3
            body = polygon((left, left + width, left + width, left), [axis - reach] * 2 + [axis + reach] * 2)
            canvas.shape(body, pen(theme.accent), theme.tint(0.2, theme.accent))
    runs = groupby(inner_profile(layout), key=lambda edge: bool(edge.start.r or edge.end.r))
    hollows = [(polyline(tuple(edges)), theme.paper) for is_hollow, edges in runs if is_hollow]
    for points, fill in [(polyline(outer_profile(layout), 4), theme.tint(0.16)), *hollows]:
        xs, rs = [across.pixel(point.x) for point in points], [scale * point.r for point in points]
        ys = [axis - r for r in rs] + [axis + r for r in rs[::-1]]
        canvas.shape(polygon(xs + xs[::-1], ys), pen(theme.tint(0.85)), fill)
    for shoulder in layout.shoulders:
        reach = scale * shoulder.small / 2
        canvas.upright(pen(theme.tint(0.4)), across.pixel(shoulder.x), axis - reach, axis + reach)
    _draw_features(canvas, layout, across, axis, scale)
    for support in design.supports:
        _draw_support(canvas, support, across.pixel(support.x), axis, radius(support.x))
    for index, load in enumerate(design.loads):
        # A load that rests in the first case is drawn as it acts in another.
        actions = [response.loads.actions[index] for response in statics.responses]
        action = next((a for a in actions if any((a.fx, a.fy, a.fz, a.qy, a.qz))), actions[0])
        if not load.body:
            _draw_load(canvas, load, action, across, axis - max(map(radius, (load.x, *load.span))))
    _write_names(canvas, [*design.supports, *design.loads], across, strip)


def _draw_features(canvas: Canvas, layout: Layout, across: Scale, axis: float, scale: float) -> None:
    """What is milled or drilled faces the viewer. Threads and splines have thin lines at their roots."""
    painter, thin = canvas.painter, pen(canvas.theme.dim)

    def box(cut: SurfaceCut, height: float) -> Any:
        left, right, reach = across.pixel(cut.start), across.pixel(cut.end), max(scale * height / 2, 1.5)
        return QtCore.QRectF(left, axis - reach, right - left, 2 * reach)

    toothed: list[ThreadCut | SplineCut] = [*layout.cuts_of(ThreadCut), *layout.cuts_of(SplineCut)]
    for teeth in toothed:
        area = box(teeth, min(teeth.root_diameter, teeth.diameter - 4 / scale))
        for share in (0, 1) if isinstance(teeth, ThreadCut) else (0, 1 / 3, 2 / 3, 1):
            y = area.top() + share * area.height()
            canvas.line(thin, area.left(), y, area.right(), y)
        for x in (x for x in (teeth.start, teeth.end) if TOLERANCE < x < layout.length - TOLERANCE):
            reach = scale * teeth.diameter / 2
            canvas.upright(thin, across.pixel(x), axis - reach, axis + reach)
    painter.setPen(thin)
    painter.setBrush(canvas.theme.paper)
    for flat in layout.cuts_of(FlatCut):
        painter.drawRect(
            area := box(flat, 2 * math.sqrt(flat.feature.depth * (flat.diameter - flat.feature.depth)))
        )
        painter.drawLine(area.topLeft(), area.bottomRight())
        painter.drawLine(area.bottomLeft(), area.topRight())
    for cut in layout.cuts_of(KeyseatCut):
        area = box(cut, cut.width)
        corner = area.height() / 2 if cut.form == "end-milled" else 0.0
        painter.drawRoundedRect(area, corner, corner)
    for hole in layout.cuts_of(HoleCut):
        painter.drawEllipse(box(hole, hole.end - hole.start))


def _draw_support(canvas: Canvas, support: Support, x: float, axis: float, radius: float) -> None:
    """A filled triangle takes thrust; a clamp is a wall."""
    theme, top = canvas.theme, axis + radius
    if support.HOLDS_SLOPE:
        canvas.upright(pen(theme.ink, 4), x, axis - radius - _SYMBOL + 2, top + _SYMBOL - 2)
    else:
        triangle = polygon((x, x + 6, x - 6), (top, top + _SYMBOL - 1, top + _SYMBOL - 1))
        canvas.shape(triangle, pen(theme.ink), theme.ink if support.axial else theme.paper)


def _draw_load(canvas: Canvas, load: Load, action: Action, across: Scale, surface: float) -> None:
    """An arrow for a force along y or x, a dot for one along z, and a ring for a torque or a couple."""
    colour, (start, end) = canvas.theme.accent, map(across.pixel, load.span)
    line, middle, count = pen(colour, 1.5), surface - _SYMBOL / 2, math.ceil((end - start) / 14)
    up, out = action.fy or action.qy, action.fz or action.qz
    for x in (start + (end - start) * step / max(count, 1) for step in range(count + 1)):
        if up or (action.fx and not out):
            way = complex(0, -math.copysign(1, up)) if up else complex(math.copysign(1, action.fx))
            tip, tail = complex(x, middle) + way * _SYMBOL / 2, complex(x, middle) - way * _SYMBOL / 2
            head = (tip, tip - way * (5 + 3.5j), tip - way * (5 - 3.5j))
            canvas.line(line, tail.real, tail.imag, x, middle)
            canvas.shape(polygon((p.real for p in head), (p.imag for p in head)), None, colour)
        else:
            canvas.painter.setPen(line)
            canvas.painter.setBrush(colour if out else canvas.theme.paper)
            canvas.painter.drawEllipse(QtCore.QPointF(x, middle), 3.5, 3.5)


def _write_names(canvas: Canvas, items: list[Item], across: Scale, strip: Any) -> None:
    """Those that find room above their items."""
    taken: list[tuple[float, float]] = []
    for item in items:
        name = canvas.shortened(item.name)
        x, width = across.pixel(sum(item.span) / 2), canvas.width(name)
        for share in (0.5, 0.1, 0.9):
            left = min(max(x - share * width, strip.left() + 2), strip.right() - width - 2)
            if all(left > end + 6 or left + width < start - 6 for start, end in taken):
                colour = canvas.theme.accent if isinstance(item, Load) else canvas.theme.ink
                taken.append((left, canvas.text(name, left, strip.top() + canvas.row / 2, colour=colour)))
                break
