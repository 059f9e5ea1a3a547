"""Asks how a shaft's report or results are wanted, and writes them."""

import FreeCAD
import FreeCADGui

from ShaftWorkbench.document import api
from ShaftWorkbench.document.comparisons import comparison_of
from ShaftWorkbench.document.objects.protocols import Shaft
from ShaftWorkbench.document.spreadsheet import write_tables
from ShaftWorkbench.gui.command import ask_save_path
from ShaftWorkbench.gui.dialogs.tables import busy
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets, run_modal, translate
from ShaftWorkbench.gui.widgets import PREFERENCES
from ShaftWorkbench.report.export import snapshot_tables, write_report


class ReportDialog(QtWidgets.QDialog):
    """The format and the choice to open it are remembered; the units start as the shaft's."""

    def __init__(self, system: str) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self.setWindowTitle(translate("Shaft", "Report"))
        self._preferences = FreeCAD.ParamGet(PREFERENCES)
        formats = {
            "pdf": translate("Shaft", "PDF, to print and sign"),
            "html": translate("Shaft", "HTML, to read in a browser"),
        }
        units = {
            "mm": translate("Shaft", "SI: mm, N, MPa; A4 paper"),
            "inch": translate("Shaft", "US: in, lbf, ksi; Letter paper"),
        }
        self.format = _choice(formats, self._preferences.GetString("ReportFormat", "pdf"))
        self.units = _choice(units, system)
        self.opens = QtWidgets.QCheckBox(translate("Shaft", "Open it when it is written"))
        self.opens.setChecked(self._preferences.GetBool("OpenReport", True))
        buttons = QtWidgets.QDialogButtonBox(
            QtWidgets.QDialogButtonBox.Ok | QtWidgets.QDialogButtonBox.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QtWidgets.QFormLayout(self)
        form.addRow(translate("Shaft", "&Format:"), self.format)
        form.addRow(translate("Shaft", "&Units:"), self.units)
        form.addRow("", self.opens)
        form.addRow(buttons)

    def accept(self) -> None:
        self._preferences.SetString("ReportFormat", self.format.currentData())
        self._preferences.SetBool("OpenReport", self.opens.isChecked())
        super().accept()


def report(shaft: Shaft) -> None:
    dialog = ReportDialog(api.result_of(shaft).design.units)
    accepted = run_modal(dialog)
    suffix, system, opens = dialog.format.currentData(), dialog.units.currentData(), dialog.opens.isChecked()
    dialog.deleteLater()
    path = _write(shaft, translate("Shaft", "Report"), suffix, system) if accepted else None
    if path and opens and not QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(path)):
        FreeCAD.Console.PrintWarning(
            translate("Shaft", "No program could open {path}").format(path=path) + "\n"
        )


def results_to_csv(shaft: Shaft) -> None:
    _write(shaft, translate("Shaft", "Results to CSV"), "csv", None)


def results_to_spreadsheet(shaft: Shaft) -> None:
    result, doc = api.result_of(shaft), shaft.Document
    label = translate("Shaft", "{shaft} results (snapshot)").format(shaft=shaft.Label)
    with api.undo_step(doc, translate("Shaft", "Results to spreadsheet")):
        sheet = write_tables(doc, label, snapshot_tables(result, result.design.units), result.design.units)
    sheet.ViewObject.doubleClicked()


def _write(shaft: Shaft, title: str, suffix: str, system: str | None) -> str | None:
    """Returns the path, unless the user cancels."""
    result = api.result_of(shaft)
    path = ask_save_path(title, f"{result.design.name}.{suffix}", {f"{suffix.upper()} (*.{suffix})": suffix})
    if path:
        with busy():
            write_report(result, path, system, comparison_of(shaft))
    return path


def _choice(texts: dict[str, str], current: str) -> QtWidgets.QComboBox:
    box = QtWidgets.QComboBox()
    for key, text in texts.items():
        box.addItem(text, key)
    box.setCurrentIndex(max(box.findData(current), 0))
    return box
