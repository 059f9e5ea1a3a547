"""Published factors of keyseats, flats, cross holes, threads, splines and press fits."""

import math
from dataclasses import replace

from ShaftWorkbench.design.geometry.features import FlatCut, HoleCut, KeyseatCut, SplineCut, ThreadCut
from ShaftWorkbench.design.items import SNAP
from ShaftWorkbench.design.settings import Settings
from ShaftWorkbench.engine.notches import din743_factors as din
from ShaftWorkbench.engine.notches.curve_fits import (
    KEYSEAT_TABLE_RADIUS,
    StressConcentration,
    keyseat_by_radius,
    keyseat_fit,
    shoulder_best_fit,
)
from ShaftWorkbench.engine.notches.locations import CriticalLocation, HubSeat
from ShaftWorkbench.engine.statics.cross_section import section_modulus

# An ideally sharp corner has no finite K_t. It is taken as sharper than a turning tool would leave it.
SHARPEST_RADIUS = 0.05
# Width and depth over the diameter, of the relatively largest standard keyseat.
_LARGEST_KEYSEAT = (0.4, 0.25)
# K_f of a soft and of a hardened steel's thread (Shigley, Table 8-16), and the strength that parts them.
_THREAD_FACTORS = {"rolled": (2.2, 3.0), "cut": (2.8, 3.8)}
_SOFT_THREAD = 520.0
# CalculiX finds up to 10% more in a Woodruff seat than the table gives for a corner of the same radius.
_WOODRUFF = 1.15
# Deeper than this share of the diameter, and than its standard, a sled-runner is as bad as a Woodruff seat.
_DEEP_RUNNER = 0.2

Milled = KeyseatCut | FlatCut | HoleCut | ThreadCut | SplineCut | HubSeat


def milled_factors(
    notch: Milled, location: CriticalLocation, settings: Settings, ultimate: float
) -> tuple[StressConcentration, float | None]:
    """With the radius for the sensitivity; None for factors from fatigue tests, which count in full."""
    if isinstance(notch, KeyseatCut):
        return _keyseat(notch, location.keys, settings)
    if isinstance(notch, FlatCut):
        return _flat(notch)
    if isinstance(notch, HoleCut):
        return _cross_hole(notch), notch.feature.diameter / 2
    if isinstance(notch, ThreadCut):
        factor = _THREAD_FACTORS[notch.feature.process][ultimate > _SOFT_THREAD]
        return StressConcentration(factor, factor, factor, "Shigley, Table 8-16"), None
    if isinstance(notch, SplineCut):
        tested, specimen, name = (
            din.spline_factors(notch.feature.form, ultimate),
            din.SPLINE_SPECIMEN,
            "splines",
        )
    else:
        tested, specimen, name = din.press_fit_factors(ultimate), din.HUB_SPECIMEN, "press fits"
    bending, torsion, axial = (din.at_diameter(factor, specimen, location.diameter) for factor in tested)
    return StressConcentration(bending, torsion, axial, f"DIN 743-2, tested {name}"), None


def _raised(factors: StressConcentration, by: float, *warnings: str) -> StressConcentration:
    bending, torsion, axial = (by * k for k in (factors.bending, factors.torsion, factors.axial))
    return StressConcentration(bending, torsion, axial, factors.source, (*factors.warnings, *warnings))


def _keyseat(cut: KeyseatCut, keys: int, settings: Settings) -> tuple[StressConcentration, float]:
    is_sunk = cut.depth > max(_DEEP_RUNNER * cut.diameter, cut.key.depth + SNAP if cut.key else 0.0)
    as_woodruff = cut.form == "woodruff" or (cut.form == "sled-runner" and is_sunk)
    form, radius = "end-milled" if as_woodruff else cut.form, max(cut.radius, SHARPEST_RADIUS)
    factors = by_radius = keyseat_by_radius(form, cut.diameter, radius)
    if settings.keyseat_factors == "table":
        factors = keyseat_fit(form, cut.diameter, radius)
        # The table's K_t and the sensitivity must belong to the same radius, or K_f comes out too low.
        radius = max(radius, KEYSEAT_TABLE_RADIUS * cut.diameter)
        if factors.warnings:
            warning = (
                f"{factors.warnings[0]}; keyseat_factors: root-radius would take K_t as"
                f" {by_radius.bending:.1f} and {by_radius.torsion:.1f}"
            )
            factors = replace(factors, warnings=(warning,))
    if as_woodruff:
        factors = _raised(
            factors, _WOODRUFF, "no factors are published; it has 1.15 times an end-milled keyseat's"
        )
    largest = (share * cut.diameter for share in _LARGEST_KEYSEAT)
    weakening = _net_share(cut.diameter, 0.0, *largest) / _net_share(
        cut.diameter, cut.bore, cut.width, cut.depth
    )
    if weakening > 1.001:
        warning = (
            f"it takes more of the section than any standard keyseat, so K_t is raised by {weakening - 1:.0%}"
        )
        factors = _raised(factors, weakening, warning)
    if keys > 1:
        warnings = (f"no factor is published for {keys} keyseats side by side; each adds 15%",) * (keys > 2)
        factors = _raised(factors, din.TWO_KEYS ** (keys - 1), *warnings)
        factors = replace(
            factors, source=f"{factors.source}, times {din.TWO_KEYS} for a second key by DIN 743-2"
        )
    return factors, radius


def _net_share(diameter: float, bore: float, width: float, depth: float) -> float:
    """The share of the section modulus that a keyseat leaves, when its area b·t is lost at its own centre."""
    lost = width * depth * (diameter - depth) ** 2 / (2 * diameter)
    return max(0.05, 1 - lost / section_modulus(diameter, bore))


def _flat(cut: FlatCut) -> tuple[StressConcentration, float | None]:
    if cut.open_left and cut.open_right:
        return StressConcentration(1.0, 1.0, 1.0, "no closed end"), None
    depth, radius = cut.feature.depth, max(cut.feature.radius, SHARPEST_RADIUS)
    step = shoulder_best_fit(cut.diameter - depth, cut.diameter + depth, radius)
    warning = "no factors are published for a flat; its ends are checked as shoulders of its depth"
    advice = "; give them a radius" * (cut.feature.radius < SHARPEST_RADIUS)
    return replace(step, source=f"estimate from {step.source}", warnings=(warning + advice,)), radius


def _cross_hole(cut: HoleCut) -> StressConcentration:
    """Under torsion the hole's edge is in plain tension of 2·α·τ, which von Mises' √3·K_ts·τ must reach."""
    bending, torsion, axial = din.hole_form_factors(cut.diameter, cut.feature.diameter)
    warnings = din.hole_warnings(cut.diameter, cut.feature.diameter)
    return StressConcentration(bending, 2 / math.sqrt(3) * torsion, axial, "DIN 743-2, cross hole", warnings)
