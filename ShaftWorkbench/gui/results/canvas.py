"""Draws the parts of a plot with a QPainter."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import product
from typing import Any

import numpy as np

from ShaftWorkbench.figures.plots import Marker, Plot
from ShaftWorkbench.gui.qt import QtCore, QtGui
from ShaftWorkbench.gui.results.scales import Scale, fitted_scale
from ShaftWorkbench.gui.results.theme import Theme, pen, small_font, theme_of

_SAMPLE = 20  # The length of a line's sample in a legend.
_LONGEST_NAME = 150
# Where a marker's name may go. Only one that fails is worth a leader to a far row.
_NEAR_ROWS, _FAR_ROWS = (0, -0.7, 0.7, -1, 1), (-2, 2, -3, 3)


def polygon(xs: Iterable[float], ys: Iterable[float]) -> Any:
    return QtGui.QPolygonF([QtCore.QPointF(x, y) for x, y in zip(xs, ys, strict=True)])


def y_scale(plot: Plot, area: Any) -> Scale:
    values = [*(line.y for line in plot.lines), *(marker.y for marker in plot.markers)]
    return fitted_scale(plot.y, values, area.bottom(), area.top())


def _dots(xs: Any, ys: Any) -> Any:
    """Points along a curve, close enough together to tell whether it runs through a label."""
    along = np.linspace(0, len(xs) - 1, 400)
    return np.array([np.interp(along, np.arange(len(xs)), values) for values in (xs, ys)])


@contextmanager
def painting(device: Any, widget: Any, system: str) -> Iterator["Canvas"]:
    """A painter that is left active after an exception would crash Qt."""
    painter = QtGui.QPainter(device)
    try:
        painter.setRenderHint(QtGui.QPainter.Antialiasing)
        painter.setFont(small_font(widget))
        yield Canvas(painter, theme_of(widget), system)
    finally:
        painter.end()


class Canvas:
    """`texts` are the places of all that it has written, which labels keep clear of."""

    def __init__(self, painter: Any, theme: Theme, system: str) -> None:
        self.painter, self.theme, self.system = painter, theme, system
        self.metrics = QtGui.QFontMetricsF(painter.font())
        self.row = float(self.metrics.height())
        self.texts: list[tuple[str, Any]] = []

    def width(self, text: str) -> float:
        return float(self.metrics.horizontalAdvance(text))

    def shortened(self, text: str, room: float = _LONGEST_NAME) -> str:
        return str(self.metrics.elidedText(" ".join(text.split()), QtCore.Qt.ElideMiddle, room))

    def text(self, text: str, x: float, middle: float, anchor: float = 0.0, colour: Any = None) -> float:
        """`anchor` is the share of it that lies left of x. Returns its right end."""
        width = self.width(text)
        box = QtCore.QRectF(x - anchor * width, middle - self.row / 2, width, self.row)
        self.painter.setPen(colour or self.theme.ink)
        self.painter.drawText(QtCore.QPointF(box.left(), box.top() + self.metrics.ascent()), text)
        self.texts.append((text, box))
        return float(box.right())

    def line(self, with_pen: Any, x1: float, y1: float, x2: float, y2: float) -> None:
        self.painter.setPen(with_pen)
        self.painter.drawLine(QtCore.QLineF(x1, y1, x2, y2))

    def upright(self, with_pen: Any, x: float, top: float, bottom: float) -> None:
        self.line(with_pen, int(x) + 0.5, top, int(x) + 0.5, bottom)

    def shape(self, points: Any, outline: Any, fill: Any) -> None:
        self.painter.setPen(outline or QtCore.Qt.NoPen)
        self.painter.setBrush(fill)
        self.painter.drawPolygon(points)

    def heading(self, title: str, plot: Plot, left: float, right: float, top: float) -> float:
        """The title and the legend, on as many rows as they need. Returns their lower edge."""
        middle = top + self.row / 2
        x = self.text(self.shortened(title, right - left), left, middle) + 6
        for line, line_pen in zip(plot.lines, self.theme.pens(plot.lines), strict=True):
            if line.label:
                if x + _SAMPLE + 14 + self.width(line.label) > right:
                    x, middle = left - 10, middle + self.row
                self.line(line_pen, x + 10, middle, x + 10 + _SAMPLE, middle)
                x = self.text(line.label, x + _SAMPLE + 14, middle, colour=self.theme.dim)
        return middle + self.row / 2

    def x_ticks(self, scale: Scale) -> list[tuple[float, str]]:
        return scale.ticks(self.system, self.width("0000" if scale.axis.log else "0000000"))

    def x_axis(self, scale: Scale, top: float) -> None:
        for pixel, text in self.x_ticks(scale):
            self.upright(pen(self.theme.dim), pixel, top, top + 3)
            self.text(text, pixel, top + 3 + self.row / 2, 0.5, self.theme.dim)

    def plot(self, plot: Plot, across: Scale, area: Any, filled: bool = False) -> None:
        up, theme, painter = y_scale(plot, area), self.theme, self.painter
        grid, is_flat = pen(theme.tint(0.1)), not any(line.y.any() for line in plot.lines)
        for pixel, _ in self.x_ticks(across):
            self.upright(grid, pixel, area.top(), area.bottom())
        for pixel, text in [(up.pixel(0), "0")] if is_flat else up.ticks(self.system, self.row + 1):
            rule = pen(theme.tint(0.45)) if text == "0" else grid
            self.line(rule, area.left(), int(pixel) + 0.5, area.right(), int(pixel) + 0.5)
            self.text(text, area.left() - 5, pixel, 1.0, theme.dim)
        painter.setPen(pen(theme.tint(0.3)))
        painter.setBrush(QtCore.Qt.NoBrush)
        painter.drawRect(QtCore.QRectF(area.toRect()).translated(0.5, 0.5))
        painter.save()
        painter.setClipRect(area.adjusted(-1, 0, 1, 1), QtCore.Qt.IntersectClip)
        drawn = sorted(
            zip(plot.lines, theme.pens(plot.lines), strict=True), key=lambda p: p[0].role != "main"
        )
        # The main curve goes underneath, where it cannot hide a thinner one that equals it.
        for line, line_pen in drawn:
            xs = across.pixels(line.x).tolist()
            ys = np.clip(
                up.pixels(line.y), area.top() - area.height(), area.bottom() + area.height()
            ).tolist()
            if filled and line.role == "main":
                # Closed on the axis, so that a load at an end shows as a jump too.
                xs, ys = [xs[0], *xs, xs[-1]], [up.pixel(0), *ys, up.pixel(0)]
                wash = QtGui.QColor(theme.ink)
                wash.setAlpha(18)
                self.shape(polygon(xs, ys), None, wash)
            painter.setPen(line_pen)
            painter.drawPolyline(polygon(xs, ys))
        painter.restore()
        self._markers(plot, across, up, area)

    def marker(self, passed: bool | None, x: float, y: float) -> None:
        """A ring passes, a cross fails, and a diamond is not judged."""
        outline = pen(self.theme.verdict(passed), 2.2 if passed is False else 1.5)
        if passed is None:
            self.shape(polygon((x - 4, x, x + 4, x), (y, y - 4, y, y + 4)), outline, self.theme.paper)
        elif passed:
            self.painter.setPen(outline)
            self.painter.setBrush(self.theme.paper)
            self.painter.drawEllipse(QtCore.QPointF(x, y), 3.0, 3.0)
        else:
            self.line(outline, x - 4, y - 4, x + 4, y + 4)
            self.line(outline, x - 4, y + 4, x + 4, y - 4)

    def readout(self, rows: Sequence[tuple[Any, str]], x: float, top: float, within: Any) -> None:
        """A box beside x. Each row's key is a line's pen, a marker, or None."""
        rows = [(key, self.shortened(text, within.width() - _SAMPLE - 20)) for key, text in rows]
        width = max(self.width(text) + (_SAMPLE + 4) * (key is not None) for key, text in rows) + 8
        left = x + 10 if x + 10 + width < within.right() else max(within.left(), x - 10 - width)
        box = QtCore.QRectF(left, top, width, len(rows) * self.row + 2)
        self.painter.setPen(pen(self.theme.tint(0.4)))
        self.painter.setBrush(self.theme.paper)
        self.painter.drawRect(QtCore.QRectF(box.toRect()).translated(0.5, 0.5))
        for index, (key, text) in enumerate(rows):
            middle = top + 1 + (index + 0.5) * self.row
            if isinstance(key, Marker):
                self.marker(key.passed, left + 4 + _SAMPLE / 2, middle)
            elif key is not None:
                self.line(key, left + 4, middle, left + 4 + _SAMPLE, middle)
            self.text(text, left + 4 + (_SAMPLE + 4) * (key is not None), middle)

    def _markers(self, plot: Plot, across: Scale, up: Scale, area: Any) -> None:
        """Named worst first, for as long as there is room."""
        markers = sorted(plot.markers, key=lambda m: (m.passed is not False, m.y if plot.y.limits else -m.y))
        places = [(across.pixel(m.x), min(max(up.pixel(m.y), area.top()), area.bottom())) for m in markers]
        taken = [QtCore.QRectF(x - 4, y - 4, 8, 8) for x, y in places]
        # A name beside another's cross would be taken for the one that fails.
        crosses = [box.adjusted(-10, -3, 10, 3) for box in taken[: sum(m.passed is False for m in markers)]]
        xs, ys = np.concatenate([_dots(across.pixels(c.x), up.pixels(c.y)) for c in plot.lines], axis=1)
        backing = QtGui.QColor(self.theme.paper)
        backing.setAlpha(200)

        def crossings(box: Any) -> int:
            inside = (xs > box.left()) & (xs < box.right()) & (ys > box.top() + 1) & (ys < box.bottom() - 1)
            return int(inside.sum())

        for marker, (x, y) in zip(markers, places, strict=True):
            text, colour = self.shortened(marker.label), self.theme.verdict(marker.passed)
            avoided = taken + (crosses if marker.passed else [])
            near, far = (
                [b for b in self._boxes(text, x, y, rises, area) if not any(map(b.intersects, avoided))]
                for rises in (_NEAR_ROWS, _FAR_ROWS if marker.passed is False else ())
            )
            if near or far:
                box = min(near or far, key=crossings)
                if not near:
                    foot = box.bottom() if box.center().y() < y else box.top()
                    self.line(pen(colour), x, y, min(max(x, box.left()), box.right()), foot)
                self.painter.fillRect(box.adjusted(-1, 1, 1, -1), backing)
                self.text(text, box.left(), box.center().y(), colour=colour)
                taken.append(box.adjusted(-4, 0, 4, 0))
        for marker, place in zip(markers[::-1], places[::-1], strict=True):
            self.marker(marker.passed, *place)

    def _boxes(self, text: str, x: float, y: float, rises: tuple[float, ...], area: Any) -> Iterator[Any]:
        """Places for a text within the area, so many rows below a point."""
        width = self.width(text)
        for rise, left in product(rises, (x + 7, x - 7 - width, x - width / 2)):
            top = min(max(y + (rise - 0.5) * self.row, area.top()), area.bottom() + 3 - self.row)
            if area.left() <= left <= area.right() - width:
                yield QtCore.QRectF(left, top, width, self.row)
