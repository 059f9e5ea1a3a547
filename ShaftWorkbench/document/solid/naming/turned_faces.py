"""Which segment or feature makes a face of revolution."""

import numpy as np
import Part

from ShaftWorkbench.design.geometry.cut import HollowCut
from ShaftWorkbench.design.geometry.features import ThreadCut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.profile import SEAT, Edge, Origin, closed_profile
from ShaftWorkbench.design.items import TOLERANCE
from ShaftWorkbench.document.solid.cutter import Array
from ShaftWorkbench.document.solid.machining import CLEARANCE
from ShaftWorkbench.document.solid.naming.topology import Surface

BORE, THREAD = "bore", "thread"


class TurnedFaces:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._edges = [edge for edge in closed_profile(layout) if edge.start.r or edge.end.r]
        self._starts, self._ends = (
            np.array([complex(*getattr(edge, end)) for edge in self._edges]) for end in ("start", "end")
        )
        self._centres = np.array([complex(*(edge.centre or edge.start)) for edge in self._edges])
        self._is_arc = np.array([edge.centre is not None for edge in self._edges])
        self._is_upright = ~self._is_arc & (abs((self._ends - self._starts).real) <= 2 * TOLERANCE)

    def nearest(self, surface: Surface, points: Array) -> tuple[float, tuple[Origin, ...]]:
        """How far a face is from the line or arc of the profile that fits it best, and the face's origins."""
        places = (points[:, 0] + 1j * np.hypot(points[:, 1], points[:, 2]))[:, None]
        chords = self._ends - self._starts
        along = (places - self._starts) / chords
        beyond = np.maximum(np.maximum(-along.real, along.real - 1), 0) * abs(chords)
        off_arc = abs(abs(places - self._centres) - abs(self._starts - self._centres))
        misses = (beyond + np.where(self._is_arc, off_arc, abs(along.imag) * abs(chords))).max(axis=0)
        if isinstance(surface, Part.Plane):
            misses[~self._is_upright] = np.inf
        else:
            is_straight = isinstance(surface, (Part.Cylinder, Part.Cone))
            misses[self._is_upright | (self._is_arc == is_straight)] += CLEARANCE
        edge = self._edges[misses.argmin()]
        return float(misses.min()), self._origins(edge, points[:, 0].min(), points[:, 0].max())

    def _origins(self, edge: Edge, start: float, end: float) -> tuple[Origin, ...]:
        if not edge.origins:
            return self._hollow_origins(edge)
        if edge.origins[0].role != SEAT:
            return edge.origins
        for cut in self._layout.cuts_of(ThreadCut):
            if cut.start - 2 * CLEARANCE < start and end < cut.end + 2 * CLEARANCE:
                return (Origin(cut.feature, THREAD),)
        return self._along(start, end, SEAT)

    def _along(self, start: float, end: float, role: str) -> tuple[Origin, ...]:
        """Neighbouring segments of one size share a face."""
        margin = min(CLEARANCE, (end - start) / 2)
        first, last = self._layout.index_at(start + margin), self._layout.index_at(end - margin)
        return tuple(Origin(index, role) for index in range(first, max(first, last) + 1))

    def _hollow_origins(self, edge: Edge) -> tuple[Origin, ...]:
        layout, (start, end) = self._layout, sorted((edge.start.x, edge.end.x))
        is_step = end - start <= 2 * TOLERANCE
        # The hollow is traced from right to left. A step in it is an end of the wider hole.
        side, way = ("left", 1) if edge.start.r > edge.end.r else ("right", -1)
        x = start + way * 2 * TOLERANCE if is_step else (start + end) / 2
        diameter = 2 * max(edge.start.r, edge.end.r) if is_step else edge.start.r + edge.end.r
        misses = {Origin(layout.index_at(x), BORE): abs(layout.segments[layout.index_at(x)].bore - diameter)}
        for cut in layout.cuts_of(HollowCut):
            for depth, span in enumerate(cut.spans if cut.from_left else cut.spans[::-1]):
                if span.start <= x <= span.end:
                    misses[Origin(cut.feature, f"hole{depth}")] = abs(span.at(x) - diameter)
        maker, role = min(misses, key=lambda origin: misses[origin])
        if is_step:
            return (Origin(maker, f"{side}_bore_end" if role == BORE else "bottom"),)
        return self._along(start, end, BORE) if role == BORE else (Origin(maker, role),)
