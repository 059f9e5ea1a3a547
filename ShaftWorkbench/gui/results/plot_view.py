"""One plot with axes of its own."""

from typing import Any

from ShaftWorkbench.design.units import show
from ShaftWorkbench.figures.plots import Plot
from ShaftWorkbench.gui.qt import QtCore, QtWidgets, mouse_position
from ShaftWorkbench.gui.results.canvas import Canvas, painting, y_scale
from ShaftWorkbench.gui.results.scales import fitted_scale
from ShaftWorkbench.gui.results.theme import pen


class PlotView(QtWidgets.QWidget):
    """The cursor reads off the point under it."""

    def __init__(self, parent: Any = None) -> None:
        super().__init__(parent)
        self.plot: Plot | None = None
        self.texts: list[tuple[str, Any]] = []
        self._system = "mm"
        self._pointer: Any = None
        self.setMouseTracking(True)
        self.setMinimumSize(200, 130)
        self.setSizePolicy(QtWidgets.QSizePolicy.Expanding, QtWidgets.QSizePolicy.Expanding)

    def show_plot(self, plot: Plot | None, system: str) -> None:
        self.plot, self._system = plot, system
        self.setAccessibleName(plot.title if plot else "")
        self.update()

    def paintEvent(self, event: Any) -> None:
        with painting(self, self, self._system) as canvas:
            canvas.painter.fillRect(self.rect(), canvas.theme.paper)
            if self.plot:
                self._draw(canvas, self.plot)
            self.texts = canvas.texts

    def mouseMoveEvent(self, event: Any) -> None:
        self._pointer = mouse_position(event)
        self.update()

    def leaveEvent(self, event: Any) -> None:
        self._pointer = None
        self.update()

    def _draw(self, canvas: Canvas, plot: Plot) -> None:
        row, system, painter = canvas.row, self._system, canvas.painter
        top = int(canvas.heading(plot.title, plot, 6, self.width() - 4, 3) + row / 2)
        left, height = int(4 * row), max(int(self.height() - top - 2 * row - 6), 10)
        area = QtCore.QRectF(left, top, self.width() - left - 18, height)
        values = [*(line.x for line in plot.lines), *(marker.x for marker in plot.markers)]
        across = fitted_scale(plot.x, values, area.left(), area.right())
        canvas.plot(plot, across, area)
        canvas.x_axis(across, area.bottom())
        canvas.text(plot.x.caption(system), area.center().x(), area.bottom() + 3 + 1.5 * row, 0.5)
        painter.save()
        painter.translate(row / 2 + 2, area.center().y())
        painter.rotate(-90)
        Canvas(painter, canvas.theme, system).text(plot.y.caption(system), 0, 0, 0.5)
        painter.restore()
        if self._pointer is not None and area.contains(self._pointer):
            x, y, hair = self._pointer.x(), self._pointer.y(), pen(canvas.theme.dim)
            canvas.upright(hair, x, area.top(), area.bottom())
            canvas.line(hair, area.left(), y + 0.5, area.right(), y + 0.5)
            point = (plot.x, across.value(x)), (plot.y, y_scale(plot, area).value(y))
            rows = [
                (None, f"{axis.label}: {show(value, axis.dimension, system, 3)}") for axis, value in point
            ]
            canvas.readout(rows, x, max(y - 2 * row - 8, area.top()), QtCore.QRectF(self.rect()))
