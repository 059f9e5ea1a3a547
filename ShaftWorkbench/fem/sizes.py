"""How large the elements are where, as a script for Gmsh."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ShaftWorkbench.design.geometry.features import BoreCut, HoleCut, KeyseatCut, SplineCut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.items import SMALLEST_SIZE
from ShaftWorkbench.fem.peaks.keyseats import centre_line
from ShaftWorkbench.fem.peaks.milled import hole_line
from ShaftWorkbench.fem.peaks.spots import FINE_REACH
from ShaftWorkbench.fem.peaks.targets import Target


class Level(NamedTuple):
    """Elements across the diameter, round a notch, and along a fillet's radius at its peak.

    Away from a fine place, the size grows by `growth` times the distance.
    """

    across: float
    around: float
    per_radius: float
    growth: float


LEVELS = {
    "coarse": Level(2.5, 24, 3.0, 0.7),
    "normal": Level(3.0, 30, 5.5, 0.55),
    "fine": Level(4.0, 42, 8.0, 0.45),
}
# Over its diameter, and divided by the level's `across`: the size that keeps a hole round.
_ROUND_A_HOLE = 1.5
_Field = tuple[str, dict[str, float | str]]


def gmsh_script(solid: str, layout: Layout, targets: Sequence[Target], level: Level, with_peaks: bool) -> str:
    """`solid` is the name of a BREP file beside the script."""
    largest = layout.greatest_diameter / level.across
    fields = [
        *_bulk(layout, level, largest),
        *_narrow_places(layout, level, largest),
        *_rings(targets, level),
    ]
    balls = [
        (point, 0.6 * cut.width, min(cut.width, math.pi * cut.diameter / level.around))
        for cut in layout.cuts_of(KeyseatCut)
        for point in centre_line(cut)
    ]
    balls += [
        (point, 0.75 * cut.feature.diameter, _ROUND_A_HOLE * cut.feature.diameter / level.across)
        for cut in layout.cuts_of(HoleCut)
        for point in hole_line(cut)
    ]
    spots = [spot for target in targets for spot in target.spots if with_peaks]
    balls += [(centre, FINE_REACH * scale, scale / level.per_radius) for centre, scale in spots]
    for (x, y, z), radius, size in balls:
        place = {"XCenter": x, "YCenter": y, "ZCenter": z, "Radius": radius}
        fields.append(("Ball", {**place, **_graded(size, largest, level)}))
    lines = ['SetFactory("OpenCASCADE");', f'Merge "{solid}";', "Physical Volume(1) = Volume{:};"]
    for number, (kind, options) in enumerate(fields, 2):
        lines.append(f"Field[{number}] = {kind};")
        lines += [f"Field[{number}].{name} = {value};" for name, value in options.items()]
    lines += ["Field[1] = Min;", f"Field[1].FieldsList = {{2:{len(fields) + 1}}};", "Background Field = 1;"]
    settings = {
        "CharacteristicLengthMax": largest,
        "CharacteristicLengthExtendFromBoundary": 0,
        "CharacteristicLengthFromPoints": 0,
        "CharacteristicLengthFromCurvature": 0,
        "LcIntegrationPrecision": 1e-4,
        "ElementOrder": 2,
        "SecondOrderLinear": 0,
        "HighOrderOptimize": 0,
        "Optimize": 1,
        "MshFileVersion": 2.2,
        "Binary": 0,
        "SaveAll": 0,
    }
    # Gmsh skips a last line that has no newline.
    return "\n".join([*lines, *(f"Mesh.{name} = {value};" for name, value in settings.items()), ""])


def _graded(size: float, largest: float, level: Level) -> dict[str, float | str]:
    size = min(size, largest)
    return {"VIn": size, "VOut": largest, "Thickness": (largest - size) / level.growth}


def _bulk(layout: Layout, level: Level, largest: float) -> Iterator[_Field]:
    reach = layout.greatest_diameter
    for index, segment in enumerate(layout.segments):
        diameter = min(segment.diameter, segment.right_diameter)
        bore = layout.bore_between(
            layout.edges[index] + SMALLEST_SIZE / 4, layout.edges[index + 1] - SMALLEST_SIZE / 4
        )
        # A thin wall and a narrow bore both need smaller elements to stay round.
        size = min(diameter, max(2 * (diameter - bore), diameter / 3), max(2 * bore or reach, diameter / 2))
        yield _box(
            layout.edges[index], layout.edges[index + 1], reach, _graded(size / level.across, largest, level)
        )


def _narrow_places(layout: Layout, level: Level, largest: float) -> Iterator[_Field]:
    """Drilled bores, and the teeth of splines."""
    for bore in layout.cuts_of(BoreCut):
        size = _graded(_ROUND_A_HOLE * bore.feature.diameter / level.across, largest, level)
        yield _box(bore.spans[0].start, bore.spans[-1].end, bore.feature.diameter / 2, size)
    for spline in layout.cuts_of(SplineCut):
        size = _graded(math.pi * spline.diameter / level.around, largest, level)
        yield _box(spline.start, spline.end, spline.diameter / 2, size)


def _box(start: float, end: float, reach: float, size: dict[str, float | str]) -> _Field:
    across = {"YMin": -reach, "YMax": reach, "ZMin": -reach, "ZMax": reach}
    return "Box", {"XMin": start, "XMax": end, **across, **size}


def _rings(targets: Sequence[Target], level: Level) -> Iterator[_Field]:
    """All round a notch, the mesh need only give its stiffness."""
    for target in targets:
        for (x, y, z), _ in target.spots if target.is_revolved_notch else ():
            size = math.pi * target.location.diameter / level.around
            distance = f"Sqrt((x-({x:.6f}))^2+(Sqrt(y^2+z^2)-{math.hypot(y, z):.6f})^2)"
            yield "MathEval", {"F": f'"{size:.6f}+{level.growth}*{distance}"'}
