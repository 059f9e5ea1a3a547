"""Where an analysis finds its bearing catalogue, also once the document's folder has moved.

`BearingCatalogue` holds the path that is in use. `RelativeCatalogue` holds the way there from the saved file.
"""

import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path, PureWindowsPath

import FreeCAD

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.io.files import read_text
from ShaftWorkbench.document.objects import schema
from ShaftWorkbench.document.objects.properties import assign, own_change
from ShaftWorkbench.document.objects.protocols import Analysis, Document
from ShaftWorkbench.document.objects.structure import analyses

_destinations: list[str] = []


def path_of(analysis: Analysis) -> str:
    """A relative path counts from the document's folder; from the current one if it is not there."""
    path, document = analysis.BearingCatalogue.strip(), analysis.Document.FileName
    beside = os.path.join(os.path.dirname(document), path)
    return str(os.path.normpath(beside) if path and document and os.path.isfile(beside) else path)


def digest(path: str) -> str:
    """Identifies what the file holds now."""
    text = ""
    with suppress(DesignError):  # The analysis reports it.
        text = read_text(path) if path else ""
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:24]


@contextmanager
def bound_for(path: str) -> Iterator[None]:
    """A document that is saved meanwhile will be moved to this path."""
    _destinations.append(path)
    try:
        yield
    finally:
        _destinations.pop()


def pin(doc: Document) -> None:
    """Before a document gets another name: a relative path would no longer lead to the same file."""
    for analysis in analyses(doc):
        if _is_typed(analysis) and os.path.isfile(path := path_of(analysis)):
            with own_change():
                assign(analysis, "BearingCatalogue", os.path.abspath(path))


def note_places(doc: Document, saved_as: str) -> None:
    """Record the way to each catalogue from the file that is about to be written."""
    folder = os.path.dirname(os.path.realpath(_destinations[-1] if _destinations else saved_as))
    for analysis in analyses(doc):
        if schema.is_newer(analysis):
            continue
        path, way = path_of(analysis), ""
        if os.path.isfile(path):
            with suppress(ValueError):  # It is on another drive.
                way = Path(os.path.relpath(os.path.realpath(path), folder)).as_posix()
        with own_change():
            assign(analysis, "RelativeCatalogue", way)


def relocate(analysis: Analysis) -> None:
    """On opening, take the catalogue that has moved with the document, or was copied with it."""
    if not _is_typed(analysis):
        return
    folder, present = Path(analysis.Document.FileName).resolve().parent, path_of(analysis)
    ways = [analysis.RelativeCatalogue] if analysis.RelativeCatalogue else _guessed_ways(present)
    found = next((os.path.normpath(folder / way) for way in ways if os.path.isfile(folder / way)), None)
    if found is None or (os.path.isfile(present) and os.path.samefile(found, present)):
        return
    with own_change():
        analysis.BearingCatalogue = found
    if not analysis.RelativeCatalogue:
        FreeCAD.Console.PrintWarning(f"{analysis.Label}: {present} is gone, so it uses {found}\n")


def _is_typed(analysis: Analysis) -> bool:
    if schema.is_newer(analysis) or "BearingCatalogue" in dict(analysis.ExpressionEngine):
        return False
    return bool(analysis.BearingCatalogue)


def _guessed_ways(path: str) -> list[str]:
    """For a file that records none: the ends of a lost path, the longest first."""
    parts = () if os.path.isfile(path) else PureWindowsPath(path).parts  # It knows both kinds of slash.
    return ["/".join(parts[start:]) for start in range(1, len(parts))]
