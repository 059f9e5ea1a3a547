"""Helps to choose the design factor, by Pugsley's method."""

from ShaftWorkbench.design.fields import Spec
from ShaftWorkbench.design.settings import Settings
from ShaftWorkbench.document import api
from ShaftWorkbench.document.objects.protocols import Shaft
from ShaftWorkbench.gui.dialogs.common import Buttons, Dialog
from ShaftWorkbench.gui.number_format import localized, parse_typed
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets, translate
from ShaftWorkbench.gui.widgets import drop_down, fill, narrow_label, set_bold
from ShaftWorkbench.standards import pugsley

_STARTS_AT = {"A": "good", "B": "good", "C": "good", "D": "serious", "E": "serious"}
# Two of them and the tables' greatest factors stay within the range of a design factor.
_ALLOWANCE = Spec(kind="quantity", help="", default=1.0, least=1.0, most=3.9)


def choose_design_factor(shaft: Shaft) -> None:
    analysis = api.analysis_of(shaft)
    dialog = PugsleyDialog(
        api.read_field(analysis, "design_factor") if analysis else Settings().design_factor
    )
    if dialog.run():
        with api.undo_step(shaft.Document, translate("Shaft", "Set design factor")):
            api.write_field(analysis or api.add_analysis(shaft), "design_factor", dialog.factor)


class _Allowance(QtWidgets.QDoubleSpinBox):
    """Qt's own box drops the keys that it dislikes, so that 1,5 or 4.5 become other numbers."""

    def __init__(self) -> None:
        super().__init__()
        self.setDecimals(6)
        self.setRange(_ALLOWANCE.least, _ALLOWANCE.most)
        self.setSingleStep(0.1)

    def fault(self, text: str) -> str:
        try:
            self.valueFromText(text)
        except ValueError as error:
            return str(error)
        return ""

    def validate(self, text: str, position: int) -> tuple[QtGui.QValidator.State, str, int]:
        state = QtGui.QValidator.Intermediate if self.fault(text) else QtGui.QValidator.Acceptable
        return state, text, position

    def fixup(self, text: str) -> str:
        return text

    def valueFromText(self, text: str) -> float:
        return float(parse_typed(_ALLOWANCE, text, "mm"))

    def textFromValue(self, value: float) -> str:
        return localized(f"{value:.7g}")

    def keyPressEvent(self, event: QtGui.QKeyEvent) -> None:
        """Enter would put the last good value back, and close the dialog with it."""
        if event.key() not in (QtCore.Qt.Key_Return, QtCore.Qt.Key_Enter) or not self.fault(self.text()):
            super().keyPressEvent(event)


class PugsleyDialog(Dialog):
    """`ratings` are the drop-downs by Pugsley's letters, and `allowances` two further factors."""

    def __init__(self, present: float) -> None:
        super().__init__(translate("Shaft", "Design factor (Pugsley)"))
        self.factor = present
        self.ratings = {letter: self._rating(letter) for letter in pugsley.CHARACTERISTICS}
        self.allowances = [self._allowance(), self._allowance()]
        self.outcome = narrow_label(wraps=False)
        set_bold(self.outcome)
        layout = QtWidgets.QVBoxLayout(self)
        for title, rows in self._groups().items():
            group = QtWidgets.QGroupBox(title)
            grid = QtWidgets.QGridLayout(group)
            grid.setColumnStretch(0, 1)
            for row, (text, widget) in enumerate(rows):
                widget.setMinimumWidth(130)
                widget.setAccessibleName(text)
                grid.addWidget(QtWidgets.QLabel(text), row, 0)
                grid.addWidget(widget, row, 1)
            layout.addWidget(group)
        now = QtWidgets.QLabel(translate("Shaft", "The shaft now has {n:g}.").format(n=present))
        buttons = self.button_box(Buttons.Cancel, translate("Shaft", "Use this factor"))
        fill(layout, self.outcome, now, buttons)
        self._update()

    def _groups(self) -> dict[str, list[tuple[str, QtWidgets.QWidget]]]:
        a, b, c, d, e = self.ratings.values()
        return {
            translate("Shaft", "X: how well things are known"): [
                (translate("Shaft", "Quality of materials, workmanship and maintenance"), a),
                (translate("Shaft", "Control over the applied loads"), b),
                (translate("Shaft", "Accuracy of the analysis, tests or experience"), c),
            ],
            translate("Shaft", "Y: what a failure would mean"): [
                (translate("Shaft", "Danger to people"), d),
                (translate("Shaft", "Economic impact"), e),
            ],
            translate("Shaft", "Your own allowances, if the loads do not hold them already"): [
                (translate("Shaft", "For shock"), self.allowances[0]),
                (translate("Shaft", "For anything else"), self.allowances[1]),
            ],
        }

    def _rating(self, letter: str) -> QtWidgets.QComboBox:
        words = {
            "very good": translate("Shaft", "Very good"),
            "good": translate("Shaft", "Good"),
            "fair": translate("Shaft", "Fair"),
            "poor": translate("Shaft", "Poor"),
            "not serious": translate("Shaft", "Not serious"),
            "serious": translate("Shaft", "Serious"),
            "very serious": translate("Shaft", "Very serious"),
        }
        ratings = pugsley.CHARACTERISTICS[letter][1]
        box = drop_down({rating: words[rating] for rating in ratings}, _STARTS_AT[letter])
        box.currentIndexChanged.connect(self._update)
        return box

    def _allowance(self) -> _Allowance:
        box = _Allowance()
        for signal in (box.valueChanged, box.lineEdit().textChanged, box.editingFinished):
            signal.connect(self._update)
        return box

    def _update(self, *_: object) -> None:
        fault = next(filter(None, (box.fault(box.text()) for box in self.allowances)), "")
        self.accept_button.setEnabled(not fault)
        if fault:
            self.outcome.setText("✗ " + translate("Shaft", "Allowance: {cause}").format(cause=fault))
            return
        x, y = pugsley.design_factor(*(box.currentData() for box in self.ratings.values()))
        shock, other = (box.value() for box in self.allowances)
        self.factor = round(x * y * shock * other, 4)
        product = " · ".join(f"{value:g}" for value in (x, y, *(v for v in (shock, other) if v != 1)))
        text = translate("Shaft", "Design factor: {product} = {factor:g}")
        self.outcome.setText(text.format(product=product, factor=self.factor))
