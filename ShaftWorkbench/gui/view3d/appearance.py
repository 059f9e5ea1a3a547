"""Where a shaft is seen: as itself, or through a Body, a link or another solid that has hidden it."""

from collections.abc import Iterator
from typing import NamedTuple

import FreeCAD

from ShaftWorkbench.document.objects.protocols import DocumentObject, Placement


class Appearance(NamedTuple):
    """`placement` is that of the shaft's own axes. `modified_by` labels what adds to its solid or cuts it."""

    placement: Placement
    modified_by: str = ""


def appearance_of(obj: DocumentObject) -> Appearance | None:
    """None if neither it nor anything that stands in for it is visible."""
    if obj.Visibility:
        return Appearance(global_placement(obj))
    for stand_in, within, is_changed in _stand_ins(obj):
        if outer := appearance_of(stand_in):
            return Appearance(outer.placement * within, stand_in.Label if is_changed else outer.modified_by)
    return None


def global_placement(obj: DocumentObject) -> Placement:
    """A link has no getGlobalPlacement of its own."""
    container = obj.getParentGeoFeatureGroup()
    return container.getGlobalPlacement() * obj.Placement if container else obj.Placement


def _stand_ins(obj: DocumentObject) -> Iterator[tuple[DocumentObject, Placement, bool]]:
    """Each with the object's place within it, and whether it changes the solid."""
    for user in obj.InList:
        if user.TypeId == "PartDesign::FeatureBase":
            if body := user.getParentGeoFeatureGroup():
                yield body, user.Placement, body.Tip != user
        elif user.isDerivedFrom("App::Link"):
            if user.LinkedObject == obj and not user.ElementCount:
                yield user, obj.Placement if user.LinkTransform else FreeCAD.Placement(), False
        elif user.TypeId.startswith("Part::") and user.ViewObject and obj in user.ViewObject.claimChildren():
            yield user, obj.Placement, True
