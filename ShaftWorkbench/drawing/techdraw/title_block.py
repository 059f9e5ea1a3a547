"""The page's template: our frame and title block, written for the sheet and the length of its texts."""

import hashlib
from dataclasses import replace
from pathlib import Path

from ShaftWorkbench.document.objects.protocols import DocumentObject
from ShaftWorkbench.drawing.plan.sheets import Sheet
from ShaftWorkbench.drawing.svg import template_svg
from ShaftWorkbench.drawing.techdraw import records


def write(page: DocumentObject, sheet: Sheet, planned: dict[str, str]) -> None:
    """What the user typed into a field stays until the plan for that field changes."""
    template = page.Template
    record, present = records.record_of(template), template.EditableTexts if template else {}
    if present and "General tolerances" not in present:  # The user's own template.
        template.EditableTexts = present | {name: planned[name] for name in planned if name in present}
        return
    before, untouched = record.get("planned", {}), record.get("untouched", {})
    typed = {
        name: text
        for name, text in present.items()
        if before.get(name) == planned.get(name) and text != untouched.get(name)
    }
    ink = sheet.ink(planned | typed)
    fields = {text.field: text.words or "-" for text in ink.texts if text.field}
    blank = replace(ink, texts=tuple(replace(text, words="") if text.field else text for text in ink.texts))
    svg = template_svg(blank, sheet.width, sheet.height)
    form = hashlib.sha256(svg.encode()).hexdigest()[:12]
    if form != record.get("form"):
        template = _replace_template(page, svg, form)
    template.EditableTexts = fields
    untouched = {name: text for name, text in fields.items() if name not in typed}
    records.remember(template, planned=planned, untouched=untouched, form=form)


def _replace_template(page: DocumentObject, svg: str, form: str) -> DocumentObject:
    """By a new object, since FreeCAD 1.0 cannot undo a change of a template's file."""
    doc, old = page.Document, page.Template
    # FreeCAD 0.20 reads the file again whenever a field is edited, so it must last as long as the document.
    file = Path(doc.TransientDir, f"sheet-{form}.svg")
    file.write_text(svg, encoding="utf-8")
    template = doc.addObject("TechDraw::DrawSVGTemplate", "ShaftTemplate")
    template.Template = str(file)
    page.Template = template
    if old:
        doc.removeObject(old.Name)
    return template
