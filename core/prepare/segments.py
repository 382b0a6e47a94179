"""Geometry as straight segments, and the blocks of cells that are measured against them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import InputError
from ..grid import Window
from ..numerics.arrays import Array
from ..sites import Sites
from ..text import tr
from ..tiles import Tile

# Lines in degrees are cut this short, so that they stay within centimetres of the ground.
_LONGEST_DEGREES = 0.01
_BLOCK = 32


@dataclass(frozen=True, eq=False)
class Segments:
    """Points, lines or outlines as straight segments.

    Make them with `Segments.along(paths, geographic)`, each path being rows of x and y.

    Args:
        starts: Where each begins, as rows of x, y and z like those of `Sites`.
        steps: From there to its end. A point is a segment without length.
    """

    starts: Array
    steps: Array

    @classmethod
    def along(cls, paths: Iterable[Any], geographic: bool = False) -> Segments:
        """From paths, each given as rows of x and y. A path of one row is a point."""
        arrays = [np.asarray(path, dtype=float).reshape(-1, 2) for path in paths]
        if not any(len(path) for path in arrays):
            raise InputError(tr("There is no geometry to measure from."))
        starts = np.vstack([path[:-1] if len(path) > 1 else path for path in arrays])
        ends = np.vstack([path[1:] if len(path) > 1 else path for path in arrays])
        return cls.between(starts, ends, geographic)

    @classmethod
    def between(cls, starts: Array, ends: Array, geographic: bool = False) -> Segments:
        """From rows of x and y."""
        steps = ends - starts
        if geographic:
            steps[:, 0] -= 360 * np.round(steps[:, 0] / 360) * (np.abs(steps[:, 0]) < 360)
            longest = np.abs(steps).max(axis=1)
            pieces = np.maximum(np.ceil(longest / _LONGEST_DEGREES), 1).astype(int)
            owner = np.repeat(np.arange(len(steps)), pieces)
            piece = np.arange(len(owner)) - (np.cumsum(pieces) - pieces)[owner]
            steps = (steps / pieces[:, None])[owner]
            starts = starts[owner] + piece[:, None] * steps
        first, last = (
            Sites.at(xy[:, 0], xy[:, 1], geographic).xyz for xy in (starts, starts + steps)
        )
        return cls(first, last - first)

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, index: Array) -> Segments:
        return Segments(self.starts[index], self.steps[index])

    def distances(self, point: Array) -> Array:
        """From one point, or from each of an array of them, to every segment."""
        return distances(point, self.starts, self.steps)


def distances(point: Array, starts: Array, steps: Array) -> Array:
    offset = point[..., None, :] - starts
    squared = np.einsum("si,si->s", steps, steps)
    share = np.clip(
        np.einsum("...si,si->...s", offset, steps) / np.where(squared, squared, 1), 0, 1
    )
    offset -= share[..., None] * steps
    return np.sqrt(np.einsum("...i,...i->...", offset, offset))


def blocks(
    tile: Tile, segments: Segments, radius: float | None
) -> Iterator[tuple[tuple[slice, slice], Array, Segments]]:
    """Small blocks of a tile: their slices, their centres as (3, cells), and the segments that
    can lie within `radius` of a centre, or without a radius can be the nearest to one."""
    points = tile.grid.sites(*tile.window.indices()).xyz.reshape(*tile.window.shape, 3)
    todo = [(tile.window, segments)]
    while todo:
        window, near = todo.pop()
        slices = window.within(tile.window)
        centres = np.ascontiguousarray(points[slices].reshape(-1, 3).T)
        middle = points[slices][window.rows // 2, window.columns // 2]
        reach = np.sqrt(((centres - middle[:, None]) ** 2).sum(axis=0).max()) * (1 + 1e-9)
        distance = near.distances(middle)
        near = near[distance <= reach + (distance.min() + reach if radius is None else radius)]
        if max(window.shape) <= _BLOCK or len(near) <= _BLOCK:
            yield slices, centres, near
            continue
        side = 1 << (max(window.shape) - 1).bit_length() - 1
        for row, column in np.ndindex(2, 2):
            corner = Window(window.row + row * side, window.column + column * side, side, side)
            todo += [(part, near) for part in [corner.overlap(window)] if part]
