"""Worked examples of Shigley's Mechanical Engineering Design, as printed unless a comment says otherwise."""

import pytest
from pytest import approx

from harness.designs import INCH, KSI, LBF, LBF_IN, check, section, shaft, steel, step
from ShaftWorkbench import analyze
from ShaftWorkbench.design.loading.loads import Force
from ShaftWorkbench.design.settings import Section

STEPS = [
    (1.25, 1, 0.02),
    (0.5, 1.4, 0.06),
    (1.75, 1.625, 0.1625),
    (4, 2, 0.1625),
    (2.25, 1.625, 0.06),
    (0.5, 1.4, 0.02),
    (1.25, 1, 0),
]


def countershaft(material, **sections):
    loads = [
        Force(name="Gear 3", x=2.75 * INCH, fy=-197 * LBF, fz=540 * LBF, torque=3240 * LBF_IN),
        Force(name="Gear 4", x=8.5 * INCH, fy=-885 * LBF, fz=-2431 * LBF, torque=-3240 * LBF_IN),
    ]
    asked = [Section(name=name, x=x * INCH, **factors) for name, (x, factors) in sections.items()]
    segments = [[INCH * size for size in row] for row in STEPS]
    return analyze(
        shaft(
            segments,
            loads,
            (0.75 * INCH, 10.75 * INCH),
            sections=asked,
            material=material,
            notch_factors="chart",
        )
    )


def test_example_7_2_with_1020_steel():
    """Shigley, 11th ed., Example 7-2: shoulder I and the keyseat, with the book's chart readings."""
    result = countershaft(
        steel(470, 393),
        I=(7.5, {"kt": 1.6, "kts": 1.35, "q": 0.82, "qs": 0.85}),
        Key=(7.65, {"kt": 2.14, "kts": 3.0, "q": 0.65, "qs": 0.71}),
    )
    shoulder = section(result, "I")
    assert (shoulder.moment, shoulder.torque) == approx((412.49e3, 366.07e3), rel=2e-3)
    assert (shoulder.endurance_limit, shoulder.fatigue_factor, shoulder.yield_factor) == approx(
        (157.1, 1.44, 3.665), rel=5e-3
    )
    assert section(result, "Key").fatigue_factor == approx(1.09, rel=5e-3)
    assert result.verdict == "fail"
    found = section(result, "Shoulder 4-5")
    assert (found.kt, found.kts, found.fatigue_factor) == approx((1.6, 1.35, 1.44), rel=0.05)


def test_example_7_2_with_1050_steel():
    """Shigley, 11th ed., Example 7-2: the keyseat, ring groove K and shoulder M."""
    result = countershaft(
        steel(690, 580),
        Key=(7.65, {"kt": 2.14, "kts": 3.0, "q": 0.72, "qs": 0.71}),
        K=(9.5, {"kt": 4.3, "q": 0.65}),
        Estimate=(9.5, {"kf": 5}),
        M=(10.25, {"kt": 2.7, "q": 0.7}),
    )
    # At M the book prints 1.44, from the size factor of another diameter; 1.513 is by hand with its own.
    factors = [section(result, name).fatigue_factor for name in ("Key", "K", "Estimate", "M")]
    assert factors == approx([1.45, 1.71, 1.08, 1.513], rel=6e-3)


def test_example_7_3_slopes_and_deflections():
    """Shigley, Examples 7-2 and 7-3. The places of the steps are inferred from the printed results."""
    result = countershaft(steel(modulus=30e3 * KSI), A=(0.75, {}), G3=(2.75, {}), G4=(8.5, {}), B=(10.75, {}))
    forces = [force / LBF for reaction in result.reactions for force in (reaction.fy, reaction.fz)]
    assert forces == approx([356.7, 115.0, 725.3, 1776.0], rel=2e-3)
    assert [section(result, name).slope for name in "AB"] == approx([0.000501, 0.001095], rel=3e-3)
    assert [section(result, name).deflection / INCH for name in ("G3", "G4")] == approx(
        [0.0009155, 0.0017567], rel=3e-3
    )


@pytest.mark.parametrize(
    ("criterion", "factor"),
    [("goodman", 1.63), ("gerber", 1.87), ("asme-elliptic", 1.88), ("soderberg", 1.56)],
)
def test_example_7_1_by_each_criterion(criterion, factor):
    """Shigley, 9th ed., Example 7-1."""
    ends = [
        Force(name=str(s), x=x, mz=s * 1260 * LBF_IN, torque=s * 1100 * LBF_IN)
        for x, s in ((0, 1), (150, -1))
    ]
    asked = [Section(name="S", x=75, kf=1.58, kfs=1.37)]
    settings = {"method": "shigley-10", "criterion": criterion, "reliability": 0.99}
    found = section(
        analyze(
            shaft([(150, 1.1 * INCH)], ends, sections=asked, material=steel(105 * KSI, 82 * KSI), **settings)
        ),
        "S",
    )
    assert (found.endurance_limit / KSI, found.fatigue_factor, found.yield_factor) == approx(
        (29.3, factor, 4.5), rel=7e-3
    )


@pytest.mark.parametrize(
    ("criterion", "inches"),
    [("gerber", 1.016), ("asme-elliptic", 1.012), ("soderberg", 1.090), ("goodman", 1.073)],
)
def test_problem_7_1_with_mean_and_alternating_parts_of_both_loads(criterion, inches):
    """Shigley, Problem 7-1: the printed diameters are for a safety factor of 2."""
    loads = {"mz": 500, "mz_alternating": 600, "torque": 300, "torque_alternating": 400}
    ends = [
        Force(name=str(s), x=x, **{k: s * v * LBF_IN for k, v in loads.items()})
        for x, s in ((0, 1), (150, -1))
    ]
    asked = [Section(name="S", x=75, kf=2.2, kfs=1.8, endurance_limit=30 * KSI)]
    design = shaft(
        [(150, inches * INCH)],
        ends,
        sections=asked,
        material=steel(100 * KSI, 80 * KSI),
        criterion=criterion,
        rotating=False,
    )
    assert section(analyze(design), "S").fatigue_factor == approx(2.0, rel=2e-3)


def test_s_n_line_of_the_tensioner_steel():
    """The tensioner's hand calculation (docs/examples.md), with f = 0.85; our f is from the fit."""
    asked = [Section(name="S", x=50, endurance_limit=22.53 * KSI)]
    design = shaft(
        [(100, 10)],
        [Force(name="F", x=50, fy=1100)],
        sections=asked,
        material=steel(91 * KSI, 77 * KSI),
        method="shigley-10",
    )
    result = analyze(design)
    fatigue = check(result, "fatigue", "S")
    assert (step(fatigue, "f"), step(fatigue, "a") / KSI, step(fatigue, "b")) == approx(
        (0.85, 265.56, -0.1786), rel=0.02
    )
    stress = 1100 * 25 / 98.175 / KSI
    assert section(result, "S").life_cycles == approx((stress / 265.56) ** (-1 / 0.1786), rel=0.04)
