"""The twist under the peak load."""

from collections.abc import Iterator

from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.units import ANGLE, DEGREE
from ShaftWorkbench.engine.check import Check, Working
from ShaftWorkbench.engine.statics.solution import Statics


def check_wind_up(design: Design, statics: Statics) -> Iterator[Check]:
    work = Working()
    twist = work.add("φ", "Angle of twist", statics.greatest_twist, ANGLE)
    factor = work.add("k", "Peak factor", design.settings.peak_factor)
    peak = work.add("φ_max", "Peak angle of twist", factor * twist, ANGLE, "{k} · {φ}")
    yield Check("wind_up", "Wind-up", "Shaft", None, peak, 2 * DEGREE, False, ANGLE, tuple(work))
