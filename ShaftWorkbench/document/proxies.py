"""The proxies of our objects. Users' files name this module and its classes: never rename or move them."""

import FreeCAD

from ShaftWorkbench.document import observing, recomputing
from ShaftWorkbench.document.gui_hooks import attach_view
from ShaftWorkbench.document.objects.protocols import DocumentObject


class Stateless:
    """Saves nothing. FreeCAD 0.20 calls the first pair of methods, and later versions the second."""

    def __getstate__(self) -> None:
        return None

    def __setstate__(self, state: object) -> None:
        return None

    dumps = __getstate__
    loads = __setstate__


class ShaftObject(Stateless):
    """Any object of a shaft; its ShaftKind property says which."""

    def execute(self, obj: DocumentObject) -> None:
        if problem := recomputing.execute(obj):
            try:
                raise RuntimeError(problem)
            except RuntimeError as error:
                error.__traceback__ = None  # Or the report view would show bad input as a fault of ours.
                raise

    def mustExecute(self, obj: DocumentObject) -> bool:
        return recomputing.must_execute(obj)

    def onChanged(self, obj: DocumentObject, name: str) -> None:
        recomputing.changed(obj, name)

    def onDocumentRestored(self, obj: DocumentObject) -> None:
        recomputing.restored(obj)
        attach_view(obj)


OBSERVER = observing.Observer()
FreeCAD.addDocumentObserver(OBSERVER)
