"""Woodruff keys and their keyseats. All lengths are in mm."""

from typing import NamedTuple

from ShaftWorkbench.standards.keys import chordal_height
from ShaftWorkbench.standards.tables import INCH, read_table

WOODRUFF_STANDARDS = ("din-6888", "ansi-b17.2")


class WoodruffSize(NamedTuple):
    """`depth` is the keyseat's, from the top of the uncut cylinder."""

    name: str
    width: float
    height: float
    diameter: float
    depth: float


def woodruff_size(standard: str, shaft: float) -> WoodruffSize | None:
    """The key for a shaft of this diameter, or None outside the table."""
    for row in read_table("keys_woodruff"):
        scale = INCH if row["unit"] == "in" else 1.0
        over, up_to = scale * float(row["over"]), scale * float(row["up_to"])
        if row["standard"] == standard and over + 1e-6 < shaft <= up_to + 1e-6:
            width, height, diameter, depth = (scale * float(row[size]) for size in WoodruffSize._fields[1:])
            if standard == "ansi-b17.2":  # It measures the depth at the keyseat's side.
                depth += chordal_height(shaft, width)
            return WoodruffSize(row["name"], width, height, diameter, depth)
    return None
