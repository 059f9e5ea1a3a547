"""What holds the shaft."""

from dataclasses import dataclass
from typing import Any, ClassVar

from ShaftWorkbench.design.fields import choice, flag, number, quantity, text
from ShaftWorkbench.design.items import Item
from ShaftWorkbench.design.mounted import Mounted
from ShaftWorkbench.design.units import FORCE, FORCE_PER_LENGTH, LENGTH, SLOPE
from ShaftWorkbench.standards.stiffness_limits import bearing_kinds

_FROM_CATALOGUE = {"above": 0, "absent": "the catalogue's", "group": "Rating"}


@dataclass(frozen=True, kw_only=True)
class Support(Item):
    """Holds the shaft radially at one place."""

    LIST = "supports"
    HOLDS_SLOPE: ClassVar[bool] = False

    axial: bool = flag("Takes thrust, in both directions")
    stiffness: float | None = quantity(FORCE_PER_LENGTH, "Radial stiffness", None, least=1e-6, absent="rigid")

    @property
    def takes_torque(self) -> bool:
        return False


def _load_factor(help: str) -> Any:
    return number(help, None, above=0, most=20, absent="by its kind", group="Rating", rare=True)


@dataclass(frozen=True, kw_only=True)
class Bearing(Mounted, Support):
    """A bearing: it lets the shaft turn and tilt. Its position is its centre."""

    TYPE = "bearing"
    TITLE = "Bearing"

    kind: str = choice(
        tuple(kind.replace("_", "-") for kind in bearing_kinds()), "Sets its slope limit and life law"
    )
    designation: str = text(
        "A catalogue bearing such as 6205, or auto for the smallest that passes", group="Rating"
    )
    dynamic_rating: float | None = quantity(FORCE, "Basic dynamic load rating C", None, **_FROM_CATALOGUE)
    static_rating: float | None = quantity(FORCE, "Basic static load rating C0", None, **_FROM_CATALOGUE)
    thrust_ratio: float | None = _load_factor("The maker's e: the F_a/F_r above which thrust counts")
    radial_factor: float | None = _load_factor("The maker's X, above e")
    axial_factor: float | None = _load_factor("The maker's Y, above e")
    static_axial_factor: float | None = _load_factor("The maker's Y0")
    shoulder_diameter: float | None = quantity(
        LENGTH,
        "The least diameter of its shoulder",
        None,
        above=0,
        absent="the catalogue's",
        group="Seat",
        rare=True,
    )
    slope_limit: float | None = quantity(
        SLOPE,
        "The greatest slope at the bearing",
        None,
        above=0,
        absent="by its kind",
        group="Limits",
        rare=True,
    )

    def check(self) -> None:
        factors = ("thrust_ratio", "radial_factor", "axial_factor")
        missing = [field for field in factors if getattr(self, field) is None]
        if 0 < len(missing) < len(factors):
            raise self.error(f"its {missing[0]} is missing; give e, X and Y together", missing[0])


@dataclass(frozen=True, kw_only=True)
class Clamp(Support):
    """A built-in end: it holds the slope too."""

    TYPE = "clamp"
    TITLE = "Clamp"
    HOLDS_SLOPE = True

    axial: bool = flag("Takes thrust, in both directions", True)
    holds_torque: bool = flag("Takes the torque that the loads leave over", True)

    @property
    def takes_torque(self) -> bool:
        return self.holds_torque
