"""Kernel density of points or lines, with Silverman's quartic kernel.

    K(d) = 3 / (pi r^2) (1 - d^2 / r^2)^2    for d < r

Along a line K is a polynomial, and is integrated exactly.
"""

from __future__ import annotations

import functools
import math
from typing import Any

import numpy as np

from ..errors import InputError
from ..execution import DEFAULT_JOB, Job
from ..grid import Grid
from ..numerics.arrays import Array, spans
from ..runtime.compilation import helper, kernel
from ..text import tr
from ..tiles import Tile, Tiles, map_tiles
from .segments import Segments, blocks


def default_radius(segments: Segments, features: int, grid: Grid) -> float:
    """Silverman's rule on the spread of the features, and at least three cells."""
    middles = segments.starts + segments.steps / 2
    spread = np.linalg.norm(middles - middles.mean(axis=0), axis=1)
    scale = min(np.sqrt(np.mean(spread**2)), np.median(spread) / math.sqrt(math.log(2)))
    return max(float(0.9 * scale * features**-0.2), 3 * max(grid.cell_size()))


def map_density(
    segments: Segments, grid: Grid, radius: float, lines: bool, job: Job = DEFAULT_JOB
) -> Tiles:
    """Map the kernel density of points or lines. Along a line the kernel is integrated exactly.

    Args:
        segments: The geometry, in the grid's coordinates.
        grid: The cells.
        radius: How far a feature's influence reaches, in map units or metres. At least one cell.
        lines: Whether to measure length, in place of counting points.
        job: Threads, progress and cancellation.

    Returns:
        Tiles of one band: points per km², or km of line per km².

    Source:
        Silverman's quartic kernel.
    """
    cell = max(grid.cell_size())
    if not cell * (1 - 1e-9) <= radius < math.inf:
        raise InputError(
            tr(
                "The radius, {radius}, is less than one cell. Use at least {cell}.",
                radius=radius,
                cell=cell,
            )
        )
    if lines:
        segments = segments[segments.steps.any(axis=1)]
    km = grid.km_per_unit
    scale = 3 / (math.pi * (radius * km) ** 2) * (radius * km if lines else 1)
    function = functools.partial(_density_tile, segments, radius, scale)
    return map_tiles(function, [], grid, job, size=256)


def _density_tile(segments: Segments, radius: float, scale: float, tile: Tile) -> Array:
    result = np.empty(tile.window.shape)
    for slices, centres, near in blocks(tile, segments, radius):
        total = np.zeros(centres.shape[1])
        _add_kernels(centres / radius, near.starts / radius, near.steps / radius, total)
        result[slices] = total.reshape(result[slices].shape)
    return scale * result[None]


@helper
def _integral(squared: Any, along: Any, length: Any) -> Any:
    """Of (1 - d^2)^2 along a segment, from a centre whose offset from the segment's start has
    this square and this part along it. Lengths are in radii."""
    room = np.maximum(1 - squared + along * along, 0.0)
    half = np.sqrt(room)
    a = np.minimum(np.maximum(-along, -half), half)
    b = np.minimum(np.maximum(length - along, -half), half)
    a2, b2 = a * a, b * b
    end = b * (room * room - 2 / 3 * room * b2 + b2 * b2 / 5)
    start = a * (room * room - 2 / 3 * room * a2 + a2 * a2 / 5)
    return np.maximum(end - start, 0.0) * (b > a)


def _add_kernels_twin(centres: Array, starts: Array, steps: Array, total: Array) -> None:
    length = np.linalg.norm(steps, axis=1)
    direction = steps / np.where(length, length, 1)[:, None]
    for part in spans(len(total), 200_000 // max(1, len(starts))):
        offset = centres.T[part, None] - starts
        squared, along = (offset**2).sum(axis=2), (offset * direction).sum(axis=2)
        point = np.maximum(1 - squared, 0) ** 2
        total[part] = np.where(length > 0, _integral(squared, along, length), point).sum(axis=1)


@kernel(_add_kernels_twin)
def _add_kernels(centres: Array, starts: Array, steps: Array, total: Array) -> None:
    for segment in range(len(starts)):
        x, y, z = starts[segment, 0], starts[segment, 1], starts[segment, 2]
        u, v, w = steps[segment, 0], steps[segment, 1], steps[segment, 2]
        length = np.sqrt(u * u + v * v + w * w)
        for i in range(len(total)):
            dx, dy, dz = centres[0, i] - x, centres[1, i] - y, centres[2, i] - z
            squared = dx * dx + dy * dy + dz * dz
            if length > 0:
                total[i] += _integral(squared, (dx * u + dy * v + dz * w) / length, length)
            else:
                total[i] += max(1 - squared, 0.0) ** 2
