"""The beam against closed forms of elementary beam theory, and against PyNite."""

import math
from fractions import Fraction

import pytest
from pytest import approx

from harness.designs import E, section, shaft
from ShaftWorkbench import analyze
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.loading.gears import Gear
from ShaftWorkbench.design.loading.loads import Couple, Distributed, Force, Mass, Torque
from ShaftWorkbench.design.loading.supports import Bearing, Clamp
from ShaftWorkbench.design.settings import Section

L, D, P = 600.0, 40.0, 2000.0
EI, AREA, G = E * math.pi * D**4 / 64, math.pi * D**2 / 4, E / 2.6


def at(x, *args, **more):
    result = analyze(shaft(*args, sections=[Section(name="S", x=x)], **more))
    return result, section(result, "S")


def test_timoshenko_adds_the_shear_deflection_but_no_rotation():
    """Simply supported, central load: PL³/48EI + PL/4κGA and PL²/16EI. Cowper's κ = 6(1 + ν)/(7 + 6ν)."""
    loads = [Force(name="P", x=L / 2, fz=P)]
    kappa = 6 * 1.3 / (7 + 6 * 0.3)
    _, middle = at(L / 2, [(L, D)], loads, beam="timoshenko")
    assert middle.deflection == approx(P * L**3 / (48 * EI) + P * L / (4 * kappa * G * AREA), rel=1e-12)
    assert at(0, [(L, D)], loads, beam="timoshenko")[1].slope == approx(P * L**2 / (16 * EI), rel=1e-12)


def test_thin_tube_has_cowpers_coefficient():
    """Cantilever, PL³/3EI + PL/κGA, with κ = 2(1 + ν)/(4 + 3ν) (Cowper, J. Appl. Mech. 33, 1966)."""
    bore = D - 0.02
    area, inertia = math.pi * (D**2 - bore**2) / 4, math.pi * (D**4 - bore**4) / 64
    _, tip = at(
        50,
        [Segment(length=50, diameter=D, bore=bore)],
        [Force(name="P", x=50, fy=1)],
        [Clamp(name="C", x=0)],
        beam="timoshenko",
    )
    assert tip.deflection == approx(
        50**3 / (3 * E * inertia) + 50 / (2 * 1.3 / (4 + 0.9) * G * area), rel=1e-5
    )


@pytest.mark.parametrize(("clamp", "tip"), [(0.0, L), (L, 0.0)])
def test_cantilever(clamp, tip):
    """End load: PL³/3EI, PL²/2EI and TL/GJ. The reactions follow from equilibrium."""
    result, end = at(
        tip,
        [(L, D)],
        [Force(name="P", x=tip, fx=70, fy=-P, fz=P / 2, torque=5e4)],
        [Clamp(name="C", x=clamp)],
    )
    force = math.hypot(P, P / 2)
    assert (end.deflection, end.slope) == approx(
        (force * L**3 / (3 * EI), force * L**2 / (2 * EI)), rel=1e-12
    )
    (held,), arm = result.reactions, tip - clamp
    assert (held.fx, held.fy, held.fz, held.torque, held.my, held.mz) == approx(
        (-70, P, -P / 2, -5e4, P / 2 * arm, P * arm)
    )
    assert result.statics.greatest_twist == approx(5e4 * L / (G * 2 * EI / E))


def test_propped_cantilever_under_a_distributed_load():
    """Closed form: reactions of 5qL/8 and 3qL/8, and a fixed-end moment of qL²/8."""
    supports = [Clamp(name="C", x=0), Bearing(name="B", x=L)]
    result, _ = at(0, [(L, D)], [Distributed(name="q", x=0, length=L, qy=-3)], supports)
    assert [r.fy for r in result.reactions] == approx([5 / 8 * 3 * L, 3 / 8 * 3 * L], rel=1e-12)
    assert result.reactions[0].mz == approx(3 * L**2 / 8, rel=1e-12)


def test_the_worst_plain_spot_is_found_between_stations():
    """Simply supported, uniform load on one half: M_max = 9qL²/128, at 3L/8."""
    plain = section(analyze(shaft([(L, D)], [Distributed(name="q", x=0, length=L / 2, qz=4)])), "plain")
    assert (plain.x, plain.moment) == approx((3 * L / 8, 9 * 4 * L**2 / 128), rel=1e-9)


def test_weight_of_shaft_and_mass():
    """Simply supported: 5qL⁴/384EI + PL³/48EI, by superposition."""
    q, weight = 7.85e-9 * 9806.65 * AREA, 0.01 * 9806.65
    result, middle = at(L / 2, [(L, D)], [Mass(name="M", x=L / 2, mass=0.01)], self_weight=True)
    assert middle.deflection == approx(5 * q * L**4 / (384 * EI) + weight * L**3 / (48 * EI), rel=1e-12)
    assert result.reactions[0].fy == approx((q * L + weight) / 2)
    assert result.to_dict()["mass_kg"] == approx(7850e-9 * AREA * L)


@pytest.mark.parametrize("stiffness", [1e-3, 1e3, 1e5, 1e12, 1e25])
def test_elastic_middle_bearing(stiffness):
    """Compatibility at the spring: R = (5qL⁴/384EI)/(L³/48EI + 1/k)."""
    supports = [0.0, Bearing(name="Middle", x=L / 2, stiffness=stiffness), L]
    result, _ = at(0, [(L, D)], [Distributed(name="q", x=0, length=L, qy=-3)], supports)
    expected = 5 * 3 * L**4 / (384 * EI) / (L**3 / (48 * EI) + 1 / stiffness)
    assert result.reactions[1].fy == approx(expected, rel=1e-11, abs=1e-11)


def test_elastic_end_bearings_add_their_own_travel():
    """Closed form: PL³/48EI + P/2k."""
    supports = [Bearing(name=name, x=x, stiffness=5e3) for name, x in (("A", 0.0), ("B", L))]
    _, middle = at(L / 2, [(L, D)], [Force(name="P", x=L / 2, fy=P)], supports)
    assert middle.deflection == approx(P * L**3 / (48 * EI) + P / 1e4, rel=1e-12)


def test_couples_follow_the_right_hand_rule():
    """Equilibrium of moments: R = M/L."""
    result, _ = at(0, [(L, D)], [Couple(name="C", x=200, my=6e4, mz=3e4)])
    assert (result.reactions[1].fy, result.reactions[1].fz) == approx((-3e4 / L, 6e4 / L))


def test_thrust_and_torque_between_two_clamps_divide_by_stiffness():
    """Springs in parallel: EA/L stands as 1 to 2, and GJ/L as 1 to 8."""
    supports = [Clamp(name="A", x=0), Clamp(name="B", x=L)]
    result, _ = at(0, [(200, 20, 1), (400, 40)], [Force(name="P", x=200, fx=900, torque=9e4)], supports)
    assert [r.fx for r in result.reactions] == approx([-300, -600])
    assert [r.torque for r in result.reactions] == approx([-1e4, -8e4])


def test_bearings_and_loads_a_micron_apart_stay_exact():
    """The three-moment equation in exact fractions, for supports at 0, a, a + gap and L."""
    a, gap, where = Fraction(300.0), Fraction(300.001) - 300, Fraction(100)
    last = Fraction(L) - a - gap
    right_side = -Fraction(P) * where * (a**2 - where**2) / a
    m1 = right_side / (2 * (a + gap) - gap**2 / (2 * (gap + last)))
    m2 = -m1 * gap / (2 * (gap + last))
    first = (Fraction(P) * (a - where) + m1) / a
    expected = [first, (m2 - m1) / gap - first + Fraction(P), -m2 / last - (m2 - m1) / gap, m2 / last]
    loads = [Force(name="P", x=100, fy=-P), Torque(name="Idle", x=100.001)]
    result, _ = at(100.002, [(99.999, D), (0.002, D), (L - 100.001, D)], loads, (0.0, 300.0, 300.001, L))
    assert [r.fy for r in result.reactions] == approx([float(value) for value in expected], rel=1e-8)


def test_three_bearings_and_an_overhang_against_pynite_3_2():
    """The figures are those of the frame solver PyNite 3.2."""
    loads = [
        Force(name="F0", x=10, fy=-2500, fz=800),
        Force(name="F1", x=300, fy=-4000, fz=-6000, my=40e3, mz=-90e3),
        Force(name="F2", x=700, fy=1500, fz=2200),
    ]
    result, tip = at(0, [(120, 35, 1), (400, 45, 1), (380, 40)], loads, (100, 500, 880))
    forces = [force for reaction in result.reactions for force in (reaction.fy, reaction.fz)]
    assert forces == approx(
        [4797.71485, 1654.31757, 1033.63794, 2783.24289, -831.352787, -1437.56045], rel=1e-7
    )
    assert (tip.deflection, tip.slope) == approx((0.1769454962, 0.0018900449), rel=1e-7)


@pytest.mark.parametrize(("hand", "sign"), [("right", 1), ("left", -1)])
def test_a_driving_helical_gear_thrusts_the_way_that_the_thumb_of_its_hand_points(hand, sign):
    """W_a = W_t·tan ψ and W_r = W_t·tan φ_n/cos ψ (Shigley, sections 13-14 to 13-17), and equilibrium.

    It turns about +x, so its mate resists with a torque about -x. It meshes at the top.
    """
    helix = math.radians(30)
    gear = Gear(name="G", x=200, pitch_diameter=100, helix_angle=helix, hand=hand, torque=-1e5)
    result, _ = at(0, [(L, D)], [gear, Torque(name="Motor", x=0, balance=True)])
    thrust, radial = sign * 2000 * math.tan(helix), 2000 * math.tan(math.radians(20)) / math.cos(helix)
    left, right = result.reactions
    assert (left.fx, right.fy, right.fz) == approx(
        (-thrust, (radial * 200 + thrust * 50) / L, 2000 * 200 / L)
    )
