"""Texts that are declared outside gui/ and translated where they are shown. Qt's lupdate cannot see them."""

from ShaftWorkbench.design.fields import Spec, specs
from ShaftWorkbench.design.items import Item
from ShaftWorkbench.design.model import ITEM_TYPES
from ShaftWorkbench.document.objects import schema
from ShaftWorkbench.document.objects.structure import ANALYSIS, CASE, SEGMENT, SHAFT


def noun_of(cls: type[Item]) -> str:
    """An item's title as it stands within a sentence."""
    return cls.TITLE.lower().replace("woodruff", "Woodruff")


def declared_texts() -> list[str]:
    from ShaftWorkbench.figures.shaft_plots import TITLES  # Late, as it brings in numpy.

    kinds = [SHAFT, ANALYSIS, SEGMENT, CASE, *ITEM_TYPES]
    fields: list[Spec] = [schema.OFFSET, *schema.material_fields().values()]
    fields += [spec for cls in (Item, *map(schema.class_of, kinds)) if cls for spec in specs(cls)]
    texts = {*map(schema.title_of, kinds), *map(noun_of, ITEM_TYPES.values()), *TITLES.values()}
    for spec in fields:
        texts |= {spec.label, spec.help, spec.absent, spec.group, *spec.choices}
    return sorted(texts - {""})
