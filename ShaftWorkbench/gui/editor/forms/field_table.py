"""A table with an object in each row and a field in each column, which works like a small spreadsheet."""

from collections.abc import Sequence

from ShaftWorkbench.design.fields import Spec
from ShaftWorkbench.document import api
from ShaftWorkbench.figures.picture import PALE_RED, RED
from ShaftWorkbench.gui.editor import values
from ShaftWorkbench.gui.editor.forms.rows import SizeEdit
from ShaftWorkbench.gui.editor.model import Model
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets, translate
from ShaftWorkbench.gui.theme import theme_of

Qt = QtCore.Qt
_DIGITS = 7


class FieldTable(QtWidgets.QTableWidget):
    def __init__(self, model: Model, columns: Sequence[Spec], title: str) -> None:
        super().__init__(0, len(columns))
        self.editor, self.columns = model, columns
        self._is_refreshing = False
        self._delegate = _CellDelegate(self)
        self.setItemDelegate(self._delegate)
        self.setAccessibleName(title)
        self.horizontalHeader().setSectionResizeMode(QtWidgets.QHeaderView.Stretch)
        self.horizontalHeader().setHighlightSections(False)
        # The padding of FreeCAD's themes would clip "Diameter".
        self.horizontalHeader().setStyleSheet("QHeaderView::section { padding: 2px 0px; }")
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.verticalHeader().setMinimumWidth(24)
        self.setSelectionMode(QtWidgets.QAbstractItemView.SingleSelection)
        self.setTabKeyNavigation(False)  # Else the keyboard could not leave it.
        self.currentCellChanged.connect(self._follow_cursor)
        self.cellPressed.connect(self._follow_cursor)

    def refresh(self) -> None:
        model, colours = self.editor, theme_of(self)
        self._is_refreshing = True
        self.setHorizontalHeaderLabels([self._heading(spec) for spec in self.columns])
        self.setRowCount(len(self.names()))
        for row, name in enumerate(self.names()):
            for column, spec in enumerate(self.columns):
                if not (cell := self.item(row, column)):
                    self.setItem(row, column, cell := QtWidgets.QTableWidgetItem())
                    cell.setTextAlignment(Qt.AlignCenter)
                cause = model.cause_at(name, spec.name)
                cell.setText(model.text_of(name, spec, _DIGITS, with_unit=False))
                cell.setToolTip(values.tooltip(cause or values.help_of(spec)))
                cell.setData(Qt.BackgroundRole, colours[PALE_RED] if cause else None)
                cell.setData(Qt.ForegroundRole, colours[RED] if cause else None)
        if model.selected in self.names():
            self.setCurrentCell(self.names().index(model.selected), max(self.currentColumn(), 0))
        else:
            self.clearSelection()
        self._is_refreshing = False

    def flush(self) -> None:
        for line in self.findChildren(SizeEdit):
            line.enter()

    def names(self) -> list[str]:
        """Of the objects in its rows."""
        raise NotImplementedError

    def insert(self) -> None:
        raise NotImplementedError

    def paste(self) -> None:
        raise NotImplementedError

    def copied_fields(self) -> Sequence[Spec]:
        return self.columns

    def copy(self) -> None:
        """All rows, with headings that are understood again in any language."""
        model, fields = self.editor, self.copied_fields()
        units = (spec.dimension.unit(model.system) for spec in fields)
        lines = [[f"{s.label} ({unit})" if unit else s.label for s, unit in zip(fields, units, strict=True)]]
        for obj in map(model.find, self.names()):
            lines.append(
                [values.text_of(values.value_of(obj, s), s, model.system, 13, False) for s in fields]
            )
        QtWidgets.QApplication.clipboard().setText("".join("\t".join(line) + "\n" for line in lines))

    def keyPressEvent(self, event: QtGui.QKeyEvent) -> None:
        model, spec = self.editor, self.columns[self.currentColumn()]
        is_editing = self.state() == QtWidgets.QAbstractItemView.EditingState
        if event.matches(QtGui.QKeySequence.Paste):
            self.paste()
        elif event.matches(QtGui.QKeySequence.Copy):
            self.copy()
        elif event.key() == Qt.Key_Insert:
            self.insert()
        elif event.key() == Qt.Key_Delete and event.modifiers() & Qt.ControlModifier:
            model.delete_selected()
        elif event.key() == Qt.Key_Delete and model.selected in self.names():
            model.type_text(model.selected, spec, "")
        elif event.key() == Qt.Key_Escape and (model.selected, spec.name) in model.drafts:
            model.drop_draft(model.selected, spec.name)
        elif event.key() in (Qt.Key_Return, Qt.Key_Enter) and not is_editing:
            self.edit(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def closeEditor(self, line: SizeEdit, hint: QtWidgets.QAbstractItemDelegate.EndEditHint) -> None:
        """Enter goes on to the cell below, as in a spreadsheet."""
        super().closeEditor(line, hint)
        row, column = self.currentRow(), self.currentColumn()
        is_refused = (line.target, line.spec.name) in self.editor.drafts
        if hint == QtWidgets.QAbstractItemDelegate.SubmitModelCache and not is_refused:
            self.setCurrentCell(min(row + 1, self.rowCount() - 1), column)

    def _heading(self, spec: Spec) -> str:
        label, unit = translate("Shaft", spec.label), spec.dimension.unit(self.editor.system)
        return f"{label}\n({unit})" if unit else label.replace(" ", "\n", 1)

    def _follow_cursor(self, row: int, column: int, *_: int) -> None:
        model = self.editor
        if not self._is_refreshing and 0 <= row < len(self.names()):
            if model.selected != self.names()[row]:
                model.select(self.names()[row])
            model.hinted.emit(values.help_of(self.columns[column]))


class _CellDelegate(QtWidgets.QStyledItemDelegate):
    """A cell shows a short number, and is edited with all its digits."""

    def createEditor(self, parent: QtWidgets.QWidget, _: object, index: QtCore.QModelIndex) -> SizeEdit:
        table: FieldTable = self.parent()
        model, target = table.editor, table.names()[index.row()]
        line = SizeEdit(model, table.columns[index.column()], api.kind_of(model.find(target)), parent)
        line.target = target
        return line

    def setEditorData(self, line: SizeEdit, _: object) -> None:
        if not line.isModified() and line.model.find(line.target):
            line.setText(line.stored_text())

    def setModelData(self, line: SizeEdit, *_: object) -> None:
        line.enter()

    def eventFilter(self, line: SizeEdit, event: QtCore.QEvent) -> bool:
        if event.type() == QtCore.QEvent.KeyPress and event.key() == Qt.Key_Escape:
            line.give_up()
        return bool(super().eventFilter(line, event))
