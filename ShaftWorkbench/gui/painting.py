"""Paints pictures with Qt, in a widget's font and theme."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise

from ShaftWorkbench.figures.fonts import printable
from ShaftWorkbench.figures.picture import LABEL_SIZE, PAPER, Label, Picture, Point, Stroke
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets, mouse_position
from ShaftWorkbench.gui.theme import theme_of

Qt = QtCore.Qt
_PEN = 1.6  # Pixels to a point of a line's width or of a dash, whatever the zoom.
_THIN = 1.3  # A line of up to so many pixels gets one, which Qt draws several times faster.
_SMOOTH = QtGui.QPainter.Antialiasing


class Screen:
    """`zoom` is in pixels to a picture's unit. By default labels get the size of the widget's small text."""

    def __init__(self, widget: QtWidgets.QWidget, zoom: float | None = None) -> None:
        self.widget, self.theme = widget, theme_of(widget)
        self.font_size = float(QtGui.QFontInfo(widget.font()).pixelSize())
        self.zoom = zoom or max(11, round(0.85 * self.font_size)) / LABEL_SIZE
        self._fonts: dict[tuple[float, bool], tuple[QtGui.QFont, QtGui.QFontMetricsF]] = {}
        self._pens: dict[tuple[object, ...], QtGui.QPen] = {}

    def picture(self) -> Picture:
        """An empty one, as large as the widget."""
        width, height = self.widget.width() / self.zoom, self.widget.height() / self.zoom
        return Picture(width=width, height=height, text_width=self._text_width)

    def pointer(self, event: QtGui.QMouseEvent) -> Point:
        position = mouse_position(event)
        return position.x() / self.zoom, position.y() / self.zoom

    @contextmanager
    def painting(self, device: QtGui.QPaintDevice) -> Iterator[QtGui.QPainter]:
        """On blank paper. A painter that is left active after an exception would crash Qt."""
        painter = QtGui.QPainter(device)
        try:
            painter.fillRect(self.widget.rect(), self.theme[PAPER])
            yield painter
        finally:
            painter.end()

    def paint(
        self, painter: QtGui.QPainter, picture: Picture, between: tuple[float, float] | None = None
    ) -> None:
        """All of it, or what lies between two levels."""
        top, bottom = (self.zoom * y for y in between or (0, picture.height))
        painter.setClipRect(QtCore.QRectF(0, top, self.widget.width(), bottom - top))
        for mark in picture.marks:
            if isinstance(mark, Label):
                self._write(painter, mark)
            else:
                self._draw(painter, mark)

    def _font(self, size: float, bold: bool) -> tuple[QtGui.QFont, QtGui.QFontMetricsF]:
        if (size, bold) not in self._fonts:
            font = QtGui.QFont(self.widget.font())
            font.setPixelSize(round(size * self.zoom))
            font.setBold(bold)
            self._fonts[size, bold] = font, QtGui.QFontMetricsF(font)
        return self._fonts[size, bold]

    def _text_width(self, text: str, size: float, bold: bool) -> float:
        return float(self._font(size, bold)[1].horizontalAdvance(printable(text))) / self.zoom

    def _write(self, painter: QtGui.QPainter, label: Label) -> None:
        painter.setFont(self._font(label.size, label.bold)[0])
        painter.setPen(self.theme[label.colour])
        painter.translate(round(self.zoom * label.x), round(self.zoom * label.y))
        painter.rotate(-90 * label.upright)
        painter.drawText(-round(self.zoom * label.lead), 0, label.text)
        painter.resetTransform()

    def _draw(self, painter: QtGui.QPainter, stroke: Stroke) -> None:
        points, colour, width, dash, fill, opacity = stroke
        zoom, width = self.zoom, _PEN * width if _PEN * width > _THIN else 1.0
        # A thin rule or box would be blurred between two pixels.
        is_rule = (
            width == 1 and len(points) < 6 and all(a[0] == b[0] or a[1] == b[1] for a, b in pairwise(points))
        )
        painter.setRenderHint(_SMOOTH, not is_rule)
        if (key := (colour, width, dash)) not in self._pens:
            pen = self._pens[key] = QtGui.QPen(
                self.theme[colour or PAPER],
                width,
                Qt.SolidLine if colour else Qt.NoPen,
                Qt.FlatCap,
                Qt.RoundJoin,
            )
            pen.setDashPattern([_PEN * length / width for length in dash])
        painter.setPen(self._pens[key])
        polygon = QtGui.QPolygonF([QtCore.QPointF(zoom * x, zoom * y) for x, y in points])
        if fill:
            brush = QtGui.QColor(self.theme[fill])
            brush.setAlphaF(opacity)
            painter.setBrush(brush)
            painter.drawPolygon(polygon)
        else:
            painter.drawPolyline(polygon)
