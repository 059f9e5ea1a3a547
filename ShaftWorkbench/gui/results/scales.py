"""From values to pixels, and the ticks of an axis."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ShaftWorkbench.design.units import show_number
from ShaftWorkbench.figures.plots import Axis, round_step

_HEADROOM = 0.08
_FAR = 1e4  # Qt draws nothing sensible beyond some thousands of pixels.
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Scale:
    """The values `low` and `high`, in internal units, lie at the pixels `start` and `end`."""

    axis: Axis
    low: float
    high: float
    start: float
    end: float

    def pixels(self, values: Any) -> Any:
        low, high = self.low, self.high
        if self.axis.log:
            values, low, high = np.log(np.maximum(values, 1e-300)), math.log(low), math.log(high)
        return np.clip(self.start + (values - low) / (high - low) * (self.end - self.start), -_FAR, _FAR)

    def pixel(self, value: float) -> float:
        return float(self.pixels(value))

    def value(self, pixel: float) -> float:
        share = (pixel - self.start) / (self.end - self.start)
        if self.axis.log:
            return self.low * math.pow(self.high / self.low, share)
        return self.low + share * (self.high - self.low)

    def ticks(self, system: str, gap: float) -> list[tuple[float, str]]:
        """Pixels and texts of round values in the system's unit, at least `gap` pixels apart."""
        dimension, count = self.axis.dimension, max(abs(self.end - self.start) / gap, 1.0)
        low, high = dimension.in_system(self.low, system), dimension.in_system(self.high, system)
        numbers = _log_ticks(low, high, count) if self.axis.log else _even_ticks(low, high, count)
        as_powers = self.axis.log and high >= 1e6
        return [
            (
                self.pixel(dimension.from_unit(number, dimension.unit(system))),
                f"10{str(round(math.log10(number))).translate(_SUPERSCRIPTS)}"
                if as_powers
                else show_number(number).replace("-", "−"),
            )
            for number in numbers
        ]


def fitted_scale(axis: Axis, values: Iterable[Any], start: float, end: float) -> Scale:
    """Its fixed limits, or else a range that holds zero and every finite value."""
    if axis.limits:
        return Scale(axis, *axis.limits, start, end)
    data = np.concatenate([np.zeros(1), *map(np.atleast_1d, values)])
    data = data[np.isfinite(data)]
    if axis.log:
        data = data[data > 0] if (data > 0).any() else np.ones(1)
        return Scale(axis, float(data.min()) / 1.3, float(data.max()) * 1.3, start, end)
    low, high = float(data.min()), float(data.max())
    if low == high:
        unit = axis.dimension.from_unit(1.0, axis.dimension.si)
        return Scale(axis, -unit, unit, start, end)
    room = _HEADROOM * (high - low)
    return Scale(axis, low - room * (low < 0), high + room * (high > 0), start, end)


def _even_ticks(low: float, high: float, count: float) -> list[float]:
    step = round_step((high - low) / count)
    return [n * step for n in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def _log_ticks(low: float, high: float, count: float) -> list[float]:
    decades = math.log10(high / low)
    per_decade = count / decades
    digits = (1, 2, 3, 5, 7) if per_decade > 7 else (1, 2, 5) if per_decade > 3.4 else (1,)
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1, math.ceil(1 / per_decade))
    numbers = (digit * 10.0**power for power in powers for digit in (digits if high < 1e6 else (1,)))
    return [number for number in numbers if low * (1 - 1e-9) <= number <= high * (1 + 1e-9)]
