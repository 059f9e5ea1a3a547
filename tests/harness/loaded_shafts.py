"""Seeded random designs with supports and loads."""

import math
import random

from harness.designs import shaft
from ShaftWorkbench.design.geometry.features import Keyseat, RingGroove
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.loading.gears import Gear
from ShaftWorkbench.design.loading.loads import Distributed, Force, Mass
from ShaftWorkbench.design.loading.supports import Bearing, Clamp


def loaded_shaft(seed, **settings):
    pick = random.Random(seed)
    bore = pick.choice([0, 0, 8])
    segments, features, length = [], [], 0.0
    for index in range(pick.randint(1, 6)):
        segment = Segment(
            length=pick.uniform(50, 200),
            diameter=pick.choice([25, 30, 35, 40, 50]),
            bore=bore,
            fillet=pick.choice([0, 0.5, 2]),
        )
        if pick.random() < 0.4:
            features.append(Keyseat(name=f"Key {index}", x=length + 12, length=segment.length / 2))
        if pick.random() < 0.3:
            features.append(RingGroove(name=f"Ring {index}", x=length + 6))
        segments.append(segment)
        length += segment.length

    def place():
        return pick.choice([0.0, length, segments[0].length, *(pick.uniform(0, length) for _ in range(6))])

    def some(scale):
        return pick.choice([0.0, pick.uniform(-scale, scale)])

    places = sorted({place() for _ in range(pick.randint(1, 5))})
    supports = [
        Bearing(
            name=f"B{i}",
            x=x,
            axial=i == 0 or pick.random() < 0.2,
            stiffness=pick.choice([None, None, 2e4, 1e6]),
        )
        for i, x in enumerate(places)
    ]
    if len(places) == 1 or pick.random() < 0.15:
        supports[-1] = Clamp(name="Clamp", x=places[-1])
    swing = pick.choice([0, 1])
    loads = [
        Force(
            name="Force",
            x=place(),
            fx=some(3e3),
            fy=some(3e3),
            fz=pick.uniform(500, 3e3),
            my=some(1e5),
            mz=some(1e5),
            fy_alternating=swing * some(2e3),
            torque=some(2e5),
        ),
        Gear(
            name="Gear",
            x=place(),
            pitch_diameter=120,
            helix_angle=abs(some(0.5)),
            hand=pick.choice(["left", "right"]),
            angle=pick.uniform(0, math.tau),
            torque=pick.uniform(-2e5, 2e5),
            torque_alternating=swing * some(3e5),
        ),
        Force(name="Drive", x=place(), balance=True),
        Distributed(name="Roll", x=length * 0.2, length=length * 0.5, qy=some(20), qz=some(20)),
        Mass(name="Disc", x=place(), mass=pick.uniform(0, 0.02)),
    ]
    chosen = {
        "beam": pick.choice(["timoshenko", "euler-bernoulli"]),
        "criterion": pick.choice(["goodman", "gerber", "asme-elliptic", "soderberg"]),
        "rotating": pick.random() < 0.7,
        "self_weight": pick.random() < 0.5,
    }
    return shaft(segments, loads, supports, features, speed=pick.uniform(10, 100), **chosen | settings)
