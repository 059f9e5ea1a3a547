"""The factors of DIN 743-2, in MPa and mm. Other methods borrow those that their own books lack."""

import math

from ShaftWorkbench.engine.statics.cross_section import Triple

# A, B, C and z of the form factor.
FORM_CONSTANTS = {
    "shoulder": ((0.62, 5.8, 0.2, 3), (3.4, 19.0, 1.0, 2), (0.62, 3.5, 0.0, 0)),
    "groove": ((0.2, 2.75, 0.0, 0), (0.7, 10.3, 0.0, 0), (0.22, 1.37, 0.0, 0)),
}
# The shares of β*τ - 1 in bending and in torsion.
SPLINE_SHARES = {"straight": (0.45, 1.0), "serration": (0.65, 1.0), "involute": (0.49, 0.75)}
HUB_SPECIMEN, SPLINE_SPECIMEN, GROOVE_SPECIMEN = 40.0, 29.0, 30.0
TWO_KEYS = 1.15
WIDEST_HOLE = 0.3
# The stress gradient times the radius, for normal and for shear stress.
GRADIENTS = {"shoulder": (2.3, 1.15), "groove": (2.0, 1.0)}
GREATEST_FORM_FACTOR = 6.0
TESTED_STRENGTHS = (400.0, 1200.0)


def form_factors(shape: str, small: float, large: float, radius: float) -> Triple:
    """α = 1 + 1/√(A r/t + 2B (r/d)(1 + 2r/d)² + C (r/t)^z d/D), of a shoulder or a round groove.

    d is the root diameter, D the larger one, r the radius and t = (D - d)/2.
    For r/t ≥ 0.03, d/D ≤ 0.98 and α ≤ 6. DIN 743-2.
    """
    blunt, size = 2 * radius / (large - small), radius / small
    terms = (
        a * blunt + 2 * b * size * (1 + 2 * size) ** 2 + c * blunt**z * small / large
        for a, b, c, z in FORM_CONSTANTS[shape]
    )
    return Triple(*(1 + 1 / math.sqrt(term) for term in terms))


def hole_form_factors(diameter: float, hole: float) -> Triple:
    """Of a cross hole, on the net section: α_b = 3 + 1.4 k - 2.8 √k, α_τ = 2.023 - 1.125 √k, α_zd = 3 - k.

    k is the hole over the diameter, up to 0.3; a wider hole gets no lower factors. DIN 743-2.
    """
    share = min(hole / diameter, WIDEST_HOLE)
    return Triple(3 + 1.4 * share - 2.8 * math.sqrt(share), 2.023 - 1.125 * math.sqrt(share), 3 - share)


def hole_warnings(diameter: float, hole: float) -> tuple[str, ...]:
    share = hole / diameter
    warning = f"the hole is {share:.0%} of the diameter, beyond the form factors' {WIDEST_HOLE:.0%}"
    return (warning,) if share > WIDEST_HOLE else ()


def geometric_size_factor(diameter: float) -> float:
    """K_2 = 1 - 0.2 lg(d/7.5)/lg 20 in bending and torsion.

    d is in mm, from 7.5 to 150; K_2 is constant beyond. DIN 743-2.
    """
    return 1 - 0.2 * math.log(min(max(diameter, 7.5), 150.0) / 7.5, 20)


def notch_size_factor(factor: float, diameter: float) -> float:
    """K_3 = 1 - 0.2 lg(β) lg(d/7.5)/lg 20, with d in mm, from 7.5 to 150 and constant beyond. DIN 743-2."""
    return 1 - math.log10(factor) * (1 - geometric_size_factor(diameter))


def at_diameter(factor: float, specimen: float, diameter: float) -> float:
    """β(d) = β(d_BK) K_3(d_BK)/K_3(d): a factor that was measured on a specimen, for another diameter."""
    factor = max(1.0, factor)
    return max(1.0, factor * notch_size_factor(factor, specimen) / notch_size_factor(factor, diameter))


def keyway_factors(ultimate: float) -> Triple:
    """β_σ = 3 (σB/1000)^0.38 and β_τ = 0.56 β_σ + 0.1, on the specimen of 40 mm.

    σB is in MPa, and was tested from 400 to 1200. DIN 743-2.
    """
    bending = 3 * math.pow(ultimate / 1000, 0.38)
    return Triple(bending, 0.56 * bending + 0.1, bending)


def press_fit_factors(ultimate: float) -> Triple:
    """β_σ = 2.7 (σB/1000)^0.43 and β_τ = 0.65 β_σ, on the specimen of 40 mm.

    σB is in MPa, and was tested from 400 to 1200. DIN 743-2.
    """
    bending = 2.7 * math.pow(ultimate / 1000, 0.43)
    return Triple(bending, 0.65 * bending, bending)


def spline_factors(form: str, ultimate: float) -> Triple:
    """β = 1 + s (β*τ - 1) with β*τ = exp(4.2e-7 σB²), on the specimen's root diameter of 29 mm, with no hub.

    σB is in MPa, and the share s is by the teeth's form. DIN 743-2.
    """
    bending, torsion = (1 + share * math.expm1(4.2e-7 * ultimate**2) for share in SPLINE_SHARES[form])
    return Triple(bending, torsion, bending)


def support_factor(gradient: float, yield_strength: float, is_hard: bool) -> float:
    """Support factor n = 1 + √G'·10^−(0.33 + σ_S(d)/712), or 1 + √G'·10^−0.7 in a hard layer.

    The relative stress gradient G' is in 1/mm. For steel. DIN 743-2.
    """
    return 1 + math.sqrt(gradient) * math.pow(10, -(0.7 if is_hard else 0.33 + yield_strength / 712))


def roughness_factor(roughness: float, ultimate: float) -> float:
    """Roughness factor K_Fσ = 1 − 0.22·lg(Rz/µm)·(lg(σ_B(d)/20) − 1), at most 1.

    `roughness` is Rz in mm. For σ_B up to 2000 MPa. DIN 743-2.
    """
    return 1 - 0.22 * math.log10(max(roughness * 1e3, 1.0)) * max(0.0, math.log10(ultimate / 20) - 1)


def yield_increase(form_factor: float) -> float:
    """γ_F = 1, 1.05, 1.1 or 1.15 as α passes 1.5, 2 and 3, in a revolved notch, not in torsion. DIN 743-1."""
    return 1 + 0.05 * sum(form_factor > step for step in (1.5, 2.0, 3.0))
