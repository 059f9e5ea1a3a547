"""What the GUI does for documents. It registers that here as it starts; without a GUI, nothing is done."""

from collections.abc import Callable
from pathlib import Path

from ShaftWorkbench.document.objects.protocols import DocumentObject

# Each gives an object its view provider, if it has none; by the name of its proxy's class.
view_providers: dict[str, Callable[[DocumentObject], None]] = {}
# Each is told that a file with a drawing is being opened.
on_opening_a_drawing: list[Callable[[], None]] = []
# Prints an SVG of a width and a height in mm, with a title, as a PDF.
write_pdf: Callable[[str, float, float, str, Path], None] | None = None


def attach_view(obj: DocumentObject) -> None:
    if attach := view_providers.get(type(obj.Proxy).__name__):
        attach(obj)
