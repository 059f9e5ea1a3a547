"""The commands that write the report and the results. They import their work late, as it needs numpy."""

from ShaftWorkbench.gui.command import Command
from ShaftWorkbench.gui.qt import translate
from ShaftWorkbench.gui.selection import selected_shaft, shaft_to_act_on


def commands() -> dict[str, Command]:
    def command(icon: str, text: str, tip: str, job: str) -> Command:
        def run() -> None:
            from ShaftWorkbench.gui.dialogs import report

            getattr(report, job)(shaft_to_act_on())

        return Command(icon, text, tip, run, selected_shaft)

    return {
        "Shaft_Report": command(
            "report",
            translate("Shaft", "Report…"),
            translate("Shaft", "Write the calculation report, as PDF or HTML"),
            "report",
        ),
        "Shaft_ResultsToCsv": command(
            "export",
            translate("Shaft", "Results to CSV…"),
            translate("Shaft", "Write the checks, sections, reactions and diagrams to a CSV file"),
            "results_to_csv",
        ),
        "Shaft_ResultsToSpreadsheet": command(
            "spreadsheet",
            translate("Shaft", "Results to spreadsheet"),
            translate("Shaft", "Put a snapshot of the checks, sections and reactions into a spreadsheet"),
            "results_to_spreadsheet",
        ),
    }
