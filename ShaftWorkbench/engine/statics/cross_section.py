"""Properties of a round cross-section of diameter d and bore d_i, in mm, and the stresses in it."""

import math
from typing import NamedTuple


class Triple(NamedTuple):
    """A value for each kind of load."""

    bending: float
    torsion: float
    axial: float


def area(diameter: float, bore: float) -> float:
    """A = π·(d² − d_i²)/4."""
    return math.pi / 4 * (diameter**2 - bore**2)


def second_moment(diameter: float, bore: float) -> float:
    """I = π·(d⁴ − d_i⁴)/64, about a diameter. The polar one is J = 2·I."""
    return math.pi / 64 * (diameter**4 - bore**4)


def section_modulus(diameter: float, bore: float) -> float:
    """W = I/(d/2), in bending. That in torsion is 2·W."""
    return second_moment(diameter, bore) / (diameter / 2)


def shear_coefficient(diameter: float, bore: float, poisson: float) -> float:
    """Timoshenko's κ = 6(1 + ν)(1 + m²)² / ((7 + 6ν)(1 + m²)² + (20 + 12ν)·m²), with m = d_i/d.

    For any bore, from a solid bar to a thin tube. Cowper, J. Appl. Mech. 33 (1966).
    """
    ratio = (bore / diameter) ** 2
    square = (1 + ratio) ** 2
    return 6 * (1 + poisson) * square / ((7 + 6 * poisson) * square + (20 + 12 * poisson) * ratio)


def shear_peak(diameter: float, bore: float) -> float:
    """τ_max/(V/A) = 4/3·(1 + m + m²)/(1 + m²), with m = d_i/d: from 4/3 when solid to 2 for a thin tube.

    It is the shear formula τ = VQ/(Ib), at the neutral axis.
    """
    ratio = bore / diameter
    return 4 / 3 * (1 + ratio + ratio**2) / (1 + ratio**2)


def shear_weight(static_criterion: str) -> tuple[float, str]:
    """σ'/τ in pure shear, 2 by Tresca and √3 by von Mises, and how a formula writes it."""
    return (2.0, "2") if static_criterion == "tresca" else (math.sqrt(3), "√3")
