"""Drives, bearings, keys and rings, against publications and the hand calculations of docs/examples.md."""

import math
from dataclasses import replace

from pytest import approx

from harness.designs import INCH, KSI, LBF, check, example, figures, shaft, steel, step
from ShaftWorkbench import analyze
from ShaftWorkbench.design.geometry.features import Keyseat, KeyseatCut, RingGroove
from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.design.loading.loads import Force, Torque
from ShaftWorkbench.design.loading.supports import Bearing
from ShaftWorkbench.design.units import HOUR, RPM


def test_shigley_example_7_4_scales_the_diameters_for_the_right_bearing():
    """Shigley, Example 7-4."""
    design = example("countershaft")
    left, right = design.supports
    design = replace(
        design,
        material=steel(modulus=30e3 * KSI),
        supports=(left, replace(right, slope_limit=0.0005)),
        settings=replace(design.settings, self_weight=False, beam="euler-bernoulli"),
    )
    slope = check(analyze(design), "slope", "Bearing B")
    assert step(slope, "k_d") == approx(1.216, rel=1e-3)
    assert "1.21" in slope.advice


def test_forklift_keys():
    """The forklift's hand calculation. With its round ends the key needs 41.6 mm, so DIN 6885's 45."""
    loads = [Torque(name="Sprocket", x=100, torque=500e3), Torque(name="Out", x=0, balance=True)]
    features = [Keyseat(name="Key", x=75, length=50, key_yield=700), Keyseat(name="Idle", x=300, length=63)]
    design = shaft(
        [(200, 60, 2), (200, 70)], loads, features=features, material=steel(710, 700), design_factor=5.46
    )
    result = analyze(design)
    assert [(cut.width, cut.key.height, cut.depth) for cut in design.layout.cuts_of(KeyseatCut)] == [
        (18, 11, 7),
        (20, 12, 7.5),
    ]
    key = figures(result, "key", "Key")
    assert (key["l_s"], key["l_c"]) == approx((12.5, 23.6), abs=0.05)
    assert key["l_std"] == 45
    assert check(result, "key_crushing").value == approx(5.46 * 32 / 23.64, rel=1e-3)


def test_forklift_bearing_rating():
    """The forklift's hand calculation, with its slip corrected."""
    load = [Force(name="F", x=100, fy=2 * 4633)]
    result = analyze(shaft([(200, 55)], load, speed=10.61 * RPM, bearing_life=12 * 365 * 10 * HOUR))
    bearing = figures(result, "bearing", "A")
    assert (bearing["L_req"], bearing["C_req"]) == approx((27.9e6, 14050), rel=1e-3)


def test_forklift_chain():
    """The forklift's hand calculation. Its length is 109.7 pitches, so 110 links; the pull is T/r."""
    result = analyze(example("forklift"))
    small, large = figures(result, "drive", "Left sprocket"), figures(result, "drive", "Middle sprocket")
    assert (small["d_p"], large["d_p"], large["L"]) == approx((170.42, 307.58, 2785.95), abs=0.01)
    assert large["X"] == 110
    assert large["P_s"] == approx(500e3 * 10.61 * RPM * 19 / 21)
    assert large["F"] == approx(500e3 / 153.79, rel=1e-4)


def test_tensioner_bearing_life_is_the_cube_of_its_load_ratio():
    """ISO 281's (C/P)³, for the hand calculation's C of 2340 lbf and P of 100 lbf."""
    design = example("tensioner")
    result = analyze(replace(design, settings=replace(design.settings, self_weight=False)))
    life = check(result, "bearing_life", "Ball bearing")
    assert step(life, "L") == approx(23.4**3 * 1e6)
    assert life.value / HOUR == approx(23.4**3 * 1e6 / (300 * 60))


def test_gear_and_belt_tooth_force():
    """The hand calculation of the gear and belt shaft: 2T/(d·cos 20°)."""
    assert figures(analyze(example("gear-and-belt")), "drive", "Gear")["F"] == approx(4789, rel=1e-3)


def test_a_ring_makers_groove_capacity():
    """π·d·t·S_y/2 is 2400 lbf for the 1 1/16 in groove in steel of 45 ksi, as ring catalogues list it."""
    groove = RingGroove(name="Ring", x=50, standard="inch")
    design = shaft([(100, 17 / 16 * INCH)], features=[groove], material=steel(70 * KSI, 45 * KSI))
    assert figures(analyze(design), "ring", "Ring")["F_g"] / LBF == approx(2400, rel=0.01)


def test_iso_281_with_thrust():
    """At F_a/C_0 = 0.056, e = 0.26, X = 0.56 and Y = 1.71 (Mott, Table 14-5).

    a_1 is 0.25 at 99% (NTN 2203/E, Table 3.2), and the static safety factor is C_0/F_r.
    """
    rated = Bearing(name="A", x=0, axial=True, dynamic_rating=20e3, static_rating=10e3)
    loads = [Force(name="F", x=100, fy=3000, fx=560)]
    result = analyze(shaft([(200, 30)], loads, [rated, 200], speed=1000 * RPM, bearing_reliability=0.99))
    equivalent = 0.56 * 1500 + 1.71 * 560
    assert step(check(result, "bearing_life"), "L") == approx(0.25e6 * math.pow(20e3 / equivalent, 3))
    assert check(result, "bearing_static").value == approx(10e3 / 1500)


def test_motts_bearing_under_three_loads():
    """Mott, Machine Elements in Mechanical Design, 4th ed., Example 14-6: a mean load of 597 lbf."""
    minutes = {650: 30, 750: 10, 250: 20}
    cases = tuple(
        LoadCase(name=f"{load} lbf", share=time / 60, factor=load / 650) for load, time in minutes.items()
    )
    supports = [Bearing(name="A", x=0, dynamic_rating=7050 * LBF), 100]
    design = shaft([(100, 40)], [Force(name="F", x=50, fy=1300 * LBF)], supports, speed=600 * RPM)
    assert step(check(analyze(replace(design, cases=cases)), "bearing_life"), "P") / LBF == approx(
        597, abs=0.5
    )
