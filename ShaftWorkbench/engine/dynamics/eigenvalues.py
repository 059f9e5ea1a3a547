"""Eigenvalues of flexibility · inertia, for an inertia that may be singular or indefinite."""

import math
from typing import NamedTuple

import numpy as np

# BLAS starts threads for larger products, which costs more than they save.
_BLOCK_WORK = 200_000
_LEAST_BLOCK = 16
# 1/ω² in s²: what lies beyond is the rounding of a mass on a rigid bearing.
NOTHING = 1e-20


class Factored(NamedTuple):
    """The matrix rootᵀ·root. Eigenvalues up to `noise` cannot be told from rounding."""

    root: np.ndarray
    noise: float

    def reduce(self, inertia: np.ndarray) -> np.ndarray:
        return product(product(self.root, inertia), self.root.T)

    def frequencies(self, inertia: np.ndarray) -> list[float]:
        """Ascending."""
        values = np.linalg.eigvalsh(self.reduce(inertia)).tolist() if len(self.root) else []
        return [1 / math.sqrt(value) for value in reversed(values) if value > self.noise]


def product(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    """left · right, in blocks that BLAS works on one thread."""
    size = max(_BLOCK_WORK // max(len(left) * right.shape[1], 1), 1)
    size = size if size >= _LEAST_BLOCK else max(len(right), 1)
    total: np.ndarray = left[:, :size] @ right[:size]
    for start in range(size, len(right), size):
        total += left[:, start : start + size] @ right[start : start + size]
    return total


def quick_flexibility(matrix: np.ndarray) -> Factored:
    """Good for frequencies up to ten thousand times the lowest."""
    size = float(matrix.trace()) + NOTHING
    root = np.linalg.cholesky(matrix + 1e-13 * size * np.eye(len(matrix))).T
    return Factored(root, max(1e-8 * size, NOTHING))


def graded_flexibility(strains: np.ndarray) -> Factored:
    """Sorted from soft to stiff, which keeps the shaft's own modes exact beside those of soft bearings."""
    if not strains.size:
        return Factored(np.zeros((0, strains.shape[1])), NOTHING)
    _, values, vectors = np.linalg.svd(np.linalg.qr(strains, mode="r"), full_matrices=False)
    kept = values > 1e-12 * values[0]
    # At most two modes are those of a rigid shaft, so the third sets the scale.
    scale = values[kept][:3].min(initial=values[0])
    return Factored(values[kept, None] * vectors[kept], max(1e-13 * scale**2, NOTHING))
