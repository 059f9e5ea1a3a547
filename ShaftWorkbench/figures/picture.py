"""Lines, areas and text in points, with y downwards: what an SVG figure and a PDF page are both made of."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ShaftWorkbench.figures.fonts import runs_width
from ShaftWorkbench.figures.notation import Run, Runs

WIDTH = 510.0
LABEL_SIZE = 7.0
INK, GREY, RULE, FAINT, WHITE = "#1c2530", "#5b6673", "#c3cad2", "#eef1f4", "#ffffff"
STEEL, BLUE, ORANGE, TEAL = "#dde3ea", "#1f5fa8", "#c26a00", "#14857c"
RED, PALE_RED, GREEN, PALE_GREEN = "#b3261e", "#fdeceb", "#1b6e37", "#e9f5ec"
CENTRE_LINE, DASHED, DOTTED = (9.0, 2.0, 1.5, 2.0), (4.0, 2.0), (1.2, 1.6)

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]


class Stroke(NamedTuple):
    """One with a `fill` is closed; one without a `colour` has no edge."""

    points: tuple[Point, ...]
    colour: str = INK
    width: float = 0.5
    dash: tuple[float, ...] = ()
    fill: str = ""
    opacity: float = 1.0


class Label(NamedTuple):
    """One line of text on its baseline. `upright` text reads upwards."""

    x: float
    y: float
    runs: Runs
    size: float = LABEL_SIZE
    anchor: Anchor = "start"
    colour: str = INK
    bold: bool = False
    upright: bool = False

    @property
    def lead(self) -> float:
        """How far it begins before its point."""
        if self.anchor == "start":
            return 0.0
        return runs_width(self.runs, self.size, self.bold) / (2 if self.anchor == "middle" else 1)

    @property
    def box(self) -> tuple[float, float, float, float]:
        """Left, top, right and bottom."""
        before, above, below = self.lead, 0.78 * self.size, 0.2 * self.size
        after = runs_width(self.runs, self.size, self.bold) - before
        if self.upright:
            return self.x - above, self.y - after, self.x + below, self.y + before
        return self.x - before, self.y - above, self.x + after, self.y + below

    def overlaps(self, other: "Label", gap: float = 0.0) -> bool:
        one, two = self.box, other.box
        return one[0] < two[2] + gap and two[0] < one[2] + gap and one[1] < two[3] and two[1] < one[3]


@dataclass
class Picture:
    """It is WIDTH wide. Later marks cover earlier ones."""

    title: str = ""
    height: float = 0.0
    marks: list[Stroke | Label] = field(default_factory=list)

    @property
    def labels(self) -> list[Label]:
        return [mark for mark in self.marks if isinstance(mark, Label)]

    def line(
        self, points: Iterable[Point], colour: str = INK, width: float = 0.5, dash: tuple[float, ...] = ()
    ) -> None:
        self.marks.append(Stroke(tuple(points), colour, width, dash))

    def area(self, points: Iterable[Point], fill: str, edge: str = "", width: float = 0.5) -> None:
        self.marks.append(Stroke(tuple(points), edge, width, fill=fill))

    def box(self, left: float, top: float, right: float, bottom: float, fill: str, edge: str = "") -> None:
        self.area([(left, top), (right, top), (right, bottom), (left, bottom)], fill, edge)

    def text(
        self,
        x: float,
        y: float,
        text: str,
        anchor: Anchor = "start",
        colour: str = INK,
        size: float = LABEL_SIZE,
        bold: bool = False,
        upright: bool = False,
    ) -> None:
        self.marks.append(Label(x, y, (Run(text),), size, anchor, colour, bold, upright))

    def head(self, tail: Point, tip: Point, colour: str = INK, size: float = 4.0) -> None:
        """An arrow's head."""
        end, along = complex(*tip), complex(*tip) - complex(*tail)
        corners = [end, *(end - along / abs(along) * size * complex(1, side) for side in (0.3, -0.3))]
        self.area([(corner.real, corner.imag) for corner in corners], colour)

    def arrow(self, tail: Point, tip: Point, colour: str, width: float = 1.1, head: float = 6.0) -> None:
        share = 0.8 * head / math.dist(tail, tip)
        neck = tip[0] + share * (tail[0] - tip[0]), tip[1] + share * (tail[1] - tip[1])
        self.line([tail, neck], colour, width)
        self.head(tail, tip, colour, head)

    def place(self, other: "Picture", x: float, y: float, scale: float = 1.0) -> None:
        for mark in other.marks:
            if isinstance(mark, Label):
                moved = mark._replace(x=scale * mark.x + x, y=scale * mark.y + y, size=scale * mark.size)
                self.marks.append(moved)
            else:
                points = tuple((scale * a + x, scale * b + y) for a, b in mark.points)
                self.marks.append(mark._replace(points=points))

    def append(self, other: "Picture", gap: float = 0.0) -> None:
        """Put all of another picture below this one, wherever its own marks lie in y."""
        heights = [y for m in other.marks if isinstance(m, Stroke) for _, y in m.points]
        heights += [y for label in other.labels for y in label.box[1::2]]
        top = min(heights) - 1 - gap
        self.place(other, 0, self.height - top)
        self.height += max(heights) + 1 - top


def arc(x: float, y: float, radius: float, start: float = 0.0, end: float = 360.0) -> list[Point]:
    """Angles are in degrees, anticlockwise on the page."""
    angles = (math.radians(start + (end - start) * step / 16) for step in range(17))
    return [(x + radius * math.cos(angle), y - radius * math.sin(angle)) for angle in angles]
