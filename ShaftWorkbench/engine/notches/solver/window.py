"""Cuts the stretch that a notch feels out of the profile, in a form that is the same for like notches."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ShaftWorkbench.design.geometry.profile import Edge
from ShaftWorkbench.design.items import TOLERANCE
from ShaftWorkbench.engine.notches.solver.outline import Piece, Role, backwards, pieces_of
from ShaftWorkbench.engine.notches.solver.root import mark_root

# In diameters. A disturbance dies away as exp(-5.4 x/D), so to 0.5% within this.
REACH = 1.0
# The plain length that parts a loaded face from the last feature, as a share of the reach.
_TAIL = 0.6
_CHAMFER_SLOPE = 0.25
# A power of two, so that no round size lies half-way between two grid points.
_GRID = 2.0**28


class NotchPlace(NamedTuple):
    """A notch whose root lies between x = `start` and `end`, and the section of its nominal stress.

    The profile beyond `limits` is left out, and the section there carries on in its place.
    """

    start: float
    end: float
    diameter: float
    bore: float
    least_radius: float
    in_bore: bool = False
    limits: tuple[float, float] = (-math.inf, math.inf)


class Window(NamedTuple):
    """A closed outline, anticlockwise from the left end of the bore, in nominal diameters."""

    outline: tuple[Piece, ...]
    bore: float


class CutOut(NamedTuple):
    window: Window
    radius: float
    rounded: float | None


def cut_out(outer: Sequence[Edge], inner: Sequence[Edge], place: NotchPlace, reach: float = REACH) -> CutOut:
    """The window round a notch, from the surfaces as they run from left to right."""
    # An end of the shaft is no free face here: whatever loads the notch is joined on there.
    ends = outer[0].start.x - place.diameter, outer[-1].end.x + place.diameter
    top = _carried_on(_without_end_chamfers(pieces_of(outer)), *ends)
    bottom = _carried_on(pieces_of(inner), *ends)
    root = mark_root(bottom if place.in_bore else backwards(top), place.start, place.end, place.least_radius)
    top, bottom = (top, root.surface) if place.in_bore else (backwards(root.surface), bottom)
    places = [point.real for piece in root.surface if piece.role for point in (piece.start, piece.end)]
    start, end = min(places), max(places)
    left = max(place.limits[0], _cut_at(top, start, -reach))
    right = min(place.limits[1], _cut_at(top, end, reach))
    top, bottom = _between(top, left, right), _between(bottom, left, right)
    to_left, to_right = 2 * reach * top[0].start.imag, 2 * reach * top[-1].end.imag
    shaped = [point.real for p in (*top, *bottom) if not _is_level(p) for point in (p.start, p.end)]
    first = min(start - to_left, min(shaped) - _TAIL * to_left)
    last = max(end + to_right, max(shaped) + _TAIL * to_right)
    top, bottom = backwards(_carried_on(top, first, last)), _carried_on(bottom, first, last)
    middle = (start + end) / 2
    outline = min(
        _normalised(bottom, top, middle, place.diameter),
        _normalised(backwards(bottom), backwards(top), middle, -place.diameter),
        key=lambda pieces: [(p.start.real, p.start.imag, p.radius, p.role) for p in pieces],
    )
    return CutOut(Window(outline, _snapped(place.bore / place.diameter)), root.radius, root.rounded)


def _without_end_chamfers(top: list[Piece]) -> list[Piece]:
    """The shaft is carried on past its ends, where a chamfer would become a notch that shields this one."""
    for index, outwards in ((0, -1), (-1, 1)):
        piece, run = top[index], top[index].end - top[index].start
        if len(top) > 1 and piece.centre is None and -outwards * run.imag > _CHAMFER_SLOPE * run.real > 0:
            level = max(piece.start.imag, piece.end.imag)
            top[index] = Piece(complex(piece.start.real, level), complex(piece.end.real, level))
    return top


def _cut_at(top: list[Piece], x: float, reach: float) -> float:
    """The place that is `reach` times the greatest diameter on the way from x; to the left if negative."""
    distance, sign = 0.0, math.copysign(1.0, reach)
    for piece in top if reach > 0 else backwards(top):
        if sign * (piece.start.real - x) > distance + 4 * TOLERANCE and distance:
            break
        if sign * (piece.end.real - x) >= -4 * TOLERANCE:
            distance = max(distance, 2 * abs(reach) * max(piece.start.imag, piece.end.imag))
    return x + sign * distance


def _between(chain: list[Piece], left: float, right: float) -> list[Piece]:
    """The pieces that reach into the stretch. Lines are cut at its ends, and arcs are kept whole."""
    first = next(i for i, piece in enumerate(chain) if piece.end.real > left + 4 * TOLERANCE)
    last = max(i for i, piece in enumerate(chain) if piece.start.real < right - 4 * TOLERANCE)
    kept = chain[first : last + 1]
    for index, x, field in ((0, left, "start"), (-1, right, "end")):
        piece = kept[index]
        if piece.centre is None and piece.start.real < x < piece.end.real:
            point = piece.at((x - piece.start.real) / (piece.end.real - piece.start.real))
            kept[index] = Piece(point, piece.end) if field == "start" else Piece(piece.start, point)
    return kept


def _is_level(piece: Piece) -> bool:
    return piece.centre is None and abs(piece.end.imag - piece.start.imag) <= 2 * TOLERANCE


def _carried_on(chain: list[Piece], first: float, last: float) -> list[Piece]:
    """With one cylinder at each end, out to x = `first` and `last`."""
    shaped = [index for index, piece in enumerate(chain) if not _is_level(piece)]
    if not shaped:
        return [Piece(complex(first, chain[0].start.imag), complex(last, chain[0].start.imag))]
    start, end = chain[shaped[0]].start, chain[shaped[-1]].end
    middle = chain[shaped[0] : shaped[-1] + 1]
    return [Piece(complex(first, start.imag), start), *middle, Piece(end, complex(last, end.imag))]


def _normalised(bottom: list[Piece], top: list[Piece], middle: float, scale: float) -> tuple[Piece, ...]:
    """Closed by the loaded faces. A negative scale mirrors it."""

    def moved(point: complex) -> complex:
        return complex(_snapped((point.real - middle) / scale), _snapped(point.imag / abs(scale)))

    right = Piece(bottom[-1].end, top[0].start, role=Role.LOADED)
    left = Piece(top[-1].end, bottom[0].start, role=Role.LOADED)
    pieces = (
        Piece(moved(p.start), moved(p.end), None if p.centre is None else moved(p.centre), p.role)
        for p in (*bottom, right, *top, left)
    )
    return tuple(piece for piece in pieces if piece.start != piece.end)


def _snapped(value: float) -> float:
    return round(value * _GRID) / _GRID
