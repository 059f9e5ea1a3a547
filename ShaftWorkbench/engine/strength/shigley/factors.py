"""The correlations of Shigley's stress-life method for steels, 10th and 11th editions, in MPa and mm."""

import math
from statistics import NormalDist

SIZE_RANGE = (2.79, 254.0)
TEMPERATURE_RANGE = (20.0, 540.0)
NEUBER_RANGE = (340.0, 1500.0)  # where the bending and the torsion fit both hold

# A bar that bends without turning takes the size factor of this fraction of its diameter.
NON_ROTATING_DIAMETER = 0.370
AXIAL_LOAD_FACTOR = 0.85

_STRONGEST_STEEL = 1400.0  # the endurance limit gains nothing from more tensile strength than this
_SURFACE_FITS = {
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
    """S'_e = 0.5 S_ut, at most 700 MPa: a polished steel specimen in rotating bending."""
    return 0.5 * min(ultimate, _STRONGEST_STEEL)


def nonferrous_estimate(family: str) -> tuple[float, float]:
    """The share of S_ut, and the cap in MPa, for the fatigue strength of a metal whose own is not given.

    The customary 0.4 S_ut, up to 131 MPa for aluminium and 96.5 MPa for copper; others take the lower cap.
    """
    return 0.4, 131.0 if family == "aluminium" else 96.5


def surface_fit(finish: str, edition: int) -> tuple[float, float]:
    """The a and b of k_a = a S_ut^b, for S_ut in MPa (Table 6-2)."""
    _check_edition(edition)
    fits = _SURFACE_FITS[edition]
    if finish not in fits:
        raise ValueError(f"The surface finish {finish!r} is not one of: {', '.join(fits)}.")
    return fits[finish]


def surface_factor(ultimate: float, finish: str, edition: int) -> float:
    """Marin factor k_a = a S_ut^b, at most 1."""
    a, b = surface_fit(finish, edition)
    return min(1.0, a * math.pow(ultimate, b))


def size_fit(diameter: float) -> tuple[float, float]:
    """The a and b of k_b = a d^b: the lower of two lines, which do not quite meet at 51 mm."""
    return min((1.24, -0.107), (1.51, -0.157), key=lambda fit: fit[0] * math.pow(diameter, fit[1]))


def size_factor(diameter: float, edition: int) -> float:
    """Marin factor k_b = 1.24 d^-0.107 up to 51 mm and 1.51 d^-0.157 above, in bending and torsion.

    The 10th edition lets it rise to 1.11 at 2.79 mm; the 11th stops at 1. It keeps falling beyond 254 mm.
    """
    _check_edition(edition)
    diameter = max(diameter, SIZE_RANGE[0])
    a, b = size_fit(diameter)
    factor = a * math.pow(diameter, b)
    return factor if edition == 10 else min(1.0, factor)


def temperature_factor(celsius: float, edition: int) -> float:
    """Marin factor k_d, the tensile strength of steel over that at room temperature, at most 1.

    A quartic in Fahrenheit (10th edition) or a parabola in Celsius (11th). Both keep falling above
    `TEMPERATURE_RANGE`, down to a floor that only keeps the strength positive.
    """
    _check_edition(edition)
    if celsius <= 100.0:  # the fits cross 1 near room temperature and are above it from there to 250 C
        return 1.0
    if edition == 10:
        factor = _polynomial(1.8 * celsius + 32.0, 0.975, 0.432e-3, -0.115e-5, 0.104e-8, -0.595e-12)
    else:
        factor = _polynomial(celsius, 0.99, 5.9e-4, -2.1e-6)
    return min(1.0, max(0.01, factor))


def reliability_factor(reliability: float) -> float:
    """Marin factor k_e = 1 - 0.08 z, for a scatter of 8% in the endurance limit; at most 1."""
    if not 0.0 < reliability < 1.0:
        raise ValueError(f"The reliability must lie between 0 and 1, not {reliability:g}.")
    return min(1.0, 1.0 - 0.08 * NormalDist().inv_cdf(reliability))


def neuber_root(ultimate: float, torsion: bool) -> float:
    """The root of Neuber's constant for steel in sqrt(mm), a cubic in S_ut.

    A smaller value is safer, so it is held below `NEUBER_RANGE` and follows the cubic down to zero above.
    """
    strength = max(ultimate, NEUBER_RANGE[0])
    if torsion:
        return max(0.0, _polynomial(strength, 0.958, -1.83e-3, 1.43e-6, -4.11e-10))
    return max(0.0, _polynomial(strength, 1.24, -2.25e-3, 1.60e-6, -4.11e-10))


def notch_sensitivity(ultimate: float, radius: float, torsion: bool) -> float:
    """q = 1 / (1 + sqrt(a / r)) for steel, by Neuber."""
    if not radius > 0.0:
        raise ValueError(f"The notch radius must be above zero, not {radius:g} mm.")
    return 1.0 / (1.0 + neuber_root(ultimate, torsion) / math.sqrt(radius))


def fatigue_strength_fraction(ultimate: float, edition: int) -> float:
    """f, the fatigue strength of steel at 1000 cycles over S_ut; 0.9 below about 490 MPa.

    The 11th edition fits 1.06 - 4.1e-4 S_ut + 1.5e-7 S_ut^2 to the curve of the 10th, up to 1400 MPa.
    Beyond that the parabola would rise, so the curve itself is used.
    """
    _check_edition(edition)
    if edition == 11 and ultimate <= _STRONGEST_STEEL:
        return min(0.9, _polynomial(ultimate, 1.06, -4.1e-4, 1.5e-7))
    # Basquin's line from the true fracture strength at one reversal to S'_e at 2e6 reversals.
    fracture = ultimate + 345.0
    slope = -math.log(fracture / specimen_endurance_limit(ultimate)) / math.log(2e6)
    return min(0.9, fracture / ultimate * math.pow(2e3, slope))


def _polynomial(x: float, *coefficients: float) -> float:
    """Coefficients run from the constant upwards."""
    total = 0.0
    for coefficient in reversed(coefficients):
        total = total * x + coefficient
    return total


def _check_edition(edition: int) -> None:
    if edition not in _SURFACE_FITS:
        raise ValueError(f"The edition of Shigley must be 10 or 11, not {edition!r}.")
