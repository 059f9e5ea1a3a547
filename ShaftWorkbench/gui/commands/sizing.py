"""The commands that size a shaft, and that help to choose its design factor."""

from ShaftWorkbench.gui.command import Command
from ShaftWorkbench.gui.qt import translate
from ShaftWorkbench.gui.selection import selected_shaft, shaft_to_act_on


def commands() -> dict[str, Command]:
    return {
        "Shaft_Size": Command(
            "size",
            translate("Shaft", "Size shaft…"),
            translate(
                "Shaft", "Find the lightest standard sizes that pass every check, and show the changes"
            ),
            _size,
            selected_shaft,
        ),
        "Shaft_DesignFactor": Command(
            "pugsley",
            translate("Shaft", "Design factor (Pugsley)…"),
            translate("Shaft", "Choose the design factor from what is known and what is at stake"),
            _choose_design_factor,
            selected_shaft,
        ),
    }


def _size() -> None:
    from ShaftWorkbench.gui.dialogs.sizing import size_shaft  # Late, as it brings in numpy.

    size_shaft(shaft_to_act_on())


def _choose_design_factor() -> None:
    from ShaftWorkbench.gui.dialogs.pugsley import choose_design_factor

    choose_design_factor(shaft_to_act_on())
