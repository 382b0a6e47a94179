"""Local Moran's I and Getis-Ord G*, with conditional permutations.

A permutation keeps a sample's own value and deals its neighbours from the others. One set of
deals serves every sample: where a deal holds the sample itself, the next card takes its place.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import limits
from ..answers import LEVEL
from ..errors import InputError
from ..execution import DEFAULT_JOB, Job
from ..numerics.arrays import Array, divide
from ..numerics.checks import as_values, check_positive
from ..numerics.neighbours import nearest
from ..numerics.permutation import check_permutations
from ..runtime.libraries import special
from ..sites import Sites, as_sites
from ..text import tr

CLUSTERS = ("not significant", "high-high", "low-low", "high-low", "low-high")


@dataclass(frozen=True, eq=False)
class Hotspots:
    """One entry for each sample, and NaN for one without a neighbour."""

    local_i: Array
    z: Array
    p_permutation: Array  # Two-sided.
    p_adjusted: Array  # Benjamini and Hochberg's.
    cluster: Array  # An index into `CLUSTERS`.
    g_star: Array
    neighbour_mean: Array  # In standard deviations from the overall mean.


def find_hotspots(
    locations: Any,
    values: Any,
    neighbours: int = 8,
    distance: float | None = None,
    permutations: int = 9999,
    alpha: float = LEVEL,
    seed: int = 1,
    job: Job = DEFAULT_JOB,
) -> Hotspots:
    """Find where high values, or low ones, lie together.

    Args:
        locations: Rows of x and y, or `Sites`.
        values: One for each location.
        neighbours: How many of the nearest samples count, all alike.
        distance: In their place, all the samples within this many map units or metres.
        permutations: How often the neighbours are dealt anew. With 0, p comes from z.
        alpha: The share of false discoveries that is accepted.
        seed: For the deals.
        job: Threads, progress and cancellation.

    Returns:
        `Hotspots`, with each sample's `local_i`, `z`, p-values, `cluster` and `g_star`.

    Source:
        Anselin (1995), and Ord and Getis (1995).
    """
    sites = as_sites(locations)
    values = as_values(values, len(sites), 4)
    check_permutations(permutations)
    limits.check_range(tr("Significance level"), alpha, 0, 0.5)
    sites.check_spread()
    order, n = sites.canonical_order(values), len(sites)
    own = (values[order] - values.mean()) / values.std()
    counts, sums = job.part(0, 0.4).call(lambda: _around(sites[order], own, neighbours, distance))
    mean = divide(sums, counts)
    variance = (divide(1, counts) - 1 / (n - 1)) * n / (n - 2) * (1 - own**2 / (n - 1))
    z = divide(np.sign(own) * (mean + own / (n - 1)), np.sqrt(np.maximum(variance, 0)))
    g_star = divide(sums + own, np.sqrt((counts + 1) * (n - counts - 1) / (n - 1))) + 0 * mean
    p = (
        _permuted_p(own, counts, sums, permutations, seed, job.part(0.4, 1))
        if permutations
        else 2 * special.ndtr(-abs(z))
    )
    adjusted = _benjamini_hochberg(p)
    high, high_around = own > 0, mean > 0
    cluster = np.where(adjusted <= alpha, np.where(high == high_around, 2, 4) - high, 0)
    back = np.argsort(order)
    return Hotspots(
        *(column[back] for column in (own * mean, z, p, adjusted, cluster, g_star, mean))
    )


def _around(
    sites: Sites, values: Array, neighbours: int, distance: float | None
) -> tuple[Array, Array]:
    """The number of each sample's neighbours, and the sum of their values."""
    tree, n = sites.tree(), len(sites)
    if distance is None:
        limits.check_range(tr("Neighbours"), neighbours, 1, min(limits.NEIGHBOURS, n - 2))
        index = nearest(tree, sites.xyz, neighbours + 1)
        # Among samples at one place, a sample need not be its own nearest.
        others = index != np.arange(n)[:, None]
        others[others.all(axis=1), -1] = False
        return np.full(n, neighbours), (values[index] * others).sum(axis=1)
    check_positive(tr("The distance"), distance)
    counts = tree.query_ball_point(sites.xyz, distance * (1 + 1e-9), return_length=True) - 1
    if not 0 < counts.max() <= min(limits.NEIGHBOURS, n - 2):
        raise InputError(
            tr(
                "Within that distance a sample has up to {count} neighbours. Use one of about "
                "{distance}.",
                count=counts.max(),
                distance=2 * sites.spacing(),
            )
        )
    first, second = tree.query_pairs(distance * (1 + 1e-9), output_type="ndarray").T
    return counts, np.bincount(first, values[second], n) + np.bincount(second, values[first], n)


def _deals(n: int, cards: int, permutations: int, seed: int) -> Array:
    """Rows of different samples, in a random order."""
    generator = np.random.default_rng(seed)
    deals = generator.integers(n, size=(permutations, cards))
    for row in np.flatnonzero((np.diff(np.sort(deals, axis=1), axis=1) == 0).any(axis=1)):
        deals[row] = generator.choice(n, cards, replace=False)
    return deals


def _permuted_p(
    values: Array, counts: Array, sums: Array, permutations: int, seed: int, job: Job
) -> Array:
    n = len(values)
    deals = _deals(n, int(counts.max()) + 1, permutations, seed)
    totals, tails = np.cumsum(values[deals], axis=1), np.full((2, n), np.nan)
    for count, _ in job.each(np.unique(counts[counts > 0]).tolist()):
        here, null = counts == count, totals[:, count - 1]
        deal, card = np.nonzero(here[deals[:, :count]])
        sample = deals[deal, card]
        swapped = totals[deal, count] - values[sample]
        for tail, sign in zip(tails, (1, -1)):
            bar = sign * sums + 1e-9  # Equal sums count on both sides.
            change = 1.0 * (sign * swapped <= bar[sample]) - (sign * null[deal] <= bar[sample])
            tail[here] = (
                np.searchsorted(np.sort(sign * null), bar[here], "right")
                + np.bincount(sample, change, n)[here]
            )
    return np.minimum(2 * (tails.min(axis=0) + 1) / (permutations + 1), 1)


def _benjamini_hochberg(p: Array) -> Array:
    order = np.argsort(p)[: np.isfinite(p).sum()]
    scaled, adjusted = p[order] * len(order) / np.arange(1, len(order) + 1), np.full(len(p), np.nan)
    adjusted[order] = np.minimum.accumulate(scaled[::-1])[::-1]
    return adjusted
