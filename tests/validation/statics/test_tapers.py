"""A tapered shaft against the closed forms of a truncated cone."""

import math

import pytest
from pytest import approx

from harness.designs import E, shaft, steel
from ShaftWorkbench import analyze
from ShaftWorkbench.design.geometry.features import Bore
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.loading.loads import Force, Mass
from ShaftWorkbench.design.loading.supports import Clamp

LENGTH, FORCE, TORQUE = 300.0, 1000.0, 2e5


def cantilever(root, tip, *more_loads, **more):
    loads = [Force(name="Tip", x=LENGTH, fy=FORCE, torque=TORQUE), *more_loads]
    cone = Segment(length=LENGTH, diameter=root, end_diameter=tip)
    return analyze(shaft([cone], loads, [Clamp(name="Wall", x=0)], **more))


@pytest.mark.parametrize(("root", "tip"), [(40, 39.9), (40, 36), (60, 30), (100, 20), (30, 60)])
def test_deflection_slope_twist_and_mass(root, tip):
    """∫M·x/EI dx, ∫M/EI dx, ∫T/GJ dx and ∫ρA dx in closed form, for a diameter that is linear in x."""
    result = cantilever(root, tip)
    stiffness, shear_modulus = E * math.pi / 64, E / 2.6
    deflection, slope = result.statics.greatest_deformation(LENGTH)
    assert deflection == approx(FORCE * LENGTH**3 / (3 * stiffness * root**3 * tip), rel=1e-3)
    assert slope == approx(
        FORCE * LENGTH**2 * (root + 2 * tip) / (6 * stiffness * root**3 * tip**2), rel=1e-3
    )
    mean = root**2 + root * tip + tip**2
    twist = 32 * TORQUE * LENGTH * mean / (3 * math.pi * shear_modulus * (root * tip) ** 3)
    assert result.statics.greatest_twist == approx(twist, rel=1e-6)
    assert result.mass == approx(7.85e-9 * math.pi * LENGTH * mean / 12, rel=1e-3)


def test_the_greatest_stress_lies_where_the_diameter_is_one_and_a_half_times_the_tips():
    """The maximum of σ = 32·F·s/(π·d(s)³), from dσ/ds = 0."""
    cone = Segment(length=LENGTH, diameter=60, end_diameter=20)
    result = analyze(shaft([cone], [Force(name="Tip", x=LENGTH, fy=FORCE)], [Clamp(name="Wall", x=0)]))
    worst = min(result.sections, key=lambda found: found.yield_factor)
    assert worst.peak_stress == approx(32 * FORCE * 75 / (math.pi * 30**3), rel=1e-3)
    assert worst.x == approx(225, abs=3)


def test_a_tip_mass_vibrates_on_the_cones_stiffness():
    """ω = √(k/m), with k = 3πE·d_root³·d_tip/(64·L³) from the cone's deflection."""
    result = cantilever(60, 30, Mass(name="Disc", x=LENGTH, mass=0.01), material=steel(density=0.0))
    spring = 3 * E * math.pi / 64 * 60**3 * 30 / LENGTH**3
    assert result.dynamics.natural_frequencies[0] == approx(math.sqrt(spring / 0.01), rel=1e-3)


def test_a_blind_bore_softens_only_its_own_length():
    """A stepped cantilever by Castigliano's theorem: δ = F·∫s²/EI ds."""
    bore = Bore(name="Bore", x=0, diameter=30, depth=100, bottom="flat")
    result = analyze(
        shaft([(LENGTH, 40)], [Force(name="Tip", x=LENGTH, fy=FORCE)], [Clamp(name="Wall", x=0)], [bore])
    )
    flexibility = (LENGTH**3 - 200**3) / (40**4 - 30**4) + 200**3 / 40**4
    assert result.statics.greatest_deformation(LENGTH)[0] == approx(
        64 * FORCE * flexibility / (3 * math.pi * E)
    )
