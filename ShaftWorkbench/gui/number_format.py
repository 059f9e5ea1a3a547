"""Numbers in the user's own format, for whatever is typed or pasted. Files always have the decimal point."""

import re
from typing import Any

from ShaftWorkbench.design.fields import Spec
from ShaftWorkbench.design.io.reading import parse_value
from ShaftWorkbench.design.quantities import with_known_mark
from ShaftWorkbench.document.objects import typed_text
from ShaftWorkbench.gui.qt import QtCore, QtWidgets

_FIRST_TEXT = "shaftFirstText"


def user_mark() -> str:
    """The decimal mark. FreeCAD's preference "Number format" sets Qt's default locale."""
    return "," if QtCore.QLocale().decimalPoint() == "," else "."


def localized(number: str) -> str:
    """For a field that is read back, where 1.625 would be ambiguous beside a decimal comma."""
    return number.replace(".", user_mark(), 1)


def parse_typed(spec: Spec, text: str, system: str, shown: str = "", mark: str | None = None) -> Any:
    """The value of typed text, or a ValueError. `shown` is what a field of text held before."""
    mark = user_mark() if mark is None else mark
    if spec.kind in ("quantity", "integer"):
        text = with_known_mark(text, mark)
    elif spec.name == "material_prices":
        text = re.sub(r"(?<=[=/])[^=/;]+", lambda price: _price(price[0], mark, shown), text)
    value = parse_value(spec, text, spec.dimension.unit(system))
    if fault := spec.fault(value, system):
        raise ValueError(fault)
    return value


def _price(text: str, mark: str, shown: str) -> str:
    return with_known_mark(text, "." if typed_text.keeps_decimal_point(text, shown) else mark)


class _DataTab(QtCore.QObject):
    """It sets a property at each key, so the property cannot tell what the text was typed over."""

    def __init__(self) -> None:
        super().__init__()
        self._first, self._latest = "", ""

    def follow_focus(self, _: object, widget: QtWidgets.QWidget) -> None:
        self._latest = ""
        if isinstance(widget, QtWidgets.QLineEdit) and widget.inherits("Gui::ExpLineEdit"):
            if widget.property(_FIRST_TEXT) is None:
                widget.setProperty(_FIRST_TEXT, widget.text())
                widget.textEdited.connect(self._note)
            self._first, self._latest = widget.property(_FIRST_TEXT), widget.text()

    def typed_over(self, text: str) -> str | None:
        return self._first if text == self._latest else None

    def _note(self, text: str) -> None:
        self._latest = text


def watch_data_tab() -> None:
    tab = _DataTab()
    typed_text.set_keyboard(typed_text.Keyboard(user_mark, tab.typed_over))
    QtWidgets.QApplication.instance().focusChanged.connect(tab.follow_focus)
