"""The design aids and the output: commands that work on what the open editor shows."""

from collections.abc import Callable
from importlib import import_module

import FreeCAD

from ShaftWorkbench.document.objects.structure import shafts
from ShaftWorkbench.gui.commands import drawing
from ShaftWorkbench.gui.commands.command import Command
from ShaftWorkbench.gui.editor.opening import finish_editing, take_typed_values
from ShaftWorkbench.gui.qt import translate
from ShaftWorkbench.gui.selection import shaft_to_act_on


def _opening(
    module: str,
    function: str,
    subject: Callable[[], object] = shaft_to_act_on,
    first: Callable[[], None] = take_typed_values,
) -> Callable[[], None]:
    """Runs a function of gui/dialogs, imported late as it brings in numpy.

    `first` is `finish_editing` for one whose window would lie behind the editor.
    """

    def run() -> None:
        first()
        getattr(import_module(f"ShaftWorkbench.gui.dialogs.{module}"), function)(subject())

    return run


def design_aids() -> dict[str, Command]:
    return {
        "Shaft_Size": Command(
            "size",
            translate("Shaft", "Size shaft…"),
            translate(
                "Shaft", "Find the lightest standard sizes that pass every check, and show the changes"
            ),
            _opening("sizing", "size_shaft"),
        ),
        "Shaft_DesignFactor": Command(
            "pugsley",
            translate("Shaft", "Design factor (Pugsley)…"),
            translate("Shaft", "Choose the design factor from what is known and what is at stake"),
            _opening("pugsley", "choose_design_factor"),
        ),
        "Shaft_Materials": Command(
            "materials",
            translate("Shaft", "Rank materials…"),
            translate("Shaft", "Check the selected shaft in each of the library's materials, and choose one"),
            _opening("cost", "show_materials"),
        ),
        "Shaft_CompareShafts": Command(
            "compare_shafts",
            translate("Shaft", "Compare shafts…"),
            translate("Shaft", "List the document's shafts with their safety, mass and cost"),
            _opening("cost", "compare_shafts", subject=lambda: FreeCAD.ActiveDocument),
            lambda: FreeCAD.ActiveDocument and shafts(FreeCAD.ActiveDocument),
        ),
        "Shaft_PartsList": Command(
            "parts_list",
            translate("Shaft", "Parts list and cost…"),
            translate("Shaft", "List the stock, keys, rings, bearings and drives, and the cost of turning"),
            _opening("cost", "show_parts"),
        ),
    }


def output() -> dict[str, Command]:
    return {
        "Shaft_Report": Command(
            "report",
            translate("Shaft", "Report…"),
            translate("Shaft", "Write the calculation report, as PDF or HTML"),
            _opening("report", "report"),
        ),
        "Shaft_ResultsToCsv": Command(
            "export",
            translate("Shaft", "Results to CSV…"),
            translate("Shaft", "Write the checks, sections, reactions and diagrams to a CSV file"),
            _opening("report", "results_to_csv"),
        ),
        "Shaft_ResultsToSpreadsheet": Command(
            "spreadsheet",
            translate("Shaft", "Results to spreadsheet"),
            translate("Shaft", "Put a snapshot of the checks, sections and reactions into a spreadsheet"),
            _opening("report", "results_to_spreadsheet", first=finish_editing),
        ),
        **drawing.commands(),
        "Shaft_Calculix": Command(
            "calculix",
            translate("Shaft", "Compare with CalculiX…"),
            translate("Shaft", "Solve the real solid by finite elements, or export its mesh and input deck"),
            _opening("calculix", "open_dialog"),
        ),
    }
