import math
import subprocess
from pathlib import Path

import FreeCAD
import pytest

from harness.freecad_session import CHECKOUT, is_the_asked_version


def test_this_is_the_version_that_was_asked_for():
    assert is_the_asked_version()


def test_the_checkout_is_an_addon_of_a_scratch_profile():
    assert (Path(FreeCAD.getUserAppDataDir()) / "Mod" / "ShaftWorkbench").resolve() == CHECKOUT


def test_a_document_builds_a_solid_and_undoes_it(doc):
    doc.openTransaction("Add")
    cylinder = doc.addObject("Part::Cylinder", "Cylinder")
    cylinder.Radius, cylinder.Height = 10, 50
    doc.commitTransaction()
    doc.recompute()
    assert cylinder.Shape.Volume == pytest.approx(math.pi * 10**2 * 50)
    doc.undo()
    assert doc.Objects == []


def test_calculix_solves_a_bar_in_tension(tmp_path):
    deck = """*NODE, NSET=NALL
1, 0, 0, 0
2, 100, 0, 0
*ELEMENT, TYPE=T3D2, ELSET=BAR
1, 1, 2
*MATERIAL, NAME=STEEL
*ELASTIC
200000, 0
*SOLID SECTION, ELSET=BAR, MATERIAL=STEEL
10
*BOUNDARY
1, 1, 3
2, 2, 3
*STEP
*STATIC
*CLOAD
2, 1, 1000
*NODE PRINT, NSET=NALL
U
*END STEP
"""
    (tmp_path / "bar.inp").write_text(deck)
    subprocess.run(["ccx", "bar"], cwd=tmp_path, check=True)
    stretch = float((tmp_path / "bar.dat").read_text().split()[-3])
    assert stretch == pytest.approx(1000 * 100 / (200000 * 10), rel=1e-3)
