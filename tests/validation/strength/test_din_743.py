"""DIN 743, as public implementations transcribe it (docs/din-743.md names them)."""

import pytest
from pytest import approx

from harness.designs import check, section, shaft, step
from harness.formulas import assert_all_formulas_hold
from ShaftWorkbench import analyze
from ShaftWorkbench.design.geometry.features import Keyseat, RingGroove
from ShaftWorkbench.design.loading.loads import Force
from ShaftWorkbench.design.material import library_material
from ShaftWorkbench.engine.statics.cross_section import section_modulus


def uniformly_loaded(segments, steel, moment=(0, 0), torque=(0, 0), **more):
    """Each load is (mean, amplitude), and is the same all along the shaft."""
    length = sum(segment[0] for segment in segments)
    loads = [
        Force(
            name=name,
            x=x,
            mz=sign * moment[0],
            mz_alternating=sign * moment[1],
            torque=sign * torque[0],
            torque_alternating=sign * torque[1],
        )
        for name, x, sign in (("Left", 0, 1), ("Right", length, -1))
    ]
    return analyze(shaft(segments, loads, material=library_material(steel), method="din-743", **more))


def shoulder():
    modulus = section_modulus(42, 0)
    loads = (500 * modulus, 50 * modulus), (200 * modulus, 60 * modulus)
    settings = {"rotating": False, "roughness": 0.005, "overload_case": 1}
    return uniformly_loaded([(100, 42, 5), (100, 50)], "34CrMo4", *loads, **settings), "Shoulder 1-2"


def keyway():
    more = {"features": [Keyseat(name="Key", x=150, length=63)], "overload_case": 1, "peak_factor": 1.5}
    return uniformly_loaded([(360, 50)], "42CrMo4", (1200e3, 0), (3000e3, 0), **more), "Key"


def ring_groove():
    groove = RingGroove(name="Groove", x=100, width=2.65, depth=1.75, radius=0.25)
    more = {"features": [groove], "rotating": False, "roughness": 0.025}
    return uniformly_loaded([(200, 80)], "E335", (8000e3, 2500e3), **more), "Groove"


SHOULDER = {"α_σb": 1.557, "α_τ": 1.283, "β_σb": 1.497, "β_τ": 1.25, "K_σb": 1.800, "K_τ": 1.472}


@pytest.mark.parametrize(
    ("example", "on_the_way", "fatigue", "yielding"),
    [
        (shoulder, SHOULDER | {"σ_bADK": 156.6, "τ_tADK": 142.8}, 2.62, 1.40),
        (keyway, {"β_σb": 2.972, "K_σb": 3.404, "σ_bWK": 140.7, "σ_bADK": 123.9}, 1.27, 2.57),
        (ring_groove, {"β_σb": 2.823, "K_σb": 3.352, "σ_bWK": 85, "σ_bADK": 67.6}, 1.19, 1.66),
    ],
)
def test_example(example, on_the_way, fatigue, yielding):
    """The three examples of DIN 743 Beiblatt 1, with their intermediate values."""
    result, name = example()
    found, working = section(result, name), check(result, "fatigue", name)
    assert {symbol: step(working, symbol) for symbol in on_the_way} == approx(on_the_way, rel=3e-3)
    assert (found.fatigue_factor, found.yield_factor) == approx((fatigue, yielding), abs=0.006)
    assert_all_formulas_hold(result)


def test_the_ring_groove_fails_the_standards_least_safety_whatever_the_design_factor():
    """Beiblatt 1's ring groove has S_D = 1.19, and DIN 743-1 requires 1.2."""
    groove = RingGroove(name="Groove", x=100, width=2.65, depth=1.75, radius=0.25)
    more = {"features": [groove], "rotating": False, "roughness": 0.025, "design_factor": 1.0}
    result = uniformly_loaded([(200, 80)], "E335", (8000e3, 2500e3), **more)
    assert check(result, "fatigue", "Groove").limit == 1.2
    assert not check(result, "fatigue", "Groove").passed
