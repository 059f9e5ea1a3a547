"""Designs near the edge of a check, where a simpler model would pass too much."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from harness.designs import E, check, figures, section, shaft, steel, step, warned
from harness.formulas import assert_all_formulas_hold
from ShaftWorkbench import DesignError, analyze
from ShaftWorkbench.design.geometry.features import Keyseat, ReliefGroove
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.design.loading.drives import Coupling
from ShaftWorkbench.design.loading.loads import Force, Torque
from ShaftWorkbench.design.loading.sprockets import Sprocket
from ShaftWorkbench.design.loading.supports import Bearing
from ShaftWorkbench.design.settings import Section
from ShaftWorkbench.design.units import HOUR, RPM

PUSH = Force(name="Push", x=100, fy=-2000)
BALANCE = Torque(name="Out", x=200, balance=True)


def test_a_deep_keyseat_leaves_less_of_the_key_in_the_hub():
    key = Keyseat(name="Key", x=50, length=68, depth=10)
    hub = Coupling(name="Hub", x=84, torque=1e6)
    result = analyze(shaft([(200, 60)], [hub, BALANCE], features=[key]))
    in_hub = 11 - 10 + 30 - math.sqrt(30**2 - 9**2)
    assert check(result, "key_crushing").value == approx(370 * in_hub * 50 / (1e6 / 30))


def test_a_hub_grips_only_where_the_shaft_has_the_fit():
    segments = [(90, 40), Segment(length=20, diameter=40, fit="H7/s6"), (90, 40)]
    hub = Coupling(name="Hub", x=100, width=60, hub_diameter=80, torque=1e5)
    result = analyze(shaft(segments, [hub, BALANCE]))
    pressure = E * 0.018 * (1 - 0.5**2) / (2 * 40)
    assert step(figures(result, "press_fit", "Hub"), "l") == approx(20)
    assert check(result, "fit_slip").value == approx(0.1 * pressure * math.pi * 40 * 20 * 20 / 1e5)


def test_an_interference_fit_is_a_notch_under_a_plain_force_too():
    def with_fit(fit):
        return analyze(shaft([(80, 40), Segment(length=40, diameter=40, fit=fit), (80, 40)], [PUSH]))

    seat = section(with_fit("H7/s6"), "press_fit")
    assert (seat.x, seat.moment, seat.kf) == approx((100, 1e5, 2.7 * 0.69**0.43))
    assert {s.kind for s in with_fit("k6").sections} == {"plain"}


def test_alternating_torsion_on_an_axle_keeps_the_size_factor_of_its_diameter():
    loads, at = [Torque(name="In", x=0, torque_alternating=5e5), BALANCE], [Section(name="At", x=100)]
    result = analyze(shaft([(200, 40)], loads, sections=at, rotating=False))
    limit = 345 * 3.04 * 690**-0.217 * 1.24 * 40**-0.107
    assert section(result, "At").fatigue_factor == approx(limit * math.pi * 40**3 / (16 * math.sqrt(3) * 5e5))
    assert_all_formulas_hold(result)


def test_a_relief_groove_is_worse_than_its_shoulder_by_din_743():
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


@pytest.mark.parametrize(("hours", "is_short"), [(16000, False), (17000, True)])
def test_a_bearing_that_ends_before_the_service_life_warns(hours, is_short):
    """(C/P)³ = 1000 million turns are 16667 h."""
    supports = [Bearing(name="A", x=0, dynamic_rating=1e4, static_rating=1e4), 200]
    result = analyze(shaft([(200, 40)], [PUSH], supports, speed=1000 * RPM, service_life=hours * HOUR))
    assert warned(result, "A:", "service_life") == is_short


def test_a_chain_breaks_at_the_peak_of_its_torque():
    """08B-1 breaks near 18 kN, and 19 teeth have a radius of 38.6 mm."""
    sprocket = Sprocket(name="Chain", x=100, teeth=19, torque=5e5, torque_alternating=4e5)
    assert warned(analyze(shaft([(200, 40)], [sprocket, BALANCE])), "breaking load")
