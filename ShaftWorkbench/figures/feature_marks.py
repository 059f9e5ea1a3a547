"""How features look in the sketch, turned to face the viewer, and their sizes in brief."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ShaftWorkbench.design.geometry.cut import Cut
from ShaftWorkbench.design.geometry.features import (
    BoreCut,
    CentreCut,
    FlatCut,
    GrooveCut,
    HoleCut,
    KeyseatCut,
    ReliefCut,
    RoundCut,
    SplineCut,
    ThreadCut,
)
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.figures.picture import Point, arc


class Mark(NamedTuple):
    """Points as (x, radius): a thin line, or the edge of an opening."""

    points: list[Point]
    is_opening: bool = False


def feature_marks(layout: Layout) -> Iterator[Mark]:
    """Of those that the profile does not show."""
    toothed: list[ThreadCut | SplineCut] = [*layout.cuts_of(ThreadCut), *layout.cuts_of(SplineCut)]
    for cut in toothed:
        tip, root = cut.diameter / 2, cut.root_diameter / 2
        shares = (-1, 1) if isinstance(cut, ThreadCut) else (-1, -0.6, -0.2, 0.2, 0.6, 1)
        yield from (Mark([(cut.start, share * root), (cut.end, share * root)]) for share in shares)
        yield from (Mark([(x, -tip), (x, tip)]) for x in (cut.start, cut.end) if 0 < x < layout.length)
    for flat in layout.cuts_of(FlatCut):
        half = _half_chord(flat)
        corners = [(flat.start, -half), (flat.start, half), (flat.end, half), (flat.end, -half)]
        yield from (Mark(corners, True), Mark(corners[::2]), Mark(corners[1::2]))
    yield from (Mark(_keyseat_outline(cut), True) for cut in layout.cuts_of(KeyseatCut))
    yield from (
        Mark(arc(cut.feature.x, 0, cut.feature.diameter / 2), True) for cut in layout.cuts_of(HoleCut)
    )


def leader_end(cut: Cut) -> Point:
    """Where a leader meets it, as (x, radius)."""
    middle = (cut.start + cut.end) / 2
    if isinstance(cut, KeyseatCut):
        return middle, cut.width / 2
    if isinstance(cut, BoreCut) and not cut.is_through:
        return cut.end if cut.from_left else cut.start, cut.feature.diameter / 2
    if isinstance(cut, (HoleCut, BoreCut)):
        return middle, cut.feature.diameter / 2
    if isinstance(cut, CentreCut):
        return middle, cut.size.pilot / 2
    if isinstance(cut, FlatCut):
        return middle, _half_chord(cut)
    return middle, cut.diameter / 2


def brief_size(cut: Cut, size: Callable[[float], str]) -> str:
    """`size` writes a length."""
    if isinstance(cut, (KeyseatCut, GrooveCut)):
        return f"{size(cut.width)} × {size(cut.depth)} deep"
    if isinstance(cut, ReliefCut):
        return f"form {cut.feature.form}, {size(cut.radius)} × {size(cut.depth)}"
    if isinstance(cut, RoundCut):
        return f"R{size(cut.feature.radius)} × {size(cut.feature.depth)} deep"
    if isinstance(cut, FlatCut):
        return f"{size(cut.feature.depth)} deep"
    if isinstance(cut, ThreadCut):
        return cut.designation
    if isinstance(cut, SplineCut):
        return f"{cut.teeth} × {size(cut.root_diameter)} × {size(cut.diameter)}"
    if isinstance(cut, CentreCut):
        return f"form A, {size(cut.size.pilot)} × {size(cut.size.mouth)}"
    is_blind = isinstance(cut, BoreCut) and not cut.is_through
    return f"Ø{size(cut.diameter)}" + (f" × {size(cut.end - cut.start)}" if is_blind else "")


def _half_chord(cut: FlatCut) -> float:
    return math.sqrt(cut.feature.depth * (cut.diameter - cut.feature.depth))


def _keyseat_outline(cut: KeyseatCut) -> list[Point]:
    half, (start, end) = cut.width / 2, cut.straight_span
    is_round = cut.form == "end-milled"
    left = arc(start, 0, half, 90, 270) if is_round and not cut.open_left else None
    right = arc(end, 0, half, -90, 90) if is_round and not cut.open_right else None
    return (left or [(cut.start, -half), (cut.start, half)]) + (right or [(cut.end, half), (cut.end, -half)])
