"""Designs at the edge of a check, for which there is no outside reference."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from harness.designs import section, shaft, steel
from harness.formulas import assert_all_formulas_hold
from ShaftWorkbench import DesignError, analyze
from ShaftWorkbench.design.geometry.features import Bore, ReliefGroove
from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.design.loading.loads import Force
from ShaftWorkbench.design.loading.supports import Clamp
from ShaftWorkbench.design.units import RPM

PUSH = Force(name="Push", x=100, fy=-2000)


def test_a_relief_groove_is_worse_than_its_shoulder_by_din_743():
    """No public source confirms this rule, so it is held to its own statement and to the notch solver."""
    design = shaft(
        [(100, 40), (100, 50)], [PUSH], features=[ReliefGroove(name="It", x=100, radius=0.8, depth=0.3)]
    )
    result = analyze(replace(design, settings=replace(design.settings, method="din-743")))
    blunt, size = 0.8 / 5.3, 0.8 / 39.4 * (1 + 1.6 / 39.4) ** 2
    shoulder = 1 + (0.62 * blunt + 11.6 * size + 0.2 * blunt**3 * 39.4 / 50) ** -0.5
    groove = 1 + (0.2 * blunt + 5.5 * size) ** -0.5
    assert section(result, "It").kt == approx(shoulder + (groove - shoulder) * math.sqrt(0.3 / 5.3))
    assert section(result, "It").kt == approx(section(analyze(design), "It").kt, rel=0.08)
    assert_all_formulas_hold(result)


def test_a_case_without_a_speed_cannot_drop_out_of_the_bearings_life():
    cases = LoadCase(name="Heavy", share=0.9, factor=3), LoadCase(name="Light", share=0.1, speed=100 * RPM)
    with pytest.raises(DesignError, match=r"Heavy.*needs a speed"):
        analyze(replace(shaft([(200, 40)], [PUSH]), cases=cases))


def test_a_steels_strength_for_a_short_life_is_no_endurance_limit():
    with pytest.raises(DesignError, match="endurance limit"):
        analyze(shaft([(200, 40)], [PUSH], material=steel(fatigue_strength=450, fatigue_cycles=1e5)))


def test_the_bottom_of_a_blind_bore_is_a_notch():
    bore = Bore(name="Bore", x=0, diameter=30, depth=100, bottom="flat")
    result = analyze(shaft([(300, 40)], [Force(name="P", x=300, fy=1000)], [Clamp(name="C", x=0)], [bore]))
    assert (section(result, "Bore").x, section(result, "Bore").bore) == (100, 30)
    assert section(result, "Bore").kt > 1.5


def test_tension_is_not_checked_for_buckling():
    result = analyze(shaft([(1500, 20)], [Force(name="P", x=1500, fx=1000)]))
    assert "buckling" not in {found.kind for found in result.checks}
