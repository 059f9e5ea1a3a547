"""Choosing a material: the library's list, and the way to a steel that the method covers."""

from dataclasses import replace

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.fields import Spec
from ShaftWorkbench.design.material import library_material
from ShaftWorkbench.document import api
from ShaftWorkbench.document.objects import schema
from ShaftWorkbench.document.objects.protocols import DocumentObject
from ShaftWorkbench.document.objects.structure import SHAFT
from ShaftWorkbench.engine.strength.methods import methods
from ShaftWorkbench.gui.editor.forms.form import FormArea
from ShaftWorkbench.gui.editor.forms.rows import Choice, Row, problem_style, row_for, style
from ShaftWorkbench.gui.editor.forms.search_choice import SearchChoice
from ShaftWorkbench.gui.editor.model import Model
from ShaftWorkbench.gui.qt import QT_TRANSLATE_NOOP, QtWidgets, translate
from ShaftWorkbench.gui.widgets import fill, plain_label
from ShaftWorkbench.standards.materials import find_material, materials


class SteelPrompt(QtWidgets.QWidget):
    """Shows only while the strength method does not cover the chosen library material."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self.model, self.note, self.steels = model, plain_label(), Choice()
        self.steels.addItem(translate("Shaft", "Choose an EN steel…"))
        self.steels.addItems([entry.name for entry in materials() if entry.size_group])
        self.steels.setMaxVisibleItems(20)
        self.steels.activated.connect(self._choose)
        fill(QtWidgets.QVBoxLayout(self), self.note, self.steels, margins=(6, 4, 6, 0))

    def refresh(self) -> None:
        shaft = self.model.shaft
        analysis, entry = api.analysis_of(shaft), find_material(shaft.Material)
        method = methods().get(analysis.Method) if analysis else None
        self.setVisible(bool(method and entry and method.material_fault(library_material(entry.name))))
        text = translate("Shaft", "{method} has no strengths for {material}. It needs one of its own steels.")
        self.note.setText(text.format(method=method.title if method else "", material=shaft.Material))
        style(self.note, problem_style(self))
        self.steels.setCurrentIndex(0)

    def _choose(self, index: int) -> None:
        if index:
            _set_material(self.model, self.steels.itemText(index))


def _set_material(model: Model, name: str) -> None:
    material = library_material(name)
    for field in ("material", *(spec.name for spec in schema.material_fields().values())):
        model.drafts.pop((model.shaft_name, field), None)
    model.edit(lambda _: api.set_material(model.shaft, material))


class ShaftForms(FormArea):
    def rows_for(self, obj: DocumentObject) -> list[Row]:
        fields = schema.material_fields()
        # Of the material's own values, a newcomer needs to see only the strengths and the stiffness.
        rare = {name: spec.rare or name in ("name", "poisson", "family") for name, spec in fields.items()}
        own = [row_for(self.model, replace(spec, rare=rare[name]), SHAFT) for name, spec in fields.items()]
        return [*super().rows_for(obj), _LibraryRow(self.model), *own]


class _LibraryRow(Row):
    """The material library. Typing a part of a name narrows the list."""

    def __init__(self, model: Model) -> None:
        help = QT_TRANSLATE_NOOP(
            "Shaft",
            "A material of the library; type a part of its name to search. Changing a value makes it Custom",
        )
        label = QT_TRANSLATE_NOOP("Shaft", "Library")
        spec = Spec(kind="text", name="material", label=label, help=help, default="", group="Material")
        super().__init__(model, spec, SearchChoice([schema.CUSTOM, *(entry.name for entry in materials())]))
        self.widget.entered.connect(self.flush)
        self.widget.escaped.connect(self._give_up)

    def flush(self) -> None:
        model = self.model
        if (text := self.widget.take_text()) is None or not model.shaft:
            return
        if text.strip() in ("", model.shaft.Material):
            self._give_up()
        elif text.strip().casefold() == schema.CUSTOM.casefold():
            model.drafts.pop((self.target, self.spec.name), None)
            model.edit(lambda _: setattr(model.shaft, "Material", schema.CUSTOM))
        else:
            try:
                _set_material(model, text)
            except DesignError as error:
                model.keep_draft(self.target, self.spec, text, error)

    def _give_up(self) -> None:
        self.widget.take_text()
        self.model.drop_draft(self.target, self.spec.name)
        self.show(self.target)

    def _show_value(self, obj: DocumentObject) -> None:
        draft = self.model.drafts.get((self.target, self.spec.name))
        self.widget.show_text(draft.text if draft else obj.Material, is_refused=bool(draft))
