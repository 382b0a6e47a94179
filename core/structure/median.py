"""The exact median of each bin's differences, without storing the pairs.

Non-negative floats sort as their bit patterns do. Each pass over the pairs counts those patterns
in buckets and keeps the bucket that holds the median, until few enough are left to collect.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..execution import Job
from ..numerics.arrays import Array
from ..runtime.compilation import kernel
from .differences import Differences, DifferenceSearch

_COLLECTABLE = 4_000_000
_BUCKETS_IN_ALL = 2**16
# The first pass spends its buckets on this many halvings below the greatest difference.
_HALVINGS = 16
_FRACTION_BITS = 52


def median_roots(search: DifferenceSearch, pairs: Array, job: Job) -> Array:
    """The median of sqrt|difference| in each bin, `pairs` being the bins' counts."""
    size, every = search.row.size, np.arange(search.row.size)
    ranks = np.stack([(pairs - 1) // 2, pairs // 2])
    low, high = np.zeros(size, np.int64), np.full(size, np.ptp(search.values)).view(np.int64)
    start = np.maximum(high - (_HALVINGS << _FRACTION_BITS), 0)
    buckets, skipped = max(16, _BUCKETS_IN_ALL // size), np.zeros(size, np.int64)

    def count(batch: Differences, counts: Array) -> None:
        limits = (np.append(each[batch.part], 0) for each in (start, shift))
        _count_keys(batch.bins, batch.absolute.view(np.int64), *limits, counts)

    left, share = int(pairs.sum()), 0.5
    while left > _COLLECTABLE:
        # The first bucket takes all below `start`, and the last all above `high`.
        shift = np.frexp((high - start) // (buckets - 2))[1].astype(np.int64)
        counts = search.total(count, (buckets,), job.part(1 - 2 * share, 1 - share))
        below = np.cumsum(counts, axis=1).astype(np.int64)
        first, last = np.minimum((below <= ranks[..., None]).sum(axis=2), buckets - 1)
        skipped = np.where(first > 0, below[every, first - 1], skipped)
        width, left, share = high - low, int((below[every, last] - skipped).sum()), share / 2
        low = np.where(first > 0, start + ((first - 1) << shift), low)
        high = np.maximum(start + np.minimum((last << shift) - 1, high - start), low)
        start = low
        # What is left by now is ties, which collect as one value and a count.
        if ((high - low < 2**24) | (high - low == width)).all():
            break

    def collect(batches: Iterator[Differences]) -> Array:
        found = []
        for batch in batches:
            keys, index = batch.absolute.view(np.int64), np.empty(len(batch.bins) + 1, np.intp)
            limits = (np.append(each[batch.part], -1) for each in (low, high))
            index = index[: _list_keys(batch.bins, keys, *limits, index)]
            found.append([batch.bins[index] + batch.part.start, keys[index], np.ones_like(index)])
        return _merged(found)

    held, waiting = [np.empty((3, 0), np.int64)], 0
    for found in search.map(collect, job.part(1 - 2 * share, 1)):
        held.append(found)
        if (waiting := waiting + found.shape[1]) > _COLLECTABLE:
            held, waiting = [_merged(held)], 0
    number, keys, counts = job.quietly().call(lambda: _merged(held))
    before = np.append(0, np.cumsum(counts))
    wanted = before[np.searchsorted(number, every)] + ranks - skipped
    roots = np.sqrt(np.append(keys, 0).view(float))[np.searchsorted(before, wanted, "right") - 1]
    return np.where(pairs > 0, roots.mean(axis=0), np.nan)


def _count_keys_twin(bins: Array, keys: Array, start: Array, shift: Array, counts: Array) -> None:
    buckets = counts.shape[1]
    slots = np.clip(((keys - start.take(bins)) >> shift.take(bins)) + 1, 0, buckets - 1)
    counts += np.bincount(bins * buckets + slots, minlength=counts.size).reshape(counts.shape)


@kernel(_count_keys_twin)
def _count_keys(bins: Array, keys: Array, start: Array, shift: Array, counts: Array) -> None:
    """Count each key in its bin's row. Bucket 1 begins at `start`, and each spans 2^`shift`."""
    last = counts.shape[1] - 1
    for k in range(len(bins)):
        row = np.uint64(bins[k])
        slot = min(max(((keys[k] - start[row]) >> shift[row]) + 1, 0), last)
        counts[row, np.uint64(slot)] += 1.0


def _list_keys_twin(bins: Array, keys: Array, low: Array, high: Array, index: Array) -> int:
    found = np.flatnonzero((keys >= low.take(bins)) & (keys <= high.take(bins)))
    index[: len(found)] = found
    return len(found)


@kernel(_list_keys_twin)
def _list_keys(bins: Array, keys: Array, low: Array, high: Array, index: Array) -> int:
    """List the keys that lie within their bin's limits, and count them."""
    count = np.uint64(0)
    for k in range(len(bins)):  # Without a branch: a key outside them is overwritten.
        row, index[count] = np.uint64(bins[k]), k
        count += np.uint64((keys[k] >= low[row]) & (keys[k] <= high[row]))
    return int(np.int64(count))


def _merged(parts: list[Any]) -> Array:
    """Rows of bin, key and count, sorted, with equal keys of a bin added together."""
    rows = np.hstack([np.empty((3, 0), np.int64), *parts])
    if not rows.size:
        return rows
    rows = rows[:, np.lexsort(rows[1::-1])]
    starts = np.flatnonzero(np.append(True, np.diff(rows[:2]).any(axis=0)))
    return np.vstack([rows[:2, starts], np.add.reduceat(rows[2], starts)])
