"""Sets one of FreeCAD's preferences for a moment."""

from collections.abc import Iterator
from contextlib import contextmanager

import FreeCAD


@contextmanager
def preference(group_path: str, name: str, value: bool | int) -> Iterator[None]:
    """`group_path` counts from the user's Preferences. One that was not set is removed again."""
    group = FreeCAD.ParamGet(f"User parameter:BaseApp/Preferences/{group_path}")
    kind = "Bool" if isinstance(value, bool) else "Int"
    read, write, remove = (getattr(group, verb + kind) for verb in ("Get", "Set", "Rem"))
    was_set, before = name in (getattr(group, f"Get{kind}s")() or ()), read(name)
    write(name, value)
    try:
        yield
    finally:
        write(name, before) if was_set else remove(name)
