"""What the panel's tabs have in common."""

from typing import Any

from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.engine.check import Check
from ShaftWorkbench.engine.result import Result
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets
from ShaftWorkbench.gui.widgets import fill


class Page(QtWidgets.QWidget):
    """A page that is out of sight does no work: it drops its result, and catches up when it is shown."""

    def __init__(self) -> None:
        super().__init__()
        self.result: Result | None = None
        self.system = "mm"
        self.check: Check | None = None
        self.case: LoadCase | None = None
        self._latest: tuple[Result | None, Check | None] = None, None

    def present(self, result: Result | None, system: str, check: Check | None, case: LoadCase | None) -> None:
        self._latest = result, check
        is_new = result is not self.result or system != self.system or case != self.case
        if is_new and not self.isVisible():
            result, check, is_new = None, None, self.result is not None
        self.result, self.system, self.check, self.case = result, system, check, case
        if is_new:
            self.fill()
        self.follow_selection()

    def fill(self) -> None:
        """Show `result`, or nothing if it is None."""
        raise NotImplementedError

    def follow_selection(self) -> None:
        """Show which `check` is selected."""

    def showEvent(self, event: QtGui.QShowEvent) -> None:
        self.present(self._latest[0], self.system, self._latest[1], self.case)

    def changeEvent(self, event: QtCore.QEvent) -> None:
        if event.type() == QtCore.QEvent.PaletteChange and getattr(self, "result", None):
            self.fill()
            self.follow_selection()


def packed(layout: Any, *parts: Any, margin: int = 0) -> Any:
    return fill(layout, *parts, margins=(margin,) * 4, spacing=4)
