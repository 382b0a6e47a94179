"""Rasters as streams of tiles. No engine needs a whole raster in memory."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import IO, Protocol, TypeVar

import numpy as np

from .execution import DEFAULT_JOB, Job
from .grid import TILE, Grid, Window
from .numerics.arrays import Array, draw

Result = TypeVar("Result")
# Each window with its values, shaped (bands, rows, columns).
Tiles = Iterable[tuple[Window, Array]]

# Quantiles are exact up to this many cells, and come from a regular lattice beyond.
EXACT_CELLS = 4_000_000


class Layer(Protocol):
    """One band on a grid."""

    @property
    def name(self) -> str: ...

    def read(self, window: Window) -> Array:
        """Float64 values of a window inside the grid, NaN where there is no data."""


@dataclass(frozen=True, eq=False)
class ArrayLayer:
    """One band of a raster, held in memory.

    Args:
        name: What tables and messages call it.
        values: Of the grid's shape, (rows, columns), with NaN where there is no data.
    """

    name: str
    values: Array

    def read(self, window: Window) -> Array:
        return self.values[window.within(Window(0, 0, *self.values.shape))].astype(float)

    def write(self, window: Window, values: Array) -> None:
        self.values[window.within(Window(0, 0, *self.values.shape))] = values


@dataclass(frozen=True, eq=False)
class ScratchLayer:
    """One band as rows of Float32 in an open file. One thread may use it at a time."""

    name: str
    file: IO[bytes]
    columns: int

    def read(self, window: Window) -> Array:
        values = np.empty(window.shape, np.float32)
        for row, line in enumerate(values, window.row):
            self.file.seek(4 * (row * self.columns + window.column))
            line[:] = np.frombuffer(self.file.read(line.nbytes), np.float32)
        return values.astype(float)

    def write(self, window: Window, values: Array) -> None:
        for row, line in enumerate(values.astype(np.float32), window.row):
            self.file.seek(4 * (row * self.columns + window.column))
            self.file.write(line.tobytes())


@dataclass(frozen=True, eq=False)
class Derived:
    """A layer computed cell by cell from others, whose values come on the first axis."""

    sources: Sequence[Layer]
    function: Callable[[Array], Array]
    name: str = ""

    def read(self, window: Window) -> Array:
        return self.function(np.array([source.read(window) for source in self.sources]))


@dataclass(frozen=True, eq=False)
class Tile:
    """The values of several layers in a window and a halo around it. Off the grid they are NaN."""

    grid: Grid
    window: Window
    values: Array
    halo: tuple[int, int] = (0, 0)

    @property
    def outer(self) -> Window:
        return self.window.grown(*self.halo)

    @property
    def inner(self) -> tuple[slice, slice]:
        return self.window.within(self.outer)

    @property
    def centre(self) -> Array:
        """The values without the halo."""
        return self.trimmed((0, 0)).values

    def trimmed(self, halo: tuple[int, int]) -> Tile:
        """With a smaller halo."""
        rows, columns = self.window.grown(*halo).within(self.outer)
        return Tile(self.grid, self.window, self.values[:, rows, columns], halo)


def read_tile(
    layers: Sequence[Layer], grid: Grid, window: Window, halo: tuple[int, int] = (0, 0)
) -> Tile:
    outer = window.grown(*halo)
    inside = outer.overlap(grid.whole) or window
    values = np.empty((len(layers), *outer.shape))
    if inside != outer:
        values.fill(np.nan)
    for band, layer in zip(values, layers):
        band[inside.within(outer)] = layer.read(inside)
    return Tile(grid, window, values, halo)


def scan(
    function: Callable[[Tile], Result], layers: Sequence[Layer], grid: Grid, job: Job
) -> Iterator[Result]:
    """`function` of every tile, for gathering statistics."""
    windows = grid.tiles()
    return job.map(function, (read_tile(layers, grid, window) for window in windows), len(windows))


def map_tiles(
    function: Callable[[Tile], Array],
    layers: Sequence[Layer],
    grid: Grid,
    job: Job = DEFAULT_JOB,
    halo: tuple[int, int] = (0, 0),
    size: int = TILE,
) -> Tiles:
    """A raster made tile by tile, on the job's cluster if it has one.

    `function` must depend on its tile alone, and be picklable to run on a cluster.
    """
    windows = grid.tiles(size)
    tiles = (read_tile(layers, grid, window, halo) for window in windows)
    if job.cluster is None:
        results = job.map(function, tiles, len(windows))
    else:
        results = job.cluster.map(function, tiles, len(windows), job)
    for index, result in enumerate(results):
        yield windows[index], result


class Thinned:
    """Gathers every `stride`-th row and column from the tiles that it is shown."""

    def __init__(self, grid: Grid, stride: int) -> None:
        self.stride = stride
        self.values = np.empty((0, -(-grid.rows // stride), -(-grid.columns // stride)))

    def add(self, window: Window, values: Array) -> None:
        if not len(self.values):
            self.values = np.empty((len(values), *self.values.shape[1:]))
        part = values[(slice(None), *window.lattice(self.stride))]
        row, column = -(-window.row // self.stride), -(-window.column // self.stride)
        self.values[:, row : row + part.shape[1], column : column + part.shape[2]] = part


def assemble(tiles: Tiles, grid: Grid, stride: int = 1) -> Array:
    """Join the tiles that a `map_...` function streams into one array.

    Args:
        tiles: Pairs of a window and its bands.
        grid: The grid that the windows lie on.
        stride: Keep only one in this many rows and columns.

    Returns:
        An array of (bands, rows, columns), with NaN where there is no data.
    """
    whole = Thinned(grid, stride)
    for window, values in tiles:
        whole.add(window, values)
    return whole.values


def thin(layers: Sequence[Layer], grid: Grid, stride: int, job: Job = DEFAULT_JOB) -> Array:
    """Every `stride`-th row and column of the layers."""
    return assemble(map_tiles(lambda tile: tile.values, layers, grid, job.locally()), grid, stride)


def read_cells(
    layers: Sequence[Layer], grid: Grid, rows: Array, columns: Array, job: Job = DEFAULT_JOB
) -> Array:
    """The values at some cells, as (layers, cells), reading only the tiles that hold one."""
    values = np.full((len(layers), len(rows)), np.nan)
    inside = np.flatnonzero(grid.whole.holds(rows, columns))
    tile = rows[inside] // TILE * grid.columns + columns[inside] // TILE
    order = np.argsort(tile, kind="stable")
    groups = np.split(inside[order], np.flatnonzero(np.diff(tile[order])) + 1)
    for index, _ in job.each(groups if inside.size else []):
        row, column = rows[index], columns[index]
        top, left = int(row.min()), int(column.min())
        window = Window(top, left, int(row.max()) - top + 1, int(column.max()) - left + 1)
        values[:, index] = read_tile(layers, grid, window).values[:, row - top, column - left]
    return values


def draw_cells(
    layer: Layer, grid: Grid, count: int, seed: int, job: Job = DEFAULT_JOB
) -> tuple[Array, Array, int]:
    """Rows and columns of at most `count` random cells with data, and how many have data."""

    def count_known(tile: Tile) -> int:
        return int((~np.isnan(tile.values)).sum())

    edges = np.cumsum([0, *scan(count_known, [layer], grid, job.part(0, 0.5))])
    chosen = draw(int(edges[-1]), count, seed)
    found = [np.empty((2, 0), np.int64)]
    for (index, window), _ in job.part(0.5, 1).each(list(enumerate(grid.tiles()))):
        first, last = np.searchsorted(chosen, edges[index : index + 2])
        if last > first:
            cells = np.argwhere(~np.isnan(layer.read(window)))[chosen[first:last] - edges[index]]
            found.append(cells.T + np.array([[window.row], [window.column]]))
    rows, columns = np.hstack(found)
    return rows, columns, int(edges[-1])
