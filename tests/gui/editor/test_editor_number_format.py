"""Beside a decimal comma, 1.450 may mean 1450: wherever a number is typed or pasted, it is refused."""

import FreeCAD
import FreeCADGui
import pytest

from harness.designs import example
from harness.editor_user import (
    COUNTERSHAFT_TABLE,
    User,
    activate,
    click,
    keyboard,
    number_format,
    really,
    retype,
    wait_until,
)
from harness.gui_session import QtCore, QtWidgets, pump
from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.io.reading import load_design
from ShaftWorkbench.design.units import RPM
from ShaftWorkbench.document import api
from ShaftWorkbench.document.starters import starting_design
from ShaftWorkbench.examples import example_files
from ShaftWorkbench.gui.commands import shaft as commands
from ShaftWorkbench.gui.dialogs.prices import PricesDialog
from ShaftWorkbench.gui.dialogs.pugsley import PugsleyDialog
from ShaftWorkbench.gui.editor.forms.pasting import read_pasted
from ShaftWorkbench.gui.editor.forms.segment_table import COLUMNS
from ShaftWorkbench.gui.number_format import user_mark


@pytest.fixture(autouse=True)
def german():
    FreeCADGui.activateWorkbench("ShaftWorkbench")
    with number_format("de_DE"):
        yield


@pytest.fixture
def user(doc):
    return User("Shaft_New")


@pytest.fixture
def shaft(doc, expected_messages):
    expected_messages.append(r"ambiguous|pyException|<Exception>|Recompute failed")
    return commands.place_design(starting_design("mm"), "Add")


def rpm(shaft):
    return pytest.approx(api.design_of(shaft).speed / RPM)


def test_freecads_own_preference_sets_the_mark():
    general = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/General")
    try:
        general.SetInt("UseLocaleFormatting", 2)  # C/POSIX; FreeCAD 0.20 does not follow it at once.
        assert f"1{user_mark()}5" in FreeCAD.Units.Quantity(1.5, FreeCAD.Units.Length).UserString
    finally:
        general.RemInt("UseLocaleFormatting")


@pytest.mark.parametrize("text", ["1.450", "1.455 rpm", "+12.000/min", " 1.450 U/min", "１.４５０"])
def test_a_point_that_may_group_thousands_is_refused(user, text):
    user.open_tab("Material")
    user.fill(speed=text)
    assert "NO RESULT" in user.verdict()
    assert "ambiguous" in user.verdict()


def test_what_can_mean_only_one_number_is_taken(user, doc):
    user.open_tab("Material")
    readings = {"1,450": 1.45, "1450": 1450, "1.45": 1.45, "1.450,5": 1450.5, "0.450": 0.45, "1.450e3": 1450}
    for text, speed in readings.items():
        user.fill(speed=text)
        assert not user.model.drafts
        assert rpm(doc.Shaft) == speed
    user.fill(speed="1.450")
    assert "write 1450 or 1,45" in user.verdict()


def test_cells_and_whole_numbers_are_refused_too(user):
    user.type_cell(1, 0, "1.200")
    assert "ambiguous" in user.verdict()
    user.use("undo")
    user.use("sprocket")
    user.fill(teeth="1.000")
    assert "ambiguous" in user.verdict()


def test_what_a_field_shows_can_be_edited(user, doc):
    user.model.set_system("inch")
    user.type_cell(1, 1, "1 5/8")
    assert user.table.item(1, 1).text() == "1,625"
    user.click_cell(1, 1)
    text = user.row("diameter").widget.text()
    user.fill(diameter=text.replace("625", "635"))
    assert doc.Segment001.Diameter.Value == pytest.approx(1.635 * 25.4)


@pytest.mark.parametrize(
    ("text", "length"), [("1,250\t30", 1.25), ("1.250\t30.5", 1.25), ("1.250\t30", None), ("1.250", None)]
)
def test_pasted_segments_follow_their_own_mark_or_else_the_users(text, length):
    if length:
        assert read_pasted(text, COLUMNS, "mm").rows[0]["length"] == length
    else:
        with pytest.raises(DesignError, match="ambiguous"):
            read_pasted(text, COLUMNS, "mm")


def test_the_tutorials_table_and_a_copy_of_it_are_pasted(user, doc):
    user.model.set_system("inch")
    user.paste(COUNTERSHAFT_TABLE)
    click(user.segments.buttons["copy"])
    assert "\t1,625\t" in QtWidgets.QApplication.clipboard().text()
    click(user.segments.buttons["paste"])
    assert user.window.hint.text() == "Rows pasted: 7."
    assert doc.Shaft.Segments[2].Diameter.Value == pytest.approx(41.275)


def test_pasted_cases(user, doc):
    user.open_tab("Load cases")
    for speed in ("1.450", "1,450"):
        QtWidgets.QApplication.clipboard().setText(f"name\tshare\tfactor\tspeed (rpm)\nRun\t1\t1\t{speed}")
        click(user.window.page.buttons["paste"])
        assert ("ambiguous" in user.window.hint.text()) == (speed == "1.450")
    assert api.design_of(doc.Shaft).cases[0].speed == pytest.approx(1.45 * RPM)


def test_prices(shaft):
    def enter(field, text):
        dialog = PricesDialog(shaft, None)
        edit = next(entry.edit for entry in dialog.entries if entry.spec.name == field)
        edit.setText(text.format(edit.text()))
        dialog.accept()
        return dialog.problem.text()

    assert "ambiguous" in enter("stock_price", "1.450")
    assert not enter("stock_price", "1,625")
    assert not enter("stock_price", "1{}")
    assert api.design_of(shaft).settings.stock_price == 11.625
    assert "ambiguous" in enter("material_prices", "steel = 1.450/t")
    assert not enter("material_prices", "steel = 1,625/kg")
    assert not enter("material_prices", "{}; aluminium = 4/kg")
    assert api.design_of(shaft).settings.material_prices == "steel = 1.625/kg; aluminium = 4/kg"


def test_pugsleys_allowances():
    dialog = PugsleyDialog(1.5)
    retype(dialog.allowances[0], "1.2")
    assert dialog.allowances[0].value() == 1.2
    retype(dialog.allowances[0], "1.250")
    assert "ambiguous" in dialog.outcome.text()
    dialog.deleteLater()


def type_in_data_tab(shaft, text):
    window = FreeCADGui.getMainWindow()
    activate(window)
    FreeCADGui.Selection.clearSelection()
    pump(0.3)
    FreeCADGui.Selection.addSelection(shaft)
    tabs = next(tabs for tabs in window.findChildren(QtWidgets.QTabWidget, "propertyTab") if tabs.isVisible())
    tabs.setCurrentIndex(1)
    view = tabs.currentWidget()

    def cells(parent):
        for row in range(view.model().rowCount(parent)):
            name = view.model().index(row, 0, parent)
            if name.data() == "Speed":
                yield view.model().index(row, 1, parent)
            yield from cells(name)

    pump(0.3)
    wait_until(lambda: list(cells(QtCore.QModelIndex())))
    (cell,) = cells(QtCore.QModelIndex())
    view.scrollTo(cell)
    view.setFocus()
    view.setCurrentIndex(cell)
    if view.hasFocus():
        view.edit(cell)
    pump(0.1)
    really("key", "ctrl+a")
    really("type", text)
    wait_until(lambda: getattr(keyboard(), "text", str)() == text)
    really("key", "Return")
    pump(0.3)
    shaft.Document.recompute()


@pytest.mark.parametrize("text", ["1.450", "1.455 rpm"])
def test_the_data_tab_refuses_it_wherever_the_file_is_opened(doc, shaft, text, tmp_path):
    type_in_data_tab(shaft, text)
    assert "ambiguous" in doc.Analysis.Error
    doc.saveCopy(str(tmp_path / "refused.FCStd"))
    with number_format("en_US"), pytest.raises(DesignError, match="ambiguous"):
        api.design_of(FreeCAD.openDocument(str(tmp_path / "refused.FCStd")).Shaft)


def test_what_the_data_tab_shows_can_be_edited(shaft):
    type_in_data_tab(shaft, "1,625")
    assert (shaft.Shaft_Speed, rpm(shaft)) == ("1.625 rpm", 1.625)
    type_in_data_tab(shaft, "1.635 rpm")
    assert rpm(shaft) == 1.635


def test_scripts_and_files_keep_the_decimal_point(doc, shaft, tmp_path):
    shaft.Shaft_Speed = "1.125 rpm"
    doc.recompute()
    assert rpm(shaft) == 1.125
    with number_format("en_US"):
        doc.saveCopy(str(tmp_path / "english.FCStd"))
        countershaft = example("countershaft")
    assert rpm(FreeCAD.openDocument(str(tmp_path / "english.FCStd")).Shaft) == 1.125
    assert load_design(example_files()["countershaft"]) == countershaft
    shaft.Shaft_Speed = "1.450"
    with pytest.raises(DesignError, match="ambiguous"):
        api.design_of(shaft)
