"""Where a keyseat has its peaks.

An end-milled keyseat in bending has it in the floor's corner at the tip of an end; in torsion, in that corner
along the side. With a generous corner it moves to the rim, near where an end joins a side.
"""

import cmath
import math

import numpy as np

from ShaftWorkbench.design.geometry.features import KeyseatCut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.document.solid.cutter import Cutter
from ShaftWorkbench.document.solid.naming.topology import turned_back
from ShaftWorkbench.engine.statics.solution import Response, Statics
from ShaftWorkbench.fem.mesh import Array, Indices, Mesh
from ShaftWorkbench.fem.peaks.spots import PEAK_ANGLE, Spot, corner_scale, turned_spot

_RIM_ANGLE = math.radians(70)
# Over the width: how far an end relieves the side's corner in torsion.
_END_REACH = 0.75


def keyseat_spots(cut: KeyseatCut, design: Design, statics: Statics, response: Response) -> tuple[Spot, ...]:
    land = design.layout.land_at(cut.middle)
    cutter, scale = Cutter.of(cut), corner_scale(cut.radius, cut.diameter)
    ends = [(cutter.first, -1)] * (not cut.open_left) + [(cutter.last, 1)] * (not cut.open_right)
    # In a turn, each side of the keyseat meets what the other does.
    sides = (1,) if design.settings.rotating else (1, -1)
    wall = cutter.half_width

    def in_corner(x: float, z: float) -> Spot:
        return turned_spot(cut.direction, x, float(cutter.underside(np.array(x), np.array(z))), z, scale)

    def on_rim(x: float, z: float) -> Spot:
        return turned_spot(
            cut.direction, x, math.sqrt(max(land.diameter_at(x) ** 2 / 4 - z**2, 0.0)), z, wall
        )

    tip, side_corner = (wall - cut.radius * (1 - math.sin(a)) - 1e-9 for a in (PEAK_ANGLE, math.pi / 4))
    spots = []
    for x, way in ends:
        if cutter.is_disc:
            run = math.sqrt(cut.wall_height * (cut.cutter_diameter - cut.wall_height))
            spots += [in_corner(x + way * run * 0.75, side * side_corner) for side in sides]
        else:
            rim = cmath.rect(wall, _RIM_ANGLE)
            spots.append(in_corner(x + way * tip, 0.0))
            spots += [on_rim(x + way * rim.real, side * rim.imag) for side in (1, -1)]
    x, torque = _most_twisted(cut, statics, response)
    if torque or not spots or cut.form == "woodruff":
        spots += [in_corner(x, side * side_corner) for side in sides]
    return tuple(spots)


def _most_twisted(cut: KeyseatCut, statics: Statics, response: Response) -> tuple[float, float]:
    """A place on the straight part, and its torque, which a hub takes off gradually."""
    start, end = cut.straight_span
    margin = min(_END_REACH * cut.width, (end - start) / 2)

    def severity(x: float) -> tuple[float, float]:
        around = x + np.linspace(-0.5, 0.5, 21) * (cut.end - cut.start)
        torque = abs(sum(response.torque[statics.spot(place).interval] for place in around.tolist()))
        return torque, abs(statics.bending(response, statics.spot(x)).moment)

    x = max(np.linspace(start + margin, end - margin, 9).tolist(), key=severity)
    return x, severity(x)[0]


def centre_line(cut: KeyseatCut) -> list[tuple[float, float, float]]:
    """Points along the middle of the floor, at most half a width apart."""
    count = math.ceil(2 * (cut.end - cut.start) / cut.width)
    if cut.form == "woodruff":
        along = np.linspace(cut.start, cut.end, count + 1).tolist()
        floor = [(x, min(cut.cutter_height(x), cut.diameter / 2)) for x in along]
    else:
        floor = [
            (x, cut.diameter / 2 - cut.depth) for x in np.linspace(*cut.straight_span, count + 1).tolist()
        ]
    return [turned_spot(cut.direction, x, y, 0.0, 0.0).centre for x, y in floor]


def keyseat_nodes(mesh: Mesh, cut: KeyseatCut) -> Indices:
    """Those of its floor, walls and rim."""
    x, y, z = turned_back(mesh.nodes[mesh.surface], cut.direction).T
    slack, cutter = 0.01 * cut.width, Cutter.of(cut)
    _, across = cutter.offsets(x, z)
    within = (across < cut.width / 2 + slack) & (x > cut.start - slack) & (x < cut.end + slack)
    nodes: Indices = mesh.surface[within & (y > cutter.floor - slack)]
    return nodes


def part_of_keyseat(cut: KeyseatCut, layout: Layout, point: Array) -> str:
    x, y, z = turned_back(point, cut.direction)
    if math.hypot(y, z) > layout.diameter_at(float(x)) / 2 - 0.2 * cut.wall_height:
        return "on the rim"
    return "at the floor's side" if abs(z) > 0.45 * cut.width - cut.radius else "at the floor's end"
