"""Small dense algebra for kernels, where np.linalg would cost many seconds of compilation."""

from __future__ import annotations

import numpy as np

from ..runtime.compilation import helper
from .arrays import Array


@helper
def cholesky(matrix: Array, size: int) -> None:
    """Overwrite the lower triangle of the leading `size` rows with its Cholesky factor."""
    for i in range(size):
        for j in range(i + 1):
            value = matrix[i, j]
            for k in range(j):
                value -= matrix[i, k] * matrix[j, k]
            if j < i:
                matrix[i, j] = value / matrix[j, j]
            else:
                # Rounding can take the pivot of a nearly singular matrix below zero.
                matrix[i, i] = np.sqrt(max(value, 1e-15 * matrix[i, i], 1e-300))


@helper
def cholesky_solve(factor: Array, size: int, vector: Array) -> None:
    """Overwrite `vector` with the solution of the system that `factor` came from."""
    for i in range(size):
        value = vector[i]
        for k in range(i):
            value -= factor[i, k] * vector[k]
        vector[i] = value / factor[i, i]
    for i in range(size - 1, -1, -1):
        value = vector[i]
        for k in range(i + 1, size):
            value -= factor[k, i] * vector[k]
        vector[i] = value / factor[i, i]


@helper
def vector_exp(x: float) -> float:
    """exp(x) to 1e-11 for |x| up to 40, and held there beyond.

    It is plain arithmetic, so a loop that calls it compiles to vector instructions, which one
    that calls the C library's exp does not.
    """
    t = min(max(x, -40.0), 40.0) * (1 / 128)
    high = 1 / 720 + t * (1 / 5040 + t * (1 / 40320 + t * (1 / 362880 + t * (1 / 3628800))))
    value = 1 + t * (1 + t * (1 / 2 + t * (1 / 6 + t * (1 / 24 + t * (1 / 120 + t * high)))))
    for _ in range(7):
        value *= value
    return value
