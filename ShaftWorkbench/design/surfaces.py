"""The state of the surface: what the strength methods assume, and so what the drawing must ask for."""

from collections.abc import Sequence
from typing import NamedTuple

from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.settings import Settings
from ShaftWorkbench.standards.finishes import roughness

_ROUGHER = ("polished", "ground", "cold-drawn", "machined", "hot-rolled", "forged")


class Surface(NamedTuple):
    """`roughness` is Rz in mm."""

    finish: str
    roughness: float
    treatment: str


def surface_of(settings: Settings, segments: Sequence[Segment]) -> Surface:
    """Where segments meet, the worse of each: a treatment counts only if they all have it."""
    surfaces = [_own(settings, segment) for segment in segments]
    if len(surfaces) == 1:
        return surfaces[0]
    finishes, heights, treatments = zip(*surfaces, strict=True)
    treatment = treatments[0] if len(set(treatments)) == 1 else "none"
    return Surface(max(finishes, key=_ROUGHER.index), max(heights), treatment)


def _own(settings: Settings, segment: Segment) -> Surface:
    as_shaft = segment.surface == "as-shaft"
    finish = settings.surface if as_shaft else segment.surface
    height = segment.roughness or (as_shaft and settings.roughness) or roughness(finish).rz / 1e3
    return Surface(
        finish, height, settings.treatment if segment.treatment == "as-shaft" else segment.treatment
    )
