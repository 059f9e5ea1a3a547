"""A layer's table of what it does with each kind of item. A test proves that no table lacks a kind."""

from collections.abc import Mapping
from typing import Generic, TypeVar

from ShaftWorkbench.design.items import Item

Entry = TypeVar("Entry")


class ByKind(Generic[Entry]):
    """An entry for each class of item that derives from `family`. A subclass does not inherit one."""

    def __init__(self, family: type[Item], entries: Mapping[type[Item], Entry]) -> None:
        self.family, self.entries = family, dict(entries)

    def __getitem__(self, item: Item) -> Entry:
        return self.entries[type(item)]
