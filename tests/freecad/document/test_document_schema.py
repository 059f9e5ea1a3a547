"""An older release must refuse what it would misread. It goes by each object's Schema."""

import json

import pytest

from harness.sample_shaft import FORMAT_1, SAVED_DOCUMENT
from harness.saved_documents import EVERYTHING, opened, reopened, saved_properties
from ShaftWorkbench.design.model import ITEM_TYPES
from ShaftWorkbench.document import api
from ShaftWorkbench.document.objects import schema
from ShaftWorkbench.document.objects.structure import ANALYSIS, CASE, SEGMENT, SHAFT
from ShaftWorkbench.drawing import settings

RELEASED = 1


def declared_properties(doc):
    """By kind, without those that FreeCAD gives every object."""
    found = {}
    for kind in (SHAFT, ANALYSIS, SEGMENT, CASE, *ITEM_TYPES, "drawing"):
        obj = doc.addObject("App::FeaturePython")
        given = set(obj.PropertiesList)
        settings.declare(obj) if kind == "drawing" else schema.declare(obj, kind)
        found[kind] = " ".join(sorted(set(obj.PropertiesList) - given))
        doc.removeObject(obj.Name)
    return found


def test_a_new_kind_or_property_needs_a_new_schema(doc):
    """Raise SCHEMA, and record what it holds in a new file; an unreleased one's file may be rewritten."""
    declared = declared_properties(doc)
    drawing = {"drawing": declared.pop("drawing")}
    for name, found in ((f"shaft_{schema.SCHEMA}", declared), (f"drawing_{settings.SCHEMA}", drawing)):
        record = FORMAT_1.with_name("schemas") / f"{name}.json"
        assert record.exists() and json.loads(record.read_text()) == found, json.dumps(found, indent=1)


@pytest.mark.parametrize("path", [SAVED_DOCUMENT, *EVERYTHING], ids=lambda path: path.stem)
def test_an_object_that_gains_properties_on_opening_is_saved_as_a_newer_one(doc, tmp_path, path):
    before, doc = saved_properties(path), reopened(opened(path, tmp_path), tmp_path)
    after = saved_properties(doc.FileName)
    assert "RelativeCatalogue" in after["Analysis"].keys() - before["Analysis"].keys()
    for obj in filter(api.kind_of, doc.Objects):
        assert before[obj.Name]["Schema"] == f'<Integer value="{RELEASED}" />'
        assert after[obj.Name]["Schema"] == f'<Integer value="{schema.SCHEMA}" />'
    assert schema.SCHEMA > RELEASED


def test_a_drawing_takes_the_schema_of_the_release_that_opens_it(doc, tmp_path, monkeypatch):
    monkeypatch.setattr(settings, "SCHEMA", settings.SCHEMA + 1)
    assert opened(EVERYTHING[0], tmp_path).ShaftDrawing.DrawingSchema == settings.SCHEMA
