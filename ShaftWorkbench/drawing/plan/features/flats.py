"""A flat: its length on the side view, and its depth in a cross-section."""

import cmath
import math
from collections.abc import Iterator
from itertools import pairwise

from ShaftWorkbench.design.geometry.features import FlatCut
from ShaftWorkbench.drawing.plan.features.sections import SectionMarks
from ShaftWorkbench.drawing.plan.ink import HIDDEN_DASHES, Box, arc, dashed
from ShaftWorkbench.drawing.plan.view import View


class FlatMarks(SectionMarks[FlatCut]):
    @property
    def _opening(self) -> float:
        return math.acos(1 - 2 * self.cut.feature.depth / self.cut.diameter)

    def foot(self, x: float) -> complex:
        return complex(x, self.cut.diameter / 2 * math.cos(self.angle))

    def full_span(self) -> tuple[float, float]:
        cut = self.cut
        return cut.start + cut.run_out * (not cut.open_left), cut.end - cut.run_out * (not cut.open_right)

    def mark_later(self, view: View) -> None:
        cut = self.cut
        edges = [cut.diameter / 2 * math.cos(self.angle + side * self._opening) for side in (-1, 1)]
        rim = [corner * view.scale for corner in Box(cut.start, edges[0], cut.end, edges[1]).corners]
        if not self.is_in_sight:
            view.draw(dashed([*rim, rim[0]], HIDDEN_DASHES))
        elif math.sin(self.angle) > 0.5:
            view.draw([(rim[0], rim[2]), (rim[1], rim[3])])  # The sign of a plane face.
        super().mark_later(view)

    def dimension_section(self, view: View, out: complex) -> None:
        radius, depth, way = view.body[0].top, self.cut.feature.depth, cmath.phase(out)
        view.draw(pairwise(arc(0, radius, way - self._opening, way + self._opening)))
        corner = radius * (math.cos(self._opening) * out + math.sin(self._opening) * (1 if out.imag else -1j))
        self.add_along(view, out, "depth", self.job.numbers.length(depth), (corner, radius * out))

    def remarks(self) -> Iterator[str]:
        cut = self.cut
        if cut.open_left and cut.open_right:
            yield "flat"
        elif cut.feature.radius:
            yield f"flat, runs out with R{self.job.numbers.length(cut.feature.radius)}"
        else:
            yield "flat, ends square"
