"""The verdict follows from FreeCAD's dependency graph: here our observer hears of nothing."""

import FreeCAD
import pytest

from harness.saved_documents import assert_shows_result, reopened
from ShaftWorkbench.design.geometry.features import Keyseat
from ShaftWorkbench.design.loading.loads import Force
from ShaftWorkbench.document import api, proxies, starters
from ShaftWorkbench.document.objects import properties

pytestmark = pytest.mark.usefixtures("unobserved")


@pytest.fixture
def unobserved():
    FreeCAD.removeDocumentObserver(proxies.OBSERVER)
    yield
    FreeCAD.addDocumentObserver(proxies.OBSERVER)


@pytest.fixture
def shaft(doc):
    sheet = doc.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.set("A1", "=-1 kN")
    sheet.setAlias("A1", "load")
    shaft = api.add_shaft(doc, starters.starting_design("mm"))
    doc.Force.setExpression("Force_Fy", "Sheet.load")
    doc.recompute()
    assert doc.Analysis.Verdict == "pass"
    return shaft


def test_a_cell_drives_the_verdict(doc, shaft):
    doc.Sheet.set("A1", "=-90 kN")
    doc.recompute()
    assert (doc.Force.Fy.getValueAs("kN").Value, doc.Analysis.Verdict) == (-90, "fail")
    assert doc.recompute() == 0


@pytest.mark.parametrize(
    "harm",
    [
        lambda doc: doc.Sheet.set("A1", "=1 mm + 1 kg"),
        lambda doc: doc.Sheet.clear("A1"),
        lambda doc: doc.removeObject("Sheet"),
        lambda doc: doc.removeObject("Bearing"),
        lambda doc: doc.removeObject("Segment001"),
        lambda doc: doc.removeObject("Shaft"),
    ],
    ids=["broken cell", "cleared cell", "sheet", "bearing", "segment", "shaft"],
)
def test_no_pass_outlives_what_it_rests_on_and_an_undo_brings_it_back(doc, shaft, harm):
    with api.undo_step(doc, "Harm"):
        harm(doc)
    assert doc.Analysis.Verdict in ("error", "out of date")
    doc.undo()
    doc.recompute()
    assert doc.Analysis.Verdict == "pass"
    assert all(obj.isValid() for obj in doc.Objects)


def test_a_deleted_load_leaves_the_verdict_at_once(doc, shaft):
    heavy = api.add_item(shaft, Force(name="Heavy", x=60.0, fy=-9e4))
    doc.recompute()
    assert doc.Analysis.Verdict == "fail"
    doc.removeObject(heavy.Name)
    assert doc.Analysis.Verdict == "out of date"
    doc.recompute()
    assert doc.Analysis.Verdict == "pass"


def test_copies_are_linked_at_once_and_count(doc, shaft):
    keyseat = api.add_item(shaft, Keyseat(x=60.0, length=20.0))
    doc.recompute()
    volume, force, second = shaft.Shape.Volume, doc.copyObject(doc.Force), doc.copyObject(keyseat)
    assert {force, second} <= set(doc.Analysis.OutList) and second in shaft.OutList
    second.Angle = 180
    doc.recompute()
    assert [load.fy for load in api.design_of(shaft).loads] == [-1000, -1000]
    assert_shows_result(doc.Analysis, api.result_of(shaft))
    assert shaft.Shape.Volume < volume


def test_a_recompute_finds_an_edit_that_neither_we_nor_freecad_noticed(doc, shaft):
    with properties.own_change():
        doc.Force.Fz = "90 kN"
        doc.Force.Force_Fz = "90 kN"
    doc.Force.purgeTouched()
    doc.recompute()
    assert doc.Analysis.Verdict == "fail"


def test_a_recompute_mends_lost_links(doc, shaft):
    with properties.own_change():
        doc.Analysis.Items = []
    doc.Analysis.purgeTouched()
    doc.Sheet.set("A1", "=-90 kN")
    doc.recompute()
    doc.recompute()
    assert (doc.Analysis.Verdict, doc.Force in doc.Analysis.Items) == ("fail", True)


def test_an_error_keeps_its_cause_through_recomputes_and_reopening(doc, shaft, tmp_path):
    doc.Force.Force_Fz = "12 bananas"
    for _ in range(2):
        doc.recompute()
        doc.recompute()
        assert "bananas" in doc.Force.getStatusString()
        doc = reopened(doc, tmp_path)
        assert "bananas" in doc.Force.getStatusString()
