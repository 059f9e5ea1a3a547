"""What the editor, the results and the dialogs share."""

from ShaftWorkbench.gui.qt import QtCore, QtWidgets

PREFERENCES = "User parameter:BaseApp/Preferences/Mod/ShaftWorkbench"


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
