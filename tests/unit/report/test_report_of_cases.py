"""Reports of shafts with load cases, DIN 743, tapers and the further features."""

import math
from dataclasses import replace

import pytest

from harness.designs import shaft
from harness.reports import Page, csv_tables
from ShaftWorkbench import analyze
from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.geometry.features import Bore, Flat, RoundGroove, Spline, WoodruffKeyseat
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.io.reading import load_design
from ShaftWorkbench.design.loading.cases import ONLY_CASE, LoadCase
from ShaftWorkbench.design.loading.loads import Force
from ShaftWorkbench.examples import example_files
from ShaftWorkbench.figures.sketch import sketch
from ShaftWorkbench.report.content.cases import case_named
from ShaftWorkbench.report.content.equilibrium import acting_on, balance_table
from ShaftWorkbench.report.export import write_report


def beam(*cases):
    return replace(shaft([(200, 30)], [Force(name="F", x=50, fy=-1000)]), speed=100.0, cases=cases)


def written(design, path):
    write_report(analyze(design), path)
    return csv_tables(path) if path.suffix == ".csv" else Page(path)


@pytest.fixture(scope="module")
def gearbox(tmp_path_factory):
    return written(
        load_design(example_files()["gearbox-input"]), tmp_path_factory.mktemp("report") / "r.html"
    )


def test_the_inputs_hold_the_cases_and_the_sizes_as_cut(gearbox):
    # 60% of 20000 h at 1480 rpm
    assert gearbox.row("Run")[1:] == ["60", "1480", "1", "1", "1.066e9"]
    assert gearbox.row("Jam")[-1] == "static"
    assert gearbox.row("Face depth")[1:3] == ["0.2 mm *", "–"]
    assert gearbox.row("Root diameter")[1] == "18.16 mm"
    for text in ("M20×1.5", "Ø29.2 to Ø35", "taper 1:10", "Ø8 × 62", "form F, 0.8 × 0.3"):
        assert text in gearbox.text


def test_a_report_by_din_names_its_cases_symbols_and_limits(gearbox):
    assert gearbox.row("pass", "Coupling keyseat", "Yield in Jam")
    for text in (
        "Coupling keyseat, yield in Jam at",
        "Free-body diagram of the case Jam",
        "The envelope of all 5 load cases",
        "Shigley and DIN 743",
        "σbWK",
        "no notch factor for Nut thread",
        "a service life of 20000 h",
        "The grip of a hub on a taper",
    ):
        assert text in gearbox.text
    assert "splines" not in gearbox.text


def test_a_plain_shaft_hears_nothing_of_cases_or_din(tmp_path):
    text = written(beam(), tmp_path / "r.html").text
    assert not [word for word in ("DIN 743", "load case", "Miner", "taper") if word in text]


def test_each_case_has_the_reactions_of_the_lever_rule(tmp_path):
    tables = written(beam(LoadCase(name="Run", share=1), LoadCase(name="=Jam", factor=3)), tmp_path / "r.csv")
    found = {(row["Support"], row["Case"]): float(row["Fy (N)"]) for row in tables["Reactions"]}
    assert found == pytest.approx(
        {("A", "Run"): 750, ("B", "Run"): 250, ("A", "'=Jam"): 2250, ("B", "'=Jam"): 750}
    )
    assert {row["Check"]: row["Case"] for row in tables["Checks"]}["Yield"] == "'=Jam"


def test_a_spectrum_is_listed_in_full_but_its_reactions_only_where_they_decide(tmp_path):
    design = beam(*(LoadCase(name=f"Step {n}", share=0.01, factor=n / 50) for n in range(1, 101)))
    page = written(design, tmp_path / "r.html")
    assert sum(row[0].startswith("Step ") for row in page.rows) == 100
    assert page.row("A", "Step 100")[4] == "1500"
    assert sum(row[0] == "A" for row in page.rows) <= 8
    assert len(written(design, tmp_path / "r.csv")["Reactions"]) == 200


def test_an_unknown_case_is_refused_with_those_that_there_are():
    with pytest.raises(DesignError, match=r"Stall.*Run"):
        case_named(beam(LoadCase(name="Run", share=1)), "Stall")


def test_a_bored_cones_weight_acts_at_its_centroid():
    cone, bore = (
        Segment(length=300, diameter=20, end_diameter=60),
        Bore(name="Bore", x=300, diameter=10, depth=100, bottom="flat"),
    )
    result = analyze(shaft([cone], [], features=[bore], self_weight=True))
    solid, hole = math.pi * 100 * (10**2 + 10 * 30 + 30**2), math.pi * 25 * 100
    centroid = 75 * (10**2 + 2 * 10 * 30 + 3 * 30**2) / (10**2 + 10 * 30 + 30**2)
    assert acting_on(result, ONLY_CASE)[0].x == pytest.approx(
        (solid * centroid - hole * 250) / (solid - hole), rel=1e-3
    )
    assert balance_table(result, ONLY_CASE).rows[-1][3:] == (0,) * 6


def test_the_sketch_and_the_inputs_give_the_sizes_from_standards(tmp_path):
    features = [
        Spline(name="Teeth", x=0, length=30),
        Flat(name="Screw", x=50, length=15, depth=1.5),
        WoodruffKeyseat(name="Disc", x=100),
        RoundGroove(name="Seal", x=150, radius=2, depth=1),
    ]
    design = shaft([(200, 30)], [Force(name="F", x=80, fy=500)], features=features)
    labels = " ".join(run.text for label in sketch(design, "mm").labels for run in label.runs)
    for text in ("6 × 26 × 30", "1.5 deep", "8 × 8.2 deep", "R2 × 1 deep"):
        assert text in labels
    page = written(design, tmp_path / "r.html")
    assert (page.row("Teeth")[1], page.row("Key height")[1]) == ("6 *", "11 mm *")
    assert "The wear and fretting of splines" in page.text
