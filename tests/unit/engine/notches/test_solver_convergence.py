"""The notch solver against its own much finer mesh."""

import math
from itertools import islice

import pytest

from harness.notch_outlines import factors, level, path, shoulder
from harness.notched_shafts import random_notches, window_of
from ShaftWorkbench.engine.notches.solver.solution import solve, solver_poisson


def relief_groove(into_face):
    """As DIN 509 E or F, 0.8 x 0.3, at a step from 40 to 50: a ramp of 15° in, and of 8° up the face."""
    radius, floor, ramp, lean = 0.8, 19.7, math.radians(15), math.radians(8) if into_face else 0.0
    lead = -2.5 + 0.3 / math.tan(ramp)
    centre = (0.2 * into_face - radius, floor + radius)
    points = [
        (-900, 20),
        (-2.5, 20),
        (lead, floor),
        (centre[0], floor),
        (centre[0] + radius, centre[1], *centre),
    ]
    if into_face:
        x, r = centre[0] + radius * math.cos(lean), centre[1] + radius * math.sin(lean)
        points += [(x, r, *centre), (0, r + x / math.tan(lean))]
    return path(*points, (0, 25), (900, 25)), level(0), centre[0], centre[0] + radius, 2 * floor


DRILLED = path((-900, 6), (0, 6), (6 / math.tan(math.radians(59)), 0), (900, 0))
U_GROOVE = path((-900, 20), (-1, 20), (-1, 17), (0, 16, 0, 17), (1, 17, 0, 17), (1, 20), (900, 20))
OUTLINES = {
    "relief groove E": relief_groove(False),
    "relief groove F": relief_groove(True),
    "foot of a taper": (path((-900, 15), (0, 15), (50, 20), (900, 20)), level(0), 0, 0, 30),
    "foot of a steep cone": (path((-900, 15), (0, 15), (3, 20), (900, 20)), level(5), 0, 0, 30, 10),
    "shoulder on a taper": (path((-40, 13), (0, 15), (0, 20), (900, 20)), path((-40, 0), (900, 0)), 0, 0, 30),
    "drilled bore": (level(10), DRILLED, 0, 3.7, 20, 12, True),
    "shoulder over a drill point": (shoulder(20, 26, 1)[1], DRILLED, -1, 0, 20, 12),
    "round-bottomed groove": (U_GROOVE, level(8), -1, 1, 32, 16),
    "low face under a chamfer": (
        path((-900, 7), (0, 7), (0, 7.004), (0.06, 7.064), (900, 7.064)),
        level(0),
        0,
        0,
        14,
    ),
    "wall of a hairline groove": (
        path(
            (-900, 9), (0, 9), (0, 7.03), (0.03, 7, 0.03, 7.03), (0.06, 7.03, 0.03, 7.03), (0.06, 8), (900, 8)
        ),
        level(0),
        0,
        0,
        16,
    ),
    "V groove": (path((-900, 20), (-1, 20), (0, 18), (1, 20), (900, 20)), level(0), -1, 1, 36),
    "fillet as large as the shaft": (shoulder(20, 70, 20)[1], level(0), -20, 0, 20),
    "very sharp fillet on a thin tube": (shoulder(100, 110, 0.05)[1], level(49), -0.05, 0, 100, 98),
}


@pytest.mark.parametrize("notch", OUTLINES.values(), ids=OUTLINES)
def test_any_outline_of_lines_and_arcs_converges(notch):
    found = factors(*notch)
    assert found == pytest.approx(factors(*notch, fineness=2.5, reach=2), rel=0.015)
    assert found[2] > 1.05


def test_random_notches_match_a_finer_mesh_in_a_longer_window():
    for design, location in islice(random_notches(7), 30):
        fine = solve(window_of(design, location, reach=2), 0.3, 2)
        assert solve(window_of(design, location), 0.3) == pytest.approx(fine, rel=0.02, abs=0.02), design


@pytest.mark.parametrize("poisson", [0.256, 0.344, 0.374, 0.49])
def test_rounding_poissons_ratio_costs_under_one_per_cent(poisson):
    notch = OUTLINES["round-bottomed groove"]
    exact = factors(*notch, poisson=poisson)
    assert factors(*notch, poisson=solver_poisson(poisson)) == pytest.approx(exact, rel=0.01)
