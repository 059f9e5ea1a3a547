"""Messages for those who see a field's label, not its key: in FreeCAD, and in the report.

A message writes a key in backticks, "give `duty_repeats`", or with its value, "`mounting: split`".
"""

import re
from collections.abc import Callable, Iterable
from functools import cache

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.fields import Spec, specs
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.design.material import Material
from ShaftWorkbench.design.model import ITEM_TYPES, Design
from ShaftWorkbench.design.settings import Settings

_KEY = r"`(?P<key>[\w.-]+)(?:: (?P<value>[^`]+))?`"
# What a user has typed stands in quotes.
_QUOTED = r"""(?<!\w)(?:'.*?'|".*?")(?!\w)"""


def labelled(
    message: str | Exception, design: Design | None = None, translate: Callable[[str], str] = str
) -> str:
    """With labels in place of keys. The design's names, and whatever is quoted, stay as they are."""
    known, place, text = _fields(), "", str(message)
    if isinstance(message, DesignError):
        owner: type = type(message.item)
        if hasattr(owner, "__dataclass_fields__"):
            known = known | {spec.key: spec for spec in specs(owner)}
        place, text = f"{message.place}: ", message.cause
        start, comma, key = message.place.rpartition(", ")
        # An error with no field is about the text of a file, where the key is what the user must find.
        if comma and message.field and key in known:
            place = f"{start}, {translate(known[key].label)}: "

    def label(match: re.Match[str]) -> str:
        key, value = match["key"], match["value"]
        if key in known:
            return f"“{translate(known[key].label)}{f': {translate(value)}' if value else ''}”"
        is_choice = key and not value and any(key in spec.choices for spec in known.values())
        return f"“{translate(key)}”" if is_choice else match[0]

    if "`" in text:
        names = sorted((name for name in _names(design) if re.search(_KEY, name)), key=len, reverse=True)
        text = re.sub("|".join((*map(re.escape, names), _QUOTED, _KEY)), label, text)
    return place + text


@cache
def _fields() -> dict[str, Spec]:
    """By key. Of two namesakes, the first counts."""
    classes: tuple[type, ...] = (Design, Settings, Material, Segment, LoadCase, *ITEM_TYPES.values())
    return {spec.key: spec for cls in reversed(classes) for spec in specs(cls)}


def _names(design: Design | None) -> Iterable[str]:
    if design is None:
        return ()
    lists = design.segments, design.items, design.cases
    return [design.material.name, *(part.name for parts in lists for part in parts)]
