"""The fatigue failure criteria: each is a line between the alternating and the mean stress.

With a = σ'_a/S_f, and m = σ'_m/S_ut or σ'_m/S_y, the safety factor n solves n·a + n·m = 1 (Goodman and
Soderberg), n·a + (n·m)² = 1 (Gerber) or (n·a)² + (n·m)² = 1 (ASME-elliptic). For a tensile mean stress,
and an overload that raises both stresses alike. Shigley, 9th ed., Eqs. 6-45 to 6-48.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Criterion:
    """`factor(a, m)` is n, and `allowed(m)` the a at which n is 1."""

    title: str
    ends_at_yield: bool
    factor: Callable[[float, float], float]
    allowed: Callable[[float], float]
    factor_formula: str
    reversed_formula: str


def _linear(alternating: float, mean: float) -> float:
    return 1 / (alternating + mean)


CRITERIA = {
    "goodman": Criterion(
        "Goodman",
        False,
        _linear,
        lambda m: 1 - m,
        "1 / ({σ'_a}/{S_f} + {σ'_m}/{S_ut})",
        "{σ'_a} / (1 − {σ'_m}/{S_ut})",
    ),
    "gerber": Criterion(
        "Gerber",
        False,
        lambda a, m: 2 / (a + math.hypot(a, 2 * m)),
        lambda m: 1 - m * m,
        "2 / ({σ'_a}/{S_f} + √(({σ'_a}/{S_f})² + 4 · ({σ'_m}/{S_ut})²))",
        "{σ'_a} / (1 − ({σ'_m}/{S_ut})²)",
    ),
    "asme-elliptic": Criterion(
        "ASME-elliptic",
        True,
        lambda a, m: 1 / math.hypot(a, m),
        lambda m: math.sqrt(max(0.0, 1 - m * m)),
        "1 / √(({σ'_a}/{S_f})² + ({σ'_m}/{S_y})²)",
        "{σ'_a} / √(1 − ({σ'_m}/{S_y})²)",
    ),
    "soderberg": Criterion(
        "Soderberg",
        True,
        _linear,
        lambda m: 1 - m,
        "1 / ({σ'_a}/{S_f} + {σ'_m}/{S_y})",
        "{σ'_a} / (1 − {σ'_m}/{S_y})",
    ),
}
