"""Cutting a variable into classes, and numbering the combinations of several."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from .arrays import Array


def quantile_breaks(ordered: Array, classes: int) -> Array:
    """The upper limits of all classes but the last, `ordered[floor(i (n - 1) / classes)]`.

    Classes are closed on the right, so ties stay together and may leave fewer classes.
    """
    return np.unique(ordered[np.arange(1, classes) * (len(ordered) - 1) // classes])


def classify(values: Array, breaks: Array) -> Array:
    """The class of each value, from 0, and -1 for NaN."""
    codes = np.searchsorted(breaks, values)
    codes[np.isnan(values)] = -1
    return codes


def renumber(codes: Array) -> Array:
    """Any values as 0, 1, 2... in their own order."""
    if codes.dtype.kind == "i" and codes.size and np.ptp(codes) < 4 * codes.size:
        shifted = codes - codes.min()
        return (np.cumsum(np.bincount(shifted) > 0) - 1)[shifted]
    return np.unique(codes, return_inverse=True)[1]


def combine(columns: Iterable[Array]) -> Array:
    """One number, from 0, for each combination of values. NaN is a value like any other."""
    key, size = np.zeros(1, np.int64), 1
    for column in columns:
        if column.dtype.kind != "i":
            column = renumber(np.where(np.isnan(column), np.inf, column))
        if size > 2**32:
            key = renumber(key)
            size = len(key)
        lowest = int(column.min(initial=0))
        count = int(column.max(initial=0)) - lowest + 1
        key, size = key * count + (column - lowest), size * count
    return renumber(key)


def representatives(numbers: Array) -> Array:
    """For groups numbered from 0, the index of one member of each."""
    members = np.empty(numbers.max(initial=-1) + 1, np.int64)
    members[numbers] = np.arange(len(numbers))
    return members
