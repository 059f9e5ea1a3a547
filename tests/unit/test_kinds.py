"""No layer lacks a kind of item. The layers that need FreeCAD have test_kinds_in_freecad.py."""

from dataclasses import dataclass, fields
from typing import get_args

import pytest

from harness.freecad_session import CHECKOUT
from harness.kind_tables import kind_tables, missing_kinds
from ShaftWorkbench.design.geometry.cut import SurfaceCut
from ShaftWorkbench.design.geometry.features import FEATURE_CLASSES, Feature, Flat
from ShaftWorkbench.design.kinds import ByKind
from ShaftWorkbench.design.model import ITEM_TYPES
from ShaftWorkbench.engine.cost.parts_list import BOUGHT_WITH
from ShaftWorkbench.engine.notches.concentration import OTHER_RULES
from ShaftWorkbench.engine.notches.locations import Notch


def test_no_table_lacks_a_kind():
    tables = kind_tables("design", "engine", "figures", "report")
    assert "ShaftWorkbench.engine.notches.concentration.NOTCH_RULES" in tables
    assert missing_kinds(tables) == []


def test_a_gap_is_found():
    table = ByKind(Feature, {cls: None for cls in FEATURE_CLASSES if cls is not Flat})
    assert missing_kinds({"TABLE": table}) == ["TABLE lacks flat"]
    with pytest.raises(KeyError):
        table[Flat(x=0, length=10, depth=1)]


def test_a_feature_must_say_how_it_is_cut():
    @dataclass(frozen=True, kw_only=True)
    class Slot(Feature):
        pass

    with pytest.raises(TypeError, match="abstract"):
        Slot(x=0)


def test_each_module_of_a_feature_is_listed():
    folder = CHECKOUT / "ShaftWorkbench/design/geometry/features"
    assert {path.stem for path in folder.glob("*.py")} - {"__init__", "base"} == {
        cls.TYPE for cls in FEATURE_CLASSES
    }


def test_each_notch_that_is_no_feature_has_a_rule():
    assert {cls for cls in get_args(Notch) if not issubclass(cls, SurfaceCut)} == set(OTHER_RULES)


def test_each_feature_with_a_price_is_in_the_parts_list():
    priced = {cls for cls in FEATURE_CLASSES if "price" in (field.name for field in fields(cls))}
    assert priced == set(BOUGHT_WITH)


@pytest.mark.parametrize("kind", ITEM_TYPES)
def test_each_kind_has_an_icon(kind):
    assert (CHECKOUT / "icons" / f"{kind}.svg").is_file()
