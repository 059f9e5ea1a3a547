"""How large the elements are at each place of a window, and the points that this puts on its outline."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ShaftWorkbench.engine.notches.solver.outline import Piece, Role, reentrant_angle

Points = NDArray[np.complex128]
Floats = NDArray[np.float64]

_ROOT_ANGLE = math.radians(16)
_LEAST_ROOT_ELEMENTS = 5
_ROOT_PER_WALL = 0.3
_LARGEST_AT_ROOT = 0.035
_MOST_PER_ARC = 16
_GROWTH = 0.8
# A neighbour's own peak is of no interest: it is meshed only as finely as its distance a asks,
# with elements of (near + far · a) · a.
_NEIGHBOUR_NEAR = 0.01
_NEIGHBOUR_FAR = 0.2
_LARGEST_TURN = math.radians(45)


class Spacing:
    """The size grows linearly away from the root and from other inside corners."""

    def __init__(self, outline: tuple[Piece, ...], fineness: float) -> None:
        self._growth = _GROWTH / fineness
        roots = [piece for piece in outline if piece.role is Role.ROOT]
        self._sources: list[tuple[complex, float]] = []
        for arc in (piece for piece in roots if piece.centre is not None):
            together = sum(piece.length for piece in roots if piece.centre is not None)
            size = min(
                arc.radius * _ROOT_ANGLE,
                together / _LEAST_ROOT_ELEMENTS,
                max(_LARGEST_AT_ROOT, arc.length / _MOST_PER_ARC),
            )
            count = math.ceil(fineness * arc.length / size)
            for point in (arc.at(step / count) for step in range(count + 1)):
                self._sources.append((point, min(size, _ROOT_PER_WALL * _wall(outline, point)) / fineness))
        at_root = list(self._sources)
        for before, piece in zip((outline[-1], *outline), outline, strict=False):
            corners = [(piece.start, 0.0)] if reentrant_angle(before, piece) else []
            if piece.sweep < 0 and piece.role is Role.FREE:
                corners += [(piece.at(f), piece.radius * _LARGEST_TURN) for f in (0.1, 0.5, 0.9)]
            for point, least in corners:
                away = min(size * fineness + abs(point - source) for source, size in at_root)
                self._sources.append(
                    (point, max(least, (_NEIGHBOUR_NEAR + _NEIGHBOUR_FAR * away) * away) / fineness)
                )
        self._places = np.array([point for point, _ in self._sources])
        self._sizes = np.array([size for _, size in self._sources])

    def at(self, points: Points) -> Floats:
        sizes: Floats = (self._sizes + self._growth * np.abs(points[:, None] - self._places)).min(axis=1)
        return sizes

    def fractions(self, piece: Piece) -> list[float]:
        """Where a piece is divided, from 0 to 1."""
        length, growth = piece.length, self._growth
        walked, counted = [0.0], [0.0]
        while walked[-1] < 1:
            point = piece.at(walked[-1])
            size = min([size + growth * abs(point - source) for source, size in self._sources])
            step = min(0.4 * size / length, 1.0 - walked[-1] + 1e-12)
            walked.append(walked[-1] + step)
            counted.append(counted[-1] + step * length / size)
        count = max(1, math.ceil(counted[-1] - 0.25))
        if counted[-1] > 0.25:
            count = max(count, math.ceil(abs(piece.sweep) / _LARGEST_TURN - 0.01))
        inside = np.interp(np.arange(1, count) * (counted[-1] / count), counted, walked)
        return [0.0, *inside.tolist(), 1.0]


class Side(NamedTuple):
    """One element's share of a piece."""

    piece: Piece
    first: float
    last: float

    def halves(self) -> tuple["Side", "Side"]:
        middle = (self.first + self.last) / 2
        return Side(self.piece, self.first, middle), Side(self.piece, middle, self.last)

    @property
    def turn(self) -> float:
        """In rad. A neighbour's fillet that is far smaller than the elements round it stays a chord."""
        turn = abs(self.piece.sweep) * (self.last - self.first)
        return turn if turn < 1.1 * _LARGEST_TURN else 0.0

    def bulge(self) -> tuple[complex, complex]:
        """How far the piece lies off the chord, at the thirds."""
        if not self.turn:
            return 0j, 0j
        a, b, c, d = (self.piece.at(self.first + (self.last - self.first) * k / 3) for k in range(4))
        return b - (2 * a + d) / 3, c - (a + 2 * d) / 3


def _wall(outline: tuple[Piece, ...], point: complex) -> float:
    """The distance from a point of the root to the nearest line that faces it through the material."""
    nearest = 0.5
    for piece in outline:
        if piece.centre is None:
            run = piece.end - piece.start
            local = (point - piece.start) / run
            if 0 <= local.real <= 1 and local.imag * abs(run) > 1e-7:
                nearest = min(nearest, local.imag * abs(run))
    return nearest
