"""The notch solver against closed forms and another finite-element program."""

import cmath
import math
from itertools import pairwise

import pytest

from harness.elastic_shoulders import ELASTIC_SHOULDERS
from harness.notch_outlines import factors, level, path, shoulder
from ShaftWorkbench.design.geometry.profile import Edge, Point


def semicircle(r, radius, outwards=-1):
    return path((-900, r), (-radius, r), (0, r + outwards * radius, 0, r), (radius, r, 0, r), (900, r))


@pytest.mark.parametrize(("small", "large", "radius", "elastic"), ELASTIC_SHOULDERS)
def test_shoulders_match_another_program(small, large, radius, elastic):
    """Finite-element solutions, whose origin harness/elastic_shoulders.py gives."""
    foot, outer = shoulder(small, large, radius)
    assert factors(outer, level(0), foot, 0, small) == pytest.approx(elastic, rel=0.01)


@pytest.mark.parametrize("bore", [0, 100, 180])
def test_a_shallow_semicircular_groove_tends_to_the_half_plane(bore):
    """The classical semicircular notch in a half-plane: 3.065 in tension, and 2 in antiplane shear."""
    found = factors(semicircle(100.05, 0.05), level(bore / 2), -0.05, 0.05, 200, bore)
    assert found == pytest.approx((3.065, 2, 3.065), rel=0.01)


def test_a_shallow_groove_in_the_bore_feels_the_stress_at_its_radius():
    """The half-plane's factors again. Bending and torsion are linear in the radius, so 0.7 of them."""
    found = factors(level(100), semicircle(69.95, 0.05, 1), -0.05, 0.05, 200, 140, in_bore=True)
    assert found == pytest.approx((0.7 * 3.065, 0.7 * 2, 3.065), rel=0.01)


@pytest.mark.parametrize("poisson", [0.0, 0.3, 0.45])
def test_a_spherical_cavity_on_the_axis(poisson):
    """Southwell and Gough's closed form for tension, (27 − 15ν)/(14 − 10ν)."""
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
    """Neuber's closed forms for a deep circumferential notch, in the waist's radius over the root's."""
    s, q = sharpness, math.sqrt(sharpness + 1)
    axial = (s * q + (0.5 + nu) * s + (1 + nu) * (q + 1)) / (s + 2 * nu * q + 2)
    bending = 0.75 * (q + 1) * (3 * s - (1 - 2 * nu) * q + 4 + nu)
    bending /= 3 * (s + 1) + (1 + 4 * nu) * q + (1 + nu) / (1 + q)
    torsion = 3 * (1 + q) ** 2 / (4 * (1 + 2 * q))
    outer, half = hyperbola(1 / sharpness)
    found = factors(outer, level(0), -half, half, 2, poisson=nu)
    assert found == pytest.approx((bending, torsion, axial), rel=0.015)
