"""What a strength method says of one critical section."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from ShaftWorkbench.design.fields import specs
from ShaftWorkbench.design.settings import Section
from ShaftWorkbench.engine.check import Step
from ShaftWorkbench.engine.statics.cross_section import Triple
from ShaftWorkbench.engine.statics.load_cycle import Cycle
from ShaftWorkbench.engine.strength.sn_curve import SNCurve


class Fatigue(NamedTuple):
    factor: float
    alternating_stress: float
    mean_stress: float
    endurance_limit: float
    fatigue_strength: float
    life: float
    steps: tuple[Step, ...]
    source: str


class Yield(NamedTuple):
    factor: float
    stress: float
    steps: tuple[Step, ...]
    source: str


class Wear(NamedTuple):
    """A stress over the endurance limit, its life on the S-N line, and that line's knee and exponent."""

    ratio: float
    life: float
    knee: float
    exponent: float


class FatigueDiagram(NamedTuple):
    """The limit lines as (mean, alternating) points by name, and the S-N line with its reversed stress.

    `keeps_mean`: an overload raises the amplitude alone. `is_for_life`: the lines hold for the required life,
    not for an unlimited one. `sums_loads`: they are those of bending, and the other loads have their own.
    """

    limits: dict[str, list[tuple[float, float]]]
    curve: SNCurve
    reversed_stress: float
    keeps_mean: bool = False
    is_for_life: bool = True
    sums_loads: bool = False


class SectionStrength(Protocol):
    """A method's view of one location: all that does not depend on the loads is settled."""

    kt: Triple
    kf: Triple
    notch_source: str
    overridden: tuple[str, ...]
    warnings: tuple[str, ...]
    yield_strength: float
    is_covered: bool

    def fatigue(self, cycle: Cycle) -> Fatigue: ...

    def yielding(self, cycle: Cycle) -> Yield: ...

    def wear(self, cycle: Cycle) -> Callable[[float], Wear]:
        """Of the cycle with its stresses multiplied by a scale."""

    def fatigue_diagram(self, fatigue: Fatigue) -> FatigueDiagram: ...


def given_factors(section: Section | None) -> dict[str, float]:
    """What a section overrides, by field."""
    values = {spec.name: getattr(section, spec.name, None) for spec in specs(Section) if spec.optional}
    return {field: value for field, value in values.items() if value is not None} if section else {}
