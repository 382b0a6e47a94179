"""The best line with one bend."""

from __future__ import annotations

import numpy as np

from .arrays import Array


def two_segments(x: Array, y: Array, shortest: int) -> tuple[int, Array]:
    """The index of its knee, and the line. Each segment has at least `shortest` points."""

    def line(knee: int) -> Array:
        design = np.column_stack([np.ones_like(x), x, np.maximum(x - x[knee], 0)])
        return design @ np.linalg.lstsq(design, y, rcond=None)[0]

    knee = min(range(shortest, len(x) - shortest), key=lambda at: np.sum((line(at) - y) ** 2))
    return knee, line(knee)
