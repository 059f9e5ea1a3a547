"""The search for the least diameter agrees with the engine's own checks."""

from dataclasses import replace

import pytest
from pytest import approx

from harness.designs import section
from harness.uniform_bars import least, uniform
from ShaftWorkbench import analyze
from ShaftWorkbench.engine.strength.least_diameter import ideal_diameters


def test_a_place_without_load_needs_nothing_beyond_its_bore():
    assert (least(uniform({}, {})), least(uniform({}, {}, bore=12))) == ((0, 0), (12, 12))


@pytest.mark.parametrize("bore", [0, 20])
@pytest.mark.parametrize("moment", [1e3, 3e5, 2e7])
def test_a_shaft_of_the_ideal_diameter_just_meets_the_design_factor(moment, bore):
    design = uniform({"mz": moment, "torque": 2e5, "fx": 3e4}, {}, bore=bore)
    statics = analyze(design).statics
    ideal = ideal_diameters(design, statics, [statics.spot(300)])
    for (diameter,), field in zip(ideal, ("yield_factor", "fatigue_factor"), strict=True):
        made = replace(design, segments=(replace(design.segments[0], diameter=float(diameter)),))
        assert getattr(section(analyze(made), "S"), field) == approx(1.5, rel=5e-3)
