"""Lines and arcs as complex numbers x + i·r, running with the material on their left."""

import cmath
import math
from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from ShaftWorkbench.design.geometry.profile import Edge

# Edges that turn by less than this, in rad, are tangent.
_SMOOTH = 2e-3


class SolverError(Exception):
    """The notch has no finite-element solution; the message says why."""


class Role(IntEnum):
    FREE = 0
    ROOT = 1
    LOADED = 2


class Piece(NamedTuple):
    start: complex
    end: complex
    centre: complex | None = None
    role: Role = Role.FREE

    @property
    def sweep(self) -> float:
        """The angle that it turns through; negative in a fillet."""
        if self.centre is None:
            return 0.0
        return cmath.phase((self.end - self.centre) / (self.start - self.centre))

    @property
    def radius(self) -> float:
        return math.inf if self.centre is None else abs(self.start - self.centre)

    @property
    def length(self) -> float:
        return abs(self.end - self.start) if self.centre is None else self.radius * abs(self.sweep)

    def at(self, fraction: float) -> complex:
        if self.centre is None:
            return self.start + fraction * (self.end - self.start)
        return self.centre + (self.start - self.centre) * cmath.rect(1.0, fraction * self.sweep)

    def heading(self, fraction: float) -> complex:
        chord = self.end - self.start
        return chord / abs(chord) * cmath.rect(1.0, (fraction - 0.5) * self.sweep)

    def backwards(self) -> "Piece":
        return Piece(self.end, self.start, self.centre, self.role)


def pieces_of(edges: Iterable[Edge]) -> list[Piece]:
    return [Piece(complex(*e.start), complex(*e.end), e.centre and complex(*e.centre)) for e in edges]


def backwards(chain: list[Piece]) -> list[Piece]:
    return [piece.backwards() for piece in reversed(chain)]


def reentrant_angle(before: Piece, after: Piece) -> float:
    """By how much the surface turns away from the material between two pieces; 0 if it does not."""
    angle = -cmath.phase(after.heading(0.0) / before.heading(1.0))
    return angle if angle > _SMOOTH else 0.0
