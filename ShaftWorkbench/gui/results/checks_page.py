"""The tab with all checks, worst first, and the working and the fixes of the selected one."""

from html import escape

from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.units import LENGTH, show
from ShaftWorkbench.engine.check import Check
from ShaftWorkbench.figures.picture import GREEN, RED
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets, translate
from ShaftWorkbench.gui.results.fix_list import FixList
from ShaftWorkbench.gui.results.page import Page, packed
from ShaftWorkbench.gui.results.rich_text import Reader, dimmed, working_html
from ShaftWorkbench.gui.theme import Theme, sign, theme_of
from ShaftWorkbench.gui.widgets import on_screen

_WHERE, _TITLE, _VALUE, _LIMIT, _USED = range(5)
# Widths in pixels: of the table for all its columns, and of the page for fixes beside the working.
_ROOMY_TABLE, _ROOMY_PAGE = 460, 1100


class CheckTable(QtWidgets.QTreeWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setHeaderLabels(
            [
                translate("Shaft", "Where"),
                translate("Shaft", "Check"),
                translate("Shaft", "Value"),
                translate("Shaft", "Limit"),
                translate("Shaft", "Used"),
            ]
        )
        for column in (_VALUE, _LIMIT, _USED):
            self.headerItem().setTextAlignment(column, QtCore.Qt.AlignRight)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setAllColumnsShowFocus(True)
        self.setAccessibleName(translate("Shaft", "Checks, worst first"))
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(_TITLE, QtWidgets.QHeaderView.Stretch)
        for column, sample in ((_VALUE, "0.0000 mrad"), (_LIMIT, "≥ 00000 rpm"), (_USED, ">999%")):
            self.setColumnWidth(column, self.fontMetrics().horizontalAdvance(sample) + 14)

    def show_checks(self, checks: tuple[Check, ...], system: str) -> None:
        """Rows are kept and rewritten, so that the table stays where it was scrolled to."""
        while self.topLevelItemCount() > len(checks):
            self.takeTopLevelItem(self.topLevelItemCount() - 1)
        failed = QtGui.QBrush(theme_of(self)[RED])
        for row, check in enumerate(checks):
            item = self.topLevelItem(row)
            if item is None:
                item = QtWidgets.QTreeWidgetItem(self)
                for column in (_VALUE, _LIMIT, _USED):
                    item.setTextAlignment(column, QtCore.Qt.AlignRight)
            where, tip = f"{sign(check.passed)} {check.subject}", f"<qt>{escape(check.summary(system))}</qt>"
            texts = (
                where,
                check.shown_title + check.case_text,
                check.value_text(system),
                check.limit_text(system),
                check.utilisation_text,
            )
            for column, text in enumerate(texts):
                item.setText(column, text)
                item.setToolTip(column, tip)
                item.setData(column, QtCore.Qt.ForegroundRole, None if check.passed else failed)

    def resizeEvent(self, event: QtGui.QResizeEvent) -> None:
        for column in (_VALUE, _LIMIT):
            self.setColumnHidden(column, self.width() < _ROOMY_TABLE)
        room = self.viewport().width() - sum(map(self.columnWidth, (_VALUE, _LIMIT, _USED)))
        self.setColumnWidth(_WHERE, int(0.5 * room))
        super().resizeEvent(event)


class ChecksPage(Page):
    check_chosen = QtCore.Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.table, self.working, self.fix_list = CheckTable(), Reader(), FixList()
        self._is_updating = False
        self._details, splitter = QtWidgets.QSplitter(QtCore.Qt.Vertical), QtWidgets.QSplitter()
        self._details.addWidget(self.fix_list)
        self._details.addWidget(self.working)
        self._details.setSizes([4500, 5500])
        splitter.addWidget(self.table)
        splitter.addWidget(self._details)
        splitter.setSizes([4100, 5900])
        self.fix_list.hide()
        self.table.itemSelectionChanged.connect(self._row_chosen)
        self.table.itemClicked.connect(self._row_clicked)
        packed(QtWidgets.QHBoxLayout(self), splitter)

    def fill(self) -> None:
        self._is_updating = True
        self.table.show_checks(self.result.checks if self.result else (), self.system)
        self._is_updating = False

    def follow_selection(self) -> None:
        check = self.check
        if self.result and check:
            self._is_updating = True
            row = next(row for row, other in enumerate(self.result.checks) if other is check)
            self.table.setCurrentItem(self.table.topLevelItem(row))
            self._is_updating = False
            html = _check_html(check, self.result.design, self.system, theme_of(self.working))
            self.working.show_html(html, (check.subject, check.title))
        else:
            self.working.show_html("")
        self.fix_list.look_for(self.result, check)
        self.fix_list.setVisible(check is not None and not check.passed)

    def resizeEvent(self, event: QtGui.QResizeEvent) -> None:
        is_wide = self.width() >= _ROOMY_PAGE
        self._details.setOrientation(QtCore.Qt.Horizontal if is_wide else QtCore.Qt.Vertical)

    def _row_chosen(self) -> None:
        if self.table.selectedItems():
            self._row_clicked(self.table.selectedItems()[0])

    def _row_clicked(self, item: QtWidgets.QTreeWidgetItem, *_: object) -> None:
        if self.result and not self._is_updating:
            self.check_chosen.emit(self.result.checks[self.table.indexOfTopLevelItem(item)])


def _check_html(check: Check, design: Design, system: str, theme: Theme) -> str:
    colour = theme[GREEN if check.passed else RED].name()
    html = f'<b style="color:{colour}">{sign(check.passed)} {escape(check.summary(system))}</b>'
    if not check.passed and (advice := on_screen(check.advice, design)):
        html += f"<br>{escape(advice[0].upper() + advice[1:])}."
    place = "" if check.x is None else f"x = {show(check.x, LENGTH, system)}"
    html += "<br>" + dimmed(" · ".join(filter(None, (place, check.source))), theme)
    return html + working_html(check.steps, system, theme)
