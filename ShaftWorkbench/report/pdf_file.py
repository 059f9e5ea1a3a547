"""Paints pictures as the pages of a PDF, with matplotlib."""

# mypy: allow-untyped-calls

import io
import unicodedata
import warnings
from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

import matplotlib
from matplotlib.backends.backend_pdf import Name, Op, PdfFile, RendererPdf
from matplotlib.colors import to_rgb
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from ShaftWorkbench.figures.fonts import DROP, EM, dejavu, glyph, outline, printable, run_size, text_width
from ShaftWorkbench.figures.picture import Label, Picture, Stroke

# Whatever the user has set. Only in fonts of type 42 can letters beyond Latin-1 be searched.
_SETTINGS: Any = {
    "pdf.fonttype": 42,
    "ps.fonttype": 42,
    "pdf.use14corefonts": False,
    "pdf.inheritcolor": False,
    "pdf.compression": 6,
}


class Bookmark(NamedTuple):
    text: str
    page: int
    y: float


def pdf_bytes(
    pages: Sequence[Picture], size: tuple[float, float], title: str, maker: str, bookmarks: Sequence[Bookmark]
) -> bytes:
    data, inches = io.BytesIO(), (size[0] / 72, size[1] / 72)
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        file: Any = PdfFile(data, {"Title": printable(title), "Creator": maker})
        fonts = {bold: _embed(file, pages, bold) for bold in (False, True)}
        upwards = Affine2D().scale(1, -1).translate(0, size[1]).frozen()
        for page in pages:
            file.newPage(*inches)
            renderer = RendererPdf(file, 72, *inches[::-1])
            for mark in page.marks:
                if isinstance(mark, Label):
                    _write(renderer, mark, size[1], fonts[mark.bold])
                else:
                    _draw(renderer, mark, upwards)
            renderer.finalize()
        file.endStream()
        _add_bookmarks(file, bookmarks, size[1])
        file.finalize()
    return data.getvalue()


def _pen(renderer: Any, colour: str, width: float = 0.0) -> Any:
    pen = renderer.new_gc()
    pen.set_foreground(colour)
    pen.set_linewidth(width)
    return pen


def _draw(renderer: Any, stroke: Stroke, upwards: Affine2D) -> None:
    pen = _pen(renderer, stroke.colour or stroke.fill, stroke.width if stroke.colour else 0.0)
    pen.set_dashes(0, stroke.dash or None)
    if stroke.fill:
        fill = *to_rgb(stroke.fill), stroke.opacity
        renderer.draw_path(pen, Path([*stroke.points, stroke.points[0]], closed=True), upwards, fill)
    else:
        renderer.draw_path(pen, Path(stroke.points), upwards)


def _is_embedded(letter: str, bold: bool) -> bool:
    """Not an accent on its own, which matplotlib would set on a dotted circle."""
    return letter <= "\uffff" and unicodedata.category(letter)[0] != "M" and glyph(letter, bold).is_dejavu


def _embed(file: Any, pages: Sequence[Picture], bold: bool) -> Any:
    """Returns the font's name. matplotlib embeds the letters that it has set, here on no page."""
    font, renderer = FontProperties(fname=dejavu(bold)), RendererPdf(file, 72, 1, 1)
    letters = {
        letter for page in pages for label in page.labels if label.bold == bold for letter in label.text
    }
    file.beginStream(file.reserveObject().id, file.reserveObject())
    for letter in sorted(letters | {" "}):
        if _is_embedded(letter, bold):
            renderer.draw_text(renderer.new_gc(), 0, 0, letter, font, 0)
    file.endStream()
    return file.fontName(dejavu(bold))


def _write(renderer: Any, label: Label, height: float, font_name: Any) -> None:
    """Embedded letters are written by their codes, which is several times faster than `draw_text`.

    matplotlib cannot embed every font, so the other letters are outlines, under hidden text.
    """
    angle, way = (90, 1j) if label.upright else (0, 1)
    start = complex(label.x, height - label.y) - way * label.lead
    for run in label.runs:
        size = run_size(run, label.size)
        for is_embedded, letters in groupby(printable(run.text), lambda c: _is_embedded(c, label.bold)):
            text, pen = "".join(letters), _pen(renderer, label.colour)
            at, width = start - 1j * way * DROP[run.level] * label.size, text_width(text, size, label.bold)
            start += way * width
            if is_embedded:
                renderer.check_gc(pen, pen.get_rgb())
                matrix = way.real, way.imag, -way.imag, way.real, at.real, at.imag, Op.textmatrix
                renderer.file.output(Op.begin_text, font_name, size, Op.selectfont, *matrix)
                renderer.file.output(text.encode("utf-16-be"), Op.show, Op.end_text)
            else:
                place = Affine2D().scale(size / EM).rotate_deg(angle).translate(at.real, at.imag)
                renderer.draw_path(pen, Path(*outline(text, label.bold)), place, to_rgb(label.colour))
                pen.set_alpha(0.0)
                font = FontProperties(fname=dejavu(label.bold), size=size)
                hidden_width = renderer.get_text_width_height_descent(text, font, False)[0]
                font.set_size(size * width / (hidden_width or 1.0))
                renderer.draw_text(pen, at.real, at.imag, text, font, angle)


def _add_bookmarks(file: Any, bookmarks: Sequence[Bookmark], height: float) -> None:
    """matplotlib has no call for them, so the catalogue that it began the file with is replaced."""
    root, items, count = file.reserveObject(), [file.reserveObject() for _ in bookmarks], len(bookmarks)
    for index, (text, page, y) in enumerate(bookmarks):
        links = {
            key: items[i] for key, i in (("Prev", index - 1), ("Next", index + 1)) if 0 <= i < len(items)
        }
        place = [file.pageList[page], Name("XYZ"), None, height - y, None]
        file.writeObject(items[index], {"Title": printable(text), "Parent": root, "Dest": place, **links})
    ends = {"First": items[0], "Last": items[-1]} if items else {}
    file.writeObject(root, {"Type": Name("Outlines"), "Count": count, **ends})
    catalogue = {"Type": Name("Catalog"), "Pages": file.pagesObject, "Outlines": root, "Lang": "en"}
    file.writeObject(file.rootObject, catalogue)
