"""The hollow along the axis: the segments' bores, drilled bores and centre holes together."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import NamedTuple

from ShaftWorkbench.design.geometry.details import Bore, CentreHole
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.items import SNAP, TOLERANCE, parted
from ShaftWorkbench.design.units import LENGTH, show
from ShaftWorkbench.standards.shaft_ends import CENTRE_POINT, CentreHoleSize, centre_holes

# Length per diameter of a twist drill's point of 118°.
_DRILL_POINT = 0.5 / math.tan(math.radians(59))
_FACE_PER_PILOT = 8


class Span(NamedTuple):
    """A cylinder or a cone, with the diameters at its ends."""

    start: float
    end: float
    left: float
    right: float

    def at(self, x: float) -> float:
        share = min(max((x - self.start) / (self.end - self.start), 0.0), 1.0)
        return self.left + share * (self.right - self.left)


@dataclass(frozen=True)
class BoreCut:
    """Its full diameter runs from `start` to `end`; `spans` hold its point too."""

    feature: Bore
    start: float
    end: float
    from_left: bool
    is_through: bool
    spans: tuple[Span, ...]


@dataclass(frozen=True)
class CentreCut:
    feature: CentreHole
    start: float
    end: float
    from_left: bool
    size: CentreHoleSize
    spans: tuple[Span, ...]


def is_at_left_end(feature: Bore | CentreHole, length: float, system: str) -> bool:
    if min(feature.x, length - feature.x) > SNAP:
        raise feature.error(
            f"it must sit at an end of the shaft: at 0 or {show(length, LENGTH, system, 6)}", "x"
        )
    return feature.x < length / 2


def cut_bore(bore: Bore, length: float, system: str) -> BoreCut:
    from_left, depth = is_at_left_end(bore, length, system), min(bore.depth or length, length)
    is_through = depth > length - TOLERANCE
    points = [(0.0, bore.diameter), (depth, bore.diameter)]
    if bore.bottom == "drilled" and not is_through:
        points.append((depth + _DRILL_POINT * bore.diameter, 0.0))
    if not is_through and points[-1][0] > length - 2 * TOLERANCE:
        raise bore.error("its point breaks through the far end; make it shorter, or drill through", "depth")
    start = 0.0 if from_left else length - depth
    return BoreCut(bore, start, start + depth, from_left, is_through, _spans(points, from_left, length))


def cut_centre_hole(hole: CentreHole, faces: tuple[float, float], length: float, system: str) -> CentreCut:
    """`faces` are the diameters of the shaft's end faces."""
    from_left, sizes = is_at_left_end(hole, length, system), centre_holes()
    if hole.diameter is None:
        size = max((s for s in sizes if _FACE_PER_PILOT * s.pilot <= faces[not from_left]), default=sizes[0])
    else:
        size = min(sizes, key=lambda size: abs(size.pilot - (hole.diameter or 0.0)))
        if not math.isclose(size.pilot, hole.diameter, rel_tol=0.01):
            listed = ", ".join(f"{size.pilot:g}" for size in sizes)
            raise hole.error(f"its diameter must be one of {listed} mm", "diameter")
    cone, point = (size.mouth - size.pilot) * math.sqrt(3) / 2, CENTRE_POINT * size.pilot
    points = [(0.0, size.mouth), (cone, size.pilot), (size.depth, size.pilot), (size.depth + point, 0.0)]
    if (depth := points[-1][0]) > length / 2:
        raise hole.error("it reaches past the middle of the shaft", "diameter")
    start = 0.0 if from_left else length - depth
    return CentreCut(hole, start, start + depth, from_left, size, _spans(points, from_left, length))


def hollow_of(segments: Sequence[Segment], edges: Sequence[float], holes: Iterable[Span]) -> tuple[Span, ...]:
    """The widest of all at each place, from end to end. Its diameter is 0 where the shaft is solid."""
    holes, found = tuple(holes), []
    for segment, (start, end) in zip(segments, pairwise(edges), strict=True):
        own = Span(start, end, segment.bore, segment.bore)
        spans = [own, *(hole for hole in holes if hole.start < end and hole.end > start)]
        places = {x for span in spans for x in span[:2]} | set(_crossings(spans))
        for left, right in pairwise(parted(start, end, places)):
            middle = (left + right) / 2
            widest = max((s for s in spans if s.start <= middle <= s.end), key=lambda span: span.at(middle))
            found.append(Span(left, right, widest.at(left), widest.at(right)))
    return tuple(found)


def widest_between(hollow: Sequence[Span], start: float, end: float) -> float:
    widest = 0.0
    for index in range(bisect_left(hollow, start - TOLERANCE, key=lambda span: span.end), len(hollow)):
        if hollow[index].start > end + TOLERANCE:
            break
        widest = max(widest, hollow[index].at(start), hollow[index].at(end))
    return widest


def _spans(points: list[tuple[float, float]], from_left: bool, length: float) -> tuple[Span, ...]:
    """From (depth, diameter) points."""
    placed = points if from_left else [(length - depth, size) for depth, size in reversed(points)]
    return tuple(Span(start, end, left, right) for (start, left), (end, right) in pairwise(placed))


def _crossings(spans: list[Span]) -> Iterable[float]:
    for one, other in combinations(spans, 2):
        start, end = max(one.start, other.start), min(one.end, other.end)
        before, after = one.at(start) - other.at(start), one.at(end) - other.at(end)
        if start < end and before * after < 0:
            yield start + (end - start) * before / (before - after)
