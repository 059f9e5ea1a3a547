"""The strength of shafts by DIN 743, parts 1 to 3. See docs/din-743.md."""

from ShaftWorkbench.engine.strength.din743.method import Din743

METHODS = {"din-743": Din743()}
