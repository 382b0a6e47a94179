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
from .binning import Binning, Bins
from .median import median_roots
from .pairs import Lags, Pairs, PairSearch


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
    search = PairSearch(sites, lags)
    ordered, bins = as_values(values, len(sites), 3)[search.order], Bins(search, binnings)
    squares, median = bool(estimator == Estimator.MATHERON), estimator == Estimator.MEDIAN

    def add(pairs: Pairs, sums: Array) -> None:
        for part, selected in bins.split(pairs):
            _add_differences(*selected, ordered, squares, sums[part])

    first_pass = job.part(0, 0.2) if median else job
    pairs, distance, total = search.total(add, (bins.size, 3), first_pass, bins.cost).T
    if squares:
        gamma = divide(total, 2 * pairs)
    elif median:
        gamma = median_roots(bins, ordered, pairs.astype(np.int64), job.part(0.2, 1)) ** 4 / 0.914
    else:
        gamma = divide(total, pairs) ** 4 / (0.457 + divide(0.494, pairs)) / 2
    distance = divide(distance, pairs)
    return [
        Experimental(pairs[part].astype(np.int64), distance[part], gamma[part])
        for part in bins.slices
    ]


def _add_differences_twin(
    first: Array,
    second: Array,
    distance: Array,
    bins: Array,
    values: Array,
    squares: bool,
    sums: Array,
) -> None:
    difference = np.abs(values[first] - values[second])
    terms = None, distance, difference**2 if squares else np.sqrt(difference)
    sums += np.transpose([np.bincount(bins, term, len(sums)) for term in terms])


@kernel(_add_differences_twin)
def _add_differences(
    first: Array,
    second: Array,
    distance: Array,
    bins: Array,
    values: Array,
    squares: bool,
    sums: Array,
) -> None:
    """Add to each bin's row: its pairs, their distances, and their squares or roots."""
    terms = np.empty(256)
    # Neighbouring pairs often share a bin. With four copies of it, none waits for the last one.
    copies = np.zeros((len(sums), 4, 4))
    for start in range(0, len(bins), 256):
        count = min(256, len(bins) - start)
        for k in range(count):
            at = np.uint64(start + k)
            terms[k] = values[first[at]] - values[second[at]]
        for k in range(count):
            terms[k] = terms[k] * terms[k] if squares else np.sqrt(abs(terms[k]))
        for k in range(count):
            at = np.uint64(start + k)
            row, length, term = bins[at], distance[at], terms[k]
            copies[row, k & 3, 0] += 1.0
            copies[row, k & 3, 1] += length
            copies[row, k & 3, 2] += term
    for row, copy, column in np.ndindex(len(sums), 4, 3):
        sums[row, column] += copies[row, copy, column]
