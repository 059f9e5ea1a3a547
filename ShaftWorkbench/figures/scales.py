"""From a plot's values to places in a picture, and the ticks of an axis."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ShaftWorkbench.design.units import show_number
from ShaftWorkbench.figures.picture import Point
from ShaftWorkbench.figures.plots import Axis, Plot, round_step

_HEADROOM = 0.08
_FAR = 1e5
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Scale(NamedTuple):
    """The values `low` and `high`, in internal units, lie at the places `start` and `end`."""

    axis: Axis
    low: float
    high: float
    start: float
    end: float

    def place(self, values: Any) -> Any:
        """Of a number or an array. Values beyond its ends lie beyond them, but never infinitely far."""
        low, high = self.low, self.high
        if self.axis.log:
            values, low, high = np.log(np.maximum(values, 1e-300)), math.log(low), math.log(high)
        return np.fmax(
            np.fmin(self.start + (values - low) / (high - low) * (self.end - self.start), _FAR), -_FAR
        )

    def value(self, place: float) -> float:
        share = (place - self.start) / (self.end - self.start)
        if self.axis.log:
            return self.low * math.pow(self.high / self.low, share)
        return self.low + share * (self.high - self.low)

    def ticks(self, system: str, gap: float) -> list[tuple[float, str]]:
        """Places and texts of round values in the system's unit, at least `gap` apart."""
        unit = self.axis.dimension.from_unit(1.0, self.axis.dimension.unit(system))
        low, high, count = self.low / unit, self.high / unit, max(abs(self.end - self.start) / gap, 1.0)
        as_powers = self.axis.log and high >= 1e6
        if self.axis.log and high > 4 * low:
            per_decade = count / math.log10(high / low)
            digits = (
                (1,) if as_powers or per_decade < 3.4 else (1, 2, 5) if per_decade < 7 else (1, 2, 3, 5, 7)
            )
            powers = range(
                math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1, math.ceil(1 / per_decade)
            )
            numbers = [digit * 10.0**power for power in powers for digit in digits]
        else:
            step, as_powers = round_step((high - low) / count * (2 if self.axis.log else 1)), False
            numbers = [n * step for n in range(math.floor(low / step), math.ceil(high / step) + 1)]
        shown = (n for n in numbers if low - 1e-9 * abs(low) <= n <= high + 1e-9 * abs(high))
        return [(float(self.place(n * unit)), _tick_text(n, as_powers)) for n in shown]


def fitted_scale(plot: Plot, name: str, start: float, end: float) -> Scale:
    """For its "x" or "y": the axis's fixed limits, or else a range that holds zero and every finite value."""
    axis = getattr(plot, name)
    if axis.limits:
        return Scale(axis, axis.limits[0], axis.limits[1], start, end)
    data = np.hstack([0.0, *(getattr(part, name) for part in (*plot.lines, *plot.markers))])
    data = data[np.isfinite(data)]
    if axis.log:
        data = data[data > 0] if (data > 0).any() else np.ones(1)
        return Scale(axis, float(data.min()) / 1.3, float(data.max()) * 1.3, start, end)
    low, high = float(data.min()), float(data.max())
    if high - low < 1e-30:
        unit = axis.dimension.from_unit(1.0, axis.dimension.si)
        return Scale(axis, -unit, unit, start, end)
    room = _HEADROOM * (high - low)
    return Scale(axis, low - room * (low < 0), high + room * (high > 0), start, end)


def clipped(points: Sequence[Point], top: float, bottom: float) -> list[list[Point]]:
    """The stretches of a line that lie between two levels."""
    stretches: list[list[Point]] = []
    top, bottom = top - 0.01, bottom + 0.01
    for one, other in pairwise(points):
        (x1, y1), (x2, y2) = one, other
        if not (top <= y1 <= bottom and top <= y2 <= bottom):
            if max(y1, y2) < top or min(y1, y2) > bottom:
                continue
            levels = (min(max(y, top), bottom) for y in (y1, y2))
            one, other = ((x1 + (x2 - x1) * (y - y1) / (y2 - y1), y) for y in levels)
        if not stretches or not top <= y1 <= bottom:
            stretches.append([one])
        stretches[-1].append(other)
    return stretches


def _tick_text(value: float, as_power: bool) -> str:
    if as_power:
        return "10" + str(round(math.log10(value))).translate(_RAISED)
    text = show_number(value)
    if len(text.lstrip("-")) > 6:
        text = f"{value:.1e}".replace(".0e", "e").replace("e+0", "e").replace("e-0", "e-")
    return text.replace("-", "−")
