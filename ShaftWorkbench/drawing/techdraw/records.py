"""What was planned for each object of the page, so that an update can tell what the user has changed."""

import json
from contextlib import AbstractContextManager
from typing import Any

from ShaftWorkbench.document.objects.overriding import preference
from ShaftWorkbench.document.objects.properties import HIDDEN, OUTPUT, assign, ensure
from ShaftWorkbench.document.objects.protocols import DocumentObject


def key_of(obj: DocumentObject) -> str:
    """Empty for an object that the user added."""
    return str(getattr(obj, "ShaftDrawingKey", ""))


def planned_objects(page: DocumentObject) -> dict[str, DocumentObject]:
    """By key. Of an object and the user's copy of it, the older one."""
    return {key_of(obj): obj for obj in sorted(page.Views, key=lambda obj: -obj.ID) if key_of(obj)}


def record_of(obj: DocumentObject) -> dict[str, Any]:
    record: dict[str, Any] = json.loads(getattr(obj, "ShaftDrawingRecord", "") or "{}")
    return record


def remember(obj: DocumentObject, key: str = "", **values: object) -> None:
    ensure(obj, "String", "ShaftDrawingKey", "Base", "What it shows of the shaft", HIDDEN | OUTPUT)
    ensure(obj, "String", "ShaftDrawingRecord", "Base", "What was planned for it", HIDDEN | OUTPUT)
    if key:
        assign(obj, "ShaftDrawingKey", key)
    assign(obj, "ShaftDrawingRecord", json.dumps(record_of(obj) | values))


def pair(point: complex) -> list[float]:
    return [point.real, point.imag]


def place_of(obj: DocumentObject) -> complex:
    return complex(obj.X.Value, obj.Y.Value)


def no_snapping() -> AbstractContextManager[None]:
    """FreeCAD 1.0 pulls whatever is placed on a page into line with its neighbours."""
    return preference("Mod/TechDraw/General", "SnapViews", False)


def users_shift(obj: DocumentObject, origin: complex = 0j) -> complex:
    """How far the user has moved it."""
    planned = record_of(obj).get("place")
    return place_of(obj) - origin - complex(*planned) if planned else 0j


def move(obj: DocumentObject, planned: complex, shift: complex, origin: complex = 0j) -> None:
    place = origin + planned + shift
    assign(obj, "X", place.real)
    assign(obj, "Y", place.imag)
    remember(obj, place=pair(planned))


def revise(obj: DocumentObject, name: str, planned: object) -> None:
    """Set a property only if the plan for it has changed; until then the user's edit holds."""
    if record_of(obj).get(name) != planned:
        setattr(obj, name, planned)
        remember(obj, "", **{name: planned})
