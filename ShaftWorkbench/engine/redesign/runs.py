"""Runs: the lands between two shoulders. They grow by one amount, so that tapers keep their slopes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ShaftWorkbench.design.geometry.cut import SurfaceCut
from ShaftWorkbench.design.geometry.features import GrooveCut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.geometry.steps import Land
from ShaftWorkbench.design.items import Mounted
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.engine.components.seats import BORE_MATCH, Seated, seat_of
from ShaftWorkbench.standards.rings import ring_size


class SizeSeries(NamedTuple):
    """The ascending sizes in which something is made that now sits on a diameter of `now`."""

    now: float
    sizes: Sequence[float]


@dataclass(frozen=True)
class Run:
    lands: tuple[Land, ...]

    @cached_property
    def diameter(self) -> float:
        """The one that stands for it: of its thickest cylinder, or else its greatest."""
        return max((land.diameter for land in self.lands if not land.is_tapered), default=self.greatest)

    @cached_property
    def greatest(self) -> float:
        return max(max(land.diameter, land.end_diameter) for land in self.lands)

    @cached_property
    def mean(self) -> float:
        areas = ((land.end - land.start) * (land.diameter + land.end_diameter) / 2 for land in self.lands)
        return sum(areas) / (self.end - self.start)

    @property
    def start(self) -> float:
        return self.lands[0].start

    @property
    def end(self) -> float:
        return self.lands[-1].end

    @property
    def indices(self) -> range:
        """Of its segments."""
        return range(self.lands[0].first, self.lands[-1].last + 1)

    def cuts(self, layout: Layout) -> list[SurfaceCut]:
        return [cut for cut in layout.surface_cuts if self.start < cut.middle < self.end]

    def seats(self, design: Design) -> list[Seated]:
        seats = (seat_of(item, design.layout) for item in design.items if isinstance(item, Mounted))
        return [seated for seated in seats if seated.land in self.lands]

    def grown(self, diameter: float, size: float) -> float:
        """What one of its diameters becomes when it has this size."""
        return shifted(diameter, self.diameter, size)

    def resized(self, segment: Segment, size: float) -> Segment:
        if size == self.diameter:
            return segment
        end = segment.end_diameter and self.grown(segment.end_diameter, size)
        return replace(segment, diameter=self.grown(segment.diameter, size), end_diameter=end)

    def sizes(self, series: Sequence[SizeSeries]) -> list[float]:
        """Those that suit all of these series."""
        first, *others = ([shifted(self.diameter, now, size) for size in sizes] for now, sizes in series)
        return [d for d in first if all(any(abs(d - o) <= BORE_MATCH for o in other) for other in others)]

    def with_rings(self, sizes: list[float], rings: list[GrooveCut]) -> list[float]:
        """Those of its sizes for which all these grooves' rings are made."""
        return [
            d for d in sizes if all(ring_size(r.feature.standard, self.grown(r.diameter, d)) for r in rings)
        ]


def shifted(diameter: float, old: float, new: float) -> float:
    """Changed by as much as another one, without the noise of rounding."""
    return diameter if old == new else new if diameter == old else round(diameter + new - old, 9)


def runs_of(layout: Layout) -> tuple[Run, ...]:
    """Shoulder number i lies between runs i and i + 1."""
    runs: list[list[Land]] = []
    for land in layout.lands:
        if land.left or not runs:
            runs.append([])
        runs[-1].append(land)
    return tuple(Run(tuple(lands)) for lands in runs)


def run_index(layout: Layout, land: Land) -> int:
    return sum(shoulder.index < land.first for shoulder in layout.shoulders)


def with_sizes(layout: Layout, sizes: Sequence[float]) -> list[Segment]:
    """The segments, with one size for each run."""
    pairs = zip(runs_of(layout), sizes, strict=True)
    return [run.resized(layout.segments[index], size) for run, size in pairs for index in run.indices]
