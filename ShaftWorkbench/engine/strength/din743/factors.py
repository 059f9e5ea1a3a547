"""The factors of DIN 743-2 for the material's response to a notch and a surface, in MPa and mm."""

import math

# The stress gradient times the radius, for normal and for shear stress.
GRADIENTS = {"shoulder": (2.3, 1.15), "groove": (2.0, 1.0)}
GREATEST_FORM_FACTOR = 6.0
TESTED_STRENGTHS = (400.0, 1200.0)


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
