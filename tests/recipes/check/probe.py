"""Fails the new check, and finds it wherever checks are shown. It runs in the changed copy."""

# ruff: noqa: E402
import math
from pathlib import Path

from pytest import approx

from harness.designs import check
from harness.formulas import assert_formulas_hold
from harness.freecad_session import load_freecad, new_document

load_freecad()

from ShaftWorkbench import add_shaft, analyze, design_from_dict
from ShaftWorkbench.report.export import write_report

STEEL = {"ultimate": "1200 MPa", "yield": "1000 MPa", "modulus": "208 GPa", "poisson": 0.3}
design = design_from_dict(
    {
        "format": 1,
        "material": {"density": "7850 kg/m^3", **STEEL},
        "segments": [{"length": "1000 mm", "diameter": "20 mm"}],
        "supports": [
            {"type": "bearing", "name": "A", "x": "0 mm", "axial": True},
            {"type": "bearing", "name": "B", "x": "1000 mm"},
        ],
        "loads": [
            {"type": "torque", "name": "In", "x": "0 mm", "torque": "30 N*m"},
            {"type": "torque", "name": "Out", "x": "1000 mm", "torque": "balance"},
        ],
        "settings": {"self_weight": False, "peak_factor": 4},
    }
)
result = analyze(design)
wind_up = check(result, "wind_up")
assert wind_up.value == approx(4 * 30e3 * 1000 / (80e3 * math.pi * 20**4 / 32))  # k·T·L/(G·J)
assert (wind_up.passed, result.verdict, assert_formulas_hold(wind_up)) == (False, "fail", 1)
assert "Shaft: Wind-up" in [each["name"] for each in result.to_dict()["checks"]]
write_report(result, "wind_up.html")
assert "Peak angle of twist" in Path("wind_up.html").read_text(encoding="utf-8")

with new_document() as doc:
    add_shaft(doc, design)
    doc.recompute()
    assert doc.Analysis.Verdict == "fail" and "wind-up" in doc.Analysis.GoverningCheck.lower()
