"""The tabs beside the side view. To add one, derive from Page and list it in PAGES."""

from collections.abc import Callable

from ShaftWorkbench.design.units import LENGTH, show
from ShaftWorkbench.document import api
from ShaftWorkbench.document.objects import schema
from ShaftWorkbench.document.objects.protocols import DocumentObject
from ShaftWorkbench.document.objects.structure import ANALYSIS, SEGMENT, SHAFT, is_item, name_of
from ShaftWorkbench.engine.strength.methods import methods
from ShaftWorkbench.figures.picture import RED
from ShaftWorkbench.gui.editor.cases_page import CasesPage, ItemForms
from ShaftWorkbench.gui.editor.forms.form import FormArea
from ShaftWorkbench.gui.editor.forms.material_rows import ShaftForms, SteelPrompt
from ShaftWorkbench.gui.editor.forms.segment_table import SegmentTable
from ShaftWorkbench.gui.editor.model import Model
from ShaftWorkbench.gui.editor.page import Page, TablePage
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets, icon_path, translate
from ShaftWorkbench.gui.theme import theme_of

Qt = QtCore.Qt


class SegmentsPage(TablePage):
    KIND = SEGMENT

    def __init__(self, model: Model) -> None:
        table = SegmentTable(model)
        forms = FormArea(model, translate("Shaft", "Select a segment for its chamfers and its finish."))
        super().__init__(model, table, forms)
        tip = translate("Shaft", "Add a segment after the selected one (Insert)")
        self.add_button("insert", translate("Shaft", "Insert"), tip, model.insert_segment)
        tip = translate("Shaft", "Cut it in two, where you clicked it or in its middle")
        self.add_button("split", translate("Shaft", "Split"), tip, model.split_segment)
        tip = translate("Shaft", "Delete it, with what is cut into it (Ctrl+Delete)")
        self.add_button("delete", translate("Shaft", "Delete"), tip, model.delete_selected)
        tip = translate("Shaft", "Move it to the left, with what is on it")
        self.add_button("left", "▲", tip, lambda: model.shift_segment(-1))
        tip = translate("Shaft", "Move it to the right, with what is on it")
        self.add_button("right", "▼", tip, lambda: model.shift_segment(1))
        self.bar.addStretch()
        tip = translate("Shaft", "Copy all segments, for a spreadsheet")
        self.add_button("copy", translate("Shaft", "Copy"), tip, table.copy)
        tip = translate("Shaft", "Replace all segments with rows copied from a spreadsheet")
        self.add_button("paste", translate("Shaft", "Paste"), tip, lambda: table.paste(True))
        self.above.addLayout(self.bar)
        self.splitter.setSizes([300, 260])

    def refresh(self) -> None:
        self.table.refresh()
        super().refresh()
        segments, selected = self.model.state.segments, self.model.selected
        able = {
            "split": segments,
            "delete": segments * (len(segments) > 1),
            "left": segments[1:],
            "right": segments[:-1],
        }
        for name, candidates in able.items():
            self.buttons[name].setEnabled(selected in candidates)


class ItemsPage(Page):
    def __init__(self, model: Model) -> None:
        self.list = _ItemList(model)
        forms = ItemForms(
            model, translate("Shaft", "Select an item, or add one with the buttons at the top.")
        )
        super().__init__(model, translate("Shaft", "Items"), forms, self.list)
        self.splitter.setSizes([170, 390])

    def shows(self, obj: DocumentObject) -> bool:
        return is_item(obj)

    def refresh(self) -> None:
        self.list.refresh()
        super().refresh()


class MaterialPage(Page):
    KIND = SHAFT

    def __init__(self, model: Model) -> None:
        super().__init__(model, translate("Shaft", "Material"), ShaftForms(model))
        self.prompt = SteelPrompt(model)
        self.layout().insertWidget(0, self.prompt)

    def refresh(self) -> None:
        self.prompt.refresh()
        self.forms.show_object(self.model.shaft_name)


class SettingsPage(Page):
    KIND = ANALYSIS

    def __init__(self, model: Model) -> None:
        self.add = QtWidgets.QPushButton(translate("Shaft", "Add analysis"))
        forms = FormArea(
            model, translate("Shaft", "The shaft has no analysis, so the default settings hold.")
        )
        super().__init__(model, translate("Shaft", "Settings"), forms)
        self.prompt = SteelPrompt(model)
        self.layout().insertWidget(0, self.prompt)
        self.layout().addWidget(self.add)
        self.add.clicked.connect(lambda *_: model.edit(lambda _: api.add_analysis(model.shaft)))

    def refresh(self) -> None:
        analysis = api.analysis_of(self.model.shaft)
        self.prompt.refresh()
        self.add.setVisible(analysis is None)
        self.forms.show_object(analysis.Name if analysis else "")
        if analysis and self.forms.form:
            unused = methods()[analysis.Method].unused_settings if analysis.Method in methods() else ()
            for field in {field for method in methods().values() for field in method.unused_settings}:
                row = self.forms.form.rows[field]
                for part in (row.label, row.widget):
                    part.setEnabled(field not in unused)


PAGES: tuple[Callable[[Model], Page], ...] = (SegmentsPage, ItemsPage, CasesPage, MaterialPage, SettingsPage)


class _ItemList(QtWidgets.QTreeWidget):
    """All features, supports, loads and sections, from left to right."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self.editor = model
        self._names: list[str] = []
        self.setColumnCount(3)
        self.setHeaderHidden(True)
        self.setRootIsDecorated(False)
        self.setAccessibleName(translate("Shaft", "Items"))
        self.header().setSectionResizeMode(QtWidgets.QHeaderView.Stretch)
        self.itemSelectionChanged.connect(self._follow_selection)

    def refresh(self) -> None:
        model = self.editor
        places = {name: item.x if item else -1e30 for name, item in model.state.items.items()}
        self._names = sorted(places, key=lambda name: places[name])
        faulty = {name for name, _ in model.drafts} | {model.state.fault and model.state.fault.target}
        self.blockSignals(True)
        while self.topLevelItemCount() > len(self._names):
            self.takeTopLevelItem(0)
        for index, name in enumerate(self._names):
            obj, item = model.find(name), model.state.items[name]
            line, kind = self.topLevelItem(index) or QtWidgets.QTreeWidgetItem(self), api.kind_of(obj)
            if line.data(0, Qt.UserRole) != kind:
                line.setData(0, Qt.UserRole, kind)
                line.setIcon(0, QtGui.QIcon(icon_path(kind)))
            where = show(item.x, LENGTH, model.system, 6) if item else translate("Shaft", "on no segment")
            for column, text in enumerate((name_of(obj), translate("Shaft", schema.title_of(kind)), where)):
                line.setText(column, text)
                line.setData(column, Qt.ForegroundRole, theme_of(self)[RED] if name in faulty else None)
            line.setTextAlignment(2, Qt.AlignRight | Qt.AlignVCenter)
        if model.selected in self._names:
            self.setCurrentItem(self.topLevelItem(self._names.index(model.selected)))
        else:
            self.clearSelection()
        self.blockSignals(False)

    def keyPressEvent(self, event: QtGui.QKeyEvent) -> None:
        if event.key() == Qt.Key_Delete:
            self.editor.delete_selected()
        else:
            super().keyPressEvent(event)

    def _follow_selection(self) -> None:
        for line in self.selectedItems():
            self.editor.select(self._names[self.indexOfTopLevelItem(line)])
