"""Registers the GUI's services with the document layer. Each is imported on first use, to start quickly."""

from pathlib import Path

from ShaftWorkbench.document import gui_hooks
from ShaftWorkbench.document.objects.protocols import DocumentObject


def register() -> None:
    gui_hooks.view_providers |= {
        "ShaftObject": _attach_shaft_view,
        "ComparisonObject": _attach_comparison_view,
        "ShaftDrawing": _attach_drawing_view,
    }
    gui_hooks.on_opening_a_drawing[:] = [_hold_drawings]
    gui_hooks.write_pdf = _write_pdf


def _attach_shaft_view(obj: DocumentObject) -> None:
    from ShaftWorkbench.gui.view_providers import attach

    attach(obj)


def _attach_comparison_view(obj: DocumentObject) -> None:
    from ShaftWorkbench.gui.comparison_view import attach

    attach(obj)


def _attach_drawing_view(obj: DocumentObject) -> None:
    from ShaftWorkbench.gui.drawing_view import attach

    attach(obj)


def _hold_drawings() -> None:
    from ShaftWorkbench.gui.drawing_view import REFRESHER

    REFRESHER.hold()


def _write_pdf(svg: str, width: float, height: float, title: str, path: Path) -> None:
    from ShaftWorkbench.gui.drawing_pdf import write_pdf

    write_pdf(svg, width, height, title, path)
