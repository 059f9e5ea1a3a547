"""Published lives under several levels of load."""

from dataclasses import replace

from pytest import approx

from harness.designs import KSI, section, shaft, steel
from ShaftWorkbench import analyze
from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.design.loading.loads import Couple
from ShaftWorkbench.design.loading.supports import Clamp
from ShaftWorkbench.design.settings import Section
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
    """Shigley, 9th ed., Example 6-15: 619,000 blocks."""
    levels = [(1 / 3, 70 * KSI, 10 * KSI), (1 / 3, 10 * KSI, 50 * KSI), (1 / 3, 10 * KSI, -30 * KSI)]
    cycles = life(levels, steel(151 * KSI, 130 * KSI), 67.5 * KSI, criterion="gerber", method="shigley-10")
    assert cycles / 3 == approx(619e3, rel=0.01)


def test_shigleys_three_damaging_levels():
    """Shigley's solutions manual, Problem 6-30(a): after 4000 and 60,000 cycles, 209,160 remain at 32 ksi.

    That is Miner's sum on the S-N line from 0.9 × 76 ksi at 1000 cycles to 30 ksi at 10⁶.
    """
    counts = {48: 4000, 38: 60000, 32: 209160}
    total, unit = sum(counts.values()), 69 / 76 * KSI  # Scaled down to where our f is the manual's 0.9.
    levels = [(count / total, stress * unit, 0.0) for stress, count in counts.items()]
    cycles = life(levels, steel(76 * unit, 60 * unit), 30 * unit, method="shigley-10")
    assert cycles == approx(total, rel=1e-3)
