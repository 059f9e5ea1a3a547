"""The features beside parallel keyseats and ring grooves."""

from dataclasses import dataclass
from typing import Any

from ShaftWorkbench.design.fields import choice, integer, quantity
from ShaftWorkbench.design.geometry.segments import SIZE, STANDARD_SIZE, Feature, key_yield
from ShaftWorkbench.design.mounted import price
from ShaftWorkbench.design.units import ANGLE, LENGTH
from ShaftWorkbench.standards.reliefs import RELIEF_SERIES
from ShaftWorkbench.standards.shaft_ends import THREAD_DEPTHS
from ShaftWorkbench.standards.woodruff import WOODRUFF_STANDARDS


def _direction(help: str) -> Any:
    return quantity(ANGLE, f"Direction {help}, from +y towards +z", 0.0)


def _standard_size(help: str) -> Any:
    return quantity(LENGTH, help, None, **SIZE, **STANDARD_SIZE)


@dataclass(frozen=True, kw_only=True)
class Bore(Feature):
    """A hole along the axis, whatever the steps. Its position is the end that it is drilled from."""

    TYPE = "bore"
    TITLE = "Bore"
    SITS_AT = "end"

    diameter: float = quantity(LENGTH, "Its diameter", **SIZE)
    depth: float | None = quantity(
        LENGTH, "How far its full diameter reaches", None, **SIZE, absent="through"
    )
    bottom: str = choice(("drilled", "flat"), "A blind one ends in a drill's point of 118°, or flat")


@dataclass(frozen=True, kw_only=True)
class CentreHole(Feature):
    """A 60° centre hole of form A by DIN 332-1. Its position is an end of the shaft."""

    TYPE = "centre_hole"
    TITLE = "Centre hole"
    SITS_AT = "end"

    diameter: float | None = quantity(
        LENGTH, "Its size: the pilot's diameter", None, **SIZE, absent="up to an eighth of the end face"
    )


@dataclass(frozen=True, kw_only=True)
class ReliefGroove(Feature):
    """An undercut by DIN 509, in place of a shoulder's fillet. Its position is that shoulder."""

    TYPE = "relief_groove"
    TITLE = "Relief groove"
    SITS_AT = "shoulder"

    form: str = choice(("E", "F"), "E relieves the cylinder, and F the shoulder's face too")
    series: str = choice(RELIEF_SERIES, "The usual size, or the rounder one for fatigue", group="Size")
    radius: float | None = _standard_size("Radius r")
    depth: float | None = _standard_size("Depth t1 in the cylinder")
    width: float | None = _standard_size("Width f from the shoulder")
    face_depth: float | None = _standard_size("Depth t2 of form F in the face")


@dataclass(frozen=True, kw_only=True)
class RoundGroove(Feature):
    """A groove with a round bottom, and straight walls if it is deep. Its position is its centre."""

    TYPE = "round_groove"
    TITLE = "Round groove"

    radius: float = quantity(LENGTH, "Radius of its bottom", **SIZE)
    depth: float = quantity(LENGTH, "Radial depth", **SIZE)


@dataclass(frozen=True, kw_only=True)
class CrossHole(Feature):
    """A hole right through the shaft, square to its axis. Its position is its centre."""

    TYPE = "cross_hole"
    TITLE = "Cross hole"

    diameter: float = quantity(LENGTH, "Its diameter", **SIZE)
    angle: float = _direction("of its axis")


@dataclass(frozen=True, kw_only=True)
class WoodruffKeyseat(Feature):
    """A seat for a Woodruff key. Its position is its centre."""

    TYPE = "woodruff_keyseat"
    TITLE = "Woodruff keyseat"

    angle: float = _direction("in which it opens")
    standard: str = choice(WOODRUFF_STANDARDS, "The standard that gives the sizes left out", group="Size")
    width: float | None = _standard_size("Width")
    depth: float | None = _standard_size("Depth from the top of the uncut cylinder")
    cutter_diameter: float | None = _standard_size("Diameter of the key and of its cutter")
    key_height: float | None = _standard_size("Height of the key")
    key_yield: float = key_yield()
    price: float | None = price("the key")


@dataclass(frozen=True, kw_only=True)
class Stretch(Feature):
    """A feature with a length, from its position to the right."""

    length: float = quantity(LENGTH, "Its length", **SIZE)

    @property
    def span(self) -> tuple[float, float]:
        return self.x, self.x + self.length


@dataclass(frozen=True, kw_only=True)
class Flat(Stretch):
    """A flat for a set screw. Its position is its left end."""

    TYPE = "flat"
    TITLE = "Flat"

    depth: float = quantity(LENGTH, "Depth from the top of the uncut cylinder", **SIZE)
    radius: float = quantity(LENGTH, "Radius at its closed ends", 0.0, least=0)
    angle: float = _direction("that it faces")


@dataclass(frozen=True, kw_only=True)
class Thread(Stretch):
    """An outer thread, whose major diameter is its segment's. Its position is its left end."""

    TYPE = "thread"
    TITLE = "Thread"

    standard: str = choice(tuple(THREAD_DEPTHS), "Its form: M, or UN")
    pitch: float | None = quantity(LENGTH, "Its pitch", None, **SIZE, absent="the coarse one")
    hand: str = choice(("right", "left"), "Its hand")
    process: str = choice(("cut", "rolled"), "How it is made")


@dataclass(frozen=True, kw_only=True)
class Spline(Stretch):
    """An outer spline, whose tip diameter is its segment's. Its position is its left end."""

    TYPE = "spline"
    TITLE = "Spline"

    form: str = choice(("straight", "involute", "serration"), "The form of its teeth")
    teeth: int | None = integer("Their number", None, least=3, most=200, absent="ISO 14's", group="Size")
    root_diameter: float | None = quantity(
        LENGTH, "Diameter at their roots", None, **SIZE, absent="ISO 14's", group="Size"
    )
    tooth_width: float | None = quantity(
        LENGTH, "Of a straight tooth", None, **SIZE, absent="ISO 14's, or half the pitch", group="Size"
    )
