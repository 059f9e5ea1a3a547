"""The engine beside CalculiX, as plain data: what the dialog, the command line and the report show."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from ShaftWorkbench.design.units import (
    FORCE,
    FREQUENCY,
    LENGTH,
    MOMENT,
    NUMBER,
    SLOPE,
    STRESS,
    Dimension,
    show,
)
from ShaftWorkbench.report.content.tables import Column, Table, table_of

# Each quantity's key, with its dimension and the unit that the key names.
QUANTITIES: dict[str, tuple[Dimension, str]] = {
    "reaction_N": (FORCE, "N"),
    "thrust_N": (FORCE, "N"),
    "reaction_moment_Nm": (MOMENT, "N·m"),
    "reaction_torque_Nm": (MOMENT, "N·m"),
    "deflection_mm": (LENGTH, "mm"),
    "slope_rad": (SLOPE, "rad"),
    "twist_rad": (SLOPE, "rad"),
    "peak_stress_MPa": (STRESS, "MPa"),
    "principal_stress_MPa": (STRESS, "MPa"),
    "frequency_Hz": (FREQUENCY, "Hz"),
}
OUT_OF_DATE = "Out of date: the shaft or the add-on has changed since this comparison was made. Run it again."
# A peak this much above the engine's is more than either side's error.
_UNSAFE_EXCESS = 0.1


class Row(NamedTuple):
    """`quantity` is the key in JSON, such as deflection_mm; the values are in internal units."""

    name: str
    quantity: str
    title: str
    dimension: Dimension
    engine: float
    calculix: float
    note: str = ""

    @property
    def difference(self) -> float | None:
        """CalculiX over the engine, less one."""
        return self.calculix / self.engine - 1 if self.engine else None

    @property
    def exceeds_engine(self) -> bool:
        """Whether CalculiX finds a clearly higher stress than the one that the verdict rests on."""
        return self.quantity == "peak_stress_MPa" and (self.difference or 0.0) > _UNSAFE_EXCESS

    def to_dict(self) -> dict[str, Any]:
        unit = QUANTITIES[self.quantity][1]
        return {
            "name": self.name,
            "quantity": self.quantity,
            "title": self.title,
            "engine": self.dimension.in_unit(self.engine, unit),
            "calculix": self.dimension.in_unit(self.calculix, unit),
            "note": self.note,
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Row":
        dimension, unit = QUANTITIES[data["quantity"]]
        engine, calculix = (dimension.from_unit(float(data[side]), unit) for side in ("engine", "calculix"))
        return cls(data["name"], data["quantity"], data["title"], dimension, engine, calculix, data["note"])


@dataclass(frozen=True)
class Comparison:
    """`summary` says how it was solved, and `notes` where a difference is expected."""

    rows: tuple[Row, ...]
    summary: str
    notes: tuple[str, ...]
    is_current: bool = True
    units: str = "mm"

    def to_dict(self) -> dict[str, Any]:
        """As `compare --json` prints it, and as a document stores it."""
        rows = [row.to_dict() for row in self.rows]
        return {"summary": self.summary, "units": self.units, "rows": rows, "notes": list(self.notes)}

    @classmethod
    def from_dict(cls, data: dict[str, Any], is_current: bool = True) -> "Comparison":
        """Quantities that only a later version knows are left out."""
        rows = tuple(Row.from_dict(row) for row in data["rows"] if row["quantity"] in QUANTITIES)
        return cls(rows, data["summary"], tuple(data["notes"]), is_current, data["units"])


def _percent(difference: float | None) -> str:
    if difference is None:
        return ""
    return ">+999%" if difference > 9.99 else f"{round(difference, 3) + 0.0:+.1%}"


def comparison_table(comparison: Comparison, system: str | None = None) -> Table:
    """The rows differ in dimension, so each value is text with its unit: the design's, unless one is given.

    The table's notes hold the summary, and before it a warning if the comparison is out of date.
    """
    units = system or comparison.units
    return table_of(
        "Comparison with CalculiX" + ("" if comparison.is_current else " (out of date)"),
        comparison.rows,
        {
            Column("Where"): lambda row: row.name,
            Column("Quantity"): lambda row: row.title,
            Column("Beam model", NUMBER): lambda row: show(row.engine, row.dimension, units),
            Column("CalculiX", NUMBER): lambda row: show(row.calculix, row.dimension, units),
            Column("Difference", NUMBER): lambda row: _percent(row.difference),
            Column("Note"): lambda row: row.note,
        },
        (*(() if comparison.is_current else (OUT_OF_DATE,)), comparison.summary, *comparison.notes),
        lambda row: row.exceeds_engine,
    )
