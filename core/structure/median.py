"""The exact median of each bin's differences, without storing the pairs.

Non-negative floats sort as their bit patterns do. Each pass over the pairs counts those patterns
in buckets and keeps the bucket that holds the median, until few enough are left to collect.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..execution import Job
from ..numerics.arrays import Array
from .binning import Bins
from .pairs import Pairs

_COLLECTABLE = 1_000_000
_BUCKETS_IN_ALL = 2**17


def median_roots(bins: Bins, values: Array, pairs: Array, job: Job) -> Array:
    """The median of sqrt|difference| in each bin, `pairs` being the bins' counts."""
    ranks = np.stack([(pairs - 1) // 2, pairs // 2])  # Counted from `low`.
    low = np.zeros(bins.size, np.int64)
    high = np.full(bins.size, np.array(np.ptp(values)).view(np.int64))
    buckets = max(16, _BUCKETS_IN_ALL // bins.size)

    def candidates(batch: Pairs) -> Iterator[tuple[Array, Array]]:
        for part, selected in bins.split(batch):
            keys = np.abs(values[selected.first] - values[selected.second]).view(np.int64)
            number = selected.bins.astype(np.intp) + part.start
            inside = np.flatnonzero((keys >= low[number]) & (keys <= high[number]))
            yield number[inside], keys[inside]

    def count(batch: Pairs, counts: Array) -> None:
        for number, keys in candidates(batch):
            slots = number * buckets + (keys - low[number]) // step[number]
            counts += np.bincount(slots, minlength=len(counts))

    left, share = int(pairs.sum()), 0.5
    while left > _COLLECTABLE:
        step = (high - low) // buckets + 1
        counts = bins.search.total(
            count, (bins.size * buckets,), job.part(1 - 2 * share, 1 - share), 4 * bins.cost
        )
        below = np.cumsum(counts.reshape(-1, buckets), axis=1).astype(np.int64)
        first, last = np.minimum((below <= ranks[..., None]).sum(axis=2), buckets - 1)
        every = np.arange(bins.size)
        skipped = np.where(first > 0, below[every, first - 1], 0)
        ranks, width, share = ranks - skipped, high - low, share / 2
        low, high = low + first * step, np.minimum(high, low + (last + 1) * step - 1)
        left = int((below[every, last] - skipped).sum())
        # What is left by now is ties, which collect as one value and a count.
        if ((high - low < 2**24) | (high - low > width // 2)).all():
            break

    def collect(batches: Iterator[Pairs]) -> Array:
        found = [
            np.stack([*pair, np.ones_like(pair[0])]) for b in batches for pair in candidates(b)
        ]
        return _merged(found)

    held = [np.empty((3, 0), np.int64)]
    for found in bins.search.map(collect, job.part(1 - 2 * share, 1), 4 * bins.cost):
        held.append(found)
        if sum(part.shape[1] for part in held[1:]) > _COLLECTABLE:
            held = [_merged(held)]
    number, keys, counts = _merged(held)
    before = np.append(0, np.cumsum(counts))
    index = np.searchsorted(
        before, before[np.searchsorted(number, np.arange(bins.size))] + ranks, "right"
    )
    roots = np.sqrt(np.append(keys, 0).view(float))[index - 1]
    return np.where(pairs > 0, roots.mean(axis=0), np.nan)


def _merged(parts: list[Array]) -> Array:
    """Rows of bin, key and count, sorted, with equal keys of a bin added together."""
    rows = np.hstack([np.empty((3, 0), np.int64), *parts])
    if not rows.size:
        return rows
    rows = rows[:, np.lexsort(rows[1::-1])]
    starts = np.flatnonzero(np.append(True, np.diff(rows[:2]).any(axis=0)))
    return np.vstack([rows[:2, starts], np.add.reduceat(rows[2], starts)])
