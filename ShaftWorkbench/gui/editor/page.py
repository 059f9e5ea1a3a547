"""What the editor's tabs have in common."""

from collections.abc import Callable

from ShaftWorkbench.document import api
from ShaftWorkbench.document.objects.protocols import DocumentObject
from ShaftWorkbench.gui.editor.forms.field_table import FieldTable
from ShaftWorkbench.gui.editor.forms.form import FormArea
from ShaftWorkbench.gui.editor.model import Model
from ShaftWorkbench.gui.qt import QtCore, QtWidgets
from ShaftWorkbench.gui.widgets import fill

Qt = QtCore.Qt


class Page(QtWidgets.QWidget):
    """Only the page in front is refreshed. Selecting an object of its KIND brings it to the front."""

    KIND: str

    def __init__(
        self, model: Model, title: str, forms: FormArea, above: "QtWidgets.QWidget | None" = None
    ) -> None:
        super().__init__()
        self.model, self.title, self.forms = model, title, forms
        self.splitter = QtWidgets.QSplitter(Qt.Vertical)
        for part in filter(None, (above, forms)):
            self.splitter.addWidget(part)
        self.splitter.setChildrenCollapsible(False)
        fill(QtWidgets.QVBoxLayout(self), (self.splitter, 1), margins=(3, 3, 3, 3))

    def shows(self, obj: DocumentObject) -> bool:
        return api.kind_of(obj) == self.KIND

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


class TablePage(Page):
    """A table, with a bar of buttons for it, above the forms."""

    def __init__(self, model: Model, table: FieldTable, forms: FormArea) -> None:
        above = QtWidgets.QWidget()
        super().__init__(model, table.accessibleName(), forms, above)
        self.table, self.bar = table, QtWidgets.QHBoxLayout()
        self.above = fill(QtWidgets.QVBoxLayout(above), (table, 3), margins=(0, 0, 0, 0), spacing=3)
        self.buttons: dict[str, QtWidgets.QToolButton] = {}

    def flush(self) -> None:
        self.table.flush()
        super().flush()

    def take_focus(self) -> None:
        self.table.setFocus()

    def add_button(self, name: str, text: str, tip: str, run: Callable[[], None]) -> None:
        def clicked(*_: object) -> None:
            self.flush()
            run()

        button = self.buttons[name] = QtWidgets.QToolButton()
        button.setText(text)
        button.setToolTip(tip)
        button.setAccessibleDescription(tip)
        button.clicked.connect(clicked)
        self.bar.addWidget(button)
