import math

import pytest

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.geometry.features import (
    Bore,
    CrossHole,
    Flat,
    GrooveCut,
    Keyseat,
    KeyseatCut,
    ReliefCut,
    ReliefGroove,
    RingGroove,
    Spline,
    Thread,
    WoodruffKeyseat,
)
from ShaftWorkbench.design.geometry.features.keyseat import nicks
from ShaftWorkbench.design.geometry.laying_out import lay_out
from ShaftWorkbench.design.geometry.segments import Segment


def segment(length, diameter, **more):
    return Segment(name="", length=length, diameter=diameter, **more)


def keyseat(x=10, length=30, name="Key", **more):
    return Keyseat(name=name, x=x, length=length, **more)


def groove(x=20, name="Ring", **more):
    return RingGroove(name=name, x=x, **more)


STEPPED = (segment(50, 30, fillet=2), segment(50, 40, bore=20))


@pytest.mark.parametrize(
    ("segments", "message", "field"),
    [
        ([], "Shaft: it has no segments", None),
        ([segment(0, 20)], "Segment 1, length: .* at least", "length"),
        ([segment(10, 20, bore=20)], "Segment 1: its bore of 20 mm must be smaller", "bore"),
        ([segment(10, 20), segment(10, 40, bore=20)], "Segment 2: .* cuts it off from Segment 1", "bore"),
        ([segment(10, 20), segment(10, 24, left_chamfer=2)], "Segment 2: .* than the step", "left_chamfer"),
        ([segment(10, 24, right_chamfer=3), segment(10, 20)], "Segment 1: .* the step", "right_chamfer"),
        ([segment(2, 20, fillet=3), segment(10, 40)], "Segment 1: .* chamfers need 3 mm", "length"),
        ([segment(10, 20, bore=16, left_chamfer=2)], "Segment 1: .* leaves no end face", "left_chamfer"),
        (
            [segment(10, 10), segment(1, 20, left_chamfer=3), segment(10, 20, bore=18)],
            "Segment 3: .* breaks through a chamfer",
            "bore",
        ),
    ],
)
def test_impossible_segments(segments, message, field):
    with pytest.raises(DesignError, match=message) as caught:
        lay_out(tuple(segments), ())
    assert caught.value.field == field


@pytest.mark.parametrize(
    ("features", "cause", "field"),
    [
        ([keyseat(x=80)], "off the shaft", "x"),
        ([keyseat(x=30)], "over the step at 50 mm", "x"),
        ([keyseat(length=8)], "must be longer than 8 mm", "length"),
        ([keyseat(depth=15)], "cuts through the shaft's radius", "depth"),
        ([keyseat(x=60, depth=10)], "cuts through the shaft's wall", "depth"),
        ([keyseat(width=20, depth=2)], "no side walls", "width"),
        ([keyseat(radius=4.5)], "radius of 4.5 mm does not fit", "radius"),
        ([keyseat(form="sled-runner", cutter_diameter=8)], "cutter is too small", "cutter_diameter"),
        ([keyseat(name="First"), keyseat(angle=0.3)], "runs into Keyseat 'First'", "x"),
        ([groove(x=101)], "off the shaft", "x"),
        ([groove(x=48)], "off the cylindrical part", "x"),
        ([groove(x=1, width=2)], "off the cylindrical part", "x"),
        ([groove(x=70, depth=10)], "cuts through the shaft's wall", "depth"),
        ([Thread(name="Nut", x=48.5, length=1.5, pitch=1)], "off the cylindrical part", "x"),
        ([Spline(name="Hub", x=48, length=2, teeth=6, root_diameter=26)], "off the cylindrical part", "x"),
        (
            [groove(width=2, depth=9), CrossHole(name="Hole", x=20, diameter=13)],
            "narrower than the core of 12 mm that Ring groove 'Ring' leaves",
            "diameter",
        ),
        (
            [Flat(name="Flat", x=10, length=20, depth=10), CrossHole(name="Hole", x=32, diameter=10)],
            "narrower than the core of 10 mm",
            "diameter",
        ),
        ([groove(name="First"), groove(x=21)], "runs into Ring groove 'First'", "x"),
    ],
)
def test_impossible_features(features, cause, field):
    with pytest.raises(DesignError, match=cause) as caught:
        lay_out(STEPPED, tuple(features))
    assert str(caught.value).startswith(features[-1].place)
    assert (caught.value.item, caught.value.field) == (features[-1], field)


def test_a_diameter_outside_the_standard_needs_sizes():
    with pytest.raises(DesignError, match="Keyseat 'Key': .* give its `width` and `depth`"):
        lay_out((segment(50, 2),), (keyseat(),))
    assert lay_out((segment(50, 2),), (keyseat(width=0.5, depth=0.3),)).cuts_of(KeyseatCut)[0].width == 0.5


def test_a_keyseat_is_open_where_it_reaches_an_end():
    left, right = lay_out(STEPPED, (keyseat(x=0), keyseat(x=70))).cuts_of(KeyseatCut)
    assert (left.open_left, left.open_right, left.straight_length) == (True, False, 30 - 8 / 2)
    assert (right.open_left, right.open_right, right.straight_length) == (False, True, 30 - 12 / 2)


def test_features_may_cross_and_face_each_other():
    layout = lay_out(STEPPED, (keyseat(x=20), keyseat(x=20, angle=math.pi), groove(x=30)))
    assert (len(layout.cuts_of(KeyseatCut)), len(layout.cuts_of(GrooveCut))) == (2, 1)


def test_equal_neighbours_are_one_land():
    layout = lay_out((segment(20, 30), segment(30, 30, fillet=2), segment(10, 40)), (keyseat(),))
    assert [(land.start, land.flat_end) for land in layout.lands] == [(0, 48), (50, 60)]
    assert [shoulder.x for shoulder in layout.shoulders] == [50]


def disc(form, x):
    """A cutter of radius 13, sunk by 8 at x, leaves the cylinder 12 further on."""
    sizes = {"width": 6, "depth": 8, "cutter_diameter": 26}
    if form == "woodruff":
        return WoodruffKeyseat(name="Key", x=x, key_height=10, **sizes)
    return keyseat(x=x - 17, length=29, form=form, radius=0, **sizes)


@pytest.mark.parametrize("form", ["woodruff", "sled-runner"])
@pytest.mark.parametrize(
    ("neighbour", "distance", "is_nicked"),
    [
        (segment(20, 40), 12.5, True),
        (segment(20, 40), 13.1, False),
        # At 12.5 from its axis it has risen by 5 - sqrt(13² - 12.5²) = 1.43.
        (segment(20, 33), 12.5, True),
        (segment(20, 32.8), 12.5, False),
        (segment(20, 33, left_chamfer=0.5), 12.5, False),
        (segment(20, 20), 12, False),
    ],
)
def test_a_disc_cutter_nicks_a_shoulder_within_its_reach(form, neighbour, distance, is_nicked):
    layout = lay_out((segment(50, 30), neighbour), (disc(form, 50 - distance),))
    assert [(cut.feature.name, place) for cut, place in nicks(layout)] == [("Key", "Segment 2")] * is_nicked


def test_a_disc_nicks_a_taper_on_its_left_but_an_end_mill_does_not():
    segments = (segment(10, 50, end_diameter=30), segment(60, 30))
    sizes = {"x": 10, "length": 50, "width": 8, "depth": 4}
    assert (
        nicks(lay_out(segments, (keyseat(form="sled-runner", **sizes, cutter_diameter=60),)))[0][1]
        == "Segment 1"
    )
    assert not nicks(lay_out(segments, (keyseat(**sizes),)))


def test_the_beams_pieces_are_long_enough_to_be_segments():
    layout = lay_out(
        (segment(50, 30), segment(50, 40)), (Bore(name="Bore", x=0, diameter=8, depth=49.99998),)
    )
    assert lay_out(tuple(piece for _, piece in layout.pieces), ()).length == pytest.approx(100)


@pytest.mark.parametrize(("collar", "places"), [(0.15, [50]), (0.15, [50.15]), (0.35, [50, 50.35])])
def test_a_relief_may_not_undercut_a_whole_collar(collar, places):
    sizes = {"form": "F", "radius": 1.2, "depth": 0.4, "width": 4, "face_depth": 0.2}
    reliefs = tuple(ReliefGroove(name=f"At {x}", x=x, **sizes) for x in places)
    with pytest.raises(DesignError, match="cuts right through its shoulder"):
        lay_out((segment(50, 30), segment(collar, 40), segment(50, 30)), reliefs)
    wider = (segment(50, 30), segment(0.25, 40), segment(50, 30))
    assert lay_out(wider, (ReliefGroove(name="Relief", x=50, **sizes),)).cuts_of(ReliefCut)
