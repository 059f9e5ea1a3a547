"""Fits: each seat's limits, and an interference fit's pressure and torque capacity."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ShaftWorkbench.design.geometry.features import KeyseatCut, SplineCut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.items import TOLERANCE, Mounted
from ShaftWorkbench.design.loading.drives import Wheel
from ShaftWorkbench.design.loading.supports import Bearing
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.units import DEVIATION, FORCE, LENGTH, MODULUS, MOMENT, STRESS
from ShaftWorkbench.engine.bar_size import shaft_strengths
from ShaftWorkbench.engine.check import Check, Figures, Finding, Working, at_least
from ShaftWorkbench.engine.components.keys import sits_on
from ShaftWorkbench.engine.components.seats import Seated
from ShaftWorkbench.engine.statics.solution import Statics
from ShaftWorkbench.standards.fits import Limits, bearing_bore_limits, fit_limits, limits

_SOURCE = "Shigley, section 7-8"
_USUAL_HOLE = "H7"
_EXTREMES = {"min": "Minimum", "max": "Maximum"}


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
    here = (s for s in layout.segments_at(seated.part.x) if math.isclose(s.diameter, seated.diameter))
    return next((s for s in here if s.fit and seated.part.mounting != "integral"), None)


def _interference(segment: Segment, part: Mounted | None = None) -> Limits:
    """The least and the greatest, δ_min = ei − ES and δ_max = es − EI, in mm on the diameter. ISO 286."""
    has_iso_bore = isinstance(part, Bearing) and part.type.has_iso_bore
    fit = fit_limits(segment.fit, segment.diameter)
    hole = bearing_bore_limits(segment.diameter) if has_iso_bore else None
    hole = hole or fit.hole or limits(_USUAL_HOLE, segment.diameter)
    return round(fit.shaft[0] - hole[1], 9), round(fit.shaft[1] - hole[0], 9)


def press_fits(seats: list[Seated], layout: Layout) -> list[PressFit]:
    found = []
    for seated in seats:
        if segment := _seat_segment(seated, layout):
            least, greatest = _interference(segment, seated.part)
            if least >= 0:
                start, end = seated.span if seated.size("width") else (-math.inf, math.inf)
                start, end = max(start, seated.land.start), min(end, seated.land.end)
                found.append(PressFit(seated, segment, start, end, least, greatest))
    return found


def bare_fits(layout: Layout, tight: list[PressFit]) -> Iterator[int]:
    """The segments with an interference fit whose part is not known, as where a force stands for a gear."""
    for index, segment in enumerate(layout.segments):
        start, end = layout.edges[index : index + 2]
        is_seat = any(fit.start < end - TOLERANCE and fit.end > start + TOLERANCE for fit in tight)
        if segment.fit and not is_seat and _interference(segment)[0] >= 0:
            yield index


def _gripping_length(layout: Layout, fit: PressFit) -> float:
    """A neighbour of the same diameter but another fit carries nothing."""
    return sum(
        max(0.0, min(end, fit.end) - max(start, fit.start))
        for segment, (start, end) in zip(layout.segments, pairwise(layout.edges), strict=True)
        if segment.fit and _interference(segment, fit.seated.part)[0] >= fit.least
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
                for word, value in zip(_EXTREMES, _interference(segment, seated.part), strict=True):
                    label = f"{_EXTREMES[word]} interference with {seated.part.name}"
                    work.add(f"δ_{word}{number if number > 1 else ''}", label, value, DEVIATION)
            yield Figures("fit", segment.label(index), f"Fit {segment.fit}", tuple(work))
    by_name = {fit.seated.part.name: fit for fit in tight if isinstance(fit.seated.part, Wheel)}
    keyed: list[KeyseatCut | SplineCut] = [*layout.cuts_of(KeyseatCut), *layout.cuts_of(SplineCut)]
    for index, hub in enumerate(design.loads):
        if isinstance(hub, Wheel) and hub.mounting != "integral":
            carries_torque = bool(statics.greatest_torque(index)) and not any(sits_on(hub, c) for c in keyed)
            if hub.name in by_name:
                yield from _hub(design, statics, index, hub, by_name[hub.name], carries_torque)
            elif carries_torque:
                yield (
                    f"{hub.name}: it has no key, no spline and no interference fit, so its hold on the shaft"
                    " is not checked"
                )


def _hub(
    design: Design, statics: Statics, index: int, hub: Wheel, fit: PressFit, carries_torque: bool
) -> Iterator[Finding]:
    """Contact pressure, p = δ / (d ((c_o + ν)/E_o + (c_i − ν)/E)), and torque capacity, T = π/2 f p l d².

    δ is the diametral interference, and c = (D² + d²)/(D² − d²) for a ring's two diameters. In mm and MPa.
    For elastic cylinders of equal length. Shigley, section 7-8.
    """
    material, work = design.material, Working()
    diameter = work.add("d", "Seat diameter", fit.segment.diameter, LENGTH)
    inner = design.layout.bore_between(fit.start, fit.end)
    work.add("d_i", "Inside diameter of the shaft", inner, LENGTH)
    outer, formula = (hub.hub_diameter, "") if hub.hub_diameter else (1.5 * diameter, "1.5 · {d}")
    work.add("d_o", "Outside diameter of the hub", outer, LENGTH, formula)
    if outer <= diameter:
        raise hub.error("its `hub_diameter` must be larger than its seat", "hub_diameter")
    work.add("E", "Modulus of elasticity of the shaft", material.modulus, MODULUS)
    hub_modulus = hub.hub_modulus or material.modulus
    work.add("E_o", "Modulus of elasticity of the hub", hub_modulus, MODULUS)
    poisson = work.add("ν", "Poisson's ratio", material.poisson)
    c_hub = (outer**2 + diameter**2) / (outer**2 - diameter**2)
    c_shaft = (diameter**2 + inner**2) / (diameter**2 - inner**2)
    work.add("c_o", "Geometry factor of the hub", c_hub, formula="({d_o}² + {d}²) / ({d_o}² − {d}²)")
    work.add("c_i", "Geometry factor of the shaft", c_shaft, formula="({d}² + {d_i}²) / ({d}² − {d_i}²)")
    compliance = diameter * ((c_hub + poisson) / hub_modulus + (c_shaft - poisson) / material.modulus)
    for (word, adjective), value in zip(_EXTREMES.items(), (fit.least, fit.greatest), strict=True):
        work.add(f"δ_{word}", f"{adjective} interference", value, DEVIATION, source=fit.segment.fit)
        formula = f"{{δ_{word}}} / ({{d}} · (({{c_o}} + {{ν}}) / {{E_o}} + ({{c_i}} − {{ν}}) / {{E}}))"
        work.add(f"p_{word}", f"{adjective} contact pressure", value / compliance, STRESS, formula, _SOURCE)
    yield _stress_check(design, hub, Working(work), fit.greatest / compliance, c_hub, c_shaft)
    if hub.width is not None:
        length = work.add("l", "Length of the fit", _gripping_length(design.layout, fit), LENGTH)
        friction = work.add("f", "Coefficient of friction", hub.fit_friction)
        capacity = math.pi / 2 * friction * fit.least / compliance * length * diameter**2
        work.add("T_f", "Torque capacity", capacity, MOMENT, "π / 2 · {f} · {p_min} · {l} · {d}²", _SOURCE)
        if carries_torque:
            yield _slip_check(design, statics, index, Working(work), diameter)
    elif carries_torque:
        raise hub.error("its fit must carry its torque, so give its `width`", "width")
    yield Figures("press_fit", hub.name, f"Interference fit {fit.segment.fit}", tuple(work))


def _slip_check(design: Design, statics: Statics, index: int, work: Working, diameter: float) -> Check:
    """n = T_f / √(T² + (F_a d/2)²): torque and thrust share the friction. `work` ends in T_f."""
    capacity, settings, hub = work[-1].value, design.settings, design.loads[index]
    torque = work.add("T", "Peak torque", settings.peak_factor * statics.greatest_torque(index), MOMENT)
    thrust = settings.peak_factor * max(abs(r.loads.actions[index].fx) for r in statics.responses)
    work.add("F_a", "Peak thrust", thrust, FORCE)
    factor = capacity / math.hypot(torque, thrust * diameter / 2)
    work.add("n", "Safety factor", factor, formula="{T_f} / √({T}² + ({F_a} · {d} / 2)²)")
    advice = "choose a tighter fit, a longer or thicker hub, or add a key"
    return at_least("fit_slip", "Fit slip", hub, work, settings.design_factor, _SOURCE, advice=advice)


def _stress_check(
    design: Design, hub: Wheel, work: Working, pressure: float, c_hub: float, c_shaft: float
) -> Check:
    """Von Mises stress in the hub's bore, p √(c_o² + c_o + 1), and in the shaft: p, or p (c_i + 1) if hollow.

    In MPa, from Lamé's stresses with none along the axis. The pressures hold only while both stay elastic.
    """
    own = work.add("S_y", "Yield strength of the shaft", shaft_strengths(design)[1], STRESS)
    hub_yield = work.add("S_yo", "Yield strength of the hub", hub.hub_yield or own, STRESS)
    in_hub = pressure * math.sqrt(c_hub**2 + c_hub + 1)
    work.add("σ'_o", "Von Mises stress in the hub's bore", in_hub, STRESS, "{p_max} · √({c_o}² + {c_o} + 1)")
    gain, formula = (c_shaft + 1, "{p_max} · ({c_i} + 1)") if c_shaft > 1 else (1, "{p_max}")
    in_shaft = work.add("σ'_i", "Von Mises stress in the shaft", pressure * gain, STRESS, formula)
    factor = min(hub_yield / in_hub, own / in_shaft)
    work.add("n", "Safety factor", factor, formula="min({S_yo} / {σ'_o}, {S_y} / {σ'_i})")
    advice = "choose a looser fit, or a thicker or stronger hub"
    check = at_least("fit_stress", "Fit stays elastic", hub, work, 1.0, _SOURCE)
    return replace(check, advice=advice, label="Fit yield")
