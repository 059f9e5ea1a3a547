"""From segments and features to their layout. Geometry that cannot be made is refused."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate, groupby

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.fields import check_fields
from ShaftWorkbench.design.geometry.clashes import check_families, check_hollows, check_roots
from ShaftWorkbench.design.geometry.features import AxialHole, Feature, ReliefGroove
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.geometry.steps import find_lands, find_shoulders, find_taper_feet
from ShaftWorkbench.design.items import TOLERANCE

# A steeper cone is a shoulder, whose notch a beam of slices would miss.
_STEEPEST_TAPER = 1.0


@lru_cache(maxsize=64)
def lay_out(segments: tuple[Segment, ...], features: tuple[Feature, ...], system: str = "mm") -> Layout:
    """The layout of a shaft, with messages in `system`'s units. An error's item equals the one at fault."""
    if not segments:
        raise DesignError("Shaft", "it has no segments")
    for index, segment in enumerate(segments):
        check_fields(segment, segment.place(index), system)
    edges = tuple(accumulate((segment.length for segment in segments), initial=0.0))
    layout = Layout(
        system, segments, edges, find_shoulders(segments, edges), (), find_taper_feet(segments, edges)
    )
    _check_steps(layout)
    for feature in features:
        check_fields(feature, feature.place, system)
        layout.check_on_shaft(feature)
    # Reliefs shorten the lands, and the hollow limits how deep the other features may be.
    for relief in (feature for feature in features if isinstance(feature, ReliefGroove)):
        layout = _with_relief(layout, relief)
    layout = replace(layout, lands=find_lands(segments, edges, layout.shoulders))
    _check_lands(layout)
    _check_bores(layout)
    _check_chamfer_walls(layout)
    layout = _with_cuts(layout, (f for f in features if isinstance(f, AxialHole)))
    check_hollows(layout)
    layout = _with_cuts(layout, (f for f in features if not isinstance(f, (AxialHole, ReliefGroove))))
    check_roots(layout)
    for kind in dict.fromkeys(type(feature) for feature in features):
        kind.check_neighbours(layout)
    check_families(layout)
    return layout


def _with_relief(layout: Layout, relief: ReliefGroove) -> Layout:
    cut, own = relief.cut(layout), relief.shoulder(layout)
    shoulders = tuple(replace(s, fillet=0.0, relief=cut) if s is own else s for s in layout.shoulders)
    return replace(layout, shoulders=shoulders, cuts=(*layout.cuts, cut))


def _with_cuts(layout: Layout, features: Iterable[Feature]) -> Layout:
    cuts = (*layout.cuts, *(feature.cut(layout) for feature in features))
    return replace(layout, cuts=tuple(sorted(cuts, key=lambda cut: cut.order)))


def _check_steps(layout: Layout) -> None:
    for index, segment in enumerate(layout.segments):
        if abs(segment.slope) > _STEEPEST_TAPER + 1e-9:
            cause = "its taper is steeper than 45° to the axis; make it longer, or use a shoulder"
            raise layout.segment_error(index, cause, "end_diameter")
    for shoulder in layout.shoulders:
        if shoulder.chamfer and shoulder.face_height < TOLERANCE:
            step = layout.show((shoulder.large - shoulder.small) / 2)
            cause = f"its chamfer of {layout.show(shoulder.chamfer)} must be smaller than the step of {step}"
            field = "left_chamfer" if shoulder.rises else "right_chamfer"
            raise layout.segment_error(shoulder.index + shoulder.rises, cause, field)


def _check_lands(layout: Layout) -> None:
    for land in layout.lands:
        if land.flat_start > land.flat_end + TOLERANCE:
            needed = layout.show(land.end - land.flat_end + land.flat_start - land.start)
            length = layout.show(land.end - land.start)
            cause = f"it is {length} long, but its fillets and chamfers need {needed}"
            raise layout.segment_error(land.first, cause, "length")


def _check_bores(layout: Layout) -> None:
    for index, segment in enumerate(layout.segments):
        if segment.bore > (smallest := min(segment.diameter, segment.right_diameter)) - TOLERANCE:
            bore, diameter = layout.show(segment.bore), layout.show(smallest)
            cause = f"its bore of {bore} must be smaller than its diameter of {diameter}"
            raise layout.segment_error(index, cause, "bore")
    for size, run in groupby(range(len(layout.segments)), key=lambda index: layout.segments[index].bore):
        indices = list(run)
        for index, neighbour in ((indices[0], indices[0] - 1), (indices[-1], indices[-1] + 1)):
            step = layout.edges[max(index, neighbour)]
            if 0 <= neighbour < len(layout.segments) and size > layout.diameter_at(step) - TOLERANCE:
                other = layout.segments[neighbour].place(neighbour)
                cause = f"its bore of {layout.show(size)} cuts it off from {other}"
                raise layout.segment_error(index, cause, "bore")
    first, last = layout.lands[0], layout.lands[-1]
    for face, start, size, field, index in (
        (first.diameter, 0.0, first.left_chamfer, "left_chamfer", first.first),
        (last.end_diameter, last.flat_end, last.right_chamfer, "right_chamfer", last.last),
    ):
        if size and face - 2 * size < layout.bore_between(start, start + size) + TOLERANCE:
            raise layout.segment_error(index, f"its chamfer of {layout.show(size)} leaves no end face", field)


def _check_chamfer_walls(layout: Layout) -> None:
    """A chamfer can reach past a short segment, to the wider bore of the next."""
    for land in layout.lands:
        for index in range(land.first, land.last + 1):
            bore, ends = layout.segments[index].bore, layout.edges[index : index + 2]
            if bore and bore > min(map(land.chamfered_diameter_at, ends)) - TOLERANCE:
                cause = f"its bore of {layout.show(bore)} breaks through a chamfer"
                raise layout.segment_error(index, cause, "bore")
