"""The outer surface before any feature: lands, and the shoulders and taper feet between them."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ShaftWorkbench.design.geometry.cut import SurfaceCut
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.items import TOLERANCE
from ShaftWorkbench.standards.reliefs import FACE_ANGLE, RAMP_ANGLE


class FilletArc(NamedTuple):
    """As (distance from the shoulder, height over its foot); `top` is its height on the face."""

    toe: tuple[float, float]
    centre: tuple[float, float]
    top: float


@dataclass(frozen=True)
class Undercut(SurfaceCut):
    """The shape of a relief groove, in place of a shoulder's fillet. `face_depth` is 0 for form E."""

    IS_ANNULAR = True

    radius: float
    depth: float
    width: float
    face_depth: float

    @property
    def root_diameter(self) -> float:
        return self.diameter - 2 * self.depth

    @property
    def ramp_length(self) -> float:
        return self.depth / math.tan(RAMP_ANGLE)

    @property
    def height(self) -> float:
        """How far up the shoulder it reaches from its own floor: the standard's g."""
        if not self.face_depth:
            return self.radius
        left = self.face_depth - self.radius * (1 - math.cos(FACE_ANGLE))
        return self.radius * (1 + math.sin(FACE_ANGLE)) + left / math.tan(FACE_ANGLE)

    @property
    def intrusion(self) -> float:
        """How far its arc stands off the shoulder at the cylinder's level, in the way of a part's corner."""
        rise = max(0.0, self.radius - self.depth)
        return max(0.0, self.radius - math.sqrt(self.radius**2 - rise**2) - self.face_depth)


@dataclass(frozen=True)
class Shoulder:
    """A change of diameter after segment `index`. `chamfer` is on the larger side's edge.

    `slope` is the radius that the smaller side gains per length away from it. A relief leaves it no fillet.
    """

    index: int
    x: float
    small: float
    large: float
    rises: bool
    fillet: float
    chamfer: float
    slope: float = 0.0
    relief: Undercut | None = None

    @property
    def name(self) -> str:
        return f"Shoulder {self.index + 1}-{self.index + 2}"

    @property
    def face_height(self) -> float:
        return (self.large - self.small) / 2 - self.chamfer

    @property
    def root_diameter(self) -> float:
        return self.relief.root_diameter if self.relief else self.small

    @property
    def root_radius(self) -> float:
        return self.relief.radius if self.relief else self.fillet

    @property
    def fillet_arc(self) -> FilletArc:
        """A fillet larger than its step is tangent to the smaller side and runs out at the edge."""
        radius, slope, secant = self.fillet, self.slope, math.hypot(1, self.slope)
        top, away = radius * (slope + secant), radius
        if top > self.face_height:
            top = max(self.face_height, 0.0)
            root = math.sqrt(top * (2 * radius * secant - top))
            away = (root - slope * (radius * secant - top)) / secant**2
        toe = away + radius * slope / secant
        return FilletArc((toe, slope * toe), (away, slope * away + radius * secant), top)

    @property
    def fillet_height(self) -> float:
        return self.fillet_arc.top

    @property
    def fillet_length(self) -> float:
        """What a part that rests on the shoulder must clear."""
        return self.relief.intrusion if self.relief else self.fillet_arc.toe[0]

    @property
    def reach(self) -> float:
        """The length that its fillet or its relief takes from the smaller side."""
        return self.relief.width if self.relief else self.fillet_length


@dataclass(frozen=True)
class TaperFoot:
    """A hollow corner with no step, at the foot of a taper after segment `index`.

    The angles are the surface's on either side, and positive where it rises to the right.
    """

    index: int
    x: float
    diameter: float
    left_angle: float
    right_angle: float
    fillet: float

    @property
    def name(self) -> str:
        return f"Taper foot {self.index + 1}-{self.index + 2}"

    @property
    def reaches(self) -> tuple[float, float]:
        """The lengths that its fillet takes to the left and to the right."""
        tangent = self.fillet * math.tan((self.right_angle - self.left_angle) / 2)
        return tangent * math.cos(self.left_angle), tangent * math.cos(self.right_angle)


@dataclass(frozen=True)
class Land:
    """Neighbouring segments of one diameter, `first` to `last`, or one taper; with the shoulders at its ends.

    `diameter` is that at its start. From `flat_start` to `flat_end` it is clear of fillets and chamfers.
    """

    first: int
    last: int
    start: float
    end: float
    diameter: float
    end_diameter: float
    left: Shoulder | None
    right: Shoulder | None
    left_chamfer: float
    right_chamfer: float
    flat_start: float
    flat_end: float

    @property
    def is_tapered(self) -> bool:
        return self.end_diameter != self.diameter

    @property
    def is_free(self) -> tuple[bool, bool]:
        """Whether no shoulder rises at its left end, and at its right end."""
        return self.left is None or self.left.rises, self.right is None or not self.right.rises

    @property
    def unfilleted(self) -> tuple[float, float]:
        """The stretch in which no fillet stands above its surface."""
        left = self.start if self.left else self.flat_start - self.left_chamfer
        right = self.end if self.right else self.flat_end + self.right_chamfer
        left += self.left.fillet_length if self.left and not self.left.rises else 0.0
        right -= self.right.fillet_length if self.right and self.right.rises else 0.0
        return left, right

    def diameter_at(self, x: float) -> float:
        share = min(max((x - self.start) / (self.end - self.start), 0.0), 1.0)
        return self.diameter + share * (self.end_diameter - self.diameter)

    def chamfered_diameter_at(self, x: float) -> float:
        cut = max(0.0, self.left_chamfer - (x - self.start), self.right_chamfer - (self.end - x))
        return self.diameter_at(x) - 2 * cut


def find_shoulders(segments: tuple[Segment, ...], edges: tuple[float, ...]) -> tuple[Shoulder, ...]:
    found = []
    for index, (left, right) in enumerate(pairwise(segments)):
        if abs(right.diameter - left.right_diameter) > TOLERANCE:
            rises = right.diameter > left.right_diameter
            small, large = sorted((left.right_diameter, right.diameter))
            chamfer, slope = (right.left_chamfer, -left.slope) if rises else (left.right_chamfer, right.slope)
            x = edges[index + 1]
            found.append(Shoulder(index, x, small, large, rises, left.fillet, chamfer, slope + 0.0))
    return tuple(found)


def find_taper_feet(segments: tuple[Segment, ...], edges: tuple[float, ...]) -> tuple[TaperFoot, ...]:
    return tuple(
        TaperFoot(i, edges[i + 1], right.diameter, math.atan(left.slope), math.atan(right.slope), left.fillet)
        for i, (left, right) in enumerate(pairwise(segments))
        if abs(right.diameter - left.right_diameter) <= TOLERANCE and right.slope > left.slope + 1e-6
    )


def find_lands(
    segments: tuple[Segment, ...], edges: tuple[float, ...], shoulders: tuple[Shoulder, ...]
) -> tuple[Land, ...]:
    steps, feet = {s.index: s for s in shoulders}, {b.index: b for b in find_taper_feet(segments, edges)}
    count = len(segments)
    breaks = [i for i in range(count - 1) if i in steps or segments[i].slope or segments[i + 1].slope]
    lands = []
    for before, last in pairwise((-1, *breaks, count - 1)):
        first, left, right = before + 1, steps.get(before), steps.get(last)
        left_chamfer = segments[first].left_chamfer if first == 0 or (left and left.rises) else 0.0
        right_chamfer = (
            segments[last].right_chamfer if last == count - 1 or (right and not right.rises) else 0.0
        )
        left_reach = left.reach if left and not left.rises else left_chamfer
        right_reach = right.reach if right and right.rises else right_chamfer
        start, end = edges[first], edges[last + 1]
        flat_start = start + (feet[before].reaches[1] if before in feet else left_reach)
        flat_end = end - (feet[last].reaches[0] if last in feet else right_reach)
        own = segments[first]
        ends = left, right, left_chamfer, right_chamfer, flat_start, flat_end
        lands.append(Land(first, last, start, end, own.diameter, own.right_diameter, *ends))
    return tuple(lands)
