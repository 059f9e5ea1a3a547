"""Shigley's correlations stay on the safe side beyond their ranges."""

import pytest

from ShaftWorkbench.engine.strength.shigley import factors as shigley

each_edition = pytest.mark.parametrize("edition", [10, 11])


def never_rises(values):
    return values == sorted(values, reverse=True)


@each_edition
def test_surface_factor_is_at_most_1(edition):
    assert shigley.surface_factor(100, "machined", edition) == 1
    assert shigley.surface_factor(900, "polished", edition) == 1


@pytest.mark.parametrize("torsion", [False, True])
def test_notch_sensitivity_rises_with_strength_to_1(torsion):
    values = [shigley.notch_sensitivity(ultimate, 1, torsion) for ultimate in range(3000, 50, -10)]
    assert never_rises(values)
    assert values[0] == 1


@each_edition
def test_the_size_factor_keeps_falling(edition):
    assert never_rises([shigley.size_factor(tenths / 10, edition) for tenths in range(1, 5000)])
    assert shigley.size_factor(500, edition) < shigley.size_factor(254, edition)


@each_edition
def test_the_temperature_factor_falls_from_1_and_stays_positive(edition):
    values = [shigley.temperature_factor(celsius, edition) for celsius in range(-100, 2000, 5)]
    assert shigley.temperature_factor(20, edition) == values[0] == 1
    assert never_rises(values)
    assert values[-1] > 0


@each_edition
def test_the_fatigue_strength_fraction_does_not_rise_again(edition):
    assert shigley.fatigue_strength_fraction(2000, edition) < 0.77
