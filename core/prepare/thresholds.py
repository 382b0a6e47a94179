"""The usual ways to say where background ends and anomaly begins."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..numerics.arrays import Array
from ..numerics.broken_line import two_segments
from ..runtime.libraries import spatial
from .background import robust_deviation

_LATTICE = 200
_LEVELS = 40
_SHORTEST_SEGMENT = 3


@dataclass(frozen=True, eq=False)
class ConcentrationArea:
    """Cheng's plot of the share of the ground at or above each level, and its bend."""

    levels: Array
    shares: Array
    fitted: Array
    knee: float


def areas_of(points: Array, reach: float) -> Array:
    """The ground that is nearest to each sample and within reach, shared at one location."""
    places, own, counts = np.unique(points, axis=0, return_inverse=True, return_counts=True)
    axes = (np.linspace(low, high, _LATTICE) for low, high in zip(places.min(0), places.max(0)))
    nodes = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2)
    nearest = spatial.cKDTree(places).query(nodes, distance_upper_bound=reach)[1]
    areas = np.bincount(nearest, minlength=len(places) + 1)[:-1] + 0.5
    return (areas / counts)[own.ravel()]


def concentration_area(values: Array, areas: Array) -> ConcentrationArea | None:
    """On the upper half of the values: the flat start of the plot is no population."""
    distinct, index = np.unique(values, return_inverse=True)
    shares = np.cumsum(np.bincount(index, areas)[::-1])[::-1] / areas.sum()
    steps = np.geomspace(np.median(values), distinct[-1], _LEVELS) * (1 - 1e-12)
    chosen = np.unique(np.searchsorted(distinct, steps))
    if len(chosen) <= 2 * _SHORTEST_SEGMENT:
        return None
    knee, line = two_segments(np.log(distinct[chosen]), np.log(shares[chosen]), _SHORTEST_SEGMENT)
    return ConcentrationArea(
        distinct[chosen], shares[chosen], np.exp(line), float(distinct[chosen[knee]])
    )


def thresholds(values: Array, plot: ConcentrationArea | None) -> dict[str, float]:
    """By the name of the method. The MAD and the fence are those of the logarithms."""
    logs = np.log(values)
    low, middle, high = np.quantile(logs, [0.25, 0.5, 0.75])
    return {
        "percentile_95": float(np.quantile(values, 0.95)),
        "percentile_98": float(np.quantile(values, 0.98)),
        "median_2mad": float(np.exp(middle + 2 * robust_deviation(logs))),
        "tukey_fence": float(np.exp(high + 1.5 * (high - low))),
        "concentration_area": plot.knee if plot else np.nan,
    }
