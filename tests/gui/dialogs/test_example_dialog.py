import FreeCAD
import FreeCADGui
import pytest

from harness.gui_session import QtCore, QtWidgets


def notes():
    boxes = FreeCADGui.getMainWindow().findChildren(QtWidgets.QMessageBox, "ShaftExampleNote")
    return [box.text() for box in boxes if box.isVisible()]


@pytest.mark.parametrize(
    ("name", "verdict", "words"),
    [
        ("Countershaft", "fail", "meant to fail: it keeps the dimensions of Shigley's"),
        ("Forklift shaft", "fail", "Aluminium has no endurance limit"),
        ("Tensioner shaft", "pass", "passes every check"),
    ],
)
def test_an_example_says_in_the_list_and_on_opening_why_it_fails(doc, pump, screenshot, name, verdict, words):
    said = []

    def choose():
        dialog = QtWidgets.QApplication.activeModalWidget()
        dialog.setTextValue(name)
        label = dialog.findChild(QtWidgets.QLabel)
        said.append(label.text())
        screenshot(f"examples-{verdict}")
        assert label.heightForWidth(label.width()) <= label.height()
        dialog.accept()

    FreeCADGui.activateWorkbench("ShaftWorkbench")
    example = FreeCAD.newDocument()
    QtCore.QTimer.singleShot(0, choose)
    FreeCADGui.runCommand("Shaft_Example")
    screenshot(f"example-{verdict}")
    assert words in said[0]
    assert (example.Shaft.Label, example.Analysis.Verdict) == (name, verdict)
    assert notes() == (said if verdict == "fail" else [])
    FreeCAD.closeDocument(example.Name)
    pump()
    assert notes() == []
