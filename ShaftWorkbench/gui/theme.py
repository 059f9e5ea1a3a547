"""The pictures' colours in a light or a dark window. No meaning rests on colour alone."""

from ShaftWorkbench.figures import picture
from ShaftWorkbench.gui.qt import QtGui, QtWidgets

# From each colour on paper to the QColor that stands for it.
Theme = dict[str, QtGui.QColor]

_ON_DARK = {
    picture.PAPER: "#222529",
    picture.FAINT: "#363a40",
    picture.STEEL: "#484f58",
    picture.RULE: "#5f666f",
    picture.GREY: "#a6adb6",
    picture.INK: "#e8eaed",
    picture.BLUE: "#78aeff",
    picture.ORANGE: "#f0c04a",
    picture.PURPLE: "#ee92dc",
    picture.GREEN: "#4fd1a5",
    picture.RED: "#ff8577",
    picture.PALE_RED: "#401c1a",
    picture.SELECTED: picture.SELECTED,
}
_LIGHT: Theme = {colour: QtGui.QColor(colour) for colour in _ON_DARK}
_DARK: Theme = {colour: QtGui.QColor(dark) for colour, dark in _ON_DARK.items()}


def theme_of(widget: QtWidgets.QWidget) -> Theme:
    """Style sheets often set the text's colour and leave the palette's background, so the text decides."""
    widget.ensurePolished()
    text = widget.palette().color(QtGui.QPalette.Active, QtGui.QPalette.WindowText)
    return _DARK if text.lightness() > 127 else _LIGHT


def sign(passed: bool) -> str:
    return "✓" if passed else "✗"
