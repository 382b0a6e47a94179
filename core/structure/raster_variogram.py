"""Experimental variograms from every cell of a raster.

On a grid, all the pairs with one offset have one distance and one direction. Their number and
their squared differences are correlations of the raster with itself, which Fourier transforms
give for all offsets at once. So Matheron's estimator uses every pair. The robust ones have no such
form: they compare every cell with its partners at some offsets, spread evenly over each lag.
"""

from __future__ import annotations

import collections
import functools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..execution import Job
from ..grid import Grid
from ..numerics.arrays import Array, divide
from ..runtime.libraries import fft
from .binning import Binning
from .pairs import EDGE, Lags, Pairs
from .variogram import Estimator, Experimental, experimental_variograms, semivariance

# Up to this many cells, every estimator takes every pair, one by one.
EVERY_PAIR_CELLS = 30_000
_COMPARISONS = 400_000_000  # For the robust estimators, in each direction.
_OFFSETS = (12, 200)  # The fewest and the most in a lag.
_GOLDEN = (math.sqrt(5) - 1) / 2


@dataclass(frozen=True, eq=False)
class RasterCells:
    """`values` have the shape of `grid`, with NaN where there is no data."""

    values: Array
    grid: Grid

    @functools.cached_property
    def count(self) -> int:
        return int(np.isfinite(self.values).sum())

    def variograms(
        self, lags: Lags, binnings: Sequence[Binning | None], estimator: Estimator, job: Job
    ) -> list[Experimental]:
        """As `experimental_variograms`. `pairs` and `distance` are always those of all pairs."""
        if self.count <= EVERY_PAIR_CELLS:
            rows, columns = np.nonzero(np.isfinite(self.values))
            sites, values = self.grid.sites(rows, columns), self.values[rows, columns]
            return experimental_variograms(sites, values, lags, binnings, estimator, job)
        width, height = self.grid.uniform_cell_size()
        down, across, counts, squares = self._by_offset(lags, job.part(0, 0.3))
        east, north, number = across * width, -down * height, np.arange(len(down))
        distance = np.hypot(east, north)
        lag = np.maximum(distance / lags.width - EDGE, 0).astype(np.intp)
        offsets, found = Pairs(number, number, distance, lag), []
        for binning, part in job.part(0.3, 1).each(binnings):
            at = binning.select(offsets, east, north, lags).first if binning else number
            pairs, distances, total = (
                np.bincount(lag[at], each[at], lags.count)
                for each in (counts, counts * distance, squares)
            )
            typical = divide(total, pairs)
            if estimator != Estimator.MATHERON:
                most = int(np.clip(_COMPARISONS // (self.values.size * lags.count), *_OFFSETS))
                for index, step in part.each(np.flatnonzero(pairs).tolist()):
                    own = at[lag[at] == index]
                    own = own[_spread_evenly(east[own], north[own], counts[own], most)]
                    root = self._typical_root(down[own], across[own], estimator, step)
                    # The mean square is known at every offset, and shows how atypical these are.
                    seen = np.mean(squares[own] / counts[own])
                    typical[index] = root * (typical[index] / seen) ** 0.25 if seen else root
            gamma = semivariance(estimator, typical, pairs)
            found.append(Experimental(pairs.astype(np.int64), divide(distances, pairs), gamma))
        return found

    def _by_offset(self, lags: Lags, job: Job) -> tuple[Array, Array, Array, Array]:
        """Each offset within reach that has pairs, one way round: its rows down and its columns
        across, the number of its pairs, and the sum of their squared differences."""
        width, height = self.grid.cell_size()
        reach, known = (lags.count + EDGE) * lags.width, np.isfinite(self.values)
        rows, columns = (
            min(int(reach / cell), size - 1) for cell, size in zip((height, width), known.shape)
        )
        shape = [fft.next_fast_len(a + b, True) for a, b in zip(known.shape, (rows, columns))]
        centred = np.where(known, self.values - np.nanmean(self.values), 0)
        down, across = np.arange(rows + 1)[:, None], np.arange(-columns, columns + 1)

        def spectrum(values: Array) -> Array:
            return job.call(lambda: fft.rfft2(values, shape, workers=max(job.threads, 1)))

        def by_offset(product: Array) -> Array:
            return job.call(lambda: fft.irfft2(product, shape)[down, across])

        mask = spectrum(known.astype(float))
        counts = np.rint(by_offset(np.abs(mask) ** 2))
        mask = (spectrum(centred**2) * mask.conj()).real.copy()
        squares = 2 * by_offset(mask - np.abs(spectrum(centred)) ** 2)
        within = np.hypot(down * height, across * width) < reach
        at = np.nonzero(within & (counts > 0) & ((down > 0) | (across > 0)))
        return at[0], at[1] - columns, counts[at], np.maximum(squares[at], 0)

    def _typical_root(self, down: Array, across: Array, estimator: Estimator, job: Job) -> float:
        """The mean or the median of sqrt|difference|. Each offset stands for as many pairs as
        another, so each has the same weight."""
        rows, columns = self.values.shape

        def summary(offset: tuple[int, int]) -> Array:
            row, left, right = offset[0], max(-offset[1], 0), max(offset[1], 0)
            first = self.values[: rows - row, left : columns - right]
            sizes = np.abs(first - self.values[row:, right : columns - left]).astype(np.float32)
            roots = np.sqrt(sizes[np.isfinite(sizes)])
            if estimator == Estimator.CRESSIE:
                return np.array([roots.mean(dtype=float)])
            return np.sort(roots)[((np.arange(1001) + 0.5) / 1001 * len(roots)).astype(int)]

        offsets = collections.Counter(zip(down.tolist(), across.tolist()))
        found = np.repeat(list(job.map(summary, offsets)), list(offsets.values()), axis=0)
        return float(found.mean() if estimator == Estimator.CRESSIE else np.median(found))


def _spread_evenly(east: Array, north: Array, pairs: Array, count: int) -> Array:
    """The indices of `count` of a lag's offsets, which may repeat. They part its pairs into equal
    shares by distance, and each looks in another direction."""
    order = np.argsort(np.hypot(east, north), kind="stable")
    ends = np.cumsum(pairs[order]) * count / pairs.sum()
    angle, chosen = np.arctan2(east, north) % np.pi, []
    for share in range(count):
        first, last = np.searchsorted(ends, [share + 1e-9, share + 1 - 1e-9])
        ring = order[first : last + 1]
        ring = ring[np.argsort(angle[ring], kind="stable")]
        around = np.cumsum(pairs[ring]) / pairs[ring].sum()
        chosen.append(ring[np.searchsorted(around, (share + 0.5) * _GOLDEN % 1)])
    return np.array(chosen)
