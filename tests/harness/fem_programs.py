"""Points FreeCAD's preferences at a program, and sees which of our programs run."""

import os
from contextlib import contextmanager, suppress
from pathlib import Path

import FreeCAD


@contextmanager
def program_at(program, path):
    """The search box is cleared; but 1.1 has none, and an older version may have left it ticked."""
    preferences = FreeCAD.ParamGet(f"User parameter:BaseApp/Preferences/Mod/Fem/{program.group}")
    preferences.SetBool(program.standard_key, tuple(map(int, FreeCAD.Version()[:2])) >= (1, 1))
    preferences.SetString(program.path_key, str(path))
    try:
        yield
    finally:
        preferences.RemBool(program.standard_key)
        preferences.RemString(program.path_key)


def running_children(name):
    """The ids of this process's children that have the name in their command line."""
    found = []
    for folder in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            parent = int((folder / "stat").read_text().rpartition(")")[2].split()[1])
            if parent == os.getpid() and f"/{name}\0".encode() in (folder / "cmdline").read_bytes():
                found.append(int(folder.name))
    return found
