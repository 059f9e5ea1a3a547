"""Seeded random shafts whose notches have bores, neighbours and shaft ends close by."""

import math
import random
from collections.abc import Iterator

from harness.designs import shaft
from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.geometry.features import RingGroove
from ShaftWorkbench.design.geometry.profile import inner_profile, outer_profile
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.engine.notches.concentration import rule_of
from ShaftWorkbench.engine.notches.finding import find_locations
from ShaftWorkbench.engine.notches.solver.window import REACH, cut_out


def random_shafts(seed: int) -> Iterator:
    chance = random.Random(seed)
    while True:
        design = _random_shaft(chance)
        try:
            if design.layout.shoulders:
                yield design
        except DesignError:
            continue


def window_of(design, location, reach=REACH):
    place = rule_of(location.notch).place(location.notch, location)
    return cut_out(outer_profile(design.layout), inner_profile(design.layout), place, reach).window


def random_notches(seed: int) -> Iterator:
    """Each design with each of its locations."""
    return ((design, location) for design in random_shafts(seed) for location in find_locations(design, []))


def _random_shaft(chance):
    def between(low, high):
        return math.exp(chance.uniform(math.log(low), math.log(high)))

    size = between(6, 300)
    bore = size * chance.choice([0, 0, chance.uniform(0.1, 0.8), chance.uniform(0.8, 0.96)])
    segments = [
        Segment(
            length=size * between(0.05, 4),
            diameter=size * (1 + chance.choice([0, between(0.005, 0.5), between(0.1, 2)])),
            bore=bore if chance.random() < 0.8 else size * chance.choice([0, chance.uniform(0.1, 0.9)]),
            fillet=0.0 if chance.random() < 0.15 else size * between(0.0005, 1),
            left_chamfer=size * chance.choice([0, 0, between(0.002, 0.05)]),
            right_chamfer=size * chance.choice([0, 0, between(0.002, 0.05)]),
        )
        for _ in range(chance.randint(2, 4))
    ]
    grooves = []
    if chance.random() < 0.5:
        index, depth = chance.randrange(1, len(segments)), size * between(0.005, 0.15)
        width = depth * between(0.4, 5)
        gap = chance.choice([0, depth * between(0.1, 10)])
        x = sum(segment.length for segment in segments[:index]) + chance.choice([-1, 1]) * (gap + width / 2)
        radius = min(depth, width / 2) * chance.choice([0, 1, between(0.05, 1), between(0.05, 1)])
        grooves.append(RingGroove(name="Groove", x=x, width=width, depth=depth, radius=radius))
    return shaft(segments, features=grooves, notch_factors="computed")
