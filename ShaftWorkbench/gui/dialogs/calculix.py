"""The dialog that runs CalculiX in the background, and shows its comparison with the engine."""

import time
from contextlib import suppress
from functools import partial

import FreeCAD
import FreeCADGui

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.document import api
from ShaftWorkbench.document.comparisons import CURRENT, comparison_object, comparison_of
from ShaftWorkbench.document.objects.protocols import DocumentObject, Shaft
from ShaftWorkbench.document.objects.reading import read_design
from ShaftWorkbench.fem.background import Background
from ShaftWorkbench.fem.field import store_outcome
from ShaftWorkbench.fem.programs import CancelledError, ProgramError
from ShaftWorkbench.fem.study import Study
from ShaftWorkbench.gui.dialogs.common import Dialog, ask_save_path
from ShaftWorkbench.gui.dialogs.table_view import TableView
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets, translate
from ShaftWorkbench.gui.widgets import STRETCH, drop_down, fill, on_screen, plain_label, split, tell
from ShaftWorkbench.report.content.comparison import Comparison, comparison_table

_POLL_MS = 150
_SIZE = (1100, 660)
_NOTHING_YET = Comparison((), "", ())
_open: dict[tuple[str, int], "CalculixDialog"] = {}


def open_dialog(shaft: Shaft) -> "CalculixDialog":
    """A shaft has one dialog, so it never has two runs."""
    key = shaft.Document.Name, shaft.ID
    if key not in _open or not _open[key].shaft:
        dialog = _open[key] = CalculixDialog(shaft)
        dialog.finished.connect(lambda *_: _open.get(key) is dialog and _open.pop(key))
    _open[key].show()
    _open[key].raise_()
    return _open[key]


class CalculixDialog(Dialog):
    """It is not modal: the shaft may be edited, deleted or closed while a run goes on."""

    def __init__(self, shaft: Shaft) -> None:
        super().__init__(translate("Shaft", "Compare with CalculiX: {shaft}").format(shaft=shaft.Label))
        self._doc, self._shaft_id = shaft.Document, shaft.ID
        self.job: Background | None = None
        self._started, self._done, self._log = 0.0, "", ""
        self._shown: object = ()
        self._lay_out()
        room = FreeCADGui.getMainWindow().size()
        self.resize(min(_SIZE[0], int(0.94 * room.width())), min(_SIZE[1], int(0.9 * room.height())))
        self._timer = QtCore.QTimer(self)
        self._timer.timeout.connect(self._poll)
        self._timer.start(_POLL_MS)
        QtWidgets.QApplication.instance().aboutToQuit.connect(self.reject)
        self._say("")
        self._offer_cases(None)
        self._read_cases()
        self._poll()

    @property
    def shaft(self) -> Shaft | None:
        """None once it is gone."""
        if not any(doc is self._doc for doc in FreeCAD.listDocuments().values()):
            return None
        return next((shaft for shaft in api.shafts(self._doc) if self._shaft_id == shaft.ID), None)

    @property
    def _present_shaft(self) -> Shaft:
        if self.shaft is None:
            raise DesignError("Shaft", "it has been deleted")
        return self.shaft

    def solve(self) -> None:
        study = self._study(solves=True)
        self._start(Background(study, study.compare), translate("Shaft", "Solved in {seconds} s."))

    def export(self) -> None:
        study = self._study(solves=False)
        filters = {
            translate("Shaft", "CalculiX input") + " (*.inp)": "inp",
            translate("Shaft", "Mesh alone, for Gmsh") + " (*.msh)": "msh",
        }
        if path := ask_save_path(
            translate("Shaft", "Export for CalculiX"), self._present_shaft.Label, filters
        ):
            done = translate("Shaft", "Written to {path}").format(path=path)
            self._start(Background(study, partial(study.export, path)), done)

    def cancel(self) -> None:
        if self.job:
            self.job.cancel()

    def show_error(self, title: str, error: DesignError) -> None:
        self._say(on_screen(error))

    def changeEvent(self, event: QtCore.QEvent) -> None:
        """The load cases may have been edited while another window was active."""
        super().changeEvent(event)
        if event.type() == QtCore.QEvent.ActivationChange and self.isActiveWindow():
            self._read_cases()

    def done(self, code: int) -> None:
        """Closing the dialog ends its run."""
        self._timer.stop()
        if self.job:
            self.job.stop()
        super().done(code)
        self.deleteLater()

    def _lay_out(self) -> None:
        levels = {
            "coarse": translate("Shaft", "Coarse"),
            "normal": translate("Shaft", "Normal"),
            "fine": translate("Shaft", "Fine"),
        }
        self.level, self.case = drop_down(levels, "normal"), QtWidgets.QComboBox()
        self._case_label = QtWidgets.QLabel(translate("Shaft", "Load case:"))
        self.case.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        self.case.setMinimumContentsLength(18)
        self.frequency = QtWidgets.QCheckBox(translate("Shaft", "First natural frequency too"))
        self.run_button = self.button(translate("Shaft", "Run"), self.solve)
        self.export_button = self.button(translate("Shaft", "Export only…"), self.export)
        self.cancel_button = self.button(translate("Shaft", "Cancel"), self.cancel)
        self.log_button = self.button(translate("Shaft", "Open the log"), self._open_log)
        self.show_stress = QtWidgets.QCheckBox(translate("Shaft", "Show the stress on the model, in Pa"))
        self.show_stress.clicked.connect(lambda *_: self._show_stress(self.show_stress.isChecked()))
        self.bar, self.status, self.stale = QtWidgets.QProgressBar(), plain_label(), plain_label()
        self.bar.setTextVisible(False)
        self.status.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
        self.stale.setText(translate("Shaft", "Out of date: the shaft or the add-on has changed since."))
        self.stale.setStyleSheet("background: #f5c542; color: black; font-weight: bold; padding: 4px")
        self.view = TableView(comparison_table(_NOTHING_YET), "mm")
        self.view.horizontalHeader().setStretchLastSection(True)
        self.notes = QtWidgets.QPlainTextEdit()
        self.notes.setReadOnly(True)
        self.notes.setPlaceholderText(
            translate("Shaft", "Run meshes the solid and solves it, which takes a minute or two.")
        )
        outcome = split(QtCore.Qt.Vertical, {self.view: 450, self.notes: 150})
        mesh = QtWidgets.QLabel(translate("Shaft", "Mesh:"))
        close = self.button(translate("Shaft", "Close"), self.reject)
        choices = self._case_label, self.case, mesh, self.level, self.frequency
        actions = self.run_button, self.export_button, self.cancel_button
        top = fill(QtWidgets.QHBoxLayout(), *choices, *actions, (self.bar, 1), STRETCH)
        bottom = fill(QtWidgets.QHBoxLayout(), self.show_stress, STRETCH, self.log_button, close)
        fill(QtWidgets.QVBoxLayout(self), top, self.status, self.stale, (outcome, 1), bottom)

    def _study(self, solves: bool) -> Study:
        result = api.result_of(self._present_shaft)
        self._offer_cases(result.design)
        return Study(
            result, self.level.currentData(), self.frequency.isChecked(), solves, self.case.currentData()
        )

    def _offer_cases(self, design: Design | None) -> None:
        """The choice is kept by name, for as long as the shaft has that case."""
        names = ["", *(case.name for case in design.cases)] if design else [""]
        if names != [self.case.itemData(index) for index in range(self.case.count())]:
            chosen = self.case.currentData()
            self.case.clear()
            for name in names:
                self.case.addItem(name or translate("Shaft", "The worst for yield"), name)
            self.case.setCurrentIndex(names.index(chosen) if chosen in names else 0)
        for control in (self._case_label, self.case):
            control.setVisible(len(names) > 1)

    def _read_cases(self) -> None:
        with suppress(DesignError):
            self._offer_cases(read_design(self.shaft) if self.shaft else None)

    def _start(self, job: Background, done: str) -> None:
        self.job, self._done, self._started = job, done, time.monotonic()
        self._poll()

    def _say(self, text: str, log: str = "") -> None:
        self._log = log
        tell(self.status, text)
        self.log_button.setVisible(bool(log))

    def _open_log(self) -> None:
        QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(self._log))

    def _poll(self) -> None:
        shaft, job = self.shaft, self.job
        if shaft is None:
            self.reject()
            return
        seconds = round(time.monotonic() - self._started)
        if job and job.is_running:
            self.bar.setValue(round(100 * job.share))
            self._say(f"{job.text}… {seconds} s")
        elif job and not shaft.Document.Recomputing:
            self.job = None
            self._finish(shaft, job, seconds)
        for control in (self.case, self.level, self.frequency, self.run_button, self.export_button):
            control.setEnabled(self.job is None)
        for control in (self.cancel_button, self.bar):
            control.setVisible(self.job is not None)
        self._show_stored(shaft)

    def _finish(self, shaft: Shaft, job: Background, seconds: int) -> None:
        if isinstance(job.error, CancelledError):
            self._say(translate("Shaft", "Cancelled."))
        elif isinstance(job.error, DesignError):
            self._say(str(job.error), str(job.error.log) if isinstance(job.error, ProgramError) else "")
        elif job.error:
            self._say(translate("Shaft", "The run has failed: {cause}").format(cause=repr(job.error)))
            raise job.error
        else:
            if job.outcome:
                with api.undo_step(shaft.Document, translate("Shaft", "Compare with CalculiX")):
                    store_outcome(shaft, job.outcome)
            self._say(self._done.replace("{seconds}", str(seconds)))

    def _show_stored(self, shaft: Shaft) -> None:
        obj, picture = comparison_object(shaft), self._picture()
        is_current = obj is not None and obj.Status == CURRENT
        self.show_stress.setEnabled(picture is not None and is_current)
        self.show_stress.setChecked(picture is not None and picture.Visibility)
        state = obj and (obj.ID, obj.Status)
        if state != self._shown:
            self._shown = state
            comparison = comparison_of(shaft) or _NOTHING_YET
            self.view.set_table(comparison_table(comparison), comparison.units)
            self.notes.setPlainText("\n\n".join((comparison.summary, *comparison.notes)))
            self.stale.setVisible(not comparison.is_current)

    def _picture(self) -> DocumentObject | None:
        obj = comparison_object(self.shaft) if self.shaft else None
        return next((e for e in obj.Field if e.isDerivedFrom("Fem::FemPostPipeline")), None) if obj else None

    def _show_stress(self, is_shown: bool) -> None:
        if picture := self._picture():
            picture.Visibility, self._present_shaft.Visibility = is_shown, not is_shown
