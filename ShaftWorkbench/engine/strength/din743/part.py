"""What DIN 743 knows of a location before any load: its limits in fatigue and in yield."""

import math

from ShaftWorkbench.design.material import Material
from ShaftWorkbench.design.settings import Settings
from ShaftWorkbench.design.units import DEVIATION, LENGTH, STRESS
from ShaftWorkbench.engine.bar_size import bar_size_factors
from ShaftWorkbench.engine.check import Working
from ShaftWorkbench.engine.notches import din743_factors
from ShaftWorkbench.engine.notches.concentration import Concentration
from ShaftWorkbench.engine.notches.locations import CriticalLocation
from ShaftWorkbench.engine.statics.cross_section import Triple
from ShaftWorkbench.engine.strength.din743 import factors
from ShaftWorkbench.engine.strength.din743.notch import LOADS, SOURCE, NotchEffect, Steel, notch_effect
from ShaftWorkbench.engine.strength.nominal import add_nominal_section
from ShaftWorkbench.engine.strength.section_strength import given_factors
from ShaftWorkbench.standards.hardening import HARD_LAYERS

PART_1 = "DIN 743-1"
# In bending, torsion and axial load.
STRESSES = ("σ_b", "τ_t", "σ_zd")
NAMES = tuple(name for _, name in LOADS)
_SPECIMEN_SHARES = (0.5, 0.3, 0.4)
_ALPHAS, _BETAS = ("kt", "kts", "kt_axial"), ("kf", "kfs", "kf_axial")


class Din743Part:
    """The strength of one location, cut from a blank of diameter `bar`."""

    def __init__(
        self,
        location: CriticalLocation,
        computed: Concentration | None,
        material: Material,
        settings: Settings,
        bar: float,
    ) -> None:
        self._location, self._settings = location, settings
        given, work = given_factors(location.overrides), Working()
        self.overridden = tuple(field for field in given if field in (*_ALPHAS, *_BETAS, "diameter"))
        work.add("d", "Diameter", location.diameter, LENGTH)
        self._sections = add_nominal_section(work, location, "W_b")
        self._steel = steel = self._add_steel(work, material, bar)
        self.yield_strength = steel.yield_strength
        effect = self._overridden(work, notch_effect(work, location, steel, computed), given)
        self.kt, self.kf, self.notch_source, self.is_covered = (
            effect.alpha,
            effect.beta,
            effect.source,
            effect.is_covered,
        )
        unused = ", ".join(field for field in given if field not in self.overridden)
        self.warnings = effect.warnings + (f"DIN 743 has no use for {unused}",) * bool(unused)
        self.warnings += ("its diameter is below the 7.5 mm where the size factors begin",) * (
            location.diameter < 7.5
        )
        if location.notch and location.bore > 0.6 * location.diameter:
            self.warnings += ("its wall is thin, but the standard's notch factors are those of solid shafts",)
        self._static = Working(work)
        self._yield_limits = self._add_yield_limits(self._static, effect)
        self._limits = self._add_fatigue_limits(work, effect)
        self._add_yield_limits(work, effect)
        self._fatigue_steps = tuple(work)

    def _add_steel(self, work: Working, material: Material, bar: float) -> Steel:
        work.add("d_eff", "Diameter at heat treatment", bar, LENGTH)
        strengths = []
        for index, name, value, factor in zip(
            "BS",
            ("tensile", "yield"),
            (material.ultimate, material.yield_strength),
            bar_size_factors(material, bar),
            strict=True,
        ):
            work.add(
                f"σ_{index}",
                f"{name.capitalize()} strength of the test bar",
                value,
                STRESS,
                source=material.name,
            )
            work.add(f"K_1{index}", f"Technological size factor, {name} strength", factor, source=SOURCE)
            formula = f"{{K_1{index}}} · {{σ_{index}}}"
            strengths.append(
                work.add(
                    f"σ_{index},d",
                    f"{name.capitalize()} strength of the part",
                    factor * value,
                    STRESS,
                    formula,
                )
            )
        self._specimen_share = min(1.0, 2 * (material.fatigue_strength or math.inf) / material.ultimate)
        return Steel(strengths[0], strengths[1], self._location.surface.treatment in HARD_LAYERS)

    def _overridden(self, work: Working, effect: NotchEffect, given: dict[str, float]) -> NotchEffect:
        """A given α counts in full. Where the standard has none, that for bending serves axial load too."""
        alphas, betas = list(effect.alpha), list(effect.beta)
        is_bare = self._location.notch is None or not effect.is_covered
        found = [given.get(beta) or given.get(alpha) for alpha, beta in zip(_ALPHAS, _BETAS, strict=True)]
        found[2] = found[2] or (found[0] if is_bare else None)
        for index, value in enumerate(found):
            if value and self._location.overrides:
                source = f"overridden by {self._location.overrides.place}"
                betas[index] = work.add(
                    f"β_{LOADS[index][0]}", f"Notch factor, {NAMES[index]}", value, source=source
                )
                alphas[index] = given.get(_ALPHAS[index], max(alphas[index], value))
        source = "given" if is_bare and any(found) else effect.source
        return effect._replace(
            alpha=Triple(*alphas),
            beta=Triple(*betas),
            source=source,
            is_covered=effect.is_covered or all(found),
        )

    def _add_fatigue_limits(self, work: Working, effect: NotchEffect) -> Triple:
        location, surface, ultimate = self._location, self._location.surface, self._steel.ultimate
        size = work.add(
            "K_2",
            "Geometric size factor",
            din743_factors.geometric_size_factor(location.diameter),
            source=SOURCE,
        )
        work.add("R_z", "Roughness", surface.roughness, DEVIATION)
        own, tested = (
            factors.roughness_factor(rz, ultimate)
            for rz in (surface.roughness, effect.specimen_roughness or 0.0)
        )
        note = SOURCE + (", relative to the specimen's" if effect.specimen_roughness else "")
        normal = work.add("K_Fσ", "Roughness factor", own / tested, source=note)
        shear = work.add(
            "K_Fτ", "Roughness factor, torsion", (0.575 * own + 0.425) / (0.575 * tested + 0.425), source=note
        )
        given = self._settings.hardening_factor if surface.treatment != "none" else None
        hardening = given or 1.0
        work.add(
            "K_V",
            f"Surface hardening factor, {surface.treatment}",
            hardening,
            source="given" if given else "no credit is taken",
        )
        limits = []
        for index, (symbol, load) in enumerate(LOADS):
            is_axial, is_shear = index == 2, index == 1
            # With no notch, axial stress is as high under a treated layer as in it.
            gain = 1.0 if is_axial and effect.beta.axial == 1 else hardening
            total = (
                effect.beta[index] / (1.0 if is_axial else size) + 1 / (shear if is_shear else normal) - 1
            ) / gain
            formula = (
                f"{{β_{symbol}}}{'' if is_axial else ' / {K_2}'} + 1 / {{K_F{'τ' if is_shear else 'σ'}}} − 1"
            )
            work.add(
                f"K_{symbol}",
                f"Total influence, {load}",
                total,
                formula=f"({formula}) / {{K_V}}" if gain > 1 else formula,
            )
            share = _SPECIMEN_SHARES[index] * self._specimen_share
            formula = f"{share:.4g} · {{σ_B,d}} / {{K_{symbol}}}"
            limit = min(share * ultimate / total, 0.99 * ultimate)
            limits.append(
                work.add(
                    f"{STRESSES[index]}WK",
                    f"Fatigue limit of the part, {load}",
                    limit,
                    STRESS,
                    formula,
                    PART_1,
                )
            )
        return Triple(*limits)

    def _add_yield_limits(self, work: Working, effect: NotchEffect) -> Triple:
        is_hard, limits = self._steel.is_hard, []
        supports = (1.0, 1.0, 1.0) if is_hard else (1.1, 1.0, 1.0) if self._location.bore else (1.2, 1.2, 1.0)
        for index, (symbol, load) in enumerate(LOADS):
            limit = (
                work.add(f"K_2F{symbol}", f"Static support, {load}", supports[index], source=PART_1)
                * self.yield_strength
            )
            if index == 1:
                limit, formula = limit / math.sqrt(3), "{K_2Fτ} · {σ_S,d} / √3"
            else:
                gain = (
                    factors.yield_increase(effect.alpha[index]) if effect.is_revolved and not is_hard else 1.0
                )
                limit *= work.add(f"γ_F{symbol}", f"Rise of the yield point, {load}", gain, source=PART_1)
                formula = f"{{K_2F{symbol}}} · {{γ_F{symbol}}} · {{σ_S,d}}"
            limits.append(
                work.add(f"{STRESSES[index]}FK", f"Yield limit of the part, {load}", limit, STRESS, formula)
            )
        return Triple(*limits)
