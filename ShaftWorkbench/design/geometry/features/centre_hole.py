"""Centre holes by DIN 332-1."""

import math
from dataclasses import dataclass
from itertools import combinations

from ShaftWorkbench.design.fields import quantity
from ShaftWorkbench.design.geometry.cut import HollowCut
from ShaftWorkbench.design.geometry.features.base import AxialHole
from ShaftWorkbench.design.geometry.hollow import spans_from_end
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.segments import SIZE
from ShaftWorkbench.design.units import LENGTH
from ShaftWorkbench.standards.shaft_ends import CENTRE_POINT, CentreHoleSize, centre_holes

_FACE_PER_PILOT = 8


@dataclass(frozen=True, kw_only=True)
class CentreHole(AxialHole):
    """A 60° centre hole of form A by DIN 332-1. Its position is an end of the shaft."""

    TYPE = "centre_hole"
    TITLE = "Centre hole"

    diameter: float | None = quantity(
        LENGTH, "Its size: the pilot's diameter", **SIZE, absent="up to an eighth of the end face"
    )

    def cut(self, layout: Layout) -> "CentreCut":
        length, sizes = layout.length, centre_holes()
        from_left = self.is_at_left_end(length, layout.system)
        if (pilot := self.diameter) is None:
            land, x = (layout.lands[0], 0.0) if from_left else (layout.lands[-1], length)
            face = land.chamfered_diameter_at(x)
            size = max((s for s in sizes if _FACE_PER_PILOT * s.pilot <= face), default=sizes[0])
        else:
            size = min(sizes, key=lambda size: abs(size.pilot - pilot))
            if not math.isclose(size.pilot, pilot, rel_tol=0.01):
                listed = ", ".join(f"{size.pilot:g}" for size in sizes)
                raise self.error(f"its diameter must be one of {listed} mm", "diameter")
        cone, point = (size.mouth - size.pilot) * math.sqrt(3) / 2, CENTRE_POINT * size.pilot
        points = [(0.0, size.mouth), (cone, size.pilot), (size.depth, size.pilot), (size.depth + point, 0.0)]
        if (depth := points[-1][0]) > length / 2:
            raise self.error("it reaches past the middle of the shaft", "diameter")
        start, spans = 0.0 if from_left else length - depth, spans_from_end(points, from_left, length)
        return CentreCut(self, start, start + depth, size.pilot, from_left, spans, size)

    @classmethod
    def check_neighbours(cls, layout: Layout) -> None:
        for cut in layout.cuts_of(CentreCut):
            face = 0.0 if cut.from_left else layout.length
            if layout.bore_between(face, face) >= cut.size.mouth:
                raise cut.feature.error("the bore at that end is wider, and leaves nothing of it", "diameter")
        for one, other in combinations(layout.cuts_of(CentreCut), 2):
            if one.from_left == other.from_left:
                raise other.feature.error(f"{one.feature.place} is at that end already", "x")


@dataclass(frozen=True)
class CentreCut(HollowCut):
    RANK = 9
    WEAKENS = False

    feature: CentreHole
    size: CentreHoleSize
