"""What the engine must know of a kind of notch."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from typing import Generic, NamedTuple, TypeVar

from ShaftWorkbench.design.geometry.cut import SurfaceCut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.engine.notches.curve_fits import StressConcentration
from ShaftWorkbench.engine.notches.locations import CriticalLocation

N = TypeVar("N")
# An ideally sharp corner has no finite K_t. It is taken as sharper than a turning tool would leave it.
SHARPEST_RADIUS = 0.05
_THICK_WALL = 0.6


class Concentration(NamedTuple):
    """`radius` is for the notch sensitivity; None for factors from fatigue tests, which count in full.

    `chart` holds the published factors, where `factors` are computed ones.
    """

    factors: StressConcentration
    radius: float | None
    chart: StressConcentration | None = None

    @property
    def source(self) -> str:
        if (chart := self.chart) is None:
            return self.factors.source
        values = f"{chart.bending:.2f}, {chart.torsion:.2f} and {chart.axial:.2f}"
        return f"{self.factors.source}; {values} by {chart.source}"


class Remedy(NamedTuple):
    """Values for one field of a feature that make its notch milder, from the least change upwards."""

    kind: str
    title: str
    field: str
    values: Sequence[object]

    @classmethod
    def larger_radius(cls, now: float, radii: list[float]) -> "Remedy":
        return cls("radius", "A larger radius", "radius", [radius for radius in radii if radius > now])


class NotchRule(ABC, Generic[N]):
    """How one kind of notch is checked. `assumption` says so in the report, if that is not obvious."""

    assumption = ""

    @abstractmethod
    def concentration(self, notch: N, location: CriticalLocation, design: Design) -> Concentration:
        """K_t on the nominal stress of the location's own cross-section."""

    def section_diameter(self, cut: SurfaceCut, layout: Layout) -> float:
        """That of the round section which stands for a cut's."""
        return cut.root_diameter

    def not_checked(self, notch: N, layout: Layout) -> tuple[str, ...]:
        """What the report leaves to the engineer."""
        return ()

    def remedy(self, notch: N, radii: list[float]) -> Remedy | None:
        """None if only a larger diameter or a better steel helps. `radii` are the usual ones."""
        return None


def least_radius(diameter: float) -> float:
    return min(SHARPEST_RADIUS, diameter / 100)


def as_solid(factors: StressConcentration, radius: float | None, location: CriticalLocation) -> Concentration:
    """Published factors are those of solid shafts, so a thin wall gets a warning."""
    if location.bore > _THICK_WALL * location.diameter:
        share = location.bore / location.diameter
        warning = f"the bore is {share:.0%} of the diameter, but K_t is that of a solid shaft"
        factors = replace(factors, warnings=(*factors.warnings, warning))
    return Concentration(factors, radius)
