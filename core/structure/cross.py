"""Cross variography of a control u and a target v (Lee and Kwon 1995, equations 1 to 9).

A pair runs from its tail to its head, which lies toward the azimuth. Covariance and correlogram
take u at the tail and v at the head, so C_uv(h) = C_vu(-h), and opposite azimuths differ. All
directions together use both orders of each pair.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..execution import DEFAULT_JOB, Job
from ..numerics.arrays import Array, divide
from ..numerics.checks import as_values
from ..runtime.compilation import kernel
from ..sites import as_sites
from .binning import Binning, Bins, Direction, Surface
from .pairs import Lags, Pairs, PairSearch

FUNCTIONS = ("semivariogram", "standardized", "covariance", "correlogram", "madogram")
# The sums of a bin: 4 that do not depend on a pair's order, then 5 for each order.
_SUMS = 14
_SWAPPED = [0, 1, 2, 3, 9, 10, 11, 12, 13, 4, 5, 6, 7, 8]


@dataclass(frozen=True, eq=False)
class CrossVariogram:
    """One entry for each bin, NaN where there are no pairs."""

    pairs: Array
    distance: Array
    semivariogram: Array
    standardized: Array
    covariance: Array
    correlogram: Array
    madogram: Array


def cross_variograms(
    locations: Any,
    control: Any,
    target: Any,
    lags: Lags,
    binnings: Sequence[Binning | None] = (None,),
    job: Job = DEFAULT_JOB,
) -> list[CrossVariogram]:
    """How two variables vary together with distance, by five measures.

    Args:
        locations: Rows of x and y, or `Sites`.
        control: One value for each location. It is taken at the tail of a pair.
        target: Likewise, at the head.
        lags: The classes of distance.
        binnings: A `Direction` for each result. None is all directions together.
        job: Threads, progress and cancellation.

    Returns:
        A `CrossVariogram` for each binning, with arrays `pairs`, `distance`, `semivariogram`,
        `standardized`, `covariance`, `correlogram` and `madogram`.

    Source:
        Lee and Kwon (1995), equations 1 to 9.
    """
    sites = as_sites(locations)
    search = PairSearch(sites, lags)
    # Centring changes no result, and keeps the sums of squares from cancelling.
    u, v = (
        x[search.order] - x.mean()
        for x in (as_values(control, len(sites), 3), as_values(target, len(sites), 3))
    )
    bins = Bins(search, binnings)

    def add(pairs: Pairs, sums: Array) -> None:
        for part, selected in bins.split(pairs):
            _add_products(*selected, u, v, sums[part])

    sums = search.total(add, (bins.size, _SUMS), job, 2 * bins.cost)
    return [
        _functions(sums[part] if binning else (sums[part] + sums[part][:, _SWAPPED]) / 2)
        for binning, part in zip(binnings, bins.slices)
    ]


@dataclass(frozen=True, eq=False)
class CrossStudy:
    overall: CrossVariogram
    directions: list[CrossVariogram]
    surface: Array  # Of the cross semivariogram.
    FAINT = 0.1  # A correlation below this is taken as none.

    @property
    def nearest_correlation(self) -> float:
        """In the first lag that has one."""
        known = self.overall.correlogram[~np.isnan(self.overall.correlogram)]
        return float(known[0]) if known.size else 0.0

    @property
    def fades_at(self) -> float:
        """The distance of the first lag at which that correlation has gone, or else of the last."""
        used = self.overall.pairs > 0
        gone = self.overall.correlogram[used] * np.sign(self.nearest_correlation) < self.FAINT
        return (
            float(self.overall.distance[used][gone.argmax() if gone.any() else -1])
            if used.any()
            else 0.0
        )


def study_cross(
    locations: Any,
    control: Any,
    target: Any,
    lags: Lags,
    directions: Sequence[Direction] = (),
    surface: bool = True,
    job: Job = DEFAULT_JOB,
) -> CrossStudy:
    binnings: list[Binning | None] = [None, *directions, *([Surface()] if surface else [])]
    overall, *rest = cross_variograms(locations, control, target, lags, binnings, job)
    half = rest[-1].semivariogram if surface else np.full(Surface().size(lags), np.nan)
    return CrossStudy(overall, rest[: len(directions)], Surface().unfold(half))


def _functions(sums: Array) -> CrossVariogram:
    pairs = sums[:, 0]
    distance, product, root, *ordered = divide(sums[:, 1:].T, pairs)
    joint, u_tail, v_head, uu_tail, vv_head, _, u_head, v_tail, uu_head, vv_tail = ordered

    def deviation(mean: Array, square: Array) -> Array:
        variance = square - mean**2
        return np.sqrt(np.where(variance > 1e-12 * square, variance, 0))

    tail_to_head = deviation(u_tail, uu_tail) * deviation(v_head, vv_head)
    head_to_tail = deviation(u_head, uu_head) * deviation(v_tail, vv_tail)
    covariance = joint - u_tail * v_head
    return CrossVariogram(
        pairs.astype(np.int64),
        distance,
        product / 2,
        divide(product / 2, np.sqrt(tail_to_head * head_to_tail)),
        covariance,
        divide(covariance, tail_to_head),
        root / 2,
    )


def _add_products_twin(
    first: Array, second: Array, distance: Array, bins: Array, u: Array, v: Array, sums: Array
) -> None:
    product = (u[first] - u[second]) * (v[first] - v[second])
    terms = [None, distance, product, np.sqrt(np.abs(product))]
    for a, b in ((u[first], v[second]), (u[second], v[first])):
        terms += [a * b, a, b, a * a, b * b]
    sums += np.transpose([np.bincount(bins, term, len(sums)) for term in terms])


@kernel(_add_products_twin)
def _add_products(
    first: Array, second: Array, distance: Array, bins: Array, u: Array, v: Array, sums: Array
) -> None:
    for k in range(len(bins)):
        i, j, row = first[k], second[k], bins[k]
        product = (u[i] - u[j]) * (v[i] - v[j])
        sums[row, 0] += 1
        sums[row, 1] += distance[k]
        sums[row, 2] += product
        sums[row, 3] += np.sqrt(abs(product))
        for at, a, b in ((4, u[i], v[j]), (9, u[j], v[i])):
            sums[row, at] += a * b
            sums[row, at + 1] += a
            sums[row, at + 2] += b
            sums[row, at + 3] += a * a
            sums[row, at + 4] += b * b
