"""Prints a sheet's SVG as a PDF whose text can be searched."""

import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from ShaftWorkbench.drawing.plan.lettering import FONT
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtSvg

_SVG = "http://www.w3.org/2000/svg"
_RESOLUTION = 1200
# Text is set at this size and scaled, since a font's size is a whole number.
_PIXELS = 200


def write_pdf(svg: str, width: float, height: float, title: str, path: Path) -> None:
    """The sheet's size is in mm."""
    root = ElementTree.fromstring(svg)
    to_device = width / 25.4 * _RESOLUTION / float(root.attrib["viewBox"].split()[2])
    texts = list(_take_texts(root, QtGui.QTransform.fromScale(to_device, to_device)))
    for style in root.findall(f"{{{_SVG}}}style"):
        root.remove(style)
    # Qt's reader knows no prefixes but this one.
    ElementTree.register_namespace("xlink", "http://www.w3.org/1999/xlink")
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    writer = QtGui.QPdfWriter(str(path))
    writer.setTitle(title)
    writer.setResolution(_RESOLUTION)
    size = QtGui.QPageSize(
        QtCore.QSizeF(width, height), QtGui.QPageSize.Millimeter, "", QtGui.QPageSize.ExactMatch
    )
    writer.setPageLayout(QtGui.QPageLayout(size, QtGui.QPageLayout.Portrait, QtCore.QMarginsF(0, 0, 0, 0)))
    painter = QtGui.QPainter(writer)
    try:
        sheet = QtCore.QRectF(0, 0, width / 25.4 * _RESOLUTION, height / 25.4 * _RESOLUTION)
        QtSvg.QSvgRenderer(QtCore.QByteArray(ElementTree.tostring(root))).render(painter, sheet)
        for text, transform in texts:
            _print(painter, text, transform)
    finally:
        painter.end()


def _take_texts(
    parent: ElementTree.Element, transform: QtGui.QTransform
) -> Iterator[tuple[ElementTree.Element, QtGui.QTransform]]:
    """Qt would print them as outlines. Those that are not as plain as ours and TechDraw's are left to it."""
    for child in list(parent):
        own = own_transform(child)
        if own is None:
            continue
        if child.tag != f"{{{_SVG}}}text":
            yield from _take_texts(child, own * transform)
        elif child.get("font-family") == FONT and all(
            re.fullmatch(r"-?[\d.]+", child.get(name, "")) for name in ("x", "y", "font-size")
        ):
            parent.remove(child)
            yield child, own * transform


def own_transform(element: ElementTree.Element) -> QtGui.QTransform:
    """None for a kind that neither we nor TechDraw write."""
    transform = QtGui.QTransform()
    for kind, arguments in re.findall(r"(\w+)\s*\(([^)]*)\)", element.get("transform", "")):
        numbers = [float(number) for number in arguments.replace(",", " ").split()]
        if kind == "matrix":
            transform = QtGui.QTransform(*numbers) * transform
        elif kind == "scale":
            transform.scale(numbers[0], numbers[-1])
        elif kind == "translate":
            transform.translate(*[*numbers, 0.0][:2])
        else:
            return None
    return transform


def _print(painter: QtGui.QPainter, text: ElementTree.Element, transform: QtGui.QTransform) -> None:
    words, scale = "".join(text.itertext()).strip(), float(text.attrib["font-size"]) / _PIXELS
    font = QtGui.QFont(FONT)
    font.setPixelSize(_PIXELS)
    font.setKerning(False)
    font.setBold(text.get("font-weight") in ("bold", "600", "700"))
    font.setItalic(text.get("font-style") == "italic")
    painter.setFont(font)
    painter.setPen(QtGui.QColor(text.get("fill", "black")))
    painter.setTransform(transform)
    painter.translate(float(text.attrib["x"]), float(text.attrib["y"]))
    painter.scale(scale, scale)
    start = -painter.fontMetrics().horizontalAdvance(words) / 2 if text.get("text-anchor") == "middle" else 0
    painter.drawText(QtCore.QPointF(start, 0), words)
