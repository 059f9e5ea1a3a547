"""The further features' tables: published sizes, and rules that a mistyped row would break."""

import math
from itertools import pairwise

import pytest
from pytest import approx

from ShaftWorkbench.design.geometry.features import CentreHole, ReliefGroove, Spline
from ShaftWorkbench.design.geometry.laying_out import lay_out
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.standards.reliefs import relief_size
from ShaftWorkbench.standards.shaft_ends import THREAD_DEPTHS, centre_holes, coarse_pitch, straight_spline
from ShaftWorkbench.standards.tables import INCH, read_table
from ShaftWorkbench.standards.woodruff import WOODRUFF_STANDARDS, woodruff_size


def numbers(table, columns, **wanted):
    rows = [row for row in read_table(table) if wanted.items() <= row.items()]
    assert rows
    return [tuple(float(row[column] or "inf") for column in columns.split()) for row in rows]


@pytest.mark.parametrize(
    ("series", "diameter", "sizes"),  # DIN 509:1998: r, t1, t2, f
    [
        ("usual", 1.6, None),
        ("usual", 3, (0.2, 0.1, 0.1, 1)),
        ("usual", 18, (0.4, 0.2, 0.1, 2)),
        ("usual", 80, (0.8, 0.3, 0.2, 2.5)),
        ("usual", 300, (1.2, 0.4, 0.3, 4)),
        ("fatigue", 18, (0.4, 0.2, 0.1, 2)),
        ("fatigue", 50, (1.2, 0.2, 0.1, 2.5)),
        ("fatigue", 80, (1.6, 0.3, 0.2, 4)),
        ("fatigue", 125, (2.5, 0.4, 0.3, 5)),
        ("fatigue", 126, (4, 0.5, 0.3, 7)),
    ],
)
def test_default_reliefs(series, diameter, sizes):
    assert relief_size(series, diameter, None, None) == sizes


def test_other_reliefs_are_found_by_their_size():
    assert relief_size("usual", 15, 0.6, None) == (0.6, 0.2, 0.1, 2)
    assert relief_size("usual", 40, 0.6, None) == (0.6, 0.3, 0.2, 2.5)
    assert relief_size("usual", 40, 1, 0.4) == (1, 0.4, 0.3, 4)
    assert relief_size("usual", 40, 0.8, 0.4) is None


@pytest.mark.parametrize("series", ["usual", "fatigue"])
def test_relief_ranges_leave_no_gap(series):
    ranges = numbers("reliefs_din_509", "over_mm up_to_mm", series=series)
    assert all(one[1] == following[0] for one, following in pairwise(ranges))
    assert ranges[-1][1] == math.inf


def test_the_printed_height_of_form_f_follows_from_its_geometry():
    for radius, depth, height, over in numbers(
        "reliefs_din_509", "radius_mm depth_mm face_height_mm over_mm"
    ):
        cut = ReliefGroove(x=50, form="F", radius=radius, depth=depth).sized(50, True, over + 1, "mm")
        assert cut.is_standard
        # The 2.4 printed for a radius of 0.8 is the only one that is not the geometry's, rounded.
        assert cut.height == approx(height, abs=0.13 if radius == 0.8 else 0.05)


@pytest.mark.parametrize(
    ("shaft", "key"),  # DIN 6888:1956 to 12 mm, then Wernecke's data sheet
    [
        (3, None),
        (4, ("1 × 1.4", 1, 1.4, 4, 1)),
        (12, ("4 × 6.5", 4, 6.5, 16, 5)),
        (20, ("6 × 9", 6, 9, 22, 6.6)),
        (30, ("8 × 11", 8, 11, 28, 8.2)),
        (38, ("10 × 13", 10, 13, 32, 9.8)),
        (38.5, None),
    ],
)
def test_din_woodruff_keys(shaft, key):
    assert woodruff_size("din-6888", shaft) == key


@pytest.mark.parametrize(
    ("shaft", "name", "sizes"),  # Shigley, 9th ed., Table 7-7
    [
        (5 / 16, "202", (1 / 16, 0.109, 1 / 4, 0.0728)),
        (1 / 2, "404", (1 / 8, 0.203, 1 / 2, 0.1355)),
        (7 / 8, "606", (3 / 16, 0.313, 3 / 4, 0.2143)),
        (1, "808", (1 / 4, 0.438, 1, 0.3080)),
        (2, "1212", (3 / 8, 0.641, 3 / 2, 0.4485)),
    ],
)
def test_ansi_woodruff_keys_have_the_printed_depth_at_their_side(shaft, name, sizes):
    key = woodruff_size("ansi-b17.2", shaft * INCH)
    width, height, diameter, depth = (size / INCH for size in key[1:])
    side = shaft / 2 * math.cos(math.asin(width / shaft)) - (shaft / 2 - depth)
    assert key.name == name
    assert (width, height, diameter, side) == approx(sizes)


def test_ansi_woodruff_numbers_and_depths_follow_from_the_key():
    rows = numbers("keys_woodruff", "name width height diameter depth", standard="ansi-b17.2")
    for name, width, height, diameter, depth in rows:
        assert divmod(name, 100) == (32 * width, 8 * diameter)
        assert depth == approx(height - width / 2 - 0.005, abs=1e-4)


@pytest.mark.parametrize(("standard", "scale"), list(zip(WOODRUFF_STANDARDS, (1, INCH), strict=True)))
def test_each_woodruff_key_fits_its_whole_range(standard, scale):
    ranges = numbers("keys_woodruff", "over up_to", standard=standard)
    assert all(one[1] == following[0] for one, following in pairwise(ranges))
    for over, up_to in ranges:
        keys = {shaft: woodruff_size(standard, shaft) for shaft in (over * scale + 0.001, up_to * scale)}
        assert len({key.name for key in keys.values()}) == 1
        for shaft, key in keys.items():
            assert key.depth < key.height < key.diameter / 2
            assert key.depth <= shaft / 2


@pytest.mark.parametrize(
    ("pilot", "mouth", "depth"),  # DIN 332-1, Table 2
    [(0.5, 1.06, 1), (2.5, 5.3, 4.6), (3.15, 6.7, 5.9), (6.3, 13.2, 11.5), (10, 21.2, 18.4)],
)
def test_a_centre_holes_tip_lies_at_the_printed_depth(pilot, mouth, depth):
    cut = CentreHole(x=0, diameter=pilot).cut(lay_out((Segment(length=200, diameter=100),), ()))
    assert (cut.spans[0].left, cut.spans[1].left, cut.spans[-1].right) == (mouth, pilot, 0)
    assert cut.end == approx(depth)


def test_each_hole_is_as_deep_as_a_sharp_centre_reaches():
    for mouth, depth in numbers("centre_holes_din_332", "mouth_mm total_depth_mm"):
        assert depth == approx(mouth / 2 / math.tan(math.radians(30)), abs=0.1)
    assert centre_holes() == sorted(centre_holes())
    assert all(size.mouth == approx(2.12 * size.pilot, rel=0.015) for size in centre_holes())


def test_coarse_pitches():  # The tables of FreeCAD and its Fasteners workbench
    metric = {3: 0.5, 8: 1.25, 14: 2, 27: 3, 45: 4.5, 64: 6, 25: None, 12.7: None}
    assert {size: coarse_pitch("iso-metric", size) for size in metric} == metric
    for size, threads in {0.19: 24, 5 / 16: 18, 0.5: 13, 1.75: 5, 2: 4.5, 2.25: 4.5, 4: 4}.items():
        assert coarse_pitch("unified", size * INCH) == INCH / threads
    assert coarse_pitch("unified", 0.312 * INCH) == INCH / 18
    assert coarse_pitch("unified", 20) is None


def test_pitches_grow_with_the_diameter():
    metric = numbers("threads_coarse", "diameter_mm pitch_mm", standard="iso-metric")
    unified = numbers("threads_coarse", "diameter_in threads_per_inch", standard="unified")
    for sizes in (metric, [(size, 1 / threads) for size, threads in unified]):
        assert all(one[0] < following[0] and one[1] <= following[1] for one, following in pairwise(sizes))


def test_thread_depths_follow_from_the_fundamental_triangle():
    height = math.sqrt(3) / 2
    assert THREAD_DEPTHS["iso-metric"] == approx(17 / 12 * height, abs=1e-6)
    assert THREAD_DEPTHS["unified"] == approx(3 / 2 * height, abs=1e-6)


def test_splines():  # RoyMech's table
    sizes = {14: (6, 11, 3), 26: (6, 23, 6), 32: (6, 26, 6), 65: (8, 56, 10), 125: (10, 112, 18), 35: None}
    assert {outer: straight_spline(outer) for outer in sizes} == sizes


def test_the_light_splines_differ_from_the_medium_ones_only_in_height():
    medium, light = (
        numbers("splines_iso_14", "teeth root_mm tooth_width_mm outer_mm", series=series)
        for series in ("medium", "light")
    )
    assert (len(medium), len(light)) == (20, 15)
    assert all(low[:3] == high[:3] and low[3] < high[3] for low, high in zip(light, medium[5:], strict=True))
    for teeth, root, width, outer in medium + light:
        assert root < outer and width < root * math.sin(math.pi / teeth)
        assert Spline(x=0, length=20).sized(outer, "mm").is_standard
