"""The key tables: published sizes, and rules that a mistyped row would break."""

import math
from itertools import pairwise

import pytest

from ShaftWorkbench.standards.keys import KEY_STANDARDS, key_size, next_key_length
from ShaftWorkbench.standards.tables import INCH, read_table

TABLES = [("din-6885", "keys_din_6885", "mm", 1.0), ("ansi-b17.1", "keys_ansi_b17_1", "in", INCH)]


@pytest.mark.parametrize(
    ("diameter", "sizes"),  # Ganter's extract of DIN 6885 to 44 mm, then Siemens MD 31.1
    [
        (6, (2, 2, 1.2, 1.0)),
        (17, (5, 5, 3, 2.3)),
        (25, (8, 7, 4, 3.3)),
        (44, (12, 8, 5, 3.3)),
        (60, (18, 11, 7, 4.4)),
        (70, (20, 12, 7.5, 4.9)),
        (100, (28, 16, 10, 6.4)),
        (230, (50, 28, 17, 11.4)),
    ],
)
def test_din_sizes(diameter, sizes):
    key = key_size("din-6885", diameter)
    assert (key.width, key.height, key.depth, key.hub_depth) == sizes


@pytest.mark.parametrize(
    ("diameter", "radius", "width_tolerance", "depth_tolerance"),  # Misumi's extract of JIS B 1301
    [
        (8, 0.08, (-0.029, -0.004), (0, 0.1)),
        (20, 0.16, (-0.030, 0), (0, 0.1)),
        (35, 0.25, (-0.036, 0), (0, 0.2)),
        (70, 0.4, (-0.052, 0), (0, 0.2)),
        (140, 0.7, (-0.062, 0), (0, 0.3)),
    ],
)
def test_din_radius_and_tolerances(diameter, radius, width_tolerance, depth_tolerance):
    key = key_size("din-6885", diameter)
    assert (key.radius, key.width_tolerance, key.depth_tolerance) == (
        radius,
        width_tolerance,
        depth_tolerance,
    )


@pytest.mark.parametrize(
    ("diameter", "width", "over_shaft", "over_hub"),  # S and T of Machinery's Handbook Pocket Companion
    [
        (0.5, 1 / 8, 0.430, 0.560),
        (0.875, 3 / 16, 0.771, 0.964),
        (1.0, 1 / 4, 0.859, 1.114),
        (1.375, 5 / 16, 1.201, 1.518),
        (1.625, 3 / 8, 1.416, 1.796),
        (2.0, 1 / 2, 1.718, 2.223),
        (2.3125, 5 / 8, 1.957, 2.587),
    ],
)
def test_ansi_depth_control_values(diameter, width, over_shaft, over_hub):
    key = key_size("ansi-b17.1", diameter * INCH)
    assert key.width == key.height == pytest.approx(width * INCH)
    assert diameter - key.depth / INCH == pytest.approx(over_shaft, abs=6e-4)
    assert diameter + key.hub_depth / INCH == pytest.approx(over_hub, abs=6e-4)


@pytest.mark.parametrize(("standard", "table", "unit", "scale"), TABLES)
def test_rows_join_and_include_their_upper_end(standard, table, unit, scale):
    for row, following in pairwise(read_table(table)):
        assert row[f"up_to_{unit}"] == following[f"over_{unit}"]
        edge = float(row[f"up_to_{unit}"]) * scale
        below, beyond = key_size(standard, edge - 0.001), key_size(standard, edge + 0.001)
        assert key_size(standard, edge + 1e-9).width == below.width < beyond.width
        assert below.height <= beyond.height
        assert below.radius <= beyond.radius


@pytest.mark.parametrize(("standard", "table", "unit", "scale"), TABLES)
def test_every_key_fits_its_seats(standard, table, unit, scale):
    for row in read_table(table):
        for diameter in (float(row[f"over_{unit}"]) * scale + 0.001, float(row[f"up_to_{unit}"]) * scale):
            key = key_size(standard, diameter)
            side = key.depth - (diameter - math.sqrt(diameter**2 - key.width**2)) / 2
            assert 0 < key.depth + key.hub_depth - key.height <= 0.5 + 1e-9
            assert 0 < key.radius < side < key.depth < diameter / 4 + 0.001
            assert key.width_tolerance[0] < key.width_tolerance[1]
            assert key.depth_tolerance[0] == 0 < key.depth_tolerance[1]


@pytest.mark.parametrize(
    ("standard", "smallest", "largest"), [("din-6885", 6, 500), ("ansi-b17.1", 5 / 16 * INCH, 6.5 * INCH)]
)
def test_ends_of_the_table(standard, smallest, largest):
    assert key_size(standard, smallest - 1e-9).standard == standard
    assert key_size(standard, largest + 1e-9).standard == standard
    for diameter in (smallest - 0.001, largest + 0.001, 0, -20, math.inf, math.nan):
        assert key_size(standard, diameter) is None


@pytest.mark.parametrize(
    ("standard", "least", "length"),
    [
        ("din-6885", 0, 6),
        ("din-6885", 12.5, 14),
        ("din-6885", 23.6, 25),
        ("din-6885", 63 + 1e-9, 63),
        ("din-6885", 400.1, None),
        ("ansi-b17.1", 0.7 * INCH, 0.75 * INCH),
        ("ansi-b17.1", 38.1, 1.5 * INCH),
        ("ansi-b17.1", math.inf, None),
    ],
)
def test_next_length(standard, least, length):
    assert next_key_length(standard, least) == length


@pytest.mark.parametrize("standard", KEY_STANDARDS)
def test_a_length_is_never_rounded_down(standard):
    assert all(next_key_length(standard, least / 2) >= least / 2 - 1e-6 for least in range(801))


@pytest.mark.parametrize("look_up", [key_size, next_key_length])
def test_unknown_standard_is_named(look_up):
    with pytest.raises(ValueError, match=r"'din-471'.*din-6885"):
        look_up("din-471", 20)
