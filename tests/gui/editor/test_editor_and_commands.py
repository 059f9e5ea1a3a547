"""The workbench's commands while the editor is open, and the editor on a small screen."""

import time
from pathlib import Path

import FreeCAD
import FreeCADGui
import pytest
from pivy import coin

from harness.editor_user import Qt, User, click, press, really, write
from harness.gui_session import QtCore, QtWidgets
from ShaftWorkbench.gui.editor.opening import current_editor

DOCUMENT_PREFERENCES = "User parameter:BaseApp/Preferences/Document"


@pytest.fixture
def user(doc):
    FreeCADGui.activateWorkbench("ShaftWorkbench")
    return User("Shaft_New")


def first_dialog_of(command, read, accept=False):
    """Runs a command, and returns what `read` finds in the dialog that it opens."""
    found = []

    def look():
        if dialog := QtWidgets.QApplication.activeModalWidget():
            found.append(read(dialog))
            dialog.accept() if accept else dialog.reject()

    timer = QtCore.QTimer()
    timer.timeout.connect(look)
    timer.start(20)
    FreeCADGui.runCommand(command)
    timer.stop()
    return found[0]


@pytest.mark.parametrize(
    "command", ["Report", "ResultsToCsv", "Export", "Duplicate", "Size", "PartsList", "ExportDrawing"]
)
def test_no_command_uses_the_old_value_behind_refused_text(user, doc, command):
    user.pick(doc.Force)
    user.fill(fy="-90 kN?")
    message = first_dialog_of(f"Shaft_{command}", lambda box: getattr(box, "text", str)())
    assert "Force 1" in message
    assert user.row("fy").widget.text() == "-90 kN?"


def test_a_command_takes_what_is_still_being_typed(user, doc):
    user.pick(doc.Force)
    field = user.row("fy").widget
    field.setFocus()
    press(field, Qt.Key_A, Qt.ControlModifier)
    write(field, "-90 kN")
    assert doc.Analysis.Verdict == "pass"
    FreeCADGui.runCommand("Shaft_Duplicate")
    assert (doc.Analysis.Verdict, doc.Analysis001.Verdict) == ("fail", "fail")


def test_an_example_does_not_open_behind_another_shafts_verdict(user, doc):
    user.type_cell(1, 0, "130")
    first_dialog_of("Shaft_Example", str, accept=True)
    assert FreeCAD.ActiveDocument != doc
    assert current_editor() is None
    assert doc.Shaft.Segments[1].Length.Value == 130


def test_a_spreadsheet_does_not_open_behind_the_editor(user, doc):
    FreeCADGui.runCommand("Shaft_ResultsToSpreadsheet")
    assert current_editor() is None
    assert len(doc.findObjects("Spreadsheet::Sheet")) == 1


def test_files_are_offered_beside_the_document(user, doc, tmp_path):
    click(user.window.ok)
    doc.saveAs(str(tmp_path / "Pump.FCStd"))
    offered = first_dialog_of("Shaft_ResultsToCsv", lambda dialog: dialog.selectedFiles()[0])
    assert Path(offered) == tmp_path / "Shaft.csv"


@pytest.mark.parametrize("camera", ["Orthographic", "Perspective"])
def test_the_narrow_editor_leaves_the_whole_shaft_in_sight(user, pump, camera):
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setCameraType(camera)
    pump(0.1)
    left = FreeCADGui.getMainWindow().centralWidget().mapToGlobal(QtCore.QPoint()).x()

    def ends():
        volume = view.getCameraNode().getViewVolume(view.getSize()[0] / view.getSize()[1])
        shares = [volume.projectToScreen(coin.SbVec3f(x, 0, 0))[0] for x in (0, 200)]
        return [left + share * view.getSize()[0] for share in shares]

    before = ends()
    click(user.window.narrow)
    assert left < ends()[0] < ends()[1] < user.window.x() < before[1]
    click(user.window.ok)
    pump(0.1)
    assert ends() == pytest.approx(before, abs=1)


def test_neighbours_under_the_heading_both_keep_their_names(user, doc):
    user.click_shaft(10)
    user.use("pulley")
    user.view.repaint()
    areas = [name for name, _ in user.view._areas]
    assert areas.count("Bearing") == areas.count("Bearing001")


def test_help_does_not_outlast_its_tab(user, doc):
    user.pick(doc.Force)
    user.window.say("About a field of the force")
    user.open_tab("Load cases")
    assert "force" not in user.window.hint.text()


def test_shigleys_criterion_is_greyed_under_din_743(user):
    user.open_tab("Settings")
    assert user.row("criterion").widget.isEnabled()
    user.fill(method="din-743")
    assert not user.row("criterion").widget.isEnabled()


def test_keys_pressed_during_a_recompute_are_not_lost(user, doc, pump):
    class SlowRecompute:
        def slotRecomputedObject(self, _):
            FreeCAD.removeDocumentObserver(self)
            really("type", "12")
            time.sleep(0.3)  # The progress bar looks at the events every 0.1 s.

    really("windowfocus", "--sync", int(user.window.winId()))
    pump(0.2)
    user.row("diameter").widget.setFocus(Qt.TabFocusReason)
    FreeCAD.addDocumentObserver(SlowRecompute())
    user.model.set_value("Segment001", "length", 130.0)
    pump(0.2)
    really("type", "5")
    pump(0.2)
    assert user.row("diameter").widget.text() == "125"
    assert "CanAbortRecompute" not in (FreeCAD.ParamGet(DOCUMENT_PREFERENCES).GetBools() or ())


def test_enter_takes_a_material_while_its_matches_are_listed(user, doc, pump):
    user.open_tab("Material")
    box = user.row("material").widget
    box.setFocus()
    press(box, Qt.Key_A, Qt.ControlModifier)
    write(box, "1050 CD")
    assert box.completer().popup().isVisible()
    press(box.completer().popup(), Qt.Key_Return)
    pump(0.05)
    assert doc.Shaft.Material == "AISI 1050 CD"


def test_a_converted_value_is_short_and_a_typed_one_whole(user, doc):
    user.pick(doc.Bearing)
    user.model.set_system("inch")
    assert user.row("x").widget.text() == "0.787402 in"
    user.fill(width="0.5")
    assert doc.Bearing.Offset.Value == 20
    user.fill(x="1.0078125")
    assert user.row("x").widget.text() == "1.0078125 in"


def test_undo_leaves_the_item_selected(user, doc):
    user.use("gear")
    user.fill(x="90")
    user.use("undo")
    assert FreeCADGui.Selection.getSelection() == [doc.Gear]


def test_the_add_menu_follows_real_keys(user, doc, pump):
    really("windowfocus", "--sync", int(user.window.winId()))  # There is no window manager to do it.
    pump(0.2)
    QtCore.QTimer.singleShot(500, lambda: really("key", "Down", "Return"))
    really("key", "alt+a")
    pump(1.5)
    assert len(doc.Shaft.Segments) == 4
