"""Relief grooves by DIN 509. Their shape is their shoulder's `Undercut`."""

import math
from dataclasses import dataclass

from ShaftWorkbench.design.fields import choice
from ShaftWorkbench.design.geometry.cut import TurnedCut
from ShaftWorkbench.design.geometry.features.base import Feature, standard_size
from ShaftWorkbench.design.geometry.hollow import widest_between
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.steps import Shoulder, Undercut
from ShaftWorkbench.design.items import SNAP, TOLERANCE
from ShaftWorkbench.design.units import LENGTH, show
from ShaftWorkbench.standards.reliefs import FACE_ANGLE, RELIEF_SERIES, relief_size


@dataclass(frozen=True, kw_only=True)
class ReliefGroove(Feature):
    """An undercut by DIN 509, in place of a shoulder's fillet. Its position is that shoulder."""

    TYPE = "relief_groove"
    TITLE = "Relief groove"
    SITS_AT = "shoulder"

    form: str = choice(("E", "F"), "E relieves the cylinder, and F the shoulder's face too")
    series: str = choice(RELIEF_SERIES, "The usual size, or the rounder one for fatigue", group="Size")
    radius: float | None = standard_size("Radius r")
    depth: float | None = standard_size("Depth t1 in the cylinder")
    width: float | None = standard_size("Width f from the shoulder")
    face_depth: float | None = standard_size("Depth t2 of form F in the face")

    def shoulder(self, layout: Layout) -> Shoulder:
        shoulder = min(layout.shoulders, key=lambda s: abs(s.x - self.x), default=None)
        if shoulder is None or abs(shoulder.x - self.x) > SNAP:
            nearest = f"; the nearest is at {layout.show(shoulder.x)}" if shoulder else ""
            raise self.error(f"it must sit at a shoulder{nearest}", "x")
        return shoulder

    def cut(self, layout: Layout) -> "ReliefCut":
        shoulder = self.shoulder(layout)
        if shoulder.relief:
            raise self.error(f"{shoulder.relief.feature.place} is at {shoulder.name} already", "x")
        if shoulder.slope:
            raise self.error("it needs a cylinder beside its shoulder, not a taper", "x")
        cut = self.sized(shoulder.x, shoulder.rises, shoulder.small, layout.system)
        if (needed := cut.height - cut.depth) > shoulder.face_height - 2 * TOLERANCE:
            cause = f"it needs a face higher than {layout.show(needed)}, but that of {shoulder.name} is"
            raise self.error(f"{cause} {layout.show(shoulder.face_height)}", "radius")
        return cut

    def sized(self, x: float, rises: bool, diameter: float, system: str) -> "ReliefCut":
        size = relief_size(self.series, diameter, self.radius, self.depth)
        sizes = []
        for field in ("radius", "depth", "width", "face_depth"):
            value = getattr(self, field) or getattr(size, field, None)
            if field == "face_depth" and self.form == "E":
                value = 0.0
            elif value is None:
                cause = f"DIN 509 has no such size for a diameter of {show(diameter, LENGTH, system)}"
                raise self.error(f"{cause}; give its `{field}`", field)
            sizes.append(value)
        radius, depth, width, face_depth = sizes
        is_standard = bool(size and math.isclose(width, size.width) and face_depth in (0.0, size.face_depth))
        span = (x - width, x) if rises else (x, x + width)
        cut = ReliefCut(self, *span, diameter, radius, depth, width, face_depth, is_standard, rises)
        if face_depth and not radius * (1 - math.cos(FACE_ANGLE)) < face_depth <= radius:
            raise self.error(
                "its `face_depth` must lie between a hundredth of its radius and its radius", "face_depth"
            )
        if (least := cut.ramp_length + radius - face_depth) > width + TOLERANCE:
            raise self.error(
                f"its radius and its ramp need a width of {show(least, LENGTH, system)}", "width"
            )
        return cut

    @classmethod
    def check_neighbours(cls, layout: Layout) -> None:
        """A relief of form F must leave a wall behind the face that it cuts into."""
        grooves = layout.cuts_of(TurnedCut)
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


@dataclass(frozen=True)
class ReliefCut(Undercut):
    RANK = 3
    STANDARD_FIELDS = (("radius", "depth", "width", "face_depth"),)

    feature: ReliefGroove
    is_standard: bool
    rises: bool

    @property
    def order(self) -> tuple[int, float]:
        return self.RANK, self.start

    def resized(self, diameter: float, system: str) -> "ReliefCut":
        return self.feature.sized(self.end if self.rises else self.start, self.rises, diameter, system)
