"""A rotor cut into cells for integration, and into elements that carry smooth patterns of load.

A cell is uniform and has Gauss points. An element is a run of cells, however many: the unknowns belong to
the elements, so their number does not grow with that of the segments.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ShaftWorkbench.design.items import TOLERANCE, parted
from ShaftWorkbench.engine.dynamics.rotor import Rotor

# Patterns are cubics, so moments are quintics, which five Gauss points reach exactly.
PATTERNS = 4
_OUTER, _INNER = (math.sqrt(5 + sign * 2 * math.sqrt(10 / 7)) / 3 for sign in (1, -1))
_POINTS = (1 + np.array([-_OUTER, -_INNER, 0.0, _INNER, _OUTER])) / 2
_ORDERS = np.arange(1, 6)
# Rows integrate from a cell's start to each point, and at last to its end.
_INTEGRALS = (np.append(_POINTS, 1.0)[:, None] ** _ORDERS / _ORDERS) @ np.linalg.inv(
    np.vander(_POINTS, increasing=True)
)
_JITTER = 1e-13 * np.eye(PATTERNS)
# An element ends at the heaviest discs and at the sharpest steps, where the mode shapes have corners.
_MOST_CORNERS = 16
_SHARP_STEP = 4.0


class Outline:
    """The stations where anything changes, and the properties of the intervals between them."""

    def __init__(self, rotor: Rotor, more_places: Sequence[float] = ()) -> None:
        ends = [piece.end for piece in rotor.pieces]
        places = [*ends, *rotor.supported_at, *(disc.x for disc in rotor.discs), *more_places]
        self.rotor = rotor
        self.stations = np.array(parted(0.0, ends[-1], places))
        self.lengths = self.stations[1:] - self.stations[:-1]
        self.middles = self.stations[:-1] + self.lengths / 2
        table = np.array(rotor.pieces)
        self.table = table[table[:, 0].searchsorted(self.middles), 1:].T
        self.bending, self.shear, self.torsion, self.mass, self.diametral = self.table

    def corners(self) -> list[float]:
        """The places where an element should end."""
        pieces, discs = self.rotor.pieces, self.rotor.discs
        ratios = ((max(a.bending / b.bending, b.bending / a.bending), a.end) for a, b in pairwise(pieces))
        steps = sorted((step for step in ratios if step[0] > _SHARP_STEP), reverse=True)
        heaviest = sorted(discs, key=lambda disc: -disc.mass)[:_MOST_CORNERS]
        widest = sorted(discs, key=lambda disc: -disc.polar - disc.diametral)[:_MOST_CORNERS]
        places = self.rotor.supported_at + [disc.x for disc in heaviest + widest]
        return places + [x for _, x in steps[:_MOST_CORNERS]]

    def running_total(self, per_length: np.ndarray) -> np.ndarray:
        """The integral from the left end to each station."""
        return np.concatenate(([0.0], (per_length * self.lengths).cumsum()))

    def element_edges(self, corners: Sequence[float], per_length: np.ndarray) -> np.ndarray:
        """Edges at the corners, and between them at least `per_length` elements per length."""
        total = self.running_total(per_length)
        ends = sorted({0, len(self.lengths), *self.middles.searchsorted(corners).tolist()})
        levels = [
            start + (end - start) * index / count
            for start, end in pairwise(total[ends].tolist())
            for count in [math.ceil(end - start - 1e-9)]
            for index in range(1, count)
        ]
        between = np.interp(levels, total, self.stations)
        nearest = self.stations[self.middles.searchsorted(between)]
        between = np.where(abs(between - nearest) > TOLERANCE, between, nearest)
        return np.array(sorted({*self.stations[ends].tolist(), *between.tolist()}))


class Mesh:
    """Arrays run by cell, then by Gauss point, then by pattern."""

    def __init__(self, outline: Outline, edges: np.ndarray) -> None:
        self.rotor, self.edges = outline.rotor, edges
        self.nodes = np.array(sorted({*outline.stations.tolist(), *edges.tolist()}))
        self.lengths = self.nodes[1:] - self.nodes[:-1]
        self.middles = self.nodes[:-1] + self.lengths / 2
        table = outline.table[:, outline.stations.searchsorted(self.middles) - 1]
        self.bending, self.shear, self.torsion, self.mass, self.diametral = table
        self.weights = self.lengths[:, None] * _INTEGRALS[-1]
        self.element = edges.searchsorted(self.middles) - 1
        self._edge_nodes = self.nodes.searchsorted(edges)
        self._integrals = self.lengths[:, None, None] * _INTEGRALS

    def node(self, places: Sequence[float] | np.ndarray) -> np.ndarray:
        return np.asarray(self.middles.searchsorted(places))

    def integrate(self, distributed: np.ndarray, jumps: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The sum of all that lies left of each Gauss point, and of everything. `jumps` run by node."""
        within = self._integrals @ distributed
        gains = jumps.copy()
        gains[1:] += within[:, -1]
        starts = gains.cumsum(axis=0)
        return within[:, :-1] + starts[:-1, None], starts[-1]

    def force_patterns(self, density: np.ndarray) -> np.ndarray:
        """Loads per length: `density` times cubics in x that are orthonormal under it, on each element."""
        return self._patterns(density, self.lengths)

    def couple_patterns(self, density: np.ndarray) -> np.ndarray:
        """The same with cubics in ∫dx/EI, along which slope and twist have no corner at a step."""
        return self._patterns(density, self.lengths * self.bending)

    def _patterns(self, density: np.ndarray, stretch: np.ndarray) -> np.ndarray:
        cells, first = len(stretch), self._edge_nodes[:-1]
        if not density.any():
            return np.zeros((cells, len(_POINTS), 0))
        share = stretch / np.add.reduceat(stretch, first)[self.element]
        place = 2 * ((share.cumsum() - self.element)[:, None] + share[:, None] * (_POINTS - 1)) - 1
        powers = np.vander(place.ravel(), PATTERNS, increasing=True).reshape(cells, -1, PATTERNS)
        loads = powers * density[:, None, None]
        gram = np.add.reduceat(loads.transpose(0, 2, 1) @ (powers * self.weights[:, :, None]), first)
        size = gram[:, :1, :1]
        factor = np.linalg.inv(np.linalg.cholesky(gram + _JITTER * (size + (size == 0))))
        patterns = np.zeros((cells, len(_POINTS), len(first), PATTERNS))
        patterns[np.arange(cells), :, self.element] = loads @ factor.transpose(0, 2, 1)[self.element]
        return patterns.reshape(cells, len(_POINTS), -1)

    def point_patterns(self, nodes: np.ndarray, sizes: np.ndarray) -> np.ndarray:
        """Orthonormal patterns over point inertias: one for each, or cubics where they crowd an element."""
        present = sizes > 0
        if present.sum() <= _MOST_CORNERS:
            return 1.0 * np.equal.outer(np.arange(len(sizes)), present.nonzero()[0])
        elements = self.element[np.minimum(nodes, len(self.lengths) - 1)]
        blocks = []
        for element in sorted(set(elements[present].tolist())):
            members = np.flatnonzero(present & (elements == element))
            start, end = self.edges[element : element + 2]
            powers = np.vander((self.nodes[nodes[members]] - start) / (end - start), PATTERNS, True)
            block = np.zeros((len(sizes), min(len(members), PATTERNS)))
            block[members] = np.linalg.qr(powers * np.sqrt(sizes[members, None]))[0]
            blocks.append(block)
        return np.hstack(blocks)
