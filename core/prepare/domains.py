"""Groups of samples by their elements: k-means, and the gap statistic to say whether there are any.

k-means splits any cloud. So its fit is compared with what it achieves on single normal clouds of
the same shape (Tibshirani, Walther and Hastie 2001).
"""

from __future__ import annotations

import contextlib
import itertools
from dataclasses import dataclass

import numpy as np

from .. import limits
from ..errors import InputError
from ..execution import DEFAULT_JOB, Job
from ..numerics.arrays import Array, draw
from ..runtime.libraries import csgraph, vq
from ..text import tr

_MOST_CHOSEN = 8
_TESTED_SAMPLES, _FITTED_SAMPLES = 600, 20_000
_CLOUDS = 10
_STARTS = 6
_FEWEST_PER_GROUP = 10
# A gap must be this many of the clouds' deviations, and this large: no data are quite normal.
_DEVIATIONS, _LEAST_GAP = 3.5, 0.1
_CLEARLY_APART = 4.0  # Slices of one cloud are from 2.65 to 3.5 of their deviations apart.


@dataclass(frozen=True, eq=False)
class Domains:
    labels: Array  # From 0, the largest group first.
    centres: Array  # (groups, variables), in standard deviations from the mean.
    real: bool  # Whether so many groups fit better than they would in one cloud.
    gaps: Array  # For 1, 2, ... groups: the log of how much better.


def find_domains(
    columns: Array, count: int | None = None, seed: int = 1, job: Job = DEFAULT_JOB
) -> Domains:
    """Sort samples into groups of like composition.

    Args:
        columns: As (variables, samples), all finite and none constant. They are standardised.
        count: The number of groups. By default it is chosen, and is 1 if there are none.
        seed: For the starts and the comparison.
        job: Threads, progress and cancellation.

    Returns:
        `Domains`, with each sample's group in `labels`, and whether the groups are `real`.

    Source:
        k-means, with the gap statistic of Tibshirani, Walther and Hastie (2001).
    """
    order = np.lexsort(columns)
    rows = ((columns.T - columns.mean(axis=1)) / columns.std(axis=1))[order]
    room = min(len(rows) // _FEWEST_PER_GROUP, len(np.unique(rows, axis=0)) - 1)
    if room < 2:
        raise InputError(
            tr("Domains need at least 20 samples that have all the fields, and that differ.")
        )
    limits.check_range(tr("Domains"), count or 1, 1, min(room, limits.DOMAINS))
    generator = np.random.default_rng(seed)
    tested = rows[draw(len(rows), _TESTED_SAMPLES, seed)]
    sizes = range(1, max(min(room, _MOST_CHOSEN), count or 1) + 1)
    variances = np.maximum(np.linalg.eigvalsh(np.atleast_2d(np.cov(tested.T))), 0)
    clouds = [generator.normal(size=tested.shape) * np.sqrt(variances) for _ in range(_CLOUDS)]
    spreads = np.log(
        [
            [_k_means(cloud, size, 2, generator)[1] + 1e-12 for size in sizes]
            for cloud, _ in job.part(0, 0.9).each([tested, *clouds])
        ]
    )
    spreads -= spreads[:, :1]
    gaps, noise = spreads[1:].mean(axis=0) - spreads[0], spreads[1:].std(axis=0, ddof=1)
    real = gaps > np.maximum(_DEVIATIONS * noise, _LEAST_GAP)
    fitted = rows[draw(len(rows), _FITTED_SAMPLES, seed)]
    options = [
        _joined_pieces(fitted, size, generator)
        for size, _ in job.part(0.9, 1).each((np.flatnonzero(real) + 1).tolist())
    ]
    joined = [each for each in options if each.count == count or (count is None and each.count > 1)]
    if joined:
        chosen = max(joined, key=lambda each: each.count)
    elif count is None and options:  # The groups are real, but they overlap.
        chosen = max(options, key=lambda each: each.least_apart).unjoined()
    else:
        centres = _k_means(fitted, count or 1, _STARTS, generator)[0]
        chosen = _Pieces(centres, np.arange(len(centres)), 0.0)
    groups = np.unique(chosen.groups[vq.vq(rows, chosen.centres)[0]], return_inverse=True)[1]
    labels = np.argsort(np.argsort(-np.bincount(groups), kind="stable"))[groups]
    means = np.array([rows[labels == group].mean(axis=0) for group in range(labels.max() + 1)])
    return Domains(labels[np.argsort(order)], means, bool(joined or real[len(means) - 1]), gaps)


@dataclass(frozen=True, eq=False)
class _Pieces:
    centres: Array
    groups: Array  # Of each piece.
    least_apart: float

    @property
    def count(self) -> int:
        return int(self.groups.max()) + 1

    def unjoined(self) -> _Pieces:
        return _Pieces(self.centres, np.arange(len(self.centres)), self.least_apart)


def _joined_pieces(rows: Array, size: int, generator: np.random.Generator) -> _Pieces:
    """k-means slices a long group, as dilution makes them. So pieces are joined again unless
    enough of their deviations lie between their centres."""
    centres = _k_means(rows, size, _STARTS, generator)[0]
    labels, apart = vq.vq(rows, centres)[0], np.full((len(centres),) * 2, np.inf)
    for first, second in itertools.combinations(range(len(centres)), 2):
        axis = centres[first] - centres[second]
        variances = [(rows[labels == piece] @ axis).var() for piece in (first, second)]
        apart[first, second] = apart[second, first] = (
            axis @ axis / np.sqrt(np.mean(variances) + 1e-12)
        )
    touching = apart < _CLEARLY_APART
    for piece in np.flatnonzero(np.bincount(labels) < _FEWEST_PER_GROUP):
        touching[piece, apart[piece].argmin()] = True
    return _Pieces(
        centres, csgraph.connected_components(touching, directed=False)[1], float(apart.min())
    )


def _k_means(
    rows: Array, count: int, starts: int, generator: np.random.Generator
) -> tuple[Array, float]:
    """The best centres from several starts, and the mean squared distance to them."""
    found = [rows.mean(axis=0)[None]]
    for _ in range(starts * (count > 1)):
        with contextlib.suppress(vq.ClusterError):
            found.append(
                vq.kmeans2(
                    rows, _spread_out(rows, count, generator), 15, minit="matrix", missing="raise"
                )[0]
            )
    misses = [float((vq.vq(rows, centres)[1] ** 2).mean()) for centres in found]
    return found[int(np.argmin(misses))], min(misses)


def _spread_out(rows: Array, count: int, generator: np.random.Generator) -> Array:
    """Starts as in k-means++, each the best of a few draws."""
    chosen = [rows[generator.integers(len(rows))]]
    squares = ((rows - chosen[0]) ** 2).sum(axis=1) + 1e-300
    for _ in range(count - 1):
        drawn = rows[generator.choice(len(rows), 4, p=squares / squares.sum())]
        tried = np.minimum(squares, ((rows - drawn[:, None]) ** 2).sum(axis=2) + 1e-300)
        best = tried.sum(axis=1).argmin()
        chosen.append(drawn[best])
        squares = tried[best]
    return np.array(chosen)
