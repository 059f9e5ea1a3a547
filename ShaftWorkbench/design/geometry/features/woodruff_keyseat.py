"""Keyseats for Woodruff keys."""

import math
from dataclasses import dataclass

from ShaftWorkbench.design.fields import choice
from ShaftWorkbench.design.geometry.features.base import standard_size
from ShaftWorkbench.design.geometry.features.keyseat import KeyFeature, KeyseatCut, key_yield
from ShaftWorkbench.design.items import direction, price
from ShaftWorkbench.design.units import LENGTH, show
from ShaftWorkbench.standards.woodruff import WOODRUFF_STANDARDS, WoodruffSize, woodruff_size

_LISTED_AS = {"width": "width", "key_height": "height", "cutter_diameter": "diameter", "depth": "depth"}


@dataclass(frozen=True, kw_only=True)
class WoodruffKeyseat(KeyFeature):
    """A seat for a Woodruff key. Its position is its centre."""

    TYPE = "woodruff_keyseat"
    TITLE = "Woodruff keyseat"

    angle: float = direction("in which it opens")
    standard: str = choice(WOODRUFF_STANDARDS, "The standard that gives the sizes left out", group="Size")
    width: float | None = standard_size("Width")
    depth: float | None = standard_size("Depth from the top of the uncut cylinder")
    cutter_diameter: float | None = standard_size("Diameter of the key and of its cutter")
    key_height: float | None = standard_size("Height of the key")
    key_yield: float = key_yield()
    price: float | None = price("the key")

    def sized(self, diameter: float, bore: float, is_open: tuple[bool, bool], system: str) -> KeyseatCut:
        standard, sizes = woodruff_size(self.standard, diameter), []
        for field, listed in _LISTED_AS.items():
            if (size := getattr(self, field) or getattr(standard, listed, None)) is None:
                cause = f"{self.standard} has no key for a diameter of {show(diameter, LENGTH, system)}"
                raise self.error(f"{cause}; give its `{field}`", field)
            sizes.append(size)
        key = WoodruffSize(standard.name if standard and sizes == list(standard[1:]) else "", *sizes)
        if key.depth > key.diameter / 2:
            raise self.error("it is deeper than its cutter's radius", "depth")
        if key.height <= key.depth:
            raise self.error("its key must be higher than it is deep", "key_height")
        half = math.sqrt(key.depth * (key.diameter - key.depth))
        self.check_walls(diameter, key.width, key.depth, system)
        start, end = self.x - half, self.x + half
        shape = start, end, diameter, key.depth, "woodruff", bore, key.width, 0.0, key.diameter
        return WoodruffCut(self, *shape, open_left=False, open_right=False, key=key)


@dataclass(frozen=True)
class WoodruffCut(KeyseatCut):
    STANDARD_FIELDS = (tuple(_LISTED_AS),)

    key: WoodruffSize

    @property
    def key_height(self) -> float:
        return self.key.height
