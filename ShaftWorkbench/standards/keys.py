"""Parallel keys and their keyseats, by shaft diameter. All lengths are in mm."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ShaftWorkbench.standards.tables import INCH, read_table

KEY_STANDARDS = ("din-6885", "ansi-b17.1")

_NOISE = 1e-6  # mm: a diameter converted between units must stay in its row
_ANSI_HUB_CLEARANCE = 0.005 * INCH


@dataclass(frozen=True)
class KeySize:
    """A key and its seats. Tolerances are the shaft keyseat's (lower, upper) deviations."""

    standard: str
    width: float
    height: float
    depth: float  # t1: from the top of the uncut cylinder down to the keyseat's floor
    hub_depth: float  # t2: from the top of the uncut cylinder up to the hub keyway's floor
    radius: float  # at the keyseat's root
    width_tolerance: tuple[float, float]
    depth_tolerance: tuple[float, float]


def key_size(standard: str, diameter: float) -> KeySize | None:
    """The standard's key for a shaft, or None outside its table."""
    _check_standard(standard)
    return _din_key(diameter) if standard == "din-6885" else _ansi_key(diameter)


def next_key_length(standard: str, least: float) -> float | None:
    """The shortest listed key length that is not below `least`, or None beyond the longest."""
    _check_standard(standard)
    if standard == "din-6885":
        lengths = [float(row["length_mm"]) for row in read_table("key_lengths_din_6885")]
    else:
        lengths = [float(row["length_in"]) * INCH for row in read_table("key_lengths_inch")]
    return next((length for length in lengths if length >= least - _NOISE), None)


def chordal_height(diameter: float, width: float) -> float:
    """Y = (d − √(d² − w²))/2, from the top of the cylinder down to a keyseat's sides. ANSI B17.1."""
    return (diameter - math.sqrt(diameter**2 - width**2)) / 2


def _check_standard(standard: str) -> None:
    if standard not in KEY_STANDARDS:
        raise ValueError(f"Unknown key standard {standard!r}; choose from {', '.join(KEY_STANDARDS)}")


def _row_for(table: str, unit: str, scale: float, diameter: float) -> Mapping[str, str] | None:
    """Rows run "over, up to and including"; the first also takes its own lower end."""
    rows = read_table(table)
    if diameter < float(rows[0][f"over_{unit}"]) * scale - _NOISE:
        return None
    return next((row for row in rows if diameter <= float(row[f"up_to_{unit}"]) * scale + _NOISE), None)


def _din_key(diameter: float) -> KeySize | None:
    row = _row_for("keys_din_6885", "mm", 1.0, diameter)
    if row is None:
        return None
    return KeySize(
        standard="din-6885",
        width=float(row["width_mm"]),
        height=float(row["height_mm"]),
        depth=float(row["depth_mm"]),
        hub_depth=float(row["hub_depth_mm"]),
        radius=float(row["radius_mm"]),
        width_tolerance=(float(row["width_lower_mm"]), float(row["width_upper_mm"])),
        depth_tolerance=(0.0, float(row["depth_upper_mm"])),
    )


def _ansi_key(diameter: float) -> KeySize | None:
    row = _row_for("keys_ansi_b17_1", "in", INCH, diameter)
    if row is None:
        return None
    width, height = float(row["width_in"]) * INCH, float(row["height_in"]) * INCH
    # The standard measures half the key's height at the keyseat's side, below the top of the cylinder.
    chord = chordal_height(diameter, width)
    return KeySize(
        standard="ansi-b17.1",
        width=width,
        height=height,
        depth=height / 2 + chord,
        hub_depth=height / 2 - chord + _ANSI_HUB_CLEARANCE,
        radius=float(row["radius_in"]) * INCH,
        width_tolerance=(0.0, float(row["width_upper_in"]) * INCH),
        depth_tolerance=(0.0, float(row["depth_upper_in"]) * INCH),
    )
