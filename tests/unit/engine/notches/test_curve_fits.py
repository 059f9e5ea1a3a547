"""The notch fits are continuous and monotonic, and warn outside their ranges."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ShaftWorkbench.engine.notches.curve_fits import (
    keyseat_by_radius,
    keyseat_fit,
    ring_groove_fit,
    shoulder_best_fit,
    shoulder_chart,
)

SEEDED = settings(derandomize=True, deadline=None, max_examples=200)
FORMS = ("end-milled", "sled-runner")
# Each takes the depth and the radius of a notch on a root diameter of 1.
NOTCHES = {
    "chart": lambda depth, radius: shoulder_chart(1, 1 + 2 * depth, radius),
    "best fit": lambda depth, radius: shoulder_best_fit(1, 1 + 2 * depth, radius),
    "groove": lambda depth, radius: ring_groove_fit(1 + 2 * depth, 1, 0.04, radius),
}
each_notch = pytest.mark.parametrize("notch", NOTCHES.values(), ids=NOTCHES)


def factors(result):
    return result.bending, result.torsion, result.axial


def powers_of_ten(low, high):
    return st.floats(low, high).map(lambda exponent: 10**exponent)


def test_sharp_keyseat_keeps_the_table_value_with_a_warning():
    result = keyseat_fit("end-milled", 50, 0.25)
    assert result.bending == 2.14
    assert "0.005" in result.warnings[0]


@pytest.mark.parametrize("form", FORMS)
@SEEDED
@given(powers_of_ten(-5, 0), st.floats(1, 3))
def test_keyseat_by_radius_falls_to_the_table_as_the_radius_grows(form, radius, times):
    sharp, blunt = (factors(keyseat_by_radius(form, 1, r)) for r in (radius, radius * times))
    for a, b, table in zip(sharp, blunt, factors(keyseat_fit(form, 1, radius)), strict=True):
        assert a + 1e-9 >= b >= table


@each_notch
@SEEDED
@given(powers_of_ten(-5, 1), powers_of_ten(-5, 1), st.floats(1, 3))
def test_sharper_or_taller_never_lowers_the_factor(notch, depth, radius, times):
    base = factors(notch(depth, radius))
    for worse in (notch(depth * times, radius), notch(depth, radius / times)):
        assert all(a + 1e-9 >= b >= 1 for a, b in zip(factors(worse), base, strict=True))


@each_notch
@pytest.mark.parametrize("depth", [0.001, 0.005, 0.03, 0.045, 0.1, 0.5, 2.5])
@pytest.mark.parametrize("radius", [0.0005, 0.002, 0.01, 0.1, 0.3])
def test_no_jump_at_the_edges_of_the_ranges(notch, depth, radius):
    below, above = notch(depth * 0.99999, radius * 1.00001), notch(depth * 1.00001, radius * 0.99999)
    assert factors(below) == pytest.approx(factors(above), rel=1e-4)


@each_notch
def test_limits(notch):
    assert factors(notch(0, 0.02)) == (1, 1, 1)
    assert factors(notch(1e-10, 0.02)) == pytest.approx((1, 1, 1), abs=1e-3)
    sharp = notch(0.1, 1e-8)
    assert min(factors(sharp)) > 100
    assert sharp.warnings


def test_warning_gives_the_ratio_and_the_range():
    (warning,) = shoulder_chart(50, 60, 0.2).warnings
    assert warning == "r/d = 0.004 is outside the chart's range of 0.01 to 0.3"


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        (shoulder_chart, (40, 50, 0), "radius"),
        (shoulder_best_fit, (50, 40, 1), "root diameter"),
        (ring_groove_fit, (40, 38, 0, 0.1), "width"),
        (keyseat_fit, ("woodruff", 40, 1), "woodruff"),
    ],
)
def test_bad_input_is_named(function, arguments, cause):
    with pytest.raises(ValueError, match=cause):
        function(*arguments)
