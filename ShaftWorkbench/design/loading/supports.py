"""What holds the shaft."""

from dataclasses import dataclass
from typing import Any, ClassVar

from ShaftWorkbench.design.fields import choice, flag, number, quantity, text
from ShaftWorkbench.design.items import Item, Mounted
from ShaftWorkbench.design.units import FORCE, FORCE_PER_LENGTH, LENGTH, SLOPE
from ShaftWorkbench.standards.bearings import BearingType, bearing_types

_FROM_CATALOGUE = {"above": 0, "absent": "the catalogue's", "group": "Rating"}


def _takes_thrust(default: bool) -> Any:
    return flag("It locates the shaft, and takes thrust in both directions", default, label="Takes thrust")


@dataclass(frozen=True, kw_only=True)
class Support(Item):
    """Holds the shaft radially at one place."""

    LIST = "supports"
    HOLDS_SLOPE: ClassVar[bool] = False

    axial: bool = _takes_thrust(False)
    stiffness: float | None = quantity(
        FORCE_PER_LENGTH, "Radial stiffness of the bearing and its housing", least=1e-6, absent="rigid"
    )

    @property
    def takes_torque(self) -> bool:
        return False


def _load_factor(help: str, label: str) -> Any:
    return number(help, above=0, most=20, absent="by its kind", rare_in="Rating", label=label)


@dataclass(frozen=True, kw_only=True)
class Bearing(Mounted, Support):
    """A bearing: it lets the shaft turn and tilt. Its position is its centre."""

    TYPE = "bearing"
    TITLE = "Bearing"

    kind: str = choice(tuple(bearing_types()), "Its type, which sets its slope limit and its life equation")
    designation: str = text(
        "A catalogue bearing such as 6205, or auto for the smallest that passes", group="Rating"
    )
    dynamic_rating: float | None = quantity(FORCE, "Basic dynamic load rating C", **_FROM_CATALOGUE)
    static_rating: float | None = quantity(FORCE, "Basic static load rating C0", **_FROM_CATALOGUE)
    thrust_ratio: float | None = _load_factor(
        "The maker's e: the F_a/F_r above which thrust counts", "Thrust ratio e"
    )
    radial_factor: float | None = _load_factor("The maker's X, above e", "Radial factor X")
    axial_factor: float | None = _load_factor("The maker's Y, above e", "Axial factor Y")
    static_axial_factor: float | None = _load_factor("The maker's Y0", "Static axial factor Y0")
    shoulder_diameter: float | None = quantity(
        LENGTH, "The minimum abutment diameter, d_a", above=0, absent="the catalogue's", rare_in="Seat"
    )
    slope_limit: float | None = quantity(
        SLOPE, "The allowable slope at the bearing", above=0, absent="by its kind", rare_in="Limits"
    )

    @property
    def type(self) -> BearingType:
        return bearing_types()[self.kind]

    def check(self) -> None:
        factors = ("thrust_ratio", "radial_factor", "axial_factor")
        missing = [field for field in factors if getattr(self, field) is None]
        if 0 < len(missing) < len(factors):
            raise self.error(f"`{missing[0]}` is missing; give e, X and Y together", missing[0])


@dataclass(frozen=True, kw_only=True)
class Clamp(Support):
    """A built-in end: it holds the slope too."""

    TYPE = "clamp"
    TITLE = "Clamp"
    HOLDS_SLOPE = True

    axial: bool = _takes_thrust(True)
    holds_torque: bool = flag("Reacts the net torque of the loads", True)

    @property
    def takes_torque(self) -> bool:
        return self.holds_torque
