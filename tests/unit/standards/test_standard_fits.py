import math
from itertools import pairwise

import pytest

from ShaftWorkbench.standards.fits import bearing_bore_limits, common_fits, fit_limits, limits

SIZES = [2, 5, 8, 12, 20, 25, 35, 45, 60, 70, 90, 110, 130, 150, 170, 190, 210, 240, 260, 300, 350, 400, 500]


@pytest.mark.parametrize(
    ("name", "diameter", "micrometres"),
    [
        ("H8", 50, (0, 39)),
        ("f7", 50, (-50, -25)),
        ("s6", 50, (43, 59)),
        ("k6", 30, (2, 15)),
        ("k6", 30 + 1e-12, (2, 15)),
        ("k6", 30.01, (2, 18)),
        ("k8", 30, (0, 33)),
        ("j6", 25, (-4, 9)),
        ("js6", 25, (-6.5, 6.5)),
        ("c11", 40, (-280, -120)),
        ("u6", 25, (48, 61)),
        ("E7", 25, (40, 61)),
        ("J7", 25, (-9, 12)),
        ("K7", 25, (-15, 6)),
        ("M6", 300, (-41, -9)),
        ("N7", 25, (-28, -7)),
        ("N9", 8, (-36, 0)),
        ("P7", 45, (-42, -17)),
        ("P9", 8, (-51, -15)),
    ],
)
def test_iso_286_limits(name, diameter, micrometres):
    assert [1000 * limit for limit in limits(name, diameter)] == pytest.approx(micrometres)


@pytest.mark.parametrize(("grade", "units"), [(6, 10), (7, 16), (8, 25), (9, 40), (11, 100), (14, 400)])
def test_tolerances_follow_the_tolerance_unit(grade, units):
    for over, up_to in pairwise([3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500]):
        mean = math.sqrt(over * up_to)
        expected = units * (0.45 * mean ** (1 / 3) + 0.001 * mean) / 1000
        assert limits(f"H{grade}", up_to)[1] == pytest.approx(expected, rel=0.1)


@pytest.mark.parametrize("diameter", SIZES)
def test_later_letters_are_tighter(diameter):
    lower = [limits(f"{letter}6", diameter)[0] for letter in "cdefghjkmnprsu"]
    assert lower == sorted(set(lower))


@pytest.mark.parametrize("diameter", SIZES[1:])
def test_shaft_basis_fits_equal_their_hole_basis_twins(diameter):
    for letter in "kmnprsu":
        fits = [fit_limits(name, diameter) for name in (f"H7/{letter}6", f"{letter.upper()}7/h6")]
        first, second = (fit.shaft[0] - fit.hole[1] for fit in fits)
        assert first == pytest.approx(second)


@pytest.mark.parametrize(
    ("name", "inches", "interference"),
    [  # The sources' columns of clearance or interference, which the table does not store.
        ("RC4", 1, (-2.8, -0.8)),
        ("RC5", 2, (-5.5, -2.5)),
        ("RC9", 0.5, (-12.8, -6.0)),
        ("LC7", 1, (-7.1, -1.6)),
        ("LT1", 1, (-1.05, 0.25)),
        ("LT5", 1, (-0.2, 1.1)),
        ("LN2", 0.75, (0, 1.3)),
        ("LN3", 4, (0.6, 2.9)),
        ("fn 2", 1.5, (0.8, 2.4)),
        ("FN4", 1.19, (1.0, 2.3)),
        ("FN5", 3.5, (4.8, 8.4)),
    ],
)
def test_ansi_interference(name, inches, interference):
    fit = fit_limits(name, inches * 25.4)
    found = fit.shaft[0] - fit.hole[1], fit.shaft[1] - fit.hole[0]
    assert [value / 0.0254 for value in found] == pytest.approx(interference, abs=1e-9)


@pytest.mark.parametrize("name", common_fits())
def test_common_fits_have_limits(name):
    for diameter in (25, 40, 60, 100):
        fit = fit_limits(name, diameter)
        assert fit.shaft[0] < fit.shaft[1]
        assert (fit.hole is None) == name.islower()


def test_zero_has_no_sign():
    assert str(limits("H7", 20)[0]) == str(limits("h7", 20)[1]) == "0.0"


def test_bearing_bores():
    assert [bearing_bore_limits(bore) for bore in (17, 30, 55)] == [(-0.008, 0), (-0.010, 0), (-0.015, 0)]


@pytest.mark.parametrize(
    ("name", "diameter", "cause"),
    [
        ("H7", 20, "lower case"),
        ("k6/H7", 20, "lower case"),
        ("", 20, "unknown fit"),
        ("/k6", 20, "unknown fit"),
        ("q6", 20, "unknown tolerance class"),
        ("k2", 20, "grade must be"),
        ("j9", 20, "no class j9"),
        ("t6", 20, "no class t6 at 20 mm"),
        ("K9/h9", 20, "no class K9"),
        ("k6", 501, "up to 500 mm"),
        ("k6", 0, "over 0"),
        ("k6", math.nan, "not nan"),
        ("RC10", 20, "no class RC10"),
        ("FN3", 20, "over 0.95"),
        ("FN2", 150, "up to 3.94 in"),
    ],
)
def test_refusals_name_the_cause(name, diameter, cause):
    with pytest.raises(ValueError, match=cause):
        fit_limits(name, diameter)
