"""Drilled features: bores, centre holes and cross holes."""

import cmath
import math
from collections.abc import Iterator
from itertools import product

from ShaftWorkbench.design.geometry.features import BoreCut, CentreCut, HoleCut
from ShaftWorkbench.drawing.plan.callouts import call_out, shelf
from ShaftWorkbench.drawing.plan.features.marks import FeatureMarks, LongMarks
from ShaftWorkbench.drawing.plan.ink import HIDDEN_DASHES, dashed, path
from ShaftWorkbench.drawing.plan.job import MM_NOTE, Stretch
from ShaftWorkbench.drawing.plan.lengths import Chains, from_datum
from ShaftWorkbench.drawing.plan.lettering import degrees_text
from ShaftWorkbench.drawing.plan.marks import Symbol
from ShaftWorkbench.drawing.plan.view import View

_CENTRE_ARM = cmath.rect(5, math.pi / 6)


class BoreMarks(LongMarks[BoreCut]):
    """Its depth is from the face that it is drilled from. Its diameter is placed with the others."""

    def foot(self, x: float) -> complex:
        return complex(x, -self.cut.feature.diameter / 2)

    def tie(self, chains: Chains) -> None:
        if not self.cut.is_through:
            super().tie(chains)

    def position(self) -> Stretch | None:
        return None

    def mark_first(self, view: View) -> None:
        if not self.cut.is_through:
            super().mark_first(view)

    def notes(self) -> Iterator[str]:
        if not self.cut.is_through and self.cut.feature.bottom == "drilled":
            yield "Drill points are 118°. A bore's depth is that of its full diameter."


class CentreMarks(FeatureMarks[CentreCut]):
    """ISO 6411's sign for a centre hole that the finished part must have."""

    def mark_later(self, view: View) -> None:
        cut, key = self.cut, f"{self.key}/call-out"
        text = f"ISO 6411-A{cut.size.pilot:g}/{cut.size.mouth:g}"
        face, out = (0.0, -1) if cut.from_left else (self.job.layout.length * view.scale, 1)
        arm = complex(out * _CENTRE_ARM.real, _CENTRE_ARM.imag)
        sign = path(face + arm, face, face + arm.conjugate(), width=0.35)
        choices = (
            Symbol(key, sign + path(face + arm, knee) + shelf([text], knee, side))
            for rise, side in product((0, 6, 12, 20, 30, 45, 60, 80), (out, -out))
            for knee in [face + arm + complex(out * (2 + rise / 8), rise + 2 * math.tan(math.pi / 6))]
        )
        view.place(choices, key, f"Centre hole in the {'left' if cut.from_left else 'right'} end: {text}.")

    def notes(self) -> Iterator[str]:
        if self.job.numbers.inch:
            yield MM_NOTE


class CrossHoleMarks(FeatureMarks[HoleCut]):
    @property
    def angle(self) -> float:
        """On the side view: 0 is upright, and a quarter turn faces the viewer."""
        return round(self.cut.feature.angle + self.job.turn, 9) % round(math.pi, 9)

    @property
    def is_upright(self) -> bool:
        return abs(math.sin(self.angle)) < 1e-6

    @property
    def is_oblique(self) -> bool:
        return abs(math.sin(2 * self.angle)) > 2e-6

    def position(self) -> Stretch | None:
        return from_datum(self.job, f"{self.key}/position", complex(self.cut.feature.x, -self._reach))

    @property
    def _reach(self) -> float:
        """Of its centre line."""
        return max(self.cut.diameter / 2 * abs(math.cos(self.angle)), self.cut.feature.diameter / 2)

    def mark_first(self, view: View) -> None:
        cut, scale = self.cut, view.scale
        x, reach = cut.feature.x * scale, self._reach * scale + 1.5
        view.draw(dashed([complex(x, -reach), complex(x, reach)], (6.0, 1.0, 1.0, 1.0)))
        if self.is_oblique or (self.is_upright and not self.job.sectioned):
            height = cut.diameter / 2 * abs(math.cos(self.angle))
            for wall in (cut.start, cut.end):
                view.draw(dashed([complex(wall, y) * scale for y in (-height, height)], HIDDEN_DASHES))

    def mark_last(self, view: View) -> None:
        cut, length = self.cut, self.job.numbers.length
        rows = [f"Ø{length(cut.feature.diameter)} through"]
        if self.is_oblique:
            rows.append(f"at {degrees_text(self.angle)}")
        radius, mouth = cut.feature.diameter / 2, cut.diameter / 2 * math.cos(self.angle)
        if self.is_upright or (self.is_oblique and self.job.sectioned):
            tips = [complex(x, side * mouth) for side in (1, -1) for x in (cut.end, cut.start)]
        else:
            rim = [cmath.rect(radius, turn * math.pi / 8) for turn in (3, 5, -3, -5)]
            tips = [complex(cut.feature.x + p.real, mouth + p.imag * math.sin(self.angle)) for p in rim]
        where = f"Cross hole at {length(cut.feature.x)}"
        call_out(view, f"{self.key}/hole", rows, [tip * view.scale for tip in tips], where)

    def notes(self) -> Iterator[str]:
        if self.is_oblique:
            yield "A cross hole's angle is clockwise from the top of the side view, seen from the left end."
