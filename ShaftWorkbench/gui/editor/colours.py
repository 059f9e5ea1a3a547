"""Colours that read well on the theme's background, be it light or dark."""

from dataclasses import dataclass

from ShaftWorkbench.document.objects.protocols import ItemObject
from ShaftWorkbench.gui.qt import QtGui, QtWidgets

_ON_LIGHT = "#ffffff #20252b #6b727b #d5dae0 #1c64c8 #a02a8c #c01c14 #007a5a #9a6700 #ff9d1c #ffe3e0"
_ON_DARK = "#1f2226 #e8eaed #9aa1aa #4d545d #78aeff #ee92dc #ff7b72 #4fd1a5 #f0c04a #ff9d1c #401c1a"


@dataclass(frozen=True)
class Colours:
    paper: QtGui.QColor
    ink: QtGui.QColor
    faint: QtGui.QColor
    steel: QtGui.QColor
    support: QtGui.QColor
    load: ItemObject
    failed: QtGui.QColor
    passed: QtGui.QColor
    narrow: QtGui.QColor
    selected: QtGui.QColor
    failed_paper: QtGui.QColor


def colours_of(widget: QtWidgets.QWidget) -> Colours:
    widget.ensurePolished()
    # A style sheet often leaves the palette's background alone, but not the colour of the text.
    is_dark = widget.palette().color(QtGui.QPalette.WindowText).lightness() > 128
    return Colours(*map(QtGui.QColor, (_ON_DARK if is_dark else _ON_LIGHT).split()))


def translucent(colour: QtGui.QColor, alpha: int) -> QtGui.QColor:
    return QtGui.QColor(colour.red(), colour.green(), colour.blue(), alpha)
