"""Damaged input is read or refused: it raises nothing else."""

import json
import math
import random

import pytest

from ShaftWorkbench import DesignError, load_design
from ShaftWorkbench.design import units
from ShaftWorkbench.design.fields import specs
from ShaftWorkbench.design.io.catalogue import load_catalogue
from ShaftWorkbench.design.io.spectra import load_spectrum
from ShaftWorkbench.design.model import ITEM_TYPES
from ShaftWorkbench.design.quantities import parse_quantity
from ShaftWorkbench.design.validation import validate
from ShaftWorkbench.examples import example_files

ROUNDS = 200
SCRAPS = [*"0123456789.,;\t\n\r \"'#%()[]{}/-−+e½²٣\0\ufeff", "1e308", "1e-320", "nan", "mm", "9" * 400]
VALUES = [None, True, 0, -1, 2, 0.5, 1e29, 10**400, math.nan, math.inf, "", "0", "balance", "auto", "\ud800"]
VALUES += [[], [[]], ["a", 1], {}, {"a": {}}, *ITEM_TYPES]
VALUES += [f"{n} {unit}" for n in (-3, 1e-300, 7, 1e25) for unit in ("mm", "N", "N*m", "deg", "rpm", "kg")]
TABLES = {
    load_spectrum: "name;share (%);factor;speed (rpm);cycles\nRun;99,5;1;1500;\nPeak;0,5;-2;600;9000\n",
    load_catalogue: "name,bore_mm,outer_diameter_mm,width_mm,C_N,C0_N,corner_radius_mm\nA,25,52,9,14,7.8,1",
}


def damaged(text, chance):
    for _ in range(chance.randint(1, 3)):
        at = chance.randint(0, len(text))
        text = text[:at] + chance.choice(["", *SCRAPS]) + text[at + chance.randint(0, 2) :]
    return text


def outcomes(read, inputs, refusal=DesignError):
    seen = set()
    for given in inputs:
        try:
            read(given)
            seen.add("read")
        except refusal:
            seen.add("refused")
    return seen


def test_quantities():
    def read(text):
        for dimension in (units.NUMBER, units.LENGTH, units.MOMENT):
            assert math.isfinite(parse_quantity(text, dimension, dimension.si))

    chance = random.Random(1)
    texts = (
        damaged(chance.choice(["1 5/8", "-2,75", "1 500.0e3", "450 N·m"]), chance) for _ in range(10 * ROUNDS)
    )
    assert outcomes(read, texts, ValueError) == {"read", "refused"}


@pytest.mark.parametrize("load", TABLES)
def test_tables(load, tmp_path):
    def read(text):
        (path := tmp_path / "a.csv").write_bytes(text.encode(chance.choice(["utf-8", "utf-16", "utf-16-be"])))
        assert load(str(path))

    chance = random.Random(2)
    assert outcomes(read, (damaged(TABLES[load], chance) for _ in range(ROUNDS))) == {"read", "refused"}


@pytest.mark.parametrize("name", example_files())
def test_designs(name, tmp_path):
    def read(text):
        (path := tmp_path / "a.json").write_text(text, encoding="utf-8")
        validate(load_design(path))

    def with_another_value():
        data = json.loads(text)
        rows = [row for rows in data.values() if isinstance(rows, list) for row in rows]
        part = chance.choice([data, data.setdefault("settings", {}), *rows])
        more = [spec.key for spec in specs(ITEM_TYPES[part["type"]])] if "type" in part else ["cases"]
        part[chance.choice([*part, *more])] = chance.choice(VALUES)
        return json.dumps(data)

    chance, text = random.Random(3), example_files()[name].read_text(encoding="utf-8")
    texts = (with_another_value() if i % 3 else damaged(text, chance) for i in range(ROUNDS))
    assert outcomes(read, texts) == {"read", "refused"}
