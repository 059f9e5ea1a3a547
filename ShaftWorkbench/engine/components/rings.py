"""Retaining rings: the thrust capacity of the groove and of the ring."""

import math
from collections.abc import Iterator
from itertools import compress

from ShaftWorkbench.design.geometry.features import GrooveCut
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.units import FORCE, LENGTH, STRESS
from ShaftWorkbench.engine.bar_size import shaft_strengths
from ShaftWorkbench.engine.check import Check, Figures, Finding, Working
from ShaftWorkbench.engine.statics.solution import Statics

_SOURCE = "Ring makers' groove formula (American Ring, Rotor Clip)"
_MAKERS_FACTOR = 2.0


def check_rings(design: Design, statics: Statics) -> Iterator[Finding]:
    for cut in design.layout.cuts_of(GrooveCut):
        feature, settings, work = cut.feature, design.settings, Working()
        thrust = _thrust(design, statics, cut) if feature.thrust is None else feature.thrust
        thrust = work.add("F", "Peak thrust on the ring", settings.peak_factor * thrust, FORCE)
        capacity = _capacity(work, design, cut)
        title = f"Ring {cut.ring.name}" if cut.ring else "Ring, not standard"
        yield Figures("ring", feature.name, title, tuple(work))
        if thrust:
            advice = "hold this thrust with a shoulder or a nut, or leave more shaft beyond the groove"
            named = "ring_thrust", "Ring thrust", feature.name, feature.x
            yield Check(*named, thrust, capacity, False, FORCE, tuple(work), _SOURCE, advice)


def _capacity(work: Working, design: Design, cut: GrooveCut) -> float:
    """Thrust capacity of the groove, F_g = π d t S_y / n, or the ring's own if that is less.

    In N, mm and MPa. For a sharp-cornered part and an edge margin of 3t. American Ring; Rotor Clip.
    """
    land = design.layout.land_at(cut.feature.x)
    work.add("d", "Shaft diameter", cut.diameter, LENGTH)
    work.add("t", "Groove depth", cut.depth, LENGTH)
    strength = work.add("S_y", "Yield strength of the shaft", shaft_strengths(design)[1], STRESS)
    factor = work.add("n", "Design factor, at least 2", max(_MAKERS_FACTOR, design.settings.design_factor))
    wall = math.pi * cut.diameter * cut.depth * strength / factor
    work.add("F_g", "Thrust capacity of the groove", wall, FORCE, "π · {d} · {t} · {S_y} / {n}", _SOURCE)
    capacities, to_ends = {"F_g": wall}, (cut.start - land.flat_start, land.flat_end - cut.end)
    if margins := list(compress(to_ends, land.is_free)):
        margin = work.add("m", "Edge margin", min(margins), LENGTH)
        # The makers ask for three times the depth; with less, the wall is taken to weaken in proportion.
        collar = wall * margin / (3 * cut.depth)
        if collar < wall:
            label = "Capacity at this edge margin"
            capacities["F_m"] = work.add("F_m", label, collar, FORCE, "{F_g} · {m} / (3 · {t})")
    if cut.ring and cut.ring.ring_capacity:
        own = cut.ring.ring_capacity / (1.0 if cut.ring.standard == "inch" else design.settings.design_factor)
        capacities["F_R"] = work.add("F_R", "Allowable thrust of the ring", own, FORCE, source=cut.ring.name)
    symbols = ", ".join(f"{{{symbol}}}" for symbol in capacities)
    formula = f"min({symbols})" if len(capacities) > 1 else symbols
    return work.add("F_all", "Allowable thrust", min(capacities.values()), FORCE, formula)


def _thrust(design: Design, statics: Statics, cut: GrooveCut) -> float:
    """What the parts on its land push against it, as far as the next ring on each side."""
    x, layout = cut.feature.x, design.layout
    land, rings = layout.land_at(x), [groove.feature.x for groove in layout.cuts_of(GrooveCut)]
    start = max([land.start, *(other for other in rings if other < x)])
    end = min([land.end, *(other for other in rings if other > x)])
    greatest = 0.0
    for response in statics.responses:
        pushes = [(load.x, a.fx) for load, a in zip(design.loads, response.loads.actions, strict=True)]
        pushes += [(reaction.x, reaction.fx) for reaction in response.reactions]
        from_left = sum(force for place, force in pushes if start <= place <= x and force > 0)
        from_right = sum(-force for place, force in pushes if x <= place <= end and force < 0)
        greatest = max(greatest, from_left, from_right)
    return greatest
