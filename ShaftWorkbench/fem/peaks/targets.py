"""Where on the solid each critical section has its peak, which is where the mesh must be fine."""

import cmath
import math
from dataclasses import dataclass
from itertools import pairwise

from ShaftWorkbench.design.geometry.features import (
    FlatCut,
    HoleCut,
    KeyseatCut,
    RoundCut,
    SplineCut,
    ThreadCut,
)
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.profile import Edge, Point, closed_profile
from ShaftWorkbench.design.geometry.steps import Shoulder, TaperFoot
from ShaftWorkbench.engine.notches.locations import CriticalLocation, HubSeat, Revolved
from ShaftWorkbench.engine.result import Result
from ShaftWorkbench.engine.statics.solution import Response
from ShaftWorkbench.fem.peaks.keyseats import keyseat_spots
from ShaftWorkbench.fem.peaks.milled import flat_spots, hole_spots
from ShaftWorkbench.fem.peaks.nominal import Elastic, checked_locations, elastic_peak
from ShaftWorkbench.fem.peaks.spots import (
    BLUNT_SCALE,
    PEAK_ANGLE,
    SHARP_SCALE,
    Spot,
    corner_scale,
    is_sharp,
    turned_spot,
)

_NOT_IN_THE_SOLID: dict[type, str] = {
    HubSeat: "the solid has no hub pressed onto it",
    ThreadCut: "the solid has a plain cylinder in place of the thread",
    SplineCut: "the solid's teeth are simplified, and have no root radius",
}
_TOUCH = 1e-4


@dataclass(frozen=True)
class Target:
    """A location to compare, with the engine's stress there and the spots where the solid's may peak.

    `beside` names a notch that the solid feels at a location that has none.
    """

    location: CriticalLocation
    engine: Elastic
    spots: tuple[Spot, ...]
    is_sharp: bool = False
    beside: str = ""

    @property
    def keyseat(self) -> KeyseatCut | None:
        return self.location.notch if isinstance(self.location.notch, KeyseatCut) else None

    @property
    def is_revolved_notch(self) -> bool:
        return isinstance(self.location.notch, Revolved)


def find_targets(result: Result, response: Response) -> tuple[list[Target], list[str]]:
    """The locations that the solid can show, and a note on each that it cannot."""
    locations, targets, notes = checked_locations(result), [], []
    for location, x in locations:
        beside = "" if location.notch else _notch_at([other for other, _ in locations], x)
        if cause := _NOT_IN_THE_SOLID.get(type(location.notch)):
            notes.append(f"{location.name} is left out: {cause}.")
        elif location.kind == "plain" and beside:
            notes.append(f"{location.name} is left out: its worst point lies at {beside}.")
        else:
            engine = elastic_peak(result, response, location, x)
            targets.append(Target(location, engine, *_spots(result, response, location, engine), beside))
    return targets, notes


def _spots(
    result: Result, response: Response, location: CriticalLocation, engine: Elastic
) -> tuple[tuple[Spot, ...], bool]:
    """And whether they lie at a sharp corner."""
    design, notch = result.design, location.notch
    if isinstance(notch, KeyseatCut):
        return keyseat_spots(notch, design, result.statics, response), is_sharp(
            notch.radius, location.diameter
        )
    if isinstance(notch, HoleCut):
        return hole_spots(notch, location.bore, design.settings.rotating), False
    if isinstance(notch, FlatCut):
        is_closed = not (notch.open_left and notch.open_right)
        return flat_spots(notch, engine.x), is_closed and is_sharp(notch.feature.radius, notch.diameter)
    roots, sharp = _roots(design.layout, location) if notch else ([], False)
    roots = roots or [(Point(engine.x, location.diameter / 2), BLUNT_SCALE * location.diameter)]
    angle = _clear_of_cuts(design.layout, engine)
    return tuple(turned_spot(angle, point.x, point.r, 0.0, scale) for point, scale in roots), sharp


def _notch_at(locations: list[CriticalLocation], x: float) -> str:
    """The name of a notch in the solid whose stress reaches x, if there is one."""
    for location in locations:
        reach = BLUNT_SCALE * location.diameter
        if (
            location.notch
            and not isinstance(location.notch, HubSeat)
            and location.start - reach < x < location.end + reach
        ):
            return location.name
    return ""


def _clear_of_cuts(layout: Layout, engine: Elastic) -> float:
    """The other side of the bending plane, if a keyseat or a flat has taken the metal from this one."""
    cuts: list[KeyseatCut | FlatCut] = [*layout.cuts_of(KeyseatCut), *layout.cuts_of(FlatCut)]
    is_cut = any(
        cut.start <= engine.x <= cut.end and math.cos(cut.feature.angle - engine.angle) > 0.7 for cut in cuts
    )
    return engine.angle + math.pi * is_cut


def _roots(layout: Layout, location: CriticalLocation) -> tuple[list[tuple[Point, float]], bool]:
    """The profile's fillets at a location with their radii, or else its sharp inner corners."""
    edges, notch = closed_profile(layout), location.notch
    if isinstance(notch, RoundCut):
        root = Point(notch.feature.x, notch.root_diameter / 2)
        return [(root, corner_scale(notch.feature.radius, location.diameter))], False
    # On a taper, a fillet may lie wholly above the location's own diameter.
    is_sloped = isinstance(notch, TaperFoot) or (isinstance(notch, Shoulder) and notch.slope)
    highest = math.inf if location.overrides or is_sloped else location.diameter / 2
    highest = location.bore / 2 if location.kind == "bore_step" else highest

    def is_here(*points: Point) -> bool:
        along = [point.x for point in points]
        touches = min(along) < location.end + _TOUCH and max(along) > location.start - _TOUCH
        return touches and min(point.r for point in points) < highest + _TOUCH

    if arcs := [
        _root_of(edge, edge.centre) for edge in edges if edge.centre and is_here(edge.start, edge.end)
    ]:
        roots = [(point, corner_scale(radius, location.diameter)) for point, radius in arcs]
        return roots, any(is_sharp(radius, location.diameter) for _, radius in arcs)
    corners = [a.end for a, b in pairwise(edges) if is_here(a.end) and _turns_inwards(a, b)]
    return [(corner, SHARP_SCALE * location.diameter) for corner in corners], bool(corners)


def _root_of(arc: Edge, centre: Point) -> tuple[Point, float]:
    radius = math.dist(arc.start, centre)
    sweep = 2 * math.asin(min(1.0, math.dist(arc.start, arc.end) / (2 * radius)))
    share = min(0.5, PEAK_ANGLE / sweep)
    return arc.at(share if arc.start.r < arc.end.r else 1 - share), radius


def _turns_inwards(before: Edge, after: Edge) -> bool:
    """The profile runs clockwise, so a turn to the left is a re-entrant corner."""
    arriving = complex(*before.end) - complex(*before.at(0.99))
    leaving = complex(*after.at(0.01)) - complex(*after.start)
    return cmath.phase(leaving / arriving) > 0.01
