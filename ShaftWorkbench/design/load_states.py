"""The loads in equilibrium: powers as torques, the balance settled, at each turning point of their cycle."""

import math
from dataclasses import dataclass
from functools import cache

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.fields import specs
from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.design.loading.drives import Wheel
from ShaftWorkbench.design.loading.loads import Action, Load, Torque
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.units import FORCE, MOMENT

# Torques typed to four digits still balance.
_TORQUE_SLACK = 1e-3
_THRUST_SLACK = 1e-6


@dataclass(frozen=True)
class LoadState:
    """What each of the design's loads does at one `swing` of the cycle, weights apart."""

    swing: float
    actions: tuple[Action, ...]
    case: LoadCase


@cache
def alternating_fields(cls: type) -> tuple[str, ...]:
    return tuple(spec.name for spec in specs(cls) if spec.name.endswith("_alternating"))


def alternates(load: Load) -> bool:
    cls: type = type(load)
    return any(getattr(load, field) for field in alternating_fields(cls))


def load_states(design: Design) -> tuple[LoadState, ...]:
    """For each case the steady state first, then the others between which the loads change linearly."""
    states = []
    for case in design.duty:
        try:
            states += _case_states(design, case)
        except DesignError as error:
            if not design.cases:
                raise
            raise DesignError(
                error.place, f"in {case.place}, {error.cause}", error.item, error.field
            ) from None
    return tuple(states)


def _case_states(design: Design, case: LoadCase) -> list[LoadState]:
    loads, factors = design.loads, service_factors(design, case)
    given = [_given_torques(design, case, load) for load in loads]
    steady, amplitudes = (
        _balanced(design, case, [f * pair[part] for f, pair in zip(factors, given, strict=True)], field)
        for part, field in enumerate(("torque", "torque_alternating"))
    )
    swings = [0.0]
    if any(alternates(load) and load.acts_in(case.name) for load in loads):
        # A gear's radial force turns round where its torque passes through zero.
        reversals = {
            round(-t / a, 12) for t, a in zip(steady, amplitudes, strict=True) if 0 < abs(t) < abs(a)
        }
        swings += [1.0, -1.0, *sorted(reversals)]
    states = []
    for swing in swings:
        actions = tuple(
            _action(load, case, torque + swing * amplitude, swing, factor)
            for load, torque, amplitude, factor in zip(loads, steady, amplitudes, factors, strict=True)
        )
        _check_thrust(design, actions)
        states.append(LoadState(swing, actions, case))
    return states


def _given_torques(design: Design, case: LoadCase, load: Load) -> tuple[float, float]:
    """Steady and alternating. A power holds at the shaft's speed, unless its load names its cases."""
    if not isinstance(load, Torque) or not load.acts_in(case.name):
        return 0.0, 0.0
    own = design.speed_in(case)
    rated = (own or design.speed) if load.case_names else (design.speed or own)
    steady = load.steady_torque(math.copysign(rated, own or rated))
    return case.factor * steady, case.factor * load.torque_alternating


def service_factors(design: Design, case: LoadCase) -> list[float]:
    """The factor on each load's torque.

    A shock passes through the shaft, so each torque takes at least the factor of the load that balances it.
    Where nothing balances, all take the greatest, and so stay in equilibrium.
    """
    own = [load.service_factor if isinstance(load, Wheel) else 1.0 for load in design.loads]
    carrying = [
        (factor, load)
        for factor, load in zip(own, design.loads, strict=True)
        if isinstance(load, Torque) and load.acts_in(case.name)
    ]
    least = max((factor for factor, load in carrying if load.balance), default=None)
    if least is None:
        is_held = any(support.takes_torque for support in design.supports)
        least = 1.0 if is_held else max((factor for factor, _ in carrying), default=1.0)
    return [
        max(factor, least) if isinstance(load, Torque) else factor
        for factor, load in zip(own, design.loads, strict=True)
    ]


def _action(load: Load, case: LoadCase, torque: float, swing: float, factor: float) -> Action:
    """A wheel keeps its preload in a case where it carries no torque."""
    if not isinstance(load, Wheel):
        factor = case.factor_on_forces
        factor *= load.acts_in(case.name)
        action = load.action(torque, swing)
        return action if factor == 1 else Action(*(factor * part for part in action))._replace(torque=torque)
    if factor == 1:
        return load.action(torque, swing)
    return Action(*(factor * part for part in load.action(torque / factor, swing)))


def _balanced(design: Design, case: LoadCase, torques: list[float], field: str) -> list[float]:
    balancing = [
        i
        for i, load in enumerate(design.loads)
        if isinstance(load, Torque) and load.balance and load.acts_in(case.name)
    ]
    if len(balancing) > 1:
        first, second = (design.loads[index] for index in balancing[:2])
        raise second.error(f"only one load may balance the torque, and {first.place} does", "balance")
    excess = sum(torques)
    if balancing:
        return [-excess if index == balancing[0] else torque for index, torque in enumerate(torques)]
    if not excess or any(support.takes_torque for support in design.supports):
        return torques
    larger_side = sum(torque for torque in torques if torque * excess > 0)
    if excess / larger_side > _TORQUE_SLACK:
        load = design.loads[max(range(len(torques)), key=lambda index: torques[index] * excess)]
        what = "torques" if field == "torque" else "alternating torques"
        cause = (
            f"the {what} on the shaft are unbalanced by {design.show(excess, MOMENT)};"
            " correct them, or set `balance` on one load"
        )
        raise DesignError(load.place, cause, load, field)
    growth = larger_side / (larger_side - excess)
    return [torque if torque * excess > 0 else torque * growth for torque in torques]


def _check_thrust(design: Design, actions: tuple[Action, ...]) -> None:
    if any(support.axial for support in design.supports):
        return
    thrust = sum(action.fx for action in actions)
    if abs(thrust) > _THRUST_SLACK * sum(abs(action.fx) for action in actions):
        load = design.loads[max(range(len(actions)), key=lambda index: actions[index].fx * thrust)]
        cause = f"nothing holds the thrust of {design.show(abs(thrust), FORCE)}; set `axial` on one bearing"
        raise load.error(cause)
