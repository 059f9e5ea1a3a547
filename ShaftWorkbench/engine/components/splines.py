"""Splines: the pressure on their flanks."""

import math
from collections.abc import Iterator

from ShaftWorkbench.design.geometry.features import SplineCut
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.units import LENGTH, MOMENT, STRESS
from ShaftWorkbench.engine.bar_size import shaft_strengths
from ShaftWorkbench.engine.check import Check, Working
from ShaftWorkbench.engine.components.keys import length_under, sits_on
from ShaftWorkbench.engine.statics.solution import Statics

# Pitch errors keep some teeth from bearing, and chamfers and clearances take some of their height.
_BEARING_TEETH = {"straight": 0.75, "involute": 0.5, "serration": 0.5}
_BEARING_HEIGHT = 0.8


def check_splines(design: Design, statics: Statics) -> Iterator[Check]:
    settings = design.settings
    for cut in design.layout.cuts_of(SplineCut):
        for index, hub in enumerate(design.loads):
            if not sits_on(hub, cut) or not statics.greatest_torque(index):
                continue
            work = Working()
            torque = work.add(
                "T",
                f"Greatest torque of {hub.name}",
                settings.peak_factor * statics.greatest_torque(index),
                MOMENT,
            )
            tip, root = (
                work.add("D", "Tip diameter", cut.diameter, LENGTH),
                work.add("d", "Root diameter", cut.root_diameter, LENGTH),
            )
            teeth = work.add("z", "Teeth", cut.teeth) * work.add(
                "φ", "Share of them that bears", _BEARING_TEETH[cut.feature.form]
            )
            height = work.add(
                "h",
                "Height that bears",
                _BEARING_HEIGHT * (tip - root) / 2,
                LENGTH,
                f"{_BEARING_HEIGHT} · ({{D}} − {{d}}) / 2",
            )
            length = work.add("l", "Length under the hub", length_under(hub, cut.start, cut.end), LENGTH)
            pressure = 4 * torque / ((tip + root) * teeth * height * length) if length else math.inf
            work.add(
                "p", "Flank pressure", pressure, STRESS, "4 · {T} / (({D} + {d}) · {φ} · {z} · {h} · {l})"
            )
            weakest = min(shaft_strengths(design)[1], getattr(hub, "hub_yield", None) or math.inf)
            work.add("S_c", "The lesser yield strength of shaft and hub", weakest, STRESS)
            factor = work.add("n", "Safety factor", weakest / pressure, formula="{S_c} / {p}")
            yield Check(
                "spline_pressure",
                "Flank pressure",
                f"{cut.feature.name} at {hub.name}",
                hub.x,
                factor,
                settings.design_factor,
                True,
                steps=tuple(work),
                source="Mean pressure on the flanks that bear; wear is not checked",
                advice="make the spline and its hub longer, or of a stronger steel",
            )
