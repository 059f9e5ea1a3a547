"""Stock, turning, parts and merit indices.

Origin of all values: the hand calculations of the forklift and the tensioner shaft (docs/examples.md). The
keys' lengths are those of the example's file.
"""

import math
from dataclasses import replace

from pytest import approx

from harness.designs import INCH, example, steel
from ShaftWorkbench import analyze
from ShaftWorkbench.engine.cost.parts_list import parts_list
from ShaftWorkbench.engine.cost.stock import estimate_cost
from ShaftWorkbench.engine.redesign.ranking import merit
from ShaftWorkbench.report.content.cost_tables import parts_table


def test_forklift_turning():
    cost = estimate_cost(example("forklift"))
    assert (cost.stock_diameter, cost.stock_length) == (70, 1110)
    assert (cost.removed_volume, cost.volume) == approx((579_427, 3_692_353), abs=0.5)
    assert cost.time == approx(196.0, abs=0.05)
    assert cost.turning_cost == approx(3.68, abs=0.005)
    # The first pass, from 70 to 62 mm, at 1 W·s/mm³.
    assert cost.power / 1e3 == approx(math.pi * 66 * 4 * 220 / 60)
    assert (cost.material_cost, cost.total) == (None, None)


def test_forklift_parts():
    result = analyze(example("forklift"))
    parts = [(part.quantity, part.description) for part in parts_list(result.design, result.seats)]
    expected = [
        (1, "Ø70 × 1110 mm"),
        (2, "key 18 × 11 × 50 mm"),
        (1, "key 20 × 12 × 63 mm"),
        (2, "DIN 471 - 60"),
        (2, "DIN 471 - 70"),
        (2, "6311, 55 × 120 × 29 mm"),
        *((1, f"16B-1, {teeth} teeth") for teeth in (21, 38, 21)),
    ]
    for (quantity, description), (count, words) in zip(parts, expected, strict=True):
        assert quantity == count
        assert words in description


def test_tensioner_parts_list():
    result = analyze(example("tensioner"))
    assert estimate_cost(result.design).stock_diameter == approx(INCH)
    assert [part.price for part in parts_list(result.design, result.seats)] == [
        10.04,
        None,
        8.39,
        86.85,
        54.51,
        24.40,
    ]
    table = parts_table(result)
    assert (table.rows[-1][1], table.rows[-1][-1]) == ("Total of known prices", approx(184.19))
    assert table.notes == ("No price is known for: Sheave keyseat.",)


def test_forklift_merit_indices():
    """The hand calculation has 200 GPa for 4130, where the library has 207."""
    forklift = example("forklift")
    assert merit(replace(forklift, material=steel(modulus=200e3))).bending_stiffness == approx(
        56.97, abs=0.005
    )
    assert merit(forklift) == approx((94.80, (73e3 / 2.66) ** 0.5 / 2.85, 700 ** (2 / 3) / 2.85), abs=0.005)
