"""Grooves with a round bottom."""

import math
from dataclasses import dataclass, replace

from ShaftWorkbench.design.fields import quantity
from ShaftWorkbench.design.geometry.cut import Corner, TurnedCut
from ShaftWorkbench.design.geometry.features.base import Feature
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.segments import SIZE
from ShaftWorkbench.design.units import LENGTH


@dataclass(frozen=True, kw_only=True)
class RoundGroove(Feature):
    """A groove with a round bottom, and straight walls if it is deep. Its position is its centre."""

    TYPE = "round_groove"
    TITLE = "Round groove"
    STARTING_SHARES = (("radius", 0.06), ("depth", 0.04))

    radius: float = quantity(LENGTH, "Radius of its bottom", **SIZE)
    depth: float = quantity(LENGTH, "Radial depth", **SIZE)

    def cut(self, layout: Layout) -> "RoundCut":
        land, height = self.cylinder_under(layout), min(self.radius, self.depth)
        half = math.sqrt(height * (2 * self.radius - height))
        cut = RoundCut(self, self.x - half, self.x + half, land.diameter, self.depth, self.radius)
        self.check_clear_of_edges(layout, land, cut)
        return cut


@dataclass(frozen=True)
class RoundCut(TurnedCut):
    RANK = 2

    feature: RoundGroove

    def resized(self, diameter: float, system: str) -> "RoundCut":
        return replace(self, diameter=diameter)

    def trace(self) -> list[Corner]:
        return self.trace_with_floor(self.feature.x, self.feature.x)
