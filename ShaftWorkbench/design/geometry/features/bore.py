"""Bores along the axis."""

import math
from dataclasses import dataclass

from ShaftWorkbench.design.fields import choice, quantity
from ShaftWorkbench.design.geometry.cut import HollowCut
from ShaftWorkbench.design.geometry.features.base import AxialHole
from ShaftWorkbench.design.geometry.hollow import spans_from_end
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.segments import SIZE
from ShaftWorkbench.design.items import TOLERANCE
from ShaftWorkbench.design.units import LENGTH

# Length per diameter of a twist drill's point of 118°.
_DRILL_POINT = 0.5 / math.tan(math.radians(59))


@dataclass(frozen=True, kw_only=True)
class Bore(AxialHole):
    """A hole along the axis, whatever the steps. Its position is the end that it is drilled from."""

    TYPE = "bore"
    TITLE = "Bore"
    STARTING_SHARES = (("diameter", 0.25),)

    diameter: float = quantity(LENGTH, "Its diameter", **SIZE)
    depth: float | None = quantity(LENGTH, "How far its full diameter reaches", **SIZE, absent="through")
    bottom: str = choice(("drilled", "flat"), "A blind one ends in a drill's point of 118°, or flat")

    def cut(self, layout: Layout) -> "BoreCut":
        length = layout.length
        from_left, depth = self.is_at_left_end(length, layout.system), min(self.depth or length, length)
        is_through = depth > length - TOLERANCE
        points = [(0.0, self.diameter), (depth, self.diameter)]
        if self.bottom == "drilled" and not is_through:
            points.append((depth + _DRILL_POINT * self.diameter, 0.0))
        if not is_through and points[-1][0] > length - 2 * TOLERANCE:
            raise self.error(
                "its point breaks through the far end; make it shorter, or drill through", "depth"
            )
        start = 0.0 if from_left else length - depth
        spans = spans_from_end(points, from_left, length)
        return BoreCut(self, start, start + depth, self.diameter, from_left, spans, is_through)


@dataclass(frozen=True)
class BoreCut(HollowCut):
    """Its full diameter runs from `start` to `end`."""

    RANK = 8

    feature: Bore
    is_through: bool
