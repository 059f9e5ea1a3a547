"""Between our internal units and FreeCAD's quantities."""

import math
from functools import cache

import FreeCAD

from ShaftWorkbench.design.errors import quoted
from ShaftWorkbench.design.quantities import parse_quantity
from ShaftWorkbench.design.units import ANGLE, DEGREE, LENGTH, NUMBER, SPEED, TEMPERATURE, Dimension

_IMPERIAL_SCHEMAS = (2, 3, 5, 7)
_SPELLING = str.maketrans({"·": "*", "²": "^2", "³": "^3", "⁴": "^4", "°": "deg", "µ": "u"})
_FREEZING = 273.15


def user_system() -> str:
    """The unit system that FreeCAD shows at present: "mm" or "inch"."""
    return "inch" if FreeCAD.Units.getSchema() in _IMPERIAL_SCHEMAS else "mm"


@cache
def _counterpart(dimension: Dimension) -> tuple["FreeCAD.Units.Unit", float]:
    """FreeCAD's unit for a dimension, and our value of one of them."""
    units = FreeCAD.Units
    if dimension is SPEED:  # 1500/min means revolutions.
        return units.Quantity("1/s").Unit, math.tau
    if dimension is TEMPERATURE:
        return units.Quantity("1 K").Unit, 1.0
    if "rad" in dimension.units:
        return units.Quantity("1 deg").Unit, DEGREE
    one = units.Quantity(f"1 {dimension.si.translate(_SPELLING)}")
    return one.Unit, dimension.units[dimension.si] / one.Value


def freecad_unit(dimension: Dimension) -> "FreeCAD.Units.Unit":
    return _counterpart(dimension)[0]


def to_freecad(value: float, dimension: Dimension) -> float:
    """The number that a property holds for one of our values."""
    return value + _FREEZING if dimension is TEMPERATURE else value / _counterpart(dimension)[1]


def from_freecad(number: float, dimension: Dimension) -> float:
    if dimension is TEMPERATURE:
        return round(number - _FREEZING, 10)
    return number * _counterpart(dimension)[1]


def from_expression(outcome: object, dimension: Dimension) -> float:
    """Our value of what an expression gives. FreeCAD itself would drop a wrong unit without a word."""
    if isinstance(outcome, str):
        # A spreadsheet keeps what FreeCAD cannot parse, such as 1500 rpm or =450 N*m, as text.
        return parse_quantity(outcome.lstrip("'="), dimension, None)
    units = FreeCAD.Units
    if not isinstance(outcome, (int, float, units.Quantity)):
        raise ValueError(f"its expression gives {quoted(outcome)}, which is no {dimension.name}")
    quantity = outcome if isinstance(outcome, units.Quantity) else units.Quantity(float(outcome))
    if quantity.Unit == freecad_unit(dimension):
        return from_freecad(quantity.Value, dimension)
    if dimension is SPEED and quantity.Unit == units.Quantity("1 deg/s").Unit:
        return float(quantity.Value) * DEGREE
    if quantity.Unit != units.Unit():
        expected = "plain number" if dimension is NUMBER else dimension.name
        raise ValueError(f"its expression gives {quantity.UserString}, which is no {expected}")
    # All of FreeCAD takes a bare length as millimetres, and a bare angle as degrees.
    if dimension in (LENGTH, ANGLE) or (quantity.Value == 0 and dimension is not TEMPERATURE):
        return from_freecad(quantity.Value, dimension)
    raise ValueError(
        f"its expression gives the bare number {quantity.Value:g}; a {dimension.name} needs a unit"
    )
