from dataclasses import replace

import pytest

from harness.designs import example
from ShaftWorkbench.design.changes import changes_between
from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.material import library_material
from ShaftWorkbench.document import api
from ShaftWorkbench.document.applying import apply_design, expression_of


@pytest.fixture
def shaft(doc):
    with api.undo_step(doc, "Add"):
        return api.add_shaft(doc, example("gear-and-belt"))


def edited(parts, index, **fields):
    return (*parts[:index], replace(parts[index], **fields), *parts[index + 1 :])


def test_only_the_fields_that_differ_are_written(doc, shaft):
    middle = shaft.Segments[1]
    middle.setExpression("Diameter", "2 * 30 mm")
    middle.setExpression("Fillet", "2 mm / 2")
    doc.recompute()
    old, objects = api.design_of(shaft), doc.Objects
    new = replace(
        old,
        segments=edited(old.segments, 1, diameter=65),
        supports=edited(old.supports, 1, designation="6008", x=299),
        material=library_material("AISI 1050 CD"),
        settings=replace(old.settings, design_factor=3),
    )
    expressions = [expression_of(shaft, change).replace(" ", "") for change in changes_between(old, new)]
    assert expressions == ["", "2*30mm", "", "", ""]
    with api.undo_step(doc, "Apply"):
        apply_design(shaft, new)
    assert changes_between(api.design_of(shaft), new) == []
    assert ([path for path, _ in middle.ExpressionEngine], doc.Objects) == (["Fillet"], objects)
    doc.undo()
    assert (api.design_of(shaft), len(middle.ExpressionEngine)) == (old, 2)


def test_items_reach_their_places_when_a_length_changes(shaft):
    old = api.design_of(shaft)
    new = replace(old, segments=edited(old.segments, 0, length=60))
    apply_design(shaft, new)
    assert changes_between(api.design_of(shaft), new) == []


def test_a_library_material_can_be_edited_twice(shaft):
    for ultimate in (500, 600):
        old = api.design_of(shaft)
        apply_design(shaft, replace(old, material=replace(old.material, ultimate=ultimate)))
        assert api.design_of(shaft).material.ultimate == pytest.approx(ultimate)


def test_a_design_with_other_items_is_refused_before_anything_is_written(shaft):
    old = api.design_of(shaft)
    with pytest.raises(DesignError, match="Belt keyseat"):
        apply_design(shaft, replace(old, speed=1.0, features=old.features[1:]))
    assert api.design_of(shaft) == old
