"""Shigley's method and DIN 743 side by side."""

from dataclasses import replace

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.settings import DIN_743
from ShaftWorkbench.design.units import LENGTH, NUMBER
from ShaftWorkbench.design.validation import validate
from ShaftWorkbench.engine.analysis import analyze
from ShaftWorkbench.engine.result import Result
from ShaftWorkbench.report.content.tables import Cell, Column, Table

SYMBOLS = ("n_f", "S_D", "n_y", "S_F")
_NOTE = (
    "DIN 743 lets a notch's root yield a little, so its S_F is usually well above Shigley's n_y."
    " A section is marked if it fails by either method, but the verdict follows the settings' method alone."
)


def methods_table(design: Design, known: Result | None = None) -> Table:
    """A method that cannot check the design leaves its columns empty, and a note says why.

    `known` is the design's own result, if that is at hand.
    """
    validate(design)
    own = design.settings.method
    places: dict[str, float] = {}
    cells: dict[tuple[str, str, bool], Cell] = {}
    notes, failing = [_NOTE], set()
    for method in ("shigley-11" if own == DIN_743 else own, DIN_743):
        try:
            by_method = replace(design, settings=replace(design.settings, method=method))
            result = known if known and method == own else analyze(by_method)
        except DesignError as error:
            notes.append(str(error))
            continue
        for check in result.checks:
            if check.kind in ("fatigue", "coverage", "yield") and check.x is not None:
                places.setdefault(check.subject, check.x)
                kind = "yield" if check.kind == "yield" else "fatigue"
                cells[check.subject, kind, method == DIN_743] = (
                    "not covered" if check.kind == "coverage" else check.value
                )
                failing |= set() if check.passed else {check.subject}
    names = sorted(places, key=places.__getitem__)
    titles = "Fatigue n_f, Shigley", "Fatigue S_D, DIN 743", "Yield n_y, Shigley", "Yield S_F, DIN 743"
    return Table(
        "Shigley and DIN 743",
        (Column("Section"), Column("x", LENGTH), *(Column(title, NUMBER, "factor") for title in titles)),
        tuple(
            (
                name,
                places[name],
                *(
                    cells.get((name, kind, is_din))
                    for kind in ("fatigue", "yield")
                    for is_din in (False, True)
                ),
            )
            for name in names
        ),
        tuple(notes),
        frozenset(index for index, name in enumerate(names) if name in failing),
    )
