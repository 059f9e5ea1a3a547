"""A limit on wind-up: its own module, and one entry in the list of checks."""

from pathlib import Path

from recipes import Entry, Recipe

_IMPORT = "from ShaftWorkbench.engine.statics.wind_up import check_wind_up"

RECIPE = Recipe(
    Path(__file__).parent,
    ("ShaftWorkbench/engine/statics/wind_up.py",),
    (Entry("ShaftWorkbench/engine/analysis.py", "CHECKS", "check_wind_up", _IMPORT),),
)
