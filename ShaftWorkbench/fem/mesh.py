"""A mesh of quadratic tetrahedra, with its nodes in CalculiX's order and counted from 0."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.int64]

# The corners between which nodes 4 to 9 lie.
EDGES = np.array([(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)])
# The barycentric coordinates of C3D10's integration points.
GAUSS_POINTS = 0.138196601125011 + np.eye(4) * 0.447213595499958
_NODE_POINTS = np.vstack([np.eye(4), np.eye(4)[EDGES].mean(axis=1)])
# Corners, then midside nodes, anticlockwise from outside.
_FACES = np.array([(0, 2, 1, 6, 5, 4), (0, 1, 3, 4, 8, 7), (1, 2, 3, 5, 9, 8), (0, 3, 2, 7, 9, 6)])
_GMSH_ORDER = [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]
_GMSH_TYPE = "11"
# The least Jacobian in an element, over that of the same element with straight edges.
_LEAST_JACOBIAN = 0.1
_GENTLE_PASSES, _MOST_PASSES = 4, 50


@dataclass(frozen=True, eq=False)
class Mesh:
    nodes: Array
    elements: Indices

    @cached_property
    def faces(self) -> Indices:
        """The six-node triangles of the surface."""
        faces = self.elements[:, _FACES].reshape(-1, 6)
        corners = np.sort(faces[:, :3], axis=1)
        keys = (corners[:, 0] * len(self.nodes) + corners[:, 1]) * len(self.nodes) + corners[:, 2]
        _, first, counts = np.unique(keys, return_index=True, return_counts=True)
        outer: Indices = faces[first[counts == 1]]
        return outer

    @cached_property
    def surface(self) -> Indices:
        return np.unique(self.faces)

    @cached_property
    def volumes(self) -> Array:
        volumes: Array = jacobians(self.nodes[self.elements], GAUSS_POINTS).mean(axis=1) / 6
        return volumes


def jacobians(corners: Array, points: Array = _NODE_POINTS) -> Array:
    """The determinant at each barycentric point of each element, from its ten nodes' coordinates.

    J = Σ x_i·∂N_i/∂L, with N = L_i·(2L_i - 1) at a corner and N = 4·L_i·L_j at a midside node.
    """
    gradients = np.zeros((len(points), 10, 4))
    for corner in range(4):
        gradients[:, corner, corner] = 4 * points[:, corner] - 1
    for node, (one, other) in enumerate(EDGES, 4):
        gradients[:, node, one], gradients[:, node, other] = 4 * points[:, other], 4 * points[:, one]
    local = gradients[:, :, 1:] - gradients[:, :, :1]
    determinants: Array = np.linalg.det(corners.transpose(0, 2, 1)[:, None] @ local)
    return determinants


def untangled(mesh: Mesh) -> Mesh:
    """With edges straightened just where curving them would fold an element, or a ValueError."""
    nodes, elements = mesh.nodes.copy(), mesh.elements
    straight = np.linalg.det(nodes[elements[:, 1:4]] - nodes[elements[:, :1]])
    points, suspects = np.vstack([_NODE_POINTS, GAUSS_POINTS]), np.arange(len(elements))
    for attempt in range(_MOST_PASSES if straight.min() > 0 else 0):
        least = jacobians(nodes[elements[suspects]], points).min(axis=1)
        folded = elements[suspects[least < _LEAST_JACOBIAN * straight[suspects]]]
        if not len(folded):
            return Mesh(nodes, elements)
        middles, moved = nodes[folded[:, EDGES]].mean(axis=2), folded[:, 4:]
        nodes[moved] = middles + (nodes[moved] - middles) * (0.6 if attempt < _GENTLE_PASSES else 0.0)
        suspects = np.flatnonzero(np.isin(elements, moved).any(axis=1))
    raise ValueError("some of its elements are flat or inside out")


def read_mesh(path: Path) -> Mesh:
    """From Gmsh's format 2.2. A ValueError unless it holds quadratic tetrahedra and nothing else."""
    text = path.read_text(encoding="ascii", errors="replace")

    def block(name: str) -> list[list[str]]:
        body = text.partition(f"${name}\n")[2].partition(f"$End{name}")[0]
        return [line.split() for line in body.splitlines()[1:]]

    rows = block("Elements")
    if not rows:
        raise ValueError("it has no elements")
    if any(row[1] != _GMSH_TYPE for row in rows):
        raise ValueError("its elements are not all quadratic tetrahedra")
    table, numbered = np.array(block("Nodes"), float), np.array([row[-10:] for row in rows], np.int64)
    used, elements = np.unique(numbered, return_inverse=True)
    table = table[np.argsort(table[:, 0])]
    return Mesh(table[np.searchsorted(table[:, 0], used), 1:], elements.reshape(-1, 10)[:, _GMSH_ORDER])


def mesh_text(mesh: Mesh) -> str:
    """In Gmsh's format 2.2, numbered as in the deck."""
    nodes = (f"{n} {x!r} {y!r} {z!r}" for n, (x, y, z) in enumerate(mesh.nodes.tolist(), 1))
    elements = (
        f"{n} {_GMSH_TYPE} 2 1 1 {' '.join(map(str, row))}"
        for n, row in enumerate((mesh.elements[:, _GMSH_ORDER] + 1).tolist(), 1)
    )
    lines = ["$MeshFormat", "2.2 0 8", "$EndMeshFormat", "$Nodes", str(len(mesh.nodes)), *nodes, "$EndNodes"]
    return "\n".join([*lines, "$Elements", str(len(mesh.elements)), *elements, "$EndElements", ""])
