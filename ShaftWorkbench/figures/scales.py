"""From a plot's values to places on the page."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ShaftWorkbench.design.units import show_number
from ShaftWorkbench.figures.picture import Point
from ShaftWorkbench.figures.plots import Axis, round_step


class Scale(NamedTuple):
    """From `low` to `high` in the shown unit, or its logarithm, and from `start` to `end` on the page."""

    axis: Axis
    system: str
    low: float
    high: float
    start: float
    end: float
    ticks: tuple[tuple[float, str], ...]

    def on_page(self, shown: float) -> float:
        return self.start + (self.end - self.start) * (shown - self.low) / (self.high - self.low)

    def place(self, values: Sequence[float] | np.ndarray) -> list[float]:
        """Values beyond its ends lie beyond them on the page, but never infinitely far."""
        shown, far = _shown(self.axis, self.system, values), 1e6 * (self.high - self.low)
        shown = np.clip(np.where(np.isnan(shown), -np.inf, shown), self.low - far, self.high + far)
        return [self.on_page(value) for value in shown.tolist()]

    def within(self, place: float) -> float:
        return sorted((self.start, place, self.end))[1]


def clipped(points: Iterable[Point], box: tuple[float, float, float, float]) -> list[list[Point]]:
    """The stretches of a line that lie in a box, given by its left, top, right and bottom."""
    stretches: list[list[Point]] = []
    for one, other in pairwise(points):
        enters, leaves = 0.0, 1.0
        for axis in (0, 1):
            a, b, low, high = one[axis], other[axis], box[axis] - 0.01, box[axis + 2] + 0.01
            if a != b:
                first, last = sorted(((low - a) / (b - a), (high - a) / (b - a)))
                enters, leaves = max(enters, first), min(leaves, last)
            elif not low <= a <= high:
                leaves = -1.0
        if enters <= leaves:
            start, end = (
                (one[0] + t * (other[0] - one[0]), one[1] + t * (other[1] - one[1])) for t in (enters, leaves)
            )
            if not stretches or math.dist(stretches[-1][-1], start) > 0.01:
                stretches.append([start])
            stretches[-1].append(end)
    return stretches


def _shown(axis: Axis, system: str, values: Sequence[float] | np.ndarray) -> np.ndarray:
    shown: np.ndarray = np.asarray(values, float) / axis.dimension.units[axis.dimension.unit(system)]
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.log10(shown) if axis.log else shown


def scale_for(axis: Axis, system: str, values: np.ndarray, start: float, end: float, spacing: float) -> Scale:
    shown = _shown(axis, system, axis.limits or values)
    finite = shown[np.isfinite(shown)].tolist() + ([] if axis.log or axis.limits else [0.0])
    low, high = min(finite, default=0.0), max(finite, default=1.0)
    if high - low < 1e-30:
        low, high = low - 1, high + 1
    elif not axis.limits:
        margin = 0.1 * (high - low)
        low, high = low - (margin if low or axis.log else 0), high + margin
    room = abs(end - start) / spacing
    ticks = _log_ticks(low, high, room) if axis.log else [(v, _tick_text(v)) for v in _steps(low, high, room)]
    return Scale(axis, system, low, high, start, end, tuple(ticks))


def _steps(low: float, high: float, room: float) -> list[float]:
    step = round_step((high - low) / max(room + 1.5, 5))
    return [step * n for n in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def _log_ticks(low: float, high: float, room: float) -> list[tuple[float, str]]:
    powers = range(math.ceil(low - 1e-9), math.floor(high + 1e-9) + 1)
    if high - low > 2.5:
        raised = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
        return [(n, "10" + str(n).translate(raised)) for n in powers[:: 1 + len(powers) // 12]]
    if high - low < 1:
        values = _steps(10**low, 10**high, room)
    else:
        values = [n * 10.0**power for power in range(powers.start - 1, powers.stop) for n in (1, 2, 5)]
    return [(math.log10(v), _tick_text(v)) for v in values if low <= math.log10(v) <= high]


def _tick_text(value: float) -> str:
    text = show_number(value)
    if len(text.lstrip("-")) > 6:
        text = f"{value:.1e}".replace(".0e", "e").replace("e+0", "e").replace("e-0", "e-")
    return text.replace("-", "−")
