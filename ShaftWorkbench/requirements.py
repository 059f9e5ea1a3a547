"""The Python and the packages that the calculation needs, and what to say when one is missing.

A Python as old as 3.6 must be able to import this, to say that it is too old. So the annotations are quoted.
"""

import importlib.util
import os
import sys

OLDEST_PYTHON = (3, 10)
REQUIRED_PACKAGES = ("numpy", "scipy", "matplotlib")
FREECADS_PYTHON = "FreeCAD's Python"


def python_is_too_old() -> bool:
    return sys.version_info[:2] < OLDEST_PYTHON


def missing_packages() -> "list[str]":
    """Found out without importing them, which would take a second."""
    return [name for name in REQUIRED_PACKAGES if not _is_installed(name)]


def remedy(python: str = "") -> str:
    """What this Python lacks and how to get it, or "" if nothing. `python` names it in the message."""
    freecad = sys.modules.get("FreeCAD")
    python = python or (FREECADS_PYTHON if freecad else f"This Python ({sys.executable})")
    if python_is_too_old():
        found, needed = ("{}.{}".format(*version) for version in (sys.version_info[:2], OLDEST_PYTHON))
        newer = "Install a current FreeCAD from freecad.org" if freecad else "Run it with a newer Python"
        return f"{python} is version {found}, and ShaftWorkbench needs {needed} or newer. {newer}."
    missing = missing_packages()
    if not missing:
        return ""
    steps = _how_to_install(missing)
    if getattr(freecad, "GuiUp", False):
        steps += (
            ", or reinstall ShaftWorkbench in the Addon Manager, which offers to run pip for you. "
            "Then restart FreeCAD"
        )
    return f"{python} lacks {', '.join(missing)}. {steps}."


def _how_to_install(packages: "list[str]") -> str:
    names = " ".join(packages)
    # A terminal within another Flatpak or Snap passes these variables on too.
    flatpak = os.environ.get("FLATPAK_ID", "")
    snap = os.environ.get("SNAP_INSTANCE_NAME") or os.environ.get("SNAP_NAME", "")
    if "freecad" in flatpak.lower():
        return f"In a terminal, run 'flatpak run --command=pip3 {flatpak} install {_pip_target()} {names}'"
    if "freecad" in snap.lower():
        return f"In a terminal, run '{snap}.pip install {names}'"
    if sys.prefix == "/usr" and os.path.exists("/etc/debian_version"):  # Its pip refuses to install there.
        return f"In a terminal, run 'sudo apt-get install {' '.join('python3-' + name for name in packages)}'"
    pip = f"Run 'python -m pip install {names}' with it"
    if os.path.isdir(os.path.join(sys.prefix, "conda-meta")):
        return f"{pip}, or 'conda install -c conda-forge {names}' in its environment"
    return pip


def _pip_target() -> str:
    """The folder that the Addon Manager installs packages in, and that FreeCAD searches."""
    freecad = sys.modules.get("FreeCAD")
    if not freecad:
        return "--user"
    folder = os.path.join(freecad.getUserAppDataDir(), "AdditionalPythonPackages")
    if freecad.Version()[:2] != ["0", "20"]:
        folder = os.path.join(folder, "py{}{}".format(*sys.version_info))
    return f'--target "{folder}"'


def _is_installed(name: str) -> bool:
    try:
        spec = importlib.util.find_spec(name)
    except (ImportError, ValueError):
        return False
    # A folder that an uninstaller left behind is found too, but has no origin.
    return spec is not None and spec.origin is not None
