"""What the solid is made of: segments, and the features cut into them."""

from dataclasses import dataclass
from typing import Any, ClassVar

from ShaftWorkbench.design.fields import choice, flag, quantity, specs, text
from ShaftWorkbench.design.items import LARGEST_SIZE, SMALLEST_SIZE, TOLERANCE, Item
from ShaftWorkbench.design.mounted import price
from ShaftWorkbench.design.units import ANGLE, DEVIATION, FORCE, LENGTH, STRESS
from ShaftWorkbench.standards.hardening import TREATMENTS
from ShaftWorkbench.standards.keys import KEY_STANDARDS
from ShaftWorkbench.standards.rings import RING_STANDARDS

FINISHES = ("machined", "polished", "ground", "cold-drawn", "hot-rolled", "forged")
SIZE = {"least": SMALLEST_SIZE, "most": LARGEST_SIZE}
STANDARD_SIZE = {"absent": "the standard's", "group": "Size"}


def key_yield() -> Any:
    return quantity(STRESS, "Yield strength of the key", 370.0, least=1, most=5000, group="Key", rare=True)


def roughness(absent: str, **details: Any) -> Any:
    help = "Roughness Rz, for DIN 743 and the drawing"
    return quantity(DEVIATION, help, None, least=1e-4, most=0.4, absent=absent, rare=True, **details)


@dataclass(frozen=True, kw_only=True)
class Segment:
    """A cylindrical or tapered length of the shaft."""

    TYPE: ClassVar[str] = "segment"
    TITLE: ClassVar[str] = "Segment"

    name: str = text("The name that messages use")
    length: float = quantity(LENGTH, "Length along the axis", **SIZE)
    diameter: float = quantity(LENGTH, "Outer diameter; of a taper, at its left end", **SIZE)
    end_diameter: float | None = quantity(
        LENGTH, "Of a taper, at its right end", None, **SIZE, absent="a cylinder"
    )
    bore: float = quantity(LENGTH, "Inner diameter; 0 for a solid segment", 0.0, least=0)
    fillet: float = quantity(LENGTH, "Fillet radius at the step to the next segment", 0.0, least=0)
    left_chamfer: float = quantity(
        LENGTH, "45° chamfer on the left edge, where that edge is free", 0.0, least=0
    )
    right_chamfer: float = quantity(
        LENGTH, "45° chamfer on the right edge, where that edge is free", 0.0, least=0
    )
    surface: str = choice(
        ("as-shaft", *FINISHES), "Surface finish, if it differs from the shaft's", rare=True
    )
    roughness: float | None = roughness("the shaft's")
    treatment: str = choice(
        ("as-shaft", *TREATMENTS), "Surface hardening, if it differs from the shaft's", rare=True
    )
    fit: str = text("Its tolerance class or fit, such as k6, H7/s6 or FN2")
    locked: bool = flag("Sizing leaves its diameter alone", rare=True)

    @property
    def right_diameter(self) -> float:
        is_tapered = self.end_diameter and abs(self.end_diameter - self.diameter) > TOLERANCE
        return self.end_diameter if self.end_diameter and is_tapered else self.diameter

    @property
    def slope(self) -> float:
        """The radius that it gains per length."""
        return (self.right_diameter - self.diameter) / (2 * self.length)

    def label(self, index: int) -> str:
        return self.name or f"Segment {index + 1}"

    def place(self, index: int) -> str:
        return f"Segment '{self.name}'" if self.name else self.label(index)


@dataclass(frozen=True, kw_only=True)
class Feature(Item):
    """Something cut into the shaft."""

    LIST = "features"


@dataclass(frozen=True, kw_only=True)
class Keyseat(Feature):
    """A seat for a parallel key.

    Its position is its left end; it is open where it reaches an end of the shaft.
    """

    TYPE = "keyseat"
    TITLE = "Keyseat"

    length: float = quantity(LENGTH, "Overall length, with the rounded ends or run-outs", **SIZE)
    form: str = choice(("end-milled", "sled-runner"), "Cut with an end mill, or with a disc cutter")
    angle: float = quantity(ANGLE, "Direction in which it opens, from +y towards +z", 0.0)
    standard: str = choice(KEY_STANDARDS, "The standard that gives the sizes left out", group="Size")
    width: float | None = quantity(LENGTH, "Width", None, **SIZE, **STANDARD_SIZE)
    depth: float | None = quantity(
        LENGTH, "Depth from the top of the uncut cylinder", None, **SIZE, **STANDARD_SIZE
    )
    radius: float | None = quantity(LENGTH, "Radius between floor and wall", None, least=0, **STANDARD_SIZE)
    cutter_diameter: float | None = quantity(
        LENGTH,
        "Of a sled-runner's cutter",
        None,
        **SIZE,
        absent="10 times the depth",
        group="Size",
        rare=True,
    )

    key_yield: float = key_yield()
    price: float | None = price("the key")

    @property
    def span(self) -> tuple[float, float]:
        return self.x, self.x + self.length


@dataclass(frozen=True, kw_only=True)
class RingGroove(Feature):
    """A groove for a retaining ring. Its position is its centre."""

    TYPE = "ring_groove"
    TITLE = "Ring groove"

    standard: str = choice(RING_STANDARDS, "The series that gives the sizes left out", group="Size")
    width: float | None = quantity(LENGTH, "Width", None, **SIZE, **STANDARD_SIZE)
    depth: float | None = quantity(LENGTH, "Radial depth", None, **SIZE, **STANDARD_SIZE)
    radius: float | None = quantity(LENGTH, "Radius in its corners", None, least=0, **STANDARD_SIZE)
    thrust: float | None = quantity(
        FORCE,
        "The thrust on the ring",
        None,
        least=0,
        absent="that of the part beside it",
        group="Ring",
        rare=True,
    )
    price: float | None = price("the ring")


def default_standard(cls: type, system: str) -> str | None:
    """The standard that a new feature follows in a unit system. Each lists its metric one first."""
    return next((spec.choices[system == "inch"] for spec in specs(cls) if spec.name == "standard"), None)
