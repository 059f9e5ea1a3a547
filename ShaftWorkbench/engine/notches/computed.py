"""K_t of a location from the shaft's real profile, by the notch solver."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.profile import Edge, inner_profile, outer_profile
from ShaftWorkbench.design.geometry.steps import Shoulder
from ShaftWorkbench.design.items import TOLERANCE
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.engine.notches.solver.outline import SolverError
from ShaftWorkbench.engine.notches.solver.solution import solve, solver_poisson
from ShaftWorkbench.engine.notches.solver.window import REACH, NotchPlace, cut_out
from ShaftWorkbench.engine.statics.cross_section import Triple


class Computed(NamedTuple):
    """`rounded` is the radius given to a sharp corner; `as_long` says that a loaded collar counts as long."""

    factors: Triple
    radius: float
    rounded: float | None
    as_long: bool = False


class _Profile:
    """A layout known by its identity, which a change of load keeps and which costs nothing to hash."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout

    def __hash__(self) -> int:
        return id(self.layout)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Profile) and other.layout is self.layout


def computed_factors(design: Design, place: NotchPlace, shoulder: Shoulder | None = None) -> Computed | str:
    """The factors of the notch at `place`, or why there are none."""
    profile, poisson = _Profile(design.layout), solver_poisson(design.material.poisson)
    real = _solved(profile, place, poisson)
    collar = shoulder and _collar(profile, shoulder.index)
    if isinstance(real, str) or not collar or not _is_loaded(design, *collar.span):
        return real
    # A narrow collar eases its fillets only while the load runs past it, not when the load enters there.
    long = _solved(profile, place._replace(limits=collar.limits), poisson)
    if isinstance(long, str):
        return long
    factors = Triple(*map(max, real.factors, long.factors))
    return real._replace(factors=factors, as_long=factors != real.factors)


@lru_cache(maxsize=1024)
def _solved(profile: _Profile, place: NotchPlace, poisson: float) -> Computed | str:
    try:
        window, radius, rounded = cut_out(*_surfaces_near(profile, place), place)
        factors = solve(window, poisson)
    except SolverError as error:
        return str(error)
    except (ArithmeticError, ValueError):
        return "its outline is degenerate"
    # However well the root is shielded, the section still bears its nominal stress.
    return Computed(Triple(*(max(1.0, factor) for factor in factors)), radius, rounded)


@lru_cache(maxsize=4)
def _surfaces(profile: _Profile) -> tuple[tuple[Edge, ...], tuple[Edge, ...]]:
    return outer_profile(profile.layout), inner_profile(profile.layout)


def _surfaces_near(profile: _Profile, place: NotchPlace) -> tuple[list[Edge], list[Edge]]:
    """Well past any window, so that a notch costs no more on a shaft with many."""
    margin = 3 * REACH * profile.layout.greatest_diameter
    start, end = place.start - margin, place.end + margin
    near = []
    for edges in _surfaces(profile):
        within = [index for index, edge in enumerate(edges) if edge.end.x > start and edge.start.x < end]
        near.append(list(edges[within[0] : within[-1] + 1]))
    return near[0], near[1]


class _Collar(NamedTuple):
    span: tuple[float, float]
    limits: tuple[float, float]


@lru_cache(maxsize=1024)
def _collar(profile: _Profile, index: int) -> _Collar | None:
    """The large side of the shoulder after segment `index`, if it ends near enough to matter."""
    layout = profile.layout
    shoulder = next(shoulder for shoulder in layout.shoulders if shoulder.index == index)
    for far in _beyond(layout, shoulder):
        if far.rises != shoulder.rises:
            if abs(far.x - shoulder.x) > REACH * far.large:
                return None
            edge = far.x + (far.chamfer if far.rises else -far.chamfer)
            if shoulder.rises:
                return _Collar((shoulder.x, far.x), (-math.inf, edge))
            return _Collar((far.x, shoulder.x), (edge, math.inf))
    return None


def _beyond(layout: Layout, shoulder: Shoulder) -> Iterator[Shoulder]:
    if shoulder.rises:
        return (other for other in layout.shoulders if other.index > shoulder.index)
    return (other for other in reversed(layout.shoulders) if other.index < shoulder.index)


def _is_loaded(design: Design, start: float, end: float) -> bool:
    spans = (item.span for item in (*design.loads, *design.supports))
    return any(first <= end + TOLERANCE and last >= start - TOLERANCE for first, last in spans)
