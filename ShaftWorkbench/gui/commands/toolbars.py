"""Which commands there are, and in which toolbar."""

import FreeCADGui

from ShaftWorkbench.gui.commands import shaft, tools
from ShaftWorkbench.gui.commands.command import Command, Group
from ShaftWorkbench.gui.qt import QT_TRANSLATE_NOOP


def register() -> dict[str, dict[str, Command | Group]]:
    """Tell FreeCAD of the commands, and return them by toolbar."""
    toolbars: dict[str, dict[str, Command | Group]] = {
        QT_TRANSLATE_NOOP("Workbench", "Shaft"): {**shaft.commands()},
        QT_TRANSLATE_NOOP("Workbench", "Shaft items"): shaft.item_commands(),
        QT_TRANSLATE_NOOP("Workbench", "Shaft design aids"): {**tools.design_aids()},
        QT_TRANSLATE_NOOP("Workbench", "Shaft output"): {**tools.output()},
    }
    for entries in toolbars.values():
        for name, entry in entries.items():
            for member in entry.commands.items() if isinstance(entry, Group) else ():
                FreeCADGui.addCommand(*member)
            FreeCADGui.addCommand(name, entry)
    return toolbars
