"""The fatigue correlations against Shigley, as public transcriptions have it (docs/notch-factors.md)."""

import math

import pytest

from ShaftWorkbench.engine.strength.shigley import factors as shigley
from ShaftWorkbench.engine.strength.sn_curve import SNCurve

KPSI = 6.894757
each_edition = pytest.mark.parametrize("edition", [10, 11])


def endurance_limit(ultimate, diameter, edition):
    marin = shigley.surface_factor(ultimate, "machined", edition) * shigley.size_factor(diameter, edition)
    return marin * shigley.specimen_endurance_limit(ultimate)


def test_countershaft_endurance_limit():
    """11th ed., Example 7-2, at shoulder I."""
    assert endurance_limit(470, 41.275, 11) == pytest.approx(157.1, rel=0.005)


def test_tensioner_endurance_limit():
    """The tensioner's hand calculation, with its slip corrected (docs/examples.md)."""
    limit = endurance_limit(91 * KPSI, 19.05, 10) * shigley.reliability_factor(0.99)
    assert limit == pytest.approx(27.43 * KPSI, rel=0.005)


def test_sheave_drive_factors():
    """The sheave drive's hand calculation (docs/examples.md)."""
    assert shigley.surface_factor(440, "machined", 10) == pytest.approx(0.899, abs=0.001)
    assert shigley.size_factor(12, 10) == pytest.approx(0.950, abs=0.001)


def test_specimen_limit_stops_at_700():
    """10th ed., Eq. 6-8."""
    assert shigley.specimen_endurance_limit(2000) == 700


@pytest.mark.parametrize(
    ("finish", "a", "b"),
    [
        ("ground", 1.21, -0.067),
        ("cold-drawn", 2.0, -0.217),
        ("hot-rolled", 11.0, -0.65),
        ("forged", 12.7, -0.758),
    ],
)
def test_surface_factor_agrees_with_the_kpsi_column(finish, a, b):
    """11th ed., Table 6-2. The engine has its column for MPa."""
    assert shigley.surface_factor(100 * KPSI, finish, 11) == pytest.approx(a * 100**b, rel=0.005)


@each_edition
def test_size_factor(edition):
    """10th ed., Eq. 6-20, in its form for inches."""
    assert shigley.size_factor(4 * 25.4, edition) == pytest.approx(0.91 * 4**-0.157, rel=0.005)


def test_only_the_10th_edition_credits_a_thin_shaft():
    """10th ed., Eq. 6-20, in its form for inches; the 11th's k_b is at most 1."""
    assert shigley.size_factor(0.11 * 25.4, 10) == pytest.approx(0.879 * 0.11**-0.107, rel=0.005)
    assert shigley.size_factor(3, 11) == 1


@each_edition
def test_temperature_factor(edition):
    """The 11th edition's parabola, in its form for °F."""
    fahrenheit_fit = 0.98 + 3.5e-4 * 752 - 6.3e-7 * 752**2
    assert shigley.temperature_factor(400, edition) == pytest.approx(fahrenheit_fit, rel=0.02)


@pytest.mark.parametrize(
    ("reliability", "factor"),
    [(0.5, 1), (0.9, 0.897), (0.95, 0.868), (0.99, 0.814), (0.999, 0.753), (0.9999, 0.702)],
)
def test_reliability_table(reliability, factor):
    """10th ed., Table 6-5."""
    assert shigley.reliability_factor(reliability) == pytest.approx(factor, abs=0.001)


@pytest.mark.parametrize("kpsi", [50, 100, 150])
def test_neuber_constant_agrees_with_the_inch_fits(kpsi):
    """10th ed., Eqs. 6-35a and 6-35b."""
    bending = 0.246 - 3.08e-3 * kpsi + 1.51e-5 * kpsi**2 - 2.67e-8 * kpsi**3
    torsion = 0.190 - 2.51e-3 * kpsi + 1.35e-5 * kpsi**2 - 2.67e-8 * kpsi**3
    roots = [shigley.neuber_root(kpsi * KPSI, twisted) / math.sqrt(25.4) for twisted in (False, True)]
    assert roots == pytest.approx([bending, torsion], abs=0.001)


def test_notch_sensitivity_at_the_countershaft_groove():
    """11th ed., Example 7-2: the chart reading at ring groove K."""
    assert shigley.notch_sensitivity(690, 0.254, torsion=False) == pytest.approx(0.65, abs=0.04)


@each_edition
def test_fatigue_strength_fraction(edition):
    """The 11th edition's parabola, in its form for kpsi, and 0.9 for a soft steel."""
    assert shigley.fatigue_strength_fraction(400, edition) == 0.9
    for kpsi in (80, 100, 150, 200):
        kpsi_fit = 1.06 - 2.8e-3 * kpsi + 6.9e-6 * kpsi**2
        assert shigley.fatigue_strength_fraction(kpsi * KPSI, edition) == pytest.approx(kpsi_fit, abs=0.01)


def test_tensioner_sn_line():
    """The tensioner's hand calculation (docs/examples.md)."""
    assert SNCurve(91, 0.85 * 91, 22.53, 1e6, True).line == pytest.approx((265.56, -0.1786), rel=0.001)


def test_sn_line_passes_through_a_strength_at_5e8_cycles():
    """By definition, S = a·N^b passes through both its given points."""
    a, b = SNCurve(500, 400, 130, 5e8, False).line
    assert (a * 1e3**b, a * 5e8**b) == pytest.approx((400, 130))
