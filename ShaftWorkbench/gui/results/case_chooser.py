"""The choice between the envelope and one load case."""

from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.gui.qt import QtWidgets, translate


class CaseChooser(QtWidgets.QComboBox):
    """It keeps its choice by name, also while the design is invalid, and hides where there are no cases."""

    def __init__(self) -> None:
        super().__init__()
        self._cases: tuple[LoadCase, ...] = ()
        self._name: str | None = None
        self.setAccessibleName(translate("Shaft", "Load case"))
        self.setToolTip(translate("Shaft", "The load case that the diagrams and the reactions show"))
        self.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(6)
        self.currentIndexChanged.connect(self._remember)
        self.hide()

    @property
    def case(self) -> LoadCase | None:
        return next((case for case in self._cases if case.name == self._name), None)

    def offer(self, cases: tuple[LoadCase, ...]) -> None:
        names = [case.name for case in cases]
        if names != [case.name for case in self._cases]:
            self.blockSignals(True)
            self.clear()
            self.addItems([translate("Shaft", "Envelope"), *names])
            self.setCurrentIndex(names.index(self._name) + 1 if self._name in names else 0)
            self.blockSignals(False)
        self._cases = cases
        self.setVisible(bool(cases))

    def _remember(self, index: int) -> None:
        self._name = self._cases[index - 1].name if index > 0 else None
