"""The elastic stress concentration at a location, and the radius at which its material feels it."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ShaftWorkbench.design.geometry.features import GrooveCut, RoundCut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.steps import Shoulder, TaperFoot
from ShaftWorkbench.design.items import TOLERANCE
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.settings import Settings
from ShaftWorkbench.engine.bar_size import shaft_strengths
from ShaftWorkbench.engine.notches.computed import computed_factors
from ShaftWorkbench.engine.notches.curve_fits import (
    StressConcentration,
    ring_groove_fit,
    shoulder_best_fit,
    shoulder_chart,
)
from ShaftWorkbench.engine.notches.din743_factors import form_factors
from ShaftWorkbench.engine.notches.locations import BoreStep, CriticalLocation, HubSeat, Revolved
from ShaftWorkbench.engine.notches.milled import SHARPEST_RADIUS, milled_factors
from ShaftWorkbench.engine.notches.solver.window import NotchPlace

_THICK_WALL = 0.6


class Concentration(NamedTuple):
    """`chart` holds the published factors, where `factors` are computed ones."""

    factors: StressConcentration
    radius: float | None
    chart: StressConcentration | None = None

    @property
    def source(self) -> str:
        if (chart := self.chart) is None:
            return self.factors.source
        values = f"{chart.bending:.2f}, {chart.torsion:.2f} and {chart.axial:.2f}"
        return f"{self.factors.source}; {values} by {chart.source}"


def concentration(location: CriticalLocation, design: Design) -> Concentration:
    """K_t on the nominal stress of the location's own cross-section."""
    notch = location.notch
    if notch is None:
        return Concentration(StressConcentration(1.0, 1.0, 1.0, "no notch"), None)
    if not isinstance(notch, Revolved):
        factors, radius = milled_factors(notch, location, design.settings, shaft_strengths(design)[0])
        return Concentration(factors if isinstance(notch, HubSeat) else _with_bore(factors, location), radius)
    # No chart covers the foot of a taper.
    if design.settings.notch_factors == "computed" or isinstance(notch, TaperFoot):
        return _computed(notch, location, design)
    return _published(notch, location, design)


def _computed(notch: Revolved, location: CriticalLocation, design: Design) -> Concentration:
    place = notch_place(notch, location)
    found = computed_factors(design, place, notch if isinstance(notch, Shoulder) else None)
    if isinstance(found, str):
        published = _published(notch, location, design)
        warning = f"K_t could not be computed, as {found}; the published fit knows no bore or neighbour"
        warnings = (warning, *published.factors.warnings)
        return published._replace(factors=replace(published.factors, warnings=warnings))
    source = "finite elements on the profile" + (", the loaded collar taken as long" if found.as_long else "")
    sharp = (_sharp_warning(design.layout, found.rounded, place.in_bore),) if found.rounded else ()
    return Concentration(
        StressConcentration(*found.factors, source, sharp), found.radius, _chart(notch, place.least_radius)
    )


def notch_place(notch: Revolved, location: CriticalLocation) -> NotchPlace:
    """Where the solver finds the notch's root, and the section that K_t refers to."""
    start, end, diameter = location.start, location.end, location.diameter
    if isinstance(notch, Shoulder) and notch.relief:
        undercut, diameter = notch.relief.face_depth, notch.relief.root_diameter
        start, end = (start, end + undercut) if notch.rises else (start - undercut, end)
    elif isinstance(notch, Shoulder):
        start, end = (start - notch.fillet_length, end) if notch.rises else (start, end + notch.fillet_length)
        diameter = notch.small
    elif isinstance(notch, TaperFoot):
        start, end, diameter = start - notch.reaches[0], end + notch.reaches[1], notch.diameter
    elif not isinstance(notch, BoreStep):
        diameter = notch.root_diameter
    return NotchPlace(
        start, end, diameter, location.bore, least_radius(diameter), isinstance(notch, BoreStep)
    )


@lru_cache(maxsize=1024)
def _chart(notch: Revolved, least: float) -> StressConcentration | None:
    if isinstance(notch, (TaperFoot, BoreStep)):
        return None
    radius = max(_radius(notch), least)
    if isinstance(notch, Shoulder):
        return shoulder_chart(_root(notch), notch.large, radius)
    return _groove(notch, radius)


def _groove(notch: GrooveCut | RoundCut, radius: float) -> StressConcentration:
    if isinstance(notch, GrooveCut):
        return ring_groove_fit(notch.diameter, notch.root_diameter, notch.width, radius)
    factors = form_factors("groove", notch.root_diameter, notch.diameter, radius)
    return StressConcentration(*factors, "DIN 743-2, round groove")


def _radius(notch: Shoulder | TaperFoot | GrooveCut | RoundCut) -> float:
    if isinstance(notch, Shoulder) and notch.relief:
        return notch.relief.radius
    if isinstance(notch, (Shoulder, TaperFoot)):
        return notch.fillet
    return notch.radius if isinstance(notch, GrooveCut) else notch.feature.radius


def _root(shoulder: Shoulder) -> float:
    return shoulder.relief.root_diameter if shoulder.relief else shoulder.small


def least_radius(diameter: float) -> float:
    return min(SHARPEST_RADIUS, diameter / 100)


def _sharp_warning(layout: Layout, radius: float, in_bore: bool = False) -> str:
    advice = "" if in_bore else "; give it a fillet"
    return f"the corner is sharp, and is checked with a radius of {layout.show(radius)}{advice}"


def _published(notch: Revolved, location: CriticalLocation, design: Design) -> Concentration:
    layout, settings = design.layout, design.settings
    if isinstance(notch, BoreStep):
        return _bore_step(notch, location)
    actual = _radius(notch)
    radius = max(actual, least_radius(location.diameter))
    if isinstance(notch, Shoulder):
        factors = _shoulder(notch, radius, layout, settings, sharp=actual < radius)
    elif isinstance(notch, TaperFoot):
        factors = shoulder_best_fit(notch.diameter, max(layout.greatest_diameter, notch.diameter), radius)
    else:
        factors = _groove(notch, radius)
    if actual < radius:
        factors = replace(factors, warnings=(_sharp_warning(layout, radius),))
    return Concentration(_with_bore(factors, location), radius)


def _with_bore(factors: StressConcentration, location: CriticalLocation) -> StressConcentration:
    if location.bore > _THICK_WALL * location.diameter:
        share = location.bore / location.diameter
        warning = f"the bore is {share:.0%} of the diameter, but K_t is that of a solid shaft"
        factors = replace(factors, warnings=(*factors.warnings, warning))
    return factors


def _shoulder(
    shoulder: Shoulder, radius: float, layout: Layout, settings: Settings, sharp: bool
) -> StressConcentration:
    fit = shoulder_chart if settings.notch_factors == "chart" and not sharp else shoulder_best_fit
    factors = fit(_root(shoulder), shoulder.large, radius)
    land = layout.land_at(shoulder.x + (-TOLERANCE if shoulder.rises else TOLERANCE))
    if land.left and land.right and land.right.rises and not land.left.rises:
        outer, width = min(land.left.large, land.right.large), land.end - land.start
        if width < outer - shoulder.small:
            # A short neck between two shoulders is a groove, which is the worse notch.
            groove = ring_groove_fit(outer, _root(shoulder), width, radius)
            worst = (
                max(getattr(factors, load), getattr(groove, load)) for load in ("bending", "torsion", "axial")
            )
            bending, torsion, axial = worst
            return StressConcentration(
                bending, torsion, axial, f"{factors.source}; {groove.source}", groove.warnings
            )
    return factors


def _bore_step(step: BoreStep, location: CriticalLocation) -> Concentration:
    """As a sharp outer shoulder of the same height, under the lower stress at the bore's radius."""
    outer = shoulder_best_fit(location.diameter, location.diameter + step.large - step.small, SHARPEST_RADIUS)
    share = step.large / location.diameter
    warning = "no chart covers a step in the bore; it is estimated as a sharp shoulder"
    bending, torsion = (max(1.0, share * factor) for factor in (outer.bending, outer.torsion))
    factors = StressConcentration(bending, torsion, outer.axial, f"estimate from {outer.source}", (warning,))
    return Concentration(factors, None)
