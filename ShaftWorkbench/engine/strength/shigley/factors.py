"""The correlations of Shigley's stress-life method for steels, 10th and 11th editions, in MPa and mm.

Equations are cited by their numbers in the 10th. docs/notch-factors.md says where the constants were read.
"""

import math
from statistics import NormalDist

SIZE_RANGE = (2.79, 254.0)
TEMPERATURE_RANGE = (20.0, 540.0)
NEUBER_RANGE = (340.0, 1500.0)  # where the bending and the torsion fit both hold

# A bar that bends without turning takes the size factor of this fraction of its diameter.
NON_ROTATING_DIAMETER = 0.370
AXIAL_LOAD_FACTOR = 0.85

_STRONGEST_STEEL = 1400.0  # the endurance limit gains nothing from more tensile strength than this
# The a and b of k_a, by edition and finish.
SURFACE_FITS = {
    10: {
        "polished": (1.0, 0.0),
        "ground": (1.58, -0.085),
        "machined": (4.51, -0.265),
        "cold-drawn": (4.51, -0.265),
        "hot-rolled": (57.7, -0.718),
        "forged": (272.0, -0.995),
    },
    11: {
        "polished": (1.0, 0.0),
        "ground": (1.38, -0.067),
        "machined": (3.04, -0.217),
        "cold-drawn": (3.04, -0.217),
        "hot-rolled": (38.6, -0.650),
        "forged": (54.9, -0.758),
    },
}


def specimen_endurance_limit(ultimate: float) -> float:
    """The rotating-beam endurance limit of steel, S'_e = 0.5·S_ut, at most 700 MPa. Shigley, Eq. 6-8."""
    return 0.5 * min(ultimate, _STRONGEST_STEEL)


def nonferrous_estimate(family: str) -> tuple[float, float]:
    """The share of S_ut, and the cap in MPa, for the fatigue strength of a metal whose own is not given.

    0.4·S_ut, up to 131 MPa for aluminium and 96.5 MPa for the rest: a rule of thumb from a secondary source.
    """
    return 0.4, 131.0 if family == "aluminium" else 96.5


def surface_factor(ultimate: float, finish: str, edition: int) -> float:
    """Marin surface factor, k_a = a·S_ut^b, at most 1. Shigley, Eq. 6-19 and Table 6-2."""
    a, b = SURFACE_FITS[edition][finish]
    return min(1.0, a * math.pow(ultimate, b))


def size_fit(diameter: float) -> tuple[float, float]:
    """The a and b of k_b = a d^b: the lower of two lines, which do not quite meet at 51 mm."""
    return min((1.24, -0.107), (1.51, -0.157), key=lambda fit: fit[0] * math.pow(diameter, fit[1]))


def size_factor(diameter: float, edition: int) -> float:
    """Marin size factor in bending and torsion, k_b = 1.24·d^−0.107 up to 51 mm and 1.51·d^−0.157 above.

    For d from 2.79 to 254 mm; it is held below that, and keeps falling above. The 10th edition lets it rise
    to 1.11, and the 11th stops at 1. Shigley, Eq. 6-20.
    """
    diameter = max(diameter, SIZE_RANGE[0])
    a, b = size_fit(diameter)
    factor = a * math.pow(diameter, b)
    return factor if edition == 10 else min(1.0, factor)


def temperature_factor(celsius: float, edition: int) -> float:
    """Marin temperature factor, k_d = S_T/S_RT, at most 1: hot over room-temperature tensile strength.

    A quartic in °F (Shigley, Eq. 6-27), or in the 11th edition a parabola in °C. For 20 to 540 °C; above that
    both keep falling, to a floor that only keeps the strength positive.
    """
    if celsius <= 100.0:  # the fits cross 1 near room temperature and are above it from there to 250 C
        return 1.0
    if edition == 10:
        factor = _polynomial(1.8 * celsius + 32.0, 0.975, 0.432e-3, -0.115e-5, 0.104e-8, -0.595e-12)
    else:
        factor = _polynomial(celsius, 0.99, 5.9e-4, -2.1e-6)
    return min(1.0, max(0.01, factor))


def reliability_factor(reliability: float) -> float:
    """Marin reliability factor, k_e = 1 − 0.08·z_a, at most 1, with z_a the standard normal variate.

    For a standard deviation of 8% in the endurance limit. Shigley, Eq. 6-29.
    """
    return min(1.0, 1.0 - 0.08 * NormalDist().inv_cdf(reliability))


def neuber_root(ultimate: float, torsion: bool) -> float:
    """Neuber's constant √a of steel in √mm, a cubic in S_ut. Shigley, Eq. 6-35, in the 11th's metric form.

    For S_ut from 340 to 1500 MPa. A smaller √a is safer, so it is held below, and falls to zero above.
    """
    strength = max(ultimate, NEUBER_RANGE[0])
    if torsion:
        return max(0.0, _polynomial(strength, 0.958, -1.83e-3, 1.43e-6, -4.11e-10))
    return max(0.0, _polynomial(strength, 1.24, -2.25e-3, 1.60e-6, -4.11e-10))


def notch_sensitivity(ultimate: float, radius: float, torsion: bool) -> float:
    """Neuber's q = 1/(1 + √a/√r), for steel and a notch radius r above 0. Shigley, Eq. 6-34."""
    return 1.0 / (1.0 + neuber_root(ultimate, torsion) / math.sqrt(radius))


def fatigue_strength_fraction(ultimate: float, edition: int) -> float:
    """The fatigue strength fraction f = (σ'_F/S_ut)·2000^b, at most 0.9: S_f/S_ut of steel at 1000 cycles.

    σ'_F = S_ut + 345 MPa, and b = −lg(σ'_F/S'_e)/lg(2·10⁶). Shigley, section 6-8. The 11th edition fits a
    parabola to that curve, which holds up to 1400 MPa; beyond, it would rise, so the curve itself is used.
    """
    if edition == 11 and ultimate <= _STRONGEST_STEEL:
        return min(0.9, _polynomial(ultimate, 1.06, -4.1e-4, 1.5e-7))
    fracture = ultimate + 345.0
    slope = -math.log(fracture / specimen_endurance_limit(ultimate)) / math.log(2e6)
    return min(0.9, fracture / ultimate * math.pow(2e3, slope))


def _polynomial(x: float, *coefficients: float) -> float:
    """Coefficients run from the constant upwards."""
    total = 0.0
    for coefficient in reversed(coefficients):
        total = total * x + coefficient
    return total
