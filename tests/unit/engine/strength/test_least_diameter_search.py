"""The search for the least diameter agrees with the engine's own checks."""

from dataclasses import replace

import pytest
from pytest import approx

from harness.designs import section, shaft
from ShaftWorkbench import analyze
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.loading.loads import Force
from ShaftWorkbench.design.settings import Section
from ShaftWorkbench.engine.strength.least_diameter import ideal_diameters, least_diameters


def least(design, name="S"):
    result = analyze(design)
    return least_diameters(design, result.statics, section(result, name))


def uniform(loads, factors, diameter=30, bore=0, **more):
    """The same internal forces all along."""
    ends = [
        Force(name=str(sign), x=x, **{field: sign * value for field, value in loads.items()})
        for x, sign in ((0, 1), (600, -1))
    ]
    segment = Segment(length=600, diameter=diameter, bore=bore)
    return shaft([segment], ends, sections=[Section(name="S", x=300, **factors)], **more)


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
