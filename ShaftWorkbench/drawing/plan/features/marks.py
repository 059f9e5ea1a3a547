"""What all kinds of feature share on the drawing."""

from collections.abc import Iterator
from typing import Generic, TypeVar

from ShaftWorkbench.design.geometry.cut import Cut
from ShaftWorkbench.drawing.plan.job import Job, Stretch
from ShaftWorkbench.drawing.plan.lengths import Chains, from_datum
from ShaftWorkbench.drawing.plan.view import View, linear_choices

C = TypeVar("C", bound=Cut)


class FeatureMarks(Generic[C]):
    """All that one feature puts on the drawing. The planner calls these in order.

    One with a view of its own takes the next of the `letters`.
    """

    def __init__(self, job: Job, cut: C, letters: Iterator[str]) -> None:
        self.job, self.key = job, cut.feature.name
        self.cut: C = cut

    def tie(self, chains: Chains) -> None:
        """Tie the places along the shaft that its own dimensions join."""

    def position(self) -> Stretch | None:
        """From the datum face; left out if it follows from other lengths."""
        return None

    def mark_first(self, view: View) -> None:
        """On the side view, what has only one place to go."""

    def mark_later(self, view: View) -> None:
        """On the side view, what can make way for that."""

    def mark_last(self, view: View) -> None:
        """On the side view, what can make way for the diameters too."""

    def own_view(self, main_scale: float) -> View | None:
        return None

    def notes(self) -> Iterator[str]:
        """A sentence that several features give appears once."""
        yield from ()


class LongMarks(FeatureMarks[C]):
    """A feature that is placed by its left end, and has a length of its own."""

    is_reference = False

    @property
    def title(self) -> str:
        return self.cut.feature.TITLE

    def foot(self, x: float) -> complex:
        """Where an extension line leaves it."""
        return complex(x, -self.job.radius_at(x))

    def tie(self, chains: Chains) -> None:
        self.is_reference = not chains.tie(self.cut.start, self.cut.end)

    def position(self) -> Stretch | None:
        return from_datum(self.job, f"{self.key}/position", self.foot(self.cut.start))

    def mark_first(self, view: View) -> None:
        job, cut, scale = self.job, self.cut, view.scale
        key, length = f"{self.key}/length", cut.end - cut.start
        text = f"({job.numbers.length(length)})" if self.is_reference else job.numbers.length(length)
        top = job.layout.greatest_diameter / 2 * scale
        levels = [-top - 15, -top - 8, *(top + 7 * row for row in range(2, 12))]
        ends = self.foot(cut.start) * scale, self.foot(cut.end) * scale
        choices = linear_choices(key, text, length, *ends, levels, False)
        sentence = f"{self.title} from {job.numbers.length(cut.start)}: length {text}."
        view.place(choices, key, sentence)
