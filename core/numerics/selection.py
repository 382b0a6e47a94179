"""The least of many values that are not negative, for kernels. A full sort would be too slow."""

from __future__ import annotations

import numpy as np

from ..runtime.compilation import helper
from .arrays import Array

_FEW = 16


@helper
def count_within(values: Array, bar: float) -> int:
    count = 0
    for s in range(len(values)):
        count += values[s] <= bar
    return count


@helper
def list_within(values: Array, bar: float, index: Array) -> int:
    """List the values that are at most `bar`, and count them. `index` needs room for one more."""
    listed = np.uint64(0)
    for s in range(len(values)):  # Without a branch: one that fails is overwritten.
        index[listed] = s
        listed += np.uint64(values[s] <= bar)
    return int(np.int64(listed))


@helper
def smallest(values: Array, rank: int, guess: float, scratch: Array) -> float:
    """The `rank`-th smallest. Counting brackets it, which runs as vectors, and only the few values
    in the bracket are sorted."""
    low, high, below, within = -1.0, np.inf, 0, len(values)
    bar = guess if 0 < guess < np.inf else 1.0
    for turn in range(60):
        count = count_within(values, bar)
        if count >= rank:
            high, within = bar, count
        else:
            low, below = bar, count
        if within - below <= _FEW or high == 0:
            break
        aim = rank + (-_FEW if count >= rank else _FEW) / 3
        if low < 0 or high == np.inf:
            ratio, least = max(aim, 1.0) / (count + 0.5), 2.0 ** max(turn - 2, 0)
            bar *= max(ratio, least) if count < rank else min(ratio, 1 / least)
        else:
            share = (aim - below) / (within - below) if turn < 6 else 0.5
            bar = low + (high - low) * min(max(share, 0.02), 0.98)
    count = 0
    for s in range(len(values)):
        if (values[s] > low) & (values[s] <= high):
            at = count
            while at and scratch[at - 1] > values[s]:
                scratch[at] = scratch[at - 1]
                at -= 1
            scratch[at] = values[s]
            count += 1
    return float(scratch[rank - below - 1])


@helper
def shortlist(values: Array, count: int, bar: float, tie: float, short: Array) -> int:
    """List somewhat more than the `count` lowest values. Counting is cheap, so the bar is
    moved until few more than that pass it."""
    low, high = 0.0, 1e300
    bar = min(max(bar, 1e-300), high) if bar < np.inf else 1.0
    for _ in range(12):
        passed = count_within(values, bar)
        if passed >= count:
            high = bar
            if passed <= count + count // 3 + 8:
                break
        else:
            low = bar
        ratio = min(max((1.15 * count + 4) / (passed + 0.5), 0.01), 100.0)
        bar *= np.sqrt(ratio) if 0.5 < ratio < 2 else ratio
        if not low < bar < high:
            bar = np.sqrt(low) * np.sqrt(high)
    return list_within(values, high * tie, short)


@helper
def sort_shortlist(
    values: Array,
    bits: Array,
    short: Array,
    listed: int,
    buckets: Array,
    ordered: Array,
    index: Array,
) -> None:
    """Sort the shortlist. Buckets on the floats' bit patterns, which is a log scale, leave it
    nearly in order, and Shell's method does the rest."""
    low, high = 2**63 - 1, 0
    for k in range(listed):
        key = bits[short[k]]
        low, high = min(low, key if key else low), max(high, key)
    low, shift = min(low, high), 0
    while (high - low) >> shift >= 2 * listed:
        shift += 1
    used = ((high - low) >> shift) + 2
    for bucket in range(used):
        buckets[bucket] = 0
    for k in range(listed):
        buckets[np.uint64((max(bits[short[k]] - low, 0) >> shift) + 1)] += 1
    fullest = total = 0
    for bucket in range(used):
        fullest = max(fullest, buckets[bucket])
        total += buckets[bucket]
        buckets[bucket] = total
    for k in range(listed):
        slot = np.uint64(max(bits[short[k]] - low, 0) >> shift)
        ordered[buckets[slot]], index[buckets[slot]] = values[short[k]], short[k]
        buckets[slot] += 1
    gap = 1
    while gap * 24 < fullest:
        gap = 3 * gap + 1
    while gap:
        for k in range(gap, listed):
            if ordered[np.uint64(k - gap)] > ordered[np.uint64(k)]:
                value, sample, at = ordered[k], index[k], k
                while at >= gap and ordered[at - gap] > value:
                    ordered[at], index[at] = ordered[at - gap], index[at - gap]
                    at -= gap
                ordered[at], index[at] = value, sample
        gap //= 3
