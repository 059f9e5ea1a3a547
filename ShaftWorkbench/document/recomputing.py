"""What the objects do when they change or recompute, and what must happen around a recompute."""

from contextlib import suppress
from typing import Any

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.hollow import BoreCut
from ShaftWorkbench.design.layout import Cut, actual_size
from ShaftWorkbench.document import properties, reading, schema, verdict
from ShaftWorkbench.document.structure import (
    ANALYSIS,
    SHAFT,
    analysis_of,
    is_item,
    items_of,
    kind_of,
    list_of,
    relink,
    shaft_of,
    shafts,
)
from ShaftWorkbench.requirements import remedy
from ShaftWorkbench.standards.materials import find_material

_PLACING = ("Label", "Segments", "Segment", "From", "Material", "Shaft", "ExpressionEngine")
# Only an object's own recompute can put it in error, so one that others find at fault is recomputed again.
_blame: dict[str, str] = {}


def execute(obj: Any) -> str | None:
    """Recompute an object, and return what is wrong with it."""
    if obj.FullName in _blame:
        return _blame[obj.FullName]
    kind = kind_of(obj)
    try:
        reading.check_schema(obj)
        if kind == ANALYSIS:
            verdict.withdraw(obj)
        with reading.naming(obj):
            properties.follow_expressions(obj, schema.fields_of(obj))
        if kind == SHAFT:
            _build(obj)
        elif kind == ANALYSIS:
            _analyze(obj)
        else:
            reading.check_owner(obj)
            if is_item(obj) and list_of(obj) == "features":
                _show_cut_sizes(obj, _cut_of(obj))
        show_in_user_units(obj)
    except DesignError as error:
        if kind == ANALYSIS:
            verdict.withdraw(obj, str(error))
        return str(error)
    except ImportError:
        if message := remedy("FreeCAD's Python"):
            return message
        raise
    return None


def changed(obj: Any, name: str) -> None:
    """Follow a change that the user, a script or an expression has made."""
    doc = obj.Document
    if properties.is_own_change() or not kind_of(obj) or "Restore" in obj.State:
        return
    if doc.Restoring or doc.Importing or doc.Transacting or schema.is_newer(obj):
        return
    if spec := properties.field_of_property(obj, schema.fields_of(obj), name):
        properties.follow_change(obj, spec, name)
    elif name not in _PLACING:
        return
    if kind_of(obj) == SHAFT and (name == "Material" or spec in schema.material_fields().values()):
        _follow_material(obj, was_chosen=name == "Material")
    if name == "Label":
        obj.touch()
    # An item or a case that moves to another shaft changes both.
    _outdate(shafts(doc) if name in ("Segment", "Shaft") and kind_of(obj) != ANALYSIS else [shaft_of(obj)])


def restored(obj: Any) -> None:
    was_touched = "Touched" in obj.State
    schema.declare(obj, kind_of(obj))
    if not was_touched:
        obj.purgeTouched()
    if obj.Document.Importing:  # It is being pasted, perhaps onto a shaft that has a verdict.
        if not schema.is_newer(obj):
            _outdate([shaft_of(obj)])
        if kind_of(obj) == ANALYSIS:  # It may be the second of its shaft.
            verdict.withdraw(obj)
    elif kind_of(obj) == ANALYSIS:
        verdict.audit(obj)


def show_in_user_units(obj: Any) -> None:
    was_touched = "Touched" in obj.State
    for spec in schema.fields_of(obj):
        properties.refresh_face(obj, spec)
    if not was_touched and not obj.Document.Recomputing:
        obj.purgeTouched()


def before_recompute(doc: Any) -> None:
    ours = [obj for obj in doc.Objects if kind_of(obj)]
    for shaft in ours:
        if kind_of(shaft) == SHAFT and not schema.is_newer(shaft):
            relink(shaft)
    for obj in ours:
        if not schema.is_newer(obj):
            properties.wrap_face_expressions(obj, schema.fields_of(obj))
            if kind_of(obj) == ANALYSIS and obj.BearingCatalogue:
                obj.touch()  # The file may have changed.
        if "Invalid" in obj.State or not _is_settled(obj):
            obj.touch()


def after_recompute(doc: Any) -> None:
    """FreeCAD skips whatever depends on an object in error, so the verdicts are looked at once more."""
    for shaft in shafts(doc):
        sources = reading.sources_of(shaft)
        if any("Invalid" in obj.State for obj in sources):
            _report(shaft, sources)
        elif (analysis := analysis_of(shaft)) and "Touched" in analysis.State:
            verdict.withdraw(analysis)
    for obj in doc.Objects:
        if kind_of(obj) and obj.isValid() and shaft_of(obj) is None:
            obj.recompute()  # It was skipped, and would look sound.
        if kind_of(obj) == ANALYSIS and not verdict.has_result(obj):
            _update_readers(obj)


def before_deletion(obj: Any) -> None:
    """FreeCAD does not always recompute what used a deleted object."""
    if kind_of(obj):
        _drop_expressions(obj)
    if obj.Document.Transacting:
        return
    users = [user for user in obj.InListRecursive if kind_of(user)]
    for user in users:
        user.touch()
        if kind_of(user) == ANALYSIS:
            verdict.withdraw(user)


def audit(doc: Any) -> None:
    for obj in doc.Objects:
        if kind_of(obj) == ANALYSIS:
            verdict.audit(obj)


def _drop_expressions(obj: Any) -> None:
    """So that an undo sets them anew.

    Left alone, FreeCAD brings them back without their links, and they no longer follow their spreadsheet;
    or with each link twice, which crashes it once the object is gone for good.
    """
    with properties.own_change():
        for path, _ in obj.ExpressionEngine:
            obj.setExpression(path, None)


def _is_settled(obj: Any) -> bool:
    if schema.is_newer(obj) or shaft_of(obj) is None:
        return False
    if is_item(obj):
        return shaft_of(obj.Segment) is not None
    return kind_of(obj) != ANALYSIS or (verdict.has_result(obj) and analysis_of(obj.Shaft) == obj)


def _outdate(changed_shafts: list[Any]) -> None:
    for shaft in filter(None, changed_shafts):
        if (analysis := analysis_of(shaft)) and verdict.has_result(analysis):
            verdict.withdraw(analysis)


def _follow_material(shaft: Any, was_chosen: bool) -> None:
    material = schema.chosen_material(shaft)
    if material and was_chosen:
        schema.write_material(shaft, material)
    elif material or was_chosen:
        with properties.own_change():
            shaft.Material = schema.CUSTOM
            if find_material(shaft.MaterialName):
                shaft.MaterialName, shaft.MaterialSource = schema.CUSTOM, ""


def _build(shaft: Any) -> None:
    from ShaftWorkbench.document import shaft_shape  # Late, as it loads the Part module.

    if not shaft.Segments:
        shaft_shape.clear(shaft)
    layout = reading.read_layout(shaft)
    # A size may follow from a neighbouring segment, whose change does not recompute the feature.
    cuts: dict[object, Cut] = {cut.feature: cut for cut in layout.cuts}
    for feature in items_of(shaft):
        if list_of(feature) == "features":
            _show_cut_sizes(feature, cuts.get(reading.read_feature(feature)))
    shaft_shape.update(shaft, layout)


def _analyze(analysis: Any) -> None:
    shaft = shaft_of(analysis)
    if shaft is None:
        raise reading.fault(analysis, "its shaft is gone; delete it")
    if analysis_of(shaft) != analysis:
        raise reading.fault(analysis, f"'{shaft.Label}' has an analysis already; delete this one")
    verdict.publish(analysis, verdict.analyzed(reading.read_design(shaft)))


def _report(shaft: Any, sources: list[Any]) -> None:
    """Clear the verdict, and put the object at fault in error."""
    analysis = analysis_of(shaft)
    failed = next(obj for obj in sources if "Invalid" in obj.State)
    message = failed.getStatusString()
    if failed.Label not in message:
        message = f"'{failed.Label}': {message}"
    try:
        reading.check_sources(shaft)
        reading.read_layout(shaft)
        if analysis and "Invalid" in analysis.State:
            verdict.analyzed(reading.read_design(shaft))
    except DesignError as error:
        message, culprit = str(error), reading.object_of(shaft, error)
        if kind_of(culprit) and "Invalid" not in culprit.State:
            _blame[culprit.FullName] = message
            try:
                culprit.recompute()
            finally:
                _blame.clear()
    finally:
        if analysis:
            verdict.withdraw(analysis, message)


def _cut_of(feature: Any) -> Cut | None:
    with suppress(DesignError):  # The shaft reports it.
        return reading.read_cut(feature)
    return None


def _show_cut_sizes(feature: Any, cut: Cut | None) -> None:
    """Write the sizes that a feature is cut to; 0 if it cannot be cut."""
    through = {"depth": cut.end - cut.start} if isinstance(cut, BoreCut) else {}
    with properties.own_change():
        for name, spec in schema.actual_sizes(feature).items():
            properties.assign(feature, name, through.get(spec.name) or actual_size(cut, spec.name) or 0)


def _update_readers(analysis: Any) -> None:
    """A spreadsheet that shows the verdict was skipped too, and would keep the old one."""
    for reader in analysis.InList:
        if not kind_of(reader):
            reader.recompute()
