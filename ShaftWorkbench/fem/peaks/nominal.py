"""The engine's elastic stress at a critical section, under one state of the loads."""

import cmath
import math
from typing import NamedTuple

from ShaftWorkbench.design.items import TOLERANCE
from ShaftWorkbench.engine.check import Working
from ShaftWorkbench.engine.components.fits import press_fits
from ShaftWorkbench.engine.notches.concentration import concentration
from ShaftWorkbench.engine.notches.finding import find_locations
from ShaftWorkbench.engine.notches.locations import CriticalLocation
from ShaftWorkbench.engine.result import Result
from ShaftWorkbench.engine.statics.cross_section import Triple
from ShaftWorkbench.engine.statics.load_cycle import spots_within
from ShaftWorkbench.engine.statics.solution import Response, Spot
from ShaftWorkbench.engine.strength.nominal import add_nominal_section
from ShaftWorkbench.report.content.cases import case_named, yield_case


class Elastic(NamedTuple):
    """Stresses with K_t, at `x` and at the `angle` where bending and axial stress add."""

    x: float
    angle: float
    normal: float
    shear: float

    @property
    def von_mises(self) -> float:
        """σ' = √(σ² + 3τ²), in MPa."""
        return math.hypot(self.normal, math.sqrt(3) * self.shear)

    @property
    def principal(self) -> float:
        """σ_1 = σ/2 + √((σ/2)² + τ²), in MPa, from Mohr's circle for plane stress."""
        return self.normal / 2 + math.hypot(self.normal / 2, self.shear)


def checked_locations(result: Result) -> list[tuple[CriticalLocation, float]]:
    """Each with its worst x, from left to right. A notch that the method does not cover is among them."""
    design, found = result.design, {section.location: section.x for section in result.sections}
    for location in find_locations(design, press_fits(list(result.seats), design.layout)):
        found.setdefault(location, location.start)
    return sorted(found.items(), key=lambda pair: pair[1])


def entered_factors(location: CriticalLocation) -> tuple[float | None, ...]:
    """The K_t that the user gave, in bending, in torsion and under axial load."""
    given = location.overrides
    if given is None:
        return None, None, None
    # Without a notch, the factor for bending serves axial load too.
    return given.kt, given.kts, given.kt_axial or (None if location.notch else given.kt)


def elastic_peak(result: Result, response: Response, location: CriticalLocation, x: float) -> Elastic:
    """The greatest along a notch; that at x where there is no notch. It is the same by every method.

    σ = K_t·|M|/Z + K_t,axial·|F|/A and τ = K_ts·|T|/Z_p, in N, mm and MPa, on the nominal section.
    """
    statics, layout = result.statics, result.design.layout
    start, end = (x, x) if location.notch is None else (location.start, location.end)

    def has_diameter(interval: int) -> bool:
        land = layout.land_at(sum(statics.stations[interval : interval + 2]) / 2)
        return math.isclose(land.diameter_at(x), location.diameter)

    spots = [
        spot
        for interval in range(len(statics.segments))
        if location.kind != "plain" or has_diameter(interval)
        for spot in spots_within(statics, interval, True)
        if start - 2 * TOLERANCE <= statics.x(spot) <= end + 2 * TOLERANCE
    ]
    own, given = concentration(location, result.design).factors, entered_factors(location)
    kt = Triple(given[0] or own.bending, given[1] or own.torsion, given[2] or own.axial)
    size = add_nominal_section(Working(), location)

    def at(spot: Spot) -> Elastic:
        moment, thrust = statics.bending(response, spot).moment, response.axial_force[spot.interval]
        normal = kt.bending * abs(moment) / size.bending + kt.axial * abs(thrust) / size.axial
        shear = kt.torsion * abs(response.torque[spot.interval]) / size.torsion
        # A positive moment bends the shaft towards its own direction, and so stretches the far side.
        return Elastic(statics.x(spot), cmath.phase(moment if thrust < 0 else -moment), normal, shear)

    return max(map(at, spots or [statics.spot(start)]), key=lambda stress: stress.von_mises)


def worst_response(result: Result, case: str = "") -> Response:
    """The state of a case that stresses the governing section most; the steady one among equals.

    Without a name, the case is the one that governs yield.
    """
    chosen = case_named(result.design, case) if case else yield_case(result)
    section = result.governing_section
    return max(
        result.statics.in_cases((chosen,)).responses,
        key=lambda response: round(elastic_peak(result, response, section.location, section.x).von_mises, 9),
    )
