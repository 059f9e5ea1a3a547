"""What every command of the toolbar and the menu is made of."""

import os
from collections.abc import Callable
from dataclasses import dataclass

import FreeCAD
import FreeCADGui

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.gui.qt import QtCore, QtWidgets, icon_path, run_modal
from ShaftWorkbench.gui.widgets import on_screen
from ShaftWorkbench.requirements import remedy


@dataclass(frozen=True)
class Command:
    """`run` takes no arguments; a DesignError that it raises is shown to the user."""

    icon: str
    text: str
    tip: str
    run: Callable[[], object]
    is_active: Callable[[], object] = lambda: True

    def GetResources(self) -> dict[str, str]:
        return {"Pixmap": icon_path(self.icon), "MenuText": self.text, "ToolTip": self.tip}

    def IsActive(self) -> bool:
        return bool(self.is_active())

    def Activated(self) -> None:
        try:
            self.run()
        except DesignError as error:
            show_problem(self.text.rstrip("…"), error)
        except ImportError:
            if not (message := remedy()):
                raise
            show_problem(self.text.rstrip("…"), message)


@dataclass(frozen=True)
class Group:
    """Commands that share a drop-down button in the toolbar, and a submenu."""

    title: str
    commands: dict[str, Command]

    def GetCommands(self) -> tuple[str, ...]:
        return tuple(self.commands)

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.title, "ToolTip": self.title}

    def IsActive(self) -> bool:
        return next(iter(self.commands.values())).IsActive()


def show_problem(title: str, message: str | DesignError) -> None:
    box = QtWidgets.QMessageBox(FreeCADGui.getMainWindow())
    box.setIcon(QtWidgets.QMessageBox.Warning)
    box.setWindowTitle(title)
    box.setTextFormat(QtCore.Qt.PlainText)
    box.setText(on_screen(message))
    run_modal(box)


def starting_folder() -> str:
    """The document's, or else FreeCAD's last. The current folder is often the program's own."""
    doc = FreeCAD.ActiveDocument
    own = os.path.dirname(doc.FileName) if doc else ""
    last = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/General").GetString("FileOpenSavePath")
    return str(next(filter(os.path.isdir, (own, last)), os.path.expanduser("~")))


def ask_save_path(title: str, file_name: str, filters: dict[str, str]) -> str | None:
    """`filters` are the suffixes, without their dot, by the name filter that offers them."""
    dialog = QtWidgets.QFileDialog(FreeCADGui.getMainWindow(), title, starting_folder())
    dialog.setAcceptMode(QtWidgets.QFileDialog.AcceptSave)
    dialog.setNameFilters(list(filters))
    dialog.setDefaultSuffix(next(iter(filters.values())))
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(filters[chosen]))
    dialog.selectFile("".join("_" if letter in '\\/:*?"<>|' else letter for letter in file_name))
    return str(dialog.selectedFiles()[0]) if run_modal(dialog) else None
