"""How supports, loads and sections look in the side view. A painter returns the areas that pick the item."""

import math
from dataclasses import dataclass
from typing import Any

from ShaftWorkbench.design.items import Item
from ShaftWorkbench.design.loading.loads import Action, Load
from ShaftWorkbench.design.loading.supports import Support
from ShaftWorkbench.gui.editor.colours import translucent
from ShaftWorkbench.gui.editor.state import State
from ShaftWorkbench.gui.qt import QtCore, QtGui

Point, Rect = QtCore.QPointF, QtCore.QRectF
REACH = 36  # Pixels that symbols take above and below the largest diameter.


@dataclass(frozen=True)
class Scale:
    """From millimetres to pixels."""

    left: float
    axis: float
    factor: float

    def x(self, x: float) -> float:
        return max(min(self.left + x * self.factor, 1e6), -1e6)

    def point(self, x: float, r: float) -> Any:
        return Point(self.x(x), self.axis - r * self.factor)

    def box(self, start: float, end: float, radius: float) -> Any:
        return Rect(self.point(start, radius), self.point(end, -radius))

    def place(self, pixel: float) -> float:
        return (pixel - self.left) / self.factor


@dataclass(frozen=True)
class Pad:
    """What a symbol is drawn with. The painter's pen has the item's colour."""

    painter: Any
    scale: Scale
    state: State
    paper: Any

    def radius(self, x: float) -> float:
        return self.state.radius_at(x) * self.scale.factor

    def fill(self, alpha: int) -> None:
        self.painter.setBrush(translucent(self.painter.pen().color(), alpha))

    def polygon(self, *corners: tuple[float, float]) -> None:
        self.painter.drawPolygon(QtGui.QPolygonF([Point(*corner) for corner in corners]))

    def arrow(self, tail: complex, tip: complex, heads: int = 1) -> Any:
        self.painter.drawLine(Point(tail.real, tail.imag), Point(tip.real, tip.imag))
        self.fill(255)
        back = (tail - tip) / abs(tail - tip) * 7
        for point in (tip + head * back for head in range(heads)):
            self.polygon(
                *((p.real, p.imag) for p in (point, point + back * (1 + 0.4j), point + back * (1 - 0.4j)))
            )
        return (
            Rect(Point(tail.real, tail.imag), Point(tip.real, tip.imag)).normalized().adjusted(-5, -5, 5, 5)
        )


def paint_item(pad: Pad, item: Item, action: Action | None) -> list[Any]:
    if isinstance(item, Support):
        return _support(pad, item)
    if isinstance(item, Load):
        return _load(pad, item, action or _unsettled(item))
    return marker(pad, item)


def _unsettled(load: Load) -> Action:
    try:
        return load.action(getattr(load, "torque", 0.0), 0.0)
    except (ValueError, ArithmeticError):
        return Action()


def _support(pad: Pad, support: Support) -> list[Any]:
    x, axis, radius = pad.scale.x(support.x), pad.scale.axis, pad.radius(support.x)
    pad.fill(60)
    if support.HOLDS_SLOPE:
        walls = [Rect(x - 5, top, 10, 20) for top in (axis - radius - 20, axis + radius)]
        pad.painter.setBrush(QtGui.QBrush(pad.painter.pen().color(), QtCore.Qt.BDiagPattern))
        for wall in walls:
            pad.painter.drawRect(wall)
        return walls
    width = max((getattr(support, "width", None) or 0) * pad.scale.factor, 12)
    rings = [Rect(x - width / 2, top, width, 12) for top in (axis - radius - 12, axis + radius)]
    for ring in rings:
        pad.painter.drawRect(ring)
        pad.painter.drawEllipse(ring.center(), 3.5, 3.5)
    foot = axis + radius + 24
    pad.polygon((x, foot - 12), (x - 7, foot), (x + 7, foot))
    # As in a textbook, a support that can slide stands clear of its ground.
    ground = foot if support.axial else foot + 4
    pad.painter.drawLine(Point(x - 11, ground), Point(x + 11, ground))
    return [*rings, Rect(x - 11, foot - 12, 22, 17)]


def _load(pad: Pad, load: Load, action: Action) -> list[Any]:
    x, axis, radius = pad.scale.x(load.x), pad.scale.axis, pad.radius(load.x)
    if load.span[1] > load.span[0]:
        return _spread(pad, load, action)
    areas = []
    if load.body is not None:  # Its width is to scale, but a wheel's diameter would dwarf the shaft.
        width = max(load.body[1] * pad.scale.factor, 10)
        areas = [Rect(x - width / 2, top, width, 15) for top in (axis - radius - 15, axis + radius)]
        pad.fill(60)
        for half in areas:
            pad.painter.drawRect(half)
        radius += 15
    top, length = complex(x, axis - radius), 21 if areas else 32
    if abs(action.fy) > 1e-9 * abs(action.fz):
        ends = top - length * 1j, top
        areas.append(pad.arrow(*(ends if action.fy < 0 else ends[::-1])))
    elif not areas:
        pad.painter.drawLine(Point(x, top.imag), Point(x, top.imag - length))
        areas.append(Rect(x - 6, top.imag - length, 12, length))
    if action.fx:
        areas.append(pad.arrow(top - 8j, top - 8j + math.copysign(24, action.fx)))
    if action.torque:  # A moment is a vector with two heads.
        areas.append(pad.arrow(complex(x, axis), complex(x + math.copysign(30, action.torque), axis), 2))
    if abs(action.fz) > 1e-9 * abs(action.fy):
        areas.append(_across(pad, Point(x, axis + radius + 9), action.fz > 0))
    if (action.my or action.mz) and load.body is None:
        sense = math.copysign(1, action.mz or action.my)
        pad.fill(0)
        pad.painter.drawArc(Rect(x - 12, axis - 12, 24, 24), 90 * 16, int(-sense * 270 * 16))
        pad.arrow(complex(x + sense, axis - 12), complex(x - 7 * sense, axis - 12))
    pad.painter.drawLine(Point(x, axis - 4), Point(x, axis + 4))
    return [*areas, Rect(x - 5, axis - 8, 10, 16)]


def _across(pad: Pad, centre: Any, towards_viewer: bool) -> Any:
    """The tip or the tail of an arrow along z."""
    pad.painter.setBrush(pad.paper)
    pad.painter.drawEllipse(centre, 6, 6)
    if towards_viewer:
        pad.fill(255)
        pad.painter.drawEllipse(centre, 1.5, 1.5)
    else:
        for corner in (Point(4, 4), Point(4, -4)):
            pad.painter.drawLine(centre - corner, centre + corner)
    return Rect(centre - Point(7, 7), centre + Point(7, 7))


def _spread(pad: Pad, load: Load, action: Action) -> list[Any]:
    start, end = map(pad.scale.x, load.span)
    count = min(max(round((end - start) / 16), 1), 100)
    places = [start + (end - start) * step / count for step in range(count + 1)]
    floors = [pad.scale.axis - pad.radius(pad.scale.place(place)) for place in places]
    top = min(floors) - 20
    pad.painter.drawLine(Point(start, top), Point(end, top))
    for place, floor in zip(places, floors, strict=True):
        ends = complex(place, top), complex(place, floor)
        pad.arrow(*(ends[::-1] if action.qy > 0 else ends), heads=bool(action.qy))
    return [Rect(start - 3, top, end - start + 6, 20)]


def marker(pad: Pad, item: Item) -> list[Any]:
    """For a section, and for any kind that has no symbol of its own: a dashed line or box over its span."""
    radius = pad.state.radius_at(item.x) + 8 / pad.scale.factor
    box, pen = pad.scale.box(*item.span, radius), pad.painter.pen()
    pad.fill(255)
    pad.polygon((box.left(), box.top()), (box.left() - 4, box.top() - 7), (box.left() + 4, box.top() - 7))
    pen.setStyle(QtCore.Qt.DashLine)
    pad.painter.setPen(pen)
    pad.fill(25)
    pad.painter.drawRect(box) if box.width() else pad.painter.drawLine(box.topLeft(), box.bottomLeft())
    return [box.adjusted(-4, -8, 4, 0)]
