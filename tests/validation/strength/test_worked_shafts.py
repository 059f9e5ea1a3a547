"""The strength of the shipped examples.

Origin of all values: the hand calculation that each test is named after, recomputed with its slips
corrected (docs/examples.md).
"""

import math

from pytest import approx

from harness.designs import INCH, KSI, LBF, LBF_IN, section, shaft, steel
from ShaftWorkbench import analyze
from ShaftWorkbench.design.loading.gears import Gear
from ShaftWorkbench.design.loading.loads import Force, Torque
from ShaftWorkbench.design.settings import Section
from ShaftWorkbench.design.units import RPM


def gear_and_belt(diameter):
    loads = [
        Force(name="Belt", x=0, fy=150, fz=-175, balance=True),
        Gear(name="Gear", x=250, pitch_diameter=200, torque=-450e3),
    ]
    asked = [Section(name="Shoulder", x=229, kf=2.42, kfs=2.1), Section(name="Seat", x=250)]
    return shaft(
        [(300, diameter)],
        loads,
        (50, 300),
        sections=asked,
        material=steel(470, 390),
        method="shigley-10",
        design_factor=2,
    )


def uniform(diameter, moment, torque, material, **factors):
    ends = [
        Force(name=str(sign), x=x, mz=sign * moment, torque=sign * torque) for x, sign in ((0, 1), (600, -1))
    ]
    return section(
        analyze(
            shaft([(600, diameter)], ends, sections=[Section(name="S", x=300, **factors)], material=material)
        ),
        "S",
    )


def test_gear_and_belt_shaft_sized_for_static_load_fails_in_fatigue():
    result = analyze(gear_and_belt(36.30))
    tooth = result.statics.steady.loads.actions[1]
    assert math.hypot(tooth.fy, tooth.fz) == approx(4789, rel=1e-3)
    shoulder = section(result, "Shoulder")
    assert (shoulder.moment, section(result, "Seat").moment) == approx((169.88e3, 190.46e3), rel=4e-3)
    assert (shoulder.yield_factor, shoulder.fatigue_factor) == approx((2.0, 1.15), rel=4e-3)
    assert result.verdict == "fail"


def test_gear_and_belt_shaft_sized_by_goodman():
    assert section(analyze(gear_and_belt(43.84)), "Shoulder").fatigue_factor == approx(2.0, rel=4e-3)


def test_tensioner_shaft():
    segments = [
        [INCH * size for size in row]
        for row in ((0.3125, 0.75, 0.118), (6.0625, 0.99, 0.118), (1.25, 0.75, 0))
    ]
    asked = [Section(name="Centre", x=3.8125 * INCH), Section(name="Step", x=6.375 * INCH, kt=1.45, q=0.9)]
    belt = Force(name="Belt", x=3.8125 * INCH, fy=-200 * LBF)
    result = analyze(
        shaft(
            segments,
            [belt],
            sections=asked,
            material=steel(91 * KSI, 77 * KSI),
            method="shigley-10",
            reliability=0.99,
        )
    )
    centre, shoulder = section(result, "Centre"), section(result, "Step")
    assert (centre.moment / LBF_IN, centre.peak_stress / KSI, centre.yield_factor) == approx(
        (381.25, 4.002, 19.24), rel=1e-3
    )
    assert (shoulder.endurance_limit / KSI, shoulder.fatigue_factor) == approx((27.43, 6.47), rel=5e-3)
    assert shoulder.life_cycles == math.inf


def test_sheave_drive_shaft():
    loads = [Torque(name="Coupling", x=0, power=400e3), Torque(name="Sheave", x=410, balance=True)]
    asked = [Section(name="S", x=390, kts=1.35, qs=0.95)]
    design = shaft(
        [(410, 12)],
        loads,
        (55, 355),
        sections=asked,
        material=steel(440, 370),
        speed=1500 * RPM,
        method="shigley-10",
    )
    found = section(analyze(design), "S")
    assert (found.torque, found.mean_stress, found.fatigue_factor) == approx((2546, 17.3, 25.4), rel=4e-3)
    assert found.endurance_limit == approx(0.899 * 0.950 * 220, rel=2e-3)
    seat = uniform(15, 14.77e3, 2546, steel(440, 370))
    assert (seat.peak_stress, seat.yield_factor) == approx((45.06, 8.21), rel=1e-3)


def test_forklift_shaft():
    alloy = steel(710, 700, 73e3, 2.85e-9, family="aluminium", fatigue_strength=230)
    keyseat = uniform(70, 1423.24e3, 500e3, alloy, kf=2.1, kfs=3.0)
    assert (keyseat.alternating_stress, keyseat.mean_stress / 3**0.5, keyseat.peak_stress) == approx(
        (88.76, 22.27, 96.78), rel=1e-3
    )
    assert 5.46 / keyseat.yield_factor == approx(0.755, rel=1e-3)
    assert uniform(60, 465.31e3, 500e3, alloy, kf=2.0, kfs=1.8).peak_stress == approx(57.24, rel=1e-3)
    assert uniform(60, 465.31e3, 500e3, alloy, kf=1.71, kfs=1.39).peak_stress == approx(47.05, rel=1e-3)
