"""Shigley's stress-life method for shafts (Mechanical Engineering Design, chapters 6 and 7)."""

import math
from collections.abc import Callable

from ShaftWorkbench.design.units import FORCE, MOMENT, STRESS
from ShaftWorkbench.engine.check import Working
from ShaftWorkbench.engine.criteria import CRITERIA
from ShaftWorkbench.engine.statics.load_cycle import Cycle
from ShaftWorkbench.engine.strength.section_strength import Fatigue, FatigueDiagram, Wear, Yield
from ShaftWorkbench.engine.strength.shigley import factors as fits
from ShaftWorkbench.engine.strength.shigley.endurance import ShigleyPart
from ShaftWorkbench.engine.strength.sn_curve import LOW_CYCLES


class ShigleySection(ShigleyPart):
    """The part under a cycle of load."""

    def fatigue(self, cycle: Cycle) -> Fatigue:
        criterion = CRITERIA[self._settings.criterion]
        work = Working(self._fatigue_steps)
        # An overridden load factor is in S_e already.
        axial_share = 1.0 if "kc" in self._given else fits.AXIAL_LOAD_FACTOR
        loads = cycle.moment_amplitude, cycle.torque_amplitude, cycle.axial_amplitude
        torsion_share = self._add_torsion_share(work) if cycle.torque_amplitude else 1.0
        alternating = self._add_stress(work, "a", "Alternating", *loads, axial_share, torsion_share)
        mean = self._add_stress(work, "m", "Mean", cycle.moment_mean, cycle.torque_mean, cycle.axial_mean)
        shares = alternating / self._fatigue_strength, mean / self._static_strength
        factor = criterion.factor(*shares) if alternating or mean else math.inf
        reversed_stress = self._reversed_stress(alternating, mean)
        life = self.curve.life(reversed_stress)
        if math.isfinite(life) and math.isfinite(reversed_stress):
            work.add(
                "σ_rev", "Equivalent reversed stress", reversed_stress, STRESS, criterion.reversed_formula
            )
            on_line = math.isclose(self.curve.strength(life), reversed_stress) and life >= LOW_CYCLES
            work.add("N", "Life in cycles", life, formula="({σ_rev} / {a})^(1/{b})" if on_line else "")
        source = f"{self._book}, sections 6-14 and 7-4, {criterion.title}"
        work.add("n_f", "Fatigue safety factor", factor, formula=criterion.factor_formula, source=source)
        return Fatigue(
            factor, alternating, mean, self.curve.endurance, self._fatigue_strength, life, tuple(work), source
        )

    def yielding(self, cycle: Cycle) -> Yield:
        work = Working(self._shared_steps)
        peak, tresca = self._settings.peak_factor, self._settings.static_criterion == "tresca"
        if peak != 1:
            work.add("k_peak", "Peak factor, included in the loads below", peak)
        loads = peak * cycle.moment_peak, peak * cycle.torque_peak, peak * cycle.axial_peak
        stress = self._add_stress(work, "max", "Greatest", *loads, shear_weight=4 if tresca else 3)
        source = f"{self._book}, section 7-4, {'Tresca' if tresca else 'von Mises'}"
        factor = self.yield_strength / stress if stress else math.inf
        work.add("n_y", "Yield safety factor", factor, formula="{S_y} / {σ'_max}", source=source)
        return Yield(factor, stress, tuple(work), source)

    def wear(self, cycle: Cycle) -> Callable[[float], Wear]:
        found, curve = self.fatigue(cycle), self.curve
        exponent = -1 / curve.line[1]

        def scaled(scale: float) -> Wear:
            stress = self._reversed_stress(scale * found.alternating_stress, scale * found.mean_stress)
            return Wear(
                stress / curve.endurance,
                curve.life(stress) if stress else math.inf,
                curve.endurance_cycles,
                exponent,
            )

        return scaled

    def fatigue_diagram(self, fatigue: Fatigue) -> FatigueDiagram:
        criterion, shares = CRITERIA[self._settings.criterion], [step / 40 for step in range(41)]
        limits = {
            criterion.title: [
                (m * self._static_strength, criterion.allowed(m) * self._fatigue_strength) for m in shares
            ],
            "Yield": [(0.0, self.yield_strength), (self.yield_strength, 0.0)],
        }
        return FatigueDiagram(
            limits, self.curve, self._reversed_stress(fatigue.alternating_stress, fatigue.mean_stress)
        )

    @property
    def _static_strength(self) -> float:
        return self.yield_strength if CRITERIA[self._settings.criterion].ends_at_yield else self._ultimate

    def _reversed_stress(self, alternating: float, mean: float) -> float:
        share = mean / self._static_strength
        return alternating / CRITERIA[self._settings.criterion].allowed(share) if share < 1 else math.inf

    def _add_torsion_share(self, work: Working) -> float:
        """An axle's smaller equivalent diameter holds for bending alone: torsion stresses the whole rim."""
        if self._settings.rotating or self._given.keys() & {"kb", "endurance_limit"}:
            return 1.0
        whole, bent = (
            fits.size_factor(share * self._location.diameter, self._edition)
            for share in (1.0, fits.NON_ROTATING_DIAMETER)
        )
        return work.add("k_bt", "Size factor of the whole diameter over k_b, for torsion", whole / bent)

    def _add_stress(
        self,
        work: Working,
        index: str,
        adjective: str,
        moment: float,
        torque: float,
        axial: float,
        axial_share: float = 1.0,
        torsion_share: float = 1.0,
        shear_weight: int = 3,
    ) -> float:
        """The equivalent stress at the notch's root."""
        work.add(f"M_{index}", f"{adjective} bending moment", moment, MOMENT)
        work.add(f"T_{index}", f"{adjective} torque", torque, MOMENT)
        normal, formula = (
            self.kf.bending * moment / self._sections.bending,
            f"{{K_f}} · {{M_{index}}} / {{W}}",
        )
        if axial:
            work.add(f"F_{index}", f"{adjective} axial force", axial, FORCE)
            normal += self.kf.axial * axial / self._sections.axial / axial_share
            formula += f" + {{K_fx}} · {{F_{index}}} / " + (
                "{A}" if axial_share == 1 else f"({axial_share} · {{A}})"
            )
        work.add(f"σ_{index}", f"{adjective} normal stress", normal, STRESS, formula)
        shear = self.kf.torsion * torque / self._sections.torsion / torsion_share
        work.add(
            f"τ_{index}",
            f"{adjective} shear stress",
            shear,
            STRESS,
            f"{{K_fs}} · {{T_{index}}} / " + ("{W_t}" if torsion_share == 1 else "({k_bt} · {W_t})"),
        )
        formula = f"√({{σ_{index}}}² + {shear_weight} · {{τ_{index}}}²)"
        combined = math.sqrt(normal**2 + shear_weight * shear**2)
        return work.add(f"σ'_{index}", f"{adjective} equivalent stress", combined, STRESS, formula)
