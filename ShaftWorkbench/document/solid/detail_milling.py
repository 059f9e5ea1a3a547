"""How splines, flats and cross holes are cut."""

import math
from functools import partial
from itertools import pairwise

import Part
from FreeCAD import Vector

from ShaftWorkbench.design.geometry.features import FlatCut, HoleCut, SplineCut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.steps import Shoulder
from ShaftWorkbench.document.solid.machining import Operation, clearance, hair_for, levels, stations, turned

# In clearances: how much longer at each end, and how much shallower, each attempt is.
RETRIES = ((0, 0), (1, 0.6), (-2.3, 2.2), (10, 6), (-30, 17), (60, -50))
# The share by which a flank or an arc runs on past the surface, so as not to end on it.
_OVERSHOOT = 0.05
_PROBED_GAPS = 6


def spline(layout: Layout, cut: SplineCut) -> Operation:
    """Its gaps stop short of a rising shoulder's fillet, and end square."""
    land, root, tip = layout.land_at(cut.middle), cut.root_diameter / 2, cut.diameter / 2
    hair = hair_for(tip - root, cut.end - cut.start, 4 * root * cut.gap_angles[0])
    first, last = land.unfilleted
    start, end = (_snapped(layout, x, hair) for x in (max(cut.start, first), min(cut.end, last)))
    inside = Vector(0.4 * start + 0.6 * end, (root + tip) / 2, 0)
    if start < land.start + hair and land.is_free[0]:
        start -= _run_through(land.left, root, hair)
    if end > land.end - hair and land.is_free[1]:
        end += _run_through(land.right, root, hair)
    tools = [
        partial(_gaps, cut, start - longer * hair, end + longer * hair, shallower * hair)
        for longer, shallower in RETRIES
    ]
    pitch = math.tau / cut.teeth
    voids = [turned(inside, gap * pitch) for gap in range(0, cut.teeth, math.ceil(cut.teeth / _PROBED_GAPS))]
    most = cut.teeth * cut.gap_angles[1] * (tip**2 - root**2) * (end - start)
    return Operation(cut.feature, pitch / 2, tools, hair, 0.0, most, voids)


def _gaps(cut: SplineCut, start: float, end: float, shallower: float) -> Part.Compound:
    at_root, at_tip = cut.gap_angles
    floor = Vector(start, cut.root_diameter / 2 + shallower, 0)
    foot, edge = turned(floor, at_root), turned(Vector(start, cut.diameter / 2, 0), at_tip)
    head = edge + (edge - foot) * _OVERSHOOT
    other_foot, other_head = (Vector(start, point.y, -point.z) for point in (foot, head))
    outline = [
        Part.Arc(other_foot, floor, foot).toShape(),
        Part.makeLine(foot, head),
        Part.Arc(head, Vector(start, math.hypot(head.y, head.z), 0), other_head).toShape(),
        Part.makeLine(other_head, other_foot),
    ]
    face, gaps = Part.Face(Part.Wire(outline)), []
    for index in range(cut.teeth):
        section = face.copy()
        section.rotate(Vector(), Vector(1, 0, 0), 360 * index / cut.teeth)
        gaps.append(section.extrude(Vector(end - start, 0, 0)))
    return Part.Compound(gaps)


def flat(layout: Layout, cut: FlatCut) -> Operation:
    land, depth = layout.land_at(cut.middle), cut.feature.depth
    flat_length = cut.end - cut.start - cut.run_out * (2 - cut.open_left - cut.open_right)
    hair = hair_for(depth, cut.end - cut.start)
    floor = cut.diameter / 2 - depth
    floor += clearance(floor, levels(layout, cut.start - hair, cut.end + hair), hair)
    start, end = _snapped(layout, cut.start, hair), _snapped(layout, cut.end, hair)
    start -= _run_through(land.left, floor, hair) if cut.open_left else 0.0
    end += _run_through(land.right, floor, hair) if cut.open_right else 0.0

    def tool(longer: float, shallower: float) -> Part.Solid:
        top = layout.greatest_diameter
        left, right = (
            _flat_end(cut, x + way * longer, way, floor + shallower, 0.0 if is_open else radius, top)
            for x, way, is_open in ((start, -1, cut.open_left), (end, 1, cut.open_right))
        )
        joins = [Part.makeLine(left[0][index], right[0][index]) for index in (0, -1)]
        outline = Part.Wire(Part.__sortEdges__([*left[1], *right[1], *joins]))
        return Part.Face(outline).extrude(Vector(0, 0, 2 * top))

    radius = cut.feature.radius if cut.feature.radius > 10 * hair else 0.0
    tools = [partial(tool, longer * hair, shallower * hair) for longer, shallower in RETRIES]
    middle = cut.start + cut.run_out * (not cut.open_left) + 0.4 * flat_length
    most = (end - start) * layout.greatest_diameter * (layout.greatest_diameter / 2 - floor)
    return Operation(
        cut.feature, cut.feature.angle, tools, hair, 0.0, most, [Vector(middle, floor + depth / 7, 0)]
    )


def _flat_end(
    cut: FlatCut, x: float, way: int, floor: float, radius: float, top: float
) -> tuple[list[Vector], list[Part.Edge]]:
    """The corners and the edges of the end that faces `way`, from the floor up, in the plane z = -`top`."""
    if not radius:
        corners = [Vector(x, floor, -top), Vector(x, top, -top)]
        return corners, [Part.makeLine(*corners)]
    toe = x - way * cut.run_out
    sweep = min(math.asin(min(cut.run_out / radius, 1.0)) * (1 + _OVERSHOOT / 10), math.pi / 2)
    arc = [
        Vector(toe + way * radius * math.sin(angle), floor + radius * (1 - math.cos(angle)), -top)
        for angle in (0.0, sweep / 2, sweep)
    ]
    corners = [arc[0], arc[2], Vector(arc[2].x, top, -top)]
    return corners, [Part.Arc(*arc).toShape(), *(Part.makeLine(*ends) for ends in pairwise(corners[1:]))]


def cross_hole(layout: Layout, cut: HoleCut) -> Operation:
    x, radius, top = cut.feature.x, cut.feature.diameter / 2, layout.greatest_diameter
    hair = hair_for(radius)
    # It would only touch an edge at its rim, and a bore of its own size at two points.
    touched = [abs(place - x) for place in stations(layout)]
    touched += [span.at(x) / 2 for span in layout.hollow if span.start <= x + hair and span.end >= x - hair]
    clear = radius - clearance(-radius, [-size for size in touched], hair)

    def drill(smaller: float, twist: float) -> Part.Solid:
        tool = Part.makeCylinder(clear - smaller, 2 * top, Vector(x, -top, 0), Vector(0, 1, 0))
        tool.rotate(Vector(x, 0, 0), Vector(0, 1, 0), twist)
        return tool

    tools = [partial(drill, smaller * hair, 90 + 23 * turn) for turn, (_, smaller) in enumerate(RETRIES)]
    wall = (cut.diameter + layout.bore_between(x, x)) / 4
    voids = [Vector(x + radius / 9, side * wall, radius / 7) for side in (-1, 1)]
    return Operation(cut.feature, cut.feature.angle, tools, hair, 0.0, math.pi * radius**2 * top, voids)


def _snapped(layout: Layout, x: float, hair: float) -> float:
    """A square end that nearly meets an edge of the blank meets it exactly, and leaves no sliver."""
    nearest = min(stations(layout), key=lambda place: abs(place - x))
    return nearest if abs(nearest - x) < hair else x


def _run_through(step: Shoulder | None, floor: float, hair: float) -> float:
    """How far a cut runs on past a free edge: through the fillet below, if it clears the smaller side."""
    if step is None or step.small / 2 >= floor:
        return 0.0
    is_in_the_way = step.relief or step.small / 2 + step.fillet_height > floor - hair
    return step.fillet_length + hair if is_in_the_way else 0.0
