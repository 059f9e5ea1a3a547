"""The strength methods side by side."""

from dataclasses import replace

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.labels import labelled
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.units import LENGTH, NUMBER
from ShaftWorkbench.design.validation import validate
from ShaftWorkbench.engine.analysis import analyze
from ShaftWorkbench.engine.result import Result
from ShaftWorkbench.engine.strength.methods import methods
from ShaftWorkbench.report.content.tables import Cell, Column, Table

SYMBOLS = tuple({symbol for method in methods().values() for symbol in method.factor_symbols})
METHODS_TITLE = " and ".join(dict.fromkeys(method.title for method in methods().values()))
_NOTE = "A section is marked if it fails by any method, but the verdict follows the settings' method alone."


def methods_table(design: Design, known: Result | None = None) -> Table:
    """A method that cannot check the design leaves its columns empty, and a note says why.

    `known` is the design's own result, if that is at hand.
    """
    validate(design)
    own = design.settings.method
    places: dict[str, float] = {}
    cells: dict[tuple[str, str, str], Cell] = {}
    # One edition of each: the design's own, or else the first.
    words = {method.title: word for word, method in methods().items()}
    for word in (*reversed(methods()), own):
        words[methods()[word].title] = word
    notes = [" ".join(filter(None, (*(methods()[word].comparison_note for word in words.values()), _NOTE)))]
    failing = set()
    for method in words.values():
        try:
            by_method = replace(design, settings=replace(design.settings, method=method))
            result = known if known and method == own else analyze(by_method)
        except DesignError as error:
            notes.append(labelled(error, design))
            continue
        for check in result.checks:
            if check.kind in ("fatigue", "coverage", "yield") and check.x is not None:
                places.setdefault(check.subject, check.x)
                kind = "yield" if check.kind == "yield" else "fatigue"
                cells[check.subject, kind, method] = (
                    "not covered" if check.kind == "coverage" else check.value
                )
                failing |= set() if check.passed else {check.subject}
    names = sorted(places, key=places.__getitem__)
    columns = {
        (kind, word): Column(
            f"{kind.capitalize()} {methods()[word].factor_symbols[i]}, {title}", NUMBER, "factor"
        )
        for i, kind in enumerate(("fatigue", "yield"))
        for title, word in words.items()
    }
    return Table(
        METHODS_TITLE,
        (Column("Section"), Column("x", LENGTH), *columns.values()),
        tuple((name, places[name], *(cells.get((name, *key)) for key in columns)) for name in names),
        tuple(notes),
        frozenset(index for index, name in enumerate(names) if name in failing),
    )
