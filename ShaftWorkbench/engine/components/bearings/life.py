"""A rolling bearing's equivalent loads, its ISO 281 life and its ISO 76 static safety."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ShaftWorkbench.design.loading.supports import Bearing
from ShaftWorkbench.design.settings import Settings
from ShaftWorkbench.design.units import FORCE, SPEED, TIME
from ShaftWorkbench.engine.check import Check, Figures, Finding, Working, at_least
from ShaftWorkbench.standards import bearings as iso

_CASES_SHOWN = 12


class BearingDuty(NamedTuple):
    """The greatest loads of the cycle, and the speed in rad/s; 0 if the bearing does not turn.

    `cases` are the load cases' own, each with the speed that it adds to the mean over the life.
    """

    radial: float
    axial: float
    speed: float
    name: str = ""
    cases: tuple["BearingDuty", ...] = ()


class Ratings(NamedTuple):
    name: str
    dynamic: float | None
    static: float | None
    f0: float | None


def induced_thrust(bearing: Bearing, radial: float) -> float:
    """The thrust that a radial load induces in a single row with inclined raceways, in N.

    F_a = 0.5 F_r/Y with rollers (SKF, NTN), and e F_r with balls, which is above the makers' figures.
    """
    if not bearing.type.induces_thrust or not bearing.axial_factor or not bearing.thrust_ratio:
        return 0.0
    return radial * (0.5 / bearing.axial_factor if bearing.type.element == "roller" else bearing.thrust_ratio)


def rate_bearing(
    bearing: Bearing, ratings: Ratings, duty: BearingDuty, settings: Settings
) -> Iterator[Finding]:
    has_own_factors = bearing.axial_factor is not None
    lacks_factors = bearing.type.load_factors == "maker" and not has_own_factors
    if lacks_factors and (duty.axial or bearing.type.induces_thrust):
        if ratings.dynamic or ratings.static:
            cause = (
                "it carries thrust, so it needs the maker's e, X, Y: give `thrust_ratio`, `radial_factor` and"
                " `axial_factor`"
            )
            raise bearing.error(cause, "axial_factor")
        return
    if duty.speed:
        yield from _life(bearing, ratings, duty, settings)
    if ratings.static:
        checks = (_static_safety(bearing, ratings.static, case, settings) for case in duty.cases or (duty,))
        yield min(checks, key=lambda check: check.value)
        thrust = duty.axial / ratings.static
        if not has_own_factors and thrust > iso.largest_relative_axial_load(ratings.f0):
            yield f"{bearing.name}: its thrust of {thrust:.2f} C0 is beyond ISO 281's table"


def _equivalent_load(work: Working, bearing: Bearing, ratings: Ratings, duty: BearingDuty) -> float:
    """Equivalent dynamic load, P = X F_r + Y F_a where F_a/F_r > e, and at least F_r.

    Up to e, P = F_r, but two rows add Y_1 F_a. In N, for radial bearings. ISO 281.
    """
    work.add("F_r", "Radial load", duty.radial, FORCE)
    work.add("F_a", "Axial load", duty.axial, FORCE)
    if not duty.axial:
        return work.add("P", "Equivalent dynamic load", duty.radial, FORCE, "{F_r}")
    if bearing.thrust_ratio and bearing.radial_factor and bearing.axial_factor:
        (e, x, y), source = (bearing.thrust_ratio, bearing.radial_factor, bearing.axial_factor), "given"
    else:
        e, x, y = iso.thrust_factors(duty.axial / ratings.static if ratings.static else 0.0, ratings.f0)
        source = "ISO 281, by F_a/C_0" if ratings.static else "ISO 281, the worst case, as C_0 is not known"
    work.add("e", "Limit of F_a/F_r", e, source=source)
    if duty.axial <= e * duty.radial:
        # Y_1 is the one that makes P continuous at e.
        x, y = 1.0, max(0.0, y - (1 - x) / e) if bearing.type.rows == 2 else 0.0
    work.add("X", "Radial load factor", x, source=source)
    work.add("Y", "Axial load factor", y, source=source)
    load = max(duty.radial, x * duty.radial + y * duty.axial)
    return work.add("P", "Equivalent dynamic load", load, FORCE, "max({F_r}, {X} · {F_r} + {Y} · {F_a})")


def _mean_load(work: Working, bearing: Bearing, ratings: Ratings, duty: BearingDuty) -> float:
    """Mean equivalent load, P = (Σ q_i P_i^p)^(1/p), where q_i is a case's fraction of the revolutions.

    It does the same damage as all cases together, by Miner's rule. In N.
    """
    exponent, turning = bearing.type.life_exponent, [case for case in duty.cases if case.speed]
    total, terms = 0.0, []
    for number, case in enumerate(turning, 1):
        load, fraction = _equivalent_load(Working(), bearing, ratings, case), case.speed / duty.speed
        total += fraction * math.pow(load, exponent)
        if len(turning) <= _CASES_SHOWN:
            work.add(f"P_{number}", f"Equivalent dynamic load in {case.name}", load, FORCE)
            work.add(f"q_{number}", f"Fraction of the revolutions in {case.name}", fraction)
            terms.append(f"{{q_{number}}} · {{P_{number}}}^{{p}}")
    formula = f"({' + '.join(terms)})^(1/{{p}})" if terms else ""
    return work.add("P", "Mean equivalent load", math.pow(total, 1 / exponent), FORCE, formula, "ISO 281")


def _life(bearing: Bearing, ratings: Ratings, duty: BearingDuty, settings: Settings) -> Iterator[Finding]:
    """Rating life, L = a_1 (C/P)^p million revolutions, with p = 3 for balls and 10/3 for rollers.

    For a reliability of 0.9 to 0.9995, with no factor for lubrication or contamination. ISO 281.
    """
    work, reliability, required = Working(), settings.bearing_reliability, settings.bearing_life
    exponent = work.add("p", "Life exponent", bearing.type.life_exponent, source="ISO 281")
    load = (_mean_load if duty.cases else _equivalent_load)(work, bearing, ratings, duty)
    label = f"Life factor for {100 * reliability:g}% reliability"
    a1 = work.add("a_1", label, iso.life_factor(reliability), source="ISO 281")
    work.add("ω", "Mean speed" if duty.cases else "Speed", duty.speed, SPEED)
    work.add("t_req", "Required life", required, TIME)
    revolutions = required * duty.speed / math.tau
    work.add("L_req", "Required life in revolutions", revolutions, formula="{t_req} · {ω} / rev")
    needed = load * math.pow(revolutions / (a1 * 1e6), 1 / exponent)
    work.add("C_req", "Required dynamic rating", needed, FORCE, "{P} · ({L_req} / ({a_1} · 1e6))^(1/{p})")
    if ratings.dynamic:
        work.add("C", "Basic dynamic load rating", ratings.dynamic, FORCE, source=ratings.name)
        life = a1 * 1e6 * math.pow(ratings.dynamic / load, exponent) if load > 1e-9 else math.inf
        formula = "{a_1} · 1e6 · ({C} / {P})^{p}"
        work.add("L", "Rating life in revolutions", life, formula=formula, source="ISO 281")
        work.add("t", "Rating life", life * math.tau / duty.speed, TIME, "{L} · rev / {ω}")
        advice = f"choose a bearing with {needed / ratings.dynamic:.2f} times its dynamic rating"
        fault = "Bearing life too short: {value}, the required life is {limit}"
        check = at_least("bearing_life", "Bearing life", bearing, work, required, "ISO 281")
        yield replace(check, advice=advice, fault=fault)
    yield Figures("bearing", bearing.name, ratings.name or "Bearing, not chosen", tuple(work))


def _static_safety(bearing: Bearing, rating: float, duty: BearingDuty, settings: Settings) -> Check:
    """Static safety factor, s_0 = C_0/P_0, with P_0 = max(F_r, X_0 F_r + Y_0 F_a) at the peak load.

    A type whose X_0 and Y_0 are not known takes 1 and its dynamic Y. ISO 76.
    """
    work, known, limit = Working(), bearing.type.static_factors, settings.bearing_static_factor
    radial = work.add("F_r", "Peak radial load", settings.peak_factor * duty.radial, FORCE)
    axial = work.add("F_a", "Peak axial load", settings.peak_factor * duty.axial, FORCE)
    x0, y0 = known or (1.0, bearing.axial_factor or 0.0)
    source = "ISO 76" if known else "on the safe side"
    work.add("X_0", "Static radial load factor", x0, source=source)
    if bearing.static_axial_factor:
        y0, source = bearing.static_axial_factor, "given"
    work.add("Y_0", "Static axial load factor", y0, source=source)
    load = max(radial, x0 * radial + y0 * axial)
    work.add("P_0", "Equivalent static load", load, FORCE, "max({F_r}, {X_0} · {F_r} + {Y_0} · {F_a})")
    work.add("C_0", "Basic static load rating", rating, FORCE)
    work.add("s_0", "Static safety factor", rating / load if load else math.inf, formula="{C_0} / {P_0}")
    fault = "Static safety factor too low: {value}, needs at least {limit}"
    check = at_least("bearing_static", "Static safety", bearing, work, limit, "ISO 76")
    return replace(check, case=duty.name, fault=fault)
