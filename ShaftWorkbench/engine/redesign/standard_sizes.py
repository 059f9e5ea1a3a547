"""How features follow a change of their diameter, and the diameters that they allow."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.geometry import detail_cuts as details
from ShaftWorkbench.design.geometry.cuts import GrooveCut, KeyseatCut, cut_groove, cut_keyseat, cut_woodruff
from ShaftWorkbench.design.geometry.detail_cuts import (
    FlatCut,
    HoleCut,
    ReliefCut,
    RoundCut,
    SplineCut,
    ThreadCut,
)
from ShaftWorkbench.design.geometry.layout import Layout, SurfaceCut
from ShaftWorkbench.design.geometry.segments import Keyseat
from ShaftWorkbench.design.geometry.steps import Shoulder
from ShaftWorkbench.design.items import TOLERANCE
from ShaftWorkbench.engine.components.seats import BORE_MATCH
from ShaftWorkbench.engine.redesign.runs import Offer, Run
from ShaftWorkbench.standards.bearings import bearings
from ShaftWorkbench.standards.shaft_ends import coarse_pitch, straight_spline
from ShaftWorkbench.standards.tables import INCH

# A fine metric thread may also have a bearing's bore, as a locknut's has, if that is so many pitches.
_LOCKNUT_PITCHES = 10


def cuts_on(layout: Layout, run: Run) -> list[SurfaceCut]:
    return [cut for cut in layout.surface_cuts if run.start < (cut.start + cut.end) / 2 < run.end]


def recut(layout: Layout, cut: SurfaceCut, diameter: float) -> SurfaceCut:
    """On another diameter, or DesignError. Sizes that were typed in, but are the standard's, follow it."""
    if abs(diameter - cut.diameter) <= TOLERANCE:
        return cut
    return _cut(layout, following(layout, cut), diameter)


def following(layout: Layout, cut: SurfaceCut) -> SurfaceCut:
    """With its feature's sizes left out, as far as the standard gives the same."""
    for fields in _standard_fields(cut):
        bare = replace(cut, feature=replace(cut.feature, **dict.fromkeys(fields)))  # type: ignore[arg-type]
        with suppress(DesignError):
            listed = _cut(layout, bare, cut.diameter)
            if all(math.isclose(_size(cut, f), _size(listed, f), abs_tol=BORE_MATCH) for f in fields):
                return bare
    return cut


def offer_of(layout: Layout, cut: SurfaceCut) -> Offer | None:
    """Of a thread or a spline. A spline of the user's own has one size only.

    A thread never gets smaller, since no check covers its nut.
    """
    cut = following(layout, cut)
    if isinstance(cut, SplineCut):
        is_listed = cut.is_standard and cut.feature.root_diameter is None
        return Offer(cut.diameter, _spline_sizes() if is_listed else [cut.diameter])
    if not isinstance(cut, ThreadCut):
        return None
    standard, pitch = cut.feature.standard, cut.feature.pitch
    sizes = {size for size, coarse in _coarse_threads(standard) if coarse >= (pitch or 0.0) - TOLERANCE}
    if pitch and standard == "iso-metric":
        sizes |= {b.bore for b in bearings() if b.bore % 1 == 0 and b.bore >= _LOCKNUT_PITCHES * pitch}
    others = (size for size in sizes if size > cut.diameter + BORE_MATCH)
    return Offer(cut.diameter, sorted([cut.diameter, *others]))


def relief_step(layout: Layout, shoulder: Shoulder, small: float) -> float:
    """The difference of diameters that a shoulder's relief groove needs, over this smaller one."""
    if shoulder.relief:
        with suppress(DesignError):
            cut = recut(layout, shoulder.relief, small)
            assert isinstance(cut, ReliefCut)
            return 2 * (cut.height - cut.depth + shoulder.chamfer + 2 * TOLERANCE)
    return 0.0


def _standard_fields(cut: SurfaceCut) -> Iterator[tuple[str, ...]]:
    """The sets of sizes that a standard gives together, the largest first."""
    if isinstance(cut, KeyseatCut) and cut.form == "woodruff":
        yield "width", "depth", "cutter_diameter", "key_height"
    elif isinstance(cut, (KeyseatCut, GrooveCut)):
        yield from (("width", "depth", "radius"), ("width", "depth"))
    elif isinstance(cut, ReliefCut):
        yield "radius", "depth", "width", "face_depth"
    elif isinstance(cut, ThreadCut):
        yield ("pitch",)
    elif isinstance(cut, SplineCut):
        yield "teeth", "root_diameter", "tooth_width"


def _size(cut: SurfaceCut, field: str) -> float:
    return float(getattr(cut.key, "height", 0.0) if field == "key_height" else getattr(cut, field))  # type: ignore[union-attr]


def _cut(layout: Layout, cut: SurfaceCut, diameter: float) -> SurfaceCut:
    system = layout.system
    if isinstance(cut, KeyseatCut):
        if isinstance(cut.feature, Keyseat):
            return cut_keyseat(cut.feature, diameter, cut.bore, layout.length, system)
        return cut_woodruff(cut.feature, diameter, cut.bore, system)
    if isinstance(cut, GrooveCut):
        return cut_groove(cut.feature, diameter, cut.bore, system)
    if isinstance(cut, ReliefCut):
        shoulder = min(layout.shoulders, key=lambda shoulder: abs(shoulder.x - cut.feature.x))
        return details.cut_relief(cut.feature, shoulder.x, shoulder.rises, diameter, system)
    if isinstance(cut, HoleCut):
        return details.cut_hole(cut.feature, diameter, system)
    if isinstance(cut, (RoundCut, FlatCut)):
        return replace(cut, diameter=diameter)
    if isinstance(cut, ThreadCut):
        return details.cut_thread(cut.feature, diameter, system)
    return details.cut_spline(cut.feature, diameter, system)


@cache
def _spline_sizes() -> list[float]:
    return [float(size) for size in range(1, 200) if straight_spline(size)]


@cache
def _coarse_threads(standard: str) -> list[tuple[float, float]]:
    """Major diameters and their pitches."""
    unit = INCH / 16 if standard == "unified" else 0.5
    sizes = (round(count * unit, 9) for count in range(1, 201))
    return [(size, pitch) for size in sizes if (pitch := coarse_pitch(standard, size))]
