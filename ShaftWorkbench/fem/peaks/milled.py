"""Where cross holes and flats have their peaks."""

import cmath
import math

from ShaftWorkbench.design.geometry.features import FlatCut, HoleCut
from ShaftWorkbench.fem.peaks.spots import BLUNT_SCALE, PEAK_ANGLE, Spot, corner_scale, turned_spot

_ROUND_THE_RIM = 8


def hole_spots(cut: HoleCut, bore: float, rotating: bool) -> tuple[Spot, ...]:
    """All round its rims, as the peak moves with the torque. In a turn, one mouth stands for both."""
    hole, radius = cut.feature, cut.feature.diameter / 2
    rim = [cmath.rect(radius, math.tau * step / _ROUND_THE_RIM) for step in range(_ROUND_THE_RIM)]
    return tuple(
        turned_spot(hole.angle, hole.x + at.real, side * math.sqrt(size**2 / 4 - at.imag**2), at.imag, radius)
        for size in (cut.diameter, bore)
        for side in ((1,) if rotating else (1, -1))
        for at in rim
        if size / 2 > abs(at.imag)
    )


def hole_line(cut: HoleCut) -> list[tuple[float, float, float]]:
    """Points along its axis, at most its diameter apart."""
    hole, count = cut.feature, math.ceil(cut.diameter / cut.feature.diameter)
    heights = (cut.diameter * (step / count - 0.5) for step in range(count + 1))
    return [turned_spot(hole.angle, hole.x, y, 0.0, 0.0).centre for y in heights]


def flat_spots(cut: FlatCut, x: float) -> tuple[Spot, ...]:
    """The middle of each closed end, where its step is highest; without one, the flat and its back at x."""
    flat, floor = cut.feature, cut.diameter / 2 - cut.feature.depth
    ends = [(cut.start, 1)] * (not cut.open_left) + [(cut.end, -1)] * (not cut.open_right)
    if not ends:
        blunt = BLUNT_SCALE * cut.diameter
        return tuple(turned_spot(flat.angle, x, y, 0.0, blunt) for y in (floor, -cut.diameter / 2))
    angle = min(PEAK_ANGLE, math.asin(min(cut.run_out / flat.radius, 1.0)) / 2) if flat.radius else 0.0
    inset, y = cut.run_out - flat.radius * math.sin(angle), floor + flat.radius * (1 - math.cos(angle))
    scale = corner_scale(flat.radius, cut.diameter)
    return tuple(turned_spot(flat.angle, end + way * inset, y, 0.0, scale) for end, way in ends)
