"""The command that opens the editor."""

import FreeCADGui

from ShaftWorkbench.document.objects.structure import shaft_of
from ShaftWorkbench.gui.command import Command
from ShaftWorkbench.gui.editor.opening import open_editor
from ShaftWorkbench.gui.qt import translate
from ShaftWorkbench.gui.selection import selected_shaft, shaft_to_act_on


def edit_shaft() -> None:
    open_editor(next(filter(shaft_of, FreeCADGui.Selection.getSelection()), shaft_to_act_on()))


def commands() -> dict[str, Command]:
    return {
        "Shaft_Edit": Command(
            "editor",
            translate("Shaft", "Edit shaft…"),
            translate("Shaft", "Open the selected shaft in the editor, with its diagrams and checks"),
            edit_shaft,
            selected_shaft,
        )
    }
