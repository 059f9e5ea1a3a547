"""Design and check power-transmission shafts.

The names in `__all__` are the public API; all else is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ShaftWorkbench.version import __version__ as __version__

if TYPE_CHECKING:
    from ShaftWorkbench.design.errors import DesignError
    from ShaftWorkbench.design.io.reading import design_from_dict, load_design
    from ShaftWorkbench.design.io.writing import design_to_dict, save_design
    from ShaftWorkbench.design.model import Design
    from ShaftWorkbench.document.objects.protocols import Document, Shaft
    from ShaftWorkbench.engine.analysis import analyze

__all__ = [
    "DesignError",
    "add_shaft",
    "analyze",
    "design_from_dict",
    "design_of",
    "design_to_dict",
    "load_design",
    "save_design",
]

_HOMES = {
    "DesignError": "design.errors",
    "analyze": "engine.analysis",
    "design_from_dict": "design.io.reading",
    "design_to_dict": "design.io.writing",
    "load_design": "design.io.reading",
    "save_design": "design.io.writing",
}


def add_shaft(document: "Document", design: "Design") -> "Shaft":
    """Put a design into a FreeCAD document, and return its shaft object. It does not recompute."""
    import FreeCAD

    from ShaftWorkbench.document import api
    from ShaftWorkbench.gui import hooks

    if FreeCAD.GuiUp:  # Installed by pip, the package has had no start-up call.
        hooks.register()
    return api.add_shaft(document, design)


def design_of(shaft: "Shaft") -> "Design":
    """The design of a shaft object in a FreeCAD document. Raises DesignError if its objects give none."""
    from ShaftWorkbench.document import api

    return api.design_of(shaft)


def __getattr__(name: str) -> Any:
    # FreeCAD imports this package as it starts, which must not cost the import of numpy.
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
