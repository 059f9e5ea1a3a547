"""Finds each layer's tables of kinds, and the kinds that they lack."""

import re
from importlib import import_module

from harness.freecad_session import CHECKOUT
from ShaftWorkbench.design.kinds import ByKind
from ShaftWorkbench.design.model import ITEM_TYPES


def kind_tables(*folders):
    """By "module.NAME", from these folders of the package."""
    tables = {}
    for path in sorted(p for folder in folders for p in (CHECKOUT / "ShaftWorkbench" / folder).rglob("*.py")):
        for name in re.findall(
            r"^(\w+)\b.*= *\(?\s*ByKind\b", path.read_text(encoding="utf-8"), re.MULTILINE
        ):
            module = ".".join(path.relative_to(CHECKOUT).with_suffix("").parts).removesuffix(".__init__")
            tables[f"{module}.{name}"] = getattr(import_module(module), name)
    assert all(isinstance(table, ByKind) for table in tables.values())
    return tables


def missing_kinds(tables):
    return [
        f"{name} lacks {word}"
        for name, table in tables.items()
        for word, cls in ITEM_TYPES.items()
        if issubclass(cls, table.family) and cls not in table.entries
    ]
