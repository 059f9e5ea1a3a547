"""Writes another version of its design into an existing shaft. The caller opens the undo step."""

from typing import Any

from ShaftWorkbench.design.changes import Change, changes_between
from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.model import ITEM_LISTS, Design
from ShaftWorkbench.document import api
from ShaftWorkbench.document.objects import properties, schema
from ShaftWorkbench.document.objects.protocols import Shaft
from ShaftWorkbench.document.objects.structure import list_of


def apply_design(shaft: Shaft, design: Design) -> list[Change]:
    """Write what differs, and return it. The design must have the shaft's parts, and may have more items.

    Objects stay, and so do the anchors and the expressions of all other fields.
    """
    old = api.design_of(shaft)
    changes = changes_between(old, design)
    whole = [change for change in changes if change.spec is None]  # A part is added or removed.
    added = [change for change in whole if change.group in ITEM_LISTS and change.old is None]
    if stray := next((change for change in whole if change not in added), None):
        raise DesignError(stray.place, "it is in only one of the shaft and the design to be written into it")
    places = {obj: item.x for obj, item in zip(api.items_of(shaft), old.items, strict=True)}
    if any(change.group == "settings" for change in changes) and not api.analysis_of(shaft):
        api.add_analysis(shaft)
    material = {c.spec.name: c.new for c in changes if c.spec and c.group == "material"}
    if "name" in material or (material and schema.chosen_material(shaft)):
        api.set_material(shaft, design.material)
    else:
        for name, value in material.items():
            api.write_field(shaft, schema.material_fields()[name].name, value)
    for change in changes:
        if change.spec and change.spec.name == "x":
            places[_object(shaft, change)] = change.new
        elif change.spec and change.group != "material":
            api.write_field(_object(shaft, change), change.spec.name, change.new)
    # Last, since an item moves with its segment's ends.
    for obj, x in places.items():
        if abs(api.read_field(obj, "x") - x) > 1e-9:
            api.write_field(obj, "x", x)
    for change in added:
        api.add_item(shaft, change.new)
    return changes


def expression_of(shaft: Shaft, change: Change) -> str:
    """The expression that drives the changed field now, and that applying would remove; or empty."""
    obj = _object(shaft, change) if change.spec else None
    if obj is None or change.spec is None:
        return ""
    spec = schema.OFFSET if change.spec.name == "x" else change.spec
    if change.group == "material":
        spec = schema.material_fields()[spec.name]
    elif spec.name == "name":
        return ""
    return next(iter(properties.expressions_of(obj, spec).values()), "")


def _object(shaft: Shaft, change: Change) -> Any:
    if change.group == "segments":
        return shaft.Segments[change.index or 0]
    if change.group == "cases":
        return api.cases_of(shaft)[change.index or 0]
    if change.group in ITEM_LISTS:
        return [obj for obj in api.items_of(shaft) if list_of(obj) == change.group][change.index or 0]
    return api.analysis_of(shaft) if change.group == "settings" else shaft
