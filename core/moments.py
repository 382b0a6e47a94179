"""Means and covariances that can be gathered piece by piece."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .numerics.arrays import Array


@dataclass(frozen=True, eq=False)
class Moments:
    """Means and covariances that can be gathered piece by piece.

    `Moments.of(rows)` makes them from the complete rows of a table, and `merged` joins two.

    Args:
        count: The number of rows.
        mean: Of each column, in its own units.
        products: The sums of products about the means, as (columns, columns).

    Source:
        Chan, Golub and LeVeque's pairwise update.
    """

    count: int
    mean: Array
    products: Array  # The sums of products about the means.

    @classmethod
    def of(cls, rows: Array) -> Moments:
        """Of the rows that have every value."""
        rows = rows[np.isfinite(rows).all(axis=1)]
        if not len(rows):
            return cls(0, np.zeros(rows.shape[1]), np.zeros((rows.shape[1],) * 2))
        # Measured from the first row, a constant column has exactly no variance.
        shifted = rows - rows[0]
        mean = shifted.mean(axis=0)
        shifted -= mean
        return cls(len(rows), rows[0] + mean, shifted.T @ shifted)

    def merged(self, other: Moments) -> Moments:
        if not (self.count and other.count):
            return self if self.count else other
        count, step = self.count + other.count, other.mean - self.mean
        between = np.outer(step, step) * (self.count * other.count / count)
        return Moments(
            count,
            self.mean + step * (other.count / count),
            self.products + other.products + between,
        )

    @property
    def squares(self) -> Array:
        return self.products.diagonal()

    @property
    def variance(self) -> Array:
        return self.squares / max(self.count - 1, 1)
