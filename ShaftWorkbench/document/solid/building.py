"""The shaft as one solid: its profile revolved about +x, less what is milled and drilled."""

import math
from collections.abc import Iterator
from itertools import pairwise

import Part
from FreeCAD import Vector

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.geometry.features import ThreadCut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.profile import Edge, Point, closed_profile
from ShaftWorkbench.document.solid.arcs import torus_arc
from ShaftWorkbench.document.solid.features import MILLING, milled_cuts
from ShaftWorkbench.document.solid.machining import AXIS, CLEARANCE, ORIGIN, machine, only_solid


def build_solid(layout: Layout, seam: float | None = None) -> Part.Solid:
    """One valid solid with no placement of its own, or a DesignError that names what could not be made.

    `seam` is the direction at which its round faces begin; by default, away from all that is milled.
    """
    solid = _turn(layout, _seam_angle(layout) if seam is None else seam)
    milled = milled_cuts(layout)
    for milling in dict.fromkeys(filter(None, MILLING.entries.values())):
        for operation in milling.operations(layout, [cut for cut, its in milled if its == milling]):
            solid = machine(solid, operation)
    return solid


def _turn(layout: Layout, seam: float) -> Part.Solid:
    try:
        section = Part.Face(Part.Wire([_edge(edge, seam) for edge in _split_at_threads(layout)]))
        solid = only_solid(section.revolve(ORIGIN, AXIS, 360))
    except Part.OCCError:
        solid = None
    if solid is None:
        raise DesignError("Shaft", "FreeCAD cannot revolve its outline; look for a tiny step or fillet")
    return solid


def _split_at_threads(layout: Layout) -> Iterator[Edge]:
    """The profile, in which a thread keeps its major cylinder but gets a face of its own."""
    ends = sorted((x, cut.diameter / 2) for cut in layout.cuts_of(ThreadCut) for x in (cut.start, cut.end))
    for edge in closed_profile(layout):
        start = edge.start
        for x, r in ends if edge.centre is None else ():
            is_on_cylinder = max(abs(start.r - r), abs(edge.end.r - r)) < CLEARANCE
            if is_on_cylinder and start.x + CLEARANCE < x < edge.end.x - CLEARANCE:
                yield Edge(start, start := Point(x, start.r))
        yield Edge(start, edge.end, edge.centre)


def _seam_angle(layout: Layout) -> float:
    """The direction that is farthest from all that is milled or drilled."""
    openings = (cut.direction + side for cut, milling in milled_cuts(layout) for side in milling.openings)
    angles = sorted(angle % math.tau for angle in openings) or [0.0]
    start, end = max(pairwise([*angles, angles[0] + math.tau]), key=lambda gap: gap[1] - gap[0])
    return (start + end) / 2


def _edge(edge: Edge, angle: float) -> Part.Edge:
    def place(point: Point) -> Vector:
        return Vector(point.x, point.r * math.cos(angle), point.r * math.sin(angle))

    if edge.centre is None:
        return Part.makeLine(place(edge.start), place(edge.end))
    # The profile moves an end by up to its tolerance, so the centre has to follow.
    start, end, centre = complex(*edge.start), complex(*edge.end), complex(*edge.centre)
    middle, along = (start + end) / 2, (end - start) / abs(end - start)
    centre -= along * ((centre - middle) / along).real
    return torus_arc(
        place(edge.start), place(edge.end), place(Point(centre.real, centre.imag)), place(Point(0, 1))
    )
