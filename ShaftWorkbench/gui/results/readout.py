"""The words beside the cursor."""

from collections.abc import Sequence

from ShaftWorkbench.design.units import show_factor, show_number
from ShaftWorkbench.figures.notation import signed
from ShaftWorkbench.figures.picture import LABEL_SIZE, PAPER, RULE, Picture, Stroke
from ShaftWorkbench.figures.plot_pictures import ROW, SAMPLE, draw_key, line_styles
from ShaftWorkbench.figures.plots import Marker, Plot

# A text, after the curve or the marker that it is about.
Row = tuple[Stroke | Marker | None, str]


def readout_rows(plot: Plot, x: float, reach: float, system: str) -> list[Row]:
    """Each curve's value at x, as "left | right" at a jump; then the markers within `reach` of x."""

    def number(value: float) -> str:
        if plot.key == "safety":
            return show_factor(value)
        return signed(show_number(plot.y.dimension.in_system(value, system)))

    rows: list[Row] = []
    for line, sample in zip(plot.lines, line_styles(plot), strict=True):
        if line.role != "limit" and (values := line.values_at(x)):
            rows.append((sample, " | ".join(dict.fromkeys(map(number, values)))))
    near = (marker for marker in plot.markers if abs(marker.x - x) <= reach)
    return rows + [(marker, f"{number(marker.y)}  {marker.label}") for marker in near]


def draw_readout(picture: Picture, rows: Sequence[Row], x: float, top: float) -> None:
    """In a box beside x."""
    indent = 2.5 + (SAMPLE + 2.5) * any(key for key, _ in rows)
    rows = [(key, picture.shortened(text, picture.width - 2 * SAMPLE)) for key, text in rows]
    width = indent + max(picture.text_width(text, LABEL_SIZE, False) for _, text in rows) + 2.5
    left = x + 6 if x + 6 + width < picture.width else max(0, x - 6 - width)
    picture.box(left, top, left + width, top + len(rows) * ROW + 1, PAPER, RULE)
    for number, (key, text) in enumerate(rows, 1):
        if key:
            draw_key(picture, key, left + indent / 2, top + (number - 0.45) * ROW)
        picture.text(left + indent, top + number * ROW - 1.4, text)
