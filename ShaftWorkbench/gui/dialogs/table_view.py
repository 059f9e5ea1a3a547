"""A table on screen: plain text that sorts by value and copies to the clipboard."""

import html
import math
from typing import Any

from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets, translate
from ShaftWorkbench.report.content.tables import Cell, Table
from ShaftWorkbench.report.csv_export import inert

_FAILED_MARK = "✗"
_FAILED_TINT = (220, 50, 40, 45)  # Translucent, to suit light and dark themes.
_WIDEST = 520
_LONG_TEXT = 40


class _Model(QtCore.QAbstractTableModel):
    """`order` holds the table's row for each row on screen."""

    def __init__(self, table: Table, system: str, parent: QtWidgets.QWidget) -> None:
        super().__init__(parent)
        self.table, self.captions, self.texts = table, table.header(system), table.texts(system)
        self.order = list(range(len(table.rows)))

    def rowCount(self, parent: "QtWidgets.QWidget | None" = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.order)

    def columnCount(self, parent: "QtWidgets.QWidget | None" = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.captions)

    def data(self, index: QtCore.QModelIndex, role: QtCore.Qt.ItemDataRole = QtCore.Qt.DisplayRole) -> Any:
        row = self.order[index.row()]
        text = self.texts[row][index.column()]
        if role == QtCore.Qt.DisplayRole:
            return text
        if role == QtCore.Qt.ToolTipRole and len(text) > _LONG_TEXT:
            return f"<p>{html.escape(text)}</p>"
        if role == QtCore.Qt.BackgroundRole and row in self.table.failed:
            return QtGui.QBrush(QtGui.QColor(*_FAILED_TINT))
        return None

    def headerData(
        self,
        section: int,
        orientation: QtCore.Qt.Orientation,
        role: QtCore.Qt.ItemDataRole = QtCore.Qt.DisplayRole,
    ) -> Any:
        if role != QtCore.Qt.DisplayRole:
            return None
        if orientation == QtCore.Qt.Horizontal:
            return _two_lines(self.captions[section])
        return _FAILED_MARK if self.order[section] in self.table.failed else ""

    def sort(self, column: int, order: QtCore.Qt.SortOrder = QtCore.Qt.AscendingOrder) -> None:
        """Empty cells come last either way."""
        cells = [row[column] if 0 <= column < len(row) else None for row in self.table.rows]
        keys = {row: key for row, cell in enumerate(cells) if (key := _sort_key(cell))}
        rows = sorted(keys, key=keys.__getitem__, reverse=order == QtCore.Qt.DescendingOrder)
        self.layoutAboutToBeChanged.emit()
        before, self.order = self.order, rows + [row for row in range(len(cells)) if row not in keys]
        held = self.persistentIndexList()  # The selection stays on its rows.
        place = {row: shown for shown, row in enumerate(self.order)}
        self.changePersistentIndexList(held, [self.index(place[before[i.row()]], i.column()) for i in held])
        self.layoutChanged.emit()


class _Alignment(QtWidgets.QStyledItemDelegate):
    """Not every PySide can pass alignment flags out of a model."""

    def initStyleOption(self, option: QtWidgets.QStyleOptionViewItem, index: QtCore.QModelIndex) -> None:
        super().initStyleOption(option, index)
        if self.parent().table.columns[index.column()].dimension is not None:
            option.displayAlignment = QtCore.Qt.AlignRight | QtCore.Qt.AlignVCenter


class TableView(QtWidgets.QTableView):
    """Failed rows are tinted and carry a cross. Title and notes are for its owner to show.

    Rows are counted as in the table, however they are sorted. `row_chosen` gives -1 for none.
    """

    row_chosen = QtCore.Signal(int)

    def __init__(self, table: Table, system: str, parent: "QtWidgets.QWidget | None" = None) -> None:
        super().__init__(parent)
        self.table = table
        self._model = _Model(table, system, self)
        self.setModel(self._model)
        self.setItemDelegate(_Alignment(self))
        self.setSelectionBehavior(QtWidgets.QAbstractItemView.SelectRows)
        self.setHorizontalScrollMode(QtWidgets.QAbstractItemView.ScrollPerPixel)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setSectionsClickable(True)
        header.setSortIndicator(-1, QtCore.Qt.AscendingOrder)
        header.sortIndicatorChanged.connect(self._sort)
        self.selectionModel().selectionChanged.connect(self._announce)
        self.setContextMenuPolicy(QtCore.Qt.ActionsContextMenu)
        action = getattr(QtWidgets, "QAction", None) or QtGui.QAction  # It moved in Qt 6.
        copy = action(translate("Shaft", "Copy"), self)
        copy.triggered.connect(lambda *_: self.copy())
        self.addAction(copy)
        self.set_table(table, system)

    def set_table(self, table: Table, system: str) -> None:
        """Show another table, sorted by the same column."""
        model, header = self._model, self.horizontalHeader()
        model.beginResetModel()
        self.table = model.table = table
        model.captions, model.texts = table.header(system), table.texts(system)
        model.order = list(range(len(table.rows)))
        model.endResetModel()
        model.sort(header.sortIndicatorSection(), header.sortIndicatorOrder())
        self.verticalHeader().setVisible(bool(table.failed))
        self.resizeColumnsToContents()
        for column in range(len(table.columns)):
            self.setColumnWidth(column, min(self.columnWidth(column) + 6, _WIDEST))
        self._announce()

    def shown_rows(self) -> list[int]:
        return list(self._model.order)

    def selected_rows(self) -> list[int]:
        shown = sorted({index.row() for index in self.selectionModel().selectedIndexes()})
        return [self._model.order[row] for row in shown]

    def select_row(self, row: int) -> None:
        self.clearSelection()
        self.selectRow(self._model.order.index(row))

    def copy(self) -> None:
        """The header and the selected rows, or all of them, with tabs between the cells."""
        lines = [[inert(caption) for caption in self._model.captions]]
        for row in self.selected_rows() or self.shown_rows():
            pairs = zip(self.table.rows[row], self._model.texts[row], strict=True)
            lines.append([inert(text) if isinstance(cell, str) else text for cell, text in pairs])
        text = "".join("\t".join(" ".join(cell.split()) for cell in line) + "\n" for line in lines)
        QtWidgets.QApplication.clipboard().setText(text)

    def event(self, event: QtCore.QEvent) -> bool:
        # Or FreeCAD's own Copy would take the keys.
        if event.type() == QtCore.QEvent.ShortcutOverride and event.matches(QtGui.QKeySequence.Copy):
            event.accept()
            return True
        return bool(super().event(event))

    def keyPressEvent(self, event: QtGui.QKeyEvent) -> None:
        if event.matches(QtGui.QKeySequence.Copy):
            self.copy()
        else:
            super().keyPressEvent(event)

    def _sort(self, column: int, order: QtCore.Qt.SortOrder) -> None:
        header = self.horizontalHeader()
        header.setSortIndicatorShown(column >= 0)
        self._model.sort(column, order)
        if column >= 0:  # Room for the arrow.
            self.setColumnWidth(column, max(self.columnWidth(column), header.sectionSizeHint(column)))

    def _announce(self, *_: object) -> None:
        selected = self.selected_rows()
        self.row_chosen.emit(selected[0] if len(selected) == 1 else -1)


def _sort_key(cell: Cell) -> tuple[float, str] | None:
    if isinstance(cell, str):
        return (math.inf, cell.casefold()) if cell else None
    return None if cell is None or math.isnan(cell) else (cell, "")


def _two_lines(caption: str) -> str:
    """A long caption is broken at the space nearest its middle, to keep its column narrow."""
    spaces = [index for index, letter in enumerate(caption) if letter == " "]
    if len(caption) < 9 or not spaces:
        return caption
    at = min(spaces, key=lambda index: abs(index - len(caption) / 2))
    return f"{caption[:at]}\n{caption[at + 1 :]}"
