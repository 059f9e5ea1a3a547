"""The cross-check with load cases, DIN 743, tapers and the further features."""

import math
from dataclasses import replace

import pytest

from harness.designs import E, shaft
from harness.fem_programs import running_children
from ShaftWorkbench import analyze
from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.geometry.features import CrossHole, Flat, RoundGroove, Spline
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.io.reading import load_design
from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.design.loading.loads import Force
from ShaftWorkbench.design.loading.supports import Clamp
from ShaftWorkbench.examples import example_files
from ShaftWorkbench.fem.peaks.nominal import worst_response
from ShaftWorkbench.fem.peaks.targets import find_targets
from ShaftWorkbench.fem.programs import ProgramError
from ShaftWorkbench.fem.study import Study

CASES = LoadCase(name="Run", share=1), LoadCase(name="Jam", factor=3)


def rows_of(comparison):
    return {(row.name, row.quantity): row for row in comparison.rows}


def test_a_cone_bends_as_its_closed_form_in_the_case_that_is_named(tmp_path):
    loads = [Force(name="Tip", x=300, fy=100), Force(name="On the cone", x=150, fx=50)]
    design = shaft([Segment(length=300, diameter=30, end_diameter=20)], loads, [Clamp(name="Wall", x=0)])
    result = analyze(replace(design, speed=100.0, cases=CASES))
    assert worst_response(result).loads.case.name == "Jam"
    comparison = Study(result, "coarse", case="Run").compare(tmp_path / "cone.inp").comparison
    expected = 64 * 100 * 300**3 / (3 * math.pi * E * 30**3 * 20)
    assert rows_of(comparison)["Tip", "deflection_mm"].calculix == pytest.approx(expected, rel=0.02)
    assert rows_of(comparison)["Wall", "thrust_N"].calculix == pytest.approx(-50, rel=0.005)
    assert "load case Run" in comparison.summary
    assert "** Load case: Run\n" in (tmp_path / "cone.inp").read_text()
    with pytest.raises(DesignError, match="Stall"):
        Study(result, case="Stall")


def test_a_cross_hole_a_round_groove_and_a_flat_agree_with_their_estimates():
    features = [
        CrossHole(name="Hole", x=30, diameter=6),
        RoundGroove(name="Groove", x=65, radius=3, depth=2),
        Flat(name="Flat", x=95, length=40, depth=2, radius=2),
    ]
    loads = [Force(name="Left", x=0, mz=1e5), Force(name="Right", x=135, mz=-1e5)]
    design = shaft([(135, 30)], loads, features=features, rotating=False, notch_factors="computed")
    found = rows_of(Study(analyze(design), "coarse").compare().comparison)
    assert abs(found["Hole", "peak_stress_MPa"].difference) < 0.08
    assert abs(found["Groove", "principal_stress_MPa"].difference) < 0.05
    assert -0.25 < found["Flat", "peak_stress_MPa"].difference < 0


def test_a_spline_carries_its_torque_and_has_no_peak():
    spline, hub = Spline(name="Teeth", x=0, length=20), Force(name="Hub", x=10, torque=1e5)
    design = shaft([(60, 30)], [hub], [Clamp(name="Wall", x=60)], features=[spline])
    comparison = Study(analyze(design), "coarse").compare().comparison
    assert rows_of(comparison)["Wall", "reaction_torque_Nm"].calculix == pytest.approx(-1e5, rel=0.005)
    assert not [row for row in comparison.rows if row.name == "Teeth"]
    assert any(note.startswith("Teeth is left out") for note in comparison.notes)


def test_the_engines_peaks_are_the_same_by_either_method():
    def peaks(design):
        result = analyze(design)
        targets, _ = find_targets(result, worst_response(result))
        return {target.location.name: target.engine.von_mises for target in targets if target.location.notch}

    design = load_design(example_files()["gearbox-input"])
    design = replace(design, features=(*design.features, Flat(name="Flat", x=85, length=10, depth=1)))
    by_din = peaks(design)
    assert by_din == pytest.approx(
        peaks(replace(design, settings=replace(design.settings, method="shigley-11")))
    )
    assert {"Flat", "Relief A", "Oil hole", "Oil bore"} <= set(by_din)
    assert "Nut thread" not in by_din


def test_gmsh_is_stopped_at_its_time_limit(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    study = Study(analyze(shaft([(100, 20)], [Force(name="F", x=50, fy=800)])), solves=False)
    study.meshing_limit = 0.0
    with pytest.raises(ProgramError, match="no mesh after 0 minutes"):
        study.export(tmp_path / "shaft.inp")
    assert not running_children("gmsh")
