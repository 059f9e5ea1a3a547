"""Spreads a load over the surface that it acts on, and averages the displacement there.

The two are one matrix and its transpose, so a support's reaction is spread just as a load is.
"""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.geometry.cut import TurnedCut
from ShaftWorkbench.design.geometry.features import SplineCut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.profile import outer_profile, polyline
from ShaftWorkbench.design.items import TOLERANCE
from ShaftWorkbench.engine.components.seats import seat_land
from ShaftWorkbench.fem.mesh import Array, Indices, Mesh

# Over the diameter: the seat of a part whose width is not known, and the narrowest that a mesh can carry.
_USUAL_WIDTH, _LEAST_WIDTH = 0.5, 0.15
_DIVISIONS = 6


class Band(NamedTuple):
    """The outer surface from `start` to `end`; the end face if they are equal.

    Its traction fades towards both edges, unless it `is_even`.
    """

    start: float
    end: float
    is_even: bool = False


@dataclass(frozen=True, eq=False)
class Seat:
    """`shares[node, direction, k]` is the nodal force for a unit of f_x, f_y, f_z, m_x, m_y or m_z."""

    band: Band
    nodes: Indices
    shares: Array

    def forces(self, resultant: Array) -> Array:
        return self.shares @ resultant

    def motion(self, displacements: Array) -> Array:
        """Its mean displacement and rotation, from those of all the mesh's nodes."""
        mean: Array = np.einsum("ndk,nd->k", self.shares, displacements[self.nodes])
        return mean


def band_at(layout: Layout, x: float, width: float | None) -> Band:
    """The seat of a part at x: centred on it where there is room, and clear of fillets and chamfers."""
    land = seat_land(layout, x)
    diameter = land.diameter_at(x)
    least = _LEAST_WIDTH * diameter
    if min(x, layout.length - x) < TOLERANCE:
        return Band(x, x)
    start, end = land.flat_start, land.flat_end
    if end - start < least:
        return Band(max(0.0, x - least), min(layout.length, x + least))
    half = min(max(width or _USUAL_WIDTH * diameter, least) / 2, max(min(x - start, end - x), least / 2))
    middle = min(max(x, start + half), end - half)
    return Band(middle - half, middle + half)


def make_seat(mesh: Mesh, layout: Layout, band: Band, x: float) -> Seat:
    """Consistent nodal forces, whose resultants about the axis at x are exact."""
    faces = _faces(mesh, layout, band)
    corners = mesh.nodes[faces]
    shapes, along_u, along_v = _quadrature()
    points = shapes @ corners
    weights = np.linalg.norm(np.cross(along_u @ corners, along_v @ corners), axis=2)
    if band.end > band.start:
        place = (2 * points[..., 0] - band.start - band.end) / (band.end - band.start)
        weights *= abs(place) < 1 if band.is_even else np.maximum(1 - place**2, 0)
        weights /= np.hypot(points[..., 1], points[..., 2])
    loads = np.einsum("pn,fpdk->fndk", shapes, weights[..., None, None] * _tractions(points), optimize=True)
    loaded = weights.any(axis=1)
    if not loaded.any():
        raise DesignError("Mesh", f"the shaft has no surface at {layout.show(x)} to carry what sits there")
    nodes, where = np.unique(faces[loaded], return_inverse=True)
    shares = np.zeros((len(nodes), 3, 6))
    np.add.at(shares, where.ravel(), loads[loaded].reshape(-1, 3, 6))
    arms = (mesh.nodes[nodes] - (x, 0.0, 0.0))[:, :, None]
    resultants = np.vstack([shares.sum(axis=0), np.cross(arms, shares, axis=1).sum(axis=0)])
    return Seat(band, nodes, shares @ np.linalg.inv(resultants))


def _tractions(points: Array) -> Array:
    """Three even tractions, and those of torsion and of bending in each plane."""
    y, z = points[..., 1], points[..., 2]
    fields = np.zeros((*y.shape, 3, 6))
    fields[..., :3] = np.eye(3)
    fields[..., 1, 3], fields[..., 2, 3], fields[..., 0, 4], fields[..., 0, 5] = -z, y, z, -y
    return fields


def _faces(mesh: Mesh, layout: Layout, band: Band) -> Indices:
    corners = mesh.nodes[mesh.faces[:, :3]]
    x, radii = corners[..., 0], np.hypot(corners[..., 1], corners[..., 2])
    if band.start == band.end:
        chosen = (abs(x - band.start) < 10 * TOLERANCE).all(axis=1)
    else:
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        middles = corners.mean(axis=1)
        outward = (normals[:, 1:] * middles[:, 1:]).sum(axis=1)
        slope = max(abs(segment.slope) for segment in layout.segments_at((band.start + band.end) / 2))
        lengths = np.linalg.norm(normals, axis=1) * np.linalg.norm(middles[:, 1:], axis=1)
        chosen = outward * np.hypot(1, slope) > 0.8 * lengths
        chosen &= (x.max(axis=1) > band.start) & (x.min(axis=1) < band.end)
        # A hub touches neither a flat nor the floor of a keyseat or a groove. A spline's gaps do carry it.
        along, heights = np.array(polyline(outer_profile(layout))).T
        surface = np.interp(middles[:, 0], np.maximum.accumulate(along), heights)
        for spline in layout.cuts_of(SplineCut):
            surface[(middles[:, 0] > spline.start) & (middles[:, 0] < spline.end)] = spline.root_diameter / 2
        chosen &= radii.mean(axis=1) > 0.99 * surface
        for groove in layout.cuts_of(TurnedCut):
            if groove.start > band.start or groove.end < band.end:
                chosen &= (middles[:, 0] < groove.start) | (middles[:, 0] > groove.end)
    faces: Indices = mesh.faces[chosen]
    return faces


def _quadrature() -> tuple[Array, Array, Array]:
    """A six-node triangle's shape functions and their derivatives, at points of equal weight.

    It is cut into many small triangles of three points each, since a seat's edge may cross it.
    """
    rule = np.array([(1, 1), (4, 1), (1, 4)]) / 6
    cells = [np.array(cell) for cell in product(range(_DIVISIONS), repeat=2)]
    upright = [cell + rule for cell in cells if cell.sum() < _DIVISIONS]
    inverted = [cell + 1 - rule for cell in cells if cell.sum() < _DIVISIONS - 1]
    u, v = np.vstack(upright + inverted).T / _DIVISIONS
    w, zero = 1 - u - v, 0 * u
    return (
        np.column_stack([w * (2 * w - 1), u * (2 * u - 1), v * (2 * v - 1), 4 * w * u, 4 * u * v, 4 * v * w]),
        np.column_stack([1 - 4 * w, 4 * u - 1, zero, 4 * (w - u), 4 * v, -4 * v]),
        np.column_stack([1 - 4 * w, zero, 4 * v - 1, -4 * u, 4 * u, 4 * (w - v)]),
    )
