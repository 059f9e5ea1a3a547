"""The workbench uses Qt through FreeCAD's wrapper, and nothing of it that is deprecated."""

import importlib
import pkgutil
import re
import subprocess

import pytest

from harness.freecad_session import CHECKOUT
from ShaftWorkbench import gui
from ShaftWorkbench.drawing.plan.lettering import FONT
from ShaftWorkbench.gui.drawing_pdf import write_pdf
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets


def test_every_module_imports():
    names = [module.name for module in pkgutil.walk_packages(gui.__path__, "ShaftWorkbench.gui.")]
    assert "ShaftWorkbench.gui.editor.window" in names
    for name in names:
        importlib.import_module(name)


def test_no_module_goes_round_freecads_wrapper():
    direct = re.compile(r"^\s*(from|import) (PySide[26]|PyQt)", re.MULTILINE)
    sources = (CHECKOUT / "ShaftWorkbench").rglob("*.py")
    assert [path.name for path in sources if direct.search(path.read_text(encoding="utf-8"))] == []


@pytest.mark.skipif(QtCore.qVersion() < "6", reason="PySide2 does not warn")
@pytest.mark.parametrize("call", ["event.localPos()", "dialog.exec_()"])
def test_a_deprecated_call_in_the_workbench_fails_its_test(call):
    point, button = QtCore.QPointF(), QtCore.Qt.NoButton
    event = QtGui.QMouseEvent(QtCore.QEvent.MouseMove, point, point, button, button, QtCore.Qt.NoModifier)
    dialog = QtWidgets.QDialog()
    QtCore.QTimer.singleShot(0, dialog.reject)
    with pytest.raises(DeprecationWarning):
        exec(call, {"__name__": "ShaftWorkbench.gui.widgets", "event": event, "dialog": dialog})


def test_a_sheet_is_printed_at_its_size_with_its_text(tmp_path):
    sheet = f"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 297 210">
    <g transform="translate(10,10)"><rect width="100" height="50" fill="none" stroke="black"/>
    <text x="50" y="25" font-size="5" font-family="{FONT}" text-anchor="middle">Ø25 k6</text></g></svg>"""
    write_pdf(sheet, 297, 210, "Shaft", tmp_path / "sheet.pdf")
    assert "(A4)" in subprocess.check_output(["pdfinfo", tmp_path / "sheet.pdf"], text=True)
    assert "Ø25 k6" in subprocess.check_output(["pdftotext", tmp_path / "sheet.pdf", "-"], encoding="utf-8")
