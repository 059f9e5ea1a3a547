import FreeCAD
import pytest

from harness.gui_session import WEEKLY_UNDO_MESSAGES
from harness.pages import assert_shows, is_stamped
from harness.saved_documents import (
    EVERYTHING,
    assert_is_whole,
    labelled,
    of_a_newer_format,
    opened,
    reopened,
    rewritten,
    saved_properties,
)
from ShaftWorkbench.design.geometry.features import Keyseat
from ShaftWorkbench.document import api
from ShaftWorkbench.drawing import page


@pytest.fixture(autouse=True)
def fonts_that_debian_leaves_out(expected_messages):
    expected_messages.append("failed to load font file.*Y14")
    expected_messages.append("Recomputation required .* geo element version")  # 1.1, of any file from 1.0.


@pytest.mark.parametrize("path", EVERYTHING, ids=lambda path: path.stem)
def test_a_document_of_format_1_opens_whole(doc, pump, tmp_path, screenshot, expected_messages, path):
    if FreeCAD.Version()[0] == "0" and path != EVERYTHING[0]:
        expected_messages.append("No extension found")  # What FreeCAD 0.20 says of any later one's file.
    doc = opened(path, tmp_path)
    pump(1)
    screenshot(path.stem)
    assert_is_whole(doc, path)
    assert all(obj.ViewObject.Proxy for obj in doc.Objects if hasattr(obj, "Proxy"))
    drawing = page.drawing_of(labelled(doc, "Axle"))
    page.update(drawing)
    assert_shows(drawing, api.design_of(drawing.Shaft))
    drawing.Shaft.Segments[0].Diameter = 32
    doc = reopened(doc, tmp_path)
    pump(1)
    assert is_stamped(doc.ShaftDrawing)


def test_a_newer_document_shows_no_verdict_and_keeps_its_objects(doc, pump, tmp_path, expected_messages):
    expected_messages.append("newer version")
    path = rewritten(EVERYTHING[0], tmp_path / "newer.FCStd", of_a_newer_format)
    before = saved_properties(path)
    doc = FreeCAD.openDocument(str(path))
    pump(1)
    assert {api.analysis_of(shaft).Verdict for shaft in api.shafts(doc)} == {"error"}
    doc.save()
    after = saved_properties(path)
    for obj in filter(api.kind_of, doc.Objects):
        assert set(after[obj.Name]) >= set(before[obj.Name])
        assert (obj.Schema, bool(obj.Proxy)) == (999, True)


def test_an_update_that_adds_a_view_to_a_saved_drawing_is_undone_and_redone(
    doc, pump, tmp_path, expected_messages
):
    expected_messages += WEEKLY_UNDO_MESSAGES
    doc = opened(EVERYTHING[0], tmp_path)
    doc.UndoMode = 1
    pump(1)
    drawing = doc.ShaftDrawing
    page.update(drawing)
    with api.undo_step(doc, "Keyseat"):
        api.add_item(drawing.Shaft, Keyseat(x=45.0, length=20.0))
        page.update(drawing)
    for action in (doc.undo, doc.redo, doc.undo):
        action()
        pump(0.5)
        assert_shows(drawing, api.design_of(drawing.Shaft))
