"""Opens the editor, of which there is one at a time. Its window, and numpy with it, is imported late."""

from typing import TYPE_CHECKING

import FreeCAD
import FreeCADGui

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.document import api
from ShaftWorkbench.document.objects import reading
from ShaftWorkbench.document.objects.protocols import DocumentObject, Shaft
from ShaftWorkbench.gui.dialogs.common import show_problem
from ShaftWorkbench.gui.number_format import watch_data_tab
from ShaftWorkbench.gui.qt import QtCore, QtWidgets, translate
from ShaftWorkbench.gui.selection import picked
from ShaftWorkbench.requirements import remedy

if TYPE_CHECKING:
    from ShaftWorkbench.gui.editor.window import EditorWindow

_windows: "list[EditorWindow]" = []


def open_editor(obj: DocumentObject, pick: tuple[str, float | None] | None = None) -> "EditorWindow":
    """The editor of the shaft that `obj` is or belongs to. That of another shaft is closed with OK."""
    shaft, title = api.shaft_of(obj), translate("Shaft", "Shaft editor")
    if shaft is None:
        raise reading.fault(obj, translate("Shaft", "it belongs to no shaft"))
    for member in (shaft, *api.members_of(shaft)):
        reading.check_schema(member)
    if message := remedy():
        raise DesignError(title, message)
    if not (window := editor_of(shaft)):
        from ShaftWorkbench.gui.editor.window import EditorWindow

        finish_editing()
        window = EditorWindow(shaft)
        _windows[:] = [window]
    name, cursor = pick or picked(obj)
    window.model.select(name if name != shaft.Name or not shaft.Segments else shaft.Segments[0].Name, cursor)
    window.show()
    window.raise_()
    window.activateWindow()
    window.page.take_focus()
    return window


def finish_editing() -> None:
    """Close the editor with OK, if it is open."""
    if window := current_editor():
        window.accept()
        if window.model.is_alive and window.model.fault:
            raise DesignError(translate("Shaft", "Shaft editor"), window.model.fault.message)


def take_typed_values() -> None:
    """Enter what is being typed. Refused text is an error, since the document still holds the old value."""
    if window := current_editor():
        window.flush()
        if window.model.drafts and window.model.fault:
            window.go_to_fault()
            raise DesignError(translate("Shaft", "Shaft editor"), window.model.fault.message)


def current_editor() -> "EditorWindow | None":
    return next((window for window in _windows if window.model.is_alive), None)


def editor_of(shaft: Shaft) -> "EditorWindow | None":
    window = current_editor()
    return window if window and window.model.shaft == shaft else None


def open_soon(obj: DocumentObject) -> None:
    """After the click has been dealt with, and the transaction that the tree wraps round it."""
    # The second click may widen the selection to the whole solid.
    document, name, pick = obj.Document.Name, obj.Name, picked(obj)

    def run() -> None:
        doc = FreeCAD.listDocuments().get(document)
        try:
            if doc and doc.getObject(name):
                open_editor(doc.getObject(name), pick)
        except DesignError as error:
            show_problem(translate("Shaft", "Shaft editor"), error)

    QtCore.QTimer.singleShot(0, run)


class _DoubleClicks(QtCore.QObject):
    """FreeCAD passes on double clicks in the tree, but not those in the 3D view.

    The first click selects one of our objects, and from then on that view is watched.
    """

    def addSelection(self, document: str, *_: object) -> None:
        if any(map(api.kind_of, FreeCADGui.Selection.getSelection(document)[-1:])):
            for view in FreeCADGui.getMainWindow().centralWidget().findChildren(QtWidgets.QGraphicsView):
                view.viewport().installEventFilter(self)

    def eventFilter(self, _: object, event: QtCore.QEvent) -> bool:
        if event.type() == QtCore.QEvent.MouseButtonDblClick and event.button() == QtCore.Qt.LeftButton:
            for obj in FreeCADGui.Selection.getSelection()[-1:]:
                if api.shaft_of(obj) and not FreeCADGui.Control.activeDialog():
                    open_soon(obj)
        return False


FreeCADGui.Selection.addObserver(_DoubleClicks())
watch_data_tab()
