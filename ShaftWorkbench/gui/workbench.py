"""The workbench. FreeCAD imports this at its start, so all else is loaded on first use."""

from pathlib import Path

import FreeCADGui

from ShaftWorkbench.gui import hooks
from ShaftWorkbench.gui.dialogs.common import show_problem
from ShaftWorkbench.gui.qt import QT_TRANSLATE_NOOP, icon_path, translate
from ShaftWorkbench.requirements import remedy

_MENU = QT_TRANSLATE_NOOP("Workbench", "S&haft")
_TRANSLATIONS = Path(__file__).resolve().parents[2] / "translations"


class ShaftWorkbench(FreeCADGui.Workbench):
    Icon = icon_path("workbench")

    def __init__(self) -> None:
        self.MenuText = translate("Shaft", "Shaft")
        self.ToolTip = translate("Shaft", "Design and check power-transmission shafts")

    def Initialize(self) -> None:
        from ShaftWorkbench.gui.commands import toolbars
        from ShaftWorkbench.gui.commands.command import Group

        for index, (title, entries) in enumerate(toolbars.register().items()):
            self.appendToolbar(title, list(entries))
            if index:
                self.appendMenu(_MENU, ["Separator"])
            for name, entry in entries.items():
                if isinstance(entry, Group):
                    self.appendMenu([_MENU, entry.title], list(entry.commands))
                else:
                    self.appendMenu(_MENU, [name])

    def Activated(self) -> None:
        if message := remedy():
            show_problem(self.MenuText, message)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def register() -> None:
    hooks.register()
    FreeCADGui.addLanguagePath(str(_TRANSLATIONS))
    FreeCADGui.updateLocale()
    FreeCADGui.addWorkbench(ShaftWorkbench())
