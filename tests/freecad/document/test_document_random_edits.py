"""Set SHAFTWB_SEED for another run."""

import os

import FreeCAD
import pytest

from harness.random_edits import EDITS, Run
from ShaftWorkbench.design.model import ITEM_TYPES
from ShaftWorkbench.document import api


def test_random_steps_leave_no_stale_verdict_and_move_no_link(doc, tmp_path):
    run = Run(doc, int(os.environ.get("SHAFTWB_SEED", "0")), tmp_path)
    try:
        for _ in range(2000 if FreeCAD.Version()[:2] == ["1", "1"] else 1000):
            run.step()
        run.finish()
    finally:
        print(f"Step {len(run.log)}, after {run.log[-12:]}")
    wanted = {*EDITS, *ITEM_TYPES, "load_case", "undo", "redo", "save", "reopen", "pass", "fail", "error"}
    assert wanted <= set(run.seen)
    assert run.seen["pass"] + run.seen["fail"] > run.seen["error"]
    assert run.links.seen["in place"] > len(run.log) and run.links.seen["broken"]


@pytest.mark.parametrize("redos", [0, 1])
def test_an_expression_follows_its_spreadsheet_after_its_deletion_is_undone(doc, tmp_path, redos):
    Run(doc, 0, tmp_path)
    with api.undo_step(doc, "Bind"):
        doc.Force.setExpression("Force_Fz", "Sheet.load")
    with api.undo_step(doc, "Delete"):
        api.remove(doc.Force)
    for action in (doc.undo, *(doc.redo, doc.undo) * redos, doc.recompute):
        action()
    assert (doc.Analysis.Verdict, doc.Sheet.InList) == ("pass", [doc.Force])
    doc.Sheet.set("A1", "=100 kN")
    doc.recompute()
    assert doc.Analysis.Verdict == "fail"
