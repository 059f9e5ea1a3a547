"""The words beside the cursor."""

from typing import Any

from ShaftWorkbench.design.units import show_factor, show_number
from ShaftWorkbench.figures.plots import Plot
from ShaftWorkbench.gui.results.theme import Theme


def readout_rows(plot: Plot, x: float, reach: float, theme: Theme, system: str) -> list[tuple[Any, str]]:
    """Each curve's value at x, as "left | right" at a jump; then the markers within `reach` of x."""

    def number(value: float) -> str:
        if plot.key == "safety":
            return show_factor(value)
        return show_number(plot.y.dimension.in_system(value, system)).replace("-", "−")

    rows: list[tuple[Any, str]] = []
    for line, line_pen in zip(plot.lines, theme.pens(plot.lines), strict=True):
        if line.role != "limit" and (values := line.values_at(x)):
            rows.append((line_pen, " | ".join(dict.fromkeys(map(number, values)))))
    near = (marker for marker in plot.markers if abs(marker.x - x) <= reach)
    return rows + [(marker, f"{number(marker.y)}  {marker.label}") for marker in near]
