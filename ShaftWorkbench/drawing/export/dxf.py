"""A page as DXF R12, in millimetres on paper.

TechDraw's own export leaves out the title block and all symbols, and moves the dimension lines.
"""

import math
from collections.abc import Iterator
from itertools import pairwise

from FreeCAD import Vector

from ShaftWorkbench.document.objects.protocols import DocumentObject
from ShaftWorkbench.drawing.export.tracing import edges_of, mark_of, picture_of
from ShaftWorkbench.drawing.plan.ink import Ink
from ShaftWorkbench.drawing.plan.lettering import CAPITAL_HEIGHT, printable
from ShaftWorkbench.drawing.plan.marks import Dimension, Radius
from ShaftWorkbench.drawing.techdraw import records
from ShaftWorkbench.drawing.techdraw.dimensions import DIMENSION
from ShaftWorkbench.drawing.techdraw.snapshots import flat

Pairs = list[tuple[int, object]]
_LAYERS = {"OUTLINE": 7, "THIN": 8, "DIMENSIONS": 7, "SYMBOLS": 7, "NOTES": 7, "SHEET": 7}
_SIGNS = {"Ø": "%%c", "⌀": "%%c", "°": "%%d", "±": "%%p", "^": "^ ", "×": "x", "µ": "u"}
_NARROW = 0.8  # As osifont is.
_ROTATED, _RADIAL, _LABEL_IS_PLACED = 0, 4, 128


def page_dxf(page: DocumentObject) -> tuple[str, list[str]]:
    """The file's text, and the labels of the objects that it lacks."""
    entities: Pairs = []
    blocks: Pairs = []
    left_out = []
    for obj in filter(None, (page.Template, *page.Views)):
        if not obj.Visibility and obj != page.Template:
            continue
        if obj.isDerivedFrom("TechDraw::DrawViewPart"):
            entities += _view(obj)
        elif obj.isDerivedFrom(DIMENSION) and (mark := mark_of(obj)):
            name, ink = f"*D{obj.ID}", mark.ink
            blocks += [(0, "BLOCK"), (8, "0"), (2, name), (70, 1), *_point(10, 0j), (3, name)]
            blocks += [*_ink(ink, "DIMENSIONS"), (0, "ENDBLK"), (8, "0")]
            entities += _dimension(mark, name)
        elif found := picture_of(obj):
            entities += _ink(*found)
        else:
            left_out.append(obj.Label)
    tables: Pairs = [(0, "TABLE"), (2, "LTYPE"), (70, 1), (0, "LTYPE"), (2, "CONTINUOUS"), (70, 0), (3, "")]
    tables += [(72, 65), (73, 0), (40, 0.0), (0, "ENDTAB"), (0, "TABLE"), (2, "LAYER"), (70, len(_LAYERS))]
    for name, colour in _LAYERS.items():
        tables += [(0, "LAYER"), (2, name), (70, 0), (62, colour), (6, "CONTINUOUS")]
    header: Pairs = [(9, "$ACADVER"), (1, "AC1009")]
    sections = {"HEADER": header, "TABLES": [*tables, (0, "ENDTAB")], "BLOCKS": blocks, "ENTITIES": entities}
    pairs = [p for name, body in sections.items() for p in ((0, "SECTION"), (2, name), *body, (0, "ENDSEC"))]
    return "".join(f"{code:3}\n{value}\n" for code, value in (*pairs, (0, "EOF"))), left_out


def _view(view: DocumentObject) -> Iterator[tuple[int, object]]:
    origin = records.place_of(view)

    def place(point: Vector) -> complex:
        return origin + flat(point).conjugate()

    for edge, is_outline in edges_of(view):
        layer, curve = "OUTLINE" if is_outline else "THIN", edge.Curve
        if curve.TypeId == "Part::GeomCircle":
            centre = place(curve.Location)
            yield from [(0, "CIRCLE" if edge.isClosed() else "ARC"), (8, layer), *_point(10, centre)]
            yield 40, f"{curve.Radius:.5f}"
            if not edge.isClosed():
                a, middle, b = (place(point) - centre for point in edge.discretize(3))
                ends = (a, b) if ((middle - a).conjugate() * (b - middle)).imag > 0 else (b, a)
                for code, end in zip((50, 51), ends, strict=True):
                    yield code, f"{math.degrees(math.atan2(end.imag, end.real)) % 360:.5f}"
        else:
            for start, end in pairwise(map(place, edge.discretize(Deflection=0.01))):
                yield from [(0, "LINE"), (8, layer), *_point(10, start), *_point(11, end)]


def _dimension(mark: Dimension, block: str) -> Pairs:
    pairs: Pairs = [(0, "DIMENSION"), (8, "DIMENSIONS"), (2, block), (1, _escaped(mark.text))]
    pairs += _point(11, mark.ink.texts[0].box.centre)
    if isinstance(mark, Radius):
        return [*pairs, (70, _RADIAL + _LABEL_IS_PLACED), *_point(10, mark.centre), *_point(15, mark.tip)]
    pairs += [(70, _ROTATED + _LABEL_IS_PLACED), *_point(10, mark.label), (50, 90 * mark.upright)]
    return [*pairs, *_point(13, mark.start), *_point(14, mark.end)]


def _ink(ink: Ink, layer: str) -> Iterator[tuple[int, object]]:
    for stroke in ink.strokes:
        if stroke.filled:
            a, b, c = stroke.points[:3]
            yield from [
                (0, "SOLID"),
                (8, layer),
                *_point(10, a),
                *_point(11, b),
                *_point(12, c),
                *_point(13, c),
            ]
        else:
            for start, end in pairwise(stroke.points):
                yield from [(0, "LINE"), (8, layer), *_point(10, start), *_point(11, end)]
    for text in ink.texts:
        if text.words:
            yield from [
                (0, "TEXT"),
                (8, layer),
                *_point(10, text.at),
                (40, f"{text.size * CAPITAL_HEIGHT:.3f}"),
            ]
            yield from [(1, _escaped(text.words)), (50, 90 * text.upright), (41, _NARROW)]
            yield from [(72, int(text.centred)), *_point(11, text.at)]


def _point(code: int, point: complex) -> Pairs:
    return [(code, f"{point.real:.5f}"), (code + 10, f"{point.imag:.5f}"), (code + 20, "0.0")]


def _escaped(text: str) -> str:
    text = printable(text).replace("%%", "%%%%%%").replace("\\U+", "\\U+005CU+")
    return "".join(
        _SIGNS.get(c) or (c if c.isascii() else f"\\U+{ord(c):04X}" if ord(c) <= 0xFFFF else "?")
        for c in text
    )
