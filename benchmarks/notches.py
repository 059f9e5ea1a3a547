"""Times the notch solver, and measures its error against a much finer mesh in a window twice as long.

Run from the project's root: python benchmarks/notches.py [NUMBER_OF_NOTCHES]
"""

import sys
import time
from collections.abc import Callable
from functools import partial
from itertools import islice
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))
sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from harness.notched_shafts import random_notches, window_of
from ShaftWorkbench import load_design
from ShaftWorkbench.engine.notches.concentration import concentration
from ShaftWorkbench.engine.notches.finding import find_locations
from ShaftWorkbench.engine.notches.solver.solution import solve
from ShaftWorkbench.examples import example_files

FINENESS = 2.5


def cpu_ms(job: Callable[[], object], repeats: int = 1) -> float:
    start = time.process_time()
    for _ in range(repeats):
        job()
    return 1e3 * (time.process_time() - start) / repeats


def main(count: int) -> int:
    # The first solution also imports scipy.
    solve(window_of(*next(random_notches(0))), 0.3)
    design = load_design(example_files()["countershaft"])
    locations = [location for location in find_locations(design, []) if location.kind != "keyseat"]
    new = [cpu_ms(partial(concentration, location, design)) for location in locations]
    again = max(cpu_ms(partial(concentration, location, design), 1000) for location in locations)
    print(f"Countershaft, {len(locations)} notches: {sum(new):.0f} ms in all, {max(new):.0f} ms at most")
    print(f"An unchanged notch: {again:.3f} ms at most")

    times, errors = [], []
    for design, location in islice(random_notches(2024), count):
        window = window_of(design, location)
        times.append(cpu_ms(partial(solve.__wrapped__, window, 0.3)))
        found, fine = solve(window, 0.3), solve(window_of(design, location, reach=2), 0.3, FINENESS)
        errors.append(100 * (np.maximum(found, 1) / np.maximum(fine, 1) - 1))
    median, most, slowest = np.percentile(times, [50, 95, 100])
    print(
        f"{count} random notches: median {median:.0f} ms, 95% under {most:.0f} ms, slowest {slowest:.0f} ms"
    )
    for load, error in zip(("Bending", "Torsion", "Axial"), np.transpose(errors), strict=True):
        usual = np.percentile(np.abs(error), 95)
        print(f"{load:<8}{error.min():+.2f} to {error.max():+.2f}%, 95% within {usual:.2f}%")
    return int(np.abs(errors).max() > 2 or max(new) > 50)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 300))
