"""What the editor, the results and the dialogs share."""

from ShaftWorkbench.design.labels import labelled
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.gui.qt import QtCore, QtWidgets, translate

PREFERENCES = "User parameter:BaseApp/Preferences/Mod/ShaftWorkbench"


def on_screen(message: str | Exception, design: Design | None = None) -> str:
    """A warning, advice or error, with its fields named as the forms name them."""
    return labelled(message, design, lambda text: translate("Shaft", text))


def plain_label(text: str = "", wraps: bool = True) -> QtWidgets.QLabel:
    """For text that may hold users' names."""
    label = QtWidgets.QLabel()
    label.setTextFormat(QtCore.Qt.PlainText)
    label.setWordWrap(wraps)
    label.setText(text)
    return label


def narrow_label(wraps: bool = True) -> QtWidgets.QLabel:
    """However long its text, it never widens its window."""
    label = plain_label(wraps=wraps)
    policy = label.sizePolicy()
    policy.setHorizontalPolicy(QtWidgets.QSizePolicy.Ignored)
    label.setSizePolicy(policy)
    return label
