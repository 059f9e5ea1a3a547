"""The safety factors of one location against fatigue, S_D, and against yield, S_F, by DIN 743-1."""

import math
from collections.abc import Callable

from ShaftWorkbench.design.units import FORCE, MOMENT, STRESS
from ShaftWorkbench.engine.check import Working
from ShaftWorkbench.engine.statics.cross_section import Triple
from ShaftWorkbench.engine.statics.load_cycle import Cycle
from ShaftWorkbench.engine.strength.din743.notch import LOADS
from ShaftWorkbench.engine.strength.din743.part import NAMES, PART_1, STRESSES, Din743Part
from ShaftWorkbench.engine.strength.section_strength import DamageLevel, Fatigue, FatigueDiagram, Yield
from ShaftWorkbench.engine.strength.sn_curve import LOW_CYCLES, SNCurve

_KNEE = 1e6
# In bending, torsion and axial load: the load, its section, and the S-N line's exponent.
_LOADS, _SECTIONS, _EXPONENTS = ("M_b", "M_t", "F_zd"), ("W_b", "W_t", "A"), (5, 8, 5)


class Din743Section(Din743Part):
    """The part under a cycle of load."""

    def fatigue(self, cycle: Cycle) -> Fatigue:
        return self._fatigue(cycle)[0]

    def yielding(self, cycle: Cycle) -> Yield:
        work = Working(self._static)
        stresses = self._add_stresses(work, "max", "Maximum", self._add_peak_loads(work, cycle))
        factor = _add_safety(work, "S_F", "Yield safety factor", stresses, "max", self._yield_limits, "FK")
        return Yield(factor, _von_mises(stresses), tuple(work), PART_1)

    def damage_level(self, cycle: Cycle) -> Callable[[float], DamageLevel]:
        _, used, exponent = self._fatigue(cycle)
        return lambda scale: DamageLevel(scale * used, _life(scale * used, exponent), _KNEE, exponent)

    def fatigue_diagram(self, fatigue: Fatigue) -> FatigueDiagram:
        """In bending, with the amplitude that uses as much of it as all three loads do together."""
        limit, yielding, psi = self._limits.bending, self._yield_limits.bending, self._psi(0)
        knee = max(0.0, (yielding - limit) / (1 - psi))
        line = [(0.0, min(limit, yielding)), (knee, yielding - knee), (yielding, 0.0)]
        strength = max(fatigue.fatigue_strength / self._life_gain(0), 1e-6 * limit)
        top = strength * math.pow(_KNEE / LOW_CYCLES, 1 / _EXPONENTS[0])
        curve = SNCurve(top * (1 + 1e-9), top, strength, _KNEE, True)
        keeps_mean = self._settings.overload_case == 1
        return FatigueDiagram(
            {"Haigh": line}, curve, fatigue.alternating_stress, keeps_mean, is_for_life=False, sums_loads=True
        )

    def _fatigue(self, cycle: Cycle) -> tuple[Fatigue, float, float]:
        """With the share of the endurance limit that is used, and the exponent for its mix of loads."""
        work, case = Working(self._fatigue_steps), self._settings.overload_case
        amplitudes = self._add_stresses(work, "a", "Alternating", cycle.amplitudes)
        means = self._add_stresses(work, "m", "Mean", cycle.means)
        mean = _von_mises(means)
        terms = [f"{{{STRESSES[index]}m}}" for index in (2, 0) if means[index]]
        squares = [f"({' + '.join(terms)})²"] * bool(terms) + ["3 · {τ_tm}²"] * bool(means.torsion)
        work.add("σ_mv", "Equivalent mean stress", mean, STRESS, f"√({' + '.join(squares)})" * bool(squares))
        if amplitudes.torsion:
            work.add("τ_mv", "Equivalent mean shear stress", mean / math.sqrt(3), STRESS, "{σ_mv} / √3")
        strength = Triple(*(self._add_strength(work, index, amplitudes[index], mean) for index in range(3)))
        normal, shear = _shares(amplitudes, strength)
        used = math.hypot(normal, shear)
        exponent = 5 + 3 * (shear / used) ** 2 if 0 < used < math.inf else 5.0
        index = "ADK"
        if self._life_gain(0) > 1:
            work.add("N_L", "Required life in cycles", self._cycles or _KNEE)
            strength, index = Triple(*(self._life_gain(i) * strength[i] for i in range(3))), "ANK"
            for i in (i for i in range(3) if amplitudes[i]):
                formula = f"{{{STRESSES[i]}ADK}} · (1e6 / {{N_L}})^(1/{_EXPONENTS[i]})"
                label = f"Component fatigue strength for the required life, {NAMES[i]}"
                work.add(f"{STRESSES[i]}ANK", label, strength[i], STRESS, formula, "DIN 743-4")
        factor = _add_safety(work, "S_D", "Fatigue safety factor", amplitudes, "a", strength, index)
        equivalent = strength.bending / factor if factor else amplitudes.bending
        life = _life(used, exponent) if used > 1 else math.inf
        limit, source = self._limits.bending, f"{PART_1}, overload case {case}"
        fatigue = Fatigue(factor, equivalent, mean, limit, strength.bending, life, tuple(work), source)
        return fatigue, used, exponent

    def _life_gain(self, index: int) -> float:
        """σ_ANK/σ_ADK = (10⁶/N_L)^(1/q), for N_L up to 10⁶; q is 5, or 8 in torsion. DIN 743-4."""
        return math.pow(_KNEE / min(self._cycles or _KNEE, _KNEE), 1 / _EXPONENTS[index])

    def _psi(self, index: int) -> float:
        """Mean stress sensitivity, ψ = σ_WK/(2·σ_B(d) − σ_WK). DIN 743-1."""
        return self._limits[index] / (2 * self._steel.ultimate - self._limits[index])

    def _add_strength(self, work: Working, index: int, amplitude: float, mean: float) -> float:
        """The component fatigue strength σ_ADK in MPa: the lower of the fatigue line and the yield line.

        Overload case 1: σ_WK − ψ·σ_mv, or σ_FK − σ_mv. Case 2: σ_WK/(1 + ψ·σ_mv/σ_a), or σ_FK/(1 + σ_mv/σ_a).
        For a tensile mean stress. DIN 743-1.
        """
        stress, load = STRESSES[index], NAMES[index]
        limit, yielding, psi = self._limits[index], self._yield_limits[index], self._psi(index)
        mean, mv = (mean / math.sqrt(3), "{τ_mv}") if index == 1 else (mean, "{σ_mv}")
        wk, fk, slope, a = f"{{{stress}WK}}", f"{{{stress}FK}}", f"{{ψ_{LOADS[index][0]}K}}", f"{{{stress}a}}"
        if self._settings.overload_case == 1 or not amplitude:
            lines = (limit - psi * mean, f"{wk} − {slope} · {mv}"), (yielding - mean, f"{fk} − {mv}")
        else:
            ratio = mean / amplitude
            lines = (
                (limit / (1 + psi * ratio), f"{wk} / (1 + {slope} · {mv} / {a})"),
                (yielding / (1 + ratio), f"{fk} / (1 + {mv} / {a})"),
            )
        strength, formula = max(min(lines), (0.0, ""))
        if amplitude:
            label = f"Mean stress sensitivity, {load}"
            work.add(slope[1:-1], label, psi, formula=f"{wk} / (2 · {{σ_B,d}} − {wk})")
            source = f"{PART_1}, overload case {self._settings.overload_case}"
            work.add(f"{stress}ADK", f"Component fatigue strength, {load}", strength, STRESS, formula, source)
        return strength

    def _add_stresses(self, work: Working, index: str, adjective: str, loads: Triple) -> Triple:
        stresses = Triple(*(load / section for load, section in zip(loads, self._sections, strict=True)))
        for i in (i for i in range(3) if loads[i]):
            what = ("bending moment", "torque", "axial force")[i]
            work.add(f"{_LOADS[i]}{index}", f"{adjective} {what}", loads[i], FORCE if i == 2 else MOMENT)
            formula = f"{{{_LOADS[i]}{index}}} / {{{_SECTIONS[i]}}}"
            label = f"{adjective} nominal stress, {NAMES[i]}"
            work.add(f"{STRESSES[i]}{index}", label, stresses[i], STRESS, formula)
        return stresses


def _von_mises(stresses: Triple) -> float:
    """σ_v = √((σ_zd + σ_b)² + 3·τ_t²)."""
    return math.hypot(stresses.bending + stresses.axial, math.sqrt(3) * stresses.torsion)


def _shares(stresses: Triple, limits: Triple) -> tuple[float, float]:
    """What normal and what shear stress use of their limits."""
    bending, torsion, axial = (
        s and (s / limit if limit else math.inf) for s, limit in zip(stresses, limits, strict=True)
    )
    return bending + axial, torsion


def _add_safety(
    work: Working, symbol: str, label: str, stresses: Triple, index: str, limits: Triple, limit: str
) -> float:
    """S = 1/√((σ_zd/X + σ_b/Y)² + (τ_t/Z)²), with the component strengths X, Y and Z. DIN 743-1."""
    used = math.hypot(*_shares(stresses, limits))
    ratios = [
        f"{{{name}{index}}}/{{{name}{limit}}}" * bool(value)
        for name, value in zip(STRESSES, stresses, strict=True)
    ]
    squares = [f"({part})²" for part in (" + ".join(filter(None, ratios[::-2])), ratios[1]) if part]
    formula = f"1 / √({' + '.join(squares)})" if 0 < used < math.inf else ""
    return work.add(symbol, label, 1 / used if used else math.inf, formula=formula, source=PART_1)


def _life(used: float, exponent: float) -> float:
    """N = 10⁶·(σ_a/σ_ADK)^−q, where `used` is that ratio."""
    return _KNEE / math.pow(used, exponent) if 1e-9 < used < 1e9 else math.inf if used < 1 else 0.0
