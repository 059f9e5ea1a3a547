"""A rolling bearing's equivalent loads, its ISO 281 life and its ISO 76 static safety."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ShaftWorkbench.design.loading.supports import Bearing
from ShaftWorkbench.design.settings import Settings
from ShaftWorkbench.design.units import FORCE, SPEED, TIME
from ShaftWorkbench.engine.check import Check, Figures, Finding, Working
from ShaftWorkbench.standards import bearings as iso

# An insert bearing is a deep-groove bearing with a spherical outside.
DEEP_GROOVE_KINDS = ("deep-groove-ball", "pillow-block")
INCLINED_KINDS = ("angular-contact-ball", "tapered-roller")
# These have two rows, and thrust counts below e too.
_DOUBLE_ROW_KINDS = ("self-aligning-ball", "spherical-roller")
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
    """What a single-row bearing with inclined raceways pushes along the shaft: 0.5 F_r/Y, or e·F_r with
    balls.
    """
    if bearing.kind not in INCLINED_KINDS or not bearing.axial_factor or not bearing.thrust_ratio:
        return 0.0
    return radial * (0.5 / bearing.axial_factor if bearing.kind == "tapered-roller" else bearing.thrust_ratio)


def rate_bearing(
    bearing: Bearing, ratings: Ratings, duty: BearingDuty, settings: Settings
) -> Iterator[Finding]:
    is_rated = ratings.dynamic or ratings.static
    if (
        bearing.kind not in DEEP_GROOVE_KINDS
        and bearing.axial_factor is None
        and (duty.axial or bearing.kind in INCLINED_KINDS)
    ):
        if is_rated:
            cause = (
                "thrust counts for it, so give the maker's thrust_ratio, radial_factor and"
                " axial_factor (e, X, Y)"
            )
            raise bearing.error(cause, "axial_factor")
        return
    if duty.speed:
        yield from _life(bearing, ratings, duty, settings)
    if ratings.static:
        checks = (_static_safety(bearing, ratings.static, case, settings) for case in duty.cases or (duty,))
        yield min(checks, key=lambda check: check.value)
        if bearing.axial_factor is None and duty.axial / ratings.static > iso.largest_relative_axial_load(
            ratings.f0
        ):
            yield (
                f"{bearing.name}: its thrust of {duty.axial / ratings.static:.2f} C0 is beyond"
                " ISO 281's table"
            )


def _equivalent_load(work: Working, bearing: Bearing, ratings: Ratings, duty: BearingDuty) -> float:
    work.add("F_r", "Radial load", duty.radial, FORCE)
    work.add("F_a", "Axial load", duty.axial, FORCE)
    if not duty.axial:
        return work.add("P", "Equivalent load", duty.radial, FORCE, "{F_r}")
    if bearing.thrust_ratio and bearing.radial_factor and bearing.axial_factor:
        (e, x, y), source = (bearing.thrust_ratio, bearing.radial_factor, bearing.axial_factor), "given"
    else:
        e, x, y = iso.thrust_factors(duty.axial / ratings.static if ratings.static else 0.0, ratings.f0)
        source = "ISO 281, by F_a/C_0" if ratings.static else "ISO 281, the worst case, as C_0 is not known"
    work.add("e", "Limit of F_a/F_r", e, source=source)
    if duty.axial <= e * duty.radial:
        # Y_1 is the one that makes P continuous at e.
        x, y = 1.0, max(0.0, y - (1 - x) / e) if bearing.kind in _DOUBLE_ROW_KINDS else 0.0
    work.add("X", "Radial factor", x, source=source)
    work.add("Y", "Axial factor", y, source=source)
    load = max(duty.radial, x * duty.radial + y * duty.axial)
    return work.add("P", "Equivalent load", load, FORCE, "max({F_r}, {X} · {F_r} + {Y} · {F_a})")


def _mean_load(work: Working, bearing: Bearing, ratings: Ratings, duty: BearingDuty) -> float:
    """The load that does as much damage in as many turns as all cases do."""
    exponent, turning = work[-1].value, [case for case in duty.cases if case.speed]
    loads = [_equivalent_load(Working(), bearing, ratings, case) for case in turning]
    terms = []
    for number, (case, load) in enumerate(zip(turning, loads, strict=True), 1):
        if len(turning) <= _CASES_SHOWN:
            work.add(f"P_{number}", f"Equivalent load in {case.name}", load, FORCE)
            work.add(f"q_{number}", "Its share of the turns", case.speed / duty.speed)
            terms.append(f"{{q_{number}}} · {{P_{number}}}^{{p}}")
    total = sum(
        case.speed / duty.speed * math.pow(load, exponent) for case, load in zip(turning, loads, strict=True)
    )
    formula = f"({' + '.join(terms)})^(1/{{p}})" if terms else ""
    return work.add(
        "P", "Equivalent load over the load cases", math.pow(total, 1 / exponent), FORCE, formula, "ISO 281"
    )


def _life(bearing: Bearing, ratings: Ratings, duty: BearingDuty, settings: Settings) -> Iterator[Finding]:
    work = Working()
    exponent = work.add("p", "Life exponent", 10 / 3 if "roller" in bearing.kind else 3.0, source="ISO 281")
    load = (_mean_load if duty.cases else _equivalent_load)(work, bearing, ratings, duty)
    reliability = settings.bearing_reliability
    a1 = work.add(
        "a_1",
        f"Factor for {100 * reliability:g}% reliability",
        iso.life_factor(reliability),
        source="ISO 281",
    )
    work.add("ω", "Mean speed" if duty.cases else "Speed", duty.speed, SPEED)
    work.add("t_req", "Wanted life", settings.bearing_life, TIME)
    turns = work.add(
        "L_req",
        "Wanted life in turns",
        settings.bearing_life * duty.speed / math.tau,
        formula="{t_req} · {ω} / rev",
    )
    needed = load * math.pow(turns / (a1 * 1e6), 1 / exponent)
    work.add("C_req", "Rating needed", needed, FORCE, "{P} · ({L_req} / ({a_1} · 1e6))^(1/{p})")
    if ratings.dynamic:
        work.add("C", "Dynamic load rating", ratings.dynamic, FORCE, source=ratings.name)
        life = a1 * 1e6 * math.pow(ratings.dynamic / load, exponent) if load > 1e-9 else math.inf
        work.add("L", "Life in turns", life, formula="{a_1} · 1e6 · ({C} / {P})^{p}", source="ISO 281")
        hours = work.add("t", "Life", life * math.tau / duty.speed, TIME, "{L} · rev / {ω}")
        advice = f"it needs a dynamic rating of {needed / ratings.dynamic:.2f} times its own"
        yield Check(
            "bearing_life",
            "Bearing life",
            bearing.name,
            bearing.x,
            hours,
            settings.bearing_life,
            True,
            TIME,
            tuple(work),
            "ISO 281",
            advice,
            fault="Bearing life too short: {value}, the required life is {limit}",
        )
    yield Figures("bearing", bearing.name, ratings.name or "Bearing, not chosen", tuple(work))


def _static_safety(bearing: Bearing, rating: float, duty: BearingDuty, settings: Settings) -> Check:
    work = Working()
    radial = work.add("F_r", "Greatest radial load", settings.peak_factor * duty.radial, FORCE)
    axial = work.add("F_a", "Greatest axial load", settings.peak_factor * duty.axial, FORCE)
    if bearing.kind in DEEP_GROOVE_KINDS:
        x0, y0, source = iso.STATIC_RADIAL_FACTOR, iso.STATIC_AXIAL_FACTOR, "ISO 76"
    else:
        x0, y0, source = 1.0, bearing.axial_factor or 0.0, "on the safe side"
    work.add("X_0", "Static radial factor", x0, source=source)
    y0 = work.add(
        "Y_0",
        "Static axial factor",
        bearing.static_axial_factor or y0,
        source="given" if bearing.static_axial_factor else source,
    )
    load = max(radial, x0 * radial + y0 * axial)
    work.add("P_0", "Equivalent static load", load, FORCE, "max({F_r}, {X_0} · {F_r} + {Y_0} · {F_a})")
    work.add("C_0", "Static load rating", rating, FORCE)
    safety = work.add("s_0", "Static safety", rating / load if load else math.inf, formula="{C_0} / {P_0}")
    limit = settings.bearing_static_factor
    return Check(
        "bearing_static",
        "Static safety",
        bearing.name,
        bearing.x,
        safety,
        limit,
        True,
        steps=tuple(work),
        source="ISO 76",
        case=duty.name,
        fault="Static safety factor too low: {value}, needs at least {limit}",
    )
