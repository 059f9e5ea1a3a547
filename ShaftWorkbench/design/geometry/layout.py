"""Where everything lies along the shaft."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.geometry.cuts import GrooveCut, KeyseatCut
from ShaftWorkbench.design.geometry.detail_cuts import (
    FlatCut,
    HoleCut,
    ReliefCut,
    RoundCut,
    SplineCut,
    ThreadCut,
)
from ShaftWorkbench.design.geometry.hollow import BoreCut, CentreCut, Span, hollow_of, widest_between
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.geometry.steps import Land, Shoulder, TaperFoot
from ShaftWorkbench.design.items import SMALLEST_SIZE, TOLERANCE, Item, parted
from ShaftWorkbench.design.units import LENGTH, show

SurfaceCut = KeyseatCut | GrooveCut | ReliefCut | RoundCut | HoleCut | FlatCut | ThreadCut | SplineCut
Cut = SurfaceCut | BoreCut | CentreCut
# The share of a deflection that slicing a taper into cylinders may cost.
_SLICING_ERROR = 1.5e-4
_NICK_STEPS = 64
_LEAST_NICK = 1e-3


@dataclass(frozen=True)
class Layout:
    """`edges` are the ends of the segments, from 0 to the shaft's length."""

    system: str
    segments: tuple[Segment, ...]
    edges: tuple[float, ...]
    shoulders: tuple[Shoulder, ...]
    lands: tuple[Land, ...]
    taper_feet: tuple[TaperFoot, ...] = ()
    keyseats: tuple[KeyseatCut, ...] = ()
    grooves: tuple[GrooveCut, ...] = ()
    round_grooves: tuple[RoundCut, ...] = ()
    cross_holes: tuple[HoleCut, ...] = ()
    flats: tuple[FlatCut, ...] = ()
    threads: tuple[ThreadCut, ...] = ()
    splines: tuple[SplineCut, ...] = ()
    bores: tuple[BoreCut, ...] = ()
    centre_holes: tuple[CentreCut, ...] = ()

    @property
    def length(self) -> float:
        return self.edges[-1]

    @cached_property
    def greatest_diameter(self) -> float:
        return max(max(segment.diameter, segment.right_diameter) for segment in self.segments)

    @property
    def reliefs(self) -> tuple[ReliefCut, ...]:
        return tuple(shoulder.relief for shoulder in self.shoulders if shoulder.relief)

    @cached_property
    def surface_cuts(self) -> tuple[SurfaceCut, ...]:
        turned: tuple[SurfaceCut, ...] = (*self.grooves, *self.round_grooves, *self.reliefs)
        return (*self.keyseats, *turned, *self.cross_holes, *self.flats, *self.threads, *self.splines)

    @property
    def cuts(self) -> tuple[Cut, ...]:
        """One for each feature."""
        return (*self.surface_cuts, *self.bores, *self.centre_holes)

    @cached_property
    def hollow(self) -> tuple[Span, ...]:
        """All that is missing along the axis, from end to end."""
        holes: list[BoreCut | CentreCut] = [*self.bores, *self.centre_holes]
        return hollow_of(self.segments, self.edges, (span for cut in holes for span in cut.spans))

    @cached_property
    def bored(self) -> tuple[Span, ...]:
        """The hollow without the centre holes, which weaken nothing."""
        return hollow_of(self.segments, self.edges, (span for cut in self.bores for span in cut.spans))

    @cached_property
    def pieces(self) -> tuple[tuple[float, Segment], ...]:
        """The shaft as a beam: plain cylinders, each with the place where it ends."""
        return tuple(piece for index in range(len(self.segments)) for piece in self._pieces(index))

    @cached_property
    def nicks(self) -> tuple[tuple[KeyseatCut, str], ...]:
        """Each keyseat whose disc cutter runs on into another segment, with that segment's place."""
        return tuple(
            (cut, self.segments[index].place(index))
            for cut in self.keyseats
            for land in self.lands
            if land is not self.land_at((cut.start + cut.end) / 2) and _is_nicked(land, cut)
            for index in [land.first if land.start > cut.start else land.last]
        )

    def piece_at(self, x: float) -> Segment:
        return self.pieces[min(bisect_right(self.pieces, x, key=lambda p: p[0]), len(self.pieces) - 1)][1]

    def diameter_at(self, x: float) -> float:
        """Without features; the smaller one at a step."""
        return min(self.land_at(x + side).diameter_at(x) for side in (-TOLERANCE, TOLERANCE))

    def index_at(self, x: float) -> int:
        """The segment at x; the right-hand one at a step."""
        return min(max(bisect_right(self.edges, x) - 1, 0), len(self.segments) - 1)

    def segments_at(self, x: float) -> tuple[Segment, ...]:
        """The segment at x; both of them at a step."""
        return self.segments[self.index_at(x - TOLERANCE) : self.index_at(x + TOLERANCE) + 1]

    def land_at(self, x: float) -> Land:
        return self.lands[bisect_left(self.lands, self.index_at(x), key=lambda land: land.last)]

    def bore_between(self, start: float, end: float) -> float:
        return widest_between(self.bored, start, end)

    def show(self, length: float) -> str:
        return show(length, LENGTH, self.system, 6)

    def check_on_shaft(self, item: Item) -> None:
        start, end = item.span
        if start < -TOLERANCE or end > self.length + TOLERANCE:
            where = self.show(start) if start == end else f"{self.show(start)} to {self.show(end)}"
            raise item.error(
                f"at {where} it is off the shaft, which runs from 0 to {self.show(self.length)}", "x"
            )

    def segment_error(self, index: int, cause: str, field: str) -> DesignError:
        return DesignError(self.segments[index].place(index), cause, self.segments[index], field)

    def _pieces(self, index: int) -> Iterator[tuple[float, Segment]]:
        segment, (start, end) = self.segments[index], self.edges[index : index + 2]
        if not segment.slope and not self.bores:
            yield end, segment
            return
        count, land = _slices(segment), self.land_at((start + end) / 2)
        places = [start + (end - start) * step / count for step in range(1, count)]
        places += [x for cut in self.bores for x in (cut.start, cut.end)]
        for left, right in pairwise(parted(start, end, places, SMALLEST_SIZE)):
            bores = [cut.feature.diameter for cut in self.bores if cut.start < (left + right) / 2 < cut.end]
            diameter, bore = (
                _equivalent(land.diameter_at(left), land.diameter_at(right)),
                max([segment.bore, *bores]),
            )
            yield (
                right,
                replace(segment, length=right - left, diameter=diameter, end_diameter=None, bore=bore),
            )


def root_of(cut: SurfaceCut) -> float:
    """The diameter of the circle about the axis that it leaves whole, a cross hole aside."""
    if isinstance(cut, (KeyseatCut, FlatCut)):
        return cut.diameter - 2 * (cut.depth if isinstance(cut, KeyseatCut) else cut.feature.depth)
    return cut.diameter if isinstance(cut, HoleCut) else cut.root_diameter


def _is_nicked(land: Land, cut: KeyseatCut) -> bool:
    (first, last), reach = cut.straight_span, cut.cutter_diameter / 2
    start, end = max(land.start, first - reach), min(land.end, last + reach)
    if cut.form == "end-milled" or start > end:
        return False
    places = [start + (end - start) * step / _NICK_STEPS for step in range(_NICK_STEPS + 1)]
    places += [x for x in (land.flat_start, land.flat_end) if start < x < end]
    return any(land.chamfered_diameter_at(x) / 2 > cut.cutter_height(x) + _LEAST_NICK for x in places)


def actual_size(cut: Cut | None, field: str) -> float | None:
    """What a feature's field comes to once its standard is applied."""
    if isinstance(cut, CentreCut):
        return cut.size.pilot if field == "diameter" else None
    if isinstance(cut, KeyseatCut) and cut.key and field == "key_height":
        return cut.key.height
    size: float | None = getattr(cut, field, None)
    return size if size or field == "radius" else None


def _slices(segment: Segment) -> int:
    """The error falls with the square of their number."""
    return max(
        1, math.ceil(math.sqrt(abs(math.log(segment.right_diameter / segment.diameter)) / _SLICING_ERROR))
    )


def _equivalent(left: float, right: float) -> float:
    """The diameter of the cylinder that bends as much as this cone."""
    if left == right:
        return left
    return math.pow(3 * (left * right) ** 3 / (left**2 + left * right + right**2), 0.25)
