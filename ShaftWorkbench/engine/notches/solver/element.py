"""The cubic triangle's shape functions, at the points where integrals and stresses are taken."""

import numpy as np

from ShaftWorkbench.engine.notches.solver.spacing import Floats

# The corners anticlockwise, two nodes on each side in the same order, and the centre.
_NODES = np.array([(0, 0), (3, 0), (0, 3), (1, 0), (2, 0), (2, 1), (1, 2), (0, 2), (0, 1), (1, 1)]) / 3
_POWERS = np.array([(i, j) for i in range(4) for j in range(4 - i)])
_SIDE = [0, 3, 4, 1]


def _shapes(points: Floats) -> tuple[Floats, Floats, Floats]:
    """Their values and two derivatives, with a row for each point."""

    def terms(at: Floats, powers: Floats) -> Floats:
        values: Floats = (at[:, None, :] ** np.maximum(powers, 0)).prod(axis=2)
        return values

    coefficients = np.linalg.inv(terms(_NODES, 1.0 * _POWERS))
    by_b, by_c = (_POWERS[:, k] * terms(points, _POWERS - np.eye(2)[k]) @ coefficients for k in (0, 1))
    return terms(points, 1.0 * _POWERS) @ coefficients, by_b, by_c


def _gauss(count: int) -> tuple[Floats, Floats]:
    """Points and weights from 0 to 1."""
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


def _triangle_rule() -> tuple[Floats, Floats]:
    """Gauss's rule on a square, collapsed to the triangle; exact to degree 6."""
    points, weights = _gauss(4)
    grid = [(b, (1 - b) * c) for b in points for c in points]
    return np.array(grid), np.outer(weights * (1 - points), weights).ravel()


def _side_shapes(points: Floats) -> tuple[Floats, Floats]:
    """Values and slopes along a side, with a column for each point."""
    values, slopes, _ = _shapes(np.column_stack([points, 0 * points]))
    return values[:, _SIDE].T, slopes[:, _SIDE].T


_POINTS, WEIGHTS = _triangle_rule()
SHAPES, BY_B, BY_C = _shapes(_POINTS)
# Three points integrate the end loads exactly, and a cubic side's strain is most accurate there.
SIDE_POINTS, SIDE_WEIGHTS = _gauss(3)
SIDE_SHAPES, SIDE_SLOPES = _side_shapes(SIDE_POINTS)
