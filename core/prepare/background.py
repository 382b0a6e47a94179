"""A broad background that highs cannot pull up, and the steps between groups of samples.

Each round clips what the background leaves over, and fits the clipped values again: a plane and a
level for each group, and then a Gaussian smoothing of the rest.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..numerics.arrays import Array, divide
from ..runtime.libraries import ndimage

SMALLEST_GROUP = 5  # A smaller one has no level of its own.
_ROUNDS = 12
_CLIP = 1.5  # In robust standard deviations.
_NODES = 96
_SHARE_OF_SURVEY = 0.25


def robust_deviation(values: Array) -> float:
    """The median absolute deviation, scaled to equal the standard deviation of normal values."""
    return 1.4826 * float(np.median(np.abs(values - np.median(values))))


def default_radius(points: Array) -> float:
    return _SHARE_OF_SURVEY * float(np.ptp(points, axis=0).max())


def large_groups(codes: Array) -> Array:
    """Numbered from 1, with 0 for the samples in none and in the small ones."""
    numbers = np.nan_to_num(codes + 1).astype(np.int64)
    return np.where(np.bincount(numbers)[numbers] >= SMALLEST_GROUP, numbers, 0)


def group_steps(values: Array, codes: Array) -> Array:
    """For each sample, its group's median less the overall one. NaN values are ignored."""
    groups = large_groups(np.where(np.isnan(values), np.nan, codes))
    steps, overall = np.zeros(len(values)), np.nanmedian(values) if groups.any() else 0.0
    for group in np.unique(groups[groups > 0]):
        steps[groups == group] = np.median(values[groups == group]) - overall
    return steps


@dataclass(frozen=True, eq=False)
class Background:
    """At each sample. The two add up to all of it."""

    surface: Array
    steps: Array


def fit_background(
    points: Array, values: Array, radius: float, codes: Array | None = None
) -> Background:
    """`points` are on a plane, and `radius` is the Gaussian's standard deviation."""
    codes = np.full(len(values), np.nan) if codes is None else codes
    groups, smooth = large_groups(codes), _Smoother(points, radius)
    counts = np.maximum(np.bincount(groups), 1)

    def group_means(column: Array) -> Array:
        return (np.bincount(groups, column) / counts)[groups]

    centred = points - points.mean(axis=0)
    within = centred - np.column_stack([group_means(column) for column in centred.T])
    solver = np.linalg.pinv(within, 1e-6)
    steps, surface = group_steps(values, codes), np.full(len(values), np.median(values))
    for _ in range(_ROUNDS):
        left = values - surface - steps
        middle, reach = np.median(left), _CLIP * robust_deviation(left)
        clipped = surface + steps + np.clip(left, middle - reach, middle + reach)
        plane = centred @ (solver @ clipped)
        levels = group_means(clipped - plane)
        steps = levels - levels.mean()
        surface = plane + levels.mean() + smooth(clipped - plane - levels)
    return Background(surface, steps)


class _Smoother:
    """On a coarse lattice, so that its time grows only as the number of samples."""

    def __init__(self, points: Array, radius: float) -> None:
        step = np.ptp(points, axis=0).max() / _NODES or 1.0
        step = min(step, max(radius / 2, step / 10))
        self.at, self.sigma = (
            ((points - points.min(axis=0)) / step).T,
            min(radius / step, 4 * _NODES),
        )
        nodes = self.at.round().astype(np.int64)
        self.shape = tuple(nodes.max(axis=1) + 1)
        self.node = np.ravel_multi_index(tuple(nodes), self.shape)
        self.weight = self._blurred(np.ones(len(points)))

    def _blurred(self, values: Array) -> Array:
        sums = np.bincount(self.node, values, self.shape[0] * self.shape[1]).reshape(self.shape)
        blurred = ndimage.gaussian_filter(sums, self.sigma, mode="constant")
        return ndimage.map_coordinates(blurred, self.at, order=1, mode="nearest")

    def __call__(self, values: Array) -> Array:
        return np.nan_to_num(divide(self._blurred(values), self.weight))
