"""How features look in the side view: as on a drawing, turned to face the viewer."""

from collections.abc import Callable
from typing import Any

from ShaftWorkbench.design.geometry.features import (
    BoreCut,
    CentreCut,
    FlatCut,
    HoleCut,
    KeyseatCut,
    SplineCut,
    ThreadCut,
)
from ShaftWorkbench.design.items import Item
from ShaftWorkbench.gui.editor.side_view.symbols import Pad, Point, Rect, marker
from ShaftWorkbench.gui.qt import QtCore, QtGui

_MOUTH = 14  # Pixels of a bore that pick it; the rest of it would hide its segments from the mouse.


def paint_feature(pad: Pad, item: Item) -> list[Any]:
    """Returns the areas that pick it. One that cannot be cut as it stands gets a plain marker."""
    layout = pad.state.layout
    cut = next((cut for cut in (layout.cuts if layout else ()) if cut.feature == item), None)
    if item.TYPE == "keyseat":
        return _keyseat(pad, item, cut.width if isinstance(cut, KeyseatCut) else None)
    return _PAINTERS[item.TYPE](pad, cut) if cut and item.TYPE in _PAINTERS else marker(pad, item)


def _keyseat(pad: Pad, item: Item, width: float | None) -> list[Any]:
    box = pad.scale.box(*item.span, (width or pad.state.radius_at(sum(item.span) / 2) / 2) / 2)
    rounding = box.height() / 2 if getattr(item, "form", "") == "end-milled" else 0
    pad.fill(35)
    pad.painter.drawRoundedRect(box, rounding, rounding)
    return [box.adjusted(0, -3, 0, 3)]


def _woodruff(pad: Pad, cut: KeyseatCut) -> list[Any]:
    """In a local section, since from above it would pass for a parallel keyseat."""
    places = [cut.start + (cut.end - cut.start) * step / 16 for step in range(17)]
    outline = QtGui.QPolygonF([pad.scale.point(x, cut.cutter_height(x)) for x in places])
    pad.painter.setBrush(pad.paper)
    pad.painter.drawPolygon(outline)
    return [outline.boundingRect()]


def _groove(pad: Pad, cut: Any) -> list[Any]:
    box = pad.scale.box(cut.start, cut.end, cut.root_diameter / 2)
    pad.fill(35)
    pad.painter.drawRect(box)
    return [box.adjusted(-4, -4, 4, 4)]


def _relief(pad: Pad, cut: Any) -> list[Any]:
    """It is picked at its floor, so that its shoulder can still be dragged."""
    (area,) = _groove(pad, cut)
    return [Rect(area.left(), top, area.width(), 12) for top in (area.top() - 2, area.bottom() - 10)]


def _cross_hole(pad: Pad, cut: HoleCut) -> list[Any]:
    centre, radius = pad.scale.point(cut.feature.x, 0), max(cut.feature.diameter * pad.scale.factor / 2, 2)
    pad.painter.setBrush(pad.paper)
    pad.painter.drawEllipse(centre, radius, radius)
    reach = radius + 4
    for arm in (Point(reach, 0), Point(0, reach)):
        pad.painter.drawLine(centre - arm, centre + arm)
    return [Rect(centre - Point(reach, reach), centre + Point(reach, reach))]


def _flat(pad: Pad, cut: FlatCut) -> list[Any]:
    """Diagonals mark a plane face."""
    depth = cut.feature.depth
    box = pad.scale.box(cut.start, cut.end, abs(depth * (cut.diameter - depth)) ** 0.5)
    pad.fill(20)
    pad.painter.drawRect(box)
    pad.painter.drawLine(box.topLeft(), box.bottomRight())
    pad.painter.drawLine(box.bottomLeft(), box.topRight())
    return [box.adjusted(0, -2, 0, 2)]


def _toothed(pad: Pad, cut: ThreadCut | SplineCut) -> list[Any]:
    """Thin lines at the root, and a line across where it ends. A spline shows some of its teeth too."""
    tips, root = (pad.scale.box(cut.start, cut.end, d / 2) for d in (cut.diameter, cut.root_diameter))
    reach = min(root.height(), tips.height() - 5) / 2  # The root stays clear of the outline.
    for share in (-1, -0.6, -0.2, 0.2, 0.6, 1) if isinstance(cut, SplineCut) else (-1, 1):
        y = pad.scale.axis + share * reach
        pad.painter.drawLine(Point(root.left(), y), Point(root.right(), y))
    for x in (cut.start, cut.end):
        if 1e-3 < x < pad.state.edges[-1] - 1e-3:
            pad.painter.drawLine(pad.scale.point(x, cut.diameter / 2), pad.scale.point(x, -cut.diameter / 2))
    return [
        Rect(root.left(), top, root.width(), 7)
        for top in (pad.scale.axis - reach, pad.scale.axis + reach - 7)
    ]


def _hollow(pad: Pad, cut: BoreCut | CentreCut) -> list[Any]:
    """Hidden, and so dashed."""
    upper = [corner for span in cut.spans for corner in ((span.start, span.left), (span.end, span.right))]
    corners = [*upper, *((x, -size) for x, size in reversed(upper))]
    outline, pen = QtGui.QPolygonF([pad.scale.point(x, size / 2) for x, size in corners]), pad.painter.pen()
    pen.setStyle(QtCore.Qt.DashLine if isinstance(cut, BoreCut) else QtCore.Qt.SolidLine)
    pad.painter.setPen(pen)
    pad.fill(25)
    pad.painter.drawPolygon(outline)
    box = outline.boundingRect().adjusted(0, -2, 0, 2)
    left = box.left() - 4 if cut.from_left else box.right() + 4 - _MOUTH
    return [Rect(left, box.top(), _MOUTH, box.height())]


_PAINTERS: dict[str, Callable[[Pad, Any], list[Any]]] = {
    "woodruff_keyseat": _woodruff,
    "ring_groove": _groove,
    "round_groove": _groove,
    "relief_groove": _relief,
    "cross_hole": _cross_hole,
    "flat": _flat,
    "thread": _toothed,
    "spline": _toothed,
    "bore": _hollow,
    "centre_hole": _hollow,
}
