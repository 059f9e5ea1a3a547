"""What all dialogs are made of; messages; and the questions for a file."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

import FreeCAD
import FreeCADGui

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.gui.qt import QtCore, QtWidgets, run_modal
from ShaftWorkbench.gui.widgets import on_screen

Buttons: TypeAlias = QtWidgets.QDialogButtonBox


class Dialog(QtWidgets.QDialog):
    def __init__(self, title: str, parent: "QtWidgets.QWidget | None" = None) -> None:
        super().__init__(parent or FreeCADGui.getMainWindow())
        self.setWindowTitle(title)

    def run(self) -> bool:
        """Whether it was accepted. Its widgets last until the command is over."""
        accepted = run_modal(self)
        self.deleteLater()
        return accepted

    def button(self, text: str, action: Callable[[], object]) -> QtWidgets.QPushButton:
        def act(*_: object) -> None:
            try:
                action()
            except DesignError as error:
                self.show_error(text.rstrip("…"), error)

        button = QtWidgets.QPushButton(text)
        button.setAutoDefault(False)
        button.clicked.connect(act)
        return button

    def button_box(
        self, standard: QtWidgets.QDialogButtonBox.StandardButton, accept_text: str = ""
    ) -> Buttons:
        box = Buttons(standard)
        if accept_text:
            self.accept_button = box.addButton(accept_text, Buttons.AcceptRole)
        box.accepted.connect(self.accept)
        box.rejected.connect(self.reject)
        return box

    def show_error(self, title: str, error: DesignError) -> None:
        show_problem(title, error)


@contextmanager
def busy() -> Iterator[None]:
    QtWidgets.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
    try:
        yield
    finally:
        QtWidgets.QApplication.restoreOverrideCursor()


def message_box(
    icon: QtWidgets.QMessageBox.Icon, title: str, text: str, parent: "QtWidgets.QWidget | None" = None
) -> QtWidgets.QMessageBox:
    box = QtWidgets.QMessageBox(parent or FreeCADGui.getMainWindow())
    box.setIcon(icon)
    box.setWindowTitle(title)
    box.setTextFormat(QtCore.Qt.PlainText)
    box.setText(text)
    return box


def show_problem(title: str, message: str | DesignError) -> None:
    run_modal(message_box(QtWidgets.QMessageBox.Warning, title, on_screen(message)))


def ask_open_path(parent: QtWidgets.QWidget, title: str, name_filter: str) -> str:
    return str(QtWidgets.QFileDialog.getOpenFileName(parent, title, _starting_folder(), name_filter)[0])


def _starting_folder() -> str:
    """The document's, or else FreeCAD's last. The current folder is often the program's own."""
    doc = FreeCAD.ActiveDocument
    own = os.path.dirname(doc.FileName) if doc else ""
    last = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/General").GetString("FileOpenSavePath")
    return str(next(filter(os.path.isdir, (own, last)), os.path.expanduser("~")))


def ask_save_path(title: str, file_name: str, filters: dict[str, str]) -> str | None:
    """`filters` are the suffixes, without their dot, by the name filter that offers them."""
    dialog = QtWidgets.QFileDialog(FreeCADGui.getMainWindow(), title, _starting_folder())
    dialog.setAcceptMode(QtWidgets.QFileDialog.AcceptSave)
    dialog.setNameFilters(list(filters))
    dialog.setDefaultSuffix(next(iter(filters.values())))
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(filters[chosen]))
    dialog.selectFile("".join("_" if letter in '\\/:*?"<>|' else letter for letter in file_name))
    return str(dialog.selectedFiles()[0]) if run_modal(dialog) else None
