import math
from itertools import combinations, pairwise

import pytest
from hypothesis import given

from harness.shaft_strategies import detailed_layouts, layouts
from ShaftWorkbench.design.geometry.features import RingGroove
from ShaftWorkbench.design.geometry.laying_out import lay_out
from ShaftWorkbench.design.geometry.profile import closed_profile, inner_profile, outer_profile, polyline
from ShaftWorkbench.design.geometry.segments import Segment

SPANDREL = 1 - math.pi / 4


def segment(length, diameter, **more):
    return Segment(name="", length=length, diameter=diameter, **more)


def area(segments, *features):
    points = polyline(closed_profile(lay_out(tuple(segments), features)), arc_steps=2000)
    return sum((b.x - a.x) * (a.r + b.r) / 2 for a, b in pairwise(points))


def test_area_with_bore_and_chamfers():
    segments = [segment(10, 20, bore=8, left_chamfer=1), segment(30, 40, left_chamfer=2, right_chamfer=3)]
    assert area(segments) == pytest.approx(10 * 6 + 30 * 20 - (1 + 4 + 9) / 2)


@pytest.mark.parametrize("diameters", [(20, 30), (30, 20)])
@pytest.mark.parametrize("fillet", [0, 1e-5, 2, 5])
def test_area_with_a_fillet(diameters, fillet):
    segments = [segment(10, diameters[0], fillet=fillet), segment(10, diameters[1])]
    assert area(segments) == pytest.approx(250 + SPANDREL * fillet**2)


@pytest.mark.parametrize("diameters", [(20, 24), (24, 20)])
def test_a_fillet_larger_than_its_step_runs_out_at_the_edge(diameters):
    # A radius of 5 rises by 2 over a length of 4.
    under_arc = 4 * 5 - (4 * 3 + 25 * math.asin(4 / 5)) / 2
    segments = [segment(10, diameters[0], fillet=5), segment(10, diameters[1])]
    assert area(segments) == pytest.approx(220 + under_arc)


@pytest.mark.parametrize("x", [10, 19])
@pytest.mark.parametrize("radius", [0, 0.4, 1])
def test_area_with_a_groove(x, radius):
    groove = RingGroove(name="Ring", x=x, width=2, depth=1, radius=radius)
    assert area([segment(20, 20), segment(10, 30)], groove) == pytest.approx(348 + 2 * SPANDREL * radius**2)


def test_equal_neighbours_make_one_line():
    layout = lay_out((segment(10, 20, fillet=1, right_chamfer=1), segment(5, 20)), ())
    assert polyline(outer_profile(layout)) == [(0, 10), (15, 10)]
    assert polyline(inner_profile(layout)) == [(0, 0), (15, 0)]


@given(layouts())
def test_profile_is_closed_and_never_turns_back(layout):
    edges = closed_profile(layout)
    assert all(one.end == other.start for one, other in pairwise((*edges, edges[0])))
    assert all(edge.start != edge.end for edge in edges)
    assert all(edge.end.x > edge.start.x - 1e-5 for edge in outer_profile(layout))


@given(detailed_layouts())
def test_a_profile_with_every_feature_is_closed_and_never_crosses_itself(layout):
    edges = closed_profile(layout)
    assert all(one.end == other.start for one, other in pairwise((*edges, edges[0])))
    points = [complex(*point) for point in polyline(edges)]

    def straddles(line, other):
        first, second = (((point - line[0]) / (line[1] - line[0])).imag for point in other)
        return first * second < -1e-12

    assert not any(straddles(a, b) and straddles(b, a) for a, b in combinations(pairwise(points), 2))
