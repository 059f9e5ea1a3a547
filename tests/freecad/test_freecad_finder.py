import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import FreeCAD
import numpy
import pytest
from matplotlib.image import imread

from harness.freecad_session import CHECKOUT, FREECAD_HOME, FREECAD_LIBRARIES
from ShaftWorkbench import freecad_finder, requirements
from ShaftWorkbench.freecad_finder import CRASHED, OVERRIDE, FreeCADMissing, run_in_freecad

PROGRAMS = Path(sys.executable).parent  # FreeCAD's lie beside its Python.
CALLER = """
import sys
from ShaftWorkbench.freecad_finder import run_in_freecad
sys.exit(run_in_freecad("ShaftWorkbench.jobs:" + sys.argv[1], sys.argv[3:], gui=sys.argv[2] == "True"))
"""


@pytest.fixture
def run(tmp_path):
    """Runs a job from a Python without FreeCAD, in whose site-packages lies an unusable numpy."""
    site = tmp_path / "my sité-packages"
    package = site / "ShaftWorkbench"
    package.mkdir(parents=True)
    (package / "__init__.py").touch()
    for module in (freecad_finder, requirements):
        shutil.copy(module.__file__, package)
    shutil.copy(Path(__file__).with_name("finder_jobs.py"), package / "jobs.py")
    (site / "numpy.py").write_text("raise ImportError('built for another Python')")

    def run_job(job, *arguments, gui=False, **variables):
        environment = {
            "PATH": os.pathsep.join([str(PROGRAMS), os.environ["PATH"]]),
            "PYTHONPATH": str(site),
            "HOME": str(tmp_path),
            "TMPDIR": str(site),
        }
        return subprocess.run(
            [sys.executable, "-c", CALLER, job, str(gui), *arguments],
            cwd=tmp_path,
            env=environment | variables,
            capture_output=True,
            encoding="utf-8",
            timeout=200,
        )

    return run_job


@pytest.mark.parametrize("gui", [False, pytest.param(True, marks=pytest.mark.display)])
def test_only_the_functions_output_and_code_come_back(run, gui):
    done = run("echo", "a b", "Welle ä", "--version", "", gui=gui)
    assert (done.returncode, done.stdout, done.stderr) == (7, "a b|Welle ä|--version|\n", "σ too high\n")


@pytest.mark.parametrize(
    ("job", "code", "message"),
    [
        ("raise_error", CRASHED, "ValueError: no such shaft"),
        ("die", CRASHED, "stopped before it had finished"),
        ("leave", 4, ""),
    ],
)
def test_a_failure_is_never_success(run, job, code, message):
    done = run(job)
    assert done.returncode == code
    assert message in done.stderr


@pytest.mark.parametrize("locale", ["C", "C.UTF-8"])
def test_proxies_restore_from_a_path_with_accents(run, locale):
    assert run("save", "arbre à cames.FCStd", LC_ALL=locale).returncode == 0
    assert run("reopen", "arbre à cames.FCStd", LC_ALL=locale).stdout == "Proxy\n"


def test_freecad_keeps_its_own_numpy_opens_nothing_and_leaves_nothing(run, tmp_path):
    assert run("save", "shaft.FCStd").returncode == 0
    facts = json.loads(run("describe", "shaft.FCStd").stdout)
    assert facts["documents"] == []
    assert os.path.samefile(facts["numpy"], numpy.__file__)
    assert not Path(facts["profile"]).exists()
    assert list(tmp_path.rglob("user.cfg")) == []


def test_the_preferences_are_read_while_another_freecad_starts(run, tmp_path):
    (tmp_path / "user.cfg.lock").touch()
    assert json.loads(run("describe", TMPDIR=str(tmp_path)).stdout)["splash"] is False


@pytest.mark.display
def test_the_gui_draws_without_a_display(run, tmp_path):
    done = run("photograph", "box.png", gui=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, "saved\n", "")
    assert imread(tmp_path / "box.png").shape[:2] == (100, 200)


@pytest.mark.parametrize(
    "variables",
    [
        {"PATH": ""},
        {OVERRIDE: str(FREECAD_HOME)},
        {OVERRIDE: str(PROGRAMS / "freecad")},
        {OVERRIDE: "freecadcmd"},
    ],
)
def test_other_ways_to_find_freecad(run, variables):
    facts = json.loads(run("describe", **variables).stdout)
    assert (facts["gui"], facts["version"]) == (False, FreeCAD.Version()[:3])


def test_an_importable_freecad_is_preferred(tmp_path):
    for name, target in (
        ("lib/FreeCAD.so", f"{FREECAD_LIBRARIES}/FreeCAD.so"),
        ("bin/FreeCADCmd", PROGRAMS / "freecadcmd"),
    ):
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).symlink_to(target)
    script = "from ShaftWorkbench.freecad_finder import find_freecad; print(*find_freecad())"
    environment = {"PATH": "/usr/bin", "PYTHONPATH": f"{CHECKOUT}:{tmp_path / 'lib'}"}
    found = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    assert found.strip() == str(tmp_path / "bin" / "FreeCADCmd")


def test_a_wrong_override_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv(OVERRIDE, str(tmp_path / "nowhere"))
    with pytest.raises(FreeCADMissing, match=f"{OVERRIDE}.*nowhere"):
        run_in_freecad("builtins:len", [])


def test_without_freecad_the_message_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setattr(freecad_finder, "_likely_folders", lambda: [tmp_path])
    with pytest.raises(FreeCADMissing, match="apt-get install freecad"):
        run_in_freecad("builtins:len", [])


def test_without_a_display_or_xvfb_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setattr(os, "environ", {"PATH": ""})
    with pytest.raises(FreeCADMissing, match="apt-get install xvfb"):
        run_in_freecad("builtins:len", [], gui=True)
