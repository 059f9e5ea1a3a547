"""The notch fits against Shigley's chart readings and finite-element solutions (Poisson's ratio 0.3)."""

import pytest

from harness.elastic_shoulders import ELASTIC_SHOULDERS
from ShaftWorkbench.engine.notches.curve_fits import (
    keyseat_by_radius,
    keyseat_fit,
    ring_groove_fit,
    shoulder_best_fit,
    shoulder_chart,
)


def factors(result):
    return result.bending, result.torsion, result.axial


@pytest.mark.parametrize(
    ("step", "fillet", "readings"),
    [
        (1.23, 0.1, (1.6, 1.35)),  # Shigley, 11th ed., Example 7-2
        (38 / 32, 3 / 32, (1.65,)),  # Shigley, 10th ed., Example 6-6, as a public worksheet has it
        (1.5, 0.02, (2.7, 2.2, 3.0)),  # Shigley, Table 7-1, sharp
        (1.5, 0.1, (1.7, 1.5, 1.9)),  # Shigley, Table 7-1, well rounded
        (1.25, 0.02, (2.42, 2.1)),  # The gear and belt shaft's hand calculation (docs/examples.md)
        (1.32, 0.157, (1.45,)),  # The tensioner's
    ],
)
def test_chart_readings(step, fillet, readings):
    """Readings of Shigley's Figs. A-15-7 to A-15-9."""
    result = shoulder_chart(20, 20 * step, 20 * fillet)
    assert factors(result)[: len(readings)] == pytest.approx(readings, rel=0.05)
    assert not result.warnings


@pytest.mark.parametrize(("small", "large", "radius", "elastic"), ELASTIC_SHOULDERS)
def test_best_fit_matches_the_elastic_shoulder(small, large, radius, elastic):
    """Finite-element solutions, whose origin harness/elastic_shoulders.py gives."""
    assert factors(shoulder_best_fit(small, large, radius)) == pytest.approx(elastic, rel=0.025)


@pytest.mark.parametrize(
    ("groove", "elastic"),
    [
        ((41.275, 38.837, 1.727, 0.254), (3.555, 2.318, 3.826)),
        ((102, 100, 1.4, 0.2), (4.023, 2.542, 4.144)),
        ((106, 100, 3, 0.1), (7.295, 4.182, 7.816)),
        ((106, 100, 6, 3), (2.584, 1.772, 2.796)),
    ],
)
def test_groove_is_near_or_above_the_elastic_solution(groove, elastic):
    """Finite-element solutions by the separate program of docs/notch-factors.md, "Error of the fits"."""
    for fitted, exact in zip(factors(ring_groove_fit(*groove)), elastic, strict=True):
        assert 0.98 < fitted / exact < 1.13


def test_keyseats_have_the_values_of_table_7_1():
    """Shigley, Table 7-1."""
    assert factors(keyseat_fit("end-milled", 50, 1))[:2] == (2.14, 3.0)
    assert keyseat_fit("sled-runner", 50, 1).bending == 1.7
    assert not keyseat_fit("end-milled", 50, 1).warnings


def test_petersons_keyseat_meets_the_table_at_its_radius():
    """Shigley, Table 7-1, which holds for r/d = 0.02."""
    assert factors(keyseat_by_radius("end-milled", 48, 1))[:2] == pytest.approx((2.14, 3.0), rel=0.02)


def test_chart_is_not_low_far_beyond_its_sharp_edge():
    """The sharpest shoulder of harness/elastic_shoulders.py."""
    assert factors(shoulder_chart(100, 150, 0.2)) == pytest.approx((8.456, 4.393, 10.028), rel=0.025)
