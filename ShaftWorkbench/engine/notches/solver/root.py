"""Finds a notch's root in a surface, and rounds it where it is too sharp to have a finite K_t."""

import math
from typing import NamedTuple

from ShaftWorkbench.design.items import TOLERANCE
from ShaftWorkbench.engine.notches.solver.outline import Piece, Role, SolverError, reentrant_angle

_SLACK = 4 * TOLERANCE


class Root(NamedTuple):
    """A surface with its root marked, the root's largest radius, and the radius given to a sharp corner."""

    surface: list[Piece]
    radius: float
    rounded: float | None


def mark_root(surface: list[Piece], start: float, end: float, least_radius: float) -> Root:
    """The root runs from the first fillet or inside corner between x = `start` and `end` to the last.

    A step that has neither, because it is also a groove's wall, shares the groove's corner.
    """

    def within(point: complex) -> bool:
        return start - _SLACK <= point.real <= end + _SLACK

    def is_own(piece: Piece) -> bool:
        return within(piece.start) and within(piece.end) and piece.sweep < 0

    if not any(map(is_own, surface)) and not _corners(surface, start - _SLACK, end + _SLACK):
        touching = [p for p in surface if p.sweep < 0 and (within(p.start) or within(p.end))]
        # A round bottom is two arcs, with its peak where they meet.
        touching = [p for p in surface if any(_is_concentric(p, other) for other in touching)]
        places = [point.real for piece in touching for point in (piece.start, piece.end)]
        start, end = min([start, *places]), max([end, *places])
    surface = _sharpened(surface, [is_own(p) and p.radius < least_radius * (1 - 1e-6) for p in surface])
    surface = [piece._replace(role=Role.ROOT) if is_own(piece) else piece for piece in surface]
    corners = _corners(surface, start - _SLACK, end + _SLACK)
    if any(piece.role for piece in surface):
        # At the very end of the stretch, a corner that the fillet does not run into is a neighbour's.
        inside = _corners(surface, start + _SLACK, end - _SLACK)
        corners = [i for i in corners if i in inside or surface[i - 1].role or surface[i].role]
    fillets = []
    for index in reversed(corners):
        before, after = surface[index - 1 : index + 1]
        if before.centre is None and after.centre is None:
            curves_on = any(piece.sweep < 0 for piece in surface[index - 2 : index + 2])
            parts = _rounded(before, after, least_radius, index - 1 in corners, not curves_on)
        else:
            parts = _rolled(before, after, least_radius)
        surface[index - 1 : index + 1] = parts
        fillets.append(parts[1].radius)
    surface = [piece for piece in surface if abs(piece.end - piece.start) > 1e-3 * TOLERANCE]
    # A fillet that was made to run out may itself end in an inside corner.
    for index in reversed(_corners(surface, -math.inf, math.inf)):
        before, after = surface[index - 1 : index + 1]
        if before.role or after.role:
            surface[index - 1 : index + 1] = _rolled(before, after, least_radius)
            fillets.append(surface[index].radius)
    marked = [index for index, piece in enumerate(surface) if piece.role]
    if not marked:
        raise SolverError("it has no root")
    for index in range(marked[0], marked[-1]):
        surface[index] = surface[index]._replace(role=Role.ROOT)
    radius = max(piece.radius for piece in surface if piece.role and piece.sweep < 0)
    return Root(surface, radius, min(fillets, default=None))


def _is_concentric(one: Piece, other: Piece) -> bool:
    return one.centre is not None and other.centre is not None and abs(one.centre - other.centre) < _SLACK


def _corners(surface: list[Piece], start: float, end: float) -> list[int]:
    """The pieces that begin at an inside corner. A drill's point on the axis is none."""
    return [
        index
        for index, piece in enumerate(surface)
        if index
        and start <= piece.start.real <= end
        and piece.start.imag > _SLACK
        and reentrant_angle(surface[index - 1], piece)
    ]


def _sharpened(surface: list[Piece], chosen: list[bool]) -> list[Piece]:
    """With each chosen arc replaced by its two tangents, joined to the lines that they continue."""
    if not any(chosen):
        return surface
    result: list[Piece] = []
    for piece, sharpen in zip(surface, chosen, strict=True):
        parts = [piece]
        if sharpen:
            corner = piece.start + piece.heading(0.0) * piece.radius * math.tan(-piece.sweep / 2)
            parts = [Piece(piece.start, corner), Piece(corner, piece.end)]
        for part in parts:
            last = result[-1] if result else None
            straight = last and last.centre is None and part.centre is None
            if last and straight and abs(last.heading(1.0) - part.heading(0.0)) < 1e-3:
                result[-1] = Piece(last.start, part.end)
            else:
                result.append(part)
    return result


def _rounded(before: Piece, after: Piece, radius: float, shared: bool, may_run_out: bool) -> list[Piece]:
    """Two lines with a fillet between them. `shared` leaves half of the first to a corner at its start."""
    corner, into, out = before.end, before.heading(1.0), after.heading(0.0)
    slope = math.tan(reentrant_angle(before, after) / 2)
    room_before, room_after = before.length / (2 if shared else 1), after.length
    short = may_run_out and room_after < radius * slope
    if short and (fillet := _run_out(corner, into, after.end, radius, room_before, -1j)):
        return [Piece(before.start, fillet.start), fillet]
    short = may_run_out and not shared and room_before < radius * slope
    if short and (fillet := _run_out(corner, -out, before.start, radius, room_after, 1j)):
        return [Piece(before.start, before.start), fillet.backwards(), Piece(fillet.start, after.end)]
    tangent = min(radius * slope, room_before, room_after)
    first, last = corner - tangent * into, corner + tangent * out
    fillet = Piece(first, last, first - 1j * into * tangent / slope, Role.ROOT)
    return [Piece(before.start, first), fillet, Piece(last, after.end)]


def _rolled(before: Piece, after: Piece, radius: float) -> list[Piece]:
    """Any two pieces with a fillet between them: of `radius`, or the largest that was found to fit."""
    for size in (radius * 0.8**attempt for attempt in range(30)):
        s, t = 1.0, 0.0
        # Newton's method, for the places whose normals meet at the fillet's centre.
        for _ in range(8):
            centre = before.at(s) - 1j * size * before.heading(s)
            gap = after.at(t) - 1j * size * after.heading(t) - centre
            if abs(gap) < 1e-7 * size and 0.1 < s < 1 and 0 < t < 0.9:
                fillet = Piece(before.at(s), after.at(t), centre, Role.ROOT)
                return [before._replace(end=fillet.start), fillet, after._replace(start=fillet.end)]
            u, v = (p.heading(f) * (p.length + size * p.sweep) for p, f in ((before, s), (after, t)))
            if not (cross := (u.conjugate() * v).imag):
                break
            s, t = s + (gap.conjugate() * v).imag / cross, t + (gap.conjugate() * u).imag / cross
    raise SolverError("its sharp corner could not be rounded")


def _run_out(
    corner: complex, heading: complex, edge: complex, radius: float, room: float, side: complex
) -> Piece | None:
    """A fillet larger than its step: tangent to the line that heads for `corner`, and ending at `edge`."""
    offset = (edge - corner) / heading
    height = min(abs(offset.imag), radius)
    back = math.sqrt(height * (2 * radius - height)) - offset.real
    if back > room * (1 + 1e-9):
        return None
    foot = corner - back * heading
    return Piece(foot, edge, foot + side * heading * radius, Role.ROOT)
