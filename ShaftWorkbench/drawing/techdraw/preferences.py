"""Sets aside, for a moment, those of TechDraw's preferences that no property overrides."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager

import FreeCAD

CONTINUOUS = 1


def continuous_lines() -> AbstractContextManager[None]:
    """FreeCAD 1.0 ignores the style that it is given for a cosmetic line."""
    return _preference("Decorations", "Int", "CenterLineStyle", CONTINUOUS)


def no_snapping() -> AbstractContextManager[None]:
    """FreeCAD 1.0 pulls whatever is placed on a page into line with its neighbours."""
    return _preference("General", "Bool", "SnapViews", False)


@contextmanager
def _preference(group_name: str, kind: str, name: str, value: object) -> Iterator[None]:
    group = FreeCAD.ParamGet(f"User parameter:BaseApp/Preferences/Mod/TechDraw/{group_name}")
    users = [entry[2] for entry in group.GetContents() or () if entry[1] == name]
    write = getattr(group, f"Set{kind}")
    write(name, value)
    try:
        yield
    finally:
        if users:
            write(name, users[0])
        else:
            getattr(group, f"Rem{kind}")(name)
