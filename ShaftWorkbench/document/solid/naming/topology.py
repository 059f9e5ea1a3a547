"""How a solid's faces, edges and vertices hang together, and where each one lies."""

from collections import defaultdict
from typing import TypeAlias

import numpy as np
import Part
from FreeCAD import Vector

from ShaftWorkbench.document.solid.cutter import Array

# Such as a Part.Plane or a Part.Cylinder.
Surface: TypeAlias = "Part.GeometrySurface"
_SHARES = (0.0, 0.25, 0.5, 0.75, 1.0)
_PARALLEL = 1e-6


class Topology:
    """Indices count from 0, in FreeCAD's order. Points are rows of (x, y, z), on the edges."""

    def __init__(self, solid: Part.Shape) -> None:
        faces, edges, vertices = solid.Faces, solid.Edges, solid.Vertexes
        self.surfaces = [face.Surface for face in faces]
        self.edges_of_face = _indices([face.Edges for face in faces], edges)
        self.faces_of_edge = _inverted(self.edges_of_face, len(edges))
        self.edges_of_vertex = _inverted(_indices([edge.Vertexes for edge in edges], vertices), len(vertices))
        self.vertex_points = [np.array([tuple(vertex.Point)]) for vertex in vertices]
        self.edge_points = [_points_on(edge) for edge in edges]
        self.face_points = [np.vstack([self.edge_points[edge] for edge in own]) for own in self.edges_of_face]

    def is_like(self, other: "Topology") -> bool:
        """Whether the two differ in their sizes at most."""
        kinds = [[type(surface) for surface in each.surfaces] for each in (self, other)]
        links = [(each.edges_of_face, each.edges_of_vertex) for each in (self, other)]
        return kinds[0] == kinds[1] and links[0] == links[1]


def is_turned(surface: Surface) -> bool:
    """Whether it is a surface of revolution about the shaft's axis."""
    axis = getattr(surface, "Axis", None) or getattr(surface, "Direction", Vector(0, 1, 0))
    if abs(axis.y) + abs(axis.z) > _PARALLEL:
        return False
    if isinstance(surface, Part.Plane):
        return True
    centre = surface.Center if hasattr(surface, "Center") else surface.Location
    return bool(abs(centre.y) + abs(centre.z) < _PARALLEL)


def turned_back(points: Array, angle: float) -> Array:
    """As they would lie on a feature that faces +y."""
    cos, sin = np.cos(angle), np.sin(angle)
    turned: Array = points @ np.array([[1, 0, 0], [0, cos, -sin], [0, sin, cos]])
    return turned


def _points_on(edge: Part.Edge) -> Array:
    if edge.Degenerated:
        return np.array([tuple(edge.Vertexes[0].Point)])
    first, last = edge.ParameterRange
    return np.array([tuple(edge.valueAt(first + share * (last - first))) for share in _SHARES])


def _indices(groups: list[list[Part.Shape]], shapes: list[Part.Shape]) -> list[list[int]]:
    by_hash = defaultdict(list)
    for index, shape in enumerate(shapes):
        by_hash[shape.hashCode()].append(index)
    return [
        [next(index for index in by_hash[shape.hashCode()] if shapes[index].isSame(shape)) for shape in group]
        for group in groups
    ]


def _inverted(groups: list[list[int]], count: int) -> list[list[int]]:
    holders: list[list[int]] = [[] for _ in range(count)]
    for holder, group in enumerate(groups):
        for index in group:
            holders[index].append(holder)
    return holders
