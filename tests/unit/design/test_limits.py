"""The limits on a design's size hold for one that comes from no file."""

from dataclasses import replace

import pytest

from harness.designs import example
from ShaftWorkbench import DesignError
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.design.loading.loads import Force
from ShaftWorkbench.design.validation import MOST, validate

SPECTRUM = tuple(LoadCase(name=f"Case {i}", share=0.001) for i in range(1000))


@pytest.mark.parametrize("key", MOST)
def test_too_long_a_list(key):
    with pytest.raises(DesignError, match=f"{key}: .*limit of {MOST[key]}"):
        validate(replace(example("countershaft"), **{key: (None,) * (MOST[key] + 1)}))


def test_the_longest_spectrum_fits_a_real_shaft_but_not_a_crowded_one():
    design = replace(example("countershaft"), cases=SPECTRUM)
    validate(design)
    forces = tuple(Force(name=f"F{i}", x=i, fy=1) for i in range(100))
    with pytest.raises(DesignError, match="cases: 1000 load states times 113"):
        validate(replace(design, loads=forces))


def test_too_many_tapers():
    tapers = [Segment(length=9, diameter=a, end_diameter=b) for a, b in ((50, 55), (55, 50))]
    with pytest.raises(DesignError, match="5200 slices"):
        validate(replace(example("countershaft"), segments=tuple(tapers * 100), features=()))
