"""Describes each face, edge and vertex by what makes it, in terms that outlive an edit."""

from collections.abc import Iterable, Mapping
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from ShaftWorkbench.design.geometry.cut import TurnedCut
from ShaftWorkbench.design.geometry.features import ThreadCut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.profile import SEAT, Origin
from ShaftWorkbench.design.items import Item
from ShaftWorkbench.document.solid.cutter import Array
from ShaftWorkbench.document.solid.machining import CLEARANCE
from ShaftWorkbench.document.solid.naming.register import Element, Frame, Register
from ShaftWorkbench.document.solid.naming.topology import Topology
from ShaftWorkbench.document.solid.naming.turned_faces import BORE, THREAD

ON_SURFACE = CLEARANCE / 100
# The document object of each segment, by its index, and of each feature.
Owners = Mapping[Item | int, str]


class _Face(NamedTuple):
    """`kin` stands for it in the name of an edge that may pass to another piece of it, or to another seat."""

    origins: tuple[Origin, ...]
    element: Element
    kin: frozenset[str]


def name_elements(
    register: Register, layout: Layout, owners: Owners, topology: Topology, origins: list[tuple[Origin, ...]]
) -> None:
    """Faces come first, since edges are known by their faces' names, and vertices by their edges'."""
    register.begin(_frames(layout, owners))
    faces = [
        _face(layout, owners, own, points) for own, points in zip(origins, topology.face_points, strict=True)
    ]
    face_names = register.enter("Face", [face.element for face in faces])
    edges = [
        _edge(layout, [faces[index] for index in own], [face_names[index] for index in own], points)
        for own, points in zip(topology.faces_of_edge, topology.edge_points, strict=True)
    ]
    edge_names = register.enter("Edge", edges)
    vertices = [
        _vertex([edges[index] for index in own], [edge_names[index] for index in own], points)
        for own, points in zip(topology.edges_of_vertex, topology.vertex_points, strict=True)
    ]
    register.enter("Vertex", vertices)


def _frames(layout: Layout, owners: Owners) -> dict[str, Frame]:
    frames = {
        owners[index]: Frame(layout.edges[index], segment.length, 0.0)
        for index, segment in enumerate(layout.segments)
    }
    for cut in layout.cuts:
        frames[owners[cut.feature]] = Frame(cut.start, cut.end - cut.start, cut.direction)
    return frames


def _face(layout: Layout, owners: Owners, origins: tuple[Origin, ...], points: Array) -> _Face:
    if not origins:
        return _Face((), Element(("",), "face", points, frozenset()), frozenset())
    maker, role = origins[0]
    exact = kin = _keys(owners, origins)
    heritage: frozenset[str] = frozenset()
    if role in (SEAT, THREAD):
        start, end = points[:, 0].min(), points[:, 0].max()
        land = layout.land_at((start + end) / 2)
        seats = _keys(owners, (Origin(index, SEAT) for index in range(land.first, land.last + 1)))
        if role == SEAT:
            exact = frozenset(f"{seat} {_bounds(layout, owners, start, end)}" for seat in seats)
            heritage = seats
        elif start < land.flat_start + 2 * CLEARANCE and end > land.flat_end - 2 * CLEARANCE:
            kin |= seats  # The whole seat is threaded.
    elif isinstance(maker, int):
        heritage = _keys(owners, (Origin(index, role) for index in _unstepped(layout, maker)))
    element = Element(tuple(owners[each.maker] for each in origins), role, points, exact, kin, heritage)
    return _Face(origins, element, frozenset([SEAT if role == THREAD else role]) if _is_long(role) else kin)


def _is_long(role: str) -> bool:
    """Whether it is a face along the shaft, which other faces cut into and end."""
    return role in (SEAT, THREAD, BORE)


def _keys(owners: Owners, origins: Iterable[Origin]) -> frozenset[str]:
    return frozenset(f"{owners[maker]} {role}" for maker, role in origins)


def _bounds(layout: Layout, owners: Owners, start: float, end: float) -> str:
    """The grooves and threads at the ends of a piece of a seat."""
    cuts = [cut for cut in layout.cuts if isinstance(cut, (TurnedCut, ThreadCut))]
    left = [owners[cut.feature] for cut in cuts if abs(cut.end - start) < 2 * CLEARANCE]
    right = [owners[cut.feature] for cut in cuts if abs(cut.start - end) < 2 * CLEARANCE]
    return f"{''.join(left)}/{''.join(right)}"


def _unstepped(layout: Layout, index: int) -> range:
    """The segments between the shoulders on either side of one: those that it may have been split into."""
    steps = [-1, *(shoulder.index for shoulder in layout.shoulders), len(layout.segments) - 1]
    return range(max(s for s in steps if s < index) + 1, min(s for s in steps if s >= index) + 1)


def _edge(layout: Layout, faces: list[_Face], names: list[list[str]], points: Array) -> Element:
    """A seam has one face."""
    exact = _pairs(names[0], names[-1])
    own, other = sorted((faces[0], faces[-1]), key=_rank)
    kin: frozenset[str] = frozenset()
    heritage = kin
    if not _is_long(own.element.role):
        own_names, other_names = (names[0], names[-1]) if own is faces[0] else (names[-1], names[0])
        side = _side(other, points) if _is_long(other.element.role) else ""
        kin = _pairs(own.kin | set(own_names), (f"{key}{side}" for key in other.kin))
        if side and min(abs(x - points[0, 0]) for x in layout.edges) < ON_SURFACE:
            # The sharp end of a seat stays that, whatever lies beyond it, unless a rim turns into a root.
            is_rim = _radius(own.element.points) < _radius(points) + ON_SURFACE
            heritage = frozenset(f"{name}{side} {'rim' if is_rim else 'root'}" for name in other_names)
    elif own is not other:
        kin = _pairs(own.element.kin, other.element.kin)
    return Element(own.element.owners, f"{own.element.role}_edge", points, exact, kin, heritage)


def _radius(points: Array) -> float:
    return float(np.hypot(points[:, 1], points[:, 2]).max())


def _rank(face: _Face) -> tuple[bool, bool, tuple[str, ...], str]:
    """An edge belongs to the more particular of its faces."""
    is_of_a_segment = not face.origins or isinstance(face.origins[0].maker, int)
    return _is_long(face.element.role), is_of_a_segment, face.element.owners, face.element.role


def _side(face: _Face, points: Array) -> str:
    """Which end of a long face an edge runs round, if any."""
    places, span = points[:, 0], face.element.points[:, 0]
    if np.ptp(places) > ON_SURFACE or not face.element.role:
        return ""
    if places[0] < span.min() + ON_SURFACE:
        return " left"
    return " right" if places[0] > span.max() - ON_SURFACE else ""


def _vertex(edges: list[Element], names: list[list[str]], points: Array) -> Element:
    exact = frozenset([" ".join(sorted(own[0] for own in names))])
    kin = frozenset(key for one, other in combinations(names, 2) for key in _pairs(one, other))
    # A seam ends on a circle, which keeps its one vertex whatever becomes of the seam.
    circles = [
        own for own, edge in zip(names, edges, strict=True) if np.allclose(edge.points[0], edge.points[-1])
    ]
    on_circle = frozenset(name for own in circles for name in own)
    # It also keeps it when a cut breaks the circle into arcs.
    is_on_seam = any(edge.role == f"{SEAT}_edge" and not edge.kin for edge in edges)
    heritage = frozenset(key for edge in edges for key in edge.heritage if is_on_seam)
    owner = min(edges, key=lambda edge: (_is_long(edge.role.removesuffix("_edge")), edge.owners, edge.role))
    return Element(
        owner.owners,
        owner.role.replace("_edge", "_vertex"),
        points,
        exact,
        kin | on_circle,
        heritage | on_circle,
    )


def _pairs(ones: Iterable[str], others: Iterable[str]) -> frozenset[str]:
    return frozenset("|".join(sorted(pair)) for pair in product(ones, others))
