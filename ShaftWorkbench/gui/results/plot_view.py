"""Plots side by side, each with axes of its own."""

from ShaftWorkbench.design.units import show
from ShaftWorkbench.figures.picture import GREY, Picture, Point
from ShaftWorkbench.figures.plot_pictures import ROW, draw_side_by_side
from ShaftWorkbench.figures.plots import Plot
from ShaftWorkbench.figures.scales import Scale
from ShaftWorkbench.gui.painting import Screen
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets
from ShaftWorkbench.gui.results.readout import draw_readout


class PlotView(QtWidgets.QWidget):
    """The cursor reads off the point under it. `picture` is what was last painted."""

    def __init__(self) -> None:
        super().__init__()
        self.plots: list[Plot] = []
        self.picture, self._system = Picture(), "mm"
        self._pointer: Point | None = None
        self.setMouseTracking(True)
        self.setMinimumSize(400, 130)
        self.setSizePolicy(QtWidgets.QSizePolicy.Expanding, QtWidgets.QSizePolicy.Expanding)

    def show_plots(self, plots: list[Plot], system: str) -> None:
        self.plots, self._system = plots, system
        self.setAccessibleName("; ".join(plot.title for plot in plots))
        self.update()

    def paintEvent(self, event: QtGui.QPaintEvent) -> None:
        screen = Screen(self)
        self.picture = screen.picture()
        for across, up in draw_side_by_side(self.picture, self.plots, self._system) if self.plots else ():
            if self._pointer:
                self._draw_cursor(across, up, *self._pointer)
        with screen.painting(self) as painter:
            screen.paint(painter, self.picture)

    def mouseMoveEvent(self, event: QtGui.QMouseEvent) -> None:
        self._pointer = Screen(self).pointer(event)
        self.update()

    def leaveEvent(self, event: QtCore.QEvent) -> None:
        self._pointer = None
        self.update()

    def _draw_cursor(self, across: Scale, up: Scale, x: float, y: float) -> None:
        if across.start <= x <= across.end and up.end <= y <= up.start:
            self.picture.line([(x, up.end), (x, up.start)], GREY)
            self.picture.line([(across.start, y), (across.end, y)], GREY)
            values = (across.axis, across.value(x)), (up.axis, up.value(y))
            rows = [(None, f"{a.label}: {show(value, a.dimension, self._system, 3)}") for a, value in values]
            draw_readout(self.picture, rows, x, max(y - 2 * ROW - 5, up.end))
