"""The notch solver against closed forms, another finite-element program, and its own much finer mesh."""

import cmath
import math
from itertools import islice, pairwise

import pytest

from harness.elastic_shoulders import ELASTIC_SHOULDERS
from harness.notched_shafts import random_notches, window_of
from ShaftWorkbench.design.geometry.profile import Edge, Point
from ShaftWorkbench.engine.notches.solver.solution import solve, solver_poisson
from ShaftWorkbench.engine.notches.solver.window import NotchPlace, cut_out


def path(*points):
    """Lines through (x, r), and arcs to (x, r, centre's x, centre's r)."""
    return [
        Edge(Point(*start[:2]), Point(*end[:2]), Point(*end[2:]) if end[2:] else None)
        for start, end in pairwise(points)
    ]


def level(r):
    return path((-900, r), (900, r))


def factors(
    outer, inner, start, end, diameter, bore=0.0, in_bore=False, poisson=0.3, fineness=1.0, reach=1.0
):
    place = NotchPlace(start, end, diameter, bore, min(0.05, diameter / 100), in_bore)
    return solve(cut_out(outer, inner, place, reach).window, poisson, fineness)


def semicircle(r, radius, outwards=-1):
    return path((-900, r), (-radius, r), (0, r + outwards * radius, 0, r), (radius, r, 0, r), (900, r))


def shoulder(small, large, radius):
    """The fillet's foot, and the outline."""
    low, height = small / 2, min(radius, (large - small) / 2)
    foot = -math.sqrt(height * (2 * radius - height))
    face = [(0, large / 2)] if low + height < large / 2 else []
    return foot, path(
        (-900, low), (foot, low), (0, low + height, foot, low + radius), *face, (900, large / 2)
    )


@pytest.mark.parametrize(("small", "large", "radius", "elastic"), ELASTIC_SHOULDERS)
def test_shoulders_match_another_program(small, large, radius, elastic):
    foot, outer = shoulder(small, large, radius)
    assert factors(outer, level(0), foot, 0, small) == pytest.approx(elastic, rel=0.01)


@pytest.mark.parametrize("bore", [0, 100, 180])
def test_a_shallow_semicircular_groove_tends_to_the_half_plane(bore):
    found = factors(semicircle(100.05, 0.05), level(bore / 2), -0.05, 0.05, 200, bore)
    assert found == pytest.approx((3.065, 2, 3.065), rel=0.01)


def test_a_shallow_groove_in_the_bore_feels_the_stress_at_its_radius():
    found = factors(level(100), semicircle(69.95, 0.05, 1), -0.05, 0.05, 200, 140, in_bore=True)
    assert found == pytest.approx((0.7 * 3.065, 0.7 * 2, 3.065), rel=0.01)


@pytest.mark.parametrize("poisson", [0.0, 0.3, 0.45])
def test_a_spherical_cavity_on_the_axis(poisson):
    """Southwell and Gough's solution for tension."""
    found = factors(level(100), semicircle(0, 2, 1), -2, 2, 200, in_bore=True, poisson=poisson)
    assert found[2] == pytest.approx((27 - 15 * poisson) / (14 - 10 * poisson), rel=0.01)


def hyperbola(radius):
    """A waist of radius 1, as tangent arcs that turn as the hyperbola does, out to 8 times that."""
    b, here, heading, right = math.sqrt(radius), 1j, 0.0, []
    for last, t in pairwise([0.0, *(0.02 * 1.2**step for step in range(28))]):
        turn = math.atan2(math.sinh(t), b * math.cosh(t)) - heading
        length = math.hypot(b * math.cosh((last + t) / 2), math.sinh((last + t) / 2)) * (t - last)
        centre = here + 1j * cmath.rect(length / turn, heading)
        end = centre + (here - centre) * cmath.rect(1, turn)
        right.append(Edge(*(Point(p.real, p.imag) for p in (here, end, centre))))
        here, heading = end, heading + turn
    right += path((here.real, here.imag), (900, here.imag))
    left = [Edge(*(p and Point(-p.x, p.r) for p in (e.end, e.start, e.centre))) for e in reversed(right)]
    return left + right, right[14].end.x


@pytest.mark.parametrize(("sharpness", "nu"), [(1, 0.3), (5, 0.3), (25, 0.3), (5, 0.1)])
def test_neubers_deep_hyperbolic_notch(sharpness, nu):
    s, q = sharpness, math.sqrt(sharpness + 1)
    axial = (s * q + (0.5 + nu) * s + (1 + nu) * (q + 1)) / (s + 2 * nu * q + 2)
    bending = 0.75 * (q + 1) * (3 * s - (1 - 2 * nu) * q + 4 + nu)
    bending /= 3 * (s + 1) + (1 + 4 * nu) * q + (1 + nu) / (1 + q)
    torsion = 3 * (1 + q) ** 2 / (4 * (1 + 2 * q))
    outer, half = hyperbola(1 / sharpness)
    found = factors(outer, level(0), -half, half, 2, poisson=nu)
    assert found == pytest.approx((bending, torsion, axial), rel=0.015)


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
