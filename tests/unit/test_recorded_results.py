"""The examples' results stay as they were recorded: every key, number, name and kind, but not the prose.

The records are our own output. They guard against unintended change, and validate nothing; tests/validation
does that. After an intended change, run scripts/record_results.py.
"""

import json
import math

import pytest

from harness.recorded_results import EXAMPLES, FOLDER, record_of, results_of


def differences(old, new, path=""):
    """An added key is none."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            yield from differences(value, new.get(key, "no such key"), f"{path}/{key}")
    elif isinstance(old, list) and isinstance(new, list):
        if len(old) != len(new):
            yield f"{path}: {len(old)} entries became {len(new)}"
        for index, pair in enumerate(zip(old, new, strict=False)):
            yield from differences(*pair, f"{path}/{index}")
    elif {type(old), type(new)} <= {int, float}:
        if not math.isclose(old, new, rel_tol=1e-6, abs_tol=1e-9):
            yield f"{path}: {old} became {new}"
    elif old != new:
        yield f"{path}: {old!r} became {new!r}"


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: record_of(example).stem)
def test_an_example_has_its_recorded_result(example):
    recorded = json.loads(record_of(example).read_text(encoding="utf-8"))
    assert recorded
    assert list(differences(recorded, results_of(example))) == []


def test_each_record_has_its_example():
    assert set(FOLDER.iterdir()) == set(map(record_of, EXAMPLES))


def test_any_change_but_an_added_key_is_found():
    old = {"value": 1.5, "life": None, "checks": [{"kind": "yield"}]}
    assert not list(differences(old, old | {"value": 1.5000001, "added": 0}))
    for change in ({"value": 1.50001}, {"value": None}, {"life": 1e9}, {"checks": []}, {"checks": [{}]}):
        assert list(differences(old, old | change))
