"""`shaftwb drawing`, in a FreeCAD process of its own."""

import subprocess
from dataclasses import replace

import FreeCAD
import pytest

from harness.pages import assert_shows, is_stamped
from harness.sample_shaft import FORMAT_1
from ShaftWorkbench import load_design, save_design
from ShaftWorkbench.cli import main
from ShaftWorkbench.document import api
from ShaftWorkbench.drawing import page
from ShaftWorkbench.examples import example_files

TENSIONER = str(example_files()["tensioner"])


@pytest.fixture(autouse=True)
def no_display(monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)


@pytest.mark.display
def test_a_document_edited_without_the_gui_is_stamped_and_then_updated(doc, tmp_path, capsys):
    file, pdf = str(tmp_path / "drawn.FCStd"), str(tmp_path / "drawn.pdf")
    design, unfitted = load_design(TENSIONER), str(tmp_path / "unfitted.shaft.json")
    save_design(replace(design, segments=tuple(replace(s, fit="") for s in design.segments)), unfitted)
    assert main(["drawing", unfitted, "-o", file]) == 0
    assert "Timing sheave': its seat has no fit" in capsys.readouterr().err
    opened = FreeCAD.openDocument(file)
    shaft = api.shafts(opened)[0]
    drawing = page.drawing_of(shaft)
    page.refresh(drawing)
    assert_shows(drawing, design)
    shaft.Segments[2].Length = 1.5 * 25.4
    opened.save()
    assert is_stamped(drawing)
    assert main(["drawing", file, "-o", pdf]) == 0
    text = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, check=True, encoding="utf-8").stdout
    assert "7.875" in text and "Tensioner shaft" in text and "OUT OF DATE" not in text


def test_dxf_needs_no_display(tmp_path):
    assert main(["drawing", TENSIONER, "-o", str(tmp_path / "page.dxf")]) == 0
    assert "\n7.625\n" in (tmp_path / "page.dxf").read_text()


def test_a_file_that_cannot_be_written_is_refused(tmp_path, capsys):
    assert main(["drawing", TENSIONER, "-o", str(tmp_path / "missing" / "page.dxf")]) == 2
    assert "cannot be written" in capsys.readouterr().err


def test_a_page_from_freecad_0_20_still_measures_the_same(doc):
    opened = FreeCAD.openDocument(str(FORMAT_1 / "drawing_0_20.FCStd"))
    shaft = api.shafts(opened)[0]
    drawing = page.drawing_of(shaft)
    page.refresh(drawing)
    assert_shows(drawing, api.design_of(shaft))
