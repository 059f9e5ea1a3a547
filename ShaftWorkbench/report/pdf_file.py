"""Writes pictures as the pages of a PDF.

matplotlib's own writer is steered by settings that the whole process shares, and embeds only some kinds of
font. Here any font's outlines go into Type 3 fonts, with the tables that let text be searched and copied.
"""

import zlib
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from matplotlib.path import Path

from ShaftWorkbench.figures.fonts import DROP, EM, Glyph, glyph, printable, run_size
from ShaftWorkbench.figures.picture import Label, Picture, Stroke


class Bookmark(NamedTuple):
    text: str
    page: int
    y: float


class _Objects(list[bytes]):
    def add(self, body: str = "") -> int:
        self.append(body.encode("ascii"))
        return len(self)

    def set(self, number: int, body: str) -> None:
        self[number - 1] = body.encode("ascii")

    def add_stream(self, text: str) -> int:
        data = zlib.compress(text.encode("ascii"))
        self.append(b"<< /Filter /FlateDecode /Length %d >>\nstream\n%b\nendstream" % (len(data), data))
        return len(self)


class _Letters:
    """Gives each letter a font and a code as it is first used. ASCII keeps its own codes."""

    def __init__(self) -> None:
        self.fonts: dict[str, dict[int, str]] = {}
        self._known: dict[tuple[str, bool], tuple[str, int]] = {}
        self._next = {False: 128, True: 128}

    def code(self, letter: str, bold: bool) -> tuple[str, int]:
        if (letter, bold) not in self._known:
            font, code = divmod(ord(letter) if letter.isascii() else self._next[bold], 256)
            self._next[bold] += not letter.isascii()
            name = f"{'B' if bold else 'R'}{font}"
            self.fonts.setdefault(name, {})[code] = letter
            self._known[letter, bold] = name, code
        return self._known[letter, bold]


def pdf_bytes(
    pages: Sequence[Picture], size: tuple[float, float], title: str, maker: str, bookmarks: Sequence[Bookmark]
) -> bytes:
    objects, letters = _Objects(), _Letters()
    tree, resources, outline = objects.add(), objects.add(), objects.add()
    kids = []
    for page in pages:
        marks = (_label(m, letters) if isinstance(m, Label) else _stroke(m) for m in page.marks)
        content = objects.add_stream(f"1 0 0 -1 0 {size[1]} cm 1 j\n" + "\n".join(marks))
        kids.append(
            objects.add(
                f"<< /Type /Page /Parent {tree} 0 R /MediaBox [0 0 {size[0]} {size[1]}]"
                f" /Resources {resources} 0 R /Contents {content} 0 R >>"
            )
        )
    objects.set(tree, f"<< /Type /Pages /Count {len(kids)} /Kids [{' '.join(f'{k} 0 R' for k in kids)}] >>")
    fonts = " ".join(f"/{name} {_font(objects, name, used)} 0 R" for name, used in letters.fonts.items())
    objects.set(resources, f"<< /Font << {fonts} >> >>")
    first, last = len(objects) + 1, len(objects) + len(bookmarks)
    for number, (text, index, y) in enumerate(bookmarks, first):
        links = f"/Prev {number - 1} 0 R " * (number > first) + f"/Next {number + 1} 0 R " * (number < last)
        place = f"[{kids[index]} 0 R /XYZ null {size[1] - y:.1f} null]"
        objects.add(f"<< /Title <FEFF{_utf16(text)}> /Parent {outline} 0 R {links}/Dest {place} >>")
    ends = f"/First {first} 0 R /Last {last} 0 R" if bookmarks else ""
    objects.set(outline, f"<< /Type /Outlines /Count {len(bookmarks)} {ends} >>")
    root = objects.add(f"<< /Type /Catalog /Pages {tree} 0 R /Outlines {outline} 0 R /Lang (en) >>")
    info = objects.add(f"<< /Title <FEFF{_utf16(title)}> /Producer <FEFF{_utf16(maker)}> >>")

    data, index_lines = bytearray(b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n"), ["0000000000 65535 f \n"]
    for number, body in enumerate(objects, 1):
        index_lines.append(f"{len(data):010} 00000 n \n")
        data += b"%d 0 obj\n%b\nendobj\n" % (number, body)
    trailer = f"<< /Size {len(index_lines)} /Root {root} 0 R /Info {info} 0 R >>"
    table = f"xref\n0 {len(index_lines)}\n{''.join(index_lines)}"
    return bytes(data) + f"{table}trailer\n{trailer}\nstartxref\n{len(data)}\n%%EOF\n".encode("ascii")


def _utf16(text: str) -> str:
    return printable(text).encode("utf-16-be").hex().upper()


def _colour(colour: str) -> str:
    return " ".join(f"{part / 255:.3f}" for part in bytes.fromhex(colour[1:]))


def _stroke(stroke: Stroke) -> str:
    path = " ".join(f"{x:.2f} {y:.2f} {'l' if index else 'm'}" for index, (x, y) in enumerate(stroke.points))
    if not stroke.colour:
        return f"{_colour(stroke.fill)} rg {path} f"
    pen = f"{_colour(stroke.colour)} RG {stroke.width:g} w [{' '.join(f'{n:g}' for n in stroke.dash)}] 0 d"
    return f"{pen} {_colour(stroke.fill)} rg {path} b" if stroke.fill else f"{pen} {path} S"


def _label(label: Label, letters: _Letters) -> str:
    if label.upright:
        place = f"0 -1 -1 0 {label.x:.2f} {label.y + label.lead:.2f}"
    else:
        place = f"1 0 0 -1 {label.x - label.lead:.2f} {label.y:.2f}"
    parts = [f"BT {_colour(label.colour)} rg {place} Tm"]
    for run in label.runs:
        parts.append(f"{-DROP[run.level] * label.size + 0.0:.2f} Ts")
        codes = [letters.code(letter, label.bold) for letter in printable(run.text)]
        for font, group in groupby(codes, key=lambda code: code[0]):
            parts.append(
                f"/{font} {run_size(run, label.size):.2f} Tf <{bytes(c for _, c in group).hex()}> Tj"
            )
    return " ".join(parts) + " ET"


def _font(objects: _Objects, name: str, letters: dict[int, str]) -> int:
    glyphs = {code: glyph(letter, name.startswith("B")) for code, letter in sorted(letters.items())}
    names = {code: f"/uni{o:04X}" if (o := ord(letters[code])) <= 0xFFFF else f"/u{o:X}" for code in glyphs}
    drawings = " ".join(
        f"{names[c]} {objects.add_stream(' '.join(_outline(g)))} 0 R" for c, g in glyphs.items()
    )
    meanings = "\n".join(f"1 beginbfchar <{code:02X}> <{_utf16(letters[code])}> endbfchar" for code in glyphs)
    to_unicode = objects.add_stream(
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"
        "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def\n"
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def\n"
        f"1 begincodespacerange <00> <FF> endcodespacerange\n{meanings}\n"
        "endcmap CMapName currentdict /CMap defineresource pop end end"
    )
    first, last = min(glyphs), max(glyphs)
    widths = " ".join(
        f"{glyphs[code].advance:g}" if code in glyphs else "0" for code in range(first, last + 1)
    )
    encoding = " ".join(f"{code} {glyph_name}" for code, glyph_name in names.items())
    return objects.add(
        f"<< /Type /Font /Subtype /Type3 /Name /{name} /FontBBox [-1100 -500 2000 1300]"
        f" /FontMatrix [{1 / EM} 0 0 {1 / EM} 0 0] /FirstChar {first} /LastChar {last} /Widths [{widths}]"
        f" /Encoding << /Type /Encoding /Differences [{encoding}] >> /CharProcs << {drawings} >>"
        f" /ToUnicode {to_unicode} 0 R >>"
    )


def _outline(letter: Glyph) -> Iterator[str]:
    if not len(letter.points):
        yield f"{letter.advance:g} 0 0 0 0 0 d1"
        return
    drawn = letter.points[letter.codes != Path.CLOSEPOLY]
    corners = (*(drawn.min(axis=0) - 1), *(drawn.max(axis=0) + 1))
    yield f"{letter.advance:g} 0 {' '.join(f'{value:.0f}' for value in corners)} d1"
    index = 0
    while index < len(letter.codes):
        code = letter.codes[index]
        count = 3 if code == Path.CURVE4 else 2 if code == Path.CURVE3 else 1
        points = list(letter.points[index : index + count])
        if code == Path.CURVE3:  # PDF has only cubic curves.
            control, end = points
            points = [(letter.points[index - 1] + 2 * control) / 3, (end + 2 * control) / 3, end]
        if code != Path.CLOSEPOLY:
            yield from (f"{x:.1f} {y:.1f}" for x, y in points)
        yield "c" if count > 1 else "m" if code == Path.MOVETO else "l" if code == Path.LINETO else "h"
        index += count
    yield "f"
