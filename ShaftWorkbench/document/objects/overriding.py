"""Sets one of FreeCAD's document preferences for a moment."""

from collections.abc import Iterator
from contextlib import contextmanager

import FreeCAD


@contextmanager
def document_preference(name: str, value: bool) -> Iterator[None]:
    preferences = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Document")
    was_set, before = name in (preferences.GetBools() or ()), preferences.GetBool(name)
    preferences.SetBool(name, value)
    try:
        yield
    finally:
        preferences.SetBool(name, before) if was_set else preferences.RemBool(name)
