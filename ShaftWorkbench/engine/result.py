"""What an analysis finds, in N, mm, MPa and rad."""

import math
from dataclasses import dataclass
from typing import Any

from ShaftWorkbench.design.model import Design
from ShaftWorkbench.engine.check import Check, Figures, finite
from ShaftWorkbench.engine.components.seats import Seated
from ShaftWorkbench.engine.dynamics.solution import Dynamics
from ShaftWorkbench.engine.notches.sites import Site
from ShaftWorkbench.engine.statics.solution import Reaction, Statics
from ShaftWorkbench.engine.strength.damage import History
from ShaftWorkbench.engine.strength.least_diameter import LeastDiameters
from ShaftWorkbench.engine.strength.method import Fatigue


@dataclass(frozen=True, kw_only=True)
class SectionResult:
    """A critical section at its worst point. Moment, torque and axial force are the cycle's greatest."""

    name: str
    kind: str
    x: float
    diameter: float
    bore: float
    moment: float
    torque: float
    axial_force: float
    deflection: float
    slope: float
    kt: float
    kts: float
    kt_axial: float
    kf: float
    kfs: float
    kf_axial: float
    notch_source: str
    endurance_limit: float
    fatigue_strength: float
    alternating_stress: float
    mean_stress: float
    peak_stress: float
    fatigue_factor: float
    yield_factor: float
    life_cycles: float
    overridden: tuple[str, ...]
    checks: tuple[Check, ...]
    site: Site
    fatigue: Fatigue
    # Those along the site that can be the worst, for some diameter.
    histories: tuple[History, ...]

    @property
    def lowest_factor(self) -> float:
        return min(self.fatigue_factor, self.yield_factor)

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def utilisation(self) -> float:
        return max(check.utilisation for check in self.checks)

    def to_dict(self) -> dict[str, Any]:
        numbers = {
            "x_mm": self.x,
            "diameter_mm": self.diameter,
            "bore_mm": self.bore,
            "moment_Nm": self.moment / 1e3,
            "torque_Nm": self.torque / 1e3,
            "axial_force_N": self.axial_force,
            "deflection_mm": self.deflection,
            "slope_rad": self.slope,
            **{name: getattr(self, name) for name in ("kt", "kts", "kt_axial", "kf", "kfs", "kf_axial")},
            "endurance_limit_MPa": self.endurance_limit,
            "fatigue_strength_MPa": self.fatigue_strength,
            "alternating_stress_MPa": self.alternating_stress,
            "mean_stress_MPa": self.mean_stress,
            "peak_stress_MPa": self.peak_stress,
            "fatigue_factor": self.fatigue_factor,
            "yield_factor": self.yield_factor,
            "life_cycles": self.life_cycles,
        }
        return {
            "name": self.name,
            "kind": self.kind,
            **{key: finite(value) for key, value in numbers.items()},
            "notch_source": self.notch_source,
            "overridden": list(self.overridden),
        }


@dataclass(frozen=True, kw_only=True)
class Result:
    """The checks are listed worst first, the sections from left to right."""

    design: Design
    statics: Statics
    dynamics: Dynamics
    mass: float
    sections: tuple[SectionResult, ...]
    seats: tuple[Seated, ...]
    checks: tuple[Check, ...]
    figures: tuple[Figures, ...]
    warnings: tuple[str, ...]

    def __post_init__(self) -> None:
        others = (figures for figures in self.figures if not isinstance(figures, LeastDiameters))
        object.__setattr__(self, "figures", (*others, LeastDiameters(self)))

    @property
    def verdict(self) -> str:
        return "pass" if all(check.passed for check in self.checks) else "fail"

    @property
    def reactions(self) -> tuple[Reaction, ...]:
        """Under the steady loads of the first load case, in the order of the design's supports."""
        return self.statics.steady.reactions

    @property
    def governing_section(self) -> SectionResult:
        return min(self.sections, key=lambda section: section.lowest_factor)

    @property
    def fatigue_factor(self) -> float:
        return min((section.fatigue_factor for section in self.sections), default=math.inf)

    @property
    def yield_factor(self) -> float:
        return min((section.yield_factor for section in self.sections), default=math.inf)

    @property
    def least_diameters(self) -> tuple[tuple[float, float], ...]:
        """Static and fatigue, for each section."""
        return next(f for f in self.figures if isinstance(f, LeastDiameters)).by_section

    def to_dict(self) -> dict[str, Any]:
        """The result as `check --json` prints it."""
        return {
            "name": self.design.name,
            "verdict": self.verdict,
            "governing_section": self.governing_section.name,
            "warnings": list(self.warnings),
            "mass_kg": self.mass * 1e3,
            "twist_rad": self.statics.greatest_twist,
            **self.dynamics.to_dict(),
            "reactions": [reaction.to_dict() for reaction in self.reactions],
            "cases": [
                {
                    "name": case.name,
                    "reactions": [r.to_dict() for r in self.statics.in_cases((case,)).steady.reactions],
                }
                for case in self.design.cases
            ],
            "sections": [
                section.to_dict() | {"least_diameter_static_mm": static, "least_diameter_fatigue_mm": fatigue}
                for section, (static, fatigue) in zip(self.sections, self.least_diameters, strict=True)
            ],
            "checks": [check.to_dict() for check in self.checks],
            "figures": [figures.to_dict() for figures in self.figures],
        }
