"""Paints pictures as the pages of a PDF, with matplotlib."""

# mypy: allow-untyped-calls

import io
import warnings
from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

import matplotlib
from matplotlib.backends.backend_pdf import Name, PdfFile, RendererPdf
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
        upwards = Affine2D().scale(1, -1).translate(0, size[1]).frozen()
        for page in pages:
            file.newPage(*inches)
            renderer = RendererPdf(file, 72, *inches[::-1])
            for mark in page.marks:
                if isinstance(mark, Label):
                    _write(renderer, mark, size[1])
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


def _write(renderer: Any, label: Label, height: float) -> None:
    """matplotlib cannot embed every font, so letters that DejaVu lacks are outlines, under hidden text."""
    angle, way = (90, 1j) if label.upright else (0, 1)
    start = complex(label.x, height - label.y) - way * label.lead
    for run in label.runs:
        size = run_size(run, label.size)
        for is_embedded, letters in groupby(printable(run.text), lambda c: glyph(c, label.bold).is_dejavu):
            text, pen = "".join(letters), _pen(renderer, label.colour)
            font = FontProperties(fname=dejavu(label.bold), size=size)
            at, width = start - 1j * way * DROP[run.level] * label.size, text_width(text, size, label.bold)
            if not is_embedded:
                place = Affine2D().scale(size / EM).rotate_deg(angle).translate(at.real, at.imag)
                renderer.draw_path(pen, Path(*outline(text, label.bold)), place, to_rgb(label.colour))
                pen.set_alpha(0.0)
                hidden_width = renderer.get_text_width_height_descent(text, font, False)[0]
                font.set_size(size * width / (hidden_width or 1.0))
            renderer.draw_text(pen, at.real, at.imag, text, font, angle)
            start += way * width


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
