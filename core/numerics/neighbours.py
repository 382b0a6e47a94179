"""Nearest samples, with ties settled the same way in any unit and at any origin."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..runtime.compilation import kernel
from .arrays import Array

_SPARE = 8
GROUP = 16  # Points in a row share their work. In a map they are a square block of cells.


def nearest(tree: Any, points: Array, count: int) -> Array:
    """The indices of each point's `count` nearest samples in a k-d tree, the nearest first.

    On a regular grid several samples tie for the last place. The lowest indices take it, where
    the tree alone would leave the choice to rounding.
    """
    if not len(points):
        return np.empty((0, count), np.intp)
    asked = min(count + 1, tree.n)
    distance, index = _query(tree, points, asked)
    tied = np.flatnonzero(distance[:, -1] <= distance[:, count - 1] * (1 + 1e-9))
    if asked > count and tied.size:
        distance, others = tree.query(points[tied], min(count + _SPARE, tree.n))
        last = distance[:, count - 1, None]
        level = np.where(np.abs(distance - last) <= 1e-9 * last, last, distance)
        index[tied] = np.take_along_axis(others, np.lexsort((others, level))[:, :asked], axis=1)
    return index[:, :count]


def _query(tree: Any, points: Array, count: int) -> tuple[Array, Array]:
    """As the tree's own query, but faster for the cells of a map: each group shares one
    wider query, and only those that it cannot settle ask for themselves."""
    distance, index = np.empty((len(points), count)), np.empty((len(points), count), np.intp)
    ends = np.minimum(np.arange(0, len(points), GROUP) + GROUP, len(points)) - 1
    centres = (points[::GROUP] + points[ends]) / 2
    wider = min(-(-(3 * count // 2 + _SPARE) // 16) * 16, tree.n)
    reach, candidates = (found.reshape(-1, wider) for found in tree.query(centres, wider))
    _rank_candidates(np.ascontiguousarray(points), tree.data, candidates, distance, index)
    group = np.arange(len(points)) // GROUP
    aside = np.sqrt(((points - centres[group]) ** 2).sum(axis=1))
    unsettled = np.flatnonzero((distance[:, -1] + aside > reach[group, -1]) & (wider < tree.n))
    if unsettled.size:
        distance[unsettled], index[unsettled] = (
            found.reshape(-1, count) for found in tree.query(points[unsettled], count)
        )
    return distance, index


def _rank_candidates_twin(
    points: Array, samples: Array, candidates: Array, distance: Array, index: Array
) -> None:
    own = candidates[np.arange(len(points)) // GROUP]
    squared = sum((axis.take(own) - at[:, None]) ** 2 for axis, at in zip(samples.T, points.T))
    order = np.argsort(squared, axis=1, kind="stable")[:, : index.shape[1]]
    distance[:] = np.sqrt(np.take_along_axis(squared, order, 1))
    index[:] = np.take_along_axis(own, order, 1)


@kernel(_rank_candidates_twin)
def _rank_candidates(
    points: Array, samples: Array, candidates: Array, distance: Array, index: Array
) -> None:
    """Each point's nearest among its group's candidates. A candidate's rank is the number of
    nearer ones: more comparisons than a sort makes, but they run as vectors, without a branch."""
    (_, axes), size = points.shape, candidates.shape[1]
    near, squared, taken = np.empty((axes, size)), np.empty(size), np.empty(size + 1, np.int64)
    for point in range(len(points)):
        own = candidates[point // GROUP]
        for k in range(size if point % GROUP == 0 else 0):
            for axis in range(axes):
                near[axis, k] = samples[own[k], axis]
        for k in range(size):
            squared[k], taken[k] = 0.0, 0
        for axis in range(axes):
            at = points[point, axis]
            for k in range(size):
                squared[k] += (near[axis, k] - at) ** 2
        for k in range(size):
            value, nearer = squared[k], 0
            for other in range(size):
                nearer += squared[other] < value
            rank = nearer + taken[nearer]  # Ties follow one another.
            taken[nearer] += 1
            if rank < index.shape[1]:
                distance[point, rank], index[point, rank] = np.sqrt(value), own[k]
