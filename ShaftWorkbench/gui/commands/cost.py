"""The commands for materials, the comparison of shafts, and the parts list."""

from typing import Any

import FreeCAD

from ShaftWorkbench.document.objects.structure import shafts
from ShaftWorkbench.gui.command import Command
from ShaftWorkbench.gui.qt import translate
from ShaftWorkbench.gui.selection import selected_shaft, shaft_to_act_on


def commands() -> dict[str, Command]:
    return {
        "Shaft_Materials": Command(
            "materials",
            translate("Shaft", "Rank materials…"),
            translate("Shaft", "Check the selected shaft in each of the library's materials, and choose one"),
            lambda: _dialogs().MaterialsDialog(shaft_to_act_on()).run(),
            selected_shaft,
        ),
        "Shaft_CompareShafts": Command(
            "compare_shafts",
            translate("Shaft", "Compare shafts…"),
            translate("Shaft", "List the document's shafts with their safety, mass and cost"),
            lambda: _dialogs().ShaftsDialog(FreeCAD.ActiveDocument).run(),
            lambda: FreeCAD.ActiveDocument and shafts(FreeCAD.ActiveDocument),
        ),
        "Shaft_PartsList": Command(
            "parts_list",
            translate("Shaft", "Parts list and cost…"),
            translate("Shaft", "List the stock, keys, rings, bearings and drives, and the cost of turning"),
            lambda: _dialogs().PartsDialog(shaft_to_act_on()).run(),
            selected_shaft,
        ),
    }


def _dialogs() -> Any:
    from ShaftWorkbench.gui.dialogs import cost as cost_dialogs  # Late, as it brings in numpy.

    return cost_dialogs
