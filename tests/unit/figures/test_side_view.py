"""The one description of the side view: where features lie, and which way the symbols point."""

import math

import numpy as np
import pytest
from pytest import approx

from harness.designs import shaft
from harness.drawn_shafts import featured_shaft, hollow_shaft
from ShaftWorkbench.design.geometry.features import CrossHole, Flat, Keyseat
from ShaftWorkbench.design.loading.loads import Action, Distributed, Force
from ShaftWorkbench.design.loading.supports import Bearing
from ShaftWorkbench.figures.features import look_of
from ShaftWorkbench.figures.outline import Outline, View, draw_body, draw_feature
from ShaftWorkbench.figures.picture import INK, SELECTED, Picture
from ShaftWorkbench.figures.symbols import draw_symbol

VIEW = View(0.0, 2.0, 2.0)
BAR = Outline([0.0, 100.0], [(20.0, 20.0)])


def area(points):
    x, y = np.array(points).T
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


@pytest.mark.parametrize(
    ("feature", "expected"),
    [
        (Keyseat(x=20, length=40, width=8, depth=4), 32 * 8 + math.pi * 4**2),
        (Keyseat(x=0, length=40, width=8, depth=4), 36 * 8 + math.pi * 4**2 / 2),
        (Keyseat(x=20, length=60, width=8, depth=4, form="sled-runner"), 60 * 8),
        (Flat(x=20, length=10, depth=3), 10 * 2 * math.sqrt(15**2 - 12**2)),
        (CrossHole(x=20, diameter=6), math.pi * 3**2),
    ],
)
def test_an_opening_has_its_true_area(feature, expected):
    (cut,) = shaft([(100, 30)], features=[feature]).layout.cuts
    assert area(look_of(cut).opening) == approx(expected, rel=0.03)


@pytest.mark.parametrize("design", [featured_shaft("mm"), hollow_shaft()])
def test_each_feature_is_drawn_at_its_place(design):
    for cut in design.layout.cuts:
        picture = Picture()
        draw_feature(picture, cut, design.layout, VIEW, INK)
        places = [VIEW.on_shaft(x) for mark in picture.marks for x, _ in mark.points]
        # A drill's point reaches beyond its bore.
        assert (min(places), max(places)) == approx((cut.start, cut.end), abs=0.31 * cut.diameter)


def test_a_shape_that_cannot_be_made_is_drawn_and_a_tint_covers_one_segment():
    picture = Picture()
    draw_body(picture, Outline([0.0, 10.0, 40.0], [(20.0, 20.0), (30.0, 10.0)]), VIEW, {1: SELECTED})
    body, tint = (mark.points for mark in picture.marks if mark.fill)
    assert (area(body) / 4, area(tint) / 4) == approx((10 * 20 + 30 * 20, 30 * 20))


def strokes(item, **action):
    picture = Picture()
    draw_symbol(picture, item, Action(**action), BAR, VIEW, INK)
    return picture.marks


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("item", "field", "way"),
    [
        (Force(x=50), "fx", (1, 0)),
        (Force(x=50), "fy", (0, -1)),
        (Force(x=50), "torque", (1, 0)),
        (Force(x=50), "mz", (-1, 0)),  # Anticlockwise, with its head at the top.
        (Distributed(x=20, length=50), "qy", (0, -1)),
    ],
)
def test_arrows_point_the_true_way(item, field, way, sign):
    heads = [np.array(m.points) for m in strokes(item, **{field: sign}) if m.fill and len(m.points) == 3]
    ways = {tuple(np.sign(np.round(head[0] - head[1:].mean(axis=0), 6))) for head in heads}
    assert ways == {(sign * way[0], sign * way[1])}


def test_a_bearing_that_takes_no_thrust_stands_clear_of_its_ground():
    def gap(axial):
        *_, triangle, ground = strokes(Bearing(x=50, axial=axial))
        return ground.points[0][1] - max(y for _, y in triangle.points)

    assert gap(True) == 0 < gap(False)
