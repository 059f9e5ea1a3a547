"""The strains that many load cases cause, scaled so that strainsᵀ·strains is their flexibility matrix.

Inner forces follow from equilibrium, and redundant reactions from least complementary energy. No stiffness
is formed, so neither a tiny cell nor a rigid bearing spoils the conditioning. Signs are those of `beam`.
"""

from typing import NamedTuple

import numpy as np

from ShaftWorkbench.engine.dynamics.rotor_mesh import Mesh


class Cases(NamedTuple):
    """Forces or couples: first the cases that are spread over the cells, then those at the nodes."""

    spread: np.ndarray
    points: np.ndarray

    @property
    def size(self) -> int:
        return int(self.spread.shape[2] + self.points.shape[1])

    def totals(self, mesh: Mesh) -> np.ndarray:
        return np.concatenate((np.einsum("cp,cpk->k", mesh.weights, self.spread), self.points.sum(axis=0)))

    def padded(self, before: int, width: int) -> tuple[np.ndarray, np.ndarray]:
        """Both arrays with `width` columns, of which these cases follow the first `before`."""
        spread, points = np.zeros((*self.spread.shape[:2], width)), np.zeros((len(self.points), width))
        middle = before + self.spread.shape[2]
        spread[:, :, before:middle], points[:, middle : before + self.size] = self.spread, self.points
        return spread, points


def bending_strains(mesh: Mesh, forces: Cases, couples: Cases, from_thrust: bool = False) -> np.ndarray:
    """A column for each case. Couples `from_thrust` work on the axis's slope, not on the section's."""
    seats = mesh.rotor.seats
    nodes = mesh.node([seat.x for seat in seats]).tolist()
    clamped = [node for node, seat in zip(nodes, seats, strict=True) if seat.holds_slope]
    count = forces.size + couples.size
    width = count + len(nodes) + len(clamped)
    spread_forces, point_forces = forces.padded(0, width)
    spread_couples, point_couples = couples.padded(forces.size, width)
    springs = np.zeros((len(seats), width))
    for index, (node, seat) in enumerate(zip(nodes, seats, strict=True)):
        point_forces[node, count + index], springs[index, count + index] = 1.0, seat.compliance**0.5
    for index, node in enumerate(clamped, count + len(nodes)):
        point_couples[node, index] = 1.0

    shear, net_force = mesh.integrate(spread_forces, point_forces)
    gain = np.subtract(shear, spread_couples, out=spread_couples)
    moment, net_moment = mesh.integrate(gain, -point_couples)
    rows = [springs, _scaled(mesh, moment, mesh.bending)]
    if mesh.rotor.timoshenko:
        rows.append(_scaled(mesh, gain if from_thrust else shear, mesh.shear))
    del spread_forces, spread_couples, shear, gain, moment  # These are the analysis's largest arrays.
    strains, unbalance = np.concatenate(rows), np.array([net_force, net_moment])
    rows.clear()
    base = [count + index for index in _firmest_pair(mesh)]
    strains -= strains[:, base] @ np.linalg.solve(unbalance[:, base], unbalance)
    redundant = [index for index in range(count, width) if index not in base]
    return _relaxed(strains[:, :count], strains[:, redundant])


def torsion_strains(mesh: Mesh, torques: Cases, inertia: np.ndarray) -> np.ndarray:
    """A column for each case. Where no clamp holds the shaft, its `inertia` takes the net torque."""
    torque, net = mesh.integrate(*torques.padded(0, torques.size))
    strains = _scaled(mesh, torque, mesh.torsion)
    held = mesh.node([seat.x for seat in mesh.rotor.seats if seat.holds_torque])
    if not len(held):
        resistance = inertia @ net
        relieved: np.ndarray = strains - (strains @ resistance)[:, None] * (net / (net @ resistance))
        return relieved
    beyond = np.arange(len(mesh.lengths))[:, None, None] >= held
    reactions = _scaled(mesh, beyond, mesh.torsion)
    return _relaxed(strains - reactions[:, :1] * net, reactions[:, 1:] - reactions[:, :-1])


def _scaled(mesh: Mesh, inner_force: np.ndarray, flexibility: np.ndarray) -> np.ndarray:
    scaled: np.ndarray = inner_force * np.sqrt(mesh.weights * flexibility[:, None])[:, :, None]
    return scaled.reshape(mesh.weights.size, -1)


def _firmest_pair(mesh: Mesh) -> tuple[int, int]:
    """The two reactions that hold the shaft best, so that the others are small corrections to them."""
    seats = mesh.rotor.seats
    first = min(range(len(seats)), key=lambda index: seats[index].compliance)
    if any(seat.holds_slope for seat in seats):
        return first, len(seats)
    of_shaft = mesh.bending[0] * mesh.nodes[-1] ** 3
    firmness = [(seat.x - seats[first].x) ** 2 / (seat.compliance + of_shaft) for seat in seats]
    return first, firmness.index(max(firmness))


def _relaxed(strains: np.ndarray, redundant: np.ndarray) -> np.ndarray:
    if not redundant.shape[1]:
        return strains
    basis = np.linalg.qr(redundant)[0]
    relaxed: np.ndarray = strains - basis @ (basis.T @ strains)
    return relaxed
