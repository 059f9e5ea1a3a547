"""Reads a load spectrum from a table: one load case for each row."""

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.fields import LARGEST, check_fields
from ShaftWorkbench.design.io.files import PathLike, read_text
from ShaftWorkbench.design.io.user_tables import Column, Row, parse_table
from ShaftWorkbench.design.loading.cases import SHARE_SLACK, LoadCase
from ShaftWorkbench.design.units import NUMBER, SPEED, TIME
from ShaftWorkbench.design.validation import MOST

_COLUMNS = {
    "name": Column(("name", "case", "load_case")),
    "factor": Column(("factor", "torque_factor", "load_factor"), NUMBER, required=True),
    "force_factor": Column(("force_factor",), NUMBER),
    "share": Column(("share", "time_share", "frequency"), NUMBER),
    "time": Column(("time", "duration"), TIME),
    "speed": Column(("speed",), SPEED),
    "cycles": Column(("cycles",), NUMBER),
}


def load_spectrum(path: PathLike) -> tuple[LoadCase, ...]:
    return parse_spectrum(read_text(path), str(path))


def parse_spectrum(text: str, place: str, usual_mark: str = ".") -> tuple[LoadCase, ...]:
    """Shares may be fractions or percentages, or times instead."""
    rows = parse_table(text, _COLUMNS, place, strict=True, usual_mark=usual_mark)
    if not 0 < len(rows) <= MOST["cases"]:
        raise DesignError(place, f"it has {len(rows)} load cases, but must have 1 to {MOST['cases']}")
    cases = []
    for index, (row, share) in enumerate(zip(rows, _shares(rows, place), strict=True), 1):
        values = {key: value for key, value in row.numbers.items() if key not in ("share", "time")}
        cases.append(LoadCase(name=row.texts.get("name", f"Case {index}"), share=share, **values))
        check_fields(cases[-1], row.place)
    return tuple(cases)


def _shares(rows: list[Row], place: str) -> list[float]:
    shares, times = ([row.numbers.get(key, 0.0) for row in rows] for key in ("share", "time"))
    if any(shares) and any(times):
        raise DesignError(place, "it has both shares and times; keep one of the two columns")
    for row, share, time in zip(rows, shares, times, strict=True):
        if min(share, time) < 0:
            raise DesignError(row.place, "its share of the time is negative")
        if time > LARGEST:
            raise DesignError(row.place, "its time is not of a usable size")
    if any(times):
        return [time / sum(times) for time in times]
    if not any(shares):
        if not any("cycles" in row.numbers for row in rows):
            raise DesignError(place, "it needs a column of shares, of times or of cycles")
        return shares
    # Beside "0.4 %", a bare 99.6 would make it 0.004 %.
    has_percent_signs = any("%" in row.texts.get("share", "") for row in rows)
    if has_percent_signs and abs(sum(shares) - 1) >= SHARE_SLACK:
        raise DesignError(
            place, f"its shares add up to {100 * sum(shares):.4g} %, not to 100 %; has each its % sign?"
        )
    for whole in (1, 100):
        if abs(sum(shares) / whole - 1) < SHARE_SLACK:
            return [share / whole for share in shares]
    raise DesignError(place, f"its shares add up to {sum(shares):.4g}, not to 1 or 100")
