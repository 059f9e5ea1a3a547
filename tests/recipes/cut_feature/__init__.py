"""A V-groove: its own module and icon, and one entry in each layer."""

from pathlib import Path

from recipes import Entry, Recipe

_MARKS = """
from ShaftWorkbench.drawing.plan.features.grooves import DetailMarks


class VGrooveMarks(DetailMarks[features.VCut]):
    def position(self):
        bottom = complex(self.cut.middle, -self.cut.root_diameter / 2)
        return lengths.from_datum(self.job, f"{self.key}/position", bottom)

    def own_view(self, main_scale):
        view = self.detail(main_scale, self.subject.radius, None, 0.0)
        shape = f"90°, R{self.job.numbers.length(self.cut.radius)}"
        view.caption(f"{self.letter} ({scale_text(view.scale)})", shape)
        return view
"""

RECIPE = Recipe(
    Path(__file__).parent,
    ("ShaftWorkbench/design/geometry/features/v_groove.py", "icons/v_groove.svg"),
    (
        Entry(
            "ShaftWorkbench/design/geometry/features/__init__.py",
            "FEATURE_CLASSES",
            "VGroove",
            "from ShaftWorkbench.design.geometry.features.v_groove import VCut, VGroove",
        ),
        Entry(
            "ShaftWorkbench/engine/notches/concentration.py",
            "NOTCH_RULES",
            "features.VGroove: turned.GrooveRule()",
        ),
        Entry(
            "ShaftWorkbench/figures/features.py",
            "LOOKS",
            'kinds.VGroove: lambda cut: _groove(cut, "90° × {} deep", cut.depth)',
        ),
        Entry("ShaftWorkbench/document/solid/features.py", "MILLING", "features.VGroove: TURNED"),
        Entry(
            "ShaftWorkbench/drawing/plan/planner.py",
            "FEATURE_MARKS",
            "features.VGroove: VGrooveMarks",
            _MARKS,
        ),
        Entry(
            "ShaftWorkbench/fem/peaks/features.py",
            "MESHING",
            "features.VGroove: Meshing(_on_profile, is_round=True)",
        ),
    ),
)
