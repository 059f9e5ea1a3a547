"""What the cut features have in common: how they are placed, and refused."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.fields import quantity
from ShaftWorkbench.design.geometry.cut import Cut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.segments import SIZE
from ShaftWorkbench.design.geometry.steps import Land
from ShaftWorkbench.design.items import SMALLEST_SIZE, SNAP, TOLERANCE, Item
from ShaftWorkbench.design.units import LENGTH, show
from ShaftWorkbench.standards.keys import KeySize
from ShaftWorkbench.standards.rings import RingSize


def standard_size(help: str, **bounds: float) -> Any:
    return quantity(LENGTH, help, **(bounds or SIZE), absent="the standard's", group="Size")


@dataclass(frozen=True, kw_only=True)
class Feature(Item, ABC):
    """Something cut into the shaft. STARTING_SHARES are a new one's sizes, over the shaft's diameter."""

    LIST = "features"
    STARTING_SHARES: ClassVar[tuple[tuple[str, float], ...]] = ()

    @abstractmethod
    def cut(self, layout: Layout) -> Cut:
        """Settle its sizes on the shaft. Raises DesignError if it cannot be made there."""

    @classmethod
    def check_neighbours(cls, layout: Layout) -> None:
        """Refuse the cuts of this kind that clash with others, in ways that their family does not cover."""

    def land_under(self, layout: Layout, start: float, end: float) -> Land:
        land = layout.land_at((start + end) / 2)
        if start < land.start - TOLERANCE or end > land.end + TOLERANCE:
            edge = land.start if start < land.start - TOLERANCE else land.end
            what = "step" if TOLERANCE < edge < layout.length - TOLERANCE else "end"
            raise self.error(f"it runs off its segment, over the {what} at {layout.show(edge)}", "x")
        return land

    def cylinder_under(self, layout: Layout) -> Land:
        land = self.land_under(layout, *self.span)
        if land.is_tapered:
            raise self.error("it needs a cylinder, but its segment is tapered", "x")
        return land

    def check_clear_of_edges(self, layout: Layout, land: Land, cut: Cut) -> None:
        """It may touch a shoulder that rises beside it, but needs a wall of its own at a free edge."""
        left_wall, right_wall = (2 * TOLERANCE * is_free for is_free in land.is_free)
        if (
            cut.start < land.flat_start + left_wall - TOLERANCE
            or cut.end > land.flat_end - right_wall + TOLERANCE
        ):
            raise self._off_cylinder(layout, land, cut.start, cut.end)

    def _off_cylinder(self, layout: Layout, land: Land, start: float, end: float) -> DesignError:
        cause = (
            f"at {layout.show(start)} to {layout.show(end)} it is off the cylindrical part of"
            f" its segment, which runs from {layout.show(land.flat_start)} to {layout.show(land.flat_end)}"
        )
        return self.error(cause, "x")


@dataclass(frozen=True, kw_only=True)
class Stretch(Feature):
    """A feature with a length, from its position to the right."""

    length: float = quantity(LENGTH, "Its length", **SIZE)

    @property
    def span(self) -> tuple[float, float]:
        return self.x, self.x + self.length

    def tip_diameter(self, layout: Layout) -> float:
        """That of the cylinder, on which some of it must lie."""
        land, (start, end) = self.cylinder_under(layout), self.span
        if min(end, land.flat_end) - max(start, land.flat_start) < SMALLEST_SIZE / 2:
            raise self._off_cylinder(layout, land, start, end)
        return land.diameter


@dataclass(frozen=True, kw_only=True)
class AxialHole(Feature):
    """A hole along the axis, from an end of the shaft. It is cut before the features of the surface."""

    SITS_AT = "end"

    def is_at_left_end(self, length: float, system: str) -> bool:
        if min(self.x, length - self.x) > SNAP:
            ends = f"at 0 or {show(length, LENGTH, system, 6)}"
            raise self.error(f"it must sit at an end of the shaft: {ends}", "x")
        return self.x < length / 2


def rectangular_sizes(
    feature: Any, standard: KeySize | RingSize | None, diameter: float, bore: float, system: str
) -> tuple[float, float, float]:
    """Width, depth and corner radius: the feature's own, or else the standard's."""

    def mm(value: float) -> str:
        return show(value, LENGTH, system, 5)

    if standard is not None:
        width, depth = feature.width or standard.width, feature.depth or standard.depth
        usual_radius = min(standard.radius, width / 4, depth / 2)
    elif feature.width and feature.depth:
        width, depth, usual_radius = feature.width, feature.depth, 0.0
    else:
        cause = f"{feature.standard} has no size for a diameter of {mm(diameter)}"
        raise feature.error(f"{cause}; give its `width` and `depth`", "standard")
    radius = usual_radius if feature.radius is None else feature.radius
    wall = (diameter - bore) / 2
    if depth > wall - TOLERANCE:
        what = "wall" if bore else "radius"
        cause = f"its depth of {mm(depth)} cuts through the shaft's {what} of {mm(wall)}"
        raise feature.error(cause, "depth")
    if radius > min(width / 2, depth) + TOLERANCE:
        cause = f"its radius of {mm(radius)} does not fit a width of {mm(width)} and a depth of {mm(depth)}"
        raise feature.error(cause, "radius")
    return width, depth, radius
