"""K_t of a location from the shaft's real profile, by the notch solver."""

import math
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
    """A layout's surfaces, and the notches that were solved on them."""

    def __init__(self, layout: Layout) -> None:
        self._surfaces = outer_profile(layout), inner_profile(layout)
        self._margin = 3 * REACH * layout.greatest_diameter
        self._solved: dict[tuple[NotchPlace, float], Computed | str] = {}

    def solved(self, place: NotchPlace, poisson: float) -> Computed | str:
        if (place, poisson) not in self._solved:
            self._solved[place, poisson] = self._solve(place, poisson)
        return self._solved[place, poisson]

    def _solve(self, place: NotchPlace, poisson: float) -> Computed | str:
        try:
            outer, inner = (self._near(edges, place) for edges in self._surfaces)
            window, radius, rounded = cut_out(outer, inner, place)
            factors = solve(window, poisson)
        except SolverError as error:
            return str(error)
        except (ArithmeticError, ValueError):
            return "its outline is degenerate"
        # However well the root is shielded, the section still carries its nominal stress.
        return Computed(Triple(*(max(1.0, factor) for factor in factors)), radius, rounded)

    def _near(self, edges: tuple[Edge, ...], place: NotchPlace) -> list[Edge]:
        """Well past any window, so that a notch costs no more on a shaft with many."""
        start, end = place.start - self._margin, place.end + self._margin
        within = [index for index, edge in enumerate(edges) if edge.end.x > start and edge.start.x < end]
        return list(edges[within[0] : within[-1] + 1])


def computed_factors(design: Design, place: NotchPlace, shoulder: Shoulder | None = None) -> Computed | str:
    """The factors of the notch at `place`, or why there are none."""
    profile, poisson = design.layout.derived(_Profile), solver_poisson(design.material.poisson)
    real = profile.solved(place, poisson)
    limits = shoulder and _loaded_collar(design, shoulder)
    if isinstance(real, str) or not limits:
        return real
    # A narrow collar eases its fillets only while the load runs past it, not when the load enters there.
    long = profile.solved(place._replace(limits=limits), poisson)
    if isinstance(long, str):
        return long
    factors = Triple(*map(max, real.factors, long.factors))
    return real._replace(factors=factors, as_long=factors != real.factors)


def _loaded_collar(design: Design, shoulder: Shoulder) -> tuple[float, float] | None:
    """If the shoulder's large side is short and has a load on it, the limits that leave its far end out."""
    shoulders = design.layout.shoulders
    if shoulder.rises:
        far = next((s for s in shoulders if s.index > shoulder.index and not s.rises), None)
    else:
        far = next((s for s in reversed(shoulders) if s.index < shoulder.index and s.rises), None)
    if far is None or abs(far.x - shoulder.x) > REACH * far.large:
        return None
    start, end = sorted((shoulder.x, far.x))
    spans = (item.span for item in (*design.loads, *design.supports))
    if not any(first <= end + TOLERANCE and last >= start - TOLERANCE for first, last in spans):
        return None
    return (-math.inf, far.x - far.chamfer) if shoulder.rises else (far.x + far.chamfer, math.inf)
