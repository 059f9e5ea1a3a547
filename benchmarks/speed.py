"""Times the whole check beside PyNite and ROSS, compares their answers, and measures how it scales.

Run from the project's root: pip install -r benchmarks/requirements.txt && python benchmarks/speed.py
"""

import os
import statistics
import sys
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import replace
from itertools import count
from pathlib import Path

# Waiting BLAS threads would count as the peers' processor time.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
sys.path.insert(0, str(Path(__file__).parents[1]))

from peers import pynite_reactions, ross_critical_speed

from ShaftWorkbench import analyze, load_design
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.loading.loads import Force, Mass
from ShaftWorkbench.design.loading.supports import Bearing
from ShaftWorkbench.design.material import library_material
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.examples import example_files

Job = Callable[[], object]
_edits, _shafts = count(1), count()


def median_times(jobs: dict[str, tuple[Job, int]], rounds: int) -> dict[str, float]:
    """In ms of processor time. The jobs take turns, each so many times, so that a busy machine slows all."""
    times: dict[str, list[float]] = {name: [] for name in jobs}
    for _ in range(rounds):
        for name, (job, repeats) in jobs.items():
            for _ in range(repeats):
                start = time.process_time()
                job()
                times[name].append(1e3 * (time.process_time() - start))
    return {name: statistics.median(taken) for name, taken in times.items()}


def after_a_change(design: Design, field: str) -> Job:
    """Each run checks a design that was never seen: the first load's `field` is a little larger."""
    first, *others = design.loads

    def job() -> object:
        changed = replace(first, **{field: getattr(first, field) * (1 + 1e-6 * next(_edits))})
        return analyze(replace(design, loads=(changed, *others)))

    return job


def long_shaft(segments: int) -> Design:
    """Its steps were never seen. It has a load on each segment, and three bearings."""
    size = 40 + 1e-4 * next(_shafts)
    steps = [Segment(length=50, diameter=size + 6 * (i % 2) + i / 100, fillet=1) for i in range(segments)]
    return Design(
        speed=100.0,
        material=library_material("C45"),
        segments=tuple(steps),
        supports=tuple(Bearing(name=f"B{i}", x=25 * segments * i, axial=i == 0) for i in range(3)),
        loads=tuple(
            Force(name=f"L{i}", x=50 * i + 25, fy=500, fz=200)
            if i % 2
            else Mass(name=f"L{i}", x=50 * i + 25, mass=2e-3)
            for i in range(segments)
        ),
    )


def peak_memory(job: Job) -> float:
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def beside_the_peers() -> list[tuple[str, float, float]]:
    design = load_design(example_files()["countershaft"])
    design = replace(design, settings=replace(design.settings, self_weight=False))
    result = analyze(design)
    ours = [force for reaction in result.reactions for force in (reaction.fy, reaction.fz)]
    reactions = max(abs(a / b - 1) for a, b in zip(ours, pynite_reactions(design), strict=True))
    speeds = abs(result.dynamics.critical_speeds[0] / ross_critical_speed(design) - 1)
    jobs: dict[str, tuple[Job, int]] = {
        "Our check, after a change of torque": (after_a_change(design, "torque"), 20),
        "Our check, after a change of mass": (after_a_change(design, "mass"), 20),
        "PyNite's statics": (lambda: pynite_reactions(design), 20),
        "ROSS's critical speeds": (lambda: ross_critical_speed(design), 1),
    }
    times = median_times(jobs, 15)
    for name, taken in times.items():
        print(f"{name:<44}{taken:10.2f} ms")
    torque, mass, pynite, ross = times.values()
    return [
        ("Reactions, difference from PyNite", reactions, 1e-9),
        ("Critical speed, difference from ROSS", speeds, 0.01),
        ("Change of torque, over PyNite", torque / pynite, 1.5),
        ("Change of mass, over PyNite", mass / pynite, 1.5),
        ("Change of mass, over PyNite and ROSS", mass / (pynite + ross), 1 / 50),
    ]


def at_ten_times_the_size() -> list[tuple[str, float, float]]:
    small, large = (after_a_change(long_shaft(segments), "mass") for segments in (10, 100))
    first = median_times(
        {"small": (lambda: analyze(long_shaft(10)), 5), "large": (lambda: analyze(long_shaft(100)), 1)}, 5
    )
    later = median_times({"small": (small, 10), "large": (large, 1)}, 15)
    memory = peak_memory(small), peak_memory(large)
    for name, (one, other), unit in (
        ("First check", first.values(), "ms"),
        ("After a change of mass", later.values(), "ms"),
        ("Memory", memory, "MB"),
    ):
        print(f"{name + ', 10 and 100 segments':<44}{one:10.2f} and {other:.2f} {unit}")
    return [
        ("Ten times the size, first check", first["large"] / first["small"], 15),
        ("Ten times the size, after a change", later["large"] / later["small"], 15),
        ("Ten times the size, memory", memory[1] / memory[0], 15),
    ]


def main() -> int:
    figures = beside_the_peers() + at_ten_times_the_size()
    print()
    for name, value, limit in figures:
        print(f"{name:<44}{value:10.3g}   at most {limit:<6g} {'ok' if value <= limit else 'MISSED'}")
    return int(any(value > limit for _, value, limit in figures))


if __name__ == "__main__":
    sys.exit(main())
