"""The part of the GUI harness that runs inside FreeCAD."""

import json
import os
import sys
import time
import traceback
from pathlib import Path

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

try:
    from PySide import QtWidgets
except ImportError:  # FreeCAD 0.20 keeps the widgets in QtGui.
    QtWidgets = QtGui

WINDOW_SIZE = (1366, 768)
IS_WEEKLY = int(FreeCAD.Version()[0]) > 1
# Amid an undo it measures a dimension on a view that is not projected yet. Our refresh then mends the page.
WEEKLY_UNDO_MESSAGES = [r"while restoring .*References2D", "NCollection_Array1"] if IS_WEEKLY else []


def start():
    QtCore.QTimer.singleShot(0, run_pytest)


def run_pytest():
    home = Path(os.environ["FREECAD_USER_HOME"])
    code = 3
    try:
        (home / "started").touch()
        job = json.loads((home / "job.json").read_text())
        prepare_window()
        # Until here FreeCAD's start-up noise went to a log.
        for descriptor in (1, 2):
            os.dup2(job["report"], descriptor)
        sys.stdout, sys.stderr = (
            open(descriptor, "w", buffering=1, encoding="utf-8", closefd=False)  # noqa: SIM115
            for descriptor in (1, 2)
        )
        os.chdir(job["folder"])
        import pytest

        code = int(pytest.main(job["arguments"]))
    except BaseException:
        os.write(1, traceback.format_exc().encode())
    finally:
        sys.stdout.flush()
        (home / "code").write_text(str(code))
        os._exit(code)  # A normal exit would ask about unsaved documents.


def prepare_window():
    """Size the window, and let only warnings and errors into the report view."""
    for kind, shown in (("Log", False), ("Msg", False), ("Wrn", True), ("Err", True)):
        FreeCAD.Console.SetStatus("ReportOutput", kind, shown)
    output = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/OutputWindow")
    for name in ("checkShowReportViewOnError", "checkShowReportViewOnWarning"):
        output.SetBool(name, False)
    view = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/View")
    for name in ("UseAutoRotation", "UseNavigationAnimations"):
        view.SetBool(name, False)
    window = FreeCADGui.getMainWindow()
    window.showNormal()
    window.setGeometry(0, 0, *WINDOW_SIZE)
    window.activateWindow()
    window.statusBar().clearMessage()
    # A new 0.20 profile shows the Python console and no tree.
    window.findChild(QtWidgets.QDockWidget, "Python console").hide()
    if combo_view := window.findChild(QtWidgets.QDockWidget, "Combo View"):
        combo_view.show()
    pump(0.2)


def pump(seconds=0.0):
    """Process pending events, and keep at it for this long, so that timers fire."""
    end = time.monotonic() + seconds
    while True:
        for _ in range(3):  # An event may post the next.
            QtWidgets.QApplication.processEvents()
            QtCore.QCoreApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)
        if time.monotonic() >= end:
            return
        time.sleep(0.01)


def take_report():
    """Empty the report view, and return the lines that it held."""
    pump()
    view = FreeCADGui.getMainWindow().findChild(QtWidgets.QTextEdit, "Report view")
    lines = [line for line in view.toPlainText().splitlines() if line.strip()]
    view.clear()
    return lines


def grab_window():
    """The main window as the screen shows it. QWidget.grab would miss the 3D view and dialogs."""
    pump(0.3)
    area = FreeCADGui.getMainWindow().geometry()
    screen = QtWidgets.QApplication.primaryScreen()
    return screen.grabWindow(0, area.x(), area.y(), area.width(), area.height())


class DialogWatchdog:
    """Closes a modal dialog or menu that nobody answers, and says so in the report view."""

    def __init__(self, patience):
        self.patience = patience
        self.since = None
        self.timer = QtCore.QTimer()
        self.timer.timeout.connect(self.look)
        self.timer.start(100)

    def look(self):
        dialog = QtWidgets.QApplication.activeModalWidget() or QtWidgets.QApplication.activePopupWidget()
        if dialog is None:
            self.since = None
        elif self.since is None:
            self.since = time.monotonic()
        elif time.monotonic() - self.since > self.patience:
            text = " ".join(label.text() for label in dialog.findChildren(QtWidgets.QLabel))
            FreeCAD.Console.PrintError(f"Unanswered dialog '{dialog.windowTitle()}': {text}\n")
            self.since = None
            getattr(dialog, "reject", dialog.close)()
