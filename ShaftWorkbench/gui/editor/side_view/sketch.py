"""Paints the side view: the shaft to scale, its items, its dimensions and its safety factors."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from ShaftWorkbench.design.geometry import profile
from ShaftWorkbench.design.items import Item
from ShaftWorkbench.design.units import LENGTH, SPEED, show, show_factor, show_number
from ShaftWorkbench.gui.editor.colours import Colours, translucent
from ShaftWorkbench.gui.editor.side_view.feature_symbols import paint_feature
from ShaftWorkbench.gui.editor.side_view.symbols import REACH, Pad, Point, Rect, Scale, paint_item
from ShaftWorkbench.gui.editor.state import State
from ShaftWorkbench.gui.qt import QtCore, QtGui
from ShaftWorkbench.gui.view3d.marks import CLOSE, failures_apart

Qt = QtCore.Qt
_MARGIN = 34
_NAME_ROWS, _LOWER_ROWS = 2, 4


def fitted(state: State, width: float, height: float, line: float) -> Scale:
    """`line` is the height of a line of text."""
    above, below = REACH + _NAME_ROWS * line + 2, REACH + _LOWER_ROWS * line
    room, length = max(height - above - below, 20), max(state.edges[-1], 1e-3)
    factor = min(max(width - 2 * _MARGIN, 20) / length, room / max(state.greatest_diameter, 1e-3))
    return Scale((width - factor * length) / 2, above + room / 2, factor)


@dataclass
class Sketch:
    """`highlight` is the place of the selected check, and `faulty` are the objects at fault."""

    painter: Any
    scale: Scale
    state: State
    colours: Colours
    system: str
    width: float
    height: float
    selected: str = ""
    faulty: frozenset[str] = frozenset()
    highlight: float | None = None

    def paint(self) -> list[tuple[str, Any]]:
        """Returns the items' areas, with the names of their objects."""
        self._line = self.painter.fontMetrics().height()
        self._reach = self.state.greatest_diameter / 2 * self.scale.factor + REACH
        self._taken: list[Any] = []
        self._body()
        areas = self._items()
        self._factors()
        self._dimensions()
        self._heading()
        return areas

    def _pen(self, colour: Any, width: float = 1.0, style: Any = Qt.SolidLine) -> None:
        self.painter.setPen(QtGui.QPen(colour, width, style))

    def _body(self) -> None:
        painter, scale, state, colours = self.painter, self.scale, self.state, self.colours
        spans = list(zip(pairwise(state.edges), state.diameters, strict=True))
        if state.layout:
            upper = profile.polyline(profile.outer_profile(state.layout))
        else:  # A shape that cannot be made is shown without its details.
            upper = [
                profile.Point(x, d / 2) for ends, sizes in spans for x, d in zip(ends, sizes, strict=True)
            ]
        outline = QtGui.QPainterPath()
        outline.addPolygon(
            QtGui.QPolygonF([scale.point(x, r) for x, r in [*upper, *((x, -r) for x, r in upper[::-1])]])
        )
        outline.closeSubpath()
        painter.fillPath(outline, colours.steel)
        painter.save()
        painter.setClipPath(outline)
        for name, (ends, sizes) in zip(state.segments, spans, strict=True):
            box = scale.box(*ends, max(sizes) / 2 + 1e3 / scale.factor)
            if name in self.faulty or name == self.selected:
                painter.fillRect(
                    box, translucent(colours.failed if name in self.faulty else colours.selected, 110)
                )
            self._pen(colours.faint)
            painter.drawLine(box.topRight(), box.bottomRight())
        painter.restore()
        painter.strokePath(outline, QtGui.QPen(colours.ink, 1.3))
        if state.layout and any(segment.bore for segment in state.layout.segments):
            self._pen(colours.ink, 1, Qt.DashLine)
            for edge in profile.inner_profile(state.layout):
                for side in (1, -1) if edge.start.r or edge.end.r else ():
                    painter.drawPolyline(
                        QtGui.QPolygonF([scale.point(x, side * r) for x, r in profile.polyline((edge,))])
                    )
        self._pen(colours.faint, 0.8, Qt.DashDotLine)
        painter.drawLine(Point(scale.x(0) - 12, scale.axis), Point(scale.x(state.edges[-1]) + 12, scale.axis))
        if self.highlight is not None:
            band = Rect(scale.x(self.highlight) - 4, scale.axis - self._reach, 8, 2 * self._reach)
            painter.fillRect(band, translucent(colours.selected, 130))

    def _colour_of(self, name: str, item: Item) -> Any:
        by_list = {"supports": self.colours.support, "loads": self.colours.load}
        return self.colours.failed if name in self.faulty else by_list.get(item.LIST, self.colours.ink)

    def _items(self) -> list[tuple[str, Any]]:
        items = {name: item for name, item in self.state.items.items() if item}
        pad, areas = Pad(self.painter, self.scale, self.state, self.colours.paper), []

        def paint(name: str, item: Item) -> list[Any]:
            action = self.state.actions.get(name)
            return paint_feature(pad, item) if item.LIST == "features" else paint_item(pad, item, action)

        for name, item in items.items():
            if name == self.selected:
                self._pen(translucent(self.colours.selected, 190), 5)
                paint(name, item)
            self._pen(self._colour_of(name, item), 1.4 if item.LIST != "features" else 1)
            areas += [(name, area) for area in paint(name, item)]
        # Where the names lack room, those of the features give way.
        for name in sorted(items, key=lambda name: (name != self.selected, items[name].LIST == "features")):
            item, top = items[name], self.scale.axis - self._reach
            if item.LIST != "features" or name == self.selected:
                rows = [top - self._line * row for row in range(1, _NAME_ROWS + 1)]
                box = self._text(
                    item.name, sum(item.span) / 2, rows, self._colour_of(name, item), name == self.selected
                )
                areas += [(name, box)] if box else []
        return areas

    def _factors(self) -> None:
        """The lower safety factor of the governing section, and of those near their limit; other failures."""
        result, colours = self.state.result, self.colours
        top = self.scale.axis + self._reach - 6
        for section in sorted(result.sections, key=lambda section: section.lowest_factor) if result else ():
            governs = result is not None and section is result.governing_section
            is_close = section.utilisation > CLOSE
            if governs or is_close:
                colour = (
                    colours.failed if not section.passed else colours.narrow if is_close else colours.passed
                )
                text = ("✓ " if section.passed else "✗ ") + show_factor(section.lowest_factor)
                if self._text(
                    f"{text} {section.name}" if governs else text, section.x, [top], colour, governs
                ):
                    self._pen(colour, 1.6 if governs else 1, Qt.DotLine)
                    start = self.scale.point(section.x, -section.diameter / 2)
                    self.painter.drawLine(start, Point(start.x(), top))
        for check in failures_apart(result) if result else ():
            if check.x is not None and self._text(f"✗ {check.subject}", check.x, [top], colours.failed, True):
                self._pen(colours.failed, 1.6, Qt.DotLine)
                start = self.scale.point(check.x, -self.state.radius_at(check.x))
                self.painter.drawLine(start, Point(start.x(), top))

    def _dimensions(self) -> None:
        state, scale, line = self.state, self.scale, self._line
        y = scale.axis + self._reach + 2 * line - 2
        self._pen(self.colours.faint)
        self.painter.drawLine(Point(scale.x(0), y), Point(scale.x(state.edges[-1]), y))
        for edge in state.edges:
            self.painter.drawLine(Point(scale.x(edge), y - 4), Point(scale.x(edge), y + 4))
        for index in sorted(range(len(state.segments)), key=lambda i: state.segments[i] != self.selected):
            (start, end), is_bold = state.edges[index : index + 2], state.segments[index] == self.selected
            middle = (start + end) / 2
            self._text(self._number(end - start), middle, [y - line], self.colours.ink, is_bold)
            rows = [y + 2, y + 2 + line]
            sizes = "–".join(dict.fromkeys(map(self._number, state.diameters[index])))
            self._text("Ø" + sizes, middle, rows, self.colours.ink, is_bold)

    def _heading(self) -> None:
        """In the first corner that the names and the dimensions leave free."""
        parts = ["↔ " + show(self.state.edges[-1], LENGTH, self.system, 6)]
        if design := self.state.design:
            parts += [design.material.name[:40], show(design.speed, SPEED, self.system, 6)]
        text = "  ·  ".join(parts)
        width = self.painter.fontMetrics().horizontalAdvance(text) + 12
        corners = (
            Rect(left, top, width, self._line)
            for top in (2, self.height - self._line - 2)
            for left in (0, self.width - width)
        )
        if box := next((box for box in corners if not any(map(box.intersects, self._taken))), None):
            self._pen(self.colours.faint)
            self.painter.drawText(box, Qt.AlignCenter, text)

    def _number(self, length: float) -> str:
        return show_number(LENGTH.in_system(length, self.system), 5)

    def _text(self, text: str, x: float, rows: list[float], colour: Any, is_bold: bool) -> Any:
        """Centred on x, in the first of the rows that has room; None if none has."""
        font, centre = self.painter.font(), self.scale.x(x)
        font.setBold(is_bold)
        metrics = QtGui.QFontMetrics(font)
        text = metrics.elidedText(text, Qt.ElideRight, 190)
        width = metrics.horizontalAdvance(text) + 4
        left = min(max(centre - width / 2, 0), self.width - width)
        boxes = (Rect(left, top, width, self._line - 1) for top in rows if 0 <= centre <= self.width)
        box = next((box for box in boxes if not any(map(box.intersects, self._taken))), None)
        if box:
            self._taken.append(box)
            self.painter.save()
            self.painter.setFont(font)
            self._pen(colour)
            self.painter.drawText(Point(left + 2, box.top() + metrics.ascent()), text)
            self.painter.restore()
        return box
