"""Runs a function of this package in the installed FreeCAD, from any Python. Standard library only."""

from __future__ import annotations

import importlib.util
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

OVERRIDE = "SHAFTWB_FREECAD"
CRASHED = 2  # Not 1, which a command uses for a shaft that fails its checks.

_CONSOLE_NAMES = ("freecadcmd", "FreeCADCmd", "freecadcmd-python3")
_GUI_NAMES = ("freecad", "FreeCAD", "freecad-python3")
# These would show FreeCAD's Python the packages of another Python, or the user's own profile.
_FOREIGN_VARIABLES = ("PYTHONPATH", "PYTHONHOME", "VIRTUAL_ENV", "FREECAD_USER_DATA")

# The Start page kills 0.20's GUI when run as root.
_PREFERENCES = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General">
<FCText Name="AutoloadModule">PartWorkbench</FCText><FCBool Name="ShowSplasher" Value="0"/>
</FCParamGroup>
<FCParamGroup Name="Mod"><FCParamGroup Name="Start">
<FCBool Name="ShowOnStartup" Value="0"/><FCBool Name="Migration2024Complete" Value="1"/>
</FCParamGroup></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""

# Runs in FreeCAD. The job comes in a file, since FreeCAD opens its arguments as documents;
# the exit code leaves in one, since FreeCAD exits with 0 after an exception.
_MACRO = """
def run_job():
    import importlib, json, os, runpy, sys, traceback
    scratch = os.environ["FREECAD_USER_HOME"]
    with open(os.path.join(scratch, "job.json")) as file:
        job = json.load(file)
    out, err = (
        open(os.path.join(scratch, name), "a", buffering=1, encoding="utf-8", errors="backslashreplace")
        for name in ("stdout", "stderr")
    )
    sys.stdout, sys.stderr = out, err
    from ShaftWorkbench.requirements import python_is_too_old, remedy
    try:
        if python_is_too_old():
            sys.exit(f"error: {remedy()}")
        os.chdir(job["folder"])
        module, name = job["function"].rsplit(":", 1)
        names = runpy.run_path(module) if module.endswith(".py") else vars(importlib.import_module(module))
        code = names[name](job["arguments"])
    except SystemExit as stop:
        code = stop.code
    except BaseException as error:
        message = isinstance(error, ImportError) and remedy()
        print(f"error: {message}" if message else traceback.format_exc().rstrip(), file=err)
        code = job["crashed"]
    if not isinstance(code, (int, type(None))):
        print(code, file=err)
        code = job["crashed"]
    out.flush()
    err.flush()
    with open(os.path.join(scratch, "code"), "w") as file:
        file.write(str(int(code or 0)))
    os._exit(0)

import FreeCAD
if FreeCAD.GuiUp:
    from PySide import QtCore
    QtCore.QTimer.singleShot(0, run_job)
else:
    run_job()
"""


class FreeCADMissing(RuntimeError):
    """FreeCAD, or the display that its GUI needs, is not installed."""


def find_freecad(gui: bool = False) -> list[str]:
    """The command that starts FreeCAD, with or without its GUI."""
    override = os.environ.get(OVERRIDE)
    if override:
        command = _command_at(Path(shutil.which(override) or override).absolute(), gui)
        if command is None:
            sought = "FreeCAD with a GUI" if gui else "FreeCAD"
            raise FreeCADMissing(
                f"{OVERRIDE} is '{override}', but there is no {sought} there. "
                "Set it to FreeCAD's program or folder, or unset it."
            )
        return command
    for folder in _likely_folders():
        if command := _command_in(folder, gui):
            return command
    raise FreeCADMissing(
        "This command needs FreeCAD 0.20 or newer, and none was found. Install it from freecad.org "
        f"(on Debian or Ubuntu: sudo apt-get install freecad), or set {OVERRIDE} to its program or folder."
    )


def run_in_freecad(function: str, arguments: list[str], gui: bool = False) -> int:
    """Call "package.module:function" or "file.py:function" in a FreeCAD process; return its exit code.

    What the function prints is passed on; what FreeCAD prints is shown only if FreeCAD dies.
    That, or an uncaught exception, gives the code CRASHED.
    """
    command = find_freecad(gui)
    with ExitStack() as stack:
        scratch = Path(
            stack.enter_context(tempfile.TemporaryDirectory("-shaftwb", ignore_cleanup_errors=True))
        )
        environment = {name: value for name, value in os.environ.items() if name not in _FOREIGN_VARIABLES}
        environment |= scratch_profile(scratch)
        if gui and not _has_display():
            environment |= stack.enter_context(virtual_display())
        _install_package(scratch / "Mod" / "ShaftWorkbenchAddon")
        job = {"function": function, "arguments": arguments, "folder": os.getcwd(), "crashed": CRASHED}
        (scratch / "job.json").write_text(json.dumps(job), encoding="ascii")
        (scratch / "job.FCMacro").write_text(_MACRO, encoding="ascii")
        status = _run_and_relay([*command, "job.FCMacro"], scratch, environment)
        with suppress(FileNotFoundError, ValueError):
            return int((scratch / "code").read_text(encoding="ascii"))
        last_words = (scratch / "log").read_text(encoding="utf-8", errors="replace")[-2000:]
        print(
            f"{command[0]} stopped before it had finished (status {status}):\n{last_words}", file=sys.stderr
        )
        return CRASHED


def scratch_profile(folder: Path) -> dict[str, str]:
    """Make an empty FreeCAD profile in the folder, and return the environment variables that select it."""
    for name in ("Mod", "temp"):
        (folder / name).mkdir(parents=True)
    (folder / "user.cfg").write_text(_PREFERENCES, encoding="utf-8")
    # FreeCAD 1 locks "user.cfg" by that name in the system's temporary folder, and starts with no
    # preferences if another FreeCAD holds the lock.
    variables = dict.fromkeys(("FREECAD_USER_TEMP", "TMPDIR", "TMP"), str(folder / "temp"))
    variables["FREECAD_USER_HOME"] = str(folder)
    if sys.platform == "linux" and sys.getfilesystemencoding() == "utf-8":
        variables["LC_ALL"] = "C.UTF-8"  # In the C locale FreeCAD cannot open a path with accents.
    return variables


@contextmanager
def virtual_display() -> Iterator[dict[str, str]]:
    """Run Xvfb on a free display, and yield the environment variables that select it."""
    if shutil.which("Xvfb") is None:
        raise FreeCADMissing(
            "This command needs FreeCAD's GUI, and there is no display. Install Xvfb "
            "(on Debian or Ubuntu: sudo apt-get install xvfb libgl1-mesa-dri)."
        )
    command = "Xvfb -displayfd 1 -screen 0 1920x1080x24 -dpi 96 -nolisten tcp -noreset".split()
    # Each Mesa cuts the shader cache's index to its own size, and so kills (SIGBUS) a running FreeCAD that
    # ships another. The server therefore gets no cache, and its clients one of their own.
    uncached = os.environ | {"MESA_SHADER_CACHE_DISABLE": "true"}
    with (
        tempfile.TemporaryDirectory("-shaders", ignore_cleanup_errors=True) as shaders,
        subprocess.Popen(
            command, env=uncached, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
        ) as server,
    ):
        try:
            number = server.stdout.readline().strip() if server.stdout else ""
            if not number:
                raise FreeCADMissing("There is no display for FreeCAD's GUI, and Xvfb did not start.")
            graphics = {"LIBGL_ALWAYS_SOFTWARE": "1", "MESA_SHADER_CACHE_DIR": shaders}
            yield {"DISPLAY": f":{number}", "QT_QPA_PLATFORM": "xcb", **graphics}
        finally:
            server.terminate()


def _has_display() -> bool:
    if sys.platform in ("win32", "darwin"):
        return True
    return bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def _likely_folders() -> Iterator[Path]:
    if loaded := sys.modules.get("FreeCAD"):
        yield Path(loaded.getHomePath()) / "bin"
    elif (importable := importlib.util.find_spec("FreeCAD")) and importable.origin:
        yield Path(importable.origin).parent.parent / "bin"
    if Path(sys.prefix, "conda-meta").is_dir():  # This Python's own environment, activated or not.
        yield from (Path(sys.prefix, "bin"), Path(sys.prefix, "Library", "bin"))
    yield from (Path(folder).absolute() for folder in os.get_exec_path() if folder)
    yield from _usual_folders()


def _usual_folders() -> Iterator[Path]:
    places = [(root, "[Ff]ree[Cc][Aa][Dd]*/bin") for root in ("/usr/lib", "/usr/lib64", "/usr/local", "/opt")]
    for root in ("/Applications", os.path.expanduser("~/Applications")):
        places += [(root, "FreeCAD*.app/Contents/MacOS"), (root, "FreeCAD*.app/Contents/Resources/bin")]
    for variable, pattern in (("PROGRAMFILES", "FreeCAD*/bin"), ("LOCALAPPDATA", "Programs/FreeCAD*/bin")):
        if variable in os.environ:
            places.append((os.environ[variable], pattern))
    for root, pattern in places:
        yield from sorted(Path(root).glob(pattern), reverse=True)  # The newest version first.


def _command_at(place: Path, gui: bool) -> list[str] | None:
    """The command for a program or installation folder that the user named."""
    if place.is_dir():
        folders = (place, place / "bin", place / "Contents" / "MacOS")
        return next(filter(None, (_command_in(folder, gui) for folder in folders)), None)
    if not os.access(place, os.X_OK):
        return None
    if "cmd" in place.name.lower():
        return _command_in(place.parent, gui) if gui else [str(place)]
    if gui:
        return [str(place)]
    # Debian's 0.20 crashes on --console, so that is left for programs that come alone, like an AppImage.
    return _command_in(place.parent, gui) if place.stem in _GUI_NAMES else [str(place), "--console"]


def _command_in(folder: Path, gui: bool) -> list[str] | None:
    for name in _GUI_NAMES if gui else _CONSOLE_NAMES + _GUI_NAMES:
        program = folder / (f"{name}.exe" if sys.platform == "win32" else name)
        if os.path.isfile(program) and os.access(program, os.X_OK):
            return [str(program)] if gui or name in _CONSOLE_NAMES else [str(program), "--console"]
    return None


def _install_package(addon: Path) -> None:
    """Put this package, and none of its neighbours, under a Mod folder: only there do proxies restore."""
    package = Path(__file__).resolve().parent
    addon.mkdir()
    (addon / "InitGui.py").write_text("from ShaftWorkbench.gui import hooks\nhooks.register()\n", "ascii")
    try:
        (addon / package.name).symlink_to(package, target_is_directory=True)
    except OSError:  # Windows grants links to few users.
        shutil.copytree(package, addon / package.name)
        if not (package / "icons").is_dir():
            shutil.copytree(package.parent / "icons", addon / "icons")


def _run_and_relay(command: list[str], scratch: Path, environment: dict[str, str]) -> int:
    """Run FreeCAD, copying the job's output files to our own streams as they grow."""
    with ExitStack() as stack:
        relays = [
            (stack.enter_context(open(scratch / name, "w+", encoding="utf-8", errors="replace")), stream)
            for name, stream in (("stdout", sys.stdout), ("stderr", sys.stderr))
        ]
        log = stack.enter_context(open(scratch / "log", "wb"))
        try:
            process = subprocess.Popen(
                command, cwd=scratch, env=environment, stdin=subprocess.DEVNULL, stdout=log, stderr=log
            )
        except OSError as error:
            raise FreeCADMissing(f"Cannot start FreeCAD at {command[0]}: {error.strerror}.") from error
        stack.enter_context(process)
        stack.callback(process.kill)
        while True:
            with suppress(subprocess.TimeoutExpired):
                process.wait(timeout=0.1)
            for source, stream in relays:
                stream.write(source.read())
                stream.flush()
            if process.returncode is not None:
                return process.returncode
