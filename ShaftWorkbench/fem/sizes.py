"""How large the elements are where, as a script for Gmsh."""

import math
from collections.abc import Iterator, Sequence

from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.items import SMALLEST_SIZE
from ShaftWorkbench.fem.peaks.features import MESHING
from ShaftWorkbench.fem.peaks.spots import FINE_REACH, Ball, Box, Level
from ShaftWorkbench.fem.peaks.targets import Target

LEVELS = {
    "coarse": Level(2.5, 24, 3.0, 0.7),
    "normal": Level(3.0, 30, 5.5, 0.55),
    "fine": Level(4.0, 42, 8.0, 0.45),
}
_Field = tuple[str, dict[str, float | str]]


def gmsh_script(solid: str, layout: Layout, targets: Sequence[Target], level: Level, with_peaks: bool) -> str:
    """`solid` is the name of a BREP file beside the script."""
    largest = layout.greatest_diameter / level.across
    places: list[Ball | Box] = [*_bulk(layout, level)]
    for cut in layout.cuts:
        if fine_places := MESHING[cut.feature].fine_places:
            places += fine_places(cut, level)
    spots = [spot for target in targets for spot in target.spots if with_peaks]
    places += [Ball(centre, FINE_REACH * scale, scale / level.per_radius) for centre, scale in spots]
    fields = [*(_field(place, largest, level) for place in places), *_rings(targets, level)]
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


def _field(place: Ball | Box, largest: float, level: Level) -> _Field:
    size = min(place.size, largest)
    graded = {"VIn": size, "VOut": largest, "Thickness": (largest - size) / level.growth}
    if isinstance(place, Ball):
        x, y, z = place.centre
        return "Ball", {"XCenter": x, "YCenter": y, "ZCenter": z, "Radius": place.radius, **graded}
    across = {"YMin": -place.reach, "YMax": place.reach, "ZMin": -place.reach, "ZMax": place.reach}
    return "Box", {"XMin": place.start, "XMax": place.end, **across, **graded}


def _bulk(layout: Layout, level: Level) -> Iterator[Box]:
    reach = layout.greatest_diameter
    for index, segment in enumerate(layout.segments):
        diameter = min(segment.diameter, segment.right_diameter)
        bore = layout.bore_between(
            layout.edges[index] + SMALLEST_SIZE / 4, layout.edges[index + 1] - SMALLEST_SIZE / 4
        )
        # A thin wall and a narrow bore both need smaller elements to stay round.
        size = min(diameter, max(2 * (diameter - bore), diameter / 3), max(2 * bore or reach, diameter / 2))
        yield Box(layout.edges[index], layout.edges[index + 1], reach, size / level.across)


def _rings(targets: Sequence[Target], level: Level) -> Iterator[_Field]:
    """All round a notch, the mesh need only give its stiffness."""
    for target in targets:
        for (x, y, z), _ in target.spots if target.is_revolved_notch else ():
            size = math.pi * target.location.diameter / level.around
            distance = f"Sqrt((x-({x:.6f}))^2+(Sqrt(y^2+z^2)-{math.hypot(y, z):.6f})^2)"
            yield "MathEval", {"F": f'"{size:.6f}+{level.growth}*{distance}"'}
