"""Places on the solid that need a fine mesh, and corners too small to have one."""

import cmath
import math
from typing import NamedTuple

# Over the diameter: the radius that a sharp corner is meshed as if it had, and the largest that needs care.
SHARP_SCALE, BLUNT_SCALE = 0.02, 0.25
# A fillet's peak lies about this far round from its root.
PEAK_ANGLE = math.radians(25)
# The mesh is at its finest within this many scales of a spot.
FINE_REACH = 0.6
_LEAST_RADIUS = 2e-4


class Spot(NamedTuple):
    """The stress there changes over the length `scale`, such as a fillet's radius."""

    centre: tuple[float, float, float]
    scale: float


class Level(NamedTuple):
    """Elements across the diameter, round a notch, and along a fillet's radius at its peak.

    Away from a fine place, the size grows by `growth` times the distance.
    """

    across: float
    around: float
    per_radius: float
    growth: float


class Ball(NamedTuple):
    """A place in which the elements have `size`."""

    centre: tuple[float, float, float]
    radius: float
    size: float


class Box(NamedTuple):
    """Likewise, and `reach` to each side of the axis."""

    start: float
    end: float
    reach: float
    size: float


def turned_spot(angle: float, x: float, y: float, z: float, scale: float) -> Spot:
    """Of a feature that faces `angle`, from its place if it faced +y."""
    across = complex(y, z) * cmath.rect(1.0, angle)
    return Spot((x, across.real, across.imag), scale)


def is_sharp(radius: float, diameter: float) -> bool:
    """A radius too small to mesh counts as none."""
    return radius < _LEAST_RADIUS * diameter


def corner_scale(radius: float, diameter: float) -> float:
    return SHARP_SCALE * diameter if is_sharp(radius, diameter) else min(radius, BLUNT_SCALE * diameter)
