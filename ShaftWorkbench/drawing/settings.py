"""The drawing object's properties, and the job that they and the shaft describe."""

from dataclasses import replace

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.units import UNIT_SYSTEMS
from ShaftWorkbench.document.objects.properties import (
    HIDDEN,
    OUTPUT,
    READ_ONLY,
    assign,
    ensure,
    offer_choices,
)
from ShaftWorkbench.document.objects.protocols import Document, DocumentObject
from ShaftWorkbench.document.objects.schema import TOO_NEW
from ShaftWorkbench.document.objects.structure import is_feature, items_of
from ShaftWorkbench.drawing.plan.job import USUAL_NOTES, Job, Options
from ShaftWorkbench.drawing.plan.lettering import scale_text
from ShaftWorkbench.drawing.plan.sheets import SHEETS, scales

SCHEMA = 2
AUTOMATIC, AS_SHAFT = "automatic", "as-shaft"
_SCALES = {
    scale_text(scale): scale for scale in sorted({*scales(False), *scales(True)}) if 0.01 <= scale <= 100
}


def is_drawing(obj: DocumentObject) -> bool:
    return bool(obj.TypeId == "App::FeaturePython" and "DrawingSchema" in obj.PropertiesList)


def drawings(doc: Document) -> list[DocumentObject]:
    return [obj for obj in doc.findObjects("App::FeaturePython") if is_drawing(obj)]


def declare(obj: DocumentObject) -> None:
    """Add whatever properties the object lacks."""
    ensure(obj, "Integer", "DrawingSchema", "Base", "The version of its properties", READ_ONLY | HIDDEN)
    if obj.DrawingSchema > SCHEMA:
        return
    assign(obj, "DrawingSchema", SCHEMA)
    # Hidden links make no dependency, so editing the shaft never recomputes the page.
    ensure(obj, "LinkHidden", "Shaft", "Base", "The shaft that it shows", READ_ONLY)
    ensure(obj, "LinkHidden", "Page", "Base", "Its TechDraw page", READ_ONLY)
    ensure(obj, "LinkListHidden", "Snapshots", "Base", "The shapes that its views show", HIDDEN | OUTPUT)
    ensure(obj, "String", "Digest", "Base", "Identifies what was drawn", HIDDEN | OUTPUT)
    ensure(obj, "Bool", "OutOfDate", "Base", "The shaft or these settings have changed", READ_ONLY | OUTPUT)
    for name, tip, choices in (
        ("Units", "mm on an ISO sheet, or inches on an ANSI sheet", (AS_SHAFT, *UNIT_SYSTEMS)),
        ("Sheet", "The size of the sheet", (AUTOMATIC, *(sheet.name for sheet in SHEETS))),
        ("Scale", "The scale of the side view", (AUTOMATIC, *_SCALES)),
    ):
        ensure(obj, "Enumeration", name, "Drawing", tip)
        offer_choices(obj, name, choices)
    ensure(obj, "Length", "BearingRunOut", "Drawing", "Of the bearing seats; 0 for grade IT5")
    ensure(obj, "Length", "SeatRunOut", "Drawing", "Of the other seats; 0 for grade IT7")
    ensure(obj, "String", "GeneralTolerances", "Drawing", "For the title block; empty for the usual ones")
    if ensure(obj, "StringList", "Notes", "Drawing", "One numbered note for each line"):
        obj.Notes = list(USUAL_NOTES)


def job_of(drawing: DocumentObject, design: Design) -> Job:
    """Segments and features go by their objects' names, which outlive renaming and renumbering."""
    if drawing.DrawingSchema > SCHEMA:
        raise DesignError("Drawing", TOO_NEW)
    options = Options(
        units="" if drawing.Units == AS_SHAFT else drawing.Units,
        sheet="" if drawing.Sheet == AUTOMATIC else drawing.Sheet,
        scale=_SCALES.get(drawing.Scale, 0.0),
        bearing_run_out=drawing.BearingRunOut.Value,
        seat_run_out=drawing.SeatRunOut.Value,
        general_tolerances=drawing.GeneralTolerances,
        notes=tuple(drawing.Notes),
    )
    design.layout  # noqa: B018 - Faults are reported under the user's own names.
    names = [obj.Name for obj in items_of(drawing.Shaft) if is_feature(obj)]
    features = tuple(replace(f, name=name) for f, name in zip(design.features, names, strict=True))
    return Job(replace(design, features=features), options, tuple(obj.Name for obj in drawing.Shaft.Segments))
