"""The command for the cross-check with CalculiX."""

from ShaftWorkbench.gui.command import Command
from ShaftWorkbench.gui.qt import translate
from ShaftWorkbench.gui.selection import selected_shaft, shaft_to_act_on


def compare_with_calculix() -> None:
    from ShaftWorkbench.gui.dialogs.calculix import open_dialog

    open_dialog(shaft_to_act_on())


def commands() -> dict[str, Command]:
    return {
        "Shaft_Calculix": Command(
            "calculix",
            translate("Shaft", "Compare with CalculiX…"),
            translate("Shaft", "Solve the real solid by finite elements, or export its mesh and input deck"),
            compare_with_calculix,
            selected_shaft,
        )
    }
