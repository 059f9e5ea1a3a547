"""Keeps a shaft's comparison with CalculiX in its document, and marks it once shaft or engine has changed.

Users' files name this module and its proxy class: never rename or move them.
"""

import json

import FreeCAD

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.document.gui_hooks import attach_view
from ShaftWorkbench.document.objects.properties import HIDDEN, OUTPUT, READ_ONLY, assign, ensure
from ShaftWorkbench.document.objects.protocols import Document, DocumentObject, Shaft
from ShaftWorkbench.document.objects.reading import check_sources, read_design
from ShaftWorkbench.document.objects.structure import is_shaft
from ShaftWorkbench.document.objects.verdict import OUT_OF_DATE, engine_digest, input_digest
from ShaftWorkbench.document.proxies import Stateless
from ShaftWorkbench.report.content.comparison import Comparison

SCHEMA = 1
CURRENT = "current"
_MARK = f" ({OUT_OF_DATE})"


class ComparisonObject(Stateless):
    """A record of one run. Its links are hidden, so it never holds up a recompute or a deletion."""

    def execute(self, obj: DocumentObject) -> None:
        pass

    def onDocumentRestored(self, obj: DocumentObject) -> None:
        # Its shaft may not be restored yet, so only the engine is looked at.
        if not obj.ComparedDigest.startswith(_solver_digest()):
            _mark(obj)
        attach_view(obj)


def comparison_of(shaft: Shaft) -> Comparison | None:
    """The one that is stored for a shaft; None too if that is damaged, or from a later version."""
    obj = comparison_object(shaft)
    if obj is None or obj.Schema > SCHEMA:
        return None
    try:
        return Comparison.from_dict(json.loads(obj.Data), _is_current(obj))
    except (ValueError, KeyError, TypeError):
        return None


def comparison_object(shaft: Shaft) -> DocumentObject | None:
    """The newest object that holds a comparison of the shaft, or None."""
    mine = [obj for obj in _comparison_objects(shaft.Document) if obj.Shaft == shaft]
    return max(mine, key=lambda obj: obj.ID, default=None)


def store_comparison(
    shaft: Shaft, design: Design, comparison: Comparison, field: list[DocumentObject]
) -> DocumentObject:
    """Replace the shaft's comparison by one made of `design`. `field` are the objects with its stress."""
    if old := comparison_object(shaft):
        remove_comparison(old)
    obj = shaft.Document.addObject("App::FeaturePython", "Comparison")
    fixed = READ_ONLY | OUTPUT
    ensure(obj, "Integer", "Schema", "Base", "The version of its properties", fixed | HIDDEN)
    ensure(obj, "String", "ComparedDigest", "Base", "Identifies the design that was solved", fixed | HIDDEN)
    ensure(obj, "String", "Data", "Base", "The comparison, as JSON", fixed | HIDDEN)
    ensure(obj, "LinkListHidden", "Field", "Base", "The objects that show the stress", fixed | HIDDEN)
    ensure(obj, "LinkHidden", "Shaft", "Comparison", "The shaft that was solved", fixed)
    ensure(obj, "String", "Status", "Comparison", "current, or out of date after a change or update", fixed)
    obj.Schema, obj.Shaft, obj.Field = SCHEMA, shaft, field
    obj.ComparedDigest, obj.Data = _solver_digest() + input_digest(design), json.dumps(comparison.to_dict())
    obj.Label = f"CalculiX: {shaft.Label}"
    obj.Proxy = ComparisonObject()
    attach_view(obj)
    _mark(obj)
    return obj


def remove_comparison(obj: DocumentObject) -> None:
    doc = obj.Document
    for name in [each.Name for each in (obj, *obj.Field)]:
        doc.removeObject(name)


def _comparison_objects(doc: Document) -> list[DocumentObject]:
    return [obj for obj in doc.findObjects("App::FeaturePython") if "ComparedDigest" in obj.PropertiesList]


def _solver_digest() -> str:
    """Identifies the code behind both of its columns."""
    return engine_digest("fem")


def _is_current(obj: DocumentObject) -> bool:
    if obj.Schema > SCHEMA or not is_shaft(obj.Shaft) or not obj.ComparedDigest.startswith(_solver_digest()):
        return False
    try:
        check_sources(obj.Shaft)
        return bool(obj.ComparedDigest.endswith(input_digest(read_design(obj.Shaft))))
    except DesignError:
        return False


def _mark(obj: DocumentObject) -> None:
    """Say in the tree whether it still holds, and take a stress field that does not off the screen."""
    is_current = _is_current(obj)
    status = CURRENT if is_current else OUT_OF_DATE
    if obj.Status == status:
        return
    obj.Status = status
    was_shown = any(each.Visibility for each in obj.Field)
    for each in (obj, *obj.Field):
        assign(each, "Label", each.Label.replace(_MARK, "") + ("" if is_current else _MARK))
        if not is_current and each != obj:
            each.Visibility = False
        each.purgeTouched()
    if was_shown and not is_current and obj.Shaft:
        obj.Shaft.Visibility = True


class _Observer:
    def slotRecomputedDocument(self, doc: Document) -> None:
        for obj in _comparison_objects(doc):
            _mark(obj)

    slotUndoDocument = slotRedoDocument = slotRecomputedDocument  # noqa: N815


FreeCAD.addDocumentObserver(_Observer())
