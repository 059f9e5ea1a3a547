"""FreeCAD's start needs none of numpy, scipy and matplotlib, and says so if Python is too old."""

from pathlib import Path

import pytest

from harness.freecad_session import make_profile
from harness.installing import hide, old_python_profile, probe
from harness.sample_shaft import FORMAT_1
from ShaftWorkbench.requirements import REQUIRED_PACKAGES

START = """
import FreeCADGui
FreeCADGui.activateWorkbench("ShaftWorkbench")
found["workbench"] = FreeCADGui.activeWorkbench().name()
found["heavy"] = sorted({"numpy", "scipy", "matplotlib"} & set(sys.modules))
"""

ACTIVATE = """
import FreeCADGui
from PySide import QtCore, QtGui

def read_message():
    if box := QtGui.QApplication.activeModalWidget():
        found["messages"].append(box.text() if isinstance(box, QtGui.QMessageBox) else box.windowTitle())
        box.reject()

found["messages"], timer = [], QtCore.QTimer()
timer.timeout.connect(read_message)
timer.start(20)
FreeCADGui.activateWorkbench("ShaftWorkbench")
"""

USE = """
FreeCADGui.runCommand("Shaft_New")
FreeCADGui.runCommand("Shaft_Edit")
if "matplotlib" not in found["messages"][0]:  # Sizing does without it.
    FreeCADGui.runCommand("Shaft_Size")
FreeCADGui.updateGui()
found["verdict"] = FreeCAD.ActiveDocument.Analysis.Verdict
found["error"] = FreeCAD.ActiveDocument.Analysis.Error
"""

OPEN = f"""
report = FreeCADGui.getMainWindow().findChild(QtGui.QTextEdit, "Report view")
FreeCADGui.updateGui()
report.clear()
doc = FreeCAD.openDocument({str(FORMAT_1 / "everything_0_20.FCStd")!a})
for _ in range(5):
    FreeCADGui.updateGui()
found["report"] = report.toPlainText()
found["shown"] = doc.Shaft.Shape.isValid() and doc.Shaft.ViewObject.isVisible()
"""


def test_starting_freecad_and_the_workbench_loads_no_heavy_package():
    assert probe(make_profile(), START, gui=True) == {"workbench": "ShaftWorkbench", "heavy": []}


@pytest.mark.parametrize("package", REQUIRED_PACKAGES)
def test_the_workbench_and_its_commands_say_how_to_get_a_missing_package(package):
    profile = make_profile()
    hide(package, Path(profile["FREECAD_USER_HOME"], "Mod", "Hider"))
    found = probe(profile, ACTIVATE + USE, gui=True)
    assert len(found["messages"]) == (3 if package == "matplotlib" else 4)
    message = found["messages"][0]
    assert all(each.endswith(message) for each in found["messages"])
    assert message.startswith(f"FreeCAD's Python lacks {package}. ")
    assert f"pip install {package}'" in message or f"apt-get install python3-{package}'" in message
    if package != "matplotlib":
        assert found["verdict"] == "error"
        assert package in found["error"]
        assert "pip" in found["error"]


def test_a_saved_document_opens_without_scipy():
    profile = make_profile()
    hide("scipy", Path(profile["FREECAD_USER_HOME"], "Mod", "Hider"))
    found = probe(profile, ACTIVATE + OPEN, gui=True)
    assert found["shown"]
    assert "Traceback" not in found["report"], found["report"]


def test_an_old_python_gives_one_message_for_the_workbench_and_one_for_a_document():
    found = probe(old_python_profile(), ACTIVATE + OPEN, gui=True)
    (message,) = found["messages"]
    assert message.endswith("needs 3.10 or newer. Install a current FreeCAD from freecad.org.")
    assert found["report"].count(message) == 1
    assert "Traceback" not in found["report"], found["report"]
    assert found["shown"]
