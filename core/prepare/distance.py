"""The exact distance from each cell's centre to the nearest geometry."""

from __future__ import annotations

import functools

import numpy as np

from ..execution import DEFAULT_JOB, Job
from ..grid import Grid
from ..numerics.arrays import Array, spans
from ..runtime.compilation import kernel
from ..sites import arc
from ..tiles import Layer, Tile, Tiles, map_tiles
from .segments import Segments, blocks, distances


def map_distance(
    segments: Segments, grid: Grid, interior: Layer | None = None, job: Job = DEFAULT_JOB
) -> Tiles:
    """Map the exact distance from each cell's centre to the nearest geometry.

    Args:
        segments: The geometry, in the grid's coordinates.
        grid: The cells.
        interior: A layer that is positive inside polygons, where the distance is 0.
        job: Threads, progress and cancellation.

    Returns:
        Tiles of one band, in map units, or metres on a grid in degrees.
    """
    layers = [interior] if interior else []
    return map_tiles(functools.partial(_distance_tile, segments), layers, grid, job, size=256)


def nearest_distances(points: Array, segments: Segments) -> Array:
    """The straight distance to the nearest segment from each column of x, y and z."""
    nearest = np.full(points.shape[1], np.inf)
    _nearest_squared(np.ascontiguousarray(points), segments.starts, segments.steps, nearest)
    return np.sqrt(nearest)


def _distance_tile(segments: Segments, tile: Tile) -> Array:
    result = np.empty(tile.window.shape)
    for slices, centres, near in blocks(tile, segments, None):
        result[slices] = nearest_distances(centres, near).reshape(result[slices].shape)
    result[(tile.values > 0).any(axis=0)] = 0
    return (arc(result) if tile.grid.geographic else result)[None]


def _nearest_squared_twin(centres: Array, starts: Array, steps: Array, nearest: Array) -> None:
    for part in spans(len(nearest), 200_000 // len(starts)):
        nearest[part] = distances(centres.T[part], starts, steps).min(axis=1) ** 2


@kernel(_nearest_squared_twin)
def _nearest_squared(centres: Array, starts: Array, steps: Array, nearest: Array) -> None:
    for segment in range(len(starts)):
        x, y, z = starts[segment, 0], starts[segment, 1], starts[segment, 2]
        u, v, w = steps[segment, 0], steps[segment, 1], steps[segment, 2]
        scale = 1 / max(u * u + v * v + w * w, 1e-300)
        for i in range(len(nearest)):
            dx, dy, dz = centres[0, i] - x, centres[1, i] - y, centres[2, i] - z
            share = min(max((dx * u + dy * v + dz * w) * scale, 0.0), 1.0)
            dx, dy, dz = dx - share * u, dy - share * v, dz - share * w
            nearest[i] = min(nearest[i], dx * dx + dy * dy + dz * dz)
