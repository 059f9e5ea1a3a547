"""Reads the objects of a page back as ink, with the user's changes, for the exports."""

import math
from pathlib import Path

import Part

from ShaftWorkbench.document.objects.protocols import DocumentObject
from ShaftWorkbench.drawing.plan.ink import THIN, Ink, Stroke, Text
from ShaftWorkbench.drawing.plan.marks import Dimension, Linear, Radius, label_length
from ShaftWorkbench.drawing.svg import read_svg
from ShaftWorkbench.drawing.techdraw import records
from ShaftWorkbench.drawing.techdraw.dimensions import view_of
from ShaftWorkbench.drawing.techdraw.snapshots import flat
from ShaftWorkbench.drawing.techdraw.styles import label_offset
from ShaftWorkbench.drawing.techdraw.views import cosmetics, is_our_line


def edges_of(view: DocumentObject) -> list[tuple[Part.Edge, bool]]:
    """Each with whether it belongs to the outline. On paper, from the view's place, with y downwards."""
    edges = view.getVisibleEdges()
    outline = len(edges) - len(cosmetics(view, "CosmeticEdges")) - len(cosmetics(view, "CenterLines"))
    return [(edge, index < outline) for index, edge in enumerate(edges)]


def outline_of(view: DocumentObject, width: float) -> Ink:
    """With the thin lines too, unless the user has added some, which may be dashed."""
    is_plain = all(map(is_our_line, cosmetics(view, "CosmeticEdges"))) and not cosmetics(view, "CenterLines")
    origin, strokes = records.place_of(view), []
    for edge, is_outline in edges_of(view):
        if is_outline or is_plain:
            points = tuple(origin + flat(point).conjugate() for point in edge.discretize(Deflection=0.01))
            strokes.append(Stroke(points, width if is_outline else THIN))
    return Ink(tuple(strokes))


def picture_of(obj: DocumentObject) -> tuple[Ink, str] | None:
    """The ink of a template, a symbol or an annotation, with the name of its layer."""
    if obj.isDerivedFrom("TechDraw::DrawSVGTemplate"):
        ink = read_svg(Path(obj.PageResult).read_text(encoding="utf-8", errors="replace"), obj.EditableTexts)
        return (ink.moved(complex(obj.Width.Value, obj.Height.Value) / 2), "SHEET") if ink else None
    if obj.isDerivedFrom("TechDraw::DrawViewSymbol"):
        ink = read_svg(obj.Symbol) if obj.Scale == 1 and obj.Rotation.Value == 0 else None
        return (ink.moved(records.place_of(obj)), "SYMBOLS") if ink else None
    if obj.isDerivedFrom("TechDraw::DrawViewAnnotation"):
        size, middle = obj.TextSize.Value, (len(obj.Text) - 1.5) / 2
        places = (records.place_of(obj) + 1.5j * size * (middle - row) for row in range(len(obj.Text)))
        texts = (Text(line, at, size, centred=True) for line, at in zip(obj.Text, places, strict=True))
        return Ink(texts=tuple(texts)), "NOTES"
    return None


def mark_of(obj: DocumentObject) -> Dimension | None:
    """The dimension as it is on the page now."""
    view = view_of(obj)
    if view is None or obj.Type not in ("DistanceX", "DistanceY", "Radius"):
        return None
    origin = records.place_of(view)
    text = obj.FormatSpec if obj.Arbitrary else obj.getText()
    label = origin + records.place_of(obj) - label_offset(obj)
    has_tolerances = obj.OverTolerance.Value or obj.UnderTolerance.Value or obj.ArbitraryTolerances
    if has_tolerances and not obj.EqualTolerance:
        return None  # Its text would lack them.
    if obj.Type == "Radius":
        centre, on_arc = (origin + flat(point).conjugate() for point in obj.getArcPoints()[:2])
        knee = label - math.copysign(label_length(text) / 2, (label - centre).real)
        return Radius("", text, obj.getRawValue(), centre, on_arc, on_arc, knee)
    start, end = (origin + flat(point).conjugate() for point in obj.getLinearPoints())
    upright, half = obj.Type == "DistanceY", records.record_of(obj).get("half", False)
    return Linear("", text, obj.getRawValue(), start, end, label, upright, half)
