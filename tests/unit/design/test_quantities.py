import contextlib
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ShaftWorkbench.design import units as u
from ShaftWorkbench.design.quantities import parse_quantity, write_quantity

DIMENSIONS = [value for value in vars(u).values() if isinstance(value, u.Dimension)]


@pytest.mark.parametrize(
    ("texts", "dimension", "value"),
    [
        (["25mm", " 25 MM ", "2.5 cm", "0,025 m", "25e3 µm", "+25. mm", "25\u00a0mm"], u.LENGTH, 25),
        (["1 5/8 in", "1-5/8 in", '1⅝"', "13/8 inch", "1.625”", "1,6250 in"], u.LENGTH, 41.275),
        (["450 Nm", "450 N·m", "450 N*m", "450 N-m", "450 N m", "0.45 kNm", "450 000 Nmm"], u.MOMENT, 450e3),
        (["3240 lbf-in", "3240 in·lb", "270 ft-lbf", "3,240.0 lbf*in"], u.MOMENT, 366070.846),
        (["−1.5 kN", "-1 500 N", "-1.500,0 N"], u.FORCE, -1500),
        (["1500 RPM", "1500 1/min", "1500 min⁻¹", "25 Hz"], u.SPEED, 50 * math.pi),
        (["5 hp"], u.POWER, 3728499.358),
        (["20°", "20 deg"], u.ANGLE, math.pi / 9),
        (["1 ksi", "1000 psi", "6.894757293 N/mm^2", "6.894757293 mpa"], u.STRESS, 6.894757293),
        (["7850 kg/m^3", "7.85 g/cm³", "7.85 kg/dm3"], u.DENSITY, 7.85e-9),
        (["1e+06 N/m", "1 MN/m", "1 N/um"], u.FORCE_PER_LENGTH, 1000),
        (["2 kg*m^2"], u.INERTIA, 2000),
        (["212 °F", "100 degC"], u.TEMPERATURE, 100),
        (["0", "0.0"], u.FORCE, 0),
    ],
)
def test_quantities_as_people_type_them(texts, dimension, value):
    assert [parse_quantity(text, dimension) for text in texts] == pytest.approx(
        [value] * len(texts), rel=1e-8
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,500 N", "ambiguous"),
        ("1500", "no unit"),
        ("15 mm", "not a unit of force"),
        ("15 mN", "not a unit of force"),
        ("nan N", "finite"),
        ("1e999 N", "finite"),
        ("1/0 N", "fraction"),
        ("10³ N", "not a unit"),
        ("1.2.3 N", "not a number"),
        ("5 N 6 N", "not a unit"),
        ("", "number"),
        ("5 N-", "not a unit"),
        ("5 -N", "not a unit"),
        ("1,125 N", "write 1125 or 1.1250"),
    ],
)
def test_what_could_be_misread_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_quantity(text, u.FORCE)


@pytest.mark.parametrize("text", ["1.8-", "1.8 −", "2*", "2^", "1.8)"])
def test_a_mark_after_a_plain_number_is_not_dropped(text):
    with pytest.raises(ValueError, match="plain number"):
        parse_quantity(text, u.NUMBER)


def test_pounds_are_what_the_field_needs():
    assert parse_quantity("1 lb", u.FORCE) == pytest.approx(4.4482216152605)
    assert parse_quantity("1 lb", u.MASS) == pytest.approx(0.45359237e-3)


@given(st.floats(-1e9, 1e9), st.sampled_from(DIMENSIONS), st.sampled_from(u.UNIT_SYSTEMS))
def test_what_is_written_reads_back(value, dimension, system):
    assert parse_quantity(write_quantity(value, dimension, system), dimension) == pytest.approx(
        value, rel=1e-11, abs=1e-11
    )


@given(st.text('0123456789 .,/-+eE½²"inmN*', max_size=12), st.sampled_from(DIMENSIONS))
def test_any_text_is_a_finite_value_or_a_refusal(text, dimension):
    with contextlib.suppress(ValueError):
        assert math.isfinite(parse_quantity(text, dimension))


def test_no_two_units_of_a_dimension_share_a_spelling():
    for dimension in DIMENSIONS:
        for unit in dimension.units:
            assert parse_quantity(f"2 {unit}", dimension) == pytest.approx(
                dimension.from_unit(2, unit), rel=1e-12, abs=0
            )
