"""The hollow along the axis: the segments' bores, drilled bores and centre holes together."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.items import TOLERANCE, parted


class Span(NamedTuple):
    """A cylinder or a cone, with the diameters at its ends."""

    start: float
    end: float
    left: float
    right: float

    def at(self, x: float) -> float:
        share = min(max((x - self.start) / (self.end - self.start), 0.0), 1.0)
        return self.left + share * (self.right - self.left)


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


def spans_from_end(points: list[tuple[float, float]], from_left: bool, length: float) -> tuple[Span, ...]:
    """From (depth, diameter) points."""
    placed = points if from_left else [(length - depth, size) for depth, size in reversed(points)]
    return tuple(Span(start, end, left, right) for (start, left), (end, right) in pairwise(placed))


def _crossings(spans: list[Span]) -> Iterable[float]:
    for one, other in combinations(spans, 2):
        start, end = max(one.start, other.start), min(one.end, other.end)
        before, after = one.at(start) - other.at(start), one.at(end) - other.at(end)
        if start < end and before * after < 0:
            yield start + (end - start) * before / (before - after)
