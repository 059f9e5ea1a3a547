"""Diagrams stacked on one x axis under the shaft's outline, with a cursor."""

from typing import Any

import numpy as np

from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.design.units import LENGTH, show
from ShaftWorkbench.engine.result import Result
from ShaftWorkbench.figures.plots import Axis, Plot
from ShaftWorkbench.figures.shaft_plots import ShaftSamples
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets, mouse_position, translate
from ShaftWorkbench.gui.results.canvas import Canvas, painting
from ShaftWorkbench.gui.results.outline import draw_outline
from ShaftWorkbench.gui.results.readout import readout_rows
from ShaftWorkbench.gui.results.scales import Scale
from ShaftWorkbench.gui.results.theme import pen, small_font, theme_of

_SNAP = 4  # pixels
_LEAST_ROWS = 5.5  # A diagram's least height, in lines of text.
_FILLED = ("shear", "moment", "torque", "axial")


class DiagramStack(QtWidgets.QAbstractScrollArea):
    """The outline and the x axis stay put while the diagrams scroll. Only those in sight are worked out."""

    subject_clicked = QtCore.Signal(str)

    def __init__(self, parent: Any = None) -> None:
        super().__init__(parent)
        self.keys: tuple[str, ...] = ()
        self.plots: dict[str, Plot] = {}
        self.cursor_x: float | None = None
        self.marked_x: float | None = None
        self.texts: list[tuple[str, Any]] = []
        self._samples: ShaftSamples | None = None
        self._system = "mm"
        self._areas: dict[str, Any] = {}
        self._picture: Any = None
        self._picture_state: tuple[object, ...] = ()
        self.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
        self.setFocusPolicy(QtCore.Qt.StrongFocus)
        self.setAccessibleName(translate("Shaft", "Diagrams along the shaft"))
        self.viewport().setMouseTracking(True)

    def show_result(self, result: Result | None, system: str, case: LoadCase | None = None) -> None:
        self._samples, self._system = ShaftSamples(result, case) if result else None, system
        self.plots, self._areas, self._picture_state = {}, {}, ()
        self.cursor_x = self.cursor_x if result else None
        if self.cursor_x is not None:
            self.move_cursor(self.cursor_x)
        self.viewport().update()

    def show_diagrams(self, keys: tuple[str, ...]) -> None:
        added = [index for index, key in enumerate(keys) if key not in self.keys]
        self.keys = keys
        self._fit_scroll_bar()
        if len(added) == 1:
            bar, top = self.verticalScrollBar(), added[0] * self._plot_height()
            bar.setValue(min(max(bar.value(), top + self._plot_height() - bar.pageStep()), top))
        self.viewport().update()

    def mark(self, x: float | None) -> None:
        self.marked_x = x
        self.viewport().update()

    def x_scale(self) -> Scale:
        length = self._samples.design.layout.length if self._samples else 1.0
        left = 4 * self._row()
        return Scale(Axis("x", LENGTH), 0.0, length, left, max(self.viewport().width() - 18, left + 1))

    def move_cursor(self, x: float) -> None:
        """To a station or marker nearby, or else the nearest sample: no value is interpolated."""
        if self._samples:
            markers = [marker.x for key in self._areas for marker in self.plots[key].markers]
            places = np.array(self._samples.statics.stations + markers)
            places = places if abs(places - x).min() <= self._reach(_SNAP) else self._samples.x
            self.cursor_x = float(places[abs(places - x).argmin()])
            self.viewport().update()

    def readouts(self) -> dict[str, list[tuple[Any, str]]]:
        if self.cursor_x is None:
            return {}
        x, theme = self.cursor_x, theme_of(self)
        return {
            key: readout_rows(self.plots[key], x, self._reach(0.5), theme, self._system)
            for key in self._areas
        }

    def paintEvent(self, event: Any) -> None:
        viewport, theme, ratio = self.viewport(), theme_of(self), self.devicePixelRatioF()
        size, colours = viewport.size(), (theme.paper.rgb(), theme.ink.rgb())
        state = (
            size.width(),
            size.height(),
            ratio,
            colours,
            self._row(),
            self.keys,
            self.verticalScrollBar().value(),
        )
        if state != self._picture_state:
            self._picture_state, self._picture = state, QtGui.QPixmap(size * ratio)
            self._picture.setDevicePixelRatio(ratio)
            self._picture.fill(theme.paper)
            with painting(self._picture, self, self._system) as canvas:
                self._draw_picture(canvas)
                self.texts = canvas.texts
        with painting(viewport, self, self._system) as canvas:
            canvas.painter.drawPixmap(0, 0, self._picture)
            if self._samples:
                self._draw_cursor(canvas)

    def resizeEvent(self, event: Any) -> None:
        self._fit_scroll_bar()

    def mouseMoveEvent(self, event: Any) -> None:
        self.move_cursor(self.x_scale().value(mouse_position(event).x()))

    def mousePressEvent(self, event: Any) -> None:
        if self._samples and event.button() == QtCore.Qt.LeftButton:
            self._choose_near(self.x_scale().value(mouse_position(event).x()))

    def leaveEvent(self, event: Any) -> None:
        self.cursor_x = None
        self.viewport().update()

    def keyPressEvent(self, event: Any) -> None:
        keys = QtCore.Qt
        if self._samples and event.key() in (keys.Key_Left, keys.Key_Right):
            stations, x = self._samples.statics.stations, self.cursor_x
            if event.key() == keys.Key_Right:
                self.move_cursor(next((s for s in stations if x is None or s > x), stations[-1]))
            else:
                self.move_cursor(next((s for s in stations[::-1] if x is None or s < x), stations[0]))
        elif self.cursor_x is not None and event.key() == keys.Key_Space:
            self._choose_near(self.cursor_x)
        else:
            super().keyPressEvent(event)

    def _choose_near(self, x: float) -> None:
        checks = self._samples.result.checks if self._samples else ()
        near = [(abs(c.x - x), rank) for rank, c in enumerate(checks) if c.x is not None]
        if near and min(near)[0] <= self._reach(3 * _SNAP):
            self.subject_clicked.emit(checks[min(near)[1]].subject)

    def _row(self) -> int:
        return int(QtGui.QFontMetrics(small_font(self)).height())

    def _reach(self, pixels: float) -> float:
        scale = self.x_scale()
        return scale.value(scale.start + pixels)

    def _window(self) -> Any:
        """Where the diagrams scroll."""
        height, row = self.viewport().height(), self._row()
        top = min(max(0.17 * height, row + 44), 8 * row)
        return QtCore.QRectF(0, int(top), self.viewport().width(), max(height - int(top) - row - 4, 1))

    def _plot_height(self) -> int:
        return int(max(self._window().height() / max(len(self.keys), 1), _LEAST_ROWS * self._row()))

    def _fit_scroll_bar(self) -> None:
        bar, room = self.verticalScrollBar(), int(self._window().height())
        bar.setRange(0, max(0, len(self.keys) * self._plot_height() - room))
        bar.setPageStep(room)
        bar.setSingleStep(self._row())

    def _draw_picture(self, canvas: Canvas) -> None:
        self._areas = {}
        if not self._samples:
            return
        across, window, height = self.x_scale(), self._window(), self._plot_height()
        draw_outline(
            canvas,
            self._samples.design,
            self._samples.statics,
            across,
            QtCore.QRectF(0, 1, window.width(), window.top() - 2),
        )
        canvas.x_axis(across, window.bottom())
        canvas.text(across.axis.caption(self._system), 2, window.bottom() + 3 + canvas.row / 2)
        canvas.painter.setClipRect(window)
        if not self.keys:
            hint = translate("Shaft", "Tick the diagrams that you want to see.")
            canvas.text(hint, window.center().x(), window.center().y(), 0.5, canvas.theme.dim)
        for index, key in enumerate(self.keys):
            top = window.top() + index * height - self.verticalScrollBar().value()
            if window.top() - height < top < window.bottom():
                plot = self.plots[key] = self.plots.get(key) or self._samples.plot(key)
                title = plot.y._replace(label=translate("Shaft", plot.title)).caption(self._system)
                below = int(canvas.heading(title, plot, across.start, window.right(), top + 1)) + 1
                area = QtCore.QRectF(across.start, below, across.end - across.start, top + height - below - 6)
                canvas.plot(plot, across, area, key in _FILLED)
                self._areas[key] = area

    def _draw_cursor(self, canvas: Canvas) -> None:
        across, window = self.x_scale(), self._window()
        if self.marked_x is not None:
            band = QtGui.QColor(canvas.theme.accent)
            band.setAlpha(55)
            canvas.upright(pen(band, 7), across.pixel(self.marked_x), canvas.row, window.bottom())
        if self.cursor_x is None:
            return
        x = across.pixel(self.cursor_x)
        canvas.upright(pen(canvas.theme.ink), x, canvas.row, window.bottom() + canvas.row)
        canvas.readout(
            [(None, f"x = {show(self.cursor_x, LENGTH, self._system, 5)}")], x, window.bottom(), window
        )
        canvas.painter.setClipRect(window)
        for key, rows in self.readouts().items():
            area = self._areas[key]
            fitting = max(int(area.height() / canvas.row) + 1, 3)
            canvas.readout(rows[:fitting], x, area.top() + 2 - canvas.row * (len(rows) >= fitting), window)
