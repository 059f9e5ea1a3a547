import math
from dataclasses import replace

import FreeCAD
from pytest import approx

from harness.designs import example
from ShaftWorkbench.design.fields import specs
from ShaftWorkbench.design.settings import COST_GROUP, Settings
from ShaftWorkbench.design.units import LENGTH, NUMBER
from ShaftWorkbench.document import api
from ShaftWorkbench.document.spreadsheet import write_tables
from ShaftWorkbench.report.content.tables import Column, Table

TEXTS = ("5 mm", "=1+1", "6311", "'quoted'", '<b>&"é軸"</b>', "-x", "mm", "1/2", "3", "pi", "A1", "a\\b")
COLUMNS = (Column("Name"), Column("Length", LENGTH), Column("Factor", NUMBER, "factor"))
TABLE = Table("=Title", COLUMNS, tuple((text, -50.8, 1e-7) for text in TEXTS), ("A note",), frozenset({1}))
SHORT = Table("Short", COLUMNS, (("a\x01\nb", None, math.inf),))


def text(sheet, address):
    """Without the invisible start that FreeCAD 0.20 needs."""
    return sheet.get(address).removeprefix("\u2060")


def test_text_stays_text_and_numbers_numbers_after_reopening(doc, tmp_path):
    name = write_tables(doc, "Parts", [TABLE, SHORT], "inch").Name
    doc.saveCopy(str(tmp_path / "a.FCStd"))
    reopened = FreeCAD.openDocument(str(tmp_path / "a.FCStd"))
    for sheet in (doc.getObject(name), reopened.getObject(name)):
        sheet.touch()
        sheet.Document.recompute()
        assert [text(sheet, f"A{row}") for row in range(1, 16)] == ["=Title", "Name", *TEXTS, "A note"]
        assert (sheet.get("B2"), sheet.get("B3"), sheet.get("C3")) == ("Length (in)", -2, approx(1e-7))
        assert (sheet.get("A19"), sheet.get("C19")) == ("a  b", "∞")
        assert "Invalid" not in sheet.State
    assert write_tables(reopened, "Parts", [SHORT], "mm").Name == name


def test_only_our_own_sheet_is_refreshed(doc):
    own = doc.addObject("Spreadsheet::Sheet", "Parts")
    own.set("A1", "42")
    ours = write_tables(doc, "Parts", [TABLE], "mm")
    ours.Label = "Renamed"
    copy = doc.copyObject(ours)
    assert write_tables(doc, "Parts", [SHORT], "mm") == ours != own
    doc.recompute()
    assert (own.get("A1"), text(copy, "A1"), ours.get("A1")) == (42, "=Title", "Short")
    assert ours.getContents("A5") == ""
    assert write_tables(doc, "Other", [SHORT], "mm") not in (own, ours, copy)
    doc.removeObject(ours.Name)
    assert write_tables(doc, "Parts", [SHORT], "mm") != copy


def test_a_refresh_can_be_undone(doc):
    with api.undo_step(doc, "First"):
        sheet = write_tables(doc, "Parts", [TABLE], "mm")
    with api.undo_step(doc, "Second"):
        write_tables(doc, "Parts", [SHORT], "mm")
    doc.undo()
    doc.recompute()
    assert text(sheet, "A4") == "=1+1"


def test_an_expression_that_uses_a_cell_follows_a_refresh(doc):
    sheet = write_tables(doc, "Parts", [Table("T", COLUMNS, (("a", 5.0, 1.0),))], "mm")
    box = doc.addObject("Part::Box", "Box")
    box.setExpression("Length", f"{sheet.Name}.B3")
    doc.recompute()
    write_tables(doc, "Parts", [Table("T", COLUMNS, (("a", 7.0, 1.0),))], "mm")
    doc.recompute()
    assert box.Length.Value == 7


def test_the_rates_survive_a_document(doc, tmp_path):
    rates = Settings(
        stock_diameter=30.0,
        feed_rate=2.5,
        cutting_energy=2730.0,
        machine_rate=67.6,
        material_prices="steel = 2/kg",
        currency="€",
    )
    api.add_shaft(doc, replace(example("tensioner"), settings=rates))
    doc.recompute()
    doc.saveCopy(str(tmp_path / "a.FCStd"))
    (shaft,) = api.shafts(FreeCAD.openDocument(str(tmp_path / "a.FCStd")))
    names = [spec.name for spec in specs(Settings) if spec.group == COST_GROUP]
    read = api.design_of(shaft).settings
    assert [getattr(read, name) for name in names] == approx([getattr(rates, name) for name in names])
