"""The diagrams' curves against closed forms, and the scales that they are drawn on."""

import math

import numpy as np
import pytest
from pytest import approx

from harness.designs import E, example, section, shaft, steel
from harness.loaded_shafts import loaded_shaft
from ShaftWorkbench import analyze
from ShaftWorkbench.design.loading.loads import Couple, Distributed, Force, Torque
from ShaftWorkbench.design.settings import Section
from ShaftWorkbench.design.units import LENGTH, MOMENT, RPM
from ShaftWorkbench.figures.plots import Axis, Line, Plot
from ShaftWorkbench.figures.scales import Scale, fitted_scale
from ShaftWorkbench.figures.section_plots import section_plots
from ShaftWorkbench.figures.shaft_plots import TITLES, shaft_plots
from ShaftWorkbench.figures.speed_plots import speed_plots

L, D = 400.0, 30.0
EI, W = E * math.pi * D**4 / 64, math.pi * D**3 / 32


def curves(design, key):
    (plot,) = shaft_plots(analyze(design), [key])
    return plot.lines


def test_a_point_load_in_each_plane():
    design = shaft([(L, D)], [Force(name="F", x=100, fy=-1200, fz=1600)])
    in_y, in_z, resultant = curves(design, "shear")
    assert in_y.values_at(100) == approx((900, -300))
    assert in_z.values_at(100) == approx((-1200, 400))
    assert resultant.values_at(50) == approx((1500,))
    x, moment = resultant.x, curves(design, "moment")[2]
    assert moment.y == approx(np.minimum(1500 * x, 500 * (L - x)), abs=1e-6)
    assert moment.values_at(100) == approx((150e3,))
    assert curves(design, "deflection")[2].values_at(100) == approx((2000 * 100**2 * 300**2 / (3 * EI * L),))
    assert curves(design, "slope")[2].y[0] == approx(2000 * 300 * (L**2 - 300**2) / (6 * EI * L))


def test_the_peak_under_a_spread_load_is_sampled_exactly():
    design = shaft([(L, D)], [Distributed(name="q", x=0, length=130, qy=-10)])
    reaction = 1300 * (L - 65) / L
    assert curves(design, "moment")[2].y.max() == approx(reaction**2 / 20, rel=1e-9)


def test_couples_make_jumps_and_no_shear_from_rounding():
    design = shaft([(L, D)], [Couple(name="P", x=100.1, mz=7e4), Couple(name="Q", x=300.7, mz=-7e4)])
    assert curves(design, "moment")[2].values_at(100.1) == approx((0, 7e4))
    assert not any(line.y.any() for line in curves(design, "shear"))


def test_torque_thrust_and_twist():
    loads = [
        Force(name="In", x=100, fx=500, torque=2e5, torque_alternating=5e4),
        Torque(name="Out", x=300, balance=True),
    ]
    design = shaft([(L, D)], loads)
    assert sorted(abs(line.values_at(200)[0]) for line in curves(design, "torque")) == approx(
        [1.5e5, 2e5, 2.5e5]
    )
    assert curves(design, "axial")[0].values_at(100) == approx((500, 0))
    assert np.ptp(curves(design, "twist")[0].y) == approx(2e5 * 200 * 1.3 / EI)


def test_stress_factor_and_ideal_diameter_of_the_plain_shaft():
    design = shaft([(200, D, 2), (200, 40)], [Force(name="F", x=200, fy=-2000)])
    stress = 2e5 / W
    assert curves(design, "stress")[1].values_at(200) == approx((stress, stress * (D / 40) ** 3))
    against_yield, _, wanted = curves(design, "safety")
    assert (against_yield.values_at(200)[0], wanted.y[0]) == approx((580 / stress, 1.5))
    static, _, actual = curves(design, "diameter")
    assert static.values_at(200)[0] == approx((32 * 2e5 * 1.5 / (math.pi * 580)) ** (1 / 3), rel=1e-3)
    assert actual.values_at(200) == (D, 40)


def test_failed_sections_are_marked_on_the_safety_factor():
    (plot,) = shaft_plots(result := analyze(example("forklift")), ["safety"])
    assert {m.label for m in plot.markers if not m.passed} == {
        s.name for s in result.sections if not s.passed
    }


def test_the_goodman_diagram_and_the_s_n_line():
    loads = [Force(name="In", x=200, fy=-8000, torque=3e5), Torque(name="Out", x=0, balance=True)]
    asked = Section(name="S", x=200, endurance_limit=200)
    result = analyze(shaft([(L, D)], loads, sections=[asked]))
    goodman, life = section_plots(result, section(result, "S"))
    limit, *_, load_line = goodman.lines
    assert limit.y / 200 + limit.x / 690 == approx(1)
    alternating, mean = 8e5 / W, math.sqrt(3) * 3e5 / (2 * W)
    assert goodman.markers[0] == ("S", approx(mean), approx(alternating), False)
    assert (load_line.x[-1], load_line.y[-1]) == approx((mean, alternating))
    strength, (point,) = life.lines[0], life.markers
    assert (strength.y[0], strength.values_at(1e6)[0], strength.y[-1]) == approx((690, 200, 200))
    assert point.y == approx(alternating / (1 - mean / 690))
    assert np.interp(math.log(point.x), np.log(strength.x), np.log(strength.y)) == approx(math.log(point.y))


def test_the_modes_and_the_campbell_diagram_of_a_uniform_shaft():
    modes, campbell = speed_plots(analyze(shaft([(1000, 10)], speed=600 * RPM)))
    for number, line in enumerate(modes.lines, 1):
        assert abs(line.y) == approx(abs(np.sin(number * math.pi * line.x / 1000)), abs=2e-3)
    first = (math.pi / 1000) ** 2 * 2.5 * math.sqrt(E / 7.85e-9)
    assert campbell.lines[0].y[0] == approx(first, rel=1e-3)
    assert campbell.markers[0][1:3] == approx((first, first), rel=1e-3)
    assert campbell.lines[-1].x == approx(600 * RPM)


def test_there_are_no_modes_without_mass():
    assert speed_plots(analyze(shaft([(L, D)], material=steel(density=0.0)))) == []


@pytest.mark.parametrize("seed", range(6))
def test_every_curve_spans_the_shaft_and_holds_numbers(seed):
    result = analyze(loaded_shaft(seed))
    plots = shaft_plots(result)
    assert [plot.key for plot in plots] == list(TITLES)
    for line in (line for plot in plots for line in plot.lines):
        assert (line.x[0], line.x[-1]) == (0, result.design.layout.length)
        assert (np.diff(line.x) >= 0).all()
        assert not np.isnan(line.y).any()


def test_reading_a_line():
    line = Line("", np.array([0.0, 1, 1, 3]), np.array([0.0, 2, 5, 7]))
    assert [line.values_at(x) for x in (-1, 0, 1, 2, 3, 4)] == [(), (0,), (2, 5), (6,), (7,), ()]


def test_ticks_are_round_in_the_unit_that_is_shown():
    scale = Scale(Axis("x", LENGTH), 0, 254, 0, 500)
    assert scale.ticks("inch", 100) == [(approx(100 * n), str(2 * n)) for n in range(6)]
    line = Line("", np.arange(3), np.array([-1e5, 2e5, math.inf]))
    scale = fitted_scale(Plot("", "", Axis("x"), Axis("M", MOMENT), (line,)), "y", 100, 0)
    assert [text for _, text in scale.ticks("mm", 20)] == ["−100", "0", "100", "200"]
    assert scale.value(scale.place(123.0)) == approx(123)


def test_a_logarithmic_scale():
    scale = Scale(Axis("N", log=True), 1, 1e8, 0, 400)
    assert scale.ticks("mm", 100) == [(approx(100 * n), f"10{power}") for n, power in enumerate("⁰²⁴⁶⁸")]
    assert scale.value(150) == approx(1000)
