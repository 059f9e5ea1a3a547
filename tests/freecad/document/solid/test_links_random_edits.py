"""Links to the solid under random edits of its geometry, with undo, redo and reopening."""

import random
from contextlib import suppress

import pytest

from harness.face_links import FaceLinks
from harness.linked_parts import body_on
from harness.saved_documents import reopened
from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.model import ITEM_TYPES
from ShaftWorkbench.document import api, editing, starters
from ShaftWorkbench.document.objects import reading
from ShaftWorkbench.document.objects.structure import list_of

FEATURES = [cls for cls in ITEM_TYPES.values() if cls.LIST == "features"]


def edit(shaft, rng):
    segment, index = rng.choice(shaft.Segments), rng.randrange(len(shaft.Segments))
    feature = rng.choice([item for item in api.items_of(shaft) if list_of(item) == "features"] or [None])
    x, diameter = round(rng.random() * reading.edges_of(shaft)[-1]), rng.choice([20, 25, 30, 30, 35, 40])
    edits = [
        lambda: api.write_field(segment, "length", rng.choice([30, 45, 60, 80])),
        lambda: api.write_field(segment, "diameter", diameter),
        lambda: api.write_field(segment, "end_diameter", rng.choice([None, None, diameter])),
        lambda: api.write_field(segment, rng.choice(["fillet", "left_chamfer", "bore"]), rng.choice([0, 1])),
        lambda: editing.insert_segment(shaft, index),
        lambda: api.write_field(editing.insert_segment(shaft, index), "diameter", diameter),
        lambda: editing.split_segment(segment),
        lambda: editing.delete_segment(segment),
        lambda: editing.delete_segment(segment),
        lambda: api.move_segment(segment, index),
        *[lambda: api.add_item(shaft, starters.starting_item(rng.choice(FEATURES), shaft, x))] * 5,
        lambda: feature and api.write_field(feature, "x", x),
        lambda: feature and api.remove(feature),
        lambda: hasattr(feature, "Angle") and setattr(feature, "Angle", rng.choice([0, 90, 180, 200])),
    ]
    rng.choice(edits)()
    reading.read_layout(shaft)


def run(doc, folder, seed, steps):
    rng = random.Random(seed)
    shaft, links = api.add_shaft(doc, starters.starting_design("mm")), FaceLinks(rng)
    for item in (api.analysis_of(shaft), *api.items_of(shaft)):
        api.remove(item)
    body_on(shaft)
    doc.addObject("App::Link", "Link").LinkedObject = shaft
    doc.recompute()
    for _ in range(steps):
        chance = rng.random()
        if chance < 0.1:
            doc.undo()
        elif chance < 0.2 and doc.RedoCount:
            doc.redo()
        elif chance > 0.97:
            doc = reopened(doc, folder)
        elif chance > 0.85 or not links.seen:
            with api.undo_step(doc, "Link"):
                links.attach(doc.Shaft, 5, rng.choice([doc.Shaft, doc.Link, doc.BaseFeature]))
        else:
            with suppress(DesignError), api.undo_step(doc, "Edit"):
                edit(doc.Shaft, rng)
        doc.recompute()
        links.check(doc)
    return links.seen


@pytest.mark.parametrize("seed", range(3))
def test_no_link_moves_or_breaks_without_cause(doc, tmp_path, seed):
    assert run(doc, tmp_path, seed, 60)["in place"] > 100
