"""Flats for set screws."""

import math
from dataclasses import dataclass, replace

from ShaftWorkbench.design.fields import quantity
from ShaftWorkbench.design.geometry.cut import MilledCut
from ShaftWorkbench.design.geometry.features.base import Stretch
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.segments import SIZE
from ShaftWorkbench.design.geometry.steps import Shoulder
from ShaftWorkbench.design.items import TOLERANCE, direction
from ShaftWorkbench.design.units import LENGTH


@dataclass(frozen=True, kw_only=True)
class Flat(Stretch):
    """A flat for a set screw. Its position is its left end."""

    TYPE = "flat"
    TITLE = "Flat"
    STARTING_SHARES = (("depth", 0.05), ("radius", 0.03))

    depth: float = quantity(LENGTH, "Depth from the top of the uncut cylinder", **SIZE)
    radius: float = quantity(LENGTH, "Radius at its closed ends", 0.0, least=0)
    angle: float = direction("that it faces")

    def cut(self, layout: Layout) -> "FlatCut":
        land, (start, end) = self.cylinder_under(layout), self.span
        floor = land.diameter - 2 * self.depth

        def is_open(x: float, edge: float, step: Shoulder | None, is_free: bool) -> bool:
            is_end = not TOLERANCE < edge < layout.length - TOLERANCE
            return (is_free and step.small < floor if step else is_end) and abs(x - edge) < TOLERANCE

        left = is_open(start, land.start, land.left, land.is_free[0])
        right = is_open(end, land.end, land.right, land.is_free[1])
        cut = FlatCut(self, start, end, land.diameter, self.depth, left, right)
        if cut.run_out * (2 - left - right) > self.length - TOLERANCE:
            raise self.error(
                "its radius leaves nothing flat; make it longer, or the radius smaller", "radius"
            )
        return cut


@dataclass(frozen=True)
class FlatCut(MilledCut):
    """An end is open where the shaft ends or steps down."""

    RANK = 5

    feature: Flat
    open_left: bool
    open_right: bool

    @property
    def run_out(self) -> float:
        """The length that a closed end's radius takes up."""
        height = min(self.feature.radius, self.depth)
        return math.sqrt(height * (2 * self.feature.radius - height))

    @property
    def half_angle(self) -> float:
        return math.acos(1 - 2 * self.depth / self.diameter)

    def resized(self, diameter: float, system: str) -> "FlatCut":
        return replace(self, diameter=diameter)
