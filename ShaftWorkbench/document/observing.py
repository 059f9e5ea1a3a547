"""What only an observer of the whole document can do: name a fault's cause, and act before a recompute."""

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.labels import labelled
from ShaftWorkbench.document import recomputing
from ShaftWorkbench.document.objects import catalogue, properties, reading, schema, verdict
from ShaftWorkbench.document.objects.protocols import Analysis, Document, DocumentObject, Shaft
from ShaftWorkbench.document.objects.structure import (
    analyses,
    analysis_of,
    is_analysis,
    kind_of,
    relink,
    shaft_of,
    shafts,
)


class Observer:
    def slotRecomputedDocument(self, doc: Document) -> None:
        """FreeCAD skips whatever depends on an object in error, so the verdicts are looked at once more."""
        for shaft in shafts(doc):
            sources = reading.sources_of(shaft)
            if any("Invalid" in obj.State for obj in sources):
                _report(shaft, sources)
            elif (analysis := analysis_of(shaft)) and "Touched" in analysis.State:
                verdict.withdraw(analysis)
        for obj in doc.Objects:
            if kind_of(obj) and obj.isValid() and shaft_of(obj) is None:
                obj.recompute()  # It was skipped, and would look sound.
            if is_analysis(obj) and not verdict.has_result(obj):
                _update_readers(obj)

    def slotDeletedObject(self, obj: DocumentObject) -> None:
        if kind_of(obj):
            _drop_expressions(obj)
        if obj.Document.Transacting:
            return
        for user in filter(kind_of, obj.InListRecursive):
            user.touch()
            if is_analysis(user):
                verdict.withdraw(user)

    def slotUndoDocument(self, doc: Document) -> None:
        for analysis in analyses(doc):
            verdict.audit(analysis)

    slotRedoDocument = slotUndoDocument  # noqa: N815

    def slotBeforeChangeDocument(self, doc: Document, name: str) -> None:
        if name == "FileName" and not doc.Restoring:
            catalogue.pin(doc)

    def slotStartSaveDocument(self, doc: Document, path: str) -> None:
        catalogue.note_places(doc, path)


def _drop_expressions(obj: DocumentObject) -> None:
    """So that an undo sets them anew.

    Left alone, FreeCAD brings them back without their links, and they no longer follow their spreadsheet;
    or with each link twice, which crashes it once the object is gone for good.
    """
    with properties.own_change():
        for path, _ in obj.ExpressionEngine:
            obj.setExpression(path, None)


def _report(shaft: Shaft, sources: list[DocumentObject]) -> None:
    """Clear the verdict, and put the object at fault in error."""
    analysis = analysis_of(shaft)
    failed = next(obj for obj in sources if "Invalid" in obj.State)
    message = failed.getStatusString()
    if failed.Label not in message:
        message = f"'{failed.Label}': {message}"
    try:
        if not schema.is_newer(shaft):
            relink(shaft)  # It may have been skipped.
        reading.check_sources(shaft)
        reading.read_layout(shaft)
        if analysis and "Invalid" in analysis.State:
            verdict.analyzed(reading.read_design(shaft))
    except DesignError as error:
        message, culprit = labelled(error), reading.object_of(shaft, error)
        if culprit and kind_of(culprit) and "Invalid" not in culprit.State:
            recomputing.put_in_error(culprit, message)
    finally:
        if analysis:
            verdict.withdraw(analysis, message)


def _update_readers(analysis: Analysis) -> None:
    """A spreadsheet that shows the verdict was skipped too, and would keep the old one."""
    for reader in analysis.InList:
        if not kind_of(reader):
            reader.recompute()
