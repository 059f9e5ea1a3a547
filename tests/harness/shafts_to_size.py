"""Random stepped shafts with real parts, far too thin or too thick, for the tests of sizing."""

import random
from dataclasses import replace

from harness.designs import shaft, steel
from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.geometry.features import (
    Bore,
    CentreHole,
    CrossHole,
    Flat,
    Keyseat,
    ReliefGroove,
    RingGroove,
    RoundGroove,
    Spline,
    Thread,
    WoodruffKeyseat,
)
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.design.loading.gears import Gear
from ShaftWorkbench.design.loading.loads import Force
from ShaftWorkbench.design.loading.supports import Bearing
from ShaftWorkbench.design.material import library_material
from ShaftWorkbench.design.units import RPM
from ShaftWorkbench.design.validation import validate


def shaft_to_size(seed, most_lands=7, notch_factors=None):
    """Steps rise to a collar and fall again; the ends carry the bearings. One seed, one shaft."""
    rng = random.Random(seed)
    system, count = rng.choice(["mm", "mm", "inch"]), rng.randint(3, most_lands)
    top, base = rng.randint(1, count - 2), rng.choice([15, 20, 30, 45])
    bore = rng.choice([0, 0, 0, 0.4 * base])
    diameters = [base + 4.4 * i for i in range(top + 1)]
    diameters += [base + 4.4 * top * (count - 1 - i) / (count - 1 - top) for i in range(top + 1, count)]
    segments = [
        Segment(
            length=rng.choice([50, 70, 120]),
            diameter=diameter,
            bore=bore,
            fillet=rng.choice([0.3, 1, 1, 3]),
            left_chamfer=rng.choice([0, 0, 0.3]),
            right_chamfer=rng.choice([0, 0, 0.3]),
            locked=rng.random() < 0.04,
        )
        for diameter in diameters
    ]
    edges = [sum(s.length for s in segments[:i]) for i in range(count + 1)]
    key, ring = ("din-6885", "din-471") if system == "mm" else ("ansi-b17.1", "inch")
    torque, seat = 10 ** rng.uniform(4, 5.6), rng.randint(1, count - 2)
    x = edges[seat] + 22
    features = [Keyseat(name="Keyseat", x=x - 18, length=36, standard=key)]
    if rng.random() < 0.5 and diameters[seat] < 48:
        features.append(RingGroove(name="Ring", x=x + 22, standard=ring))
    loads = [
        Gear(
            name="Gear", x=x, width=40, mass=3e-3, pitch_diameter=250, torque=torque, angle=rng.uniform(0, 6)
        ),
        Force(name="Drive", x=rng.uniform(0, edges[-1]), fy=rng.uniform(-3e3, 3e3), balance=True),
    ]
    named = {15: "6202", 20: "6204", 30: "6206", 45: "6009-2RS"}[base]
    half = {15: 5.5, 20: 7, 30: 8, 45: 8}[base]
    supports = [
        Bearing(name=name, x=x, axial=name == "A", designation=rng.choice(["", "", "auto", named]))
        for name, x in (("A", edges[1] - rng.choice([half, 20])), ("B", edges[-2] + rng.choice([half, 20])))
    ]
    if rng.random() < 0.15:
        supports.append(Bearing(name="C", x=(edges[top] + edges[top + 1]) / 2 + 1, mounting="split"))
    design = shaft(
        segments,
        loads,
        supports,
        features,
        material=rng.choice([steel(), steel(470, 390), steel(1000, 850, size_group="tempered")]),
        speed=rng.choice([100, 1500, 1500, 12000]) * RPM,
        beam="timoshenko",
        self_weight=True,
        bearing_life=2000 * 3600,
        design_factor=rng.choice([1.5, 2, 3]),
        notch_factors=notch_factors or rng.choice(["chart", "chart", "computed"]),
    )
    return replace(design, units=system)


def detailed_shaft_to_size(seed):
    """One of the above with some of: a taper, further features, load cases, DIN 743."""
    rng, design = random.Random(seed), shaft_to_size(seed, most_lands=4, notch_factors="chart")
    edges, first, last = design.layout.edges, design.segments[0], design.segments[-1]
    cone = replace(last, length=20, end_diameter=last.diameter - 2, left_chamfer=0)
    cases = (
        LoadCase(name="Run", share=0.9),
        LoadCase(name="Back", share=0.1, factor=-0.7),
        LoadCase(name="Jam", factor=rng.uniform(1, 3)),
    )

    def tried(chance, **changes):
        nonlocal design
        try:
            if rng.random() < chance:
                validate(changed := replace(design, **changes))
                design = changed
        except DesignError:
            pass

    tried(0.5, segments=(*design.segments, cone))
    for feature in (
        ReliefGroove(name="Relief", x=edges[1], form=rng.choice("EF")),
        Thread(name="Thread", x=0, length=8, pitch=rng.choice([None, 1])),
        Spline(name="Spline", x=9, length=8),
        WoodruffKeyseat(name="Woodruff", x=edges[-1] - 16),
        CrossHole(name="Hole", x=edges[-1] - 5, diameter=3, angle=1.5),
        RoundGroove(name="Round", x=first.length / 2 - 4, radius=2, depth=1),
        Flat(name="Flat", x=edges[-2] + 8, length=8, depth=1, angle=3),
        Bore(name="Bore", x=0, diameter=7, depth=edges[1] + 10),
        CentreHole(name="Centre", x=design.layout.length),
    ):
        tried(0.3, features=(*design.features, feature))
    tried(0.5, cases=cases, settings=replace(design.settings, service_life=3.6e6, duty_repeats=1e4))
    tried(0.5, material=library_material("42CrMo4"), settings=replace(design.settings, method="din-743"))
    return design
