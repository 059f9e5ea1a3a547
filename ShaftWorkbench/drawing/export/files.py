"""Writes a page as PDF, SVG or DXF."""

import importlib
import tempfile
from pathlib import Path

import FreeCAD

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.io.files import PathLike, replacing, write_text
from ShaftWorkbench.document import gui_hooks
from ShaftWorkbench.document.objects.protocols import DocumentObject
from ShaftWorkbench.drawing import freshness
from ShaftWorkbench.drawing.export.dxf import page_dxf
from ShaftWorkbench.drawing.export.tracing import outline_of, picture_of
from ShaftWorkbench.drawing.plan.ink import Ink
from ShaftWorkbench.drawing.proxies import unobserved
from ShaftWorkbench.drawing.svg import overprinted
from ShaftWorkbench.drawing.techdraw.projecting import IS_THREADED, settle
from ShaftWorkbench.drawing.techdraw.records import key_of

_SYMBOL = "TechDraw::DrawViewSymbol"


def export_page(drawing: DocumentObject, path: PathLike) -> list[str]:
    """The page as it stands, with its stamp if it is out of date. Returns what the user should know."""
    suffix, page = Path(path).suffix.lower(), drawing.Page
    if suffix not in (".pdf", ".svg", ".dxf"):
        raise DesignError(str(path), "the name must end in .pdf, .svg or .dxf")
    freshness.audit(drawing)
    settle()
    if suffix == ".dxf":
        text, left_out = page_dxf(page)
        write_text(path, text, "ascii")
        return [f"'{label}' is not in the DXF file; TechDraw's own export may write it" for label in left_out]
    if gui_hooks.write_pdf is None:
        raise DesignError(str(path), "TechDraw needs FreeCAD's GUI to write PDF and SVG")
    width, height = page.Template.Width.Value, page.Template.Height.Value
    with unobserved():
        svg = _page_svg(page, width, height)
    if suffix == ".svg":
        write_text(path, svg)
    else:
        # TechDraw's own PDF has no text in its title block, and on 1.0 cuts the tops off the digits.
        with replacing(path) as scratch:
            gui_hooks.write_pdf(svg, width, height, page.Label, scratch)
    return []


def _page_svg(page: DocumentObject, width: float, height: float) -> str:
    """TechDraw's SVG, but with our symbols as text rather than as the outlines of letters."""
    visible = [obj for obj in page.Views if obj.Visibility]
    symbols = [(obj, found[0]) for obj in visible if obj.TypeId == _SYMBOL and (found := picture_of(obj))]
    ink = sum((each for _, each in symbols), Ink())
    if not IS_THREADED:  # Debian's FreeCAD 0.20 draws every edge of a view as a hairline.
        for view in visible:
            if view.TypeId == "TechDraw::DrawViewPart" and key_of(view):
                ink += outline_of(view, view.ViewObject.LineWidth.Value)
    page.ViewObject.show()
    try:
        for obj, _ in symbols:
            obj.ViewObject.Visibility = False
        settle()
        with tempfile.TemporaryDirectory() as folder:
            written = Path(folder, "page.svg")
            importlib.import_module("TechDrawGui").exportPageAsSvg(page, str(written))
            svg = written.read_text(encoding="utf-8", errors="replace")
    finally:
        for obj, _ in symbols:
            obj.ViewObject.Visibility = True
        settle()  # The export may have started projections, which must not outlive their views.
    font = Path(FreeCAD.getResourceDir(), "Mod/TechDraw/Resources/fonts/osifont-lgpl3fe.ttf")
    return overprinted(svg, ink, width, height, font.read_bytes() if font.is_file() else b"")
