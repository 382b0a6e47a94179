"""The exact median of each bin's differences, without storing the pairs.

Non-negative floats sort as their bit patterns do. Each pass over the pairs counts those patterns
in buckets and keeps the bucket that holds the median, until few enough are left to collect.
"""

from __future__ import annotations

import functools
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..execution import Job
from ..numerics.arrays import Array
from ..runtime.compilation import kernel
from .differences import Differences, DifferenceSearch

_COLLECTABLE = 4_000_000
_BUCKETS_IN_ALL = 2**18
# The first pass spends its buckets on this many halvings below the greatest difference.
_HALVINGS = 16
_FRACTION_BITS = 52


def median_roots(search: DifferenceSearch, job: Job) -> tuple[Array, Array, Array]:
    """For each bin: its pairs, the sum of their distances, and the median of sqrt|difference|."""
    size, every = search.row.size, np.arange(search.row.size)
    low, high = np.zeros(size, np.int64), np.full(size, np.ptp(search.values)).view(np.int64)
    start = np.maximum(high - (_HALVINGS << _FRACTION_BITS), 0)
    buckets, skipped = max(16, _BUCKETS_IN_ALL // size), np.zeros(size, np.int64)
    share = 0.5
    while True:
        # The first bucket takes all below `start`, and the last all above `high`.
        shift = np.frexp((high - start) // (buckets - 2))[1].astype(np.int64)
        add = functools.partial(_count, _by_part(search, start, shift))
        sums = search.total(add, (buckets + 1,), job.part(1 - 2 * share, 1 - share))
        below = np.cumsum(sums[:, :buckets], axis=1).astype(np.int64)
        pairs, distances = below[:, -1], sums[:, -1]
        ranks = np.stack([(pairs - 1) // 2, pairs // 2])
        first, last = np.minimum((below <= ranks[..., None]).sum(axis=2), buckets - 1)
        skipped = np.where(first > 0, below[every, first - 1], skipped)
        width, left, share = high - low, int((below[every, last] - skipped).sum()), share / 2
        low = np.where(first > 0, start + ((first - 1) << shift), low)
        high = np.maximum(start + np.minimum((last << shift) - 1, high - start), low)
        start = low
        # What can be narrowed no more is ties, which collect as one value and a count.
        if left <= _COLLECTABLE or ((high - low < 2**24) | (high - low == width)).all():
            break
    number, keys, counts = _collect(search, low, high, job.part(1 - 2 * share, 1))
    before = np.append(0, np.cumsum(counts))
    wanted = before[np.searchsorted(number, every)] + ranks - skipped
    roots = np.sqrt(np.append(keys, 0).view(float))[np.searchsorted(before, wanted, "right") - 1]
    return pairs, distances, np.where(pairs > 0, roots.mean(axis=0), np.nan)


def _by_part(search: DifferenceSearch, *limits: Array) -> dict[int, list[Array]]:
    """The limits of each part of the row, by its start. No key is within those of its spare bin."""
    return {
        part.start: [np.append(each[part], last) for each, last in zip(limits, (-1, 0))]
        for part in search.row.slices
    }


def _count(limits: dict[int, list[Array]], batch: Differences, sums: Array) -> None:
    keys = batch.absolute.view(np.int64)
    _count_keys(batch.bins, batch.distance, keys, *limits[batch.part.start], sums)


def _collect(search: DifferenceSearch, low: Array, high: Array, job: Job) -> Array:
    limits = _by_part(search, low, high - low + 1)

    def collect(batches: Iterator[Differences]) -> Array:
        found = []
        for batch in batches:
            keys, index = batch.absolute.view(np.int64), np.empty(len(batch.bins), np.uint32)
            index = index[: _list_keys(batch.bins, keys, *limits[batch.part.start], index)]
            ones = np.ones(len(index), np.int64)
            found.append([batch.bins[index] + batch.part.start, keys[index], ones])
        return _merged(found)

    held, waiting = [np.empty((3, 0), np.int64)], 0
    for found in search.map(collect, job):
        held.append(found)
        if (waiting := waiting + found.shape[1]) > _COLLECTABLE:
            held, waiting = [_merged(held)], 0
    return job.quietly().call(lambda: _merged(held))


def _count_keys_twin(
    bins: Array, distance: Array, keys: Array, start: Array, shift: Array, sums: Array
) -> None:
    columns = sums.shape[1]
    slots = np.clip(((keys - start.take(bins)) >> shift.take(bins)) + 1, 0, columns - 2)
    sums += np.bincount(bins * columns + slots, minlength=sums.size).reshape(sums.shape)
    sums[:, -1] += np.bincount(bins, distance, len(sums))


@kernel(_count_keys_twin)
def _count_keys(
    bins: Array, distance: Array, keys: Array, start: Array, shift: Array, sums: Array
) -> None:
    """Count each key in its bin's row. Bucket 1 begins at `start`, and each spans 2^`shift`. The
    row's last column is the sum of the distances."""
    columns, flat, slots = sums.shape[1], sums.reshape(-1), np.empty(256, np.uint32)
    last, begin, bits = columns - 2, start[0], shift[0]
    # In the first pass all bins are alike, and the buckets are then found as vectors.
    alike = (start[:-1] == begin).all() and (shift[:-1] == bits).all()
    copies = np.zeros(4 * len(sums))  # Of each sum, so that no addition waits for the last one.
    for first in range(0, len(bins), 256):
        count = min(256, len(bins) - first)
        for k in range(count if alike else 0):
            at = np.uint64(first + k)
            slots[k] = bins[at] * columns + min(max(((keys[at] - begin) >> bits) + 1, 0), last)
        for k in range(0 if alike else count):
            row, key = bins[first + k], keys[first + k]
            slots[k] = row * columns + min(max(((key - start[row]) >> shift[row]) + 1, 0), last)
        for k in range(count):
            at = np.uint64(first + k)
            flat[slots[k]] += 1.0
            copies[np.uint64(4 * bins[at] + (k & 3))] += distance[at]
    for k in range(len(copies)):
        sums[k // 4, -1] += copies[k]


def _list_keys_twin(bins: Array, keys: Array, low: Array, width: Array, index: Array) -> int:
    above = keys - low.take(bins)
    found = np.flatnonzero((above >= 0) & (above < width.take(bins)))
    index[: len(found)] = found
    return len(found)


@kernel(_list_keys_twin)
def _list_keys(bins: Array, keys: Array, low: Array, width: Array, index: Array) -> int:
    """List the keys that are among the `width` from their bin's `low`, and count them."""
    count = 0
    for k in range(len(bins)):
        row = np.uint64(bins[k])
        if np.uint64(keys[k] - low[row]) < np.uint64(width[row]):  # Below `low`, it wraps around.
            index[count] = k
            count += 1
    return count


def _merged(parts: list[Any]) -> Array:
    """Rows of bin, key and count, sorted, with equal keys of a bin added together."""
    rows = np.hstack([np.empty((3, 0), np.int64), *parts])
    if not rows.size:
        return rows
    rows = rows[:, np.lexsort(rows[1::-1])]
    starts = np.flatnonzero(np.append(True, np.diff(rows[:2]).any(axis=0)))
    return np.vstack([rows[:2, starts], np.add.reduceat(rows[2], starts)])
