"""The editor's buttons for adding, deleting and undoing, and the same as a menu."""

from collections.abc import Callable
from functools import partial

from ShaftWorkbench.design.model import ITEM_LISTS, ITEM_TYPES
from ShaftWorkbench.design.units import UNIT_SYSTEMS
from ShaftWorkbench.gui.editor.forms.rows import Choice
from ShaftWorkbench.gui.editor.model import Model
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets, icon_path, translate

Qt = QtCore.Qt
_COMMON = ("bearing", "gear", "pulley", "force", "keyseat", "ring_groove")


class Toolbar(QtWidgets.QToolBar):
    """`flush` enters what is being typed, since a button does not take the focus from it."""

    def __init__(self, model: Model, flush: Callable[[], None]) -> None:
        super().__init__()
        self.model, self._flush = model, flush
        self.named: dict[str, QtGui.QAction] = {}
        self.setIconSize(QtCore.QSize(20, 20))
        self.setToolButtonStyle(Qt.ToolButtonTextBesideIcon)
        self.add_menu = QtWidgets.QMenu(translate("Shaft", "Add"), self)
        self._fill_add_menu()
        self.add_button = QtWidgets.QToolButton()
        self.add_button.setText(translate("Shaft", "&Add") + "  ")
        self.add_button.setMenu(self.add_menu)
        self.add_button.setPopupMode(QtWidgets.QToolButton.InstantPopup)
        self.addWidget(self.add_button)
        self.addActions([self.named[kind] for kind in _COMMON])
        self.addSeparator()
        self._action(self, "delete", translate("Shaft", "Delete"), model.delete_selected)
        self._action(self, "undo", translate("Shaft", "Undo"), model.undo)
        self._action(self, "redo", translate("Shaft", "Redo"), model.redo)
        spacer = QtWidgets.QWidget()
        spacer.setSizePolicy(QtWidgets.QSizePolicy.Expanding, QtWidgets.QSizePolicy.Preferred)
        self.addWidget(spacer)
        self.units = Choice()
        self.units.addItems([translate("Shaft", "mm, N"), translate("Shaft", "in, lbf")])
        self.units.setMinimumContentsLength(5)
        self.units.setToolTip(
            translate("Shaft", "The units that are shown, and that a bare number is taken in")
        )
        self.units.activated.connect(self._choose_units)
        self.addWidget(self.units)

    def refresh(self) -> None:
        model, state = self.model, self.model.state
        self.named["delete"].setEnabled(model.selected in (*state.items, *state.segments, *state.cases))
        self.named["undo"].setEnabled(model.session.can_undo or bool(model.drafts))
        self.named["redo"].setEnabled(model.session.can_redo)
        self.units.setCurrentIndex(UNIT_SYSTEMS.index(model.system))

    def pop_up(self, place: QtCore.QPoint) -> None:
        menu = QtWidgets.QMenu(self)
        menu.setAttribute(Qt.WA_DeleteOnClose)
        menu.addActions([self.named[kind] for kind in _COMMON])
        menu.addMenu(self.add_menu)
        menu.addSeparator()
        if self.model.selected in self.model.state.segments:
            self._action(menu, "split", translate("Shaft", "Split segment here"), self.model.split_segment)
        menu.addAction(self.named["delete"])
        menu.popup(place)

    def _fill_add_menu(self) -> None:
        self._offer(self.add_menu, "segment", translate("Shaft", "Segment"), self.model.insert_segment)
        features = self.add_menu.addMenu(QtGui.QIcon(icon_path("keyseat")), translate("Shaft", "Feature"))
        tip = translate("Shaft", "Add one where you last clicked the shaft")
        for group in ITEM_LISTS:
            menu = features if group == "features" else self.add_menu
            menu.addSeparator()
            for kind, cls in ITEM_TYPES.items():
                if group == cls.LIST:
                    run = partial(self.model.add_item, cls)
                    self._offer(menu, kind, translate("Shaft", cls.TITLE), run)
                    self.named[kind].setToolTip(tip)
        self._offer(self.add_menu, "load_case", translate("Shaft", "Load case"), self.model.add_case)

    def _offer(self, menu: QtWidgets.QMenu, kind: str, text: str, run: Callable[[], None]) -> None:
        self._action(menu, kind, text, run)
        self.named[kind].setIcon(QtGui.QIcon(icon_path(kind)))

    def _action(self, owner: QtWidgets.QWidget, name: str, text: str, run: Callable[[], None]) -> None:
        def triggered(*_: object) -> None:
            self._flush()
            run()

        self.named[name] = action = owner.addAction(text)
        action.triggered.connect(triggered)

    def _choose_units(self, index: int) -> None:
        self._flush()
        self.model.set_system(UNIT_SYSTEMS[index])
