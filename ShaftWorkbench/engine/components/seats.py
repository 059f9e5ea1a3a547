"""Each part on its seat, and the rules by which it fits there."""

from collections.abc import Iterator
from dataclasses import dataclass

from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.steps import Land, Shoulder
from ShaftWorkbench.design.items import TOLERANCE
from ShaftWorkbench.design.loading.supports import Bearing
from ShaftWorkbench.design.mounted import Mounted
from ShaftWorkbench.design.units import LENGTH
from ShaftWorkbench.engine.check import Check, Working
from ShaftWorkbench.standards.bearings import BearingData, least_shoulder_height

# Catalogues round inch sizes to a thousandth.
BORE_MATCH = 0.013
# A part whose face is this near a shoulder (mm) rests on it.
RESTING = 0.5
_LARGEST_CORNER = 19.0


@dataclass(frozen=True)
class Seated:
    """A part with the land that it sits on, and its catalogue's entry if it has one."""

    part: Mounted
    land: Land
    entry: BearingData | None = None

    @property
    def diameter(self) -> float:
        return self.land.diameter_at(self.part.x)

    def size(self, field: str) -> float | None:
        """The user's value, or else the catalogue's."""
        value: float | None = getattr(self.part, field, None) or getattr(self.entry, field, None)
        return value

    @property
    def span(self) -> tuple[float, float]:
        half = (self.size("width") or 0.0) / 2
        return self.part.x - half, self.part.x + half

    def shoulders(self) -> Iterator[tuple[Shoulder, float]]:
        """Those that rise beside it, each with the gap to its face."""
        start, end = self.span
        if self.land.left and not self.land.left.rises:
            yield self.land.left, start - self.land.start
        if self.land.right and self.land.right.rises:
            yield self.land.right, self.land.end - end


def seat_land(layout: Layout, x: float) -> Land:
    """The smaller one at a step."""
    return min(
        layout.land_at(x - TOLERANCE), layout.land_at(x + TOLERANCE), key=lambda land: land.diameter_at(x)
    )


def seat_rules(seated: Seated, layout: Layout) -> Iterator[Check]:
    part, diameter = seated.part, seated.diameter
    if part.mounting == "integral":
        return
    if bore := seated.size("bore"):
        yield bore_check(part, bore, diameter, layout)
    if part.mounting == "slid":
        own, lands = (
            seated.land,
            [(land.start, max(land.diameter, land.end_diameter)) for land in layout.lands],
        )
        left = max([diameter, own.diameter, *(size for start, size in lands if start < own.start)])
        right = max([diameter, own.end_diameter, *(size for start, size in lands if start > own.start)])
        inputs = {
            "d": ("Its seat", diameter),
            "D_l": ("Greatest diameter to the left", left),
            "D_r": ("Greatest diameter to the right", right),
        }
        advice = "both ends are thicker than its seat; reorder the steps, or mount it split or integral"
        yield _rule(
            "assembly",
            "Slides to its seat",
            part,
            inputs,
            min(left, right) - diameter,
            "min({D_l}, {D_r}) − {d}",
            advice,
        )
    if seated.size("width"):
        for shoulder, gap in seated.shoulders():
            yield from _shoulder_rules(seated, shoulder, gap, layout)


def bore_check(part: Mounted, bore: float, diameter: float, layout: Layout) -> Check:
    inputs = {"d_b": ("Its bore", bore), "d": ("Its seat", diameter)}
    mismatch = abs(bore - diameter) if abs(bore - diameter) > BORE_MATCH else 0.0
    advice = f"make its seat {layout.show(bore)}, or choose a part for {layout.show(diameter)}"
    return _rule(
        "bore", "Bore matches seat", part, inputs, mismatch, "abs({d_b} − {d})" if mismatch else "", advice
    )


def _shoulder_rules(seated: Seated, shoulder: Shoulder, gap: float, layout: Layout) -> Iterator[Check]:
    part, corner = seated.part, seated.size("corner_radius")
    side = "right" if shoulder.rises else "left"
    # An inch bearing's width and position, typed to a thousandth, do not add up exactly.
    if gap < -2 * BORE_MATCH:
        advice = f"it runs into {shoulder.name}; move it by {layout.show(-gap)}, or lengthen its seat"
        yield _rule("room", f"Room on the {side}", part, {}, -gap, "", advice)
        return
    if corner and gap < shoulder.fillet_length:
        inputs = {
            "r": ("Length of the fillet", shoulder.fillet_length),
            "g": ("Gap to the shoulder", max(gap, 0.0)),
            "r_c": ("Its corner", corner),
        }
        excess = shoulder.fillet_length - max(gap, 0.0) - corner
        advice = (
            f"the fillet of {shoulder.name} may be at most {layout.show(corner + max(gap, 0.0))}, unless a"
            " spacer holds it off"
        )
        yield _rule(
            "corner", f"Clears the {side} fillet", part, inputs, excess, "max(0, {r} − {g} − {r_c})", advice
        )
    if isinstance(part, Bearing) and gap <= RESTING:
        least, source = seated.size("shoulder_diameter"), "The catalogue"
        if least is None and corner and corner <= _LARGEST_CORNER:
            least, source = shoulder.small + 2 * least_shoulder_height(corner), "NTN, Table 14.3"
        if least:
            face = shoulder.large - 2 * shoulder.chamfer
            inputs = {
                "D": ("Diameter of the shoulder's face", face),
                "d_a": ("The least that the bearing needs", least),
            }
            advice = f"the face of {shoulder.name} must reach {layout.show(least)}"
            yield _rule(
                "shoulder",
                f"{side.capitalize()} shoulder high enough",
                part,
                inputs,
                least - face,
                "max(0, {d_a} − {D})",
                advice,
                source,
            )


def _rule(
    kind: str,
    title: str,
    part: Mounted,
    inputs: dict[str, tuple[str, float]],
    excess: float,
    formula: str,
    advice: str,
    source: str = "Geometry",
) -> Check:
    """A rule holds or does not: its value is the length by which it is broken, and its limit 0."""
    work = Working()
    for symbol, (label, value) in inputs.items():
        work.add(symbol, label, value, LENGTH)
    excess = work.add("Δ", "Broken by", excess if excess > TOLERANCE else 0.0, LENGTH, formula)
    return Check(kind, title, part.name, part.x, excess, 0.0, False, LENGTH, tuple(work), source, advice)
