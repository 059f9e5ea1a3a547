"""A rotor's vibration on one mesh.

The unknowns are the amplitudes of patterns of inertia load. A pattern's deflection is exact, so the only
approximation is that of the shaft's own inertia load by cubics, and frequencies converge from above.
"""

from functools import cached_property

import numpy as np

from ShaftWorkbench.engine.dynamics.eigenvalues import Factored, graded_flexibility, product
from ShaftWorkbench.engine.dynamics.rotor_mesh import Mesh
from ShaftWorkbench.engine.dynamics.rotor_strains import Patterns, bending_strains, torsion_strains


class RotorModel:
    """In bending the unknowns run: the shaft's forces, the discs' forces, then the couples likewise."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        places, mass, polar, diametral = np.array(mesh.rotor.discs).reshape(-1, 4).T
        nodes, rotary = mesh.node(places), polar + diametral
        moving, tilting = mesh.point_patterns(nodes, mass), mesh.point_patterns(nodes, rotary)
        self.forces = Patterns(mesh.force_patterns(mesh.mass), _at_nodes(mesh, nodes, mass, moving))
        self.torques = Patterns(mesh.couple_patterns(mesh.diametral), _at_nodes(mesh, nodes, rotary, tilting))
        self.couples = self.torques
        if not mesh.rotor.timoshenko:
            self.couples = Patterns(self.torques.distributed[:, :, :0], self.torques.points)
        polar_share = polar / (rotary + (rotary == 0))
        self._polar = tilting.T @ (polar_share[:, None] * tilting)
        self.strains = bending_strains(mesh, self.forces, self.couples)
        self.flexibility = product(self.strains.T, self.strains)
        self.gyroscopic = self._polar_inertia(self.forces.size, self.couples)
        self.inertia = np.eye(len(self.gyroscopic))
        first_disc = len(self.inertia) - len(self._polar)
        self.inertia[first_disc:, first_disc:] -= self._polar

    @cached_property
    def graded(self) -> Factored:
        return graded_flexibility(self.strains)

    def torsion(self) -> tuple[np.ndarray, np.ndarray] | None:
        """Strains and inertia; None where nothing has a polar inertia."""
        inertia = self._polar_inertia(0, self.torques)
        return (torsion_strains(self.mesh, self.torques, inertia), inertia) if inertia.any() else None

    def shapes(self, places: np.ndarray, count: int) -> np.ndarray:
        """The deflection of the lowest modes at rest, a row for each. `places` must be nodes of the mesh."""
        modes = np.linalg.eigh(self.graded.reduce(self.inertia))[1][:, ::-1][:, :count]
        loads = self.inertia @ (self.graded.root.T @ modes)
        probes = np.equal.outer(np.arange(len(self.mesh.nodes)), self.mesh.node(places))
        nowhere = self.forces.distributed[:, :, :0]
        # By reciprocity, a deflection is the work of a mode's strains on those of a unit force.
        unit_strains = bending_strains(self.mesh, Patterns(nowhere, probes), Patterns(nowhere, probes[:, :0]))
        deflections: np.ndarray = (self.strains @ loads).T @ unit_strains
        return deflections

    def whirl(self, speeds: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
        """The lowest forward and backward frequencies, a row for each branch and a column for each speed.

        With μ = 1/ω, (μ² + μΩG − L·Lᵀ)y = 0 is the symmetric eigenproblem of [[−ΩG, L], [Lᵀ, 0]].
        """
        values, vectors = np.linalg.eigh(self.inertia)
        lever = self.graded.root @ (vectors * np.sqrt(values.clip(0)))
        gyroscopic, size = self.graded.reduce(self.gyroscopic), len(lever)
        matrix = np.zeros((size + len(values),) * 2)
        matrix[size:, :size] = lever.T
        forward, backward = np.empty((2, count, len(speeds)))
        for column, speed in enumerate(speeds if count else ()):
            matrix[:size, :size] = -abs(speed) * gyroscopic
            periods = np.linalg.eigvalsh(matrix)
            forward[:, column], backward[:, column] = 1 / periods[::-1][:count], -1 / periods[:count]
        return forward, backward

    def _polar_inertia(self, before: int, couples: Patterns) -> np.ndarray:
        """A round shaft's polar inertia is twice its diametral one."""
        first_disc = before + couples.distributed.shape[2]
        diagonal = np.zeros(before + couples.size)
        diagonal[before:first_disc] = 2.0
        matrix = np.diag(diagonal)
        matrix[first_disc:, first_disc:] = self._polar
        return matrix


def _at_nodes(mesh: Mesh, nodes: np.ndarray, sizes: np.ndarray, patterns: np.ndarray) -> np.ndarray:
    loads = np.zeros((len(mesh.nodes), patterns.shape[1]))
    np.add.at(loads, nodes, np.sqrt(sizes)[:, None] * patterns)
    return loads
