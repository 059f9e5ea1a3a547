"""A solid of revolution in tension and torsion (Fourier order 0) and in bending (order 1).

The unknowns are amplitudes round the axis: W of the axial displacement, U of the radial and V of the
tangential. Bending has U cos θ, V sin θ and W cos θ, and solves for S = U + V, which is zero on the axis.
The shear modulus is 1.
"""

import numpy as np
from scipy.sparse import bsr_matrix, csc_matrix
from scipy.sparse.linalg import splu

from ShaftWorkbench.engine.notches.solver import element
from ShaftWorkbench.engine.notches.solver.element import BY_B, BY_C, SHAPES, SIDE_SHAPES, SIDE_SLOPES
from ShaftWorkbench.engine.notches.solver.mesh import Indices, Mesh
from ShaftWorkbench.engine.notches.solver.outline import SolverError
from ShaftWorkbench.engine.notches.solver.spacing import Floats, Points
from ShaftWorkbench.engine.statics.cross_section import Triple

_HELD = 1e12
# What a strain takes of an unknown: its derivative by x or by r, or the unknown over r.
_DX, _DR, _OVER_R = np.eye(3)
_NONE = np.zeros(3)
# One row for each strain, the normal ones first, and one column for each unknown.
_TORSION = np.array([[_DX], [_DR - _OVER_R]])
_TENSION = np.array([[_DX, _NONE], [_NONE, _DR], [_NONE, _OVER_R], [_DR, _DX]])
_BENDING = np.array(
    [
        [_DX, _NONE, _NONE],
        [_NONE, _DR, _NONE],
        [_NONE, _NONE, _OVER_R],
        [_DR, _DX, _NONE],
        [_NONE, -_DR, _DR - _OVER_R],
        [-_OVER_R, -_DX, _DX],
    ]
)


@np.errstate(divide="raise", invalid="raise")
def peak_factors(mesh: Mesh, bore: float, poisson: float) -> Triple:
    """The root's largest principal stress over the nominal one, for a section of diameter 1 and `bore`."""
    nodes, stiffness = mesh.nodes, _Stiffness(mesh, poisson)
    axis, anchor = np.flatnonzero(nodes.imag < 1e-9), mesh.root[:1, 0]
    force, moment = _end_loads(mesh, 0), _end_loads(mesh, 1)
    # The loads balance, so one node held against rigid motion carries nothing.
    (twist,) = stiffness.solve(_TORSION, moment, [np.append(axis, anchor)])
    pull_w, pull_u = stiffness.solve(_TENSION, force, [anchor, axis])
    bend_w, bend_u, bend_s = stiffness.solve(_BENDING, moment, [np.append(axis, anchor), anchor, axis])

    # The surface is free, so its stresses follow from the strains within it.
    r, tangent = nodes.imag[mesh.root] @ SIDE_SHAPES, _along(nodes, mesh.root)
    lengths = np.abs(tangent[:, 1])
    places = (np.cumsum(lengths)[:, None] + lengths[:, None] * (element.SIDE_POINTS - 1)).ravel()

    def normal_peak(w: Floats, u: Floats, stretch: Floats) -> float:
        along, hoop = (_along(w + 1j * u, mesh.root) / tangent).real, stretch[mesh.root] @ SIDE_SHAPES / r
        stresses = along + poisson * hoop, hoop + poisson * along
        return 2 / (1 - poisson) * max(_peak(places, np.abs(stress).ravel()) for stress in stresses)

    at_root = twist[mesh.root]
    shear = (at_root @ SIDE_SLOPES - at_root @ SIDE_SHAPES * tangent.imag / r) / np.abs(tangent)
    nominal_force, nominal_moment = (1 - bore**2) / 8, (1 - bore**4) / 32
    return Triple(
        normal_peak(bend_w, bend_u, bend_s) * nominal_moment,
        _peak(places, np.abs(shear).ravel()) * nominal_moment,
        normal_peak(pull_w, pull_u, pull_u) * nominal_force,
    )


def _along(values: Points, sides: Indices) -> Points:
    slopes: Points = (values[sides][:, :, None] * SIDE_SLOPES).sum(axis=1)
    return slopes


def _peak(places: Floats, values: Floats) -> float:
    """The top of the parabola through the highest value and its neighbours."""
    top = int(values.argmax())
    if not 0 < top < len(values) - 1:
        return float(values[top])
    before, after = places[top] - places[top - 1], places[top + 1] - places[top]
    rise, fall = (values[top] - values[top - 1]) / before, (values[top] - values[top + 1]) / after
    curvature = (rise + fall) / (before + after)
    slope = rise - curvature * before
    return float(values[top] + (slope**2 / (4 * curvature) if curvature > 0 else 0.0))


def _end_loads(mesh: Mesh, power: int) -> Floats:
    """Nodal loads for opposite tractions r^power on the two faces, with ∫ traction · r^(power + 1) dr = 1."""
    loads = np.zeros(len(mesh.nodes))
    radii = mesh.nodes.imag[mesh.loaded]
    rises = radii[:, -1] > radii[:, 0]
    for face, sign in ((rises, 1.0), (~rises, -1.0)):
        r = radii[face] @ SIDE_SHAPES
        weighted = r ** (power + 1) * element.SIDE_WEIGHTS * np.abs(radii[face, -1:] - radii[face, :1])
        np.add.at(loads, mesh.loaded[face], sign * weighted @ SIDE_SHAPES.T / (weighted * r**power).sum())
    return loads


class _Stiffness:
    """The nine integrals of products of N_x, N_r and N/r, from which each load's matrix is combined."""

    def __init__(self, mesh: Mesh, poisson: float) -> None:
        self._lame = 2 * poisson / (1 - 2 * poisson)
        self._count = count = len(mesh.nodes)
        integrals = _element_integrals(mesh.nodes[mesh.triangles])
        self._numbers = _fill_reducing_numbers(mesh.triangles, count)
        triangles = self._numbers[mesh.triangles]
        pairs, slots = np.unique(
            (triangles[:, :, None] * count + triangles[:, None, :]).ravel(), return_inverse=True
        )
        self._integrals = np.array([np.bincount(slots, part) for part in integrals])
        rows, self._columns = np.divmod(pairs, count)
        self._row_starts = np.searchsorted(rows, np.arange(count + 1))
        self._diagonal = np.flatnonzero(rows == self._columns)

    def solve(self, strains: Floats, loads: Floats, held: list[Indices]) -> Floats:
        """Each unknown at every node, with `loads` on the first and each zero at its `held` nodes."""
        size = len(held)
        moduli = np.eye(len(strains))
        if size > 1:
            moduli[:3, :3] += np.eye(3) + self._lame
        weights = np.einsum("sap,st,tbq->abpq", strains, moduli, strains).reshape(size * size, 9)
        # A sparse product, because BLAS would start threads that cost more than they save.
        blocks = (csc_matrix(weights) @ self._integrals).T.reshape(-1, size, size)
        for unknown, nodes in enumerate(held):
            blocks[self._diagonal[self._numbers[nodes]], unknown, unknown] *= _HELD
        rows = bsr_matrix((blocks, self._columns, self._row_starts)).tocsr()
        right = np.zeros((self._count, size))
        right[self._numbers, 0] = loads
        try:
            # It is symmetric, so its transpose serves as its compressed columns.
            solution = splu(
                rows.T, "NATURAL", 0.0, relax=1, panel_size=1, options={"SymmetricMode": True}
            ).solve(right.ravel())
        except RuntimeError as error:
            raise SolverError("its equations are singular") from error
        unknowns: Floats = solution.reshape(-1, size)[self._numbers].T
        return unknowns


def _element_integrals(nodes: Points) -> Floats:
    """For each of the nine products, every element's 10 × 10 matrix in a row."""
    by_b, by_c = (np.einsum("en,qn->eq", nodes - nodes[:, :1], slopes) for slopes in (BY_B, BY_C))
    r, jacobian = np.einsum("en,qn->eq", nodes.imag, SHAPES), (by_b.conj() * by_c).imag
    if not (jacobian.min() > 0 and r.min() > 0):
        raise SolverError("an element of its mesh is folded")
    gradient = 1j * (by_b[:, :, None] * BY_C - by_c[:, :, None] * BY_B) / jacobian[:, :, None]
    terms = np.concatenate([gradient.real, gradient.imag, SHAPES / r[:, :, None]], axis=2)
    products = (terms * (element.WEIGHTS * jacobian * r)[:, :, None]).transpose(0, 2, 1) @ terms
    integrals: Floats = products.reshape(-1, 3, 10, 3, 10).transpose(1, 3, 0, 2, 4).reshape(9, -1)
    return integrals


def _fill_reducing_numbers(triangles: Indices, count: int) -> Indices:
    """A minimum-degree order of the nodes for all three loads, which SuperLU gives only by factorising."""
    rows, columns = np.repeat(triangles, 10, axis=1).ravel(), np.tile(triangles, 10).ravel()
    pattern = csc_matrix((np.where(rows == columns, 20.0, 1.0), (rows, columns)), shape=(count, count))
    order = splu(pattern, "MMD_AT_PLUS_A", 0.0, relax=1, panel_size=1, options={"SymmetricMode": True}).perm_c
    numbers: Indices = order.astype(np.int64)
    return numbers
