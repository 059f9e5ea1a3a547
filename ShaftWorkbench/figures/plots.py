"""What a diagram shows, apart from how it is drawn: the report and the editor draw the same plots."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from ShaftWorkbench.design.units import NUMBER, Dimension

# "main" is the curve that matters most, "series" are told apart by their order, and the others are guides.
Role = Literal["main", "series", "bound", "limit"]


class Axis(NamedTuple):
    """`limits` are fixed ends; values beyond them, infinite ones too, are drawn at the end."""

    label: str
    dimension: Dimension = NUMBER
    log: bool = False
    limits: tuple[float, float] | None = None

    def caption(self, system: str) -> str:
        return self.dimension.caption(self.label, system)


class Line(NamedTuple):
    """A jump is two points at one x. A line with no label continues the one before it in the legend."""

    label: str
    x: np.ndarray
    y: np.ndarray
    role: Role = "series"

    def values_at(self, x: float) -> tuple[float, ...]:
        """One value; at a jump the left and the right one; none beyond its ends. Its x must ascend."""
        first, last = np.searchsorted(self.x, x, "left"), np.searchsorted(self.x, x, "right") - 1
        if first > last:
            return (float(np.interp(x, self.x, self.y)),) if 0 < first < len(self.x) else ()
        left, right = float(self.y[first]), float(self.y[last])
        return (left,) if math.isclose(left, right, rel_tol=1e-7) else (left, right)


class Marker(NamedTuple):
    """`passed` is None for a point that no check judges."""

    label: str
    x: float
    y: float
    passed: bool | None = None


@dataclass(frozen=True)
class Plot:
    """Values are in internal units. Labels may hold users' names, and are plain text."""

    key: str
    title: str
    x: Axis
    y: Axis
    lines: tuple[Line, ...]
    markers: tuple[Marker, ...] = ()


def level(label: str, start: float, end: float, value: float, role: Role = "limit") -> Line:
    return Line(label, np.array([start, end]), np.array([value, value]), role)


def round_step(least: float) -> float:
    """The smallest of 1, 2 or 5 times a power of ten that is not below `least`."""
    power = math.pow(10, math.floor(math.log10(least)))
    return next(digit * power for digit in (1, 2, 5, 10) if digit * power >= least * (1 - 1e-9))
