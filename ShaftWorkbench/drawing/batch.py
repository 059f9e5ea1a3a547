"""The command line's `drawing`, which runs in FreeCAD."""

import sys
from pathlib import Path

import FreeCAD

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.document.batch import opened_shaft, refuse, save_copy
from ShaftWorkbench.drawing import freshness, page
from ShaftWorkbench.drawing.export.files import export_page
from ShaftWorkbench.drawing.plan.ink import ARROW
from ShaftWorkbench.drawing.techdraw.preferences import no_snapping
from ShaftWorkbench.drawing.techdraw.projecting import settle


def export(arguments: list[str]) -> int:
    """[design file or document, .pdf, .svg, .dxf or .FCStd to write, the shaft's label or ""]"""
    source, target, label = arguments
    # FreeCAD 0.20 has no other setting for it, and this profile is a scratch one.
    FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/TechDraw/Dimensions").SetFloat(
        "ArrowSize", ARROW
    )
    try:
        settle()
        with no_snapping(), opened_shaft(source, label) as shaft:
            settle()
            drawing = page.drawing_of(shaft) or page.add_drawing(shaft)
            page.refresh(drawing)
            warnings = [] if drawing.Page and freshness.is_current(drawing) else page.update(drawing)
            if Path(target).suffix.lower() == ".fcstd":
                if FreeCAD.GuiUp:
                    drawing.Page.ViewObject.show()
                save_copy(shaft.Document, target)
            else:
                warnings += export_page(drawing, target)
    except DesignError as error:
        return refuse(error)
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)
    return 0
