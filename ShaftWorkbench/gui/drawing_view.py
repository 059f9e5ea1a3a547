"""The drawing's view provider. Users' files name this module and its class: never rename or move them."""

from contextlib import ExitStack
from functools import partial

import FreeCAD
import FreeCADGui

from ShaftWorkbench.document.objects.protocols import DocumentObject, ViewObject
from ShaftWorkbench.drawing import settings
from ShaftWorkbench.drawing.techdraw.projecting import IS_THREADED
from ShaftWorkbench.drawing.techdraw.records import no_snapping
from ShaftWorkbench.gui.qt import QtCore, QtWidgets
from ShaftWorkbench.gui.tree_view import TreeView


class DrawingView(TreeView):
    ICON = "drawing"

    def claimChildren(self) -> list[DocumentObject]:
        return list(getattr(self.view.Object, "Snapshots", []))

    def onDelete(self, view: ViewObject, _: object) -> bool:
        """Without it the page could never be stamped out of date, so the page goes too."""
        from ShaftWorkbench.drawing.page import remove_page

        remove_page(view.Object)
        return True


def attach(obj: DocumentObject) -> None:
    if not isinstance(obj.ViewObject.Proxy, DrawingView):
        obj.ViewObject.Proxy = DrawingView()
    if obj.Document.Restoring:
        REFRESHER.add(obj, is_opening=True)


class _Refresher:
    """Refreshes pages once a file is open or an undo is over. Until then it keeps TechDraw from snapping."""

    def __init__(self) -> None:
        self.waiting: dict[tuple[str, str], bool] = {}
        self.held: ExitStack | None = None

    def hold(self) -> None:
        if self.held is None:
            self.held = ExitStack()
            self.held.enter_context(no_snapping())
            QtCore.QTimer.singleShot(0, partial(self._run, self.held))

    def add(self, drawing: DocumentObject, is_opening: bool) -> None:
        self.waiting[drawing.Document.Name, drawing.Name] = is_opening
        self.hold()

    def slotChangedObject(self, obj: DocumentObject, name: str) -> None:
        """TechDraw does not project its views again when an update is undone."""
        if name == "Snapshots" and obj.Name and obj.Document.Transacting and settings.is_drawing(obj):
            self.add(obj, is_opening=False)

    def _run(self, held: ExitStack) -> None:
        if any(doc.Restoring for doc in FreeCAD.listDocuments().values()):
            QtCore.QTimer.singleShot(50, partial(self._run, held))
            return
        try:
            while self.waiting:
                (document, name), is_opening = self.waiting.popitem()
                if (doc := FreeCAD.listDocuments().get(document)) and (drawing := doc.getObject(name)):
                    _refresh(drawing, is_opening)
        finally:
            self.held = None
            held.close()


def _refresh(drawing: DocumentObject, is_opening: bool) -> None:
    from ShaftWorkbench.drawing import page

    page.refresh(drawing)
    if IS_THREADED and drawing.Page:
        # A new window builds the scene while snapping is off, and mends what an undo has left astray.
        looks, window = drawing.Page.ViewObject, FreeCADGui.getMainWindow().findChild(QtWidgets.QMdiArea)
        was_visible, active = looks.Visibility, window.activeSubWindow()
        if was_visible and not is_opening:
            looks.hide()
        looks.show()
        if not was_visible:
            looks.hide()
        if active in window.subWindowList():
            window.setActiveSubWindow(active)


REFRESHER = _Refresher()
FreeCAD.addDocumentObserver(REFRESHER)
