"""The one interface for strength methods."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from ShaftWorkbench.design.fields import specs
from ShaftWorkbench.design.settings import Section
from ShaftWorkbench.engine.check import Step
from ShaftWorkbench.engine.statics.load_cycle import Cycle
from ShaftWorkbench.engine.strength.sn_curve import SNCurve


class Triple(NamedTuple):
    bending: float
    torsion: float
    axial: float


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
    """The limit lines as (mean, alternating) points by name, and the S-N line with its reversed stress."""

    limits: dict[str, list[tuple[float, float]]]
    curve: SNCurve
    reversed_stress: float


class SiteStrength(Protocol):
    """A method's view of one site: all that does not depend on the loads is settled."""

    kt: Triple
    kf: Triple
    notch_source: str
    overridden: tuple[str, ...]
    cautions: tuple[str, ...]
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
