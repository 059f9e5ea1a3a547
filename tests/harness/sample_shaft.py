"""A countershaft for the tests of documents, which stays as it is when the shipped example grows."""

from dataclasses import replace

from harness.freecad_session import CHECKOUT
from ShaftWorkbench.design.io.reading import load_design

FORMAT_1 = CHECKOUT / "tests/freecad/fixtures/format_1"
SAVED_DESIGN = FORMAT_1 / "countershaft_0_20.shaft.json"
SAVED_DOCUMENT = FORMAT_1 / "countershaft_0_20.FCStd"


def passing_design():
    """With 280 N·m, at which it passes."""
    design = load_design(SAVED_DESIGN)
    return replace(design, loads=(replace(design.loads[0], torque=280e3), design.loads[1]))
