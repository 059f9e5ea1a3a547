"""Which decimal mark holds for the text that has just been put into a property."""

import re
from collections.abc import Callable
from typing import NamedTuple

_WITH_POINT = re.compile(r"(?<![\d.,])(\d+)\.(\d+)")
_AS_PROGRAMS_WRITE = re.compile(r"\s*[-+]?\d+\.\d*[1-9]\s*[^\s\d.,].*")


class Keyboard(NamedTuple):
    """`typed_over` gives what a field of the Data tab held before this text, or None if none holds it."""

    mark: Callable[[], str]
    typed_over: Callable[[str], str | None]


_keyboard = Keyboard(lambda: ".", lambda _: None)


def set_keyboard(keyboard: Keyboard) -> None:
    """The GUI knows the user's number format. Without it, the decimal point holds."""
    global _keyboard
    _keyboard = keyboard


def mark_for(text: str) -> str:
    """The user's mark, unless the point comes from the text that was shown, or from a script."""
    mark = _keyboard.mark()
    if mark == "." or not _WITH_POINT.search(text):
        return mark
    shown = _keyboard.typed_over(text)
    is_decimal = _AS_PROGRAMS_WRITE.fullmatch(text) if shown is None else keeps_decimal_point(text, shown)
    return "." if is_decimal else mark


def keeps_decimal_point(text: str, shown: str) -> bool:
    """Whether it is a number of `shown`, changed on one side of its point at most.

    1.450 over 1.45 is not: who types that hardly wants the same value again.
    """
    return any(
        (whole == old_whole or part == old_part) and part != old_part + "0" * max(3 - len(old_part), 1)
        for whole, part in _WITH_POINT.findall(text)
        for old_whole, old_part in _WITH_POINT.findall(shown)
    )
