"""Uses the winch in every layer. It runs in the changed copy."""

# ruff: noqa: E402
from pathlib import Path

from pytest import approx

from harness.freecad_session import load_freecad, new_document
from harness.kind_tables import kind_tables, missing_kinds

load_freecad()

from harness.pages import drawn
from ShaftWorkbench import analyze, design_from_dict, design_of, design_to_dict
from ShaftWorkbench.design.model import ITEM_TYPES
from ShaftWorkbench.document import starters
from ShaftWorkbench.report.export import write_report

design = design_from_dict(
    {
        "format": 1,
        "speed": "60 rpm",
        "material": "C45",
        "segments": [{"length": "200 mm", "diameter": "40 mm"}],
        "supports": [
            {"type": "bearing", "name": "A", "x": "20 mm", "axial": True},
            {"type": "bearing", "name": "B", "x": "180 mm"},
        ],
        "loads": [
            {"type": "torque", "name": "Motor", "x": "0 mm", "torque": "100 N*m"},
            {"type": "winch", "name": "Hoist", "x": "100 mm", "drum_diameter": "100 mm", "torque": "balance"},
        ],
        "settings": {"self_weight": False},
    }
)
assert missing_kinds(kind_tables("design", "engine", "figures", "report", "document", "drawing", "fem")) == []
assert design_from_dict(design_to_dict(design)) == design

# The rope pulls with T/r, midway between the bearings.
result = analyze(design)
assert [reaction.fy for reaction in result.reactions] == approx([-1000, -1000])
write_report(result, "winch.html")
assert all(words in Path("winch.html").read_text(encoding="utf-8") for words in ("Hoist", "Drum diameter"))

with new_document() as doc:
    shaft, _ = drawn(doc, design)
    assert (design_of(shaft).loads, doc.Analysis.Verdict) == (design.loads, "pass")
    doc.Winch.DrumDiameter = "2 mm"
    doc.recompute()
    assert doc.Analysis.Verdict == "fail"
    assert starters.starting_item(ITEM_TYPES["winch"], shaft, 70).drum_diameter > 0
