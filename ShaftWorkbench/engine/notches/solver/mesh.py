"""Fills a window with ten-node triangles: graded points, joined by Delaunay's rule."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import ConvexHull, QhullError

from ShaftWorkbench.engine.notches.solver.outline import Piece, Role, SolverError
from ShaftWorkbench.engine.notches.solver.spacing import Floats, Points, Side, Spacing

Indices = NDArray[np.int64]

_MOST_REPAIRS = 12
_LEAST_SPHERE = 0.02
_MOST_CELLS = 4000
# In element sizes: the room between the outline and an inner point, and the least side worth keeping.
_CLEARANCE = 0.42
_LEAST_SIDE = 0.01
# The apex of a triangle on the root, whose side runs from 0 to 1.
_ROW = 0.5 + 0.6j
_LARGEST_CELL = 1.3
_THIRDS = np.array([1, 2]) / 3
_QUARTERS = np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j]) / 4


class Mesh(NamedTuple):
    """A triangle lists its nodes as in element.py, and a side its four from start to end."""

    nodes: Points
    triangles: Indices
    root: Indices
    loaded: Indices


@np.errstate(divide="raise", invalid="raise")
def mesh_outline(outline: tuple[Piece, ...], fineness: float = 1.0) -> Mesh:
    spacing = Spacing(outline, fineness)
    sides = [Side(piece, *pair) for piece in outline for pair in pairwise(spacing.fractions(piece))]
    rim = _starts(sides)
    worthwhile = np.abs(np.roll(rim, -1) - rim) > _LEAST_SIDE * spacing.at(rim)
    sides = [
        side for side, keep in zip(sides, worthwhile, strict=True) if keep or side.piece.role is Role.LOADED
    ]
    rim = _starts(sides)
    on_root = np.array([side.piece.role is Role.ROOT and side.piece.centre is not None for side in sides])
    inner = _inner_points(rim, on_root, spacing, fineness)
    origin, scale = rim[on_root].mean(), max(_LEAST_SPHERE, np.ptp(rim[on_root].real))
    for _ in range(_MOST_REPAIRS):
        points = np.concatenate([rim, inner])
        corners = _triangulate((points - origin) / scale)
        faulty = _missing_sides(corners, len(rim))
        if not faulty.any():
            corners = corners[_inside(points[corners].mean(axis=1), rim)]
            points = _smoothed(points, corners, len(rim))
            faulty = _folding_sides(points, corners, sides)
            if not faulty.any():
                return _with_nodes(points, corners, sides)
        sides = [
            part
            for side, split in zip(sides, faulty, strict=True)
            for part in (side.halves() if split else (side,))
        ]
        rim = _starts(sides)
    raise SolverError("its outline could not be meshed")


def _starts(sides: list[Side]) -> Points:
    return np.array([side.piece.at(side.first) for side in sides])


def _inner_points(rim: Points, on_root: NDArray[np.bool_], spacing: Spacing, fineness: float) -> Points:
    """A regular row under the root, and elsewhere the centres of a quadtree's cells."""
    runs = np.roll(rim, -1) - rim
    row = (rim + runs * _ROW)[on_root]
    row = row[_inside(row, rim) & (_distance(row, rim) > 0.7 * _ROW.imag * np.abs(runs[on_root]))]
    low, high = complex(rim.real.min(), rim.imag.min()), complex(rim.real.max(), rim.imag.max())
    width = max((high - low).real, (high - low).imag)
    cells, leaves = np.array([low + width * (0.5 + 0.5j)]), []
    while cells.size:
        if cells.size > _MOST_CELLS * fineness**2:
            raise SolverError("it needs too fine a mesh")
        split = width > _LARGEST_CELL * spacing.at(cells)
        leaves.append(cells[~split])
        cells = (cells[split, None] + width * _QUARTERS).ravel()
        width /= 2
    points = np.concatenate(leaves)
    points = points[_inside(points, rim)]
    room = np.minimum(_distance(points, rim), np.abs(points[:, None] - row).min(axis=1, initial=np.inf))
    return np.concatenate([row, points[room > _CLEARANCE * spacing.at(points)]])


def _inside(points: Points, rim: Points) -> NDArray[np.bool_]:
    """By the number of times that a ray away from the axis crosses the outline."""
    beyond = rim.real > points.real[:, None]
    point, side = np.nonzero(beyond != np.roll(beyond, -1, axis=1))
    start, run = rim[side], (np.roll(rim, -1) - rim)[side]
    above = start.imag + (points.real[point] - start.real) * run.imag / run.real > points.imag[point]
    odd: NDArray[np.bool_] = np.bincount(point[above], minlength=len(points)) % 2 == 1
    return odd


def _distance(points: Points, rim: Points) -> Floats:
    runs = np.roll(rim, -1) - rim
    local = (points[:, None] - rim) * (1 / runs)
    along = local.real - np.clip(local.real, 0.0, 1.0)
    distances: Floats = np.sqrt(((along**2 + local.imag**2) * np.abs(runs) ** 2).min(axis=1))
    return distances


def _triangulate(points: Points) -> Indices:
    """Delaunay's triangles, as the hull of the points' stereographic images on a sphere.

    That resolves far smaller elements near the origin than Qhull's own paraboloid does. A frame round
    the points keeps those in a row from making flat triangles.
    """
    framed = np.concatenate([points, 8 * np.abs(points).max() * _QUARTERS])
    images = np.column_stack([framed.real, framed.imag, np.ones(len(framed))]) / (
        1 + np.abs(framed[:, None]) ** 2
    )
    try:
        corners: Indices = ConvexHull(images).simplices.astype(np.int64)
    except QhullError as error:
        raise SolverError("its outline could not be meshed") from error
    if not np.bincount(corners.ravel()).all():
        raise SolverError("its details are too small beside its size")
    corners = corners[corners.max(axis=1) < len(points)]
    clockwise = _areas(points, corners) < 0
    corners[clockwise] = corners[clockwise, ::-1]
    return np.asarray(corners)


def _areas(points: Points, corners: Indices) -> Floats:
    first, second, third = points[corners].T
    areas: Floats = ((second - first).conj() * (third - first)).imag / 2
    return areas


def _missing_sides(corners: Indices, count: int) -> NDArray[np.bool_]:
    missing = np.ones(count, dtype=bool)
    missing[corners[_on_rim(corners, count)]] = False
    return missing


def _folding_sides(points: Points, corners: Indices, sides: list[Side]) -> NDArray[np.bool_]:
    """The curved sides that would bulge too far into a flat triangle."""
    on_rim = _on_rim(corners, len(sides))
    start, end, apex = (points[np.roll(corners, -shift, axis=1)[on_rim]] for shift in range(3))
    local = (apex - start) / (end - start)
    angles = np.zeros(len(sides))
    angles[corners[on_rim]] = np.minimum(np.angle(local), -np.angle(1 - local))
    folding: NDArray[np.bool_] = angles < 0.8 * np.array([side.turn for side in sides])
    return folding


def _on_rim(corners: Indices, count: int) -> NDArray[np.bool_]:
    """Which of each triangle's sides lie on the outline, whose `count` points come first."""
    found: NDArray[np.bool_] = (corners < count) & (np.roll(corners, -1, axis=1) == (corners + 1) % count)
    return found


def _smoothed(points: Points, corners: Indices, fixed: int) -> Points:
    """With each inner point moved towards the middle of its neighbours, unless that crushes a triangle."""
    own, neighbours = corners.ravel(), np.roll(corners, -1, axis=1).ravel()
    counts = np.bincount(own, minlength=len(points))
    if not counts.all():
        raise SolverError("its outline crosses itself")
    sums = [np.bincount(own, part[neighbours], len(points)) for part in (points.real, points.imag)]
    moved: Points = 0.5 * points + 0.5 * (sums[0] + 1j * sums[1]) / counts
    moved[:fixed] = points[:fixed]
    return moved if (_areas(moved, corners) > 0.2 * _areas(points, corners)).all() else points


def _with_nodes(points: Points, corners: Indices, sides: list[Side]) -> Mesh:
    count, following = len(points), np.roll(corners, -1, axis=1)
    pairs = np.minimum(corners, following) * count + np.maximum(corners, following)
    unique, numbers = np.unique(pairs.ravel(), return_inverse=True)
    low, high = points[unique // count, None], points[unique % count, None]
    nodes = np.concatenate([points, (low + (high - low) * _THIRDS).ravel()])
    first = count + 2 * numbers.reshape(corners.shape)
    thirds = np.stack([first + (corners > following), first + (corners < following)], axis=2)
    on_rim = _on_rim(corners, len(sides))
    rim = np.column_stack([corners[on_rim], thirds[on_rim], following[on_rim]])
    if len(rim) != len(sides):
        raise SolverError("its outline crosses itself")
    rim = rim[np.argsort(rim[:, 0])]
    for side, between in zip(sides, rim[:, 1:3], strict=True):
        nodes[between] += side.bulge()
    thirds = thirds.reshape(-1, 6)
    centres = nodes[thirds].sum(axis=1) / 4 - nodes[corners].sum(axis=1) / 6
    triangles = np.column_stack([corners, thirds, len(nodes) + np.arange(len(corners))])
    roles = np.array([side.piece.role for side in sides])
    return Mesh(
        np.concatenate([nodes, centres]), triangles, rim[roles == Role.ROOT], rim[roles == Role.LOADED]
    )
