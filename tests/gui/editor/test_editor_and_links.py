"""The editor takes an edit back by aborting and repeating the others. Sketches and joints must stay."""

import FreeCADGui
import pytest

from harness.editor_user import User, click
from harness.linked_parts import HAS_ASSEMBLY, body_on, face_at, joint_on, sketch_on
from harness.saved_documents import reopened
from ShaftWorkbench.design.model import ITEM_TYPES
from ShaftWorkbench.document import starters
from ShaftWorkbench.gui.commands.shaft import place_design


@pytest.mark.parametrize("is_accepted", [True, False])
def test_a_sketch_and_a_joint_follow_the_editor(doc, pump, screenshot, tmp_path, is_accepted):
    FreeCADGui.activateWorkbench("ShaftWorkbench")
    shaft = place_design(starters.starting_design("mm"), "Add")
    first, middle, last = shaft.Segments
    shoulder, radius = first.Length.Value + middle.Length.Value, last.Diameter.Value / 2
    body = body_on(shaft)
    sketch_on(body, face_at(body.Tip, shoulder, middle.Diameter.Value / 2 - 1.2))
    if HAS_ASSEMBLY:
        joint_on(body, face_at(body, shoulder + 10, radius))

    def places(doc):
        joints = [doc.Joint.Placement1.Base.x] if HAS_ASSEMBLY else []
        assert [obj.Name for obj in doc.Objects if not obj.isValid()] == []
        return [doc.Sketch.Placement.Base.x, *joints]

    before, user = places(doc), User("Shaft_Edit")
    assert before[0] == pytest.approx(shoulder)
    model = user.window.model
    model.set_value(first.Name, "length", first.Length.Value + 5)
    model.select(middle.Name)
    model.add_item(ITEM_TYPES["keyseat"])
    model.set_value(middle.Name, "length", middle.Length.Value + 7)
    pump(0.3)
    assert places(doc) == pytest.approx([x + 12 for x in before])
    model.undo()
    pump(0.3)
    assert places(doc) == pytest.approx([x + 5 for x in before])
    click(user.window.ok) if is_accepted else model.cancel(with_closed_steps=True)
    pump(0.3)
    screenshot("linked")
    doc = reopened(doc, tmp_path)
    doc.Segment.Length = doc.Segment.Length.Value + 1
    doc.recompute()
    assert places(doc) == pytest.approx([x + 1 + 5 * is_accepted for x in before])
