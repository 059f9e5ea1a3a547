"""A relief groove: its designation on a leader."""

from collections.abc import Iterator

from ShaftWorkbench.design.geometry.features import ReliefCut
from ShaftWorkbench.drawing.plan.callouts import call_out
from ShaftWorkbench.drawing.plan.features.marks import FeatureMarks
from ShaftWorkbench.drawing.plan.job import MM_NOTE
from ShaftWorkbench.drawing.plan.view import View


class ReliefMarks(FeatureMarks[ReliefCut]):
    def mark_last(self, view: View) -> None:
        cut, length = self.cut, self.job.numbers.length
        if cut.is_standard:
            rows = [f"DIN 509 – {cut.feature.form} {cut.radius:.3g} × {cut.depth:.3g}"]
        else:
            sizes = {"r": cut.radius, "t1": cut.depth, "f": cut.width, "t2": cut.face_depth}
            listed = [f"{name} = {length(size)}" for name, size in sizes.items() if size]
            rows = [
                f"as DIN 509 – {cut.feature.form}, but",
                ", ".join(listed[:2]) + ",",
                ", ".join(listed[2:]),
            ]
        tips = [complex(cut.middle, side * cut.root_diameter / 2) * view.scale for side in (1, -1)]
        call_out(view, f"{self.key}/call-out", rows, tips, f"Relief groove at {length(cut.feature.x)}")

    def notes(self) -> Iterator[str]:
        if self.cut.is_standard and self.job.numbers.inch:
            yield MM_NOTE
