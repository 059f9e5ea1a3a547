"""The first bending frequency as a hand check finds it: from masses alone, with no rotary inertia."""

import math

import numpy as np

from ShaftWorkbench.engine.dynamics.eigenvalues import NOTHING
from ShaftWorkbench.engine.dynamics.rotor_model import RotorModel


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
