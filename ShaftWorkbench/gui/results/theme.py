"""Colours and pens for a light or a dark window. No meaning rests on colour alone."""

from dataclasses import dataclass
from typing import Any

from ShaftWorkbench.figures.plots import Line
from ShaftWorkbench.gui.qt import QtCore, QtGui

# On light, and on dark.
_SERIES = (("#0066b3", "#6cb8f0"), ("#a85f00", "#f0b03c"), ("#9c4a86", "#dc9cc8"))
_PASSED, _FAILED = ("#00745a", "#4ccfa6"), ("#c2190f", "#ff8577")
_DASHES = ((5.0, 2.5), (1.5, 2.0), (6.0, 2.0, 1.5, 2.0))


@dataclass(frozen=True)
class Theme:
    is_dark: bool
    paper: Any
    ink: Any

    def tint(self, share: float, colour: Any = None) -> Any:
        """The paper with a share of ink, or of another colour."""
        pairs = zip(self.paper.getRgb()[:3], (colour or self.ink).getRgb()[:3], strict=True)
        return QtGui.QColor(*(round(paper + share * (ink - paper)) for paper, ink in pairs))

    @property
    def dim(self) -> Any:
        return self.tint(0.68)

    @property
    def accent(self) -> Any:
        return QtGui.QColor(_SERIES[0][self.is_dark])

    def verdict(self, passed: bool | None) -> Any:
        return self.ink if passed is None else QtGui.QColor((_PASSED if passed else _FAILED)[self.is_dark])

    def pens(self, lines: tuple[Line, ...]) -> list[Any]:
        """A line with no label is drawn like the one before it."""
        pens: list[Any] = []
        series = 0
        for line in lines:
            if pens and not line.label:
                pens.append(pens[-1])
            elif line.role == "main":
                pens.append(pen(self.ink, 1.8))
            elif line.role == "bound":
                pens.append(pen(self.tint(0.55)))
            elif line.role == "limit":
                pens.append(pen(self.verdict(False), 1.0, (12.0, 4.0)))
            else:
                pens.append(pen(QtGui.QColor(_SERIES[series % 3][self.is_dark]), 1.5, _DASHES[series % 3]))
                series += 1
        return pens


def theme_of(widget: Any) -> Theme:
    """Style sheets often set the text's colour and leave the palette's background, so the text decides."""
    palette = widget.palette()
    ink, paper = palette.color(QtGui.QPalette.Active, QtGui.QPalette.Text), palette.color(QtGui.QPalette.Base)
    is_dark = ink.lightness() > 127
    if paper.alpha() < 255 or (not 15 < paper.lightness() <= 70 if is_dark else paper.lightness() < 215):
        paper = QtGui.QColor("#2a2a2a" if is_dark else "#ffffff")
    return Theme(is_dark, paper, ink)


def pen(colour: Any, width: float = 1.0, dashes: tuple[float, ...] = ()) -> Any:
    made = QtGui.QPen(colour, width)
    made.setCapStyle(QtCore.Qt.FlatCap)
    made.setJoinStyle(QtCore.Qt.RoundJoin)
    if dashes:
        made.setDashPattern(list(dashes))
    return made


def small_font(widget: Any) -> Any:
    font = QtGui.QFont(widget.font())
    font.setPixelSize(max(11, round(0.85 * QtGui.QFontInfo(font).pixelSize())))
    return font


def sign(passed: bool) -> str:
    return "✓" if passed else "✗"
