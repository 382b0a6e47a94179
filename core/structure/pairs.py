"""The pair-finding engine behind variograms, cross variograms and correlograms.

Samples are sorted into compact leaves. Leaves that are near enough are compared, and their pairs
are handed on in small batches, so memory grows with the samples and never with the pairs.
"""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np

from .. import limits
from ..execution import Job
from ..numerics.arrays import Array, spans
from ..numerics.checks import check_positive
from ..runtime.compilation import kernel
from ..runtime.libraries import spatial
from ..sites import Sites, arc
from ..text import tr

Result = TypeVar("Result")

LEAF = 128
_LEAVES_PER_BATCH = 4
_BATCHES_PER_CHUNK = 64
# A distance on a lag's upper edge stays in that lag, whatever rounding the units bring.
EDGE = 1e-9


@dataclass(frozen=True)
class Lags:
    """Classes of distance. Lag k, from 1, holds the pairs with (k - 1) width < distance <= k width.

    `Lags.choose(sites)` gives the default.

    Args:
        width: In map units, or metres on the globe.
        count: The number of lags.
    """

    width: float
    count: int

    def __post_init__(self) -> None:
        check_positive(tr("The lag width"), self.width)
        limits.check_range(tr("Lags"), self.count, 1, limits.LAGS)

    @property
    def reach(self) -> float:
        return self.width * self.count

    @classmethod
    def choose(cls, sites: Sites, width: float | None = None, count: int | None = None) -> Lags:
        """What is not given follows from 15 lags over a third of the data's diagonal."""
        sites.check_spread()
        reach = sites.diagonal() / 3
        if width is None:
            count = 15 if count is None else count
            return cls(reach / max(count, 1), count)
        check_positive(tr("The lag width"), width)
        if count is None:
            count = int(np.clip(math.ceil(min(reach / width, 1e6) - EDGE), 5, 50))
        return cls(float(width), count)


class Pairs(NamedTuple):
    """A batch of pairs, each once. `bins` starts out as their lags, from 0."""

    first: Array
    second: Array
    distance: Array
    bins: Array


class PairSearch:
    """Indices in `Pairs` refer to `sites`, which is the input in the `order` of the leaves."""

    def __init__(self, sites: Sites, lags: Lags) -> None:
        self.lags = lags
        self.order = np.concatenate(sites.leaves(LEAF))
        self.sites = sites[self.order]
        self.columns = np.ascontiguousarray(self.sites.xyz.T)
        starts = np.arange(0, len(sites), LEAF)
        self._low = np.minimum.reduceat(self.columns, starts, axis=1)
        self._high = np.maximum.reduceat(self.columns, starts, axis=1)

    def total(
        self,
        add: Callable[[Pairs, Array], None],
        shape: tuple[int, ...],
        job: Job,
        cost: float = 1.0,
    ) -> Array:
        """The sums that `add(pairs, sums)` builds over all pairs. `cost` is its work for one
        pair, compared with a variogram's."""

        def sum_chunk(batches: Iterator[Pairs]) -> Array:
            sums = np.zeros(shape)
            for pairs in batches:
                add(pairs, sums)
            return sums

        return sum(self.map(sum_chunk, job, cost), np.zeros(shape))

    def map(
        self, function: Callable[[Iterator[Pairs]], Result], job: Job, cost: float = 1.0
    ) -> Iterator[Result]:
        """`function` of the batches of each chunk. A batch is valid until the next is drawn."""
        chunks, count = self.chunks(cost)
        return job.map(lambda chunk: function(self.batches(*chunk)), chunks, count)

    def chunks(self, cost: float) -> tuple[Iterator[tuple[int, Array]], int]:
        """Each is a leaf and some of those that it is compared with. Their number comes too."""
        size = max(_LEAVES_PER_BATCH, int(_LEAVES_PER_BATCH * _BATCHES_PER_CHUNK / cost))
        leaves = range(self._low.shape[1])

        def each() -> Iterator[tuple[int, Array]]:
            for leaf in leaves:
                others = self._neighbours(leaf)
                yield from ((leaf, others[part]) for part in spans(len(others), size))

        return each(), sum(-(-count // size) for count in self._neighbour_counts)

    @functools.cached_property
    def _neighbour_counts(self) -> list[int]:
        return [len(self._neighbours(leaf)) for leaf in range(self._low.shape[1])]

    def offsets(self, pairs: Pairs) -> tuple[Array, Array]:
        """How far east and north each pair's second sample lies of its first."""
        first, second = pairs.first.astype(np.intp), pairs.second.astype(np.intp)
        if self.sites.on_globe:
            return self.sites.offsets(self.sites.xyz[first], self.sites.xyz[second], midway=True)
        x, y, _ = self.columns
        return x.take(second) - x.take(first), y.take(second) - y.take(first)

    def _neighbours(self, leaf: int) -> Array:
        """This leaf and the later ones within reach. A chord is never longer than its arc."""
        low, high = self._low[:, leaf:], self._high[:, leaf:]
        squared = (np.maximum(np.maximum(low - high[:, :1], low[:, :1] - high), 0) ** 2).sum(axis=0)
        return leaf + np.flatnonzero(squared <= (self.lags.reach * (1 + EDGE)) ** 2)

    def batches(self, leaf: int, others: Array) -> Iterator[Pairs]:
        room = _LEAVES_PER_BATCH * LEAF * LEAF + 1
        found = Pairs(*(np.empty(room, kind) for kind in (np.uint32, np.uint32, float, np.uint32)))
        width, lags = float(self.lags.width), int(self.lags.count)
        for part in spans(len(others), _LEAVES_PER_BATCH):
            count = _find_pairs(
                self.columns, self.sites.on_globe, leaf, others[part], width, lags, *found
            )
            if count:
                yield Pairs(*(column[:count] for column in found))


def _find_pairs_twin(
    xyz: Array, on_globe: bool, leaf: int, others: Array, width: float, lags: int, *found: Array
) -> int:
    own = np.arange(leaf * LEAF, min((leaf + 1) * LEAF, xyz.shape[1]))
    rest = (others[:, None] * LEAF + np.arange(LEAF)).ravel()
    rest = rest[rest < xyz.shape[1]]
    axes = xyz[: 2 + on_globe]
    distance = spatial.distance.cdist(axes[:, own].T, axes[:, rest].T)
    distance = arc(distance) if on_globe else distance
    within = (distance > 0) & (distance < (lags + EDGE) * width)
    if others[0] == leaf:
        within &= own[:, None] < rest
    first, second = np.repeat(own, within.sum(axis=1)), np.broadcast_to(rest, within.shape)[within]
    distance = distance[within]
    bins = np.clip(distance * (1 / width) - EDGE, 0, lags - 1)
    for column, values in zip(found, (first, second, distance, bins)):
        column[: len(distance)] = values
    return len(distance)


@kernel(_find_pairs_twin)
def _find_pairs(
    xyz: Array,
    on_globe: bool,
    leaf: int,
    others: Array,
    width: float,
    lags: int,
    first: Array,
    second: Array,
    distance: Array,
    bins: Array,
) -> int:
    size, scale, count = xyz.shape[1], 1 / width, np.uint64(0)
    row, reach = np.empty(LEAF), (lags + EDGE) * width
    for other in others:
        end = min((other + 1) * LEAF, size)
        for i in range(leaf * LEAF, min((leaf + 1) * LEAF, size)):
            start = max(other * LEAF, i + 1)
            x, y, z, length, inside = xyz[0, i], xyz[1, i], xyz[2, i], end - start, 0
            for k in range(length):
                j = np.uint64(start + k)
                row[k] = np.sqrt((xyz[0, j] - x) ** 2 + (xyz[1, j] - y) ** 2 + (xyz[2, j] - z) ** 2)
                inside += (row[k] > 0) & (row[k] < reach)
            if on_globe:
                for k in range(length if inside else 0):
                    row[k] = arc(row[k])
            if inside == length and not on_globe:
                for k in range(length):
                    at = count + np.uint64(k)
                    first[at], second[at], distance[at] = i, start + k, row[k]
                count += np.uint64(length)
            elif inside:
                for k in range(length):  # Without a branch: a pair out of reach is overwritten.
                    first[count], second[count], distance[count] = i, start + k, row[k]
                    count += np.uint64((row[k] > 0) & (row[k] < reach))
    for k in range(np.int64(count)):
        bins[k] = min(np.int32(distance[k] * scale - EDGE), lags - 1)
    return int(np.int64(count))
