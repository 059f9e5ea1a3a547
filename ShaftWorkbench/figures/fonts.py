"""Letters as outlines: from matplotlib's DejaVu Sans, or else from any installed font that has them.

matplotlib is imported late, since the GUI draws pictures in Qt's font and should not wait for it.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ShaftWorkbench.figures.notation import Run

# The size of lowered and raised text, and how far it moves down, as shares of the font's size.
SMALL = 0.72
DROP = {"plain": 0.0, "sub": 0.2, "sup": -0.36}
EM = 1000
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_PREFERRED = ("notosanscjk", "sourcehansans", "msyh", "yugoth", "pingfang", "malgun", "wqy", "notosans")


class Glyph(NamedTuple):
    """A matplotlib path in thousandths of the font's size. One not `found` is a box with its number."""

    advance: float
    points: np.ndarray
    codes: np.ndarray
    found: bool = True
    is_dejavu: bool = False


def printable(text: str) -> str:
    """With accents joined to their letters, and on one line. XML cannot hold control characters."""
    return _UNPRINTABLE.sub(lambda m: " " if m[0].isspace() else "\ufffd", unicodedata.normalize("NFC", text))


@lru_cache(maxsize=4096)
def glyph(letter: str, bold: bool = False) -> Glyph:
    from matplotlib import ft2font

    unhinted: Any = (
        ft2font.LoadFlags.NO_HINTING if hasattr(ft2font, "LoadFlags") else vars(ft2font)["LOAD_NO_HINTING"]
    )
    for font in _fonts(bold):
        if font.get_char_index(ord(letter)):
            try:
                loaded = font.load_char(ord(letter), flags=unhinted)
                advance = round(loaded.linearHoriAdvance / 65536)
                points, codes = font.get_path()
                return Glyph(advance, points, codes, is_dejavu=font.fname == dejavu(bold))
            except RuntimeError:  # A font of bitmaps has no outlines.
                continue
    return _numbered_box(ord(letter))


def outline(text: str, bold: bool) -> tuple[np.ndarray, np.ndarray]:
    """The points and codes of a matplotlib path."""
    letters = [glyph(letter, bold) for letter in text]
    starts = np.cumsum([0.0, *(letter.advance for letter in letters)])
    points = [np.add(letter.points, (start, 0)) for letter, start in zip(letters, starts, strict=False)]
    return np.concatenate(points), np.concatenate([letter.codes for letter in letters])


def text_width(text: str, size: float, bold: bool = False) -> float:
    return sum(glyph(letter, bold).advance for letter in printable(text)) * size / EM


def run_size(run: Run, size: float) -> float:
    return size if run.level == "plain" else SMALL * size


def runs_width(runs: Iterable[Run], size: float, bold: bool = False) -> float:
    return sum(text_width(run.text, run_size(run, size), bold) for run in runs)


def _fonts(bold: bool) -> Iterator[Any]:
    yield _open(dejavu(bold))
    yield _open(dejavu(False))
    yield from filter(None, map(_open, _installed()))


@cache
def dejavu(bold: bool) -> str:
    from matplotlib import font_manager

    plain: dict[str, Any] = dict.fromkeys(("style", "variant", "stretch"), "normal")
    wanted = font_manager.FontProperties(family=["DejaVu Sans"], weight="bold" if bold else "normal", **plain)
    return str(font_manager.findfont(wanted))


@cache
def _installed() -> list[str]:
    from matplotlib import font_manager

    def rank(path: str) -> tuple[int, bool, str]:
        name = Path(path).stem.lower()
        place = next((index for index, word in enumerate(_PREFERRED) if word in name), len(_PREFERRED))
        return place, "regular" not in name, name

    # A font of last resort has a placeholder for every letter.
    return sorted((path for path in font_manager.findSystemFonts() if "LastResort" not in path), key=rank)


@lru_cache(maxsize=32)
def _open(path: str) -> Any:
    """Our own object: matplotlib's cached ones are shared with whoever else plots."""
    from matplotlib import ft2font

    try:
        font = ft2font.FT2Font(path)
        font.set_size(EM, 72)
    except (OSError, RuntimeError, ValueError):
        return None
    return font if font.scalable else None


def _numbered_box(code: int) -> Glyph:
    digits = f"{code:04X}" if code <= 0xFFFF else f"{code:06X}"
    across = len(digits) // 2
    scale = min(0.5, 1.15 / across)
    outer = [(40, -130), (960, -130), (960, 850), (40, 850), (40, -130)]
    inner = [(75, -95), (75, 815), (925, 815), (925, -95), (75, -95)]
    points, codes = [np.array(outer + inner, float)], [np.array([1, 2, 2, 2, 79] * 2)]
    for index, digit in enumerate(map(glyph, digits)):
        row, column = divmod(index, across)
        left = 130 + 740 * (column + 0.5) / across - scale * digit.advance / 2
        points.append(digit.points * scale + (left, 400 - 440 * row))
        codes.append(digit.codes)
    return Glyph(EM, np.concatenate(points), np.concatenate(codes), found=False)
