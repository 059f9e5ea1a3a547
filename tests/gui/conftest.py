import faulthandler
import os
import re
import sys
import traceback
from pathlib import Path

import pytest

if not hasattr(sys.modules.get("FreeCADGui"), "getMainWindow"):
    raise pytest.UsageError("tests/gui runs inside FreeCAD: use scripts/test --on 1.1 tests/gui")

import FreeCAD
import FreeCADGui

from harness import gui_session
from harness.freecad_session import new_document

TEST_TIMEOUT = 300  # s
DIALOG_PATIENCE = 10  # s
STARTUP_MESSAGES = gui_session.take_report()


@pytest.fixture
def doc(clean_report_view):
    with new_document() as document:
        gui_session.pump()
        yield document
        if FreeCADGui.ActiveDocument:
            FreeCADGui.ActiveDocument.resetEdit()
        FreeCADGui.Control.closeDialog()
        FreeCADGui.Selection.clearSelection()
        gui_session.pump()


@pytest.fixture
def pump():
    """pump() processes pending events; pump(seconds) also lets timers fire."""
    return gui_session.pump


@pytest.fixture
def screenshot(tmp_path_factory):
    """screenshot(name) saves the main window, in $SHAFTWB_SCREENSHOTS if set, and returns the path."""

    def save(name):
        folder = Path(os.environ.get("SHAFTWB_SCREENSHOTS") or tmp_path_factory.mktemp("screenshot"))
        folder.mkdir(parents=True, exist_ok=True)
        path = folder / f"{name}-{'.'.join(FreeCAD.Version()[:2])}.png"
        assert gui_session.grab_window().save(str(path))
        return path

    return save


@pytest.fixture
def startup_messages():
    """What the report view held before the first test."""
    return STARTUP_MESSAGES


@pytest.fixture
def expected_messages():
    """A list to which a test appends regular expressions for the report-view lines that it may cause."""
    return []


@pytest.fixture
def dialog_watchdog():
    watchdog = gui_session.DialogWatchdog(DIALOG_PATIENCE)
    yield watchdog
    watchdog.timer.stop()


@pytest.fixture(autouse=True)
def clean_report_view(expected_messages, dialog_watchdog, monkeypatch):
    """Fails a test that leaves an unexpected warning or error in the report view."""

    def report_exception(*exception):
        FreeCAD.Console.PrintError("".join(traceback.format_exception(*exception)))

    # Qt prints an exception in a slot to sys.stderr, which pytest has taken from the report view.
    monkeypatch.setattr(sys, "excepthook", report_exception)
    yield
    lines = gui_session.take_report()
    unexpected = [
        line for line in lines if not any(re.search(pattern, line) for pattern in expected_messages)
    ]
    if unexpected:
        pytest.fail("The report view shows:\n" + "\n".join(unexpected), pytrace=False)


@pytest.fixture(autouse=True)
def empty_clipboard():
    """A FreeCAD that a later test starts would wait for the clipboard's owner, which is waiting for it."""
    yield
    gui_session.QtWidgets.QApplication.clipboard().clear()


@pytest.fixture(autouse=True)
def stop_when_hung():
    """Ends FreeCAD with a traceback when a test hangs, even in C++."""
    with open(Path(os.environ["FREECAD_USER_HOME"]) / "log", "a") as log:
        faulthandler.dump_traceback_later(TEST_TIMEOUT, exit=True, file=log)
        yield
        faulthandler.cancel_dump_traceback_later()
