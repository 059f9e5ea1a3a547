"""A drop-down in which typing a part of a name narrows the list."""

from collections.abc import Sequence

from ShaftWorkbench.gui.editor.forms.rows import Choice, is_undo_key
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets

Qt = QtCore.Qt


class SearchChoice(Choice):
    """`entered` follows every way of choosing or leaving; `take_text` then tells whether there is news."""

    entered = QtCore.Signal()
    escaped = QtCore.Signal()

    def __init__(self, names: Sequence[str]) -> None:
        super().__init__()
        self.addItems(names)
        self.setEditable(True)
        self.setMaxVisibleItems(20)
        self.setInsertPolicy(QtWidgets.QComboBox.NoInsert)
        self.completer().setCompletionMode(QtWidgets.QCompleter.PopupCompletion)
        self.completer().setFilterMode(Qt.MatchContains)
        # Qt's own "modified" is cleared when an arrow key picks a match.
        self._taken, self._is_refused = self.currentText(), False
        self._matches = self.completer().popup()
        self._matches.installEventFilter(self)
        # The list of matches closes before it has put its choice into the text.
        self._soon = QtCore.QTimer(self)
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self.entered)
        self.activated.connect(lambda _: self.entered.emit())

    def take_text(self) -> str | None:
        """The text, if it is neither shown nor taken yet."""
        self._matches.hide()
        former, self._taken = self._taken, self.currentText()
        return None if self._taken == former else str(self._taken)

    def show_text(self, text: str, is_refused: bool) -> None:
        """What is being typed stays."""
        self._is_refused = is_refused
        if self.currentText() == self._taken:
            self.setCurrentIndex(self.findText(text))
            self.setEditText(text)
            self._taken = text

    def eventFilter(self, watched: QtCore.QObject, event: QtCore.QEvent) -> bool:
        """An open list of matches gets the keys and the clicks, and hides the loss of focus."""
        kind = event.type()
        if kind == QtCore.QEvent.KeyPress and event.key() == Qt.Key_Escape:
            self.escaped.emit()
            return True
        leaves = (Qt.Key_Tab, Qt.Key_Backtab, Qt.Key_Return, Qt.Key_Enter)
        if kind == QtCore.QEvent.MouseButtonPress or (
            kind == QtCore.QEvent.KeyPress and event.key() in leaves
        ):
            self._soon.start()
        return bool(super().eventFilter(watched, event))

    def focusOutEvent(self, event: QtCore.QEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.PopupFocusReason:
            self._soon.start()

    def keyPressEvent(self, event: QtGui.QKeyEvent) -> None:
        is_typing = self.currentText() != self._taken
        if event.key() == Qt.Key_Escape and (is_typing or self._is_refused):
            self.escaped.emit()
        elif is_undo_key(event) and not is_typing:
            event.ignore()  # With nothing typed to take back, it belongs to the editor.
        else:
            if event.key() in (Qt.Key_Return, Qt.Key_Enter):
                self._soon.start()
            super().keyPressEvent(event)
