"""Finds each critical section's peak in a solution, and judges how far it can be trusted."""

from typing import NamedTuple

import numpy as np

from ShaftWorkbench.fem.mesh import GAUSS_POINTS, Array, Indices, Mesh
from ShaftWorkbench.fem.peaks.keyseats import keyseat_nodes
from ShaftWorkbench.fem.peaks.spots import FINE_REACH
from ShaftWorkbench.fem.peaks.targets import Target
from ShaftWorkbench.fem.solution import Solution

_TURNS = np.radians(np.arange(0, 360, 5))


class Peak(NamedTuple):
    """`scatter` is how far the elements that meet there disagree, as a share of the stress."""

    von_mises: float
    principal: float
    point: Array
    scatter: float


def von_mises(stress: Array) -> Array:
    """σ' = √(((σ_x - σ_y)² + (σ_y - σ_z)² + (σ_z - σ_x)²)/2 + 3·(τ_xy² + τ_yz² + τ_zx²)), in MPa."""
    normal, shear = stress[..., :3], stress[..., 3:]
    squares = ((normal - np.roll(normal, 1, axis=-1)) ** 2).sum(axis=-1) / 2 + 3 * (shear**2).sum(axis=-1)
    equivalent: Array = np.sqrt(squares)
    return equivalent


def tensors(stress: Array) -> Array:
    return stress[..., [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]


def principal_stresses(stress: Array) -> Array:
    """In ascending order."""
    return np.asarray(np.linalg.eigvalsh(tensors(stress)), float)


def over_a_turn(steps: Array) -> Array:
    """From the stresses of the model's steps, those with the shaft in each position θ of a turn.

    σ(θ) = σ_along + (σ_given - σ_along)·cos θ + σ_turned·sin θ, by superposition: linear elastic only.
    """
    if len(steps) == 1:
        return steps
    along = steps[2] if len(steps) > 2 else 0 * steps[0]
    turning: Array = np.multiply.outer(np.cos(_TURNS), steps[0] - along) + along
    turning += np.multiply.outer(np.sin(_TURNS), steps[1])
    return turning


def peak_nodes(mesh: Mesh, target: Target) -> Indices:
    """The surface nodes to read: those near its spots, or all of a keyseat's."""
    if target.keyseat:
        return keyseat_nodes(mesh, target.keyseat)
    points = mesh.nodes[mesh.surface]
    distances = np.min([np.linalg.norm(points - s.centre, axis=1) / s.scale for s in target.spots], axis=0)
    if target.location.notch is None:  # The stress changes along the shaft, so keep to the section.
        distances = np.maximum(distances, 4 * abs(points[:, 0] - target.engine.x) / target.spots[0].scale)
    near: Indices = mesh.surface[distances <= max(FINE_REACH, np.partition(distances, 5)[5])]
    return near


def read_peak(mesh: Mesh, solution: Solution, target: Target) -> Peak:
    nodes = peak_nodes(mesh, target)
    stresses = over_a_turn(solution.stresses[:, nodes])
    equivalent = von_mises(stresses)
    turn, index = np.unravel_index(equivalent.argmax(), equivalent.shape)
    node, peak = nodes[index], float(equivalent.max())
    scatter = _scatter(mesh, solution, nodes, node, int(turn)) / peak if peak else 0.0
    return Peak(peak, float(abs(principal_stresses(stresses)).max()), mesh.nodes[node], scatter)


def _scatter(mesh: Mesh, solution: Solution, nodes: Indices, peak: int, turn: int) -> float:
    """Half the range of the elements' own stresses, as a mean over the three corners nearest the peak."""
    printed = mesh.elements[solution.printed, :4]
    corners = np.intersect1d(nodes, printed)
    nearest = corners[np.argsort(np.linalg.norm(mesh.nodes[corners] - mesh.nodes[peak], axis=1))[:3]]
    ranges = []
    for corner in nearest:
        rows, places = np.nonzero(printed == corner)
        at_points = over_a_turn(solution.point_stresses[:, rows])[turn]
        at_corner = np.einsum("ep,eps->es", np.linalg.inv(GAUSS_POINTS)[places], at_points)
        ranges.append(np.ptp(von_mises(at_corner)))
    return float(np.mean(ranges)) / 2 if ranges else 0.0
