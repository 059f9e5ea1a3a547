"""A FreeCAD with a scratch profile, in which the checkout is installed as an add-on."""

import atexit
import os
import shutil
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

from ShaftWorkbench.freecad_finder import scratch_profile

CHECKOUT = Path(__file__).resolve().parents[2]
FREECAD_HOME = Path(os.environ.get("SHAFTWB_TEST_FREECAD_HOME", "/usr/lib/freecad"))
FREECAD_LIBRARIES = str(FREECAD_HOME / "lib")
QT_TOOLS = FREECAD_HOME / "lib" / "qt6" / "bin"  # Only conda-forge's builds have them.
ASKED_VERSION = os.environ.get("SHAFTWB_TEST_FREECAD", "")


def make_profile():
    """The environment variables of a new profile, which is deleted on exit."""
    home = Path(tempfile.mkdtemp(prefix="shaftwb-test-"))
    atexit.register(shutil.rmtree, home, ignore_errors=True)
    variables = scratch_profile(home)
    (home / "Mod" / "ShaftWorkbench").symlink_to(CHECKOUT)
    return variables


def load_freecad():
    """Make `import FreeCAD` work in this Python."""
    if "FreeCAD" in sys.modules:
        return
    os.environ.update(make_profile())
    sys.path.append(FREECAD_LIBRARIES)
    script = vars(sys.modules["__main__"])
    names = dict(script)
    try:
        import FreeCAD  # noqa: F401
    except ImportError as error:
        raise RuntimeError(f"{sys.executable} cannot import FreeCAD: use scripts/test --on 1.1") from error
    script.update(names)  # The weekly build starts up among the script's globals, and deletes some.


def is_the_asked_version():
    import FreeCAD

    major, minor = map(int, FreeCAD.Version()[:2])
    return (major, minor) > (1, 1) if ASKED_VERSION == "weekly" else f"{major}.{minor}" == ASKED_VERSION


@contextmanager
def new_document():
    """A document that can undo. It is closed afterwards, with all others that were opened meanwhile."""
    import FreeCAD

    already_open = set(FreeCAD.listDocuments())
    document = FreeCAD.newDocument("Test")
    document.UndoMode = 1
    try:
        yield document
    finally:
        for name in set(FreeCAD.listDocuments()) - already_open:
            FreeCAD.closeDocument(name)
