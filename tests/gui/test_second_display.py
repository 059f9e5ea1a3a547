"""The command line's own display must not harm a FreeCAD that is running."""

import FreeCAD
import FreeCADGui

from ShaftWorkbench.freecad_finder import virtual_display


def test_a_new_document_is_drawn_after_another_display_has_started(doc, pump):
    """With a shared shader cache, this ends a FreeCAD that ships its own Mesa."""
    with virtual_display():
        another = FreeCAD.newDocument("Another")
        pump(0.3)
    assert FreeCADGui.ActiveDocument.Document == another
