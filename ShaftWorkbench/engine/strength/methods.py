"""Finds the strength methods: each folder here offers its own as METHODS, by their words in the settings."""

import pkgutil
from functools import cache
from importlib import import_module
from pathlib import Path

from ShaftWorkbench.design.settings import STRENGTH_METHODS, Settings
from ShaftWorkbench.engine.strength.method import Method


@cache
def methods() -> dict[str, Method]:
    """In the order of the settings' choices, so the default comes first."""
    found: dict[str, Method] = {}
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        if module.ispkg:
            found |= import_module(f"{__package__}.{module.name}").METHODS
    return {word: found[word] for word in STRENGTH_METHODS}


def method_of(settings: Settings) -> Method:
    return methods()[settings.method]


def required_factor(settings: Settings) -> float:
    """The required safety factor of a section: the design factor, or the method's minimum."""
    return max(settings.design_factor, method_of(settings).least_safety_factor)


def is_default(settings: Settings) -> bool:
    """Whether it is the default method, in any edition. A report sets any other beside that one."""
    return method_of(settings).title == method_of(Settings()).title
