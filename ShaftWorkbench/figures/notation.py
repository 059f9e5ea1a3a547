"""Numbers as they are printed, and symbols and formulas as runs of plain, lowered and raised text."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import groupby
from typing import Literal, NamedTuple

from ShaftWorkbench.design.units import LENGTH, NUMBER, Dimension, show, show_number
from ShaftWorkbench.engine.check import SYMBOL, Step, numbers_put_in

Level = Literal["plain", "sub", "sup"]

_BARE_EXPONENT = re.compile(r"\{[^{}]+\}|[-−]?\d+(?:\.\d+)?(?:e-?\d+)?")
_MINUS = re.compile(r"(?<![\w.])-(?=[\d∞])")


class Run(NamedTuple):
    """Plain text, never markup."""

    text: str
    level: Level = "plain"


Runs = tuple[Run, ...]


class WorkingRow(NamedTuple):
    """`formula` is empty for a given value, and `numbers` where it would say nothing new."""

    label: str
    symbol: Runs
    formula: Runs
    numbers: Runs
    result: str
    source: str


def symbol_runs(symbol: str) -> Runs:
    """What follows the first underscore is lowered."""
    base, _, index = symbol.partition("_")
    return _joined((Run(base.replace("'", "′")), Run(index.replace("_", ","), "sub")))


def formula_runs(formula: str) -> Runs:
    """Symbols stand in braces. What follows ^ is raised: a number, a symbol, or a bracket's content."""
    return _joined(_formula(formula))


def runs_html(runs: Iterable[Run]) -> str:
    return "".join(
        escape(text) if level == "plain" else f"<{level}>{escape(text)}</{level}>" for text, level in runs
    )


def symbol_html(symbol: str) -> str:
    return runs_html(symbol_runs(symbol))


def working_rows(steps: Sequence[Step], system: str) -> list[WorkingRow]:
    rows, steps = [], _without_noise(steps)
    for index, step in enumerate(steps):
        is_worked = SYMBOL.search(step.formula) and not SYMBOL.fullmatch(step.formula)
        rows.append(
            WorkingRow(
                step.label,
                symbol_runs(step.symbol),
                formula_runs(step.formula),
                formula_runs(numbers_put_in(steps, index, system)) if is_worked else (),
                _MINUS.sub("−", show(step.value, step.dimension, system)),
                step.source,
            )
        )
    return rows


def input_digits(value: float, dimension: Dimension, system: str) -> int:
    """All the digits of a number that was typed in these units, and fewer of one that was converted."""
    number = dimension.in_system(value, system)
    if math.isclose(float(f"{number:.7g}"), number, rel_tol=1e-10):
        return 7
    return 5 if dimension is LENGTH else 4


def input_number(value: float, dimension: Dimension, system: str) -> str:
    return signed(show_number(dimension.in_system(value, system), input_digits(value, dimension, system)))


def signed(number: str) -> str:
    """With a true minus sign."""
    return "−" + number[1:] if number.startswith("-") else number


def _without_noise(steps: Sequence[Step]) -> list[Step]:
    """A load at 180° leaves 1e-16 of itself in the other plane."""
    greatest: dict[Dimension, float] = {}
    for step in steps:
        if step.dimension is not NUMBER and math.isfinite(step.value):
            greatest[step.dimension] = max(greatest.get(step.dimension, 0.0), abs(step.value))
    return [
        s._replace(value=0.0) if abs(s.value) < 1e-12 * greatest.get(s.dimension, 0.0) else s for s in steps
    ]


def _formula(text: str) -> Iterator[Run]:
    while text:
        base, caret, text = text.partition("^")
        for index, part in enumerate(SYMBOL.split(base)):
            yield from symbol_runs(part) if index % 2 else (Run(_MINUS.sub("−", part)),)
        if caret:
            exponent = text[: _exponent_length(text)]
            runs = formula_runs(exponent[1:-1] if exponent.startswith("(") else exponent)
            # There is one raised level, so an exponent with levels of its own stays on the line.
            if len(runs) == 1:
                yield Run(runs[0].text, "sup")
                text = text[len(exponent) :]
            else:
                yield Run(caret)


def _exponent_length(text: str) -> int:
    if not text.startswith("("):
        bare = _BARE_EXPONENT.match(text)
        return bare.end() if bare else 0
    depth = 0
    for length, character in enumerate(text, 1):
        depth += (character == "(") - (character == ")")
        if not depth:
            return length
    return 0


def _joined(runs: Iterable[Run]) -> Runs:
    levels = groupby((run for run in runs if run.text), key=lambda run: run.level)
    return tuple(Run("".join(run.text for run in group), level) for level, group in levels)
