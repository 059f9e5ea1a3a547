"""The further features with every size settled. Each runs from `start` to `end`, on a shaft of `diameter`."""

import math
from dataclasses import dataclass
from typing import Generic, TypeVar

from ShaftWorkbench.design.geometry.details import CrossHole, Flat, ReliefGroove, RoundGroove, Spline, Thread
from ShaftWorkbench.design.geometry.segments import Feature
from ShaftWorkbench.design.items import TOLERANCE
from ShaftWorkbench.design.units import LENGTH, show
from ShaftWorkbench.standards.reliefs import FACE_ANGLE, RAMP_ANGLE, relief_size
from ShaftWorkbench.standards.shaft_ends import THREAD_DEPTHS, coarse_pitch, straight_spline
from ShaftWorkbench.standards.tables import INCH

F = TypeVar("F", bound=Feature)
# Beyond this share of the diameter too little is left beside a cross hole for its section's formulas.
_WIDEST_HOLE = 0.5
_FLANK_ANGLES = {"involute": math.radians(30), "serration": math.radians(45)}
# Of half the pitch: it leaves a tenth of the pitch at a tooth's tip and at a gap's root.
_MOST_LEAN = 0.4


@dataclass(frozen=True)
class DetailCut(Generic[F]):
    feature: F
    start: float
    end: float
    diameter: float


@dataclass(frozen=True)
class ReliefCut(DetailCut[ReliefGroove]):
    """`face_depth` is 0 for form E."""

    radius: float
    depth: float
    width: float
    face_depth: float
    is_standard: bool

    @property
    def root_diameter(self) -> float:
        return self.diameter - 2 * self.depth

    @property
    def ramp_length(self) -> float:
        return self.depth / math.tan(RAMP_ANGLE)

    @property
    def height(self) -> float:
        """How far up the shoulder it reaches from its own floor: the standard's g."""
        if not self.face_depth:
            return self.radius
        left = self.face_depth - self.radius * (1 - math.cos(FACE_ANGLE))
        return self.radius * (1 + math.sin(FACE_ANGLE)) + left / math.tan(FACE_ANGLE)

    @property
    def intrusion(self) -> float:
        """How far its arc stands off the shoulder at the cylinder's level, in the way of a part's corner."""
        rise = max(0.0, self.radius - self.depth)
        return max(0.0, self.radius - math.sqrt(self.radius**2 - rise**2) - self.face_depth)


@dataclass(frozen=True)
class RoundCut(DetailCut[RoundGroove]):
    @property
    def root_diameter(self) -> float:
        return self.diameter - 2 * self.feature.depth


@dataclass(frozen=True)
class HoleCut(DetailCut[CrossHole]):
    pass


@dataclass(frozen=True)
class FlatCut(DetailCut[Flat]):
    """An end is open where the shaft ends or steps down."""

    open_left: bool
    open_right: bool

    @property
    def run_out(self) -> float:
        """The length that a closed end's radius takes up."""
        height = min(self.feature.radius, self.feature.depth)
        return math.sqrt(height * (2 * self.feature.radius - height))


@dataclass(frozen=True)
class ThreadCut(DetailCut[Thread]):
    pitch: float

    @property
    def root_diameter(self) -> float:
        return self.diameter - THREAD_DEPTHS[self.feature.standard] * self.pitch

    @property
    def designation(self) -> str:
        hand = " LH" if self.feature.hand == "left" else ""
        if self.feature.standard == "unified":
            return f"{self.diameter / INCH:.6g}-{INCH / self.pitch:.4g} UN{hand}"
        return f"M{self.diameter:.7g}×{self.pitch:.5g}{hand}"


@dataclass(frozen=True)
class SplineCut(DetailCut[Spline]):
    teeth: int
    root_diameter: float
    tooth_width: float
    is_standard: bool

    @property
    def gap_angles(self) -> tuple[float, float]:
        """Half the angle that a gap takes up, at the root and at the tip. A tooth faces +y.

        Flanks that are not parallel are simplified to planes, with teeth as wide as gaps at half height.
        """
        root, tip, half_pitch = self.root_diameter, self.diameter, math.pi / self.teeth
        if self.feature.form == "straight":
            width = self.tooth_width
            return half_pitch - math.asin(width / root), half_pitch - math.asin(width / tip)
        lean = math.tan(_FLANK_ANGLES[self.feature.form]) * (tip - root) / (tip + root)
        lean = min(lean, _MOST_LEAN * half_pitch)
        return half_pitch / 2 - lean, half_pitch / 2 + lean


def cut_relief(groove: ReliefGroove, x: float, rises: bool, diameter: float, system: str) -> ReliefCut:
    size = relief_size(groove.series, diameter, groove.radius, groove.depth)
    sizes = []
    for field in ("radius", "depth", "width", "face_depth"):
        value = getattr(groove, field) or getattr(size, field, None)
        if field == "face_depth" and groove.form == "E":
            value = 0.0
        elif value is None:
            cause = f"DIN 509 has no such size for a diameter of {show(diameter, LENGTH, system)}"
            raise groove.error(f"{cause}; give its {field}", field)
        sizes.append(value)
    radius, depth, width, face_depth = sizes
    is_standard = bool(size and math.isclose(width, size.width) and face_depth in (0.0, size.face_depth))
    span = (x - width, x) if rises else (x, x + width)
    cut = ReliefCut(groove, *span, diameter, radius, depth, width, face_depth, is_standard)
    if face_depth and not radius * (1 - math.cos(FACE_ANGLE)) < face_depth <= radius:
        raise groove.error(
            "its face_depth must lie between a hundredth of its radius and its radius", "face_depth"
        )
    if (least := cut.ramp_length + radius - face_depth) > width + TOLERANCE:
        raise groove.error(f"its radius and its ramp need a width of {show(least, LENGTH, system)}", "width")
    return cut


def cut_round_groove(groove: RoundGroove, diameter: float) -> RoundCut:
    height = min(groove.radius, groove.depth)
    half = math.sqrt(height * (2 * groove.radius - height))
    return RoundCut(groove, groove.x - half, groove.x + half, diameter)


def cut_hole(hole: CrossHole, diameter: float, system: str) -> HoleCut:
    if hole.diameter > _WIDEST_HOLE * diameter + TOLERANCE:
        raise hole.error(f"it may be at most half the shaft's {show(diameter, LENGTH, system)}", "diameter")
    return HoleCut(hole, hole.x - hole.diameter / 2, hole.x + hole.diameter / 2, diameter)


def cut_flat(flat: Flat, diameter: float, open_left: bool, open_right: bool) -> FlatCut:
    cut = FlatCut(flat, *flat.span, diameter, open_left, open_right)
    if cut.run_out * (2 - open_left - open_right) > flat.length - TOLERANCE:
        raise flat.error("its radius leaves nothing flat; make it longer, or the radius smaller", "radius")
    return cut


def cut_thread(thread: Thread, diameter: float, system: str) -> ThreadCut:
    pitch = thread.pitch or coarse_pitch(thread.standard, diameter)
    if pitch is None:
        cause = f"no coarse {thread.standard} thread is listed for {show(diameter, LENGTH, system)}"
        raise thread.error(f"{cause}; give its pitch", "pitch")
    return ThreadCut(thread, *thread.span, diameter, pitch)


def cut_spline(spline: Spline, diameter: float, system: str) -> SplineCut:
    size = straight_spline(diameter) if spline.form == "straight" else None
    given = spline.teeth, spline.root_diameter, spline.tooth_width
    if size and all(
        own is None or math.isclose(own, listed) for own, listed in zip(given, size, strict=True)
    ):
        return SplineCut(
            spline, *spline.span, diameter, size.teeth, size.root_diameter, size.tooth_width, True
        )
    teeth, root = spline.teeth, spline.root_diameter
    if teeth is None or root is None:
        cause = (
            f"ISO 14 has no such spline of {show(diameter, LENGTH, system)}; give its teeth and root_diameter"
        )
        raise spline.error(cause, "teeth" if teeth is None else "root_diameter")
    if root > diameter - 2 * TOLERANCE:
        cause = f"its root_diameter must be below the shaft's {show(diameter, LENGTH, system)}"
        raise spline.error(cause, "root_diameter")
    room = root * math.sin(math.pi / teeth)
    width = spline.tooth_width or room / 2
    if width > 0.95 * room:
        raise spline.error(f"{teeth} teeth of {show(width, LENGTH, system)} leave no gaps", "tooth_width")
    return SplineCut(spline, *spline.span, diameter, int(teeth), root, width, False)
