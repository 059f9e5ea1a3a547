"""The fixes of the selected check, found a piece at a time while the window is idle."""

import time
from collections.abc import Iterator
from functools import partial
from html import escape

from ShaftWorkbench.engine.check import Check
from ShaftWorkbench.engine.redesign.fixes import Fix, search_fixes
from ShaftWorkbench.engine.result import Result
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets, translate
from ShaftWorkbench.gui.results.page import packed
from ShaftWorkbench.gui.theme import sign
from ShaftWorkbench.gui.widgets import narrow_label, on_screen

_DELAY = 200  # ms without a new result, so that dragging and typing are not slowed.
_SLICE = 0.015  # s


class FixList(QtWidgets.QScrollArea):
    """A new result or selection drops the fixes and the search at once, so none is ever out of date."""

    chosen = QtCore.Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.fixes: list[Fix] = []
        self.buttons: list[QtWidgets.QPushButton] = []
        self.status = narrow_label()
        self._check: Check | None = None
        self._search: Iterator[Fix | None] | None = None
        self._timer = QtCore.QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._work)
        content = QtWidgets.QWidget()
        self._rows = packed(QtWidgets.QVBoxLayout(content), self.status, margin=4)
        self._rows.setSpacing(8)
        self._rows.addStretch()
        self.setWidget(content)
        self.setWidgetResizable(True)
        self.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)

    @property
    def is_searching(self) -> bool:
        return self._search is not None

    def look_for(self, result: Result | None, check: Check | None) -> None:
        if check is self._check:
            return
        for button in self.buttons:
            button.parentWidget().hide()
            self._rows.removeWidget(button.parentWidget())
            button.parentWidget().deleteLater()
        self.fixes, self.buttons, self._check = [], [], check
        self._search = search_fixes(result, check) if result and check and not check.passed else None
        self._say(translate("Shaft", "Looking for fixes…") if self._search else "")
        self._timer.start(_DELAY)

    def showEvent(self, event: QtGui.QShowEvent) -> None:
        self._timer.start(_DELAY)

    def _work(self) -> None:
        if self._search is None or not self.isVisible():
            return
        # It is put back only if all goes well, so that an error ends the search.
        search, self._search, deadline = self._search, None, time.perf_counter() + _SLICE
        try:
            for fix in search:
                if fix:
                    self._add(fix)
                if time.perf_counter() > deadline:
                    self._search = search
                    self._timer.start(1)
                    return
        finally:
            if self._search is None:
                none = translate(
                    "Shaft", "No simple change was found that cures this and fails no other check."
                )
                self._say("" if self.fixes else none)

    def _say(self, text: str) -> None:
        self.status.setText(text)
        self.status.setVisible(bool(text))

    def _add(self, fix: Fix) -> None:
        row, label = QtWidgets.QWidget(), narrow_label()
        outcome = f"<b>{sign(True)}</b> {escape(fix.outcome)}" if fix.shaft_passes else escape(fix.outcome)
        label.setTextFormat(QtCore.Qt.RichText)
        label.setText(f"<b>{escape(fix.title)}</b>: {escape('; '.join(fix.changes))}<br>{outcome}")
        button = QtWidgets.QPushButton(translate("Shaft", "Apply"))
        button.setAutoDefault(False)
        button.setAccessibleDescription(on_screen(fix.text, fix.design))
        button.clicked.connect(partial(self._choose, fix))
        top = packed(QtWidgets.QHBoxLayout())
        top.addWidget(label, 1)
        top.addWidget(button, 0, QtCore.Qt.AlignTop)
        layout = packed(QtWidgets.QVBoxLayout(row), top)
        if fix.notes:  # Small and across the whole width, or they would push the next fix far out of sight.
            notes = narrow_label()
            notes.setTextFormat(QtCore.Qt.RichText)
            lines = "<br>".join(escape(on_screen(note, fix.design)) for note in fix.notes)
            notes.setText(f"<small><i>{lines}</i></small>")
            layout.addWidget(notes)
        self._rows.insertWidget(len(self.fixes), row)
        self.fixes.append(fix)
        self.buttons.append(button)

    def _choose(self, fix: Fix, *_: object) -> None:
        if any(fix is current for current in self.fixes):
            self.chosen.emit(fix)
