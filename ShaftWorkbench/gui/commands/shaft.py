"""The commands that make a shaft and add to it. Each edit is one undo step."""

from functools import partial
from itertools import pairwise

import FreeCAD
import FreeCADGui

from ShaftWorkbench.design.io.reading import load_design
from ShaftWorkbench.design.io.writing import save_design
from ShaftWorkbench.design.items import Item
from ShaftWorkbench.design.loading.drives import Wheel
from ShaftWorkbench.design.model import ITEM_TYPES, Design
from ShaftWorkbench.document import api, cases, editing, starters
from ShaftWorkbench.document.objects.protocols import DocumentObject, Shaft
from ShaftWorkbench.document.objects.quantities import user_system
from ShaftWorkbench.document.objects.reading import edges_of
from ShaftWorkbench.gui.commands.command import Command, Group
from ShaftWorkbench.gui.dialogs.common import ask_open_path, ask_save_path
from ShaftWorkbench.gui.dialogs.examples import ask_example, explain_failure
from ShaftWorkbench.gui.editor.opening import editor_of, finish_editing, open_editor, take_typed_values
from ShaftWorkbench.gui.editor.questions import ask_spectrum
from ShaftWorkbench.gui.qt import translate
from ShaftWorkbench.gui.selection import selected_segment_index, selected_shaft, selected_x, shaft_to_act_on
from ShaftWorkbench.gui.view3d.redrawing import frame

_SUFFIX = ".shaft.json"


def place_design(design: Design, title: str) -> Shaft:
    """Add a shaft to the active document, or to a new one, clear of the shafts that are there."""
    doc = FreeCAD.ActiveDocument or FreeCAD.newDocument()
    with api.undo_step(doc, title):
        shaft = api.add_shaft(doc, design)
        _move_clear(shaft)
    FreeCADGui.getDocument(doc.Name).toggleTreeItem(shaft, 2)  # Expands it.
    frame(doc, turn=len(api.shafts(doc)) == 1)
    return shaft


def new_shaft() -> None:
    finish_editing()
    open_editor(place_design(starters.starting_design(user_system()), translate("Shaft", "New shaft")))


def edit_shaft() -> None:
    open_editor(next(filter(api.shaft_of, FreeCADGui.Selection.getSelection()), shaft_to_act_on()))


def add_segment() -> None:
    shaft = shaft_to_act_on()
    if editor := editor_of(shaft):
        editor.model.insert_segment()
        return
    index = selected_segment_index(shaft)
    index = len(shaft.Segments) - 1 if index is None else index
    with api.undo_step(shaft.Document, translate("Shaft", "Add segment")):
        obj = editing.insert_segment(shaft, index + 1)
    _select(obj)


def add_item(cls: type[Item]) -> None:
    shaft = shaft_to_act_on()
    if editor := editor_of(shaft):
        editor.model.add_item(cls)
        return
    x = selected_x(shaft)
    if x is None:
        x = sum(max(pairwise(edges_of(shaft)), key=lambda ends: ends[1] - ends[0])) / 2
    with api.undo_step(shaft.Document, _add_text(cls)):
        obj = api.add_item(shaft, starters.starting_item(cls, shaft, x))
    _select(obj)


def add_load_case() -> None:
    shaft = shaft_to_act_on()
    if editor := editor_of(shaft):
        editor.model.add_case()
        return
    with api.undo_step(shaft.Document, translate("Shaft", "Add load case")):
        obj = cases.add_case(shaft)
    _select(obj)


def import_spectrum() -> None:
    shaft = shaft_to_act_on()
    if not (spectrum := ask_spectrum(FreeCADGui.getMainWindow())):
        return
    if editor := editor_of(shaft):
        editor.model.replace_cases(spectrum)
        return
    with api.undo_step(shaft.Document, translate("Shaft", "Import load spectrum")):
        cases.replace_cases(shaft, spectrum)


def add_analysis() -> None:
    shaft = shaft_to_act_on()
    with api.undo_step(shaft.Document, translate("Shaft", "Add analysis")):
        obj = api.add_analysis(shaft)
    _select(obj)


def duplicate_shaft() -> None:
    take_typed_values()
    shaft = shaft_to_act_on()
    with api.undo_step(shaft.Document, translate("Shaft", "Duplicate shaft")):
        copy = api.duplicate_shaft(shaft)
        _move_clear(copy)
    frame(shaft.Document, turn=False)
    _select(copy)


def open_example() -> None:
    title = translate("Shaft", "Open example")
    if design := ask_example(title):
        finish_editing()
        if FreeCAD.ActiveDocument is None or FreeCAD.ActiveDocument.Objects:
            FreeCAD.newDocument().Label = design.name
        explain_failure(place_design(design, title).Document, design)


def import_design() -> None:
    title = translate("Shaft", "Import design file")
    if path := ask_open_path(FreeCADGui.getMainWindow(), title, _file_filter()):
        design = load_design(path)
        finish_editing()
        place_design(design, title)


def export_design() -> None:
    take_typed_values()
    design = api.design_of(shaft_to_act_on())
    title = translate("Shaft", "Export design file")
    if path := ask_save_path(title, design.name + _SUFFIX, {_file_filter(): _SUFFIX[1:]}):
        save_design(design, path)


def commands() -> dict[str, Command]:
    return {
        "Shaft_New": Command(
            "shaft",
            translate("Shaft", "New shaft"),
            translate("Shaft", "Start a stepped shaft on two bearings, and open it in the editor"),
            new_shaft,
            lambda: True,
        ),
        "Shaft_Edit": Command(
            "editor",
            translate("Shaft", "Edit shaft…"),
            translate("Shaft", "Open the selected shaft in the editor, with its diagrams and checks"),
            edit_shaft,
        ),
        "Shaft_Example": Command(
            "example",
            translate("Shaft", "Open example…"),
            translate("Shaft", "Open a worked example"),
            open_example,
            lambda: True,
        ),
        "Shaft_Import": Command(
            "import",
            translate("Shaft", "Import design file…"),
            translate("Shaft", "Add the shaft of a design file to the document"),
            import_design,
            lambda: True,
        ),
        "Shaft_Export": Command(
            "export",
            translate("Shaft", "Export design file…"),
            translate("Shaft", "Write the selected shaft to a design file"),
            export_design,
        ),
        "Shaft_Duplicate": Command(
            "duplicate",
            translate("Shaft", "Duplicate shaft"),
            translate("Shaft", "Copy the selected shaft with its supports, loads and analysis"),
            duplicate_shaft,
        ),
        "Shaft_AddAnalysis": Command(
            "analysis",
            translate("Shaft", "Add analysis"),
            translate("Shaft", "Check a shaft that has no analysis"),
            add_analysis,
            lambda: (shaft := selected_shaft()) and not api.analysis_of(shaft),
        ),
    }


def item_commands() -> dict[str, Command | Group]:
    def adding(group: str, wheels: bool = False) -> dict[str, Command]:
        return {
            f"Shaft_Add{cls.TYPE.title().replace('_', '')}": _add_command(cls)
            for cls in ITEM_TYPES.values()
            if (cls.LIST, issubclass(cls, Wheel)) == (group, wheels)
        }

    return {
        "Shaft_AddSegment": Command(
            "segment",
            translate("Shaft", "Add segment"),
            translate("Shaft", "Add a segment after the selected one, or at the right end"),
            add_segment,
        ),
        "Shaft_Features": Group(translate("Shaft", "Add feature"), adding("features")),
        "Shaft_Supports": Group(translate("Shaft", "Add support"), adding("supports")),
        "Shaft_Loads": Group(translate("Shaft", "Add load"), adding("loads")),
        "Shaft_Drives": Group(translate("Shaft", "Add drive element"), adding("loads", wheels=True)),
        **adding("sections"),
        "Shaft_AddLoadCase": Command(
            "load_case",
            translate("Shaft", "Add load case"),
            translate("Shaft", "Add a state that the machine runs in, such as starting or reversing"),
            add_load_case,
        ),
        "Shaft_ImportSpectrum": Command(
            "spectrum",
            translate("Shaft", "Import load spectrum…"),
            translate("Shaft", "Replace the shaft's load cases with the rows of a CSV file"),
            import_spectrum,
        ),
    }


def _add_command(cls: type[Item]) -> Command:
    tips = {
        "end": translate("Shaft", "Add it at the end nearest to the clicked point or the selected segment"),
        "shoulder": translate(
            "Shaft", "Add it at the shoulder nearest to the clicked point or the selected segment"
        ),
        "": translate("Shaft", "Add it at the clicked point, or in the middle of the selected segment"),
    }
    return Command(
        cls.TYPE,
        _add_text(cls),
        tips[cls.SITS_AT],
        partial(add_item, cls),
        lambda: (shaft := selected_shaft()) and shaft.Segments,
    )


def _add_text(cls: type[Item]) -> str:
    return translate("Shaft", "Add {item}").format(item=translate("Shaft", cls.noun()))


def _file_filter() -> str:
    return translate("Shaft", "Shaft designs") + " (*.json)"


def _select(obj: DocumentObject) -> None:
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(obj)


def _move_clear(shaft: Shaft) -> None:
    others = [other for other in api.shafts(shaft.Document) if other != shaft and not other.Shape.isNull()]
    if others:
        boxes = [other.Shape.BoundBox for other in others]
        diameter = max([box.YLength for box in boxes] + [s.Diameter.Value for s in shaft.Segments])
        shaft.Placement.Base.y = min(box.YMin for box in boxes) - 4 * diameter
