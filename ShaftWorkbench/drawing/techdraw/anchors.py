"""Finds a view's vertices and edges by their places, since TechDraw's numbers for them shift."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property
from itertools import count

import Part

from ShaftWorkbench.document.objects.protocols import DocumentObject
from ShaftWorkbench.drawing.techdraw.snapshots import flat

# A vertex, or the two ends and the middle of an edge: at full size, from the view's middle.
Anchor = list[complex]
_SAME = 2e-5


class Geometry:
    """A view as it is projected now."""

    def __init__(self, view: DocumentObject) -> None:
        self.view = view

    @cached_property
    def vertices(self) -> list[complex]:
        return [flat(vertex.Point) for vertex in _numbered(self.view.getVertexByIndex)]

    @cached_property
    def edges(self) -> list[Part.Edge]:
        return _numbered(self.view.getEdgeByIndex)

    def anchor(self, name: str) -> Anchor | None:
        with suppress(IndexError, ValueError):
            if name.startswith("Vertex"):
                return [self.vertices[int(name.removeprefix("Vertex"))]]
            return _edge_anchor(self.edges[int(name.removeprefix("Edge"))])
        return None

    def vertex_at(self, point: complex, within: float = _SAME) -> str | None:
        distance, index = min(((abs(v - point), -n) for n, v in enumerate(self.vertices)), default=(1e9, 0))
        return f"Vertex{-index}" if distance <= within else None

    def arc_about(self, centre: complex, radius: float) -> str | None:
        misses = [
            (abs(flat(curve.Location) - centre), index)
            for index, edge in enumerate(self.edges)
            if (curve := edge.Curve).TypeId == "Part::GeomCircle" and abs(curve.Radius - radius) < 1e-4
        ]
        miss, index = min(misses, default=(1e9, 0))
        return f"Edge{index}" if miss < 0.1 / self.view.Scale else None

    def find(self, anchor: Anchor, guesses: Callable[[complex], Iterable[complex]]) -> str | None:
        """`guesses` gives the places to which a point may have moved, the likeliest first."""
        within = 0.02 / self.view.Scale
        if len(anchor) == 1:
            return next(filter(None, (self.vertex_at(guess, within) for guess in guesses(anchor[0]))), None)
        first, last = list(guesses(anchor[0])), list(guesses(anchor[1]))
        bulge = anchor[2] - (anchor[0] + anchor[1]) / 2
        for index, edge in enumerate(self.edges):
            start, end, middle = _edge_anchor(edge)
            if abs(middle - (start + end) / 2 - bulge) > within + abs(bulge) / 2:
                continue
            for a, b in ((start, end), (end, start)):
                if any(abs(a - p) < within for p in first) and any(abs(b - p) < within for p in last):
                    return f"Edge{index}"
        return None


def _edge_anchor(edge: Part.Edge) -> Anchor:
    first, last = edge.ParameterRange
    return [flat(edge.valueAt(at)) for at in (first, last, (first + last) / 2)]


def _numbered(get: Callable[[int], Part.Shape]) -> list[Part.Shape]:
    found = []
    with suppress(ValueError):
        for index in count():
            found.append(get(index))
    return found
