"""Grooves with two straight flanks and a round root."""

import math
from dataclasses import dataclass, replace

from ShaftWorkbench.design.fields import quantity
from ShaftWorkbench.design.geometry.cut import Corner, TurnedCut
from ShaftWorkbench.design.geometry.features.base import Feature
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.segments import SIZE
from ShaftWorkbench.design.units import LENGTH

_SINE = math.sqrt(0.5)


@dataclass(frozen=True, kw_only=True)
class VGroove(Feature):
    """A groove of 90°. Its position is its centre."""

    TYPE = "v_groove"
    TITLE = "V-groove"
    STARTING_SHARES = (("depth", 0.05), ("radius", 0.02))

    depth: float = quantity(LENGTH, "Radial depth", **SIZE)
    radius: float = quantity(LENGTH, "Radius at its root", **SIZE)

    def cut(self, layout: Layout) -> "VCut":
        if self.radius * (1 - _SINE) >= self.depth:
            raise self.error("its radius leaves it no flanks", "radius")
        land, half = self.cylinder_under(layout), self.depth + self.radius * (2 * _SINE - 1)
        cut = VCut(self, self.x - half, self.x + half, land.diameter, self.depth, self.radius)
        self.check_clear_of_edges(layout, land, cut)
        return cut


@dataclass(frozen=True)
class VCut(TurnedCut):
    feature: VGroove

    def resized(self, diameter: float, system: str) -> "VCut":
        return replace(self, diameter=diameter)

    def trace(self) -> list[Corner]:
        x, root, reach = self.middle, self.root_diameter / 2, self.radius * _SINE
        centre, foot = (x, root + self.radius), root + self.radius - reach
        return [
            Corner((x - reach, foot), None, "left_flank"),
            Corner((x, root), centre, "left_corner"),
            Corner((x + reach, foot), centre, "right_corner"),
            Corner((self.end, self.diameter / 2), None, "right_flank"),
        ]
