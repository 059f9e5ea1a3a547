"""Which commands there are, and in which toolbar."""

from dataclasses import replace
from functools import partial

import FreeCADGui

from ShaftWorkbench.gui.command import Command, Group
from ShaftWorkbench.gui.commands import calculix, cost, drawing, report, shaft, sizing
from ShaftWorkbench.gui.editor.opening import finish_editing, take_typed_values
from ShaftWorkbench.gui.qt import QT_TRANSLATE_NOOP

# What these open would lie behind the editor.
_CLOSE_THE_EDITOR = ("Shaft_Drawing", "Shaft_ResultsToSpreadsheet")


def register() -> dict[str, dict[str, Command | Group]]:
    """Tell FreeCAD of the commands, and return them by toolbar."""
    toolbars: dict[str, dict[str, Command | Group]] = {
        QT_TRANSLATE_NOOP("Workbench", "Shaft"): {**shaft.commands()},
        QT_TRANSLATE_NOOP("Workbench", "Shaft items"): shaft.item_commands(),
        QT_TRANSLATE_NOOP("Workbench", "Shaft design aids"): {
            **_after_editor(sizing.commands()),
            **_after_editor(cost.commands()),
        },
        QT_TRANSLATE_NOOP("Workbench", "Shaft output"): {
            **_after_editor(report.commands()),
            **_after_editor(drawing.commands()),
            **_after_editor(calculix.commands()),
        },
    }
    for entries in toolbars.values():
        for name, entry in entries.items():
            for member in entry.commands.items() if isinstance(entry, Group) else ():
                FreeCADGui.addCommand(*member)
            FreeCADGui.addCommand(name, entry)
    return toolbars


def _after_editor(commands: dict[str, Command]) -> dict[str, Command]:
    """The same commands, made to work on what the open editor shows."""

    def run(name: str) -> None:
        finish_editing() if name in _CLOSE_THE_EDITOR else take_typed_values()
        commands[name].run()

    return {name: replace(command, run=partial(run, name)) for name, command in commands.items()}
