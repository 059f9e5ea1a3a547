"""Properties of a round cross-section, solid or bored."""

import math
from typing import NamedTuple


class Triple(NamedTuple):
    """A value for each kind of load."""

    bending: float
    torsion: float
    axial: float


def area(diameter: float, bore: float) -> float:
    return math.pi / 4 * (diameter**2 - bore**2)


def second_moment(diameter: float, bore: float) -> float:
    """About a diameter; the polar one is twice this."""
    return math.pi / 64 * (diameter**4 - bore**4)


def section_modulus(diameter: float, bore: float) -> float:
    """In bending; that in torsion is twice this."""
    return second_moment(diameter, bore) / (diameter / 2)


def shear_coefficient(diameter: float, bore: float, poisson: float) -> float:
    """Timoshenko's κ for a hollow circle (Cowper, J. Appl. Mech. 33, 1966)."""
    ratio = (bore / diameter) ** 2
    spread = (1 + ratio) ** 2
    return 6 * (1 + poisson) * spread / ((7 + 6 * poisson) * spread + (20 + 12 * poisson) * ratio)


def shear_peak(diameter: float, bore: float) -> float:
    """The transverse shear stress at the neutral axis over its mean, from τ = VQ/(Ib): 4/3 to 2."""
    ratio = bore / diameter
    return 4 / 3 * (1 + ratio + ratio**2) / (1 + ratio**2)
