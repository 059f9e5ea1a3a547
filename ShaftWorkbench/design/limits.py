"""How large a design may be, so that checking it takes less than a minute."""

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.load_states import alternates
from ShaftWorkbench.design.loading.loads import Torque
from ShaftWorkbench.design.model import Design

MOST = {"segments": 300, "features": 200, "supports": 100, "loads": 1000, "sections": 1000, "cases": 1000}
MOST_SLICES = 3000
MOST_WORK = 50_000


def check_count(key: str, count: int) -> None:
    if count > MOST[key]:
        raise DesignError(f"Design, {key}", f"{count} entries are more than the limit of {MOST[key]}")


def check_counts(design: Design) -> None:
    for key in MOST:
        check_count(key, len(getattr(design, key)))


def check_work(design: Design) -> None:
    """Refuse lists that are too long together. The fields must be valid."""
    slices = len(design.layout.pieces)
    if slices > MOST_SLICES:
        cause = f"its tapers need {slices} slices, more than the limit of {MOST_SLICES}; use fewer tapers"
        raise DesignError("Design, segments", cause)
    states = len(design.duty) * _states_per_case(design)
    items = slices + len(design.items)
    if states * items > MOST_WORK:
        cause = (
            f"{states} load states times {items} slices and items are more than the limit of {MOST_WORK};"
            " merge load cases or loads that are alike"
        )
        raise DesignError("Design, cases" if design.cases else "Design, loads", cause)


def _states_per_case(design: Design) -> int:
    """At most: the steady one, two extremes, and one wherever a torque passes through zero."""
    if not any(map(alternates, design.loads)):
        return 1
    return 3 + sum(isinstance(load, Torque) and bool(load.torque_alternating) for load in design.loads)
