"""What the things on a shaft have in common."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.fields import quantity, text
from ShaftWorkbench.design.units import LENGTH

# Places closer than this (mm) are one place: sums of inch lengths differ in their last digits.
TOLERANCE = 1e-6
# What belongs at a shoulder or an end need not be typed to the last digit.
SNAP = 0.05
SMALLEST_SIZE = 1e-4
LARGEST_SIZE = 1e6


@dataclass(frozen=True, kw_only=True)
class Item:
    """Something that sits at a place on the shaft.

    TYPE is its word in files and its icon's name, TITLE its name for people, and LIST the design's list that
    holds it. SITS_AT is "end" or "shoulder" for one that can be nowhere else.
    """

    TYPE: ClassVar[str]
    TITLE: ClassVar[str]
    LIST: ClassVar[str]
    SITS_AT: ClassVar[str] = ""

    name: str = text("The name that results and messages use")
    x: float = quantity(LENGTH, "Distance from the left end of the shaft", label="Position")

    @classmethod
    def noun(cls) -> str:
        """Its title as it stands within a sentence."""
        return cls.TITLE.lower().replace("woodruff", "Woodruff")

    @property
    def span(self) -> tuple[float, float]:
        """The stretch of the shaft that it needs."""
        return self.x, self.x

    @property
    def place(self) -> str:
        return f"{self.TITLE} '{self.name}'"

    def error(self, cause: str, field: str | None = None) -> DesignError:
        return DesignError(self.place, cause, self, field)

    def check(self) -> None:
        """Refuse fields that contradict each other."""


def parted(start: float, end: float, places: Iterable[float], gap: float = TOLERANCE) -> list[float]:
    """Both ends, and in order those places between them that lie more than `gap` apart."""
    kept = [start]
    for x in sorted(places):
        if kept[-1] + gap < x < end - gap:
            kept.append(x)
    return [*kept, end]
