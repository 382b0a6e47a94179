"""Experimental variograms (Nguyen 2020, equations 3 and 4, halved).

    Matheron          mean(d^2) / 2
    Cressie-Hawkins   mean(|d|^1/2)^4 / (0.457 + 0.494 / N) / 2
    median            median(|d|^1/2)^4 / 0.457 / 2

d is the difference between the two values of each of a lag's N pairs.
"""

from __future__ import annotations

import enum
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..execution import DEFAULT_JOB, Job
from ..numerics.arrays import Array, divide
from ..numerics.checks import as_values
from ..runtime.compilation import kernel
from ..sites import as_sites
from .binning import Binning
from .differences import Differences, DifferenceSearch
from .median import median_roots
from .pairs import Lags


class Estimator(enum.IntEnum):
    """How a lag's differences become a semivariance.

    `CRESSIE` (Cressie-Hawkins) and `MEDIAN` resist outliers, and `MATHERON` is the classical mean
    square. The numbers are the options of `ESTIMATOR`.
    """

    CRESSIE = 0
    MATHERON = 1
    MEDIAN = 2


@dataclass(frozen=True, eq=False)
class Experimental:
    """One entry for each bin. Distance, a mean, and gamma are NaN in a bin without pairs."""

    pairs: Array
    distance: Array
    gamma: Array


def experimental_variograms(
    locations: Any,
    values: Any,
    lags: Lags,
    binnings: Sequence[Binning | None] = (None,),
    estimator: Estimator = Estimator.CRESSIE,
    job: Job = DEFAULT_JOB,
) -> list[Experimental]:
    """The semivariance by lag, in one pass over the pairs for any number of directions.

    Args:
        locations: Rows of x and y, or `Sites`.
        values: One for each location.
        lags: The classes of distance.
        binnings: A `Direction` for each variogram. None is all directions together.
        estimator: How differences become a semivariance.
        job: Threads, progress and cancellation.

    Returns:
        An `Experimental` for each binning, with arrays `pairs`, mean `distance` and `gamma`, which
        is in the values' units squared. Lags without pairs have NaN.

    Source:
        Nguyen (2020), equations 3 and 4, halved.
    """
    sites = as_sites(locations)
    search = DifferenceSearch(sites, as_values(values, len(sites), 3), lags, binnings)
    squares = bool(estimator == Estimator.MATHERON)

    def add(batch: Differences, sums: Array) -> None:
        _add_differences(batch.bins, batch.distance, batch.absolute, squares, sums)

    if estimator == Estimator.MEDIAN:
        pairs, distance, typical = median_roots(search, job)
    else:
        pairs, distance, total = search.total(add, (3,), job).T
        typical = divide(total, pairs)
    gamma, distance = semivariance(estimator, typical, pairs), divide(distance, pairs)
    return [
        Experimental(pairs[part].astype(np.int64), distance[part], gamma[part])
        for part in search.row.slices
    ]


def semivariance(estimator: Estimator, typical: Array, pairs: Array) -> Array:
    """From the estimator's own average: the mean square, the mean root or the median root."""
    if estimator == Estimator.MATHERON:
        return typical / 2
    return typical**4 / (0.457 + divide(0.494, pairs) * (estimator == Estimator.CRESSIE)) / 2


def _add_differences_twin(
    bins: Array, distance: Array, absolute: Array, squares: bool, sums: Array
) -> None:
    terms = None, distance, absolute**2 if squares else np.sqrt(absolute)
    for column, term in enumerate(terms):
        sums[:, column] += np.bincount(bins, term, len(sums))


@kernel(_add_differences_twin)
def _add_differences(
    bins: Array, distance: Array, absolute: Array, squares: bool, sums: Array
) -> None:
    """Add to each bin's row: its pairs, their distances, and their squares or roots."""
    terms = np.empty(256)
    # Neighbouring pairs often share a bin. With four copies of it, none waits for the last one.
    copies = np.zeros(len(sums) * 16)
    for start in range(0, len(bins), 256):
        count = min(256, len(bins) - start)
        for k in range(count):
            size = absolute[np.uint64(start + k)]
            terms[k] = size * size if squares else np.sqrt(size)
        for k in range(count):
            at = np.uint64(start + k)
            slot, length, term = 16 * bins[at] + 4 * (k & 3), distance[at], terms[k]
            copies[np.uint64(slot)] += 1.0
            copies[np.uint64(slot + 1)] += length
            copies[np.uint64(slot + 2)] += term
    for row, copy, column in np.ndindex(len(sums), 4, 3):
        sums[row, column] += copies[16 * row + 4 * copy + column]
