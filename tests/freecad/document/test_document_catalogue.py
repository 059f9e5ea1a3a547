"""A bearing catalogue is the one input that lies outside the document."""

import re
import shutil

import FreeCAD
import pytest

from harness.saved_documents import rewritten
from ShaftWorkbench.design.io.writing import save_design
from ShaftWorkbench.document import api, batch, starters

HEADER = "designation,bore_mm,outside_diameter_mm,width_mm,C_kN,C0_kN,corner_radius_mm\n"
STRONG, WEAK = HEADER + "X,25,52,15,40,20,1\n", HEADER + "X,25,52,15,4,2,1\n"


@pytest.fixture
def folder(doc, tmp_path):
    """A project with a saved document, which stays open, and its catalogue."""
    folder = tmp_path / "project"
    (folder / "data").mkdir(parents=True)
    (folder / "data/mine.csv").write_text(STRONG)
    api.add_shaft(doc, starters.starting_design("mm"))
    doc.Bearing.Designation, doc.Analysis.BearingCatalogue = "X", str(folder / "data/mine.csv")
    doc.recompute()
    assert doc.Analysis.Verdict == "pass"
    doc.saveAs(str(folder / "drive.FCStd"))
    return folder


def verdicts(path):
    """On opening, and after a recompute."""
    doc = FreeCAD.openDocument(str(path))
    on_opening = doc.Analysis.Verdict
    doc.recompute()
    return on_opening, doc.Analysis.Verdict


def test_a_changed_catalogue_is_read_again(doc, folder):
    assert not doc.mustExecute()
    assert doc.recompute() == 0
    (folder / "data/mine.csv").write_text(WEAK)
    assert doc.mustExecute()  # FreeCAD's Refresh button follows this.
    assert api.result_of(doc.Shaft).verdict == "fail"
    doc.recompute()
    assert doc.Analysis.Verdict == "fail"
    (folder / "data/mine.csv").unlink()
    doc.recompute()
    assert (doc.Analysis.Verdict, "mine.csv" in doc.Analysis.Error) == ("error", True)
    (folder / "data/mine.csv").write_text(STRONG)
    doc.recompute()
    assert doc.Analysis.Verdict == "pass"


def test_a_moved_folder_keeps_its_catalogue_and_its_verdict(folder):
    moved = folder.rename(folder.with_name("moved"))
    assert verdicts(moved / "drive.FCStd") == ("pass", "pass")


def test_a_copied_folder_uses_its_own_catalogue(folder):
    copy = shutil.copytree(folder, folder.with_name("copy"))
    (copy / "data/mine.csv").write_text(WEAK)
    assert verdicts(copy / "drive.FCStd") == ("out of date", "fail")


def test_a_document_that_moves_alone_keeps_a_catalogue_that_stays(folder, tmp_path):
    assert verdicts(shutil.copy(folder / "drive.FCStd", tmp_path)) == ("pass", "pass")


@pytest.mark.parametrize("way", ["saveAs", "saveCopy"])
def test_a_relative_path_counts_from_the_document_and_outlasts_saving_elsewhere(doc, folder, tmp_path, way):
    doc.Analysis.BearingCatalogue = "data/mine.csv"
    doc.recompute()
    doc.save()
    assert (doc.Analysis.Verdict, doc.Analysis.BearingCatalogue) == ("pass", "data/mine.csv")
    (tmp_path / "data").mkdir()
    (tmp_path / "data/mine.csv").write_text(WEAK)
    getattr(doc, way)(str(tmp_path / "elsewhere.FCStd"))
    doc.recompute()
    assert doc.Analysis.Verdict == "pass"
    FreeCAD.closeDocument(doc.Name)
    assert verdicts(tmp_path / "elsewhere.FCStd") == ("pass", "pass")


def test_a_built_document_moves_with_its_catalogue(doc, folder):
    save_design(api.design_of(doc.Shaft), folder / "drive.json")
    assert batch.build([str(folder / "drive.json"), str(folder / "built.FCStd"), ""]) == 0
    moved = folder.rename(folder.with_name("moved"))
    assert verdicts(moved / "built.FCStd") == ("pass", "pass")


@pytest.mark.parametrize("lost", ["/home/ada/project/data/mine.csv", "C:\\Users\\ada\\data\\mine.csv"])
def test_a_file_with_only_a_lost_absolute_path_looks_beside_itself(folder, lost):
    def as_released(xml):
        xml = xml.replace(str(folder / "data/mine.csv"), lost)
        return re.sub('value="data/mine.csv"', 'value=""', xml)

    assert verdicts(rewritten(folder / "drive.FCStd", folder / "old.FCStd", as_released))[1] == "pass"
