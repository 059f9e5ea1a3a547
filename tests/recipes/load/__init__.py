"""A winch: its own module and icon, and one entry in the list of kinds."""

from pathlib import Path

from recipes import Entry, Recipe

_IMPORT = "from ShaftWorkbench.design.loading.winch import Winch"

RECIPE = Recipe(
    Path(__file__).parent,
    ("ShaftWorkbench/design/loading/winch.py", "icons/winch.svg"),
    (Entry("ShaftWorkbench/design/model.py", "_ITEM_CLASSES", "Winch", _IMPORT),),
)
