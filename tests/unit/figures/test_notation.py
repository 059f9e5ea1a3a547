"""Symbols and formulas are split into levels, and a check's working into rows."""

import pytest

from harness.designs import example
from ShaftWorkbench import analyze
from ShaftWorkbench.design.units import FORCE, LENGTH, MOMENT
from ShaftWorkbench.engine.check import Step
from ShaftWorkbench.examples import example_files
from ShaftWorkbench.figures.notation import Run, formula_runs, runs_html, symbol_html, working_rows


@pytest.mark.parametrize(
    ("symbol", "html"),
    [
        ("d", "d"),
        ("S_ut", "S<sub>ut</sub>"),
        ("σ'_max", "σ′<sub>max</sub>"),
        ("a<_b&", "a&lt;<sub>b&amp;</sub>"),
    ],
)
def test_symbols(symbol, html):
    assert symbol_html(symbol) == html


@pytest.mark.parametrize(
    ("formula", "html"),
    [
        ("{K_f} · {M_a} / {W}", "K<sub>f</sub> · M<sub>a</sub> / W"),
        ("1.24 · ({d} / mm)^-0.107", "1.24 · (d / mm)<sup>−0.107</sup>"),
        ("({σ_rev} / {a})^(1/{b}) + 1", "(σ<sub>rev</sub> / a)<sup>1/b</sup> + 1"),
        ("1000^{b} · 2", "1000<sup>b</sup> · 2"),
        ("2^(1/(-0.08))", "2<sup>1/(−0.08)</sup>"),
        ("{a}^({b_1} + 1)", "a^(b<sub>1</sub> + 1)"),
        ("(-2.5e-5 mm)²", "(−2.5e-5 mm)²"),
        ("2^(3", "2^(3"),
        ("", ""),
    ],
)
def test_formulas(formula, html):
    assert runs_html(formula_runs(formula)) == html


def test_a_row_has_the_formula_the_numbers_and_the_result_in_either_system():
    steps = [
        Step("F_1", "Force", 2000.0, FORCE, source="Given"),
        Step("l", "Arm", 254.0, LENGTH),
        Step("M", "Moment", 508e3, MOMENT, "{F_1} · {l}"),
        Step("M_a", "Amplitude", 508e3, MOMENT, "{M}"),
    ]
    force, _, moment, amplitude = working_rows(steps, "mm")
    assert force == ("Force", (Run("F"), Run("1", "sub")), (), (), "2000 N", "Given")
    assert (runs_html(moment.formula), runs_html(moment.numbers)) == ("F<sub>1</sub> · l", "2000 N · 254 mm")
    assert (moment.result, amplitude.numbers) == ("508 N·m", ())
    moment = working_rows(steps, "inch")[2]
    assert (runs_html(moment.numbers), moment.result) == ("449.6 lbf · 10 in", "4496 lbf·in")


def test_rounding_noise_reads_as_zero_but_a_small_number_stays():
    steps = [Step("a", "", -2.0, FORCE), Step("b", "", 1e-16, FORCE), Step("N", "", 1e15), Step("k", "", 0.5)]
    assert [row.result for row in working_rows(steps, "mm")] == ["−2 N", "0 N", "1e15", "0.5"]


@pytest.mark.parametrize("name", example_files())
def test_no_raw_notation_is_left_in_the_examples(name):
    result = analyze(example(name))
    rows = [row for found in (*result.checks, *result.figures) for row in working_rows(found.steps, "inch")]
    texts = "".join(run.text for row in rows for run in row.symbol + row.formula + row.numbers)
    assert texts
    assert not set(texts) & set("{}_")
