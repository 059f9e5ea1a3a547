"""Puts the features on a shaft's lands, and refuses those that cannot be made there."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import combinations, pairwise
from typing import TypeVar

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.geometry import detail_cuts as details
from ShaftWorkbench.design.geometry.cuts import GrooveCut, KeyseatCut, cut_groove, cut_keyseat, cut_woodruff
from ShaftWorkbench.design.geometry.detail_cuts import FlatCut, HoleCut, RoundCut, SplineCut, ThreadCut
from ShaftWorkbench.design.geometry.details import (
    Bore,
    CentreHole,
    CrossHole,
    Flat,
    ReliefGroove,
    RoundGroove,
    Spline,
    Thread,
    WoodruffKeyseat,
)
from ShaftWorkbench.design.geometry.hollow import (
    BoreCut,
    CentreCut,
    cut_bore,
    cut_centre_hole,
    widest_between,
)
from ShaftWorkbench.design.geometry.layout import Layout, root_of
from ShaftWorkbench.design.geometry.segments import Feature, Keyseat, RingGroove
from ShaftWorkbench.design.geometry.steps import Land, Shoulder
from ShaftWorkbench.design.items import SMALLEST_SIZE, SNAP, TOLERANCE

F = TypeVar("F", bound=Feature)


def with_reliefs(layout: Layout, features: tuple[Feature, ...]) -> tuple[Shoulder, ...]:
    shoulders = {shoulder.index: shoulder for shoulder in layout.shoulders}
    for groove in _of(features, ReliefGroove):
        shoulder = min(shoulders.values(), key=lambda s: abs(s.x - groove.x), default=None)
        if shoulder is None or abs(shoulder.x - groove.x) > SNAP:
            nearest = f"; the nearest is at {layout.show(shoulder.x)}" if shoulder else ""
            raise groove.error(f"it must sit at a shoulder{nearest}", "x")
        if shoulder.relief:
            raise groove.error(f"{shoulder.relief.feature.place} is at {shoulder.name} already", "x")
        if shoulder.slope:
            raise groove.error("it needs a cylinder beside its shoulder, not a taper", "x")
        cut = details.cut_relief(groove, shoulder.x, shoulder.rises, shoulder.small, layout.system)
        if (needed := cut.height - cut.depth) > shoulder.face_height - 2 * TOLERANCE:
            cause = f"it needs a face higher than {layout.show(needed)}, but that of {shoulder.name} is"
            raise groove.error(f"{cause} {layout.show(shoulder.face_height)}", "radius")
        shoulders[shoulder.index] = replace(shoulder, fillet=0.0, relief=cut)
    return tuple(shoulders.values())


def with_features(layout: Layout, features: tuple[Feature, ...]) -> Layout:
    ends = (layout.lands[0], 0.0), (layout.lands[-1], layout.length)
    left_face, right_face = (land.chamfered_diameter_at(x) for land, x in ends)
    layout = replace(
        layout,
        bores=tuple(cut_bore(f, layout.length, layout.system) for f in _of(features, Bore)),
        centre_holes=tuple(
            cut_centre_hole(f, (left_face, right_face), layout.length, layout.system)
            for f in _of(features, CentreHole)
        ),
    )
    _check_hollows(layout)
    layout = replace(
        layout,
        keyseats=tuple(_keyseat(layout, f) for f in features if isinstance(f, (Keyseat, WoodruffKeyseat))),
        grooves=tuple(sorted((_groove(layout, f) for f in _of(features, RingGroove)), key=lambda g: g.start)),
        round_grooves=tuple(_round_groove(layout, f) for f in _of(features, RoundGroove)),
        cross_holes=tuple(_cross_hole(layout, f) for f in _of(features, CrossHole)),
        flats=tuple(_flat(layout, f) for f in _of(features, Flat)),
        threads=tuple(details.cut_thread(f, _tips(layout, f), layout.system) for f in _of(features, Thread)),
        splines=tuple(details.cut_spline(f, _tips(layout, f), layout.system) for f in _of(features, Spline)),
    )
    _check_roots(layout)
    _check_undercuts(layout)
    _check_overlaps(layout)
    return layout


def _of(features: Iterable[Feature], cls: type[F]) -> Iterator[F]:
    return (feature for feature in features if isinstance(feature, cls))


def _land(layout: Layout, feature: Feature, start: float, end: float) -> Land:
    land = layout.land_at((start + end) / 2)
    if start < land.start - TOLERANCE or end > land.end + TOLERANCE:
        edge = land.start if start < land.start - TOLERANCE else land.end
        what = "step" if TOLERANCE < edge < layout.length - TOLERANCE else "end"
        raise feature.error(f"it runs off its segment, over the {what} at {layout.show(edge)}", "x")
    return land


def _cylinder(layout: Layout, feature: Feature) -> Land:
    land = _land(layout, feature, *feature.span)
    if land.is_tapered:
        raise feature.error("it needs a cylinder, but its segment is tapered", "x")
    return land


def _tips(layout: Layout, feature: Thread | Spline) -> float:
    """The diameter of the cylinder, on which some of it must lie."""
    land, (start, end) = _cylinder(layout, feature), feature.span
    if min(end, land.flat_end) - max(start, land.flat_start) < SMALLEST_SIZE / 2:
        raise _off_cylinder(layout, land, feature, start, end)
    return land.diameter


def _keyseat(layout: Layout, keyseat: Keyseat | WoodruffKeyseat) -> KeyseatCut:
    """On a taper its sizes hold at its middle, and its floor is parallel to the axis."""
    diameter = _land(layout, keyseat, *keyseat.span).diameter_at(sum(keyseat.span) / 2)
    if isinstance(keyseat, Keyseat):
        cut = cut_keyseat(keyseat, diameter, layout.bore_between(*keyseat.span), layout.length, layout.system)
    else:
        cut = cut_woodruff(keyseat, diameter, 0.0, layout.system)
        cut = cut_woodruff(keyseat, diameter, layout.bore_between(cut.start, cut.end), layout.system)
    land = _land(layout, keyseat, cut.start, cut.end)
    smallest = min(land.diameter_at(cut.start), land.diameter_at(cut.end))
    if math.hypot(diameter - 2 * cut.depth, cut.width) > smallest - TOLERANCE:
        raise keyseat.error(
            "it has no side walls at the taper's small end; make it shorter or deeper", "depth"
        )
    return cut


def _check_on_flat(layout: Layout, land: Land, cut: GrooveCut | RoundCut | HoleCut) -> None:
    # A groove may touch a shoulder that rises beside it, but needs a wall of its own at a free edge.
    left_wall, right_wall = (2 * TOLERANCE * is_free for is_free in land.is_free)
    if (
        cut.start < land.flat_start + left_wall - TOLERANCE
        or cut.end > land.flat_end - right_wall + TOLERANCE
    ):
        raise _off_cylinder(layout, land, cut.feature, cut.start, cut.end)


def _off_cylinder(layout: Layout, land: Land, feature: Feature, start: float, end: float) -> DesignError:
    cause = (
        f"at {layout.show(start)} to {layout.show(end)} it is off the cylindrical part of"
        f" its segment, which runs from {layout.show(land.flat_start)} to {layout.show(land.flat_end)}"
    )
    return feature.error(cause, "x")


def _groove(layout: Layout, groove: RingGroove) -> GrooveCut:
    land = _cylinder(layout, groove)
    cut = cut_groove(groove, land.diameter, 0.0, layout.system)
    _check_on_flat(layout, land, cut)
    return cut_groove(groove, land.diameter, layout.bore_between(cut.start, cut.end), layout.system)


def _round_groove(layout: Layout, groove: RoundGroove) -> RoundCut:
    land = _cylinder(layout, groove)
    cut = details.cut_round_groove(groove, land.diameter)
    _check_on_flat(layout, land, cut)
    return cut


def _cross_hole(layout: Layout, hole: CrossHole) -> HoleCut:
    land = layout.land_at(hole.x)
    cut = details.cut_hole(hole, land.diameter_at(hole.x), layout.system)
    _check_on_flat(layout, land, cut)
    return cut


def _flat(layout: Layout, flat: Flat) -> FlatCut:
    land, (start, end) = _cylinder(layout, flat), flat.span
    floor = land.diameter - 2 * flat.depth

    def is_open(x: float, edge: float, step: Shoulder | None, is_free: bool) -> bool:
        drops = is_free and step.small < floor if step else not TOLERANCE < edge < layout.length - TOLERANCE
        return drops and abs(x - edge) < TOLERANCE

    left, right = (
        is_open(start, land.start, land.left, land.is_free[0]),
        is_open(end, land.end, land.right, land.is_free[1]),
    )
    return details.cut_flat(flat, land.diameter, left, right)


def _check_hollows(layout: Layout) -> None:
    holes: list[BoreCut | CentreCut] = [*layout.bores, *layout.centre_holes]
    for cut in holes:
        for span, land in ((span, land) for span in cut.spans for land in layout.lands):
            start, end = max(span.start, land.start), min(span.end, land.end)
            for x in (start, end) if start <= end + TOLERANCE else ():
                if span.at(x) > land.chamfered_diameter_at(x) - 4 * TOLERANCE:
                    raise cut.feature.error(f"it breaks through the surface at {layout.show(x)}", "diameter")
    for centre in layout.centre_holes:
        face = 0.0 if centre.from_left else layout.length
        if layout.bore_between(face, face) >= centre.size.mouth:
            raise centre.feature.error("the bore at that end is wider, and leaves nothing of it", "diameter")
    for one, other in combinations(layout.centre_holes, 2):
        if one.from_left == other.from_left:
            raise other.feature.error(f"{one.feature.place} is at that end already", "x")


def _check_roots(layout: Layout) -> None:
    for cut in layout.surface_cuts:
        if isinstance(cut, HoleCut):
            continue
        root = root_of(cut)
        if root < (hollow := widest_between(layout.hollow, cut.start, cut.end)) + 4 * TOLERANCE:
            field = {ThreadCut: "pitch", SplineCut: "root_diameter"}.get(type(cut), "depth")
            what = f"into the hollow of {layout.show(hollow)}" if hollow else "to the shaft's axis"
            raise cut.feature.error(f"it is so deep that it cuts {what}", field)
        for hole in layout.cross_holes:
            if hole.start < cut.end and hole.end > cut.start and root < hole.feature.diameter + SMALLEST_SIZE:
                core = f"the core of {layout.show(root)} that {cut.feature.place} leaves"
                raise hole.feature.error(f"it must be narrower than {core}", "diameter")


def _check_undercuts(layout: Layout) -> None:
    """A relief of form F must leave a wall behind the face that it cuts into."""
    grooves: list[GrooveCut | RoundCut] = [*layout.grooves, *layout.round_grooves]
    for land in layout.lands:
        sides = (land.left, land.is_free[0], land.right), (land.right, land.is_free[1], land.left)
        for step, is_free, far in sides:
            if not (step and is_free and (cut := step.relief) and cut.face_depth):
                continue
            reach, top = cut.face_depth + 2 * TOLERANCE, cut.root_diameter + 2 * cut.height
            back = land.end - reach if not step.rises else land.start + reach
            start, end = sorted((step.x, back))
            opposite = far.relief.face_depth if far and far.relief and far.rises != step.rises else 0.0
            if (
                land.end - land.start < reach + opposite
                or land.chamfered_diameter_at(back) < top
                or widest_between(layout.hollow, start, end) > cut.root_diameter
                or any(g.start < end and g.end > start and g.root_diameter < top for g in grooves)
            ):
                raise cut.feature.error("it cuts right through its shoulder; use form E", "face_depth")


def _check_overlaps(layout: Layout) -> None:
    grooves: list[GrooveCut | RoundCut] = [*layout.grooves, *layout.round_grooves]
    holes = sorted(layout.cross_holes, key=lambda cut: cut.start)
    for left, right in (*pairwise(sorted(grooves, key=lambda cut: cut.start)), *pairwise(holes)):
        if right.start < left.end + TOLERANCE:
            raise right.feature.error(f"it runs into {left.feature.place}", "x")
    milled: list[KeyseatCut | FlatCut] = [*layout.keyseats, *layout.flats]
    for one, other in combinations(milled, 2):
        touch = min(one.end, other.end) > max(one.start, other.start) - TOLERANCE
        if touch and layout.land_at((one.start + one.end) / 2) is layout.land_at(
            (other.start + other.end) / 2
        ):
            apart = abs(math.remainder(one.feature.angle - other.feature.angle, math.tau))
            if apart < _half_angle(one) + _half_angle(other) + 1e-6:
                raise other.feature.error(f"it runs into {one.feature.place}", "x")
    toothed: list[SplineCut | ThreadCut] = [*layout.splines, *layout.threads]
    pairs = [*combinations(toothed, 2), *((spline, cut) for spline in layout.splines for cut in milled)]
    for first, second in pairs:
        if min(first.end, second.end) > max(first.start, second.start) + TOLERANCE:
            raise second.feature.error(f"it runs into {first.feature.place}", "x")


def _half_angle(cut: KeyseatCut | FlatCut) -> float:
    """Each takes up its widest angle at its floor."""
    if isinstance(cut, FlatCut):
        return math.acos(1 - 2 * cut.feature.depth / cut.diameter)
    return math.atan2(cut.width / 2, cut.diameter / 2 - cut.depth)
