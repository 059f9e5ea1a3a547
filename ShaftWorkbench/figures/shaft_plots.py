"""The diagrams along the shaft, all on one x axis."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache, cached_property, partial
from itertools import chain, pairwise
from typing import TypeVar

import numpy as np

from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.design.units import ANGLE, FORCE, LENGTH, MOMENT, SLOPE, STRESS, Dimension
from ShaftWorkbench.engine.check import Check
from ShaftWorkbench.engine.notches.locations import plain_location
from ShaftWorkbench.engine.result import Result
from ShaftWorkbench.engine.statics.load_cycle import spots_within
from ShaftWorkbench.engine.statics.solution import Spot
from ShaftWorkbench.engine.strength.damage import Duty, History
from ShaftWorkbench.engine.strength.least_diameter import ideal_diameters
from ShaftWorkbench.engine.strength.methods import required_factor
from ShaftWorkbench.engine.strength.rating import section_strength
from ShaftWorkbench.engine.strength.section_strength import SectionStrength, Yield
from ShaftWorkbench.figures.plots import Axis, Line, Marker, Plot, Role, level, round_step

TITLES = {
    "shear": "Shear force",
    "moment": "Bending moment",
    "torque": "Torque",
    "axial": "Axial force",
    "deflection": "Deflection",
    "slope": "Slope",
    "twist": "Twist",
    "stress": "Stress",
    "safety": "Safety factor",
    "diameter": "Ideal diameter",
}
# Between the stations. Each costs a sum of damage over the load cases, so a spectrum gets fewer.
_MOST_POINTS, _POINTS_WITH_CASES, _POINTS_OF_SPECTRUM, _SPECTRUM = 200, 100, 40, 12
T = TypeVar("T")
_Content = tuple[Axis, tuple[Line, ...], tuple[Marker, ...]]
# In the order of `Statics.bending`, each with its symbol.
_BENDING = {
    "deflection": ("δ", LENGTH),
    "slope": ("θ", SLOPE),
    "moment": ("M", MOMENT),
    "shear": ("V", FORCE),
}


def shaft_plots(result: Result, keys: Iterable[str] = TITLES, case: LoadCase | None = None) -> list[Plot]:
    """Only those asked for are worked out: of one load case, or else the envelope of all.

    Components are the steady loads'; resultants the cycle's greatest. An envelope has the range of each.
    """
    samples = ShaftSamples(result, case)
    return [samples.plot(key) for key in keys]


class ShaftSamples:
    """A result at both sides of every station, at each peak, and at round values of x between."""

    def __init__(self, result: Result, case: LoadCase | None = None) -> None:
        self.result, self.design, self.case = result, result.design, case
        self.statics = result.statics.in_cases((case,)) if case else result.statics
        count = len(self.design.cases)
        self.is_envelope = case is None and count > 1
        points = _POINTS_OF_SPECTRUM if count > _SPECTRUM else _POINTS_WITH_CASES if count else _MOST_POINTS
        unit = LENGTH.from_unit(1.0, LENGTH.unit(self.design.units))
        step = unit * round_step(self.design.layout.length / unit / points)
        self.spots: list[Spot] = []
        for interval, (start, end) in enumerate(pairwise(self.statics.stations)):
            counts = range(math.ceil(start / step + 0.01), math.floor(end / step - 0.01) + 1)
            between = (Spot(interval, count * step - start) for count in counts)
            self.spots += sorted({*spots_within(result.statics, interval, True), *between})
        self.x = np.array([self.statics.x(spot) for spot in self.spots])
        self.intervals = [spot.interval for spot in self.spots]

    def plot(self, key: str) -> Plot:
        axis = Axis("x", LENGTH, limits=(0.0, self.design.layout.length))
        if key in _BENDING:
            return Plot(key, TITLES[key], axis, *self._bending_plot(key))
        builders: dict[str, Callable[[], _Content]] = {
            "torque": lambda: self._bar_plot("T", MOMENT, "torque"),
            "axial": lambda: self._bar_plot("N", FORCE, "axial_force"),
            "twist": self._twist_plot,
            "stress": self._stress_plot,
            "safety": self._safety_plot,
            "diameter": self._diameter_plot,
        }
        return Plot(key, TITLES[key], axis, *builders[key]())

    @cached_property
    def _bending(self) -> np.ndarray:
        """By load state, spot and quantity."""
        return np.array(
            [[self.statics.bending(r, spot) for spot in self.spots] for r in self.statics.responses]
        )

    @cached_property
    def _duty(self) -> Duty:
        return Duty(self.design, self.result.statics, self.case)

    @cached_property
    def _plain(self) -> list[tuple[SectionStrength, History]]:
        """At each spot, the shaft without its notches and what it goes through."""
        design, found = self.design, []
        locations = [
            replace(plain_location(design, *ends), name="", start=0.0, end=0.0)
            for ends in pairwise(self.statics.stations)
        ]
        strength = cache(partial(section_strength, design))
        for spot, diameter in zip(self.spots, self._diameters.tolist(), strict=True):
            location = locations[spot.interval]
            location = location if location.diameter == diameter else replace(location, diameter=diameter)
            found.append((strength(location), self._duty.history(spot)))
        return found

    @cached_property
    def _diameters(self) -> np.ndarray:
        layout = self.design.layout
        lands = [layout.land_at(sum(ends) / 2) for ends in pairwise(self.statics.stations)]
        return np.array(
            [lands[i].diameter_at(x) for i, x in zip(self.intervals, self.x.tolist(), strict=True)]
        )

    @cached_property
    def _yields(self) -> list[Yield]:
        return self._along(self._duty.yielding)

    def _along(self, find: Callable[[SectionStrength, History], T]) -> list[T]:
        """The two sides of a station are alike unless something jumps there."""
        found: list[T] = []
        for index, pair in enumerate(self._plain):
            is_same = (
                index and self.x[index] == self.x[index - 1] and _are_alike(pair, self._plain[index - 1])
            )
            found.append(found[-1] if is_same else find(*pair))
        return found

    def _concerns(self, check: Check) -> bool:
        """One case shows the checks in which it is the worst."""
        return self.case is None or check.case == self.case.name

    def _range(self, label: str, values: np.ndarray, role: Role) -> tuple[Line, ...]:
        return Line(label, self.x, values.max(axis=0), role), Line("", self.x, values.min(axis=0), role)

    def _bending_plot(self, key: str) -> _Content:
        values = self._bending[:, :, list(_BENDING).index(key)]
        # Rounding noise would be drawn as large as a real curve.
        noise = max(response.moment_noise for response in self.statics.responses)
        floor = {"moment": noise, "shear": noise / self.design.layout.length}.get(key, 0.0)
        floor = max(floor, 1e-11 * abs(values).max())
        values = values.real * (abs(values.real) > floor) + 1j * values.imag * (abs(values.imag) > floor)
        symbol, dimension = _BENDING[key]
        lines: list[Line] = []
        for plane, parts in (("x-y plane", values.real), ("x-z plane", values.imag)):
            if self.is_envelope:
                lines += self._range(f"{plane}, range", parts, "series")
            else:
                lines.append(Line(plane, self.x, parts[0]))
        label = "Resultant" if len(values) == 1 else "Maximum resultant"
        lines.append(Line(label, self.x, abs(values).max(axis=0), "main"))
        checks = filter(self._concerns, self.result.checks)
        own = (c for c in checks if c.kind == key and c.dimension is dimension)
        markers = tuple(Marker(c.subject, c.x, c.value, c.passed) for c in own if c.x is not None)
        return Axis(symbol, dimension), tuple(lines), markers

    def _bar_plot(self, symbol: str, dimension: Dimension, field: str) -> _Content:
        values = np.array([getattr(response, field) for response in self.statics.responses])
        return Axis(symbol, dimension), self._steady_and_range(values[:, self.intervals]), ()

    def _twist_plot(self) -> _Content:
        responses = self.statics.responses if self.is_envelope else [self.statics.steady]
        twists = np.array([np.interp(self.x, self.statics.stations, r.twist) for r in responses])
        return Axis("φ", ANGLE), self._steady_and_range(twists), ()

    def _steady_and_range(self, values: np.ndarray) -> tuple[Line, ...]:
        if self.is_envelope:
            return self._range("Range of all cases", values, "main")
        steady = Line("Steady", self.x, values[0], "main")
        return (steady, *self._range("Range", values, "bound")) if np.ptp(values, axis=0).any() else (steady,)

    def _stress_plot(self) -> _Content:
        lines = (
            Line("Alternating, no notch", self.x, np.array(self._along(self._duty.alternating_stress))),
            Line("Maximum, no notch", self.x, np.array([found.stress for found in self._yields]), "main"),
        )
        markers = (
            Marker(s.name, s.x, s.peak_stress, s.passed)
            for s in self.result.sections
            if s.kind != "plain" and any(c.kind == "yield" and self._concerns(c) for c in s.checks)
        )
        return Axis("σ'", STRESS), lines, tuple(markers)

    def _safety_plot(self) -> _Content:
        required, lowest = required_factor(self.design.settings), self.result.governing_section.lowest_factor
        top = 5 * max(required, lowest if math.isfinite(lowest) else 0.0)
        lines = (
            Line("Yield, no notch", self.x, np.array([found.factor for found in self._yields])),
            Line("Fatigue, no notch", self.x, np.array(self._along(self._duty.fatigue_factor)), "main"),
            level("Design factor", 0.0, self.x[-1], required),
        )
        least = min(lines[0].y.min(), lines[1].y.min())
        if self.case and math.isfinite(least):  # A light case would lie wholly above the axis.
            top = max(top, 2 * float(least))
        markers = []
        for s in self.result.sections:
            worst = min(filter(self._concerns, s.checks), key=lambda check: check.value, default=None)
            # The curves show a plain section already.
            if worst and (s.kind != "plain" or not s.passed or s.lowest_factor == lowest):
                markers.append(Marker(s.name, s.x, worst.value, worst.passed))
        markers += [
            Marker(f"{c.subject}, if β = {c.limit:g}", c.x, required / c.utilisation, c.passed)
            for c in filter(self._concerns, self.result.checks)
            if c.kind == "coverage" and c.x is not None and c.utilisation
        ]
        return Axis("n", limits=(0.0, top)), lines, tuple(marker for marker in markers if marker.y <= top)

    def _diameter_plot(self) -> _Content:
        static, fatigue = ideal_diameters(self.design, self.result.statics, self.spots, self.case)
        lines = (
            Line("Static, no notch", self.x, static),
            Line("Fatigue, no notch", self.x, fatigue, "main"),
            Line("Actual", self.x, self._diameters, "bound"),
        )
        return Axis("d", LENGTH), lines, ()


def _are_alike(one: tuple[SectionStrength, History], other: tuple[SectionStrength, History]) -> bool:
    return one[0] is other[0] and all(map(math.isclose, chain(*one[1]), chain(*other[1])))
