"""Moving-window statistics and local outliers (after Lee and Kwon 1995).

The paper picks outliers by eye. Here a sample is one when its robust z against the other samples
in a window around it, (value - median) / (1.4826 MAD), exceeds a threshold. Small windows can
have a tiny MAD by chance, so it has a floor: the median of the MADs of all windows.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import limits
from ..errors import InputError
from ..execution import DEFAULT_JOB, Job
from ..numerics.arrays import Array, divide, spans
from ..numerics.checks import as_values, check_positive
from ..sites import Sites, as_sites
from ..text import tr
from .describe import describe
from .ties import find_ties, spread_above_ties

_MAD_TO_SIGMA = 1.4826
_MOST_NEIGHBOURS = 200


@dataclass(frozen=True, eq=False)
class Windows:
    """The square windows that hold enough samples, by their corner in `Sites.flattened`."""

    size: float
    left: Array
    bottom: Array
    count: Array
    mean: Array
    std: Array

    @property
    def cv(self) -> Array:
        return divide(self.std, self.mean)


def default_window_size(sites: Sites, values: Array | None = None) -> float:
    """A window for about 16 samples, and up to 32 as the coefficient of variation of untransformed
    `values` rises to 2."""
    sites.check_spread()
    variation = 1.0 if values is None else abs(np.nan_to_num(describe(values)["cv"], nan=2.0))
    wanted = min(int(16 * np.clip(variation, 1, 2)), len(sites) - 1)
    radii = sites.ground(sites.tree().query(sites.xyz, [wanted + 1])[0])
    return float(np.median(radii)) * math.sqrt(math.pi) or sites.diagonal() / 4


def moving_windows(
    locations: Any, values: Any, size: float, overlap: float = 0.5, fewest: int = 8
) -> Windows:
    """The mean and standard deviation of the samples in square windows that slide over a survey.

    Args:
        locations: Rows of x and y, or `Sites`.
        values: One for each location.
        size: The side of a window, in map units, or metres on the globe.
        overlap: The share of a window that the next one covers too, from 0 to 0.9.
        fewest: Windows with fewer samples are left out.

    Returns:
        `Windows`, with arrays `left`, `bottom`, `count`, `mean`, `std` and `cv`.

    Source:
        Lee and Kwon (1995).
    """
    sites = as_sites(locations)
    values = as_values(values, len(sites), 3)
    check_positive(tr("The window size"), size)
    limits.check_range(tr("Overlap"), overlap, 0, 0.9)
    plane = sites.flattened()
    origin, step = plane.min(axis=0), size * (1 - overlap)
    position = (plane - origin) / step
    span = size / step
    last = np.floor(np.minimum(position.max(axis=0), 1e9) - span + 1e-9)
    shape = np.maximum(last + 2, 1).astype(np.int64)
    if shape.prod() > 2**50:
        raise InputError(tr("The window size, {size}, is far too small for these data.", size=size))
    keys, members = [], []
    for back in np.ndindex(math.ceil(span), math.ceil(span)):
        index = np.floor(position + 1e-9).astype(np.int64) - back
        inside = ((index >= 0) & (index < shape) & (position + 1e-9 - index < span)).all(axis=1)
        keys.append(index[inside] @ [shape[1], 1])
        members.append(values[inside])
    key, number, count = np.unique(np.concatenate(keys), return_inverse=True, return_counts=True)
    held = np.concatenate(members)
    mean = np.bincount(number, held) / count
    std = np.sqrt(divide(np.bincount(number, (held - mean[number]) ** 2), count - 1))
    kept = count >= fewest
    limits.check_range(tr("Windows"), int(kept.sum()), 0, limits.WINDOWS)
    left, bottom = (origin + step * np.column_stack(np.divmod(key[kept], shape[1]))).T
    return Windows(size, left, bottom, count[kept], mean[kept], std[kept])


def local_z(
    locations: Any, values: Any, size: float, fewest: int = 8, job: Job = DEFAULT_JOB
) -> Array:
    """How far each sample stands out from the others around it: (value - median) / (1.4826 MAD).

    Args:
        locations: Rows of x and y, or `Sites`.
        values: One for each location.
        size: The side of a square with the area of the round window, in map units or metres.
        fewest: The window grows until it holds this many others. It keeps the nearest 200.
        job: Threads, progress and cancellation.

    Returns:
        The robust z of each sample. Beyond 3.5 is an outlier by the usual rule.

    Source:
        After Lee and Kwon (1995), who pick outliers by eye.
    """
    sites = as_sites(locations)
    check_positive(tr("The window size"), size)
    limits.check_range(tr("Fewest samples in a window"), fewest, 3, _MOST_NEIGHBOURS)
    values = as_values(values, len(sites), fewest + 1)
    order = sites.canonical_order(values)
    sites, values = sites[order], values[order]
    tree, radius = sites.tree(), size / math.sqrt(math.pi)

    def summarise(part: slice) -> Array:
        most = tree.query_ball_point(sites.xyz[part], radius * (1 + 1e-9), return_length=True).max()
        asked = min(int(np.clip(most, fewest, _MOST_NEIGHBOURS)) + 9, len(values))
        distance, index = tree.query(sites.xyz[part], asked)
        # Samples as far away as the last one needed all count, so that ties favour none.
        reach = np.maximum(radius, distance[:, fewest, None])
        reach = np.minimum(reach, distance[:, min(_MOST_NEIGHBOURS, asked - 1), None]) * (1 + 1e-9)
        own = np.arange(part.start, part.stop)[:, None]
        around = np.where((distance <= reach) & (index != own), values[index], np.nan)
        median = _median(around)
        return np.stack([median, _median(np.abs(around - median[:, None]))])

    median, deviation = np.hstack(list(job.map(summarise, spans(len(values), 4096))))
    ties = find_ties(values)
    informed = deviation[median != ties.value] if ties.at_limit else deviation
    spread = _MAD_TO_SIGMA * np.maximum(deviation, np.median(informed) if informed.size else 0)
    # Where most values are tied, as at a detection limit, the MAD says nothing of the others.
    blind = (spread == 0) | (ties.at_limit & (median == ties.value))
    spread[blind] = np.maximum(spread[blind], spread_above_ties(values, ties))
    z = np.empty(len(values))
    z[order] = (values - median) / spread
    return z


def _median(rows: Array) -> Array:
    """Of each row without its NaN; much faster than np.nanmedian."""
    ordered, count = np.sort(rows, axis=1), (~np.isnan(rows)).sum(axis=1)
    every = np.arange(len(rows))
    return (ordered[every, (count - 1) // 2] + ordered[every, count // 2]) / 2
