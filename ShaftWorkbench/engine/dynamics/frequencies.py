"""A rotor's frequencies, on a mesh that is refined until it resolves the highest of them.

Rayleigh's and Dunkerley's estimates are those of a hand check: from masses alone, with no rotary inertia.
"""

import math
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from ShaftWorkbench.engine.dynamics.eigenvalues import NOTHING, graded_flexibility, product, quick_flexibility
from ShaftWorkbench.engine.dynamics.rotor import Rotor
from ShaftWorkbench.engine.dynamics.rotor_mesh import Mesh, Outline
from ShaftWorkbench.engine.dynamics.rotor_model import RotorModel

LEAST_MODES = 4
MOST_MODES = 40
# The radians of a wave that one element may hold: a cubic then errs by about 0.1% in frequency.
_GREATEST_PHASE = 3.8
_FIRST_ELEMENTS = 5
_MOST_PASSES = 8


@dataclass(frozen=True)
class Frequencies:
    """In rad/s and ascending; the two estimates are infinite where no mass can move.

    `edges` are those of the elements that resolved them.
    """

    natural_frequencies: tuple[float, ...]
    critical_speeds: tuple[float, ...]
    torsional_frequencies: tuple[float, ...]
    rayleigh: float
    dunkerley: float
    rotor: Rotor = field(repr=False)
    edges: tuple[float, ...] = field(repr=False)


def frequencies_past(rotor: Rotor, reach: float) -> Frequencies:
    """The lowest of each kind, and as many more, up to MOST_MODES, as it takes to pass `reach`."""
    lowest = _solve(rotor, 0.0)
    kinds = lowest.natural_frequencies, lowest.critical_speeds, lowest.torsional_frequencies
    is_enough = all(len(found) < LEAST_MODES or found[-1] > reach for found in kinds)
    return lowest if is_enough else _solve(rotor, reach)


# A rotor holds no load, so a change of load solves nothing.
@lru_cache(maxsize=32)
def _solve(rotor: Rotor, reach: float) -> Frequencies:
    outline = Outline(rotor)
    corners = outline.corners()
    per_length = (outline.mass * outline.bending) ** 0.25
    if per_length.any():
        per_length *= _FIRST_ELEMENTS / (per_length @ outline.lengths)
        per_length = np.maximum(per_length, _FIRST_ELEMENTS / outline.stations[-1])
    for _ in range(_MOST_PASSES):
        edges = outline.element_edges(corners, per_length)
        model = RotorModel(Mesh(outline, edges))
        inertias = [model.inertia, model.inertia - model.gyroscopic]
        natural, critical = _lowest(model.strains, model.flexibility, inertias, reach)
        torsional: tuple[float, ...] = ()
        if torsion := model.torsion():
            strains, inertia = torsion
            (torsional,) = _lowest(strains, product(strains.T, strains), [inertia], reach)
        waves = _wavenumbers(outline, max(natural + critical, default=0.0), max(torsional, default=0.0))
        needed = outline.running_total(waves / _GREATEST_PHASE)
        at_edges = np.interp(edges, outline.stations, needed)
        if (at_edges[1:] - at_edges[:-1]).max() <= 1:
            break
        # A coarse mesh puts its highest modes far too high, so it is not trusted to ask for many more.
        per_length = waves / _GREATEST_PHASE * min(1.1, 3 * len(edges) / needed[-1])
    estimates = rayleigh(model), dunkerley(model)
    return Frequencies(natural, critical, torsional, *estimates, rotor, tuple(edges.tolist()))


def _lowest(
    strains: np.ndarray, flexibility: np.ndarray, inertias: list[np.ndarray], reach: float
) -> list[tuple[float, ...]]:
    factored = quick_flexibility(flexibility)
    spectra = [factored.frequencies(inertia) for inertia in inertias]
    if any(len(found) < _mode_count(found, reach) for found in spectra):
        factored = graded_flexibility(strains)
        spectra = [factored.frequencies(inertia) for inertia in inertias]
    return [tuple(found[: _mode_count(found, reach)]) for found in spectra]


def _mode_count(found: list[float], reach: float) -> int:
    return min(max(LEAST_MODES, bisect_right(found, reach) + 1), MOST_MODES)


def _wavenumbers(outline: Outline, bending: float, torsion: float) -> np.ndarray:
    """The wavenumber k in rad/mm of the shorter wave, in bending or in torsion, at these ω in rad/s.

    Timoshenko's beam has k² = s + r + √((s − r)² + ρA·ω²/EI), with s = ρω²/2κG and r = ρω²/2E. In torsion,
    k² = ρω²/G.
    """
    shear = outline.mass * outline.shear * bending**2 / 2
    rotary = outline.diametral * outline.bending * (outline.rotor.timoshenko * bending**2 / 2)
    bent = shear + rotary + np.sqrt((shear - rotary) ** 2 + outline.mass * outline.bending * bending**2)
    twisted = outline.diametral * outline.torsion * (2 * torsion**2)
    waves: np.ndarray = np.sqrt(np.maximum(bent, twisted))
    return waves


def rayleigh(model: RotorModel) -> float:
    """ω² = g·Σ m·y / Σ m·y² in rad/s, where y is the deflection along each weight (Shigley, section 7-6).

    The weights act either all one way or turned round beyond each support, as overhangs need. Both give
    an upper bound, so the lower is the better. Infinite where no mass can move.
    """
    mesh, forces = model.mesh, model.forces
    supports = mesh.node(mesh.rotor.supported_at)
    sign = (-1.0) ** supports.searchsorted(np.arange(len(mesh.nodes)), side="right")
    turned = forces._replace(
        distributed=forces.distributed * sign[:-1, None, None], points=forces.points * sign[:, None]
    )
    flexibility = model.flexibility[: forces.size, : forces.size]
    greatest = 0.0
    for weights in (forces.totals(mesh), turned.totals(mesh)):
        sag = flexibility @ weights
        if (work := weights @ sag) > NOTHING * (weights @ weights):
            greatest = max(greatest, sag @ sag / work)
    return _frequency(greatest)


def dunkerley(model: RotorModel) -> float:
    """1/ω² = 1/ω_shaft² + Σ m_i·δ_ii in rad/s, with the influence coefficients δ_ii (Shigley, section 7-6).

    A lower bound where there is no rotary inertia. Infinite where no mass can move.
    """
    shaft, masses = model.forces.distributed.shape[2], model.forces.size
    alone = np.linalg.eigvalsh(model.flexibility[:shaft, :shaft])[-1] if shaft else 0.0
    return _frequency(alone + model.flexibility.diagonal()[shaft:masses].sum())


def _frequency(inverse_square: float) -> float:
    return 1 / math.sqrt(inverse_square) if inverse_square > NOTHING else math.inf
