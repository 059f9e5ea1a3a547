"""Reads and writes quantities as text, such as "1 5/8 in" or "450 N·m"."""

import math
import re
import unicodedata
from functools import cache

from ShaftWorkbench.design.errors import quoted
from ShaftWorkbench.design.units import NUMBER, Dimension

_LONGEST = 100
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "‐": "-", "”": '"', "“": '"', "″": '"', "º": "°", "⁄": "/"})
_FRACTION = re.compile(r"(?:(\d+)[ -]+)?(\d+) ?/ ?(\d+)(?![\d.,])", re.ASCII)
_DECIMAL = re.compile(r"((?:\d{1,3}(?: \d{3}(?!\d))+|\d|[.,]\d)[\d.,]*)([eE][+-]?\d+)?", re.ASCII)
_GROUPED_OR_DECIMAL = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_PLAIN_UNITS = str.maketrans({"·": "*", "²": "^2", "³": "^3", "µ": "u"})


def parse_quantity(text: str, dimension: Dimension, assumed_unit: str | None = None) -> float:
    """The value of a typed quantity; a ValueError gives the cause when it has none.

    A bare number other than 0 is refused unless `assumed_unit` is given.
    """
    number, typed_unit = _split(text)
    if not typed_unit and assumed_unit is not None:
        typed_unit = assumed_unit
    if not typed_unit and dimension is not NUMBER:
        if number == 0:
            return 0.0
        raise ValueError(f'{quoted(text)} has no unit; write for example "{number:g} {dimension.si}"')
    value = dimension.from_unit(number, _known_unit(typed_unit, dimension, text))
    if not math.isfinite(value):
        raise ValueError(f"{quoted(text)} is not a finite number")
    return value


def unit_of(text: str, dimension: Dimension) -> str:
    """The unit in which a quantity was typed."""
    return _known_unit(_split(text)[1], dimension, text)


def decimal_mark(text: str) -> str:
    """The decimal mark that a typed number proves, if any: "0,5" does, but "1,500" does not."""
    digits = _digits(text)
    if _GROUPED_OR_DECIMAL.fullmatch(digits):
        return ""
    mark = re.search(r"[.,](?=\d+$)", digits)
    return mark[0] if mark and digits.count(mark[0]) == 1 else ""


def with_known_mark(text: str, mark: str) -> str:
    """The text, so written that `parse_quantity` reads it by a table's or a user's decimal mark.

    `mark` is "" where that is in doubt. Raises ValueError for a "1.500" that may mean 1500.
    """
    digits = _digits(text)
    if not _GROUPED_OR_DECIMAL.fullmatch(digits):
        return text
    if "." in digits and mark != "." and not re.search(r"\d[eE][+-]?\d", text):
        raise _ambiguous(digits, text, mark or ".")
    return text.replace(",", ".", 1) if mark == "," else text


def write_quantity(value: float, dimension: Dimension, system: str) -> str:
    """A quantity in ASCII, with the digits that it takes to read it back."""
    unit = dimension.unit(system)
    plain = unit.translate(_PLAIN_UNITS).replace("°", "deg")
    return f"{dimension.in_unit(value, unit) + 0.0:.13g} {plain}".strip()


def _split(text: str) -> tuple[float, str]:
    if len(text) > _LONGEST:
        raise ValueError(f"{quoted(text)} is too long for a quantity")
    # NFKC alone would read 1½ as 11/2, and 10³ as 103.
    spaced = re.sub("([²³¹⁰-⁹⁻]+)", r"^\1", re.sub("([¼-¾⅐-⅞])", r" \1", text))
    clean = unicodedata.normalize("NFKC", spaced.translate(_TYPOGRAPHY)).translate(_TYPOGRAPHY)
    clean = " ".join(clean.split())
    sign = -1.0 if clean.startswith("-") else 1.0
    if clean.startswith(("-", "+")):
        clean = clean[1:].lstrip()
    if match := _FRACTION.match(clean):
        whole, top, bottom = (int(part or 0) for part in match.groups())
        if bottom == 0 or (match[1] and top >= bottom):
            raise ValueError(f"{quoted(text)} is not a proper fraction")
        number = whole + top / bottom
    elif match := _DECIMAL.match(clean):
        number = float(_with_decimal_point(match[1].replace(" ", ""), text) + (match[2] or ""))
    else:
        raise ValueError(f"{quoted(text)} does not start with a finite number")
    return sign * number, clean[match.end() :].strip()


def _digits(text: str) -> str:
    match = _DECIMAL.search(unicodedata.normalize("NFKC", text[:_LONGEST]))
    return match[1] if match else ""


def _ambiguous(digits: str, text: str, mark: str = ".") -> ValueError:
    whole, part = digits[:-4], digits[-3:]
    decimals = part.rstrip("0").ljust(1, "0") if part.endswith("0") else f"{part}0"
    return ValueError(f"{quoted(text)} is ambiguous; write {whole}{part} or {whole}{mark}{decimals}")


def _with_decimal_point(digits: str, text: str) -> str:
    if "," in digits and _GROUPED_OR_DECIMAL.fullmatch(digits):
        raise _ambiguous(digits, text)
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+(,\d*)?", digits):
        return digits.replace(".", "").replace(",", ".")
    raise ValueError(f"{quoted(text)} is not a number")


def _spelling(unit: str) -> str:
    unit = unicodedata.normalize("NFKC", unit).replace("''", '"')
    # A hyphen joins two units. Anywhere else it may be a sign, as in "1.8-" or "5 -N".
    unit = re.sub(r"(?<=[a-zA-Z.]) ?- ?(?=[a-zA-Z])", "", unit)
    return re.sub(r"[\s*·⋅•×.^()]", "", unit)


@cache
def _spellings(dimension: Dimension) -> dict[str, str]:
    return {_spelling(unit).casefold(): unit for unit in dimension.units}


def _known_unit(typed: str, dimension: Dimension, text: str) -> str:
    spelling = _spelling(typed)
    unit = _spellings(dimension).get(spelling.casefold())
    # Letter case is free, except where it tells milli from mega.
    milli_for_mega = unit is not None and unit.startswith("M") and spelling[0] == "m"
    if unit is None or (typed and not spelling) or (milli_for_mega and spelling != "mpa"):
        if dimension is NUMBER:
            raise ValueError(f"{quoted(text)} must be a plain number, with no unit")
        examples = " or ".join(dict.fromkeys((dimension.si, dimension.us)))
        raise ValueError(
            f"{quoted(typed)} in {quoted(text)} is not a unit of {dimension.name}, such as {examples}"
        )
    return unit
