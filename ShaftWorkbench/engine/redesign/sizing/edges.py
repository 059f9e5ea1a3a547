"""Fillets and chamfers keep their sizes, unless the new diameters leave no room for them."""

import math
from collections.abc import Sequence
from dataclasses import replace

from ShaftWorkbench.design.geometry.cut import SurfaceCut
from ShaftWorkbench.design.geometry.features import ReliefCut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.geometry.steps import Land, Shoulder
from ShaftWorkbench.design.items import TOLERANCE
from ShaftWorkbench.engine.components.seats import Seated, seat_land
from ShaftWorkbench.engine.redesign.runs import with_sizes
from ShaftWorkbench.standards.tables import INCH

_ROUND_TO = {"mm": (0.1, 0.01), "inch": (0.005 * INCH, 0.001 * INCH)}


def with_edges_that_fit(
    layout: Layout, sizes: Sequence[float], cuts: list[SurfaceCut], seats: list[Seated]
) -> tuple[Segment, ...]:
    """The layout's segments with these sizes of its runs. `cuts` and `seats` are the new ones."""
    segments = with_sizes(layout, sizes)

    def reduce(index: int, field: str, most: float) -> float:
        segment = segments[index]
        if getattr(segment, field) > most + TOLERANCE and not segment.locked:
            segments[index] = replace(segment, **{field: _rounded_down(most, layout.system)})  # type: ignore[arg-type]
        return float(getattr(segments[index], field))

    def chamfer(index: int, field: str, room: float, old_room: float) -> float:
        """It may take half of its face, or the share that it takes now."""
        return reduce(index, field, room * max(0.5, getattr(layout.segments[index], field) / old_room))

    for index, field, end in ((0, "left_chamfer", "diameter"), (-1, "right_chamfer", "right_diameter")):
        x = 0.0 if index == 0 else layout.length
        new, old = (getattr(s[index], end) - layout.bore_between(x, x) for s in (segments, layout.segments))
        chamfer(index, field, new / 2, old / 2)
    for old_step in layout.shoulders:
        index, rises = old_step.index, old_step.rises
        small, large = sorted((segments[index].right_diameter, segments[index + 1].diameter))
        field, step = "left_chamfer" if rises else "right_chamfer", (large - small) / 2
        height = step - chamfer(index + rises, field, step, (old_step.large - old_step.small) / 2)
        if height > 0 and not old_step.relief:
            length = _room(old_step, seat_land(layout, old_step.x), cuts, seats)
            reduce(index, "fillet", length if length <= height else (length**2 + height**2) / (2 * height))
    return tuple(segments)


def _room(shoulder: Shoulder, land: Land, cuts: list[SurfaceCut], seats: list[Seated]) -> float:
    """How far a shoulder's fillet may reach along the smaller land."""
    now = shoulder.fillet_length
    limits = [now + (land.flat_end - land.flat_start) / 2]
    for cut in cuts:
        if land.start < cut.middle < land.end and not isinstance(cut, ReliefCut):
            gap = land.end - cut.end if shoulder.rises else cut.start - land.start
            limits.append(gap if cut.CLEARS_FILLETS else max(gap, now))
    for seated in seats:
        corner = seated.size("corner_radius")
        if corner and seated.size("width") and seated.part.mounting != "integral":
            limits += [max(gap, 0.0) + corner for other, gap in seated.shoulders() if other == shoulder]
    return max(min(limits), 0.0)


def _rounded_down(size: float, system: str) -> float:
    steps = [step for step in _ROUND_TO[system] if size >= 2 * step]
    return round(math.floor(size / steps[0] + 1e-9) * steps[0], 9) if steps else max(size, 0.0)
