"""The user's prices of bar, such as "steel = 2/kg; 6061-T6 = 3/lb". There are no built-in ones."""

import re
from collections.abc import Iterator, Mapping

from ShaftWorkbench.design.errors import DesignError, quoted
from ShaftWorkbench.design.fields import LARGEST
from ShaftWorkbench.design.material import Material
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.quantities import parse_quantity
from ShaftWorkbench.design.settings import Settings
from ShaftWorkbench.design.units import MASS, NUMBER
from ShaftWorkbench.standards.materials import FAMILIES, find_material


def family_of(material: Material) -> str:
    if material.family == "auto":
        return "steel" if material.is_steel else "other"
    return material.family


def price_per_mass(design: Design) -> float | None:
    """That of its material by name, or else of its family."""
    prices = read_prices(design.settings)
    return prices.get(_key(design.material.name)) or prices.get(family_of(design.material))


def price_warnings(design: Design) -> Iterator[str]:
    """A misspelt name would otherwise fall back on its family's price without a word."""
    for name in read_prices(design.settings):
        if name not in (*FAMILIES, _key(design.material.name)) and find_material(name) is None:
            yield f"Material prices: {quoted(name)} is no material or family, so its price is not used"


def read_prices(settings: Settings) -> Mapping[str, float]:
    try:
        return _parse(settings.material_prices)
    except ValueError as error:
        raise DesignError("Settings, material_prices", str(error), settings, "material_prices") from None


def _parse(text: str) -> Mapping[str, float]:
    prices: dict[str, float] = {}
    for entry in filter(None, map(str.strip, re.split("[;\n]", text))):
        name, _, price = entry.rpartition("=")
        amount, _, unit = price.partition("/")
        if not name.strip() or not unit.strip():
            raise ValueError(
                f'{quoted(entry)} must name a material and a price per mass, as in "steel = 2/kg"'
            )
        number, mass = parse_quantity(amount.strip(), NUMBER), unit.strip()
        per = parse_quantity(mass if mass[0].isdigit() else f"1 {mass}", MASS)
        if not (per > 0 and 0 < number / per < LARGEST):
            raise ValueError(f"the price in {quoted(entry)} must be more than 0, and of a usable size")
        if _key(name) in prices:
            raise ValueError(f"{quoted(name.strip())} is given twice")
        prices[_key(name)] = number / per
    return prices


def _key(name: str) -> str:
    entry = find_material(name)
    return entry.name if entry else name.strip().casefold().replace("aluminum", "aluminium")
