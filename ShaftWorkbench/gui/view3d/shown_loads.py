"""Which of a load's many states its arrows show."""

from contextlib import suppress

from ShaftWorkbench.design.load_states import load_states
from ShaftWorkbench.design.loading.loads import Action, Load
from ShaftWorkbench.design.model import Design


def shown_actions(design: Design) -> list[tuple[Action, Action]]:
    """Each load's steady action and that at the top of its cycle, in the first case in which it acts."""
    states = load_states(design)
    cycles = [[state for state in states if state.case == case][:2] for case in design.duty]
    shown = []
    for index, load in enumerate(design.loads):
        pairs = [(cycle[0].actions[index], cycle[-1].actions[index]) for cycle in cycles]
        acting = (pair for pair, case in zip(pairs, design.duty, strict=True) if load.acts_in(case.name))
        shown.append(next((pair for pair in acting if any(map(any, pair))), pairs[0]))
    return shown


def unbalanced_actions(load: Load) -> tuple[Action, Action]:
    """The same from the load's own values, for a design whose torques cannot be balanced."""
    torque, swing = getattr(load, "torque", 0.0), getattr(load, "torque_alternating", 0.0)
    with suppress(ValueError, ArithmeticError):
        return load.action(torque, 0.0), load.action(torque + swing, 1.0)
    return Action(), Action()
