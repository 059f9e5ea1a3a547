"""Between a field's value and the text that is shown or typed for it."""

import html
from dataclasses import replace
from typing import Any

from ShaftWorkbench.design.fields import Spec, specs
from ShaftWorkbench.design.items import Item
from ShaftWorkbench.document import api
from ShaftWorkbench.document.objects import properties, schema
from ShaftWorkbench.document.objects.protocols import DocumentObject
from ShaftWorkbench.document.objects.structure import name_of
from ShaftWorkbench.gui.number_format import localized, parse_typed
from ShaftWorkbench.gui.qt import QT_TRANSLATE_NOOP, translate

NAME, POSITION = specs(Item)
FROM = Spec(
    kind="choice",
    name="from",
    label=QT_TRANSLATE_NOOP("Shaft", "Measured from"),
    choices=(QT_TRANSLATE_NOOP("Shaft", "left"), QT_TRANSLATE_NOOP("Shaft", "right")),
    default="left",
    help=QT_TRANSLATE_NOOP("Shaft", "The end of its segment that it moves with"),
    group=QT_TRANSLATE_NOOP("Shaft", "On its segment"),
    rare=True,
)
OFFSET = replace(schema.OFFSET, group=FROM.group, rare=True)
EXACT = 10  # Digits: more than anybody types, and fewer than converting disturbs.
_CONVERTED = 6


def value_of(obj: DocumentObject, spec: Spec) -> Any:
    """A DesignError if it is the position of an item on no segment."""
    if spec.name == "from":
        return obj.From
    if spec.name == "name":
        return name_of(obj)
    return api.read_field(obj, "x") if spec.name == "x" else properties.stored(obj, spec)


def actual_size(obj: DocumentObject, spec: Spec) -> float:
    """What a feature's size that is left out comes to; 0 if that is not known."""
    size = getattr(obj, f"Actual{properties.property_name(spec)}", 0)
    return float(getattr(size, "Value", size))


def text_of(value: Any, spec: Spec, system: str, digits: int = EXACT, with_unit: bool = True) -> str:
    if value is None or spec.kind != "quantity":
        return "" if value is None else str(int(value) if spec.kind == "integer" else value)
    unit = spec.dimension.unit(system)
    size = spec.dimension.in_unit(value, unit) + 0.0
    number = f"{size:.{digits}g}"
    if digits == EXACT and number != f"{size:.{EXACT + 3}g}":  # Nobody typed it in this unit.
        number = f"{float(f'{size:.{_CONVERTED}g}'):.{EXACT}g}"
    number = localized(number)
    if not with_unit or not unit:
        return number
    return number + ("" if unit == "°" else " ") + unit


def parse(text: str, spec: Spec, system: str, shown: str = "", mark: str | None = None) -> Any:
    """The value of typed text; a ValueError says why it has none. Nothing typed means the default."""
    if not text.strip() and spec.kind != "text":
        if spec.required:
            raise ValueError(translate("Shaft", "it needs a value"))
        return spec.default
    return parse_typed(spec, text, system, shown, mark)


def help_of(spec: Spec) -> str:
    parts = [translate("Shaft", spec.help)]
    if spec.optional:
        parts.append(
            translate("Shaft", "Left empty: {meaning}").format(meaning=translate("Shaft", spec.absent))
        )
    return f"{translate('Shaft', spec.label)}: " + ". ".join(parts) + "."


def sentence(cause: str) -> str:
    return cause[:1].upper() + cause[1:]


def tooltip(text: str) -> str:
    """Qt takes a tooltip for markup if it looks like it, and only wraps it then."""
    return f"<qt>{html.escape(text)}</qt>"
