"""What the user has selected: a shaft, and a place on it."""

from bisect import bisect_right
from contextlib import suppress
from typing import Any

import FreeCAD
import FreeCADGui

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.document.objects.protocols import DocumentObject, Shaft
from ShaftWorkbench.document.objects.reading import edges_of, position_of
from ShaftWorkbench.document.objects.structure import (
    is_item,
    is_segment,
    is_shaft,
    shaft_of,
    shafts,
)


def selected_shaft() -> Shaft | None:
    """The shaft of the selection, or else the document's only one, or None."""
    if FreeCAD.ActiveDocument is None:
        return None
    chosen = next(filter(None, map(shaft_of, FreeCADGui.Selection.getSelection())), None)
    present = shafts(FreeCAD.ActiveDocument)
    return chosen or (present[0] if len(present) == 1 else None)


def shaft_to_act_on() -> Shaft:
    """For a command that is greyed without one, but that a macro can still run."""
    if (shaft := selected_shaft()) is None:
        raise DesignError("Shaft", "none is selected")
    return shaft


def selected_x(shaft: Shaft) -> float | None:
    """The clicked point, or the middle of the selected face or segment, or the place of the selected item."""
    edges = edges_of(shaft)
    for selected in FreeCADGui.Selection.getSelectionEx():
        obj = selected.Object
        if shaft_of(obj) != shaft:
            continue
        if is_shaft(obj) and selected.SubObjects:
            return _x_on_solid(shaft, selected, edges)
        if is_segment(obj):
            index = int(shaft.Segments.index(obj))
            return (edges[index] + edges[index + 1]) / 2
        if is_item(obj):
            with suppress(DesignError):
                return position_of(obj)
    return None


def selected_segment_index(shaft: Shaft) -> int | None:
    x, edges = selected_x(shaft), edges_of(shaft)
    return None if x is None else _index_at(x, edges)


def picked(obj: DocumentObject) -> tuple[str, float | None]:
    """The name of a selected object; for a click on the solid, that of the segment there, and the place."""
    for selected in FreeCADGui.Selection.getSelectionEx():
        if selected.Object == obj and is_shaft(obj) and selected.SubObjects and obj.Segments:
            edges = edges_of(obj)
            x = _x_on_solid(obj, selected, edges)
            return obj.Segments[_index_at(x, edges)].Name, x
    return obj.Name, None


def _index_at(x: float, edges: list[float]) -> int:
    return min(max(bisect_right(edges, x) - 1, 0), len(edges) - 2)


def _x_on_solid(shaft: Shaft, selected: Any, edges: list[float]) -> float:
    element = selected.SubObjects[0].copy()
    element.Placement = shaft.Placement.inverse().multiply(element.Placement)
    box = element.BoundBox
    # A selection made without the mouse has the origin as its point.
    if not selected.PickedPoints or selected.PickedPoints[0].Length == 0 or box.XLength < 1e-3:
        x = float(box.Center.x)
        return next((edge for edge in edges if abs(edge - x) < 1e-3), x)
    x = shaft.getGlobalPlacement().inverse().multVec(selected.PickedPoints[0]).x
    step = 25.4 / 32 if shaft.Units == "inch" else 0.5
    return float(min(max(round(x / step) * step, box.XMin, 0.0), box.XMax, edges[-1]))
