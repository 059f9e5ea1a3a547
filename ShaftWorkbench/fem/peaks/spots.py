"""Places on the solid that need a fine mesh, and corners too small to have one."""

import cmath
import math
from dataclasses import replace
from typing import Any, NamedTuple

from ShaftWorkbench.design.geometry.features import CentreHole, ReliefGroove, RoundGroove
from ShaftWorkbench.design.model import Design

# Over the diameter: the radius that a sharp corner is meshed as if it had, and the largest that needs care.
SHARP_SCALE, BLUNT_SCALE = 0.02, 0.25
# A fillet's peak lies about this far round from its root.
PEAK_ANGLE = math.radians(25)
# The mesh is at its finest within this many scales of a spot.
FINE_REACH = 0.6
_LEAST_RADIUS = 2e-4
_CORNER_FIELDS = ("fillet", "left_chamfer", "right_chamfer", "radius")
_NEVER_SHARP = (ReliefGroove, RoundGroove)


class Spot(NamedTuple):
    """The stress there changes over the length `scale`, such as a fillet's radius."""

    centre: tuple[float, float, float]
    scale: float


def turned_spot(angle: float, x: float, y: float, z: float, scale: float) -> Spot:
    """Of a feature that faces `angle`, from its place if it faced +y."""
    across = complex(y, z) * cmath.rect(1.0, angle)
    return Spot((x, across.real, across.imag), scale)


def is_sharp(radius: float, diameter: float) -> bool:
    """A radius too small to mesh counts as none."""
    return radius < _LEAST_RADIUS * diameter


def corner_scale(radius: float, diameter: float) -> float:
    return SHARP_SCALE * diameter if is_sharp(radius, diameter) else min(radius, BLUNT_SCALE * diameter)


def without_specks(design: Design) -> Design:
    """With those radii and chamfers made sharp that count as none: their slivers stall Gmsh.

    Centre holes are left out too: they would take many elements, where there is no stress.
    """

    def sharpened(part: Any, diameter: float) -> Any:
        sizes = {name: size for name in _CORNER_FIELDS if (size := getattr(part, name, None))}
        return replace(part, **{name: 0.0 for name, size in sizes.items() if is_sharp(size, diameter)})

    thinnest = min(segment.diameter for segment in design.segments)
    segments = tuple(sharpened(segment, thinnest) for segment in design.segments)
    features = tuple(
        feature if isinstance(feature, _NEVER_SHARP) else sharpened(feature, thinnest)
        for feature in design.features
        if not isinstance(feature, CentreHole)
    )
    return replace(design, segments=segments, features=features)
