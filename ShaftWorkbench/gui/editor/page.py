"""What the editor's tabs have in common."""

from collections.abc import Callable

from ShaftWorkbench.document.objects.protocols import DocumentObject
from ShaftWorkbench.gui.editor.forms.form import FormArea
from ShaftWorkbench.gui.editor.model import Model
from ShaftWorkbench.gui.qt import QtCore, QtWidgets

Qt = QtCore.Qt


class Page(QtWidgets.QWidget):
    """Only the page in front is refreshed."""

    def __init__(
        self, model: Model, title: str, forms: FormArea, above: "QtWidgets.QWidget | None" = None
    ) -> None:
        super().__init__()
        self.model, self.title, self.forms = model, title, forms
        splitter = QtWidgets.QSplitter(Qt.Vertical)
        for part in filter(None, (above, forms)):
            splitter.addWidget(part)
        splitter.setChildrenCollapsible(False)
        self.splitter = splitter
        layout = QtWidgets.QVBoxLayout(self)
        layout.setContentsMargins(3, 3, 3, 3)
        layout.addWidget(splitter, 1)

    def shows(self, obj: DocumentObject) -> bool:
        """Whether selecting the object brings this page to the front."""
        return False

    def refresh(self) -> None:
        self.forms.show_object(
            self.model.selected if self.shows(self.model.find(self.model.selected)) else ""
        )

    def flush(self) -> None:
        """Take what has been typed but not yet entered."""
        self.forms.flush()

    def take_focus(self) -> None:
        self.forms.focus("")

    def focus(self, field: str) -> None:
        """Go to a field of what is selected."""
        self.forms.focus(field)

    def button(self, text: str, tip: str, run: Callable[[], None]) -> QtWidgets.QPushButton:
        def clicked(*_: object) -> None:
            self.flush()
            run()

        button = QtWidgets.QToolButton()
        button.setText(text)
        button.setToolTip(tip)
        button.setAccessibleDescription(tip)
        button.clicked.connect(clicked)
        return button
