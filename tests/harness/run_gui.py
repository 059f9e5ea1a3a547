"""Runs pytest with this script's arguments inside FreeCAD's GUI, on a virtual display."""

import json
import os
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from harness.freecad_session import make_profile
from ShaftWorkbench.freecad_finder import find_freecad, virtual_display

SESSION_TIMEOUT = 2400  # s; each test has its own, shorter limit

MACRO = """
import sys
sys.path.append({tests!a})
from harness import gui_session
gui_session.start()
"""


def main(arguments):
    profile = make_profile()
    home = Path(profile["FREECAD_USER_HOME"])
    (home / "pytest.FCMacro").write_text(MACRO.format(tests=sys.path[0]))
    report = os.dup(sys.stdout.fileno())
    job = {"arguments": arguments, "folder": os.getcwd(), "report": report}
    (home / "job.json").write_text(json.dumps(job))
    # The files of a failed test outlive the profile.
    folders = {"XDG_RUNTIME_DIR": str(home), "PYTEST_DEBUG_TEMPROOT": tempfile.gettempdir()}
    with virtual_display() as display, open(home / "log", "wb") as log:
        process = subprocess.Popen(
            [*find_freecad(gui=True), str(home / "pytest.FCMacro")],
            env=os.environ | profile | display | folders,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            pass_fds=[report],
        )
        try:
            wait_for(process, home)
        finally:
            process.kill()
    if (home / "code").exists():
        return int((home / "code").read_text())
    print((home / "log").read_text(errors="replace")[-6000:])
    print(f"FreeCAD crashed or hung before pytest had finished (status {process.wait()}).")
    return 3


def wait_for(process, home):
    """Return when FreeCAD ends, fails to start pytest, or runs out of time."""
    try:
        process.wait(timeout=120)
    except subprocess.TimeoutExpired:
        if (home / "started").exists():
            with suppress(subprocess.TimeoutExpired):
                process.wait(timeout=SESSION_TIMEOUT)


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))  # Take FreeCAD and Xvfb with us.
    sys.exit(main(sys.argv[1:]))
