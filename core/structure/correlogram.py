"""Moran's I and Geary's c by lag, with binary weights (Nguyen 2020, section 3.2).

    I = n sum_ij w_ij z_i z_j / (S0 sum_i z_i^2)

n counts every sample, also one without a partner in the lag. The variance is that under
randomisation. Both p-values are one-tailed, in the tail where the observed I lies.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import limits
from ..execution import DEFAULT_JOB, Job
from ..numerics.arrays import Array, divide
from ..numerics.checks import as_values
from ..numerics.permutation import check_permutations, holm, pseudo_p, shuffle_blocks, shuffles
from ..runtime.compilation import kernel
from ..runtime.libraries import sparse, special
from ..sites import as_sites
from ..text import tr
from .pairs import Lags, Pairs, PairSearch


@dataclass(frozen=True, eq=False)
class Correlogram:
    """One entry for each lag. The critical values bound a two-sided test at `alpha`."""

    pairs: Array
    distance: Array
    moran_i: Array
    expected: Array
    variance: Array
    z: Array
    p_normal: Array
    p_permutation: Array
    p_adjusted: Array
    geary_c: Array
    critical_low: Array
    critical_high: Array
    significant: Array  # Two-sided at `alpha`, lag by lag: by permutation, if there was any.

    def last_alike(self, alpha: float) -> int | None:
        """The index of the lag up to which samples are alike. None if near ones are not.

        A narrow first lag may have too few pairs to tell. So any of the first third will do as a
        start, if it is significant after allowing for the number of lags.
        """
        lags = np.flatnonzero(self.pairs)
        above = (self.moran_i > self.expected)[lags]
        alike = above & self.significant[lags]
        firm = (
            np.where(np.isnan(self.p_adjusted), self.p_normal * len(lags), self.p_adjusted)[lags]
            <= alpha
        )
        starts = alike & np.append(True, firm[1:]) & (np.arange(len(lags)) <= len(lags) // 3)
        if not starts.any():
            return None
        last = int(starts.argmax())
        # Narrow lags are noisy, so one that fails between two that pass does not end the run.
        while alike[last + 1 : last + 3].any() and above[last + 1]:
            last += 1
        return int(lags[last])


def enough_permutations(lags: int, alpha: float) -> int:
    """With fewer, hardly any lag could be significant after Holm's adjustment."""
    return min(math.ceil(1.25 * lags / max(alpha, 1e-6)) - 1, limits.PERMUTATIONS)


def moran_correlogram(
    locations: Any,
    values: Any,
    lags: Lags,
    permutations: int = 499,
    alpha: float = 0.05,
    seed: int = 1,
    job: Job = DEFAULT_JOB,
) -> Correlogram:
    """Moran's I and Geary's c in each lag, with binary weights, and their significance.

    Args:
        locations: Rows of x and y, or `Sites`.
        values: One for each location.
        lags: The classes of distance.
        permutations: How often the values are shuffled. 0 skips that test.
        alpha: The significance level, two-sided.
        seed: For the shuffles.
        job: Threads, progress and cancellation.

    Returns:
        A `Correlogram`, with an array for each column of the algorithm's table.

    Source:
        Nguyen (2020), section 3.2.
    """
    check_permutations(permutations)
    limits.check_range(tr("Significance level"), alpha, 1e-6, 0.5)
    sites = as_sites(locations)
    values = as_values(values, len(sites), 4)
    canonical = sites.canonical_order(values)
    search, n = PairSearch(sites[canonical], lags), len(values)
    z = ((values - values.mean()) / values.std())[canonical][search.order]

    partners, (distance, products) = _partners(search, z, job.part(0, 0.1))
    pairs = partners.sum(axis=0, dtype=np.int64) // 2
    moran = divide(products, pairs)
    squares = np.einsum("i,il->l", z**2, partners)
    geary = divide((n - 1) * (squares - 2 * products), 2 * n * pairs)
    expected = np.where(pairs > 0, -1 / (n - 1), np.nan)
    s2 = 4 * np.einsum("il,il->l", partners, partners, dtype=float)
    variance = _variance(n, 2.0 * pairs, s2, float(np.mean(z**4)))
    score = divide(moran - expected, np.sqrt(variance))

    null = [np.empty((lags.count, 0))]
    blocks = shuffles(z, permutations, seed, job.quietly())
    for (_, part), block in zip(job.part(0.1, 1).each(shuffle_blocks(n, permutations)), blocks):
        null.append(_shuffled_products(search, block, part))
    tail = np.where(moran >= expected, 1.0, -1.0)
    p_permutation = pseudo_p(tail * moran, divide(tail, pairs)[:, None] * np.hstack(null))

    # Cliff and Ord's correction for small samples.
    small = (4 * (n - math.sqrt(n)) < 2 * pairs) & (2 * pairs <= 4 * (2 * n - 3 * math.sqrt(n) + 1))
    centre = np.where(small, math.sqrt(10 * alpha / 2), 1.0) * expected
    margin = special.ndtri(1 - alpha / 2) * np.sqrt(variance)
    return Correlogram(
        pairs,
        divide(distance, pairs),
        moran,
        expected,
        variance,
        score,
        special.ndtr(-np.abs(score)),
        p_permutation,
        holm(p_permutation),
        geary,
        centre - margin,
        centre + margin,
        p_permutation <= alpha / 2 if permutations else np.abs(moran - centre) > margin,
    )


def _variance(n: int, s0: Array, s2: Array, kurtosis: float) -> Array:
    s1 = 2 * s0
    plain = n * ((n * n - 3 * n + 3) * s1 - n * s2 + 3 * s0**2)
    peaked = kurtosis * ((n * n - n) * s1 - 2 * n * s2 + 6 * s0**2)
    second_moment = divide(plain - peaked, (n - 1.0) * (n - 2) * (n - 3) * s0**2)
    return np.maximum(second_moment - 1 / (n - 1) ** 2, 0)


def _partners(search: PairSearch, z: Array, job: Job) -> tuple[Array, Array]:
    """Each sample's partners in each lag; and for each lag, its distances and products summed."""
    lags = search.lags.count

    def count(batches: Iterator[Pairs]) -> tuple[list[tuple[int, Array]], Array]:
        pieces: list[tuple[int, Array]] = []
        sums = np.zeros((2, lags))
        for pairs in batches:
            starts = [int(ends.min()) for ends in pairs[:2]]
            counts = [
                np.zeros((int(ends.max()) + 1 - start, lags), np.int32)
                for ends, start in zip(pairs[:2], starts)
            ]
            _count_partners(*pairs, z, *starts, *counts, sums)
            pieces += zip(starts, counts)
        return pieces, sums

    partners, totals = np.zeros((len(z), lags), np.int32), np.zeros((2, lags))
    for pieces, sums in search.map(count, job, 2):
        totals += sums
        for start, piece in pieces:
            partners[start : start + len(piece)] += piece
    return partners, totals


def _count_partners_twin(
    first: Array,
    second: Array,
    distance: Array,
    bins: Array,
    z: Array,
    first_start: int,
    second_start: int,
    of_first: Array,
    of_second: Array,
    sums: Array,
) -> None:
    lags = sums.shape[1]
    sums += [np.bincount(bins, term, lags) for term in (distance, z[first] * z[second])]
    for ends, counts in ((first - first_start, of_first), (second - second_start, of_second)):
        counts += np.bincount(ends * lags + bins, minlength=counts.size).reshape(counts.shape)


@kernel(_count_partners_twin)
def _count_partners(
    first: Array,
    second: Array,
    distance: Array,
    bins: Array,
    z: Array,
    first_start: int,
    second_start: int,
    of_first: Array,
    of_second: Array,
    sums: Array,
) -> None:
    for k in range(len(bins)):
        of_first[first[k] - first_start, bins[k]] += 1
        of_second[second[k] - second_start, bins[k]] += 1
        sums[0, bins[k]] += distance[k]
        sums[1, bins[k]] += z[first[k]] * z[second[k]]


def _shuffled_products(search: PairSearch, block: Array, job: Job) -> Array:
    def add(pairs: Pairs, sums: Array) -> None:
        _add_products(pairs.first, pairs.second, pairs.bins, block, sums)

    return search.total(add, (search.lags.count, block.shape[1]), job, 1 + block.shape[1] / 30)


def _add_products_twin(first: Array, second: Array, bins: Array, block: Array, sums: Array) -> None:
    start, span = int(first.min()), int(first.max() - first.min()) + 1
    links = sparse.csr_matrix(
        (np.ones(len(bins)), (bins * span + (first - start), second)),
        (len(sums) * span, len(block)),
    )
    lagged = (links @ block).reshape(len(sums), span, -1)
    sums += np.einsum("lip,ip->lp", lagged, block[start : start + span])


@kernel(_add_products_twin)
def _add_products(first: Array, second: Array, bins: Array, block: Array, sums: Array) -> None:
    """Add each pair's product, under every shuffle, to its lag.

    Pairs come in runs that share their first sample. Within a run they wait by lag until there
    are four, which are then added in one sweep over the shuffles.
    """
    waiting, counts = np.empty((len(sums), 4), np.uint32), np.zeros(len(sums), np.int64)
    for k in range(len(bins)):
        i, lag = first[k], bins[k]
        waiting[lag, counts[lag]] = second[k]
        counts[lag] += 1
        if counts[lag] == 4:
            a, b, c, d = waiting[lag, 0], waiting[lag, 1], waiting[lag, 2], waiting[lag, 3]
            for s in range(block.shape[1]):
                sums[lag, s] += block[i, s] * (
                    block[a, s] + block[b, s] + block[c, s] + block[d, s]
                )
            counts[lag] = 0
        if k + 1 == len(bins) or first[k + 1] != i:
            for other in range(len(sums)):
                for place in range(counts[other]):
                    j = waiting[other, place]
                    for s in range(block.shape[1]):
                        sums[other, s] += block[i, s] * block[j, s]
                counts[other] = 0
