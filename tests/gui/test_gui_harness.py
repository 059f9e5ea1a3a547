import FreeCAD
import FreeCADGui
import PySide
import pytest
from matplotlib.image import imread

from harness.freecad_session import is_the_asked_version
from harness.gui_session import QtCore, QtWidgets, take_report


def test_this_is_the_version_that_was_asked_for():
    assert is_the_asked_version()


def test_the_addon_loads_without_a_message(startup_messages):
    assert [line for line in startup_messages if "Shaft" in line or "Traceback" in line] == []


def test_a_screenshot_shows_the_3d_view(doc, screenshot):
    doc.addObject("Part::Sphere", "Ball").ViewObject.ShapeColor = (1.0, 0.0, 0.0)
    doc.recompute()
    FreeCADGui.ActiveDocument.ActiveView.fitAll()
    pixels = imread(screenshot("harness"))
    assert pixels.shape[:2] == (768, 1366)
    assert (pixels[..., 0] - pixels[..., 2] > 0.3).mean() > 0.01


def test_only_warnings_and_errors_reach_the_report_view():
    FreeCAD.Console.PrintMessage("chatter\n")
    FreeCAD.Console.PrintWarning("careful\n")
    FreeCAD.Console.PrintError("broken\n")
    assert [line.split()[-1] for line in take_report()] == ["careful", "broken"]


def test_an_exception_in_a_slot_does_not_pass_unseen(pump):
    QtCore.QTimer.singleShot(0, lambda: 1 / 0)
    if PySide.__version_info__[:2] == (6, 8):  # It hands the exception on to whoever runs the events.
        with pytest.raises(ZeroDivisionError):
            pump(0.05)
    else:
        pump(0.05)
        assert "ZeroDivisionError" in take_report()[-1]


def test_an_unanswered_dialog_is_closed_and_reported(dialog_watchdog):
    dialog_watchdog.patience = 0.1
    QtWidgets.QMessageBox.information(FreeCADGui.getMainWindow(), "Question", "Anybody there?")
    assert "Anybody there?" in take_report()[-1]
