import pytest

from ShaftWorkbench.design.model import ITEM_TYPES
from ShaftWorkbench.document import api, starters
from ShaftWorkbench.document.objects import reading, schema

FEATURES = [cls for cls in ITEM_TYPES.values() if cls.LIST == "features"]


@pytest.mark.parametrize("system", ["mm", "inch"])
@pytest.mark.parametrize("cls", FEATURES)
def test_a_new_feature_can_be_cut_and_shows_its_sizes(doc, cls, system):
    shaft = api.add_shaft(doc, starters.starting_design(system))
    length = reading.edges_of(shaft)[-1]
    for share in (0.1, 0.9):
        obj = api.add_item(shaft, starters.starting_item(cls, shaft, share * length))
        assert len(reading.read_layout(shaft).cuts) == 1
        api.remove(obj)
    obj = api.add_item(shaft, starters.starting_item(cls, shaft, length / 2))
    doc.recompute()
    assert doc.Analysis.Error == ""
    assert shaft.Shape.isValid()
    sizes = [getattr(obj, name) for name in schema.actual_sizes(obj)]
    assert not sizes or any(getattr(size, "Value", size) for size in sizes)


def test_a_relief_follows_the_diameter_beside_its_segment(doc):
    shaft = api.add_shaft(doc, starters.starting_design("mm"))
    relief = api.add_item(shaft, starters.starting_item(ITEM_TYPES["relief_groove"], shaft, 40))
    doc.recompute()
    before = relief.ActualDepth.Value
    shaft.Segments[0].Diameter = 10
    doc.recompute()
    assert 0 < relief.ActualDepth.Value < before
