import math
from dataclasses import replace
from pathlib import Path

import Part
import pytest
from FreeCAD import Vector
from hypothesis import example, given
from scipy.integrate import quad

from harness.shaft_strategies import layouts, random_layout
from ShaftWorkbench import examples
from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.geometry.features import Keyseat, KeyseatCut, RingGroove
from ShaftWorkbench.design.geometry.laying_out import lay_out
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.io.reading import load_design
from ShaftWorkbench.document.solid.building import build_solid

FORMS = ["end-milled", "sled-runner"]
# A square less its quarter circle: its area over r², and its centroid's distance from a side over r.
SPANDREL = 1 - math.pi / 4
SPANDREL_CENTROID = (10 - 3 * math.pi) / (12 - 3 * math.pi)
R, WIDTH, DEPTH = 15, 8, 4


def segment(length, diameter, **more):
    return Segment(name="", length=length, diameter=diameter, **more)


def keyseat(x, length, **more):
    return Keyseat(name="Key", x=x, length=length, **{"width": WIDTH, "depth": DEPTH, "radius": 0.0, **more})


def build(segments, *features):
    solid = build_solid(lay_out(tuple(segments), features))
    assert solid.ShapeType == "Solid"
    assert solid.isValid()
    return solid


def removed(segments, *features):
    return build(segments).Volume - build(segments, *features).Volume


def is_metal(solid, x, y, z=0.0):
    return solid.isInside(Vector(x, y, z), 1e-7, True)


def depth_at(z):
    return math.sqrt(R**2 - z**2) - (R - DEPTH)


def keyseat_section(radius):
    half = WIDTH / 2
    below_arc = half * math.sqrt(R**2 - half**2) + R**2 * math.asin(half / R)
    return below_arc - WIDTH * (R - DEPTH) - 2 * SPANDREL * radius**2


def both_round_ends(radius):
    half = WIDTH / 2
    sharp = quad(lambda z: 2 * math.sqrt(half**2 - z**2) * depth_at(z), -half, half)[0]
    return sharp - math.tau * (half - SPANDREL_CENTROID * radius) * SPANDREL * radius**2


@pytest.fixture(scope="module")
def countershaft():
    return build_solid(load_design(Path(examples.__file__).with_name("countershaft.shaft.json")).layout)


BAR = [segment(100, 2 * R)]


@pytest.mark.parametrize("bores", [(0, 0, 0), (8, 8, 8), (8, 0, 0), (4, 18, 8), (0, 18, 0), (1e-6, 0, 8)])
def test_volume_with_bores(bores):
    sizes = list(zip((20, 30, 30), bores, strict=True))
    solid = build([segment(10, diameter, bore=bore) for diameter, bore in sizes])
    assert solid.Volume == pytest.approx(sum(10 * math.pi / 4 * (D**2 - d**2) for D, d in sizes))


@pytest.mark.parametrize("fillet", [0, 1e-5, 0.5, 5])
def test_volume_with_fillet_and_chamfer_by_pappus(fillet):
    solid = build([segment(30, 20, fillet=fillet, left_chamfer=1.5), segment(40, 30)])
    added = math.tau * (10 + SPANDREL_CENTROID * fillet) * SPANDREL * fillet**2
    chamfer = math.tau * (10 - 1.5 / 3) * 1.5**2 / 2
    assert solid.Volume == pytest.approx(math.pi * (100 * 30 + 225 * 40) + added - chamfer, rel=1e-9)


@pytest.mark.parametrize(("depth", "radius"), [(2, 0), (2, 0.3), (2, 1.5), (1, 1), (1.5, 1.5)])
def test_groove_volume_by_pappus(depth, radius):
    groove = RingGroove(name="Ring", x=50, width=3, depth=depth, radius=radius)
    corners = 2 * math.tau * (R - depth + SPANDREL_CENTROID * radius) * SPANDREL * radius**2
    assert removed(BAR, groove) == pytest.approx(math.tau * (R - depth / 2) * 3 * depth - corners)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("radius", [0, 1e-5, 0.25, 3])
def test_keyseat_from_end_to_end_is_a_prism(form, radius):
    cut = keyseat(0, 100, form=form, radius=radius)
    assert removed(BAR, cut) == pytest.approx(100 * keyseat_section(radius))


@pytest.mark.parametrize("radius", [0, 0.25, 2, 3])
@pytest.mark.parametrize(("x", "closed_ends"), [(20, 2), (0, 1), (60, 1)])
def test_end_milled_volume(radius, x, closed_ends):
    prism = (40 - closed_ends * WIDTH / 2) * keyseat_section(radius)
    expected = prism + closed_ends / 2 * both_round_ends(radius)
    assert removed(BAR, keyseat(x, 40, radius=radius)) == pytest.approx(expected, rel=1e-3)


def test_sled_runner_volume():
    def circular_segment(height, radius=25):
        half_chord = math.sqrt(height * (2 * radius - height))
        return radius**2 * math.asin(half_chord / radius) - half_chord * (radius - height)

    run_outs = quad(lambda z: circular_segment(depth_at(z)), -WIDTH / 2, WIDTH / 2)[0]
    prism = (60 - 2 * math.sqrt(25**2 - 21**2)) * keyseat_section(0)
    cut = keyseat(20, 60, form="sled-runner", cutter_diameter=50)
    assert removed(BAR, cut) == pytest.approx(prism + run_outs, rel=1e-3)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("degrees", [0, 90, 180, -37, 400])
def test_floor_is_at_the_angle_and_depth(form, degrees):
    angle = math.radians(degrees)
    solid = build(BAR, keyseat(20, 60, form=form, angle=angle, radius=0.25))
    up = Vector(0, math.cos(angle), math.sin(angle))
    (floor,) = (
        face
        for face in solid.Faces
        if face.Surface.TypeId == "Part::GeomPlane" and face.normalAt(0, 0).dot(up) > 0.999
    )
    assert (floor.CenterOfMass - Vector(50, 0, 0) - up * (R - DEPTH)).Length < 1e-6


def test_seam_keeps_away_from_the_keyseats():
    solid = build(BAR, keyseat(20, 40), keyseat(20, 40, angle=math.pi))
    (cylinder,) = (face for face in solid.Faces if getattr(face.Surface, "Radius", 0) == pytest.approx(R))
    assert len(cylinder.Wires) == 3


@pytest.mark.parametrize("fillet", [0, 2, 8])
@pytest.mark.parametrize("neighbour", [20, 2 * (R - DEPTH), 40])
@pytest.mark.parametrize("form", FORMS)
def test_keyseat_from_step_to_step(form, neighbour, fillet):
    segments = [
        segment(20, neighbour, fillet=fillet),
        segment(50, 2 * R, fillet=fillet),
        segment(20, neighbour),
    ]
    solid = build(segments, keyseat(20, 50, form=form, radius=0.25))
    assert is_metal(solid, 45, R - DEPTH - 0.01)
    assert not is_metal(solid, 45, R - DEPTH + 0.01)
    assert not is_metal(solid, 69.9, R + 0.1)


def test_only_a_disc_cuts_into_the_shoulder():
    segments = [segment(50, 2 * R), segment(20, 50)]
    assert is_metal(build(segments, keyseat(0, 50)), 51, 24)
    assert not is_metal(build(segments, keyseat(0, 50, form="sled-runner")), 51, 24)


@pytest.mark.parametrize("groove_depth", [1, DEPTH, 6])
def test_keyseat_across_a_groove(groove_depth):
    groove = RingGroove(name="Ring", x=50, width=2, depth=groove_depth, radius=0.2)
    solid = build(BAR, keyseat(20, 60, radius=0.25), groove)
    floor = R - max(DEPTH, groove_depth)
    assert is_metal(solid, 50, floor - 0.01)
    assert not is_metal(solid, 50, floor + 0.01)


def test_a_cut_that_leaves_no_single_solid_names_the_keyseat():
    layout = lay_out(tuple(BAR), (keyseat(20, 40),))
    # lay_out would refuse a keyseat that parts the shaft.
    parting = replace(layout.cuts_of(KeyseatCut)[0], width=34, depth=32)
    with pytest.raises(DesignError, match="Keyseat 'Key': FreeCAD cannot cut it"):
        build_solid(replace(layout, cuts=(parting,)))


def test_countershaft_has_only_analytic_faces(countershaft):
    assert {type(face.Surface) for face in countershaft.Faces} == {
        Part.Plane,
        Part.Cylinder,
        Part.Cone,
        Part.Toroid,
    }
    assert countershaft.Placement.isIdentity()


def test_step_round_trip(countershaft, tmp_path):
    path = str(tmp_path / "shaft.step")
    countershaft.exportStep(path)
    (solid,) = Part.read(path).Solids
    assert solid.isValid()
    assert len(solid.Faces) == len(countershaft.Faces)
    assert solid.Volume == pytest.approx(countershaft.Volume, rel=1e-5)


@given(layouts())
@example(random_layout(73))  # Needs a fuzzy cut.
@example(random_layout(1043))  # The kernel misjudges its volume.
@example(random_layout(10516))  # Needs a shorter cutter.
def test_a_valid_solid_for_every_valid_design(layout):
    solid = build_solid(layout)
    assert solid.ShapeType == "Solid"
    assert solid.isValid()
    stations = [vertex.X for vertex in solid.Vertexes]
    assert (min(stations), max(stations)) == pytest.approx((0, layout.length), abs=1e-3)
    for cut in layout.cuts_of(KeyseatCut):
        x = (cut.start + cut.end) / 2
        r = cut.diameter / 2 - 0.01 * cut.depth
        assert not is_metal(solid, x, r * math.cos(cut.feature.angle), r * math.sin(cut.feature.angle))
