"""A form for the rates of turning and the prices of a shaft's parts."""

from typing import Any, NamedTuple

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.fields import Spec, specs
from ShaftWorkbench.design.settings import COST_GROUP, Settings
from ShaftWorkbench.design.units import show
from ShaftWorkbench.document import api
from ShaftWorkbench.document.objects import schema
from ShaftWorkbench.document.objects.protocols import DocumentObject, Shaft
from ShaftWorkbench.engine.cost.prices import read_prices
from ShaftWorkbench.gui.dialogs.common import Buttons, Dialog
from ShaftWorkbench.gui.number_format import localized, parse_typed
from ShaftWorkbench.gui.qt import QtWidgets, translate
from ShaftWorkbench.gui.widgets import fill, plain_label


class _Entry(NamedTuple):
    """`obj` is None for a setting."""

    obj: DocumentObject | None
    spec: Spec
    label: str
    edit: QtWidgets.QLineEdit
    first_text: str


class PricesDialog(Dialog):
    """OK writes the fields that were changed, as one undo step; the others keep their expressions."""

    def __init__(self, shaft: Shaft, parent: QtWidgets.QWidget) -> None:
        settings = api.design_of(shaft).settings
        super().__init__(translate("Shaft", "Prices and rates"), parent)
        self.shaft, self.system = shaft, shaft.Units
        self.entries: list[_Entry] = []
        rates, prices = QtWidgets.QFormLayout(), QtWidgets.QFormLayout()
        for spec in specs(Settings):
            if spec.group == COST_GROUP:
                self._add(rates, None, spec, translate("Shaft", spec.label), getattr(settings, spec.name))
        for obj in api.items_of(shaft):
            for spec in schema.fields_of(obj):
                if spec.name == "price":
                    self._add(prices, obj, spec, obj.Label, api.read_field(obj, spec.name))
        columns = QtWidgets.QHBoxLayout()
        columns.addWidget(_group(translate("Shaft", "Stock and turning"), rates), 3)
        columns.addWidget(_group(translate("Shaft", "Price of each part"), prices), 2)
        self.problem = plain_label()
        buttons = self.button_box(Buttons.Ok | Buttons.Cancel)
        fill(QtWidgets.QVBoxLayout(self), (columns, 1), self.problem, buttons)
        self.resize(760, 480)

    def accept(self) -> None:
        changes = []
        for entry in self.entries:
            if entry.edit.text() == entry.first_text:
                continue
            try:
                changes.append((entry, self._value(entry)))
            except ValueError as error:
                self.problem.setText(f"✗ {entry.label}: {error}")
                entry.edit.setFocus()
                return
        if changes:
            with api.undo_step(self.shaft.Document, self.windowTitle()):
                for entry, value in changes:
                    obj = entry.obj or api.analysis_of(self.shaft) or api.add_analysis(self.shaft)
                    api.write_field(obj, entry.spec.name, value)
        super().accept()

    def _add(
        self, form: QtWidgets.QFormLayout, obj: DocumentObject | None, spec: Spec, label: str, value: Any
    ) -> None:
        edit = QtWidgets.QLineEdit(self._text(spec, value))
        example = "steel = 2/kg; aluminium = 3/lb" if spec.name == "material_prices" else ""
        edit.setPlaceholderText(
            translate("Shaft", "such as {example}").format(example=example)
            if example
            else translate("Shaft", spec.absent) or self._text(spec, spec.default)
        )
        edit.setToolTip(translate("Shaft", spec.help))
        form.addRow(plain_label(label, wraps=False), edit)
        self.entries.append(_Entry(obj, spec, label, edit, edit.text()))

    def _text(self, spec: Spec, value: Any) -> str:
        if value is None or isinstance(value, str):
            return value or ""
        return localized(show(value, spec.dimension, self.system, 7))

    def _value(self, entry: _Entry) -> Any:
        spec, text = entry.spec, entry.edit.text().strip()
        value = parse_typed(spec, text, self.system, entry.first_text) if text else spec.default
        if spec.name == "material_prices":
            try:
                read_prices(Settings(material_prices=value))
            except DesignError as error:
                raise ValueError(error.cause) from None
        return value


def _group(title: str, form: QtWidgets.QFormLayout) -> QtWidgets.QWidget:
    page, area, box = QtWidgets.QWidget(), QtWidgets.QScrollArea(), QtWidgets.QGroupBox(title)
    page.setLayout(form)
    area.setWidget(page)
    area.setWidgetResizable(True)
    area.setFrameShape(QtWidgets.QFrame.NoFrame)
    QtWidgets.QVBoxLayout(box).addWidget(area)
    return box
