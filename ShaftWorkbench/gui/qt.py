"""The one place that imports Qt, through FreeCAD's own wrapper for PySide2 or PySide6."""

from pathlib import Path

from PySide import QtCore, QtGui, QtSvg

try:
    from PySide import QtWidgets
except ImportError:  # FreeCAD 0.20 keeps the widgets in QtGui.
    QtWidgets = QtGui

__all__ = [
    "QT_TRANSLATE_NOOP",
    "QtCore",
    "QtGui",
    "QtSvg",
    "QtWidgets",
    "icon_path",
    "mouse_position",
    "run_modal",
    "translate",
]

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel holds the icons inside the package, and an add-on beside it.
_ICONS = _PACKAGE / "icons" if (_PACKAGE / "icons").is_dir() else _PACKAGE.parent / "icons"


def translate(context: str, text: str) -> str:
    return str(QtCore.QCoreApplication.translate(context, text))


def QT_TRANSLATE_NOOP(context: str, text: str) -> str:
    """Marks a text for Qt's lupdate. It is translated later, where it is shown."""
    return text


def run_modal(dialog: QtWidgets.QDialog) -> bool:
    """Whether it was accepted. PySide2 has only exec_, which PySide6 is going to remove."""
    return bool(dialog.exec() if hasattr(dialog, "exec") else dialog.exec_())


def mouse_position(event: QtGui.QMouseEvent) -> QtCore.QPointF:
    """A QPointF within the widget. Qt 6 renamed it."""
    return event.position() if hasattr(event, "position") else event.localPos()


def icon_path(name: str) -> str:
    path = _ICONS / f"{name}.svg"
    return str(path if path.is_file() else _ICONS / "shaft.svg")
