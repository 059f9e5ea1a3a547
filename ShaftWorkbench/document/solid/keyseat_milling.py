"""How each keyseat is cut, and how much metal that must take."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
from FreeCAD import Vector

from ShaftWorkbench.design.geometry.features import KeyseatCut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.profile import inner_profile, outer_profile, polyline
from ShaftWorkbench.document.solid.cutter import Array, Cutter
from ShaftWorkbench.document.solid.machining import Operation, clearance, hair_for, levels, stations

# In clearances: how much shorter at each end, and how much shallower, each attempt at a keyseat is.
RETRIES = ((0, 0), (1, 0.6), (3.7, 2.2), (10, 6), (30, 0), (100, 0.6), (60, -50))


def keyseat_operations(layout: Layout, keyseats: list[KeyseatCut]) -> Iterator[Operation]:
    overrun = 0.0
    for keyseat in keyseats:
        cutter, hair = Cutter.of(keyseat), hair_for(keyseat.width, keyseat.depth)
        within = _swept_volume(layout, cutter, keyseat.start, keyseat.end)
        beyond = _swept_volume(layout, cutter, cutter.first - cutter.reach, keyseat.start)
        beyond += _swept_volume(layout, cutter, keyseat.end, cutter.last + cutter.reach)
        tools = [partial(each.solid, layout.greatest_diameter) for each in _attempts(layout, keyseat, hair)]
        first, last = max(cutter.first, keyseat.start), min(cutter.last, keyseat.end)
        voids = [
            Vector(first + share * (last - first), cutter.floor + keyseat.depth / 7, 0)
            for share in (0.1, 0.9)
        ]
        # A disc that runs on into a shoulder may take metal that another keyseat would have taken.
        least, most = within - overrun, within + beyond
        yield Operation(keyseat.feature, keyseat.feature.angle, tools, hair, least, most, voids)
        overrun += beyond


def _attempts(layout: Layout, keyseat: KeyseatCut, hair: float) -> Iterator[Cutter]:
    """The true cutter, but clear of what it would only touch; then ones that differ by a hair from it."""
    cutter = Cutter.of(keyseat)
    if cutter.corner < hair:
        cutter = replace(cutter, corner=0.0)
    elif cutter.corner > cutter.half_width - hair:
        cutter = replace(cutter, corner=cutter.half_width)
    edges = stations(layout)
    left = 0 if keyseat.open_left else clearance(keyseat.start, edges, hair)
    right = 0 if keyseat.open_right else clearance(-keyseat.end, [-x for x in edges], hair)
    floors = levels(layout, keyseat.start - hair, keyseat.end + hair)
    floor = cutter.floor + clearance(cutter.floor, floors, hair)
    first, last = cutter.first + left, cutter.last - right
    middle = (first + last) / 2
    for shorter, shallower in RETRIES:
        attempt = replace(cutter, floor=floor + shallower * hair)
        if keyseat.form == "woodruff":
            # With no travel to shorten, a smaller disc makes its chord shorter.
            half_chord = keyseat.run_out - max(left, right) - shorter * hair
            yield replace(attempt, reach=(half_chord**2 / keyseat.depth + keyseat.depth) / 2)
            continue
        half_travel = max((last - first) / 2 - shorter * hair, hair)
        corner = cutter.corner - (min(abs(shallower), 6) * 2.2 * hair if cutter.corner > 20 * hair else 0)
        yield replace(attempt, first=middle - half_travel, last=middle + half_travel, corner=corner)


def _swept_volume(layout: Layout, cutter: Cutter, start: float, end: float) -> float:
    """The metal in the cutter's way from x = `start` to `end`, by the midpoint rule."""
    start, end = max(start, 0.0), min(end, layout.length)
    if end <= start:
        return 0.0
    outer, inner = (np.array(polyline(trace(layout))).T for trace in (outer_profile, inner_profile))
    places = np.concatenate([np.linspace(start, end, 200), outer[0], [cutter.first, cutter.last]])
    places = np.unique(places.clip(start, end))
    x = (places[1:] + places[:-1]) / 2
    strips = 50
    z = (np.arange(strips)[:, None] + 0.5) * cutter.half_width / strips
    surface, bore = (np.sqrt(np.maximum(_radii(x, *line) ** 2 - z**2, 0)) for line in (outer, inner))
    height = np.maximum(surface - np.maximum(cutter.underside(x, z), bore), 0)
    return float(height.mean(axis=0) @ np.diff(places)) * 2 * cutter.half_width


def _radii(x: Array, places: Array, radii: Array) -> Array:
    """Of an outline at each x, with its undercuts filled."""
    onwards, backwards = np.maximum.accumulate(places), np.minimum.accumulate(places[::-1])[::-1]
    found: Array = np.maximum(np.interp(x, onwards, radii), np.interp(x, backwards, radii))
    return found
