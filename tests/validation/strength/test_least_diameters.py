"""Minimum diameters, against Shigley, a hand calculation and closed forms."""

import math

import pytest
from pytest import approx

from harness.designs import INCH, KSI, LBF_IN, shaft, steel
from harness.uniform_bars import least, uniform
from ShaftWorkbench import analyze
from ShaftWorkbench.design.loading.gears import Gear
from ShaftWorkbench.design.loading.loads import Force
from ShaftWorkbench.design.settings import Section
from ShaftWorkbench.engine.strength.least_diameter import ideal_diameters


def test_first_size_of_example_7_2():
    """Shigley, 11th ed., Example 7-2: the first estimate at shoulder I."""
    factors = {"kf": 1.7, "kfs": 1.5, "kb": 0.9}
    design = uniform({"mz": 412.49e3, "torque": 366.07e3}, factors, material=steel(470, 393))
    assert least(design)[1] == approx(42.87, rel=1e-3)


@pytest.mark.parametrize("diameter", [10, 36, 200])
def test_gear_and_belt_shaft_from_any_first_guess(diameter):
    """The hand calculation of the gear and belt shaft, with its slip corrected (docs/examples.md)."""
    loads = [
        Force(name="Belt", x=0, fy=150, fz=-175, balance=True),
        Gear(name="Gear", x=250, pitch_diameter=200, torque=-450e3),
    ]
    asked = [Section(name="S", x=229, kf=2.42, kfs=2.1)]
    settings = {"method": "shigley-10", "design_factor": 2}
    design = shaft([(300, diameter)], loads, (50, 300), sections=asked, material=steel(470, 390), **settings)
    assert least(design) == approx((36.30, 43.84), rel=1e-3)


@pytest.mark.parametrize(
    ("criterion", "inches"),
    [("gerber", 1.016), ("asme-elliptic", 1.012), ("soderberg", 1.090), ("goodman", 1.073)],
)
def test_problem_7_1(criterion, inches):
    """Shigley, Problem 7-1, as its solution is printed."""
    loads = {"mz": 500, "mz_alternating": 600, "torque": 300, "torque_alternating": 400}
    design = uniform(
        {field: value * LBF_IN for field, value in loads.items()},
        {"kf": 2.2, "kfs": 1.8, "endurance_limit": 30 * KSI},
        material=steel(100 * KSI, 80 * KSI),
        criterion=criterion,
        design_factor=2,
        rotating=False,
    )
    assert least(design)[1] / INCH == approx(inches, abs=6e-4)


def test_a_bar_in_tension_needs_its_area():
    """Closed form: π·(d² − d_i²)/4 = n·F/S_y."""
    design = uniform({"fx": -50e3}, {}, bore=12)
    assert least(design)[0] == approx(math.sqrt(4 * 50e3 * 1.5 / (math.pi * 580) + 12**2), rel=1e-6)


def test_the_ideal_static_shape_of_a_beam_is_a_cubic_parabola():
    """Closed form: d³ = 32·n·M/(π·S_y)."""
    design = shaft([(200, 30), (200, 45)], [Force(name="F", x=200, fy=4e3)])
    statics, places = analyze(design).statics, [0, 0.5, 10, 77, 200, 333, 400]
    static, _ = ideal_diameters(design, statics, [statics.spot(x) for x in places])
    moments = [2e3 * min(x, 400 - x) for x in places]
    assert list(static) == approx([(32 * 1.5 * m / (math.pi * 580)) ** (1 / 3) for m in moments], rel=1e-6)


def test_the_ideal_shape_between_the_solved_moments():
    """Closed form, by von Mises: d³ = 32·n·√(M² + 3T²/4)/(π·S_y)."""
    loads = [Force(name="F", x=0, torque=2e5), Force(name="G", x=100, fz=9e3, balance=True)]
    design = shaft([(400, 30)], loads)
    statics = analyze(design).statics
    static, _ = ideal_diameters(design, statics, [statics.spot(x) for x in range(100)])
    moments = [x * 9e3 * 3 / 4 for x in range(100)]
    exact = [(32 * 1.5 * math.hypot(m, 0.75**0.5 * 2e5) / (math.pi * 580)) ** (1 / 3) for m in moments]
    assert list(static) == approx(exact, rel=2e-3)
