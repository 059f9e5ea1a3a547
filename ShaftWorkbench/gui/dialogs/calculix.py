"""The dialog that runs CalculiX in the background, and shows its comparison with the engine."""

import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import FreeCAD
import FreeCADGui

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.document import api
from ShaftWorkbench.document.comparisons import CURRENT, comparison_object, comparison_of
from ShaftWorkbench.document.objects.protocols import Shaft
from ShaftWorkbench.document.objects.reading import read_design
from ShaftWorkbench.fem.background import Background
from ShaftWorkbench.fem.field import store_outcome
from ShaftWorkbench.fem.programs import CancelledError, ProgramError
from ShaftWorkbench.fem.study import Study
from ShaftWorkbench.gui.command import ask_save_path
from ShaftWorkbench.gui.dialogs.table_view import TableView
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets, translate
from ShaftWorkbench.gui.widgets import on_screen, plain_label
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


class CalculixDialog(QtWidgets.QDialog):
    """It is not modal: the shaft may be edited, deleted or closed while a run goes on."""

    def __init__(self, shaft: Shaft) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self._doc, self._shaft_id = shaft.Document, shaft.ID
        self.job: Background | None = None
        self._started, self._done, self._log = 0.0, "", ""
        self._shown: object = ()
        self.setWindowTitle(translate("Shaft", "Compare with CalculiX: {shaft}").format(shaft=shaft.Label))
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

    def run(self) -> None:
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
        self.level = QtWidgets.QComboBox()
        self.level.addItem(translate("Shaft", "Coarse"), "coarse")
        self.level.addItem(translate("Shaft", "Normal"), "normal")
        self.level.addItem(translate("Shaft", "Fine"), "fine")
        self.level.setCurrentIndex(1)
        self.case, self._case_label = (
            QtWidgets.QComboBox(),
            QtWidgets.QLabel(translate("Shaft", "Load case:")),
        )
        self.case.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        self.case.setMinimumContentsLength(18)
        self.frequency = QtWidgets.QCheckBox(translate("Shaft", "First natural frequency too"))
        self.run_button = self._button(translate("Shaft", "Run"), self.run)
        self.export_button = self._button(translate("Shaft", "Export only…"), self.export)
        self.cancel_button = self._button(translate("Shaft", "Cancel"), self.cancel)
        self.log_button = self._button(translate("Shaft", "Open the log"), self._open_log)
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
        split = QtWidgets.QSplitter(QtCore.Qt.Vertical)
        split.addWidget(self.view)
        split.addWidget(self.notes)
        split.setSizes([450, 150])
        mesh = QtWidgets.QLabel(translate("Shaft", "Mesh:"))
        close = self._button(translate("Shaft", "Close"), self.reject)
        layout = QtWidgets.QVBoxLayout(self)
        choices = self._case_label, self.case, mesh, self.level, self.frequency
        top = _row(*choices, self.run_button, self.export_button, self.cancel_button)
        top.addWidget(self.bar, 1)
        top.addStretch()
        layout.addLayout(top)
        layout.addWidget(self.status)
        layout.addWidget(self.stale)
        layout.addWidget(split, 1)
        bottom = _row(self.show_stress, self.log_button, close)
        bottom.insertStretch(1)
        layout.addLayout(bottom)

    def _button(self, text: str, action: Callable[[], object]) -> QtWidgets.QPushButton:
        def act(*_: object) -> None:
            try:
                action()
            except DesignError as error:
                self._say(on_screen(error))

        button = QtWidgets.QPushButton(text)
        button.setAutoDefault(False)
        button.clicked.connect(act)
        return button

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
        self.status.setText(text)
        self.status.setVisible(bool(text))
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

    def _picture(self) -> Any:
        obj = comparison_object(self.shaft) if self.shaft else None
        return next((e for e in obj.Field if e.isDerivedFrom("Fem::FemPostPipeline")), None) if obj else None

    def _show_stress(self, is_shown: bool) -> None:
        self._picture().Visibility, self._present_shaft.Visibility = is_shown, not is_shown


def _row(*widgets: QtWidgets.QWidget) -> Any:
    row = QtWidgets.QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    return row
