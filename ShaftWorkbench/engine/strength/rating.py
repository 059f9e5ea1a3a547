"""Gives a location to the design's strength method."""

from dataclasses import replace
from functools import lru_cache

from ShaftWorkbench.design.material import Material
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.required_life import required_cycles
from ShaftWorkbench.design.settings import Settings
from ShaftWorkbench.engine.bar_size import blank_diameter
from ShaftWorkbench.engine.notches.concentration import Concentration, concentration
from ShaftWorkbench.engine.notches.locations import CriticalLocation
from ShaftWorkbench.engine.strength.methods import method_of
from ShaftWorkbench.engine.strength.section_strength import SectionStrength
from ShaftWorkbench.engine.strength.sn_curve import LOW_CYCLES


def section_strength(
    design: Design, location: CriticalLocation, diameter: float | None = None
) -> SectionStrength:
    """With `diameter`, as if the location had that one, but still its own stress concentration and bore."""
    settings, bar = design.settings, blank_diameter(design)
    notch = concentration(location, design) if method_of(settings).needs_concentration(location) else None
    if diameter is not None:
        location, bar = replace(location, diameter=diameter), settings.blank_diameter or max(bar, diameter)
    return method_strength(location, notch, design.material, with_life_in_cycles(design), bar)


def with_life_in_cycles(design: Design) -> Settings:
    """The settings for one level of stress. With load cases that has no life of its own."""
    if design.cases:
        return _with_life(design.settings, None)
    if design.settings.service_life:
        return _with_life(design.settings, max(required_cycles(design), LOW_CYCLES))
    return design.settings


@lru_cache(maxsize=64)
def _with_life(settings: Settings, cycles: float | None) -> Settings:
    return replace(settings, fatigue_life=cycles)


@lru_cache(maxsize=4096)
def method_strength(
    location: CriticalLocation,
    notch: Concentration | None,
    material: Material,
    settings: Settings,
    bar: float,
) -> SectionStrength:
    """Of a location that is cut from a bar of diameter `bar`."""
    return method_of(settings).section_strength(location, notch, material, settings, bar)
