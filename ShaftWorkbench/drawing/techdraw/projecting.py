"""Waits for TechDraw, which since FreeCAD 0.21 projects views in other threads."""

import importlib
from functools import cache
from typing import Any

import FreeCAD

from ShaftWorkbench.document.objects.protocols import DocumentObject

VERSION = tuple(map(int, FreeCAD.Version()[:2]))
IS_THREADED = VERSION > (0, 20)


@cache
def _qt() -> tuple[Any, Any]:
    """The threads report through Qt's events, so even the console needs an application."""
    try:
        core = importlib.import_module("PySide.QtCore")
    except ImportError:  # Without its GUI, FreeCAD may not offer its wrapper.
        major = "6" if FreeCAD.ConfigGet("QT_VERSION").startswith("6") else "2"
        core = importlib.import_module(f"PySide{major}.QtCore")
    return core, core.QCoreApplication.instance() or core.QCoreApplication([])


def settle() -> None:
    if not (IS_THREADED or FreeCAD.GuiUp):
        return
    core, application = _qt()
    pool, quiet = core.QThreadPool.globalInstance(), 0
    while quiet < 3:  # One thread's report starts the next.
        quiet = quiet + 1 if pool.activeThreadCount() == 0 else 0
        pool.waitForDone(20)
        application.processEvents(core.QEventLoop.ExcludeUserInputEvents)


def project(views: list[DocumentObject]) -> None:
    """Project these views afresh, and nothing that depends on them."""
    settle()  # A view that is busy would ignore the request.
    for view in views:
        view.touch()
        view.recompute()
    settle()
