"""Evaluates the formulas that a check shows, to prove that they are the ones that it used."""

import math
import re

from ShaftWorkbench.engine.check import numbers_put_in

_PYTHON = {
    "·": "*",
    "−": "-",
    "²": "**2",
    "³": "**3",
    "⁴": "**4",
    "^": "**",
    "√3": "sqrt(3)",
    "√": "sqrt",
    "π": "pi",
}
_UNITS = {"MPa": 1.0, "mm": 1.0, "N": 1.0, "rev": math.tau}


def assert_formulas_hold(check):
    """Returns how many formulas it evaluated."""
    known, count = {}, 0
    for index, step in enumerate(check.steps):
        if step.formula and math.isfinite(step.value):
            code = re.sub(r"\{([^{}]+)\}", lambda match: f"({known[match[1]]!r})", step.formula)
            for sign, python in _PYTHON.items():
                code = code.replace(sign, python)
            code = re.sub(r"(\d) (MPa|mm|N)\b", r"\1", code)
            value = eval(code, {**vars(math), **_UNITS, "lg": math.log10, "ln": math.log})
            assert math.isclose(value, step.value, rel_tol=1e-3, abs_tol=1e-12), (check.title, step, value)
            assert "{" not in numbers_put_in(check.steps, index, "inch")
            count += 1
        known[step.symbol] = float(step.value)
    return count


def assert_all_formulas_hold(result):
    assert sum(map(assert_formulas_hold, result.checks))
