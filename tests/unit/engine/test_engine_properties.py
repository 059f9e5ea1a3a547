"""What must hold for every design."""

import cmath
import json
import math
from dataclasses import replace

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from harness.loaded_shafts import loaded_shaft
from ShaftWorkbench import analyze
from ShaftWorkbench.design.io.reading import design_from_dict
from ShaftWorkbench.design.io.writing import design_to_dict
from ShaftWorkbench.design.loading.gears import Gear
from ShaftWorkbench.design.loading.loads import Distributed, Force
from ShaftWorkbench.engine.notches.locations import plain_location
from ShaftWorkbench.engine.statics.load_cycle import cycle_at
from ShaftWorkbench.engine.strength.rating import section_strength

seeds = st.integers(0, 10**6)


def assert_same_factors(one, other):
    """Compared as utilisations, so that infinity and rounding noise agree."""
    first, second = analyze(one), analyze(other)
    for name in ("fatigue_factor", "yield_factor"):
        a, b = (
            sorted(1 / getattr(s, name) for s in r.sections if s.kind != "plain") for r in (first, second)
        )
        assert a == approx(b, rel=1e-7, abs=1e-9)
        assert getattr(first, name) == approx(getattr(second, name), rel=1e-7)
    assert first.verdict == second.verdict


@given(seeds)
def test_loads_and_reactions_are_in_equilibrium(seed):
    design = loaded_shaft(seed, self_weight=False)
    for response in analyze(design).statics.responses:
        force, moment = np.zeros(3), np.zeros(3)
        acting = [(r.x, (r.fx, r.fy, r.fz), r) for r in response.reactions]
        for load, a in zip(design.loads, response.loads.actions, strict=True):
            start, end = load.span
            acting.append(
                ((start + end) / 2, (a.fx, a.fy + a.qy * (end - start), a.fz + a.qz * (end - start)), a)
            )
        for x, vector, couple in acting:
            force += vector
            moment += np.cross((x, 0, 0), vector) + np.array((couple.torque, couple.my, couple.mz))
        assert force == approx(0, abs=1e-5)
        assert moment == approx(0, abs=1e-3)


@given(seeds)
def test_a_mirrored_shaft_has_the_same_factors(seed):
    design = loaded_shaft(seed)

    def mirrored(item):
        item = replace(item, x=design.layout.length - item.span[1])
        if isinstance(item, Force):
            return replace(item, fx=-item.fx, my=-item.my, mz=-item.mz)
        return (
            replace(item, hand={"left": "right", "right": "left"}[item.hand])
            if isinstance(item, Gear)
            else item
        )

    backwards = design.segments[::-1]
    fillets = [segment.fillet for segment in backwards[1:]] + [0.0]
    segments = tuple(
        replace(segment, fillet=fillet) for segment, fillet in zip(backwards, fillets, strict=True)
    )
    lists = {key: tuple(map(mirrored, getattr(design, key))) for key in ("features", "supports", "loads")}
    assert_same_factors(design, replace(design, segments=segments, **lists))


@given(seeds, st.floats(0, math.tau))
def test_loads_turned_about_the_axis_give_the_same_factors(seed, angle):
    design = loaded_shaft(seed, self_weight=False)

    def turned(load):
        pairs = {
            Force: [("fy", "fz"), ("my", "mz"), ("fy_alternating", "fz_alternating")],
            Distributed: [("qy", "qz")],
        }
        for y, z in pairs.get(type(load), []):
            vector = complex(getattr(load, y), getattr(load, z)) * cmath.exp(1j * angle)
            load = replace(load, **{y: vector.real, z: vector.imag})
        return replace(load, angle=load.angle + angle) if isinstance(load, Gear) else load

    assert_same_factors(design, replace(design, loads=tuple(map(turned, design.loads))))


@given(seeds)
def test_a_file_in_inches_gives_the_same_factors(seed):
    design = loaded_shaft(seed)
    in_inches = design_to_dict(replace(design, units="inch"))
    assert in_inches["segments"][0]["length"].endswith(" in")
    assert_same_factors(design, design_from_dict(json.loads(json.dumps(in_inches))))


@given(seeds)
def test_no_place_is_worse_than_the_sections_found(seed):
    design = loaded_shaft(seed)
    result = analyze(design)
    for x in np.linspace(0, design.layout.length, 101)[1:-1].tolist():
        cycle = cycle_at(result.statics, result.statics.spot(x), design.settings.rotating)
        locations = [
            s.location for s in result.sections if s.location.start < x < s.location.end and s.kind != "plain"
        ]
        for location in (plain_location(design, x, x), *locations):
            own = [s for s in result.sections if s.location == location] or result.sections
            strength = section_strength(design, location)
            assert strength.fatigue(cycle).factor >= min(s.fatigue_factor for s in own) * (1 - 1e-3)
            assert strength.yielding(cycle).factor >= min(s.yield_factor for s in own) * (1 - 1e-9)


@given(seeds)
def test_the_result_is_strict_json(seed):
    result = analyze(loaded_shaft(seed))
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False))["verdict"] == result.verdict
