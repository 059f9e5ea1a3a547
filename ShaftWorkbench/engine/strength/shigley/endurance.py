"""What Shigley's method knows of a location before any load: its notch factors and its S-N line."""

import math
from typing import NamedTuple

from ShaftWorkbench.design.material import Material
from ShaftWorkbench.design.required_life import RATED_CYCLES
from ShaftWorkbench.design.settings import Settings
from ShaftWorkbench.design.units import LENGTH, NUMBER, STRESS, Dimension
from ShaftWorkbench.engine.bar_size import strengths_in_bar
from ShaftWorkbench.engine.check import Step, Working
from ShaftWorkbench.engine.notches.concentration import Concentration
from ShaftWorkbench.engine.notches.locations import CriticalLocation
from ShaftWorkbench.engine.statics.cross_section import Triple
from ShaftWorkbench.engine.strength.nominal import add_nominal_section
from ShaftWorkbench.engine.strength.section_strength import given_factors
from ShaftWorkbench.engine.strength.shigley import factors as fits
from ShaftWorkbench.engine.strength.sn_curve import LOW_CYCLES, SNCurve

# Neuber's q falls faster than K_t rises as a notch gets sharper, which would make the sharpest notch
# harmless.
_LEAST_SENSITIVITY = 0.5


class _Factor(NamedTuple):
    """A factor as the working shows it, and the field of a section that overrides it."""

    field: str
    symbol: str
    label: str
    dimension: Dimension = NUMBER


_KT = (
    _Factor("kt", "K_t", "Stress concentration, bending"),
    _Factor("kts", "K_ts", "Stress concentration, torsion"),
    _Factor("kt_axial", "K_tx", "Stress concentration, axial"),
)
_Q = (_Factor("q", "q", "Notch sensitivity, bending"), _Factor("qs", "q_s", "Notch sensitivity, torsion"))
_KF = (
    _Factor("kf", "K_f", "Fatigue notch factor, bending"),
    _Factor("kfs", "K_fs", "Fatigue notch factor, torsion"),
    _Factor("kf_axial", "K_fx", "Fatigue notch factor, axial"),
)


class ShigleyPart:
    """The strength of one location, cut from a bar of diameter `bar`."""

    is_covered = True

    def __init__(
        self,
        location: CriticalLocation,
        notch: Concentration,
        material: Material,
        settings: Settings,
        bar: float,
        edition: int,
    ) -> None:
        self._location, self._material, self._settings = location, material, settings
        self._edition = edition
        self._book = f"Shigley, {self._edition}th ed."
        self._given = given_factors(location.overrides)
        self.overridden = tuple(self._given)
        self.notch_source = "given" if location.notch is None and self._given else notch.source
        self.warnings = notch.factors.warnings
        work = Working()
        self._add_section(work, bar)
        self._add_notch(work, notch)
        self._shared_steps = tuple(work)
        self.curve = self._add_endurance(work)
        cycles = settings.fatigue_life or (math.inf if material.is_steel else RATED_CYCLES)
        self._fatigue_strength = self.curve.strength(cycles)
        if math.isinf(cycles):
            work.add("S_f", "Fatigue strength for unlimited life", self._fatigue_strength, STRESS, "{S_e}")
        else:
            work.add("N_req", "Required life in cycles", cycles)
            level = self.curve.has_limit and cycles >= self.curve.endurance_cycles
            work.add(
                "S_f",
                "Fatigue strength at that life",
                self._fatigue_strength,
                STRESS,
                "{S_e}" if level else "{a} · {N_req}^{b}",
            )
        self._fatigue_steps = tuple(work)

    def _add(
        self, work: Working, factor: _Factor, value: float, formula: str = "", source: str = ""
    ) -> float:
        if factor.field in self._given:
            assert self._location.overrides
            value, formula, source = (
                self._given[factor.field],
                "",
                f"overridden by {self._location.overrides.place}",
            )
        work.append(Step(factor.symbol, factor.label, value, factor.dimension, formula, source))
        return value

    def _add_section(self, work: Working, bar: float) -> None:
        location, material = self._location, self._material
        self._ultimate, self.yield_strength = strengths_in_bar(material, bar)
        source = material.name + (
            "" if material.size_group == "none" else ", reduced for the bar's size by DIN 743-2"
        )
        work.add("S_ut", "Ultimate strength", self._ultimate, STRESS, source=source)
        work.add("S_y", "Yield strength", self.yield_strength, STRESS, source=source)
        self._add(work, _Factor("diameter", "d", "Diameter", LENGTH), location.diameter)
        self._sections = add_nominal_section(work, location)

    def _add_notch(self, work: Working, notch: Concentration) -> None:
        elastic = notch.factors
        values, given = [elastic.bending, elastic.torsion, elastic.axial], self._given
        if self._location.notch is None:
            # A hand calculation gives one factor for normal stress, and it serves axial load too.
            values[2] = given.get("kt", 1.0)
            if not given.keys() & {factor.field for factor in (*_KT, *_KF)}:
                self.kt = self.kf = Triple(
                    *(self._add(work, factor, 1.0, source="no notch") for factor in _KF)
                )
                return
        self.kt = Triple(
            *(self._add(work, f, k, source=elastic.source) for f, k in zip(_KT, values, strict=True))
        )
        if chart := notch.chart:
            for factor, value in zip(_KT, (chart.bending, chart.torsion, chart.axial), strict=True):
                label = f"{factor.label}, by the chart (not used)"
                work.add(f"{factor.symbol},chart", label, value, source=chart.source)
        q, q_s = self._add_sensitivities(work, notch.radius)
        bending = self._add(work, _KF[0], 1 + q * (self.kt.bending - 1), "1 + {q} · ({K_t} − 1)")
        torsion = self._add(work, _KF[1], 1 + q_s * (self.kt.torsion - 1), "1 + {q_s} · ({K_ts} − 1)")
        if self._location.notch is None and "kt_axial" not in given:
            axial = self._add(work, _KF[2], bending, "{K_f}")
        else:
            axial = self._add(work, _KF[2], 1 + q * (self.kt.axial - 1), "1 + {q} · ({K_tx} − 1)")
        self.kf = Triple(bending, torsion, axial)
        if self._location.notch is None:
            # Where only K_f is given, K_t is at least as large.
            self.kt = Triple(
                *(given.get(f.field, max(t, k)) for f, t, k in zip(_KT, self.kt, self.kf, strict=True))
            )

    def _add_sensitivities(self, work: Working, radius: float | None) -> list[float]:
        if radius is None or not self._material.is_steel:
            reason = (
                "full, as no radius is known"
                if radius is None
                else "full, as Neuber's constant is known for steel only"
            )
            return [self._add(work, factor, 1.0, source=reason) for factor in _Q]
        if not self._given.keys() >= {"q", "qs"}:
            work.add("r", "Notch radius for the sensitivity", radius, LENGTH)
        found = []
        for factor, symbol, torsion in ((_Q[0], "a_N", False), (_Q[1], "a_Ns", True)):
            if factor.field not in self._given:
                constant = fits.neuber_root(self._ultimate, torsion) ** 2
                work.add(symbol, "Neuber's constant", constant, LENGTH, source=f"{self._book}, section 6-10")
            value, formula = (
                fits.notch_sensitivity(self._ultimate, radius, torsion),
                f"1 / (1 + √({{{symbol}}} / {{r}}))",
            )
            if value < _LEAST_SENSITIVITY:
                value, formula = _LEAST_SENSITIVITY, f"max({_LEAST_SENSITIVITY}, {formula})"
            found.append(self._add(work, factor, value, formula))
        return found

    def _add_endurance(self, work: Working) -> SNCurve:
        material = self._material
        endurance, formula = 0.0, ""
        if "endurance_limit" not in self._given:
            endurance = self._add_specimen(work)
            symbols = []
            for factor, value, factor_formula, source in self._marin_factors():
                endurance *= self._add(work, factor, value, factor_formula, source)
                symbols.append(f"{{{factor.symbol}}}")
            formula = " · ".join([*symbols, "{S'_e}"])
        cycles = 1e6 if material.is_steel else material.fatigue_cycles or RATED_CYCLES
        label = "Endurance limit" if material.is_steel else f"Fatigue strength at {cycles:.3g} cycles"
        endurance = self._add(work, _Factor("endurance_limit", "S_e", label, STRESS), endurance, formula)
        if endurance >= 0.9 * self._ultimate:
            cause = "the endurance limit comes out at 90% of the ultimate strength or more"
            raise (
                self._location.overrides.error(cause)
                if self._location.overrides
                else material.error(cause, "fatigue_strength")
            )
        fraction = max(
            fits.fatigue_strength_fraction(self._ultimate, self._edition), 1.05 * endurance / self._ultimate
        )
        work.add(
            "f", "Share of S_ut that is borne for 1000 cycles", fraction, source=f"{self._book}, section 6-8"
        )
        curve = SNCurve(self._ultimate, fraction * self._ultimate, endurance, cycles, material.is_steel)
        a, b = curve.line
        work.add(
            "b",
            "Slope of the S-N line",
            b,
            formula=f"lg({{S_e}} / ({{f}} · {{S_ut}})) / {math.log10(cycles / LOW_CYCLES):.4g}",
        )
        work.add("a", "Its strength at one cycle", a, STRESS, "{f} · {S_ut} / 1000^{b}")
        return curve

    def _add_specimen(self, work: Working) -> float:
        material, label = self._material, "Fatigue strength of a polished specimen"
        if material.fatigue_strength:
            reduced = material.fatigue_strength * self._ultimate / material.ultimate
            return work.add("S'_e", label, reduced, STRESS, source=material.name)
        if material.is_steel:
            value = fits.specimen_endurance_limit(self._ultimate)
            return work.add(
                "S'_e", label, value, STRESS, "min(0.5 · {S_ut}, 700 MPa)", f"{self._book}, section 6-7"
            )
        share, cap = fits.nonferrous_estimate(material.family)
        formula = f"min({share} · {{S_ut}}, {cap} MPa)"
        return work.add("S'_e", label, min(share * self._ultimate, cap), STRESS, formula, "rule of thumb")

    def _marin_factors(self) -> list[tuple[_Factor, float, str, str]]:
        location, settings, source = self._location, self._settings, f"{self._book}, section 6-9"
        a, b = fits.surface_fit(location.finish, self._edition)
        surface = fits.surface_factor(self._ultimate, location.finish, self._edition)
        share = 1.0 if settings.rotating else fits.NON_ROTATING_DIAMETER
        size = fits.size_factor(share * location.diameter, self._edition)
        if (
            "kb" not in self._given
            and not fits.SIZE_RANGE[0] <= share * location.diameter <= fits.SIZE_RANGE[1]
        ):
            self.warnings += (
                "the diameter is outside the size factor's range of {} to {} mm".format(*fits.SIZE_RANGE),
            )
        c, e = fits.size_fit(share * location.diameter)
        size_formula = f"{c} · ({'' if settings.rotating else f'{share} · '}{{d}} / mm)^{e}"
        factors = [
            (
                _Factor("ka", "k_a", f"Surface factor, {location.finish}"),
                surface,
                f"{a} · ({{S_ut}} / MPa)^{b}" if surface < 1 else "",
                source,
            ),
            (
                _Factor("kb", "k_b", "Size factor"),
                size,
                size_formula if math.isclose(size, c * (share * location.diameter) ** e) else "",
                source,
            ),
            (_Factor("kc", "k_c", "Load factor, combined loading"), 1.0, "", source),
            (
                _Factor("kd", "k_d", "Temperature factor"),
                fits.temperature_factor(settings.temperature, self._edition),
                "",
                source,
            ),
            (
                _Factor("ke", "k_e", f"Reliability factor, {100 * settings.reliability:g}%"),
                fits.reliability_factor(settings.reliability),
                "",
                source,
            ),
        ]
        if "k_misc" in self._given:
            factors.append((_Factor("k_misc", "k_f", "Factor for other effects"), 1.0, "", source))
        return factors
