"""The editor's hold on a document: all its edits lie in one open transaction.

FreeCAD cannot undo a part of a transaction, so an edit is taken back by aborting and repeating the others.
Another command ends the transaction; the next edit then opens a new one.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import FreeCAD

from ShaftWorkbench.document.objects import properties
from ShaftWorkbench.document.objects.overriding import preference
from ShaftWorkbench.document.objects.protocols import Document, DocumentObject
from ShaftWorkbench.gui.qt import translate

# It is run again after an abort, so it must find its objects by name.
Edit = Callable[[Any], object]


class _Step(NamedTuple):
    edit: Edit
    gesture: object = None


class Session:
    """`on_change` is told of what others do to the document, and `on_close` of its end."""

    def __init__(self, doc: Document, on_change: Callable[[], None], on_close: Callable[[], None]) -> None:
        self.doc, self.title = doc, translate("Shaft", "Edit shaft")
        self._on_change, self._on_close = on_change, on_close
        self._transaction = 0
        self._done: list[_Step] = []
        self._undone: list[_Step] = []
        self._can_repeat = True
        self._closed_steps = 0  # Undo steps that the document has gained since the editor opened.
        self._is_busy = False
        # A command's transaction ends only with the command, so "New shaft" is still pending.
        self._inherits_step = bool(doc.HasPendingTransaction)
        doc.UndoMode = 1
        FreeCAD.addDocumentObserver(self)

    @property
    def is_open(self) -> bool:
        """Whether our transaction is the active one."""
        active = FreeCAD.getActiveTransaction()
        return bool(active) and active[1] == self._transaction

    @property
    def can_undo(self) -> bool:
        return self.is_open and self._can_repeat and bool(self._done)

    @property
    def can_redo(self) -> bool:
        return self.is_open and bool(self._undone)

    @property
    def has_edits(self) -> bool:
        return self._closed_steps > 0 or (self.is_open and (bool(self._done) or not self._can_repeat))

    def closed_steps(self) -> list[str]:
        """The names of the finished undo steps since the editor opened, the latest first."""
        names = list(self.doc.UndoNames)[bool(self.doc.HasPendingTransaction) :]
        return names[: self._closed_steps]

    @contextmanager
    def working(self) -> Iterator[None]:
        """Changes made meanwhile are the editor's own."""
        was_busy, self._is_busy = self._is_busy, True
        try:
            # The progress bar throws away the keys pressed during a recompute: a typed 125 becomes 25.
            with preference("Document", "CanAbortRecompute", False):
                yield
        finally:
            self._is_busy = was_busy

    def begin(self) -> None:
        if not self.is_open:
            self._done, self._undone, self._can_repeat = [], [], True
            self._transaction = FreeCAD.setActiveTransaction(self.title, True)

    def apply(self, edit: Edit, gesture: object = None) -> object:
        """Make an edit, wholly or not at all. It replaces the last one if both are of one gesture."""
        self.begin()
        try:
            outcome = edit(self.doc)
        except Exception:
            if self._can_repeat:
                self._start_again(self._done, self._undone)
            raise
        if gesture is not None and self._done and self._done[-1].gesture is gesture:
            self._done.pop()
        self._done.append(_Step(edit, gesture))
        self._undone = []
        return outcome

    def undo(self) -> None:
        if self.can_undo:
            self._start_again(self._done[:-1], [*self._undone, self._done[-1]])

    def redo(self) -> None:
        if self.can_redo:
            self._done.append(self._undone.pop())
            self._done[-1].edit(self.doc)

    def commit(self) -> None:
        if self.is_open:
            FreeCAD.closeActiveTransaction(not self._done and self._can_repeat)

    def abort(self, with_closed_steps: bool) -> None:
        steps = self.closed_steps() if with_closed_steps else []
        if self.is_open:
            FreeCAD.closeActiveTransaction(True)
        for _ in steps:
            self.doc.undo()

    def release(self) -> None:
        FreeCAD.removeDocumentObserver(self)
        self.commit()

    def _start_again(self, done: list[_Step], undone: list[_Step]) -> None:
        FreeCAD.closeActiveTransaction(True)
        self.begin()
        for step in done:
            step.edit(self.doc)
            # The next edit may have relied on a value that an expression gives.
            for obj in self.doc.Objects:
                if obj.ExpressionEngine and "Touched" in obj.State and hasattr(obj, "ShaftKind"):
                    obj.recompute()
        self._done, self._undone = done, undone

    def _is_foreign(self, doc: Document) -> bool:
        return doc == self.doc and not self._is_busy

    def slotChangedObject(self, obj: DocumentObject, name: str) -> None:
        if not self._is_foreign(doc := obj.Document) or properties.is_own_change():
            return
        # The Data tab and scripts join an open transaction, so their changes must be repeated too.
        if self.is_open and not (doc.Recomputing or doc.Transacting):
            value, target = getattr(obj, name, None), obj.Name
            if isinstance(value, (bool, int, float, str, FreeCAD.Units.Quantity, FreeCAD.Placement)):
                self._done.append(_Step(lambda doc: setattr(doc.getObject(target), name, value)))
                self._undone = []
            else:
                self._can_repeat = False
        self._on_change()

    def slotCreatedObject(self, obj: DocumentObject) -> None:
        if self._is_foreign(obj.Document):
            self._can_repeat = self._can_repeat and not self.is_open
            self._on_change()

    slotDeletedObject = slotCreatedObject  # noqa: N815

    def slotRecomputedDocument(self, doc: Document) -> None:
        self._count(doc, 0)

    def slotAbortTransaction(self, doc: Document) -> None:
        self._inherits_step = self._inherits_step and doc != self.doc
        self._count(doc, 0)

    def slotCommitTransaction(self, doc: Document) -> None:
        if doc == self.doc:
            self._closed_steps += not self._inherits_step
            self._inherits_step = False
        self._count(doc, 0)

    def slotRedoDocument(self, doc: Document) -> None:
        self._count(doc, 1)

    def slotUndoDocument(self, doc: Document) -> None:
        self._count(doc, -1)

    def slotDeletedDocument(self, doc: Document) -> None:
        if doc == self.doc:
            self._on_close()

    def _count(self, doc: Document, steps: int) -> None:
        if self._is_foreign(doc):
            self._closed_steps = max(self._closed_steps + steps, 0)
            self._on_change()
