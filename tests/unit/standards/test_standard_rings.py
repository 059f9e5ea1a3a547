"""The ring tables: published grooves, and rules that a mistyped row would break."""

import math
from itertools import pairwise

import pytest

from ShaftWorkbench.standards.rings import RING_STANDARDS, ring_diameters, ring_size
from ShaftWorkbench.standards.tables import INCH, POUND_FORCE


def rings(standard):
    return [ring_size(standard, diameter) for diameter in ring_diameters(standard)]


@pytest.mark.parametrize(
    ("diameter", "sizes"),  # bitbybit's table; public copies disagree at 48 and 52 mm
    [
        (3, (0.4, 2.8, 0.5, 0.3)),
        (25, (1.2, 23.9, 1.3, 1.7)),
        (48, (1.75, 45.5, 1.85, 3.8)),
        (52, (2, 49, 2.15, 4.5)),
        (60, (2, 57, 2.15, 4.5)),
        (100, (3, 96.5, 3.15, 5.3)),
    ],
)
def test_din_sizes(diameter, sizes):
    ring = ring_size("din-471", diameter)
    assert (ring.thickness, ring.groove_diameter, ring.width, ring.edge_margin) == sizes


def test_groove_of_the_din_743_example():
    ring = ring_size("din-471", 80)
    assert (ring.groove_diameter, ring.width, ring.radius, ring.depth) == (76.5, 2.65, 0.25, 1.75)
    assert ring.name == "DIN 471 - 80 x 2.5"


@pytest.mark.parametrize(
    ("diameter", "lower", "capacity"),  # Capital Bolts' table
    [(3, -0.04, 470), (10, -0.06, 4000), (15, -0.11, 6900), (18, -0.11, 17000)],
)
def test_din_tolerance_and_capacity(diameter, lower, capacity):
    ring = ring_size("din-471", diameter)
    assert ring.diameter_tolerance == (lower, 0)
    assert ring.ring_capacity == pytest.approx(capacity)


def test_groove_of_shigleys_countershaft():
    ring = ring_size("inch", 1.625 * INCH)
    assert (ring.width, ring.depth, ring.radius) == pytest.approx((0.068 * INCH, 0.048 * INCH, 0.010 * INCH))


@pytest.mark.parametrize(
    ("diameter", "name", "sizes", "capacity"),  # Intech Bearing's data sheets
    [
        (1.000, "5100-100", (0.042, 0.940, 0.003, 0.046, 0.003), 4945),
        (1.062, "5100-106", (0.050, 0.998, 0.004, 0.056, 0.004), 6252),
        (1.375, "5100-137", (0.050, 1.291, 0.004, 0.056, 0.004), 8095),
    ],
)
def test_inch_sizes(diameter, name, sizes, capacity):
    ring = ring_size("inch", diameter * INCH)
    found = (
        ring.thickness,
        ring.groove_diameter,
        ring.diameter_tolerance[1],
        ring.width,
        ring.width_tolerance[1],
    )
    assert ring.name == name
    assert [length / INCH for length in found] == pytest.approx(sizes)
    assert ring.ring_capacity / POUND_FORCE == pytest.approx(capacity, rel=2e-3)


def test_inch_shafts_are_exact_fractions():
    thirty_seconds = [diameter / INCH * 32 for diameter in ring_diameters("inch")]
    assert thirty_seconds == pytest.approx([round(count) for count in thirty_seconds], abs=1e-9)


@pytest.mark.parametrize("standard", RING_STANDARDS)
def test_every_ring_fits_its_groove(standard):
    for ring in rings(standard):
        assert ring.standard == standard
        assert 0 < ring.width - ring.thickness < 0.16
        assert 0 < ring.radius < min(ring.depth, ring.width / 2)
        assert 0.01 < ring.depth / ring.shaft_diameter < 0.045
        assert ring.edge_margin == pytest.approx(3 * ring.depth, abs=0.06)
        assert ring.width_tolerance[0] == 0 < ring.width_tolerance[1]
        assert ring.diameter_tolerance[0] < 0 <= ring.diameter_tolerance[1] < ring.depth


@pytest.mark.parametrize("standard", RING_STANDARDS)
def test_sizes_ascend(standard):
    for small, large in pairwise(rings(standard)):
        assert small.shaft_diameter < large.shaft_diameter
        assert small.groove_diameter < large.groove_diameter
        assert small.thickness <= large.thickness
        assert small.depth <= large.depth + 0.015  # inch grooves are rounded to 0.001 in


@pytest.mark.parametrize("standard", RING_STANDARDS)
def test_capacity_changes_gradually_at_one_thickness(standard):
    rated = [ring for ring in rings(standard) if ring.ring_capacity is not None]
    ratios = [b.ring_capacity / a.ring_capacity for a, b in pairwise(rated) if a.thickness == b.thickness]
    assert 0.9 < min(ratios) < max(ratios) < 1.2


def test_only_listed_diameters_have_a_ring():
    assert ring_size("din-471", 30.029).shaft_diameter == 30
    assert ring_size("inch", 1.188 * INCH).shaft_diameter == 1.1875 * INCH
    for diameter in (30.04, 43, 25.4, 2, 310, 0, math.nan):
        assert ring_size("din-471", diameter) is None
    assert ring_size("inch", 25) is None


def test_unknown_standard_is_named():
    with pytest.raises(ValueError, match=r"'din-472'.*din-471"):
        ring_size("din-472", 20)
