"""Finds the strength methods: each folder here offers its own as METHODS, by their words in the settings."""

import pkgutil
from functools import cache
from importlib import import_module

from ShaftWorkbench.design.settings import STRENGTH_METHODS, Settings
from ShaftWorkbench.engine import strength
from ShaftWorkbench.engine.strength.method import Method


@cache
def methods() -> dict[str, Method]:
    """In the order of the settings' choices, so the default comes first."""
    folders = [module.name for module in pkgutil.iter_modules(strength.__path__) if module.ispkg]
    found = {
        k: v for name in folders for k, v in import_module(f"{strength.__name__}.{name}").METHODS.items()
    }
    return {word: found[word] for word in STRENGTH_METHODS}


def method_of(settings: Settings) -> Method:
    return methods()[settings.method]


def required_factor(settings: Settings) -> float:
    """The least safety factor of a section."""
    return max(settings.design_factor, method_of(settings).least_safety_factor)


def is_default(settings: Settings) -> bool:
    """Whether it is the default method, in any edition. A report sets any other beside that one."""
    return method_of(settings).title == method_of(Settings()).title
