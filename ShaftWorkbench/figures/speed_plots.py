"""The mode shapes and the Campbell diagram."""

from functools import lru_cache

import numpy as np

from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.units import FREQUENCY, LENGTH, SPEED
from ShaftWorkbench.engine.dynamics.solution import Campbell, Dynamics, ModeShapes
from ShaftWorkbench.engine.result import Result
from ShaftWorkbench.figures.plots import Axis, Line, Marker, Plot

_MODES = 3
_MOST_NAMED = 6


def speed_plots(result: Result) -> list[Plot]:
    """There are none where nothing has mass."""
    return [_mode_plot(result), _campbell_plot(result)] if result.dynamics.natural_frequencies else []


# Most edits of a load leave the vibrations as they were.
@lru_cache(maxsize=2)
def _mode_shapes(dynamics: Dynamics) -> ModeShapes:
    return dynamics.mode_shapes()


@lru_cache(maxsize=2)
def _campbell(dynamics: Dynamics, last: float) -> Campbell:
    return dynamics.campbell(np.linspace(0.0, last, 17))


def _mode_plot(result: Result) -> Plot:
    design, shapes = result.design, _mode_shapes(result.dynamics)
    modes = zip(result.dynamics.natural_frequencies[:_MODES], shapes.deflections, strict=False)
    lines = tuple(
        Line(f"{n}: {design.show(frequency, FREQUENCY)}", shapes.x, shape, "main" if n == 1 else "series")
        for n, (frequency, shape) in enumerate(modes, 1)
    )
    axes = Axis("x", LENGTH, limits=(0.0, design.layout.length)), Axis("Shape", limits=(-1.1, 1.1))
    return Plot("modes", "Mode shapes", *axes, lines)


def _case_speeds(design: Design) -> dict[float, list[str]]:
    names: dict[float, list[str]] = {}
    for case in design.cases:
        if speed := abs(design.speed_in(case)):
            names.setdefault(speed, []).append(case.name)
    return {speed: cases if len(cases) < 4 else [*cases[:2], "…"] for speed, cases in names.items()}


def _campbell_plot(result: Result) -> Plot:
    dynamics, (lowest, highest) = result.dynamics, result.design.speed_range
    last = 1.3 * max(highest, (dynamics.critical_speeds or dynamics.natural_frequencies)[0])
    campbell = _campbell(dynamics, last)
    shown = max(min(2, len(campbell.forward)), int((campbell.backward.min(axis=1) < last).sum()))
    top = 1.1 * max(last, float(campbell.forward[:shown, 0].max()))
    lines = [
        Line("" if i else "Forward whirl", campbell.speeds, row, "main")
        for i, row in enumerate(campbell.forward[:shown])
    ]
    lines += [
        Line("" if i else "Backward whirl", campbell.speeds, row)
        for i, row in enumerate(campbell.backward[:shown])
    ]
    lines.append(Line("Synchronous (1×)", campbell.speeds, campbell.speeds, "bound"))
    names = _case_speeds(result.design)
    for index, speed in enumerate(sorted({lowest, highest, *names}) if highest else ()):
        label = "Running speeds" if len(names) > 1 else "Running speed"
        lines.append(Line("" if index else label, np.array([speed, speed]), np.array([0.0, top]), "limit"))
    markers = tuple(Marker(result.design.show(n, SPEED), n, n) for n in dynamics.critical_speeds if n <= last)
    # The names step down, since the speeds may lie close together.
    markers += tuple(
        Marker(", ".join(cases), speed, top * (0.9 - 0.5 * place / max(len(names), 4)))
        for place, (speed, cases) in enumerate(sorted(names.items()) if len(names) <= _MOST_NAMED else ())
    )
    axes = Axis("Speed", SPEED, limits=(0.0, last)), Axis("Frequency", FREQUENCY, limits=(0.0, top))
    return Plot("campbell", "Campbell diagram", *axes, tuple(lines), markers)
