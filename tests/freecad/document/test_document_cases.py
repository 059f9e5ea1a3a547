from dataclasses import replace

import FreeCAD
import pytest

from ShaftWorkbench.design.changes import changes_between
from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.io.reading import load_design
from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.document import api, cases, editing, starters
from ShaftWorkbench.document.applying import apply_design
from ShaftWorkbench.document.objects.structure import name_of
from ShaftWorkbench.examples import example_files

DUTY = (
    LoadCase(name="Run", share=0.75),
    LoadCase(name="Idle", share=0.25, factor=0.0, force_factor=0.0),
    LoadCase(name="Jam", speed=0.0, factor=2.0),
)


@pytest.fixture
def shaft(doc):
    with api.undo_step(doc, "Add"):
        shaft = api.add_shaft(doc, replace(starters.starting_design("mm"), cases=DUTY))
    assert doc.Analysis.Verdict == "pass"
    return shaft


def in_error(doc):
    return {obj.Label for obj in doc.Objects if not obj.isValid()} - {"Analysis"}


def test_every_field_of_the_gearbox_survives_the_document_a_copy_and_reopening(doc, tmp_path):
    design = load_design(example_files()["gearbox-input"])
    assert len(design.cases) == 5
    api.duplicate_shaft(api.add_shaft(doc, design))
    doc.recompute()
    doc.saveAs(path := str(tmp_path / "saved.FCStd"))
    FreeCAD.closeDocument(doc.Name)
    doc = FreeCAD.openDocument(path)
    for shaft in api.shafts(doc):
        assert changes_between(design, api.design_of(shaft)) == []
        assert api.analysis_of(shaft).Verdict == "pass"
        assert [name_of(obj) for obj in api.members_of(shaft)[-5:]] == [case.name for case in design.cases]
    assert doc.recompute() == 0
    api.remove(api.shafts(doc)[0])
    assert sum(api.kind_of(obj) == "load_case" for obj in doc.Objects) == 5


def test_a_case_changes_the_verdict_and_deleting_it_can_be_undone(doc, shaft):
    factor = doc.Analysis.YieldFactor
    with api.undo_step(doc, "Harder"):
        api.cases_of(shaft)[2].Factor = 40
        assert doc.Analysis.Verdict == "out of date"
    assert doc.Analysis.Verdict == "fail"
    assert doc.Analysis.YieldFactor == pytest.approx(factor / 20, rel=0.01)
    with api.undo_step(doc, "Delete"):
        api.remove(api.cases_of(shaft)[2])
    assert doc.Analysis.Verdict == "pass"
    doc.undo()
    assert doc.Analysis.Verdict != "pass"
    doc.recompute()
    assert doc.Analysis.Verdict == "fail"
    doc.undo()
    assert api.design_of(shaft).cases == DUTY


def test_a_new_case_withdraws_the_verdict(doc, shaft):
    api.add_cases(shaft, [LoadCase(name="Crash", factor=50)])
    assert doc.Analysis.Verdict == "out of date"
    doc.recompute()
    assert doc.Analysis.Verdict == "fail"


def test_a_spreadsheet_drives_a_case(doc, shaft):
    sheet = doc.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.set("A1", "3")
    api.cases_of(shaft)[2].setExpression("Factor", "Sheet.A1")
    doc.recompute()
    assert (api.design_of(shaft).cases[2].factor, doc.Analysis.Verdict) == (3, "pass")
    sheet.set("A1", "50")
    doc.recompute()
    assert doc.Analysis.Verdict == "fail"


def test_faults_are_blamed_on_their_case_or_load(doc, shaft):
    run, _, jam = api.cases_of(shaft)
    run.Share = 2
    doc.recompute()
    assert (in_error(doc), doc.Analysis.Verdict) == ({"Run"}, "error")
    run.Share, doc.Force.Cases, jam.Label = 0.75, "Run, Jam", "Stall"
    doc.recompute()
    assert in_error(doc) == {"Force 1"}
    assert "there is no load case 'Jam'" in doc.Analysis.Error


def test_loads_follow_a_renamed_or_deleted_case_but_never_come_to_act_in_all(doc, shaft):
    run, idle, jam = api.cases_of(shaft)
    cases.set_acting(doc.Force, idle, False)
    editing.set_field(jam, "name", "Stall")
    assert doc.Force.Cases == "Run, Stall"
    with pytest.raises(DesignError, match="a name of its own"):
        editing.set_field(jam, "name", "run")
    cases.delete(run)
    with pytest.raises(DesignError, match="at least one"):
        cases.set_acting(doc.Force, jam, False)
    cases.delete(jam)
    assert doc.Force.Cases == "Stall"


def test_another_version_of_the_cases_is_applied(shaft):
    design = api.design_of(shaft)
    design = replace(design, cases=(*DUTY[:2], replace(DUTY[2], factor=1.5, speed=None)))
    assert len(apply_design(shaft, design)) == 2
    assert api.design_of(shaft) == design
