"""What is said where Python is too old or lacks a package, without the GUI."""

import ast
import re
import sys
import zipfile
from pathlib import Path

import FreeCAD
import pytest

from harness.freecad_session import CHECKOUT, make_profile
from harness.installing import age_python, hide, old_python_profile, probe, run
from harness.sample_shaft import FORMAT_1
from ShaftWorkbench import requirements
from ShaftWorkbench.examples import example_files
from ShaftWorkbench.freecad_finder import OVERRIDE, find_freecad

DESIGN = example_files()["countershaft"]


def shaftwb(*arguments, code=2, **variables):
    command = (sys.executable, "-m", "ShaftWorkbench", *arguments)
    return run(*command, folder=CHECKOUT, code=code, variables=variables).stderr.splitlines()


@pytest.mark.parametrize("package", ["numpy", "scipy"])
def test_the_command_line_says_how_to_get_it(package, tmp_path):
    (line,) = shaftwb("check", DESIGN, PYTHONPATH=hide(package, tmp_path / "hider"))
    assert line.startswith(f"error: This Python ({sys.executable}) lacks {package}. ")
    assert f"pip install {package}'" in line or f"apt-get install python3-{package}'" in line


def test_only_a_report_needs_matplotlib(tmp_path):
    hider = hide("matplotlib", tmp_path / "hider")
    assert shaftwb("check", DESIGN, code=1, PYTHONPATH=hider) == []
    (line,) = shaftwb("report", DESIGN, "-o", tmp_path / "report.html", PYTHONPATH=hider)
    assert "lacks matplotlib. " in line


@pytest.mark.parametrize(
    ("spoil", "message"),
    [(lambda folder: hide("numpy", folder), "lacks numpy. "), (age_python, "is version 3.8, and")],
)
def test_what_only_freecad_lacks_is_explained_too(spoil, message, tmp_path):
    freecad, spoiler = tmp_path / "freecadcmd", spoil(tmp_path / "spoiler")
    freecad.write_text(
        f'#!/bin/sh\ncp -r "{spoiler}" "$FREECAD_USER_HOME/Mod"\nexec "{find_freecad()[0]}" "$@"\n'
    )
    freecad.chmod(0o755)
    (line,) = shaftwb("compare", DESIGN, **{OVERRIDE: str(freecad)})
    assert line.startswith(f"error: FreeCAD's Python {message}")


@pytest.mark.parametrize(
    ("variables", "prefix", "command"),
    [
        ({"FLATPAK_ID": "org.freecad.FreeCAD"}, "/usr", "'flatpak run --command=pip3 org.freecad.FreeCAD "),
        ({"SNAP_NAME": "freecad"}, "/usr", "'freecad.pip install scipy'"),
        ({"SNAP_NAME": "freecad", "SNAP_INSTANCE_NAME": "freecad_edge"}, "/usr", "'freecad_edge.pip install"),
        ({"SNAP_NAME": "code"}, "plain", "Run 'python -m pip install scipy' with it."),
        ({}, "conda", "'conda install -c conda-forge scipy'"),
    ],
)
def test_the_remedy_fits_the_installation(variables, prefix, command, monkeypatch, tmp_path):
    (tmp_path / "conda" / "conda-meta").mkdir(parents=True)
    monkeypatch.setattr(sys, "prefix", str(tmp_path / prefix))
    monkeypatch.setitem(sys.modules, "scipy", None)
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    message = requirements.remedy()
    assert message.startswith("FreeCAD's Python lacks scipy. ")
    assert command in message
    assert "apt-get" not in message


def test_freecad_searches_the_folder_that_a_flatpaks_user_is_told_to_install_in(monkeypatch):
    monkeypatch.setenv("FLATPAK_ID", "org.freecad.FreeCAD")
    monkeypatch.setitem(sys.modules, "scipy", None)
    folder = Path(requirements.remedy().split('"')[1]).relative_to(FreeCAD.getUserAppDataDir())
    profile = make_profile()
    Path(profile["FREECAD_USER_HOME"], folder).mkdir(parents=True)
    Path(profile["FREECAD_USER_HOME"], folder, "installed_there.py").touch()
    assert probe(profile, "import installed_there") == {}


def test_the_command_line_says_that_python_is_too_old(tmp_path):
    (line,) = shaftwb("check", DESIGN, PYTHONPATH=age_python(tmp_path / "ager"))
    assert line.endswith(
        "is version 3.8, and ShaftWorkbench needs 3.10 or newer. Run it with a newer Python."
    )


@pytest.mark.parametrize("module", ["__init__", "__main__", "requirements", "old_python"])
def test_the_modules_that_say_so_suit_python_3_6(module):
    source = (CHECKOUT / "ShaftWorkbench" / f"{module}.py").read_text(encoding="utf-8")
    tree = ast.parse(source, feature_version=(3, 6))
    annotations = [getattr(node, part, None) for node in ast.walk(tree) for part in ("annotation", "returns")]
    assert [ast.unparse(each) for each in annotations if isinstance(each, ast.Subscript | ast.BinOp)] == []


OPEN_SAVE_AND_EDIT = """
found["warnings"] = []
FreeCAD.Console.PrintWarning = found["warnings"].append
doc = FreeCAD.openDocument({source!a})
doc.saveCopy({copy!a})
found["verdicts"] = [doc.Analysis.Verdict]
doc.Segment.Diameter = 5
doc.recompute()
found["verdicts"].append(doc.Analysis.Verdict)
found["error"] = doc.Analysis.Error
found["modules"] = sorted(name for name in sys.modules if name.startswith("ShaftWorkbench.design"))
"""


def saved_proxies(path):
    with zipfile.ZipFile(path) as archive:
        return sorted(re.findall(rb'module="(Shaft[\w.]+)" class="(\w+)"', archive.read("Document.xml")))


def test_an_old_python_opens_a_document_with_one_message_loses_nothing_and_keeps_no_stale_verdict(tmp_path):
    source, copy = FORMAT_1 / "everything_0_20.FCStd", tmp_path / "copy.FCStd"
    found = probe(old_python_profile(), OPEN_SAVE_AND_EDIT.format(source=str(source), copy=str(copy)))
    (warning,) = found["warnings"]
    assert warning.startswith("FreeCAD's Python is version 3.8, and ShaftWorkbench needs 3.10 or newer.")
    assert found["verdicts"] in (["pass", "error"], ["fail", "error"])
    assert (found["error"], found["modules"]) == (warning.strip(), [])
    assert saved_proxies(copy) == saved_proxies(source) != []
