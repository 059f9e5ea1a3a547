"""Fits: each seat's limits, and for an interference fit the pressure and what it carries (Shigley, section
7-8).
"""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ShaftWorkbench.design.geometry.features import KeyseatCut, SplineCut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.items import TOLERANCE
from ShaftWorkbench.design.loading.drives import Wheel
from ShaftWorkbench.design.loading.supports import Bearing
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.units import DEVIATION, FORCE, LENGTH, MODULUS, MOMENT, STRESS
from ShaftWorkbench.engine.bar_size import shaft_strengths
from ShaftWorkbench.engine.check import Check, Figures, Finding, Working
from ShaftWorkbench.engine.components.keys import sits_on
from ShaftWorkbench.engine.components.seats import Seated
from ShaftWorkbench.engine.statics.solution import Statics
from ShaftWorkbench.standards.fits import Limits, bearing_bore_limits, fit_limits, limits

_SOURCE = "Shigley, section 7-8"
_USUAL_HOLE = "H7"


class PressFit(NamedTuple):
    """A part that is tight at every size within the limits, from `start` to `end`.

    Interferences are diametral.
    """

    seated: Seated
    segment: Segment
    start: float
    end: float
    least: float
    greatest: float


def _seat_segment(seated: Seated, layout: Layout) -> Segment | None:
    """The segment with a fit under the part."""
    here = [
        s for s in layout.segments_at(seated.part.x) if s.fit and math.isclose(s.diameter, seated.diameter)
    ]
    return here[0] if here and seated.part.mounting != "integral" else None


def _interference(seated: Seated, segment: Segment) -> Limits:
    is_rolling = isinstance(seated.part, Bearing) and seated.part.kind not in ("plain", "pillow-block")
    return _hub_interference(segment, bearing_bore_limits(segment.diameter) if is_rolling else None)


def _hub_interference(segment: Segment, hole: Limits | None = None) -> Limits:
    fit = fit_limits(segment.fit, segment.diameter)
    hole = hole or fit.hole or limits(_USUAL_HOLE, segment.diameter)
    return round(fit.shaft[0] - hole[1], 9), round(fit.shaft[1] - hole[0], 9)


def press_fits(seats: list[Seated], layout: Layout) -> list[PressFit]:
    found = []
    for seated in seats:
        if segment := _seat_segment(seated, layout):
            least, greatest = _interference(seated, segment)
            if least >= 0:
                start, end = seated.span if seated.size("width") else (seated.land.start, seated.land.end)
                found.append(
                    PressFit(
                        seated,
                        segment,
                        max(start, seated.land.start),
                        min(end, seated.land.end),
                        least,
                        greatest,
                    )
                )
    return found


def bare_fits(layout: Layout, tight: list[PressFit]) -> Iterator[int]:
    """The segments with an interference fit whose part is not known, as where a force stands for a gear."""
    for index, segment in enumerate(layout.segments):
        start, end = layout.edges[index : index + 2]
        is_seat = any(fit.start < end - TOLERANCE and fit.end > start + TOLERANCE for fit in tight)
        if segment.fit and not is_seat and _hub_interference(segment)[0] >= 0:
            yield index


def _gripping_length(layout: Layout, fit: PressFit) -> float:
    """A neighbour of the same diameter but another fit carries nothing."""
    return sum(
        max(0.0, min(end, fit.end) - max(start, fit.start))
        for segment, (start, end) in zip(layout.segments, pairwise(layout.edges), strict=True)
        if segment.fit and _interference(fit.seated, segment)[0] >= fit.least
    )


def check_fits(
    design: Design, statics: Statics, seats: list[Seated], tight: list[PressFit]
) -> Iterator[Finding]:
    layout = design.layout
    for index, segment in enumerate(layout.segments):
        if segment.fit:
            work = Working()
            lower, upper = fit_limits(segment.fit, segment.diameter).shaft
            work.add("d", "Nominal diameter", segment.diameter, LENGTH)
            work.add("es", "Upper deviation", upper, DEVIATION)
            work.add("ei", "Lower deviation", lower, DEVIATION)
            for number, seated in enumerate((s for s in seats if _seat_segment(s, layout) is segment), 1):
                for word, value in zip(("min", "max"), _interference(seated, segment), strict=True):
                    label = f"{'Least' if word == 'min' else 'Greatest'} interference with {seated.part.name}"
                    work.add(f"δ_{word}{number if number > 1 else ''}", label, value, DEVIATION)
            yield Figures("fit", segment.label(index), f"Fit {segment.fit}", tuple(work))
    by_name = {fit.seated.part.name: fit for fit in tight if isinstance(fit.seated.part, Wheel)}
    for index, hub in enumerate(design.loads):
        if isinstance(hub, Wheel) and hub.mounting != "integral":
            is_keyed = any(
                sits_on(hub, cut)
                for cuts in (layout.cuts_of(KeyseatCut), layout.cuts_of(SplineCut))
                for cut in cuts
            )
            if hub.name in by_name:
                yield from _hub(design, statics, index, hub, by_name[hub.name], is_keyed)
            elif statics.greatest_torque(index) and not is_keyed:
                yield (
                    f"{hub.name}: it has no key, no spline and no interference fit, so its hold on the shaft"
                    " is not checked"
                )


def _hub(
    design: Design, statics: Statics, index: int, hub: Wheel, fit: PressFit, is_keyed: bool
) -> Iterator[Finding]:
    material, settings, work = design.material, design.settings, Working()
    diameter = work.add("d", "Seat diameter", fit.segment.diameter, LENGTH)
    inner = work.add("d_i", "The shaft's bore", design.layout.bore_between(fit.start, fit.end), LENGTH)
    outer = work.add(
        "d_o",
        "The hub's outer diameter",
        hub.hub_diameter or 1.5 * diameter,
        LENGTH,
        "" if hub.hub_diameter else "1.5 · {d}",
    )
    if outer <= diameter:
        raise hub.error("its hub_diameter must be larger than its seat", "hub_diameter")
    work.add("E", "The shaft's modulus", material.modulus, MODULUS)
    hub_modulus = work.add("E_o", "The hub's modulus", hub.hub_modulus or material.modulus, MODULUS)
    poisson = work.add("ν", "Poisson's ratio", material.poisson)
    hub_shape = work.add(
        "c_o",
        "Shape of the hub",
        (outer**2 + diameter**2) / (outer**2 - diameter**2),
        formula="({d_o}² + {d}²) / ({d_o}² − {d}²)",
    )
    shaft_shape = work.add(
        "c_i",
        "Shape of the shaft",
        (diameter**2 + inner**2) / (diameter**2 - inner**2),
        formula="({d}² + {d_i}²) / ({d}² − {d_i}²)",
    )
    compliance = diameter * ((hub_shape + poisson) / hub_modulus + (shaft_shape - poisson) / material.modulus)
    for word, adjective, value in (("min", "Least", fit.least), ("max", "Greatest", fit.greatest)):
        work.add(f"δ_{word}", f"{adjective} interference", value, DEVIATION, source=fit.segment.fit)
        formula = f"{{δ_{word}}} / ({{d}} · (({{c_o}} + {{ν}}) / {{E_o}} + ({{c_i}} − {{ν}}) / {{E}}))"
        work.add(f"p_{word}", f"{adjective} pressure", value / compliance, STRESS, formula, _SOURCE)
    yield _stress_check(design, hub, Working(work), fit.greatest / compliance, hub_shape, shaft_shape)
    torque = statics.greatest_torque(index)
    if hub.width is None:
        if torque and not is_keyed:
            raise hub.error("its fit must carry its torque, so give its width", "width")
    else:
        length = work.add("l", "Length of the fit", _gripping_length(design.layout, fit), LENGTH)
        friction = work.add("f", "Coefficient of friction", hub.fit_friction)
        carried = math.pi / 2 * friction * fit.least / compliance * length * diameter**2
        work.add(
            "T_f",
            "Torque that the fit carries",
            carried,
            MOMENT,
            "π / 2 · {f} · {p_min} · {l} · {d}²",
            _SOURCE,
        )
        if torque and not is_keyed:
            slip = Working(work)
            torque = slip.add("T", "Greatest torque", settings.peak_factor * torque, MOMENT)
            thrust = settings.peak_factor * max(abs(r.loads.actions[index].fx) for r in statics.responses)
            slip.add("F_a", "Greatest thrust", thrust, FORCE)
            factor = carried / math.hypot(torque, thrust * diameter / 2)
            slip.add("n", "Safety factor", factor, formula="{T_f} / √({T}² + ({F_a} · {d} / 2)²)")
            advice = "choose a tighter fit, a longer or thicker hub, or add a key"
            yield Check(
                "fit_slip",
                "Fit slip",
                hub.name,
                hub.x,
                factor,
                settings.design_factor,
                True,
                steps=tuple(slip),
                source=_SOURCE,
                advice=advice,
            )
    yield Figures("press_fit", hub.name, f"Interference fit {fit.segment.fit}", tuple(work))


def _stress_check(
    design: Design, hub: Wheel, work: Working, pressure: float, hub_shape: float, shaft_shape: float
) -> Check:
    """The pressures hold only while hub and shaft stay elastic."""
    own = work.add("S_y", "The shaft's yield strength", shaft_strengths(design)[1], STRESS)
    hub_yield = work.add("S_yo", "The hub's yield strength", hub.hub_yield or own, STRESS)
    in_hub = pressure * math.sqrt(hub_shape**2 + hub_shape + 1)
    work.add("σ'_o", "Von Mises stress in the hub's bore", in_hub, STRESS, "{p_max} · √({c_o}² + {c_o} + 1)")
    is_bored = shaft_shape > 1
    in_shaft = pressure * (shaft_shape + 1 if is_bored else 1)
    work.add(
        "σ'_i",
        "Von Mises stress in the shaft",
        in_shaft,
        STRESS,
        "{p_max} · ({c_i} + 1)" if is_bored else "{p_max}",
    )
    factor = work.add(
        "n",
        "Safety factor",
        min(hub_yield / in_hub, own / in_shaft),
        formula="min({S_yo} / {σ'_o}, {S_y} / {σ'_i})",
    )
    advice = "choose a looser fit, or a thicker or stronger hub"
    return Check(
        "fit_stress",
        "Fit stays elastic",
        hub.name,
        hub.x,
        factor,
        1.0,
        True,
        steps=tuple(work),
        source=_SOURCE,
        advice=advice,
        label="Yield at the fit",
        fault="Safety factor against yield at the fit too low: {value}, needs at least {limit}",
    )
