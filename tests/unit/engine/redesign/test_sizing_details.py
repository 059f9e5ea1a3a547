"""Sizing and fixes with tapers, the further features, load cases and DIN 743."""

import math
from dataclasses import replace

import pytest
from hypothesis import event, given, settings
from hypothesis import strategies as st
from pytest import approx

from harness.designs import check, example, shaft, steel
from harness.shafts_to_size import detailed_shaft_to_size
from ShaftWorkbench import analyze
from ShaftWorkbench.design.changes import changes_between
from ShaftWorkbench.design.geometry.features import (
    Bore,
    Keyseat,
    KeyseatCut,
    ReliefCut,
    ReliefGroove,
    RoundGroove,
    Spline,
    SplineCut,
    Thread,
    ThreadCut,
    WoodruffKeyseat,
)
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.design.loading.drives import Coupling
from ShaftWorkbench.design.loading.loads import Force, Torque
from ShaftWorkbench.design.loading.supports import Bearing
from ShaftWorkbench.design.material import library_material
from ShaftWorkbench.engine.redesign.fixes import find_fixes
from ShaftWorkbench.engine.redesign.sizing import SizingError, size, sizing_notes
from ShaftWorkbench.standards.preferred_sizes import preferred_diameters


def bushed(segments, loads, features=(), **more):
    """On plain bearings with no limit to their slope, so that strength decides."""
    ends = (0.0, sum(s.length if isinstance(s, Segment) else s[0] for s in segments))
    supports = [
        Bearing(name=n, x=x, kind="plain", axial=not x, slope_limit=0.09)
        for n, x in zip("AB", ends, strict=True)
    ]
    return shaft(
        segments, loads, supports, features, **{"notch_factors": "chart", "twist_limit": 1e-3, **more}
    )


def driven(feature, torque, diameter=32, **more):
    loads = [Coupling(name="Hub", x=50, width=60, torque=torque), Torque(name="Out", x=190, balance=True)]
    return bushed([(200, diameter)], loads, [feature], **more)


def just_failing(design, kind, subject, by=1.02):
    wanted = by * check(analyze(design), kind, subject).value
    result = analyze(replace(design, settings=replace(design.settings, design_factor=wanted)))
    fixes = {fix.kind: fix for fix in find_fixes(result, check(result, kind, subject))}
    assert all(check(analyze(fix.design), kind, subject).passed for fix in fixes.values())
    return fixes


@settings(max_examples=max(settings().max_examples // 3, 1))
@given(st.integers(0, 2**32))
def test_whatever_size_returns_passes_and_keeps_tapers_joints_and_features(seed):
    design = detailed_shaft_to_size(seed)
    try:
        sized = size(design)
    except SizingError:
        event("no size passes")
        return
    assert analyze(sized).verdict == "pass"
    assert [s.slope for s in sized.segments] == approx([s.slope for s in design.segments])
    old, new = ([(s.index, s.rises) for s in d.layout.shoulders] for d in (design, sized))
    assert new == old
    assert [f.name for f in sized.features] == [f.name for f in design.features]
    assert (sized.cases, sized.settings, sized.layout.bored) == (
        design.cases,
        design.settings,
        design.layout.bored,
    )


def test_the_gearbox_keeps_its_cone_of_one_in_ten_on_its_cylinder():
    design = example("gearbox-input")
    sized = size(design)
    _, cone, cylinder, *_ = sized.segments
    assert (cone.end_diameter - cone.diameter) / cone.length == approx(0.1)
    assert cone.end_diameter == cylinder.diameter != 35
    assert sized.layout.cuts_of(ThreadCut)[0].diameter == 20
    assert analyze(sized).mass < analyze(design).mass


def test_a_lock_on_a_cylinder_holds_the_taper_that_joins_it():
    segments = [
        Segment(length=50, diameter=41, end_diameter=46),
        Segment(length=150, diameter=46, locked=True),
    ]
    design = bushed(segments, [Force(name="F", x=100, fy=500)])
    assert size(design) == design


def test_a_jam_sets_the_size():
    cases = (LoadCase(name="Run", share=1, speed=10), LoadCase(name="Jam", factor=8))
    design = replace(bushed([(200, 60)], [Force(name="F", x=100, fy=2e3)], design_factor=2), cases=cases)
    least = (32 / math.pi * 2 * 8 * 2e3 * 200 / 4 / 580) ** (1 / 3)
    assert size(design).segments[0].diameter == min(d for d in preferred_diameters("mm") if d >= least)


def test_din_743_asks_for_its_own_least_safety():
    more = {"material": library_material("C45"), "method": "din-743", "design_factor": 1}
    assert analyze(size(bushed([(200, 60)], [Force(name="F", x=100, fy=9e3)], **more))).fatigue_factor >= 1.2


def test_a_bore_keeps_a_wall():
    design = bushed([(200, 60)], [Force(name="F", x=100, fy=10)], [Bore(name="Bore", x=0, diameter=25)])
    assert size(design).segments[0].diameter == 30


def test_a_listed_spline_follows_iso_14_and_another_fixes_its_diameter():
    listed = Spline(name="Spline", x=20, length=60, teeth=6, root_diameter=26, tooth_width=6)
    design = driven(listed, 2e6)
    (cut,) = (sized := size(design)).layout.cuts_of(SplineCut)
    assert cut.is_standard
    assert cut.diameter > 32
    assert "Spline: its hub was made for a spline of 32 mm" in sizing_notes(design, sized)[0]
    with pytest.raises(SizingError, match="Spline 'Spline' fixes its diameter at 32 mm"):
        size(driven(replace(listed, teeth=8, tooth_width=4), 2e6))


def test_a_coarse_thread_grows_with_its_pitch():
    thread = Thread(name="Thread", x=80, length=40, pitch=1.75)
    (cut,) = size(bushed([(200, 12)], [Force(name="F", x=100, fy=3e3)], [thread])).layout.cuts_of(ThreadCut)
    assert (cut.diameter, cut.pitch) in [(30, 3.5), (36, 4), (42, 4.5), (48, 5)]


def test_a_woodruff_key_follows_its_standard():
    design = driven(WoodruffKeyseat(name="Key", x=50), 5e3)
    (old,), (new,) = design.layout.cuts_of(KeyseatCut), size(design).layout.cuts_of(KeyseatCut)
    assert new.key.name
    assert new.width < old.width


def test_a_step_stays_high_enough_for_its_relief_groove():
    relief = ReliefGroove(name="Relief", x=100, form="F")
    (shoulder,) = size(
        bushed([(100, 50), (100, 70)], [Force(name="F", x=90, fy=3e3)], [relief])
    ).layout.shoulders
    # DIN 509 F 0.8 × 0.3 reaches about 2 mm up its shoulder.
    assert (shoulder.relief.radius, shoulder.small < 50) == (0.8, True)
    assert 1.9 < shoulder.face_height < 4


@pytest.mark.parametrize("method", ["shigley-11", "din-743"])
def test_a_rounder_relief_groove_or_a_larger_radius_cures_fatigue(method):
    features = [ReliefGroove(name="Relief", x=100), RoundGroove(name="Groove", x=70, radius=1, depth=2)]
    more = {"material": library_material("C45"), "method": method}
    design = bushed([(100, 30), (100, 40)], [Force(name="F", x=100, fy=2e3)], features, **more)
    fixes = just_failing(design, "fatigue", "Relief")
    assert "fillet" not in fixes
    assert fixes["relief"].design.layout.cuts_of(ReliefCut)[0].radius == 1.2
    assert just_failing(design, "fatigue", "Groove")["radius"].design.features[1].radius > 1


def test_din_743_is_offered_its_own_steels_and_a_finer_surface():
    rough, more = (
        Segment(length=200, diameter=30, roughness=0.025),
        {"material": steel(500, 300), "method": "din-743"},
    )
    fixes = just_failing(bushed([rough], [Force(name="F", x=100, fy=3e3)], **more), "fatigue", None)
    assert fixes["material"].design.material.size_group in ("structural", "tempered")
    assert fixes["surface"].design.segments[0].roughness == 6.3e-3


def test_a_spline_is_lengthened_by_the_share_that_is_missing():
    design = driven(Spline(name="Spline", x=20, length=10), 2e5)
    fixes = just_failing(design, "spline_pressure", "Spline at Hub", by=1.25)
    assert fixes["spline_length"].design.features[0].length == 13


def test_a_second_key_cures_up_to_half_as_much_again():
    design = driven(Keyseat(name="Key", x=40, length=20), 1e5)
    fix = just_failing(design, "key_crushing", "Key", by=1.4)["second_key"]
    assert fix.changes == ("Key (2) is added",)
    assert [key.angle for key in fix.design.features] == approx([0, math.pi])
    assert "second_key" not in just_failing(design, "key_crushing", "Key", by=1.6)


def test_a_woodruff_key_is_never_lengthened():
    fixes = just_failing(driven(WoodruffKeyseat(name="Key", x=50), 1e5), "key_crushing", "Key")
    assert "key_steel" in fixes
    assert "key_length" not in fixes


def test_a_thicker_taper_keeps_its_ratio_and_takes_its_cylinder_along():
    segments = [Segment(length=100, diameter=25, end_diameter=30), Segment(length=100, diameter=30)]
    design = bushed(segments, [Force(name="F", x=50, fy=3e3)])
    cone, cylinder = just_failing(design, "fatigue", "Plain segment 1")["diameter"].design.segments
    assert (cone.diameter, cone.end_diameter, cylinder.diameter) == (27, 32, 32)


def test_the_changes_of_load_cases_are_listed():
    old = example("gearbox-input")
    run, *others, jam = old.cases
    changed = replace(old, cases=(run, *others, replace(jam, factor=4)))
    assert [c.text for c in changes_between(old, changed)] == ["Load case 'Jam', factor: 3 to 4"]
    assert [c.text for c in changes_between(old, replace(old, cases=(run, *others)))] == [
        "Load case 'Jam': removed"
    ]
