"""Frequencies against a textbook and against another solver."""

import math

from pytest import approx

from harness.designs import INCH, KSI, LBF, shaft, steel
from ShaftWorkbench import analyze
from ShaftWorkbench.design.loading.loads import Mass
from ShaftWorkbench.design.loading.supports import Bearing

GRAVITY = 386.1 * INCH


def example_7_5(weights, density):
    masses = [Mass(name=f"W{x}", x=x * INCH, mass=weight * LBF / GRAVITY) for x, weight in weights]
    material = steel(modulus=30e3 * KSI, density=density)
    return analyze(shaft([(31 * INCH, INCH)], masses, material=material)).dynamics


def test_shigley_example_7_5_with_a_massless_shaft():
    """Shigley, Example 7-5: the exact first frequency, and Rayleigh's and Dunkerley's."""
    dynamics = example_7_5([(7, 35), (20, 55)], 0.0)
    assert len(dynamics.natural_frequencies) == 2
    assert dynamics.natural_frequencies[0] == approx(124.68, abs=0.005)
    assert dynamics.critical_speeds == approx(dynamics.natural_frequencies)
    assert (dynamics.rayleigh, dynamics.dunkerley) == approx((124.8, 120.4), abs=0.05)


def test_shigley_example_7_5_with_the_shafts_mass():
    """Shigley, Example 7-5: 520.4 rad/s for the shaft alone, which Dunkerley's equation adds."""
    density = 0.282 * LBF / INCH**3 / GRAVITY
    assert example_7_5([], density).natural_frequencies[0] == approx(520.4, abs=0.05)
    both = example_7_5([(7, 35), (20, 55)], density)
    assert both.dunkerley == approx((120.4**-2 + 520.4**-2) ** -0.5, abs=0.05)
    assert both.dunkerley < both.natural_frequencies[0] < both.rayleigh


def test_a_two_disc_rotor_on_soft_bearings_against_ross():
    """The figures are those of ROSS 2.3, with Timoshenko elements of 25 mm."""
    discs = [
        Mass(name="1", x=500, mass=32.589728e-3, polar_inertia=329.56362, diametral_inertia=178.08928),
        Mass(name="2", x=1000, mass=51.525261e-3, polar_inertia=805.0822, diametral_inertia=423.58058),
    ]
    bearings = [Bearing(name=f"{x}", x=x, axial=not x, stiffness=1e3) for x in (0, 1500)]
    material = steel(modulus=211e3, poisson=0.299261, density=7.81e-9)
    result = analyze(
        shaft([(1500, 50)], discs, bearings, material=material, speed=math.tau, beam="timoshenko")
    ).to_dict()
    assert result["natural_frequencies_Hz"][:2] == approx([13.79205, 43.65733], rel=1e-4)
    assert result["critical_speeds_rpm"][:2] == approx([829.8735, 2756.018], rel=1e-4)
