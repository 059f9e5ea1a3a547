"""A git repository of the checkout's files, and probes in a FreeCAD that starts afresh."""

import json
import os
import shutil
import subprocess
import textwrap
from pathlib import Path

from harness.freecad_session import CHECKOUT, make_profile
from ShaftWorkbench.freecad_finder import find_freecad

_PROBE = """
def probe():
    import json, os, sys, traceback
    found = {{}}
    try:
{body}
    except BaseException:
        found = {{"traceback": traceback.format_exc()}}
    with open({output!a}, "w") as file:
        json.dump(found, file)
    os._exit(0)

import FreeCAD
if FreeCAD.GuiUp:
    from PySide import QtCore
    QtCore.QTimer.singleShot(0, probe)
else:
    probe()
"""

_HIDER = """
import sys

class Hider:
    def find_spec(self, name, *_):
        if name == {package!a}:
            raise ModuleNotFoundError(f"No module named {{name!r}}", name=name)

sys.meta_path.insert(0, Hider())
"""

# Only our own modules are deceived, as the standard library would not work.
_AGER = """
import sys

class Version(tuple):
    def __getitem__(self, index):
        import sys
        ours = sys._getframe(1).f_globals.get("__name__", "").startswith("ShaftWorkbench")
        return ((3, 8, 10) if ours else tuple(self))[index]

version = Version(sys.version_info)
version.major, version.minor, version.micro, version.releaselevel, version.serial = sys.version_info
sys.version_info = version
"""


def outside_environment():
    """That of a user: nothing in it leads to the checkout or to the tests' own profile."""
    hidden = ("PYTHONPATH", "PYTHONHOME", "FREECAD_USER", "GIT_", "PIP_")
    variables = {name: value for name, value in os.environ.items() if not name.startswith(hidden)}
    return variables | {"GIT_ALLOW_PROTOCOL": "file", "GIT_CONFIG_GLOBAL": os.devnull}


def run(*command, folder, code=0, variables=None):
    done = subprocess.run(
        list(map(str, command)),
        cwd=folder,
        env=outside_environment() | (variables or {}),
        capture_output=True,
        encoding="utf-8",
        timeout=280,
    )
    assert done.returncode == code, done.stdout + done.stderr
    return done


def make_repository(folder):
    """Commit what `git add` takes of the files as they are now, on a branch `main`. Returns the URL."""
    shutil.copytree(CHECKOUT, folder, ignore=shutil.ignore_patterns(".*", "__pycache__"), symlinks=True)
    shutil.copy(CHECKOUT / ".gitignore", folder)
    author = "-c user.name=Test -c user.email=test@example.org"
    for command in ("init -b main", "add -A", f"{author} commit -m Release"):
        run("git", *command.split(), folder=folder)
    return folder.as_uri()


def hide(package, folder):
    """Make a folder that hides an installed package: on Python's path, or among FreeCAD's modules."""
    folder.mkdir()
    for name in ("sitecustomize.py", "Init.py"):
        (folder / name).write_text(_HIDER.format(package=package))
    return str(folder)


def age_python(folder):
    """Like `hide`, but the folder makes ShaftWorkbench take this Python for 3.8."""
    folder.mkdir()
    for name in ("sitecustomize.py", "Init.py"):
        (folder / name).write_text(_AGER)
    return str(folder)


def old_python_profile():
    """FreeCAD starts add-ons in no fixed order, so here our own Init.py begins by ageing Python."""
    profile = make_profile()
    addon = Path(profile["FREECAD_USER_HOME"], "Mod", "ShaftWorkbench")
    addon.unlink()
    addon.mkdir()
    for name in ("ShaftWorkbench", "icons", "InitGui.py", "package.xml"):
        (addon / name).symlink_to(CHECKOUT / name)
    (addon / "Init.py").write_text(_AGER + (CHECKOUT / "Init.py").read_text())
    return profile


def probe(profile, body, gui=False):
    """Run code in a new FreeCAD with this profile, and return the dictionary `found` that it fills."""
    home = Path(profile["FREECAD_USER_HOME"])
    macro, output = home / "probe.FCMacro", home / "probe.json"
    output.unlink(missing_ok=True)
    macro.write_text(_PROBE.format(body=textwrap.indent(body, " " * 8), output=str(output)), encoding="utf-8")
    done = run(*find_freecad(gui), macro, folder=home, variables=profile)
    assert output.exists(), done.stdout + done.stderr
    found = json.loads(output.read_text())
    assert "traceback" not in found, found["traceback"]
    return found
