"""The kernels of GOS: for each location, its most similar samples in order, and their mean.

Similarities underflow far from the samples, so the kernels rank by the exponent, and weigh
relative to the best sample.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..numerics.arrays import Array, spans
from ..numerics.linear import vector_exp
from ..runtime.compilation import helper, kernel
from ..sites import arc

ZETAS = np.array([0.9, 0.95, 0.99, 0.995, 0.999, 1.0])


class Problem(NamedTuple):
    """For target t and sample s, the exponent is the greatest, over the covariates i, of
    (samples[i, s] - targets[t, i])^2 target_scale[t, i] sample_scale[i, s]."""

    samples: Array
    sample_scale: Array
    values: Array
    sample_xyz: Array
    targets: Array
    target_scale: Array
    target_xyz: Array
    left_out: Array  # For each target, a sample that it must not use, or -1.
    on_globe: bool
    tie: float  # Exponents up to this many times the last one kept are its ties.


def _similar_means_twin(problem: Problem, counts: Array, means: Array, details: Array) -> None:
    for part in spans(len(problem.targets), 200_000 // len(problem.values)):
        exponents = np.zeros((part.stop - part.start, len(problem.values)))
        for i, (samples, scale) in enumerate(zip(problem.samples, problem.sample_scale)):
            term = (samples - problem.targets[part, i, None]) ** 2 * scale
            np.maximum(exponents, term * problem.target_scale[part, i, None], out=exponents)
        rows = np.flatnonzero(problem.left_out[part] >= 0)
        exponents[rows, problem.left_out[part][rows]] = np.inf
        last = np.partition(exponents, counts[-1] - 1, axis=1)[:, counts[-1] - 1, None]
        most = (exponents <= last * problem.tie).sum(axis=1).max()
        index = np.argpartition(exponents, most - 1, axis=1)[:, :most]
        index = np.take_along_axis(index, np.argsort(np.take_along_axis(exponents, index, 1)), 1)
        ordered = np.take_along_axis(exponents, index, 1)
        weights = np.exp(ordered[:, :1] - ordered)
        for mean, count in zip(means, counts):
            kept = ordered <= ordered[:, count - 1, None] * problem.tie
            mean[part] = np.average(problem.values[index], 1, weights * kept)
        if len(details):
            position = (kept.sum(axis=1)[:, None] - 1) * (1 - ZETAS)
            low, high = (
                np.exp(-np.take_along_axis(ordered, f(position).astype(int), 1))
                for f in (np.floor, np.ceil)
            )
            details[: len(ZETAS), part] = (1 - low - position % 1 * (high - low)).T
        if len(details) > len(ZETAS):
            distance = np.linalg.norm(
                problem.sample_xyz[index] - problem.target_xyz[part, None], axis=2
            )
            distance = np.where(kept, arc(distance) if problem.on_globe else distance, np.nan)
            details[len(ZETAS) :, part] = np.nanmean(distance, axis=1), np.nanstd(distance, axis=1)


@kernel(_similar_means_twin)
def similar_means(problem: Problem, counts: Array, means: Array, details: Array) -> None:
    """`means[k]` weighs the `counts[k]` most similar samples and their ties; counts ascend.

    For the last count, `details` gets no rows, or the uncertainties at `ZETAS`, or those and the
    mean and standard deviation of the distance to the samples used.
    """
    size = len(problem.values)
    exponents, ordered, weights = np.empty(size), np.empty(size), np.empty(size)
    short, index = np.empty(size + 1, np.uint32), np.empty(size, np.uint32)
    buckets, bits = np.empty(2 * size + 2, np.uint32), exponents.view(np.int64)
    bar = np.inf
    for target in range(len(problem.targets)):
        _exponents(problem, target, exponents)
        listed = _shortlist(exponents, counts[-1], bar, problem.tie, short)
        _sort(exponents, bits, short, listed, buckets, ordered, index)
        bar = 1.25 * ordered[counts[-1] - 1]  # The next location is usually much like this one.
        for k in range(listed):
            weights[k] = vector_exp(ordered[0] - ordered[k])
        kept, total, weighted = 0, 0.0, 0.0
        for row in range(len(counts)):
            limit = ordered[counts[row] - 1] * problem.tie
            while kept < listed and ordered[kept] <= limit:
                total += weights[kept]
                weighted += weights[kept] * problem.values[index[kept]]
                kept += 1
            means[row, target] = weighted / total
        if len(details):
            best = np.exp(-ordered[0])
            for row in range(len(ZETAS)):
                position = (kept - 1) * (1 - ZETAS[row])
                low = int(position)
                step = weights[min(low + 1, kept - 1)] - weights[low]
                details[row, target] = max(0.0, 1 - best * (weights[low] + (position - low) * step))
        if len(details) > len(ZETAS):
            details[-2, target], details[-1, target] = _spread(
                problem, target, index, kept, weights
            )


@helper
def _exponents(problem: Problem, target: int, exponents: Array) -> None:
    for s in range(len(exponents)):
        exponents[s] = 0.0
    for i in range(len(problem.samples)):
        samples, scales = problem.samples[i], problem.sample_scale[i]
        value, scale = problem.targets[target, i], problem.target_scale[target, i]
        for s in range(len(exponents)):
            term = (samples[s] - value) * (samples[s] - value) * scales[s] * scale
            exponents[s] = term if term > exponents[s] else exponents[s]
    if problem.left_out[target] >= 0:
        exponents[problem.left_out[target]] = np.inf


@helper
def _shortlist(exponents: Array, count: int, bar: float, tie: float, short: Array) -> int:
    """List somewhat more than the `count` lowest exponents. Counting is cheap, so the bar is
    moved until few more than that pass it."""
    low, high = 0.0, 1e300
    bar = min(max(bar, 1e-300), high) if bar < np.inf else 1.0
    for _ in range(12):
        passed = 0
        for s in range(len(exponents)):
            passed += exponents[s] <= bar
        if passed >= count:
            high = bar
            if passed <= count + count // 3 + 8:
                break
        else:
            low = bar
        bar *= min(max((1.15 * count + 4) / (passed + 0.5), 0.01), 100.0)
        if not low < bar < high:
            bar = np.sqrt(low) * np.sqrt(high)
    listed, high = np.uint64(0), high * tie
    for s in range(len(exponents)):  # Without a branch: a sample that fails is overwritten.
        short[listed] = s
        listed += np.uint64(exponents[s] <= high)
    return int(np.int64(listed))


@helper
def _sort(
    exponents: Array,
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
        ordered[buckets[slot]], index[buckets[slot]] = exponents[short[k]], short[k]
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


@helper
def _spread(
    problem: Problem, target: int, index: Array, kept: Any, work: Array
) -> tuple[float, float]:
    here, total, squares = problem.target_xyz[target], 0.0, 0.0
    for k in range(kept):
        there = problem.sample_xyz[index[k]]
        distance = np.sqrt(
            (there[0] - here[0]) ** 2 + (there[1] - here[1]) ** 2 + (there[2] - here[2]) ** 2
        )
        work[k] = arc(distance) if problem.on_globe else distance
        total += work[k]
    for k in range(kept):
        squares += (work[k] - total / kept) ** 2
    return total / kept, np.sqrt(squares / kept)
