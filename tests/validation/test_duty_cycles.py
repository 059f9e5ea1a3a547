"""Published lives under several levels of load."""

from dataclasses import replace

from pytest import approx

from harness.designs import KSI, LBF, check, section, shaft, steel, step
from ShaftWorkbench import analyze
from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.design.loading.loads import Couple, Force
from ShaftWorkbench.design.loading.supports import Bearing, Clamp
from ShaftWorkbench.design.settings import Section
from ShaftWorkbench.design.units import RPM
from ShaftWorkbench.engine.statics.cross_section import section_modulus


def life(levels, material, endurance_limit, **settings):
    """Of an axle in bending, under levels of (share, amplitude, mean)."""
    modulus = section_modulus(20, 0)
    cases = tuple(LoadCase(name=f"Level {i}", share=level[0]) for i, level in enumerate(levels))
    loads = [
        Couple(name=case.name, x=100, mz=mean * modulus, mz_alternating=amplitude * modulus, cases=case.name)
        for case, (_, amplitude, mean) in zip(cases, levels, strict=True)
    ]
    part = Section(name="Part", x=50, endurance_limit=endurance_limit)
    more = {
        "sections": [part],
        "material": material,
        "rotating": False,
        "damage_rule": "original",
        **settings,
    }
    design = shaft([(100, 20)], loads, [Clamp(name="Wall", x=0)], **more)
    return section(analyze(replace(design, cases=cases)), "Part").life_cycles


def test_shigleys_block_of_three_cycles():
    """Example 6-15 of the 9th edition: 619,000 blocks."""
    levels = [(1 / 3, 70 * KSI, 10 * KSI), (1 / 3, 10 * KSI, 50 * KSI), (1 / 3, 10 * KSI, -30 * KSI)]
    cycles = life(levels, steel(151 * KSI, 130 * KSI), 67.5 * KSI, criterion="gerber", method="shigley-10")
    assert cycles / 3 == approx(619e3, rel=0.01)


def test_shigleys_three_damaging_levels():
    """Problem 6-30(a) in the solutions manual: after 4000 and 60,000 cycles, 209,160 remain at 32 ksi."""
    counts = {48: 4000, 38: 60000, 32: 209160}
    total, unit = sum(counts.values()), 69 / 76 * KSI  # Scaled down to where our f is the manual's 0.9.
    levels = [(count / total, stress * unit, 0.0) for stress, count in counts.items()]
    cycles = life(levels, steel(76 * unit, 60 * unit), 30 * unit, method="shigley-10")
    assert cycles == approx(total, rel=1e-3)


def test_motts_bearing_under_three_loads():
    """Machine Elements in Mechanical Design, 4th ed., Example 14-6: a mean load of 597 lbf."""
    minutes = {650: 30, 750: 10, 250: 20}
    cases = tuple(
        LoadCase(name=f"{load} lbf", share=time / 60, factor=load / 650) for load, time in minutes.items()
    )
    supports = [Bearing(name="A", x=0, dynamic_rating=7050 * LBF), 100]
    design = shaft([(100, 40)], [Force(name="F", x=50, fy=1300 * LBF)], supports, speed=600 * RPM)
    assert step(check(analyze(replace(design, cases=cases)), "bearing_life"), "P") / LBF == approx(
        597, abs=0.5
    )
