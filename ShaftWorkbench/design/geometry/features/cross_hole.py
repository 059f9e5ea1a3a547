"""Holes right through the shaft."""

from dataclasses import dataclass
from itertools import product

from ShaftWorkbench.design.fields import quantity
from ShaftWorkbench.design.geometry.clashes import check_apart
from ShaftWorkbench.design.geometry.cut import SurfaceCut
from ShaftWorkbench.design.geometry.features.base import Feature
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.segments import SIZE
from ShaftWorkbench.design.items import SMALLEST_SIZE, TOLERANCE, direction
from ShaftWorkbench.design.units import LENGTH, show

# Beyond this share of the diameter too little is left beside a cross hole for its section's formulas.
_WIDEST_HOLE = 0.5


@dataclass(frozen=True, kw_only=True)
class CrossHole(Feature):
    """A hole right through the shaft, square to its axis. Its position is its centre."""

    TYPE = "cross_hole"
    TITLE = "Cross hole"
    STARTING_SHARES = (("diameter", 0.125),)

    diameter: float = quantity(LENGTH, "Its diameter", **SIZE)
    angle: float = direction("of its axis")

    def cut(self, layout: Layout) -> "HoleCut":
        land = layout.land_at(self.x)
        cut = self.sized(land.diameter_at(self.x), layout.system)
        self.check_clear_of_edges(layout, land, cut)
        return cut

    def sized(self, diameter: float, system: str) -> "HoleCut":
        if self.diameter > _WIDEST_HOLE * diameter + TOLERANCE:
            raise self.error(
                f"it may be at most half the shaft's {show(diameter, LENGTH, system)}", "diameter"
            )
        return HoleCut(self, self.x - self.diameter / 2, self.x + self.diameter / 2, diameter)

    @classmethod
    def check_neighbours(cls, layout: Layout) -> None:
        holes = layout.cuts_of(HoleCut)
        for cut, hole in product(layout.surface_cuts, holes):
            meets = not isinstance(cut, HoleCut) and hole.start < cut.end and hole.end > cut.start
            if meets and cut.root_diameter < hole.feature.diameter + SMALLEST_SIZE:
                core = f"the core of {layout.show(cut.root_diameter)} that {cut.feature.place} leaves"
                raise hole.feature.error(f"it must be narrower than {core}", "diameter")
        check_apart(holes)


@dataclass(frozen=True)
class HoleCut(SurfaceCut):
    """The hole is taken out of its section, and not out of the root diameter."""

    RANK = 4
    CLEARS_FILLETS = True
    DEPTH_FIELD = None

    feature: CrossHole

    @property
    def root_diameter(self) -> float:
        return self.diameter

    def resized(self, diameter: float, system: str) -> "HoleCut":
        return self.feature.sized(diameter, system)
