"""Ink as SVG, for TechDraw's symbols and templates, and back again."""

import base64
import math
import re
from xml.etree import ElementTree
from xml.sax.saxutils import escape, quoteattr

from ShaftWorkbench.drawing.plan.ink import Box, Ink, Stroke, Text
from ShaftWorkbench.drawing.plan.lettering import FONT

_SVG, _FREECAD = "http://www.w3.org/2000/svg", "http://www.freecadweb.org/wiki/index.php?title=Svg_Namespace"
# TechDraw's figure for a symbol, whose size Qt rounds to whole pixels.
_PIXELS_PER_MM = 3.78
_MAKER = "shaft-workbench"


def symbol_svg(ink: Ink) -> str:
    """TechDraw puts its middle, which is that of `ink.box`, at the symbol's X and Y."""
    box = ink.box
    width, height = (math.ceil((size + 1) * _PIXELS_PER_MM) for size in (box.width, box.height))
    half = complex(width, height) / _PIXELS_PER_MM / 2
    return _svg(ink, Box.around([box.centre - half, box.centre + half]), f'width="{width}" height="{height}"')


def template_svg(ink: Ink, width: float, height: float) -> str:
    return _svg(ink, Box(0, 0, width, height), f'width="{width:g}mm" height="{height:g}mm"')


def overprinted(svg: str, ink: Ink, width: float, height: float, font: bytes) -> str:
    """A sheet's SVG with more ink on it, and with its font, which few viewers have."""
    box = re.search(r'viewBox="\S+ \S+ (\S+) ', svg)
    assert box
    face = f"font-family: {FONT}; src: url(data:font/ttf;base64,{base64.b64encode(font).decode()})"
    added = [f"<style>@font-face {{{face}}}</style>"] if font else []
    added += [
        f'<g transform="scale({float(box[1]) / width:.6f})">',
        *_elements(ink, Box(0, 0, width, height)),
        "</g>",
    ]
    head, end, tail = svg.rpartition("</svg>")
    return head + "\n".join([*added, end]) + tail


def read_svg(svg: str, fields: dict[str, str] | None = None) -> Ink | None:
    """The ink about the picture's middle; None for a picture that was not written here."""
    try:
        root = ElementTree.fromstring(svg)
    except ElementTree.ParseError:
        return None
    if root.get("id") != _MAKER:
        return None
    width, height = map(float, root.attrib["viewBox"].split()[2:])

    def place(x: str, y: str) -> complex:
        return complex(float(x) - width / 2, height / 2 - float(y))

    strokes = [
        Stroke(
            tuple(place(*pair.split(",")) for pair in line.attrib["points"].split()),
            float(line.attrib["stroke-width"]),
            line.get("fill") != "none",
        )
        for line in root.iter(f"{{{_SVG}}}polyline")
    ]
    texts = [
        Text(
            (fields or {}).get(text.get(f"{{{_FREECAD}}}editable", ""), "".join(text.itertext()).strip()),
            place(text.attrib["x"], text.attrib["y"]),
            float(text.attrib["font-size"]),
            text.get("text-anchor") == "middle",
        )
        for text in root.iter(f"{{{_SVG}}}text")
    ]
    return Ink(tuple(strokes), tuple(texts))


def _svg(ink: Ink, box: Box, size: str) -> str:
    root = (
        f'<svg xmlns="{_SVG}" xmlns:freecad="{_FREECAD}" version="1.1" id="{_MAKER}" {size}'
        f' viewBox="0 0 {box.width:.2f} {box.height:.2f}">'
    )
    return "\n".join([root, *_elements(ink, box), "</svg>"])


def _elements(ink: Ink, box: Box) -> list[str]:
    def place(point: complex) -> tuple[str, str]:
        return f"{point.real - box.left:.2f}", f"{box.top - point.imag:.2f}"

    lines = []
    for stroke in ink.strokes:
        points = " ".join(",".join(place(point)) for point in stroke.points)
        lines.append(
            f'<polyline points="{points}" fill="{"black" if stroke.filled else "none"}" stroke="black"'
            f' stroke-width="{stroke.width:g}" stroke-linecap="round" stroke-linejoin="round"/>'
        )
    for text in ink.texts:
        x, y = place(text.at)
        style = f'x="{x}" y="{y}" font-family="{FONT}" font-size="{text.size:.2f}"'
        if text.field:
            # TechDraw offers no field for editing that is empty.
            content = f"<tspan>{escape(text.words) or '-'}</tspan>"
            lines.append(f"<text freecad:editable={quoteattr(text.field)} {style}>{content}</text>")
        else:
            anchor = "middle" if text.centred else "start"
            lines.append(f'<text {style} text-anchor="{anchor}">{escape(text.words)}</text>')
    return lines
