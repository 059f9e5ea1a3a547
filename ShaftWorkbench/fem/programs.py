"""Finds Gmsh and CalculiX, and runs them so that they can be stopped."""

import os
import shutil
import subprocess
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import FreeCAD

from ShaftWorkbench.design.errors import DesignError

_PREFERENCES = "User parameter:BaseApp/Preferences/Mod/Fem/"
_MOST_THREADS = 8
# FreeCAD 1.1 has no "Search in known binary directories" box, and ignores what an older one left of it.
_HAS_SEARCH_BOX = tuple(map(int, FreeCAD.Version()[:2])) < (1, 1)
# Gmsh's own installer for macOS puts it here, and not on the PATH.
_GMSH_APPLICATION = "/Applications/Gmsh.app/Contents/MacOS"


class CancelledError(Exception):
    """The user has stopped the run."""


class ProgramError(DesignError):
    """Gmsh or CalculiX has failed; `log` is the file that holds its output."""

    def __init__(self, program: str, cause: str, log: Path) -> None:
        super().__init__(program, f"{cause}. The log is kept in {log}")
        self.log = log


class Program(NamedTuple):
    """`group` and the two keys are those of the FEM workbench's preferences."""

    title: str
    command: str
    package: str
    group: str
    standard_key: str
    path_key: str


GMSH = Program("Gmsh", "gmsh", "gmsh", "Gmsh", "UseStandardGmshLocation", "gmshBinaryPath")
CALCULIX = Program("CalculiX", "ccx", "calculix-ccx", "Ccx", "UseStandardCcxLocation", "ccxBinaryPath")


def find_program(program: Program) -> str:
    """The one that FreeCAD is set to use, or else the one beside FreeCAD or on the PATH."""
    preferences = FreeCAD.ParamGet(_PREFERENCES + program.group)
    chosen = str(preferences.GetString(program.path_key, ""))
    page = f"Edit > Preferences > FEM > {program.title}"
    if chosen and not (_HAS_SEARCH_BOX and preferences.GetBool(program.standard_key, True)):
        if found := shutil.which(chosen):
            return os.path.abspath(found)
        raise DesignError(program.title, f"there is no program at '{chosen}'; correct or clear it in {page}")
    folders = os.path.join(FreeCAD.getHomePath(), "bin"), *os.get_exec_path(), _GMSH_APPLICATION
    found = shutil.which(chosen) or shutil.which(program.command, path=os.pathsep.join(folders))
    if not found:
        raise DesignError(
            program.title,
            f"its program '{program.command}' was not found. Install it (on Debian or Ubuntu: sudo apt-get"
            f" install {program.package}), or give its path in {page}",
        )
    return os.path.abspath(found)


def run_program(
    title: str,
    command: list[str],
    log: Path,
    cancel: threading.Event,
    watch: Callable[[], None] = lambda: None,
) -> int:
    """Run in the log's folder, and return the exit status. The process never outlives this call.

    `watch` is called a few times a second.
    """
    environment = {"OMP_NUM_THREADS": str(min(os.cpu_count() or 1, _MOST_THREADS)), **os.environ}
    # Factorising in one thread gives the same digits in every run.
    environment = {"CCX_NPROC_EQUATION_SOLVER": "1", "OPENBLAS_NUM_THREADS": "1", **environment}
    with log.open("wb") as output:
        try:
            process = subprocess.Popen(
                command,
                cwd=log.parent,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            raise DesignError(title, f"'{command[0]}' cannot be started: {error.strerror}") from error
    try:
        while not cancel.is_set():
            watch()
            with suppress(subprocess.TimeoutExpired):
                return process.wait(timeout=0.25)
        raise CancelledError
    finally:
        process.kill()
        process.wait()


def complaint(log: Path, marker: str, status: int) -> str:
    """What went wrong by the log's first line with the marker, or by the exit status; else empty."""
    lines = log.read_text(encoding="utf-8", errors="replace").splitlines()
    for line in lines:
        if line.strip().startswith(marker):
            return " ".join(line.split())[:200]
    if status < 0:
        return f"it was ended by signal {-status}; if memory ran out, try a coarser level"
    return f"it stopped with status {status}" if status else ""
