"""The lightest shaft that passes every check."""

from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.validation import validate
from ShaftWorkbench.engine.redesign.sizing.choices import SizingError
from ShaftWorkbench.engine.redesign.sizing.notes import sizing_notes
from ShaftWorkbench.engine.redesign.sizing.search import Search

__all__ = ["SizingError", "size", "sizing_notes"]


def size(design: Design) -> Design:
    """The design with new diameters, and with what must follow them. It passes `analyze`.

    Raises SizingError, which names the check in the way, if no sizes pass.
    """
    validate(design)
    return Search(design).lightest()
