"""The differences between the values of pairs, in batches, for the estimators to gather."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from ..execution import Job
from ..numerics.arrays import Array, spans
from ..runtime.compilation import helper, kernel
from ..runtime.libraries import spatial
from ..sites import Sites, arc
from .binning import Binning, Bins
from .pairs import EDGE, LEAF, Lags, PairSearch

Result = TypeVar("Result")

_LEAVES_AT_ONCE = 8


class Differences(NamedTuple):
    """A batch of pairs, for the bins in `part` of the row. `bins` count from its start, and one
    past its last is for pairs that belong in none."""

    part: slice
    bins: Array
    distance: Array
    absolute: Array


class DifferenceSearch:
    """Most of the work is usually for all directions together. That takes every pair of two
    leaves as it comes, which is much faster than listing those within reach."""

    def __init__(
        self, sites: Sites, values: Array, lags: Lags, binnings: Sequence[Binning | None]
    ) -> None:
        self.search = PairSearch(sites, lags)
        self.values, self.row = values[self.search.order], Bins(self.search, binnings)
        self._own = threading.local()  # A thread reuses its arrays: fresh memory is slow.

    def map(
        self, function: Callable[[Iterator[Differences]], Result], job: Job
    ) -> Iterator[Result]:
        """`function` of the batches of each chunk. A batch is valid until the next is drawn."""
        chunks, count = self.search.chunks(self.row.cost if any(self.row.binnings) else 0.25)
        return job.map(lambda chunk: function(self._batches(*chunk)), chunks, count)

    def total(
        self, add: Callable[[Differences, Array], None], shape: tuple[int, ...], job: Job
    ) -> Array:
        """The sums that `add(batch, sums)` builds: one array of this shape for each bin. `add`
        gets those of its batch's part, and a spare one."""
        parts = self.row.slices

        def sum_chunk(batches: Iterator[Differences]) -> Array:
            sums = np.zeros((self.row.size + len(parts), *shape))
            for batch in batches:
                spares = parts.index(batch.part)
                add(batch, sums[batch.part.start + spares : batch.part.stop + spares + 1])
            return sums

        total = np.zeros((self.row.size + len(parts), *shape))
        for sums in self.map(sum_chunk, job):
            total += sums
        return np.delete(total, [part.stop + index for index, part in enumerate(parts)], axis=0)

    def _batches(self, leaf: int, others: Array) -> Iterator[Differences]:
        search, values, row = self.search, self.values, self.row
        for binning, part in zip(row.binnings, row.slices):
            if binning is None:
                yield from self._in_all_directions(part, leaf, others)
        for pairs in search.batches(leaf, others) if any(row.binnings) else ():
            for part, (first, second, distance, bins) in row.split(pairs, overall=False):
                absolute = np.abs(values.take(first) - values.take(second))
                yield Differences(part, bins.astype(np.intp), distance, absolute)

    def _in_all_directions(self, part: slice, leaf: int, others: Array) -> Iterator[Differences]:
        search, room = self.search, _LEAVES_AT_ONCE * LEAF * LEAF
        if not hasattr(self._own, "arrays"):
            self._own.arrays = np.empty(room, np.intp), np.empty(room), np.empty(room)
        found = self._own.arrays
        lags = float(search.lags.width), int(search.lags.count)
        for span in spans(len(others), _LEAVES_AT_ONCE):
            count = _compare_leaves(
                search.columns,
                self.values,
                search.sites.on_globe,
                leaf,
                others[span],
                *lags,
                *found,
            )
            yield Differences(part, *(column[:count] for column in found))


def _compare_leaves_twin(
    xyz: Array,
    values: Array,
    on_globe: bool,
    leaf: int,
    others: Array,
    width: float,
    lags: int,
    *found: Array,
) -> int:
    own = np.arange(leaf * LEAF, min((leaf + 1) * LEAF, len(values)))
    rest = (others[:, None] * LEAF + np.arange(LEAF)).ravel()
    rest, axes = rest[rest < len(values)], xyz[: 2 + on_globe]
    bins, distance, absolute = (a[: len(own) * len(rest)].reshape(len(own), -1) for a in found)
    spatial.distance.cdist(axes[:, own].T, axes[:, rest].T, out=distance)
    if on_globe:
        distance[:] = arc(distance)
    position = np.multiply(distance, 1 / width, out=absolute)
    position -= EDGE
    np.copyto(bins, np.minimum(position, lags, out=position), casting="unsafe")
    bins[distance == 0] = lags
    if others[0] == leaf:
        bins[own[:, None] >= rest] = lags
    np.abs(np.subtract(values[own, None], values[rest], out=absolute), out=absolute)
    return int(bins.size)


@kernel(_compare_leaves_twin)
def _compare_leaves(
    xyz: Array,
    values: Array,
    on_globe: bool,
    leaf: int,
    others: Array,
    width: float,
    lags: int,
    bins: Array,
    distance: Array,
    absolute: Array,
) -> int:
    """The pairs of a leaf's samples with those of some others, and their number. Pairs beyond
    the lags may be left out."""
    count, squared_reach = 0, ((lags + 1e-6) * width) ** 2
    for other in others:
        theirs = slice(other * LEAF, min((other + 1) * LEAF, len(values)))
        xs, ys, zs, rest = xyz[0][theirs], xyz[1][theirs], xyz[2][theirs], values[theirs]
        (west, east), (south, north) = _ends(xs), _ends(ys)
        for i in range(leaf * LEAF, min((leaf + 1) * LEAF, len(values))):
            x, y, row = xyz[0, i], xyz[1, i], slice(count, count + len(rest))
            if max(west - x, x - east, 0) ** 2 + max(south - y, y - north, 0) ** 2 > squared_reach:
                continue
            _measure(xs, ys, zs, x, y, xyz[2, i], distance[row])
            _subtract(rest, values[i], absolute[row])
            if other == leaf:  # Each pair within the leaf counts once.
                for k in range(count, count + i - leaf * LEAF):
                    distance[k] = 0.0
            count += len(rest)
    if on_globe:
        for k in range(count):
            distance[k] = arc(distance[k])
    _classify(distance, 1 / width, float(lags), bins[:count])
    return count


@helper
def _ends(values: Array) -> tuple[float, float]:
    low = high = values[0]
    for k in range(len(values)):
        low, high = min(low, values[k]), max(high, values[k])
    return low, high


@helper
def _measure(xs: Array, ys: Array, zs: Array, x: float, y: float, z: float, out: Array) -> None:
    for k in range(len(out)):
        out[k] = np.sqrt((xs[k] - x) ** 2 + (ys[k] - y) ** 2 + (zs[k] - z) ** 2)


@helper
def _subtract(values: Array, value: float, out: Array) -> None:
    for k in range(len(out)):
        out[k] = abs(values[k] - value)


@helper
def _classify(distance: Array, scale: float, beyond: float, out: Array) -> None:
    for k in range(len(out)):
        position = min(distance[k] * scale - EDGE, beyond)
        out[k] = np.int32(position if distance[k] > 0 else beyond)
