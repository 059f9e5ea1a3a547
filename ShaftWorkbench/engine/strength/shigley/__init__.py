"""Shigley's stress-life method (Mechanical Engineering Design, chapters 6 and 7)."""

from ShaftWorkbench.engine.strength.shigley.method import Shigley

METHODS = {"shigley-11": Shigley(11), "shigley-10": Shigley(10)}
