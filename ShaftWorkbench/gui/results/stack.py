"""Diagrams stacked on one x axis under the shaft, with a cursor."""

import numpy as np

from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.design.units import LENGTH, show
from ShaftWorkbench.engine.result import Result
from ShaftWorkbench.figures import plot_pictures
from ShaftWorkbench.figures.outline import view_between
from ShaftWorkbench.figures.picture import BLUE, GREY, Box, Label, Picture, corners
from ShaftWorkbench.figures.plot_pictures import LEFT, RIGHT, ROW, SYMBOL_ROOM
from ShaftWorkbench.figures.plots import Axis, Plot
from ShaftWorkbench.figures.scales import Scale
from ShaftWorkbench.figures.shaft_plots import ShaftSamples
from ShaftWorkbench.gui.painting import Screen
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets, translate
from ShaftWorkbench.gui.results.readout import Row, draw_readout, readout_rows

_SNAP = 2.5
_LEAST_HEIGHT = 5.5 * ROW


class DiagramStack(QtWidgets.QAbstractScrollArea):
    """The shaft and the x axis stay put while the diagrams scroll. Only those in sight are worked out.

    Places and the scroll bar are in the pictures' points.
    """

    subject_clicked = QtCore.Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.keys: tuple[str, ...] = ()
        self.plots: dict[str, Plot] = {}
        self.cursor_x: float | None = None
        self.marked_x: float | None = None
        self.labels: list[Label] = []
        self._samples: ShaftSamples | None = None
        self._system = "mm"
        self._scales: dict[str, Scale] = {}
        self._pixmap = QtGui.QPixmap()
        self._pixmap_state: tuple[object, ...] = ()
        self.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
        self.setFocusPolicy(QtCore.Qt.StrongFocus)
        self.setAccessibleName(translate("Shaft", "Diagrams along the shaft"))
        self.viewport().setMouseTracking(True)

    def show_result(self, result: Result | None, system: str, case: LoadCase | None = None) -> None:
        self._samples, self._system = ShaftSamples(result, case) if result else None, system
        self.plots, self._scales, self._pixmap_state = {}, {}, ()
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
        return Scale(Axis("x", LENGTH), 0.0, length, LEFT, max(self._window().right - RIGHT, LEFT + 1))

    def move_cursor(self, x: float) -> None:
        """To a station or marker nearby, or else the nearest sample: no value is interpolated."""
        if self._samples:
            markers = [marker.x for key in self._scales for marker in self.plots[key].markers]
            places = np.array(self._samples.statics.stations + markers)
            places = places if abs(places - x).min() <= self._reach(_SNAP) else self._samples.x
            self.cursor_x = float(places[abs(places - x).argmin()])
            self.viewport().update()

    def readouts(self) -> dict[str, list[Row]]:
        if (x := self.cursor_x) is None:
            return {}
        return {key: readout_rows(self.plots[key], x, self._reach(0.3), self._system) for key in self._scales}

    def paintEvent(self, event: QtGui.QPaintEvent) -> None:
        """The diagrams are kept in a pixmap, so that the cursor moves quickly."""
        viewport, scrolled = self.viewport(), self.verticalScrollBar().value()
        screen, ratio = Screen(viewport), self.devicePixelRatioF()
        state = viewport.size(), ratio, screen.theme, screen.zoom, self.keys, scrolled
        if state != self._pixmap_state:
            self._pixmap_state, self._pixmap = state, QtGui.QPixmap(viewport.size() * ratio)
            self._pixmap.setDevicePixelRatio(ratio)
            fixed, scrolling = screen.picture(), screen.picture()
            if self._samples:
                self._draw_shaft_and_axis(fixed, self._samples.result)
                self._draw_diagrams(scrolling, self._samples)
            self.labels = fixed.labels + scrolling.labels
            self._paint(screen, self._pixmap, fixed, scrolling)
        self._paint(screen, viewport, *self._cursor(screen))

    def resizeEvent(self, event: QtGui.QResizeEvent) -> None:
        self._fit_scroll_bar()

    def mouseMoveEvent(self, event: QtGui.QMouseEvent) -> None:
        self.move_cursor(self._x_under(event))

    def mousePressEvent(self, event: QtGui.QMouseEvent) -> None:
        if event.button() == QtCore.Qt.LeftButton:
            self._choose_near(self._x_under(event))

    def leaveEvent(self, event: QtCore.QEvent) -> None:
        self.cursor_x = None
        self.viewport().update()

    def keyPressEvent(self, event: QtGui.QKeyEvent) -> None:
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

    def _x_under(self, event: QtGui.QMouseEvent) -> float:
        return self.x_scale().value(Screen(self.viewport()).pointer(event)[0])

    def _reach(self, points: float) -> float:
        return self.x_scale().value(LEFT + points)

    def _window(self) -> Box:
        """Where the diagrams scroll."""
        whole = Screen(self.viewport()).picture()
        top = min(max(0.17 * whole.height, ROW + 2 * SYMBOL_ROOM + 13), 8 * ROW)
        return Box(0, top, whole.width, max(whole.height - ROW - 2, top + 1))

    def _plot_height(self) -> int:
        _, top, _, bottom = self._window()
        return int(max((bottom - top) / max(len(self.keys), 1), _LEAST_HEIGHT))

    def _fit_scroll_bar(self) -> None:
        bar, (_, top, _, bottom) = self.verticalScrollBar(), self._window()
        bar.setRange(0, max(0, len(self.keys) * self._plot_height() - int(bottom - top)))
        bar.setPageStep(int(bottom - top))
        bar.setSingleStep(round(ROW))

    def _paint(self, screen: Screen, device: QtGui.QPaintDevice, fixed: Picture, scrolling: Picture) -> None:
        with screen.painting(device) as painter:
            if device is not self._pixmap:
                painter.drawPixmap(0, 0, self._pixmap)
            screen.paint(painter, fixed)
            screen.paint(painter, scrolling, self._window()[1::2])

    def _draw_shaft_and_axis(self, picture: Picture, result: Result) -> None:
        across, window = self.x_scale(), self._window()
        radius = (window.top - ROW) / 2 - SYMBOL_ROOM + 1
        view = view_between(result.design.layout, across.start, across.end, radius)
        view = view._replace(axis=ROW + SYMBOL_ROOM + radius)
        for name in plot_pictures.draw_loaded_shaft(picture, result, view):
            places = [(name.x + shift, ROW - 1) for shift in (0, 8, -8, 16, -16)]
            picture.text_if_room(places, picture.shortened(name.lines[0], 95), name.colour)
        plot_pictures.draw_x_axis(picture, across, self._system, window.bottom - 1)
        picture.text(1, window.bottom + ROW - 1, across.axis.caption(self._system))

    def _draw_diagrams(self, picture: Picture, samples: ShaftSamples) -> None:
        across, window, height = self.x_scale(), self._window(), self._plot_height()
        self._scales = {}
        if not self.keys:
            hint = translate("Shaft", "Tick the diagrams that you want to see.")
            picture.text(window.right / 2, (window.top + window.bottom) / 2, hint, "middle", GREY)
        for index, key in enumerate(self.keys):
            top = window.top + index * height - self.verticalScrollBar().value()
            if window.top - height < top < window.bottom:
                plot = self.plots[key] = self.plots.get(key) or samples.plot(key)
                title = plot.y.dimension.caption(translate("Shaft", plot.title), self._system)
                below = plot_pictures.draw_heading(picture, plot, title, LEFT, window.right, top)
                bottom, edges = max(top + height - 3, below + 1), samples.design.layout.edges
                self._scales[key] = plot_pictures.draw_plot(
                    picture, plot, self._system, across, below, bottom, edges
                )

    def _cursor(self, screen: Screen) -> tuple[Picture, Picture]:
        """Its line with the selected check's band, and the read-outs that scroll with the diagrams."""
        fixed, scrolling = screen.picture(), screen.picture()
        across, bottom = self.x_scale(), self._window().bottom
        if self._samples and self.marked_x is not None:
            x = across.place(self.marked_x)
            fixed.area(corners(x - 2.2, ROW, x + 2.2, bottom), BLUE, opacity=0.22)
        if self.cursor_x is not None:
            x = across.place(self.cursor_x)
            fixed.line([(x, ROW), (x, bottom + ROW)])
            draw_readout(fixed, [(None, f"x = {show(self.cursor_x, LENGTH, self._system, 5)}")], x, bottom)
            for key, rows in self.readouts().items():
                up = self._scales[key]
                fitting = max(int((up.start - up.end) / ROW) + 1, 3)
                draw_readout(scrolling, rows[:fitting], x, up.end + 1 - ROW * (len(rows) >= fitting))
        return fixed, scrolling
