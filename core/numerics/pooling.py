"""Many fine cells into one coarse one. Each row holds one coarse cell's values, NaN for gaps."""

from __future__ import annotations

import numpy as np

from .arrays import Array, divide, spans

_TALLY_CELLS = 4_000_000
# An overlap below this share of a fine cell is a rounding error in the grids' corners.
_SLIVER = 1e-3


def overlaps(edges: Array) -> tuple[Array, Array]:
    """For each stretch between two edges: the unit cells that it meets, and how much of each."""
    low, high = np.sort([edges[:-1], edges[1:]], axis=0)[:, :, None]
    first = np.floor(low + _SLIVER)
    cells = first + np.arange(int(np.ceil(high - _SLIVER - first).max()))
    shares = np.minimum(cells + 1, high) - np.maximum(cells, low)
    return cells.astype(np.int64), np.where(shares > _SLIVER, shares, 0)


def weighted_mean(values: Array, weights: Array) -> Array:
    weights = np.where(np.isnan(values), 0, weights)
    return divide((np.nan_to_num(values) * weights).sum(axis=1), weights.sum(axis=1))


def weighted_mode(values: Array, weights: Array) -> Array:
    """The value with the most weight; of two with the same, the lower."""
    weights = np.where(np.isnan(values), 0, weights)
    classes, codes = np.unique(np.nan_to_num(values), return_inverse=True)
    codes, modes = codes.reshape(values.shape), np.empty(len(values))
    for span in spans(len(values), _TALLY_CELLS // len(classes)):
        count = span.stop - span.start
        slots = codes[span] + len(classes) * np.arange(count)[:, None]
        tally = np.bincount(slots.ravel(), weights[span].ravel(), count * len(classes))
        modes[span] = classes[tally.reshape(count, -1).round(6).argmax(axis=1)]
    return np.where(weights.any(axis=1), modes, np.nan)
