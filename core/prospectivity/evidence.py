"""The evidence layers and deposits that every prospectivity model learns from."""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

import numpy as np

from .. import limits
from ..errors import InputError
from ..execution import DEFAULT_JOB, Job
from ..grid import Grid
from ..numerics.arrays import Array
from ..numerics.blocks import BlockFolds
from ..numerics.classes import quantile_breaks
from ..text import readable, tr
from ..tiles import EXACT_CELLS, ArrayLayer, Layer, Tile, read_cells, scan, thin

Result = TypeVar("Result")

_MEMORY_VALUES = 30_000_000
_QUANTILES = 201


@dataclass(frozen=True, eq=False)
class Profile:
    """What one layer holds inside the study area. It does not depend on the deposits."""

    name: str
    categorical: bool
    distinct: Array | None  # None beyond `limits.CLASSES` values.
    breaks: Array  # Between categories, or between quantile classes.
    ranks: Array  # The middle of each class on a scale from 0 to 1, by area.
    lowest: float
    highest: float
    coverage: float
    quantiles: Array  # Different values, from the lowest to the highest.
    quantile_ranks: Array  # The share of the area below each, its own ties counting half.
    class_shares: Array  # Of the area.
    labels: Mapping[float, str] = dataclasses.field(default_factory=dict)

    def rank(self, values: Array) -> Array:
        """From 0 for the lowest ground to 1 for the highest."""
        return np.interp(values, self.quantiles, self.quantile_ranks)

    def class_name(self, index: int) -> str:
        """Of a categorical layer's class: its own name, or else its code."""
        code = float(np.append(self.breaks, self.highest)[index])
        return self.labels.get(code) or readable(int(code) if code.is_integer() else code)


class TrainingView(NamedTuple):
    """One tile, halo included, as the models see it."""

    values: Array  # NaN outside the study area.
    inside: Array
    weight: Array  # 0 outside the study area and in held-out blocks.
    deposits: Array  # How many lie in each cell.


@dataclass(frozen=True, eq=False)
class Training:
    """How to read a tile of `Evidence.stack`. It holds no raster, so it can travel."""

    layers: int
    has_study_area: bool
    mean_exploration: float | None
    deposit_rows: Array
    deposit_columns: Array
    blocks: BlockFolds | None = None
    held_out: tuple[int, ...] = ()

    def inside(self, stack: Array) -> Array:
        """The study area is where at least one layer has data, within the polygons if any."""
        inside = ~np.isnan(stack[: self.layers]).all(axis=0)
        return inside & (stack[self.layers] > 0) if self.has_study_area else inside

    def view(self, tile: Tile) -> TrainingView:
        inside, outer = self.inside(tile.values), tile.outer
        weight = inside.astype(float)
        if self.mean_exploration is not None:
            weight *= np.nan_to_num(tile.values[-1]) / self.mean_exploration
        if self.blocks is not None:
            weight[np.isin(self.blocks.fold(*outer.indices()), self.held_out)] = 0
        deposits = np.zeros(outer.shape, np.int32)
        here = outer.holds(self.deposit_rows, self.deposit_columns)
        cells = self.deposit_rows[here] - outer.row, self.deposit_columns[here] - outer.column
        np.add.at(deposits, cells, 1)
        values = tile.values[: self.layers]
        if self.has_study_area:
            values = np.where(inside, values, np.nan)
        return TrainingView(values, inside, weight, deposits)


class DepositCounts(NamedTuple):
    used: int
    off_grid: int
    outside_area: int
    sharing_a_cell: int


@dataclass(frozen=True)
class Evidence:
    """`stack` is the evidence layers, then the study area and exploration weights if given."""

    grid: Grid
    stack: tuple[Layer, ...]
    profiles: tuple[Profile, ...]
    training: Training
    cells: int
    deposits: DepositCounts
    left_out: tuple[str, ...]

    def scan(self, function: Callable[[Tile, TrainingView], Result], job: Job) -> Iterator[Result]:
        return scan(
            lambda tile: function(tile, self.training.view(tile)), self.stack, self.grid, job
        )

    def in_memory(self, job: Job) -> Evidence:
        """With its rasters read once and kept, if they are small enough."""
        if self.grid.cells * len(self.stack) > _MEMORY_VALUES:
            return self
        values = thin(self.stack, self.grid, 1, job)
        stack = tuple(ArrayLayer(layer.name, band) for layer, band in zip(self.stack, values))
        return dataclasses.replace(self, stack=stack)

    def map(
        self, function: Callable[[Any, Job], Result], items: Sequence[Any], job: Job
    ) -> Iterator[Result]:
        """`function` of each item and its job. A small grid has too few tiles to keep the threads
        busy, so there the items run side by side. Files must be read by one thread, though."""
        small = len(self.grid.tiles()) <= job.threads
        if small and all(isinstance(layer, ArrayLayer) for layer in self.stack):
            return job.map(lambda item: function(item, job.inline()), items)
        return (function(item, part) for item, part in job.each(items))

    def holding_out(self, blocks: BlockFolds, folds: Sequence[int]) -> Evidence:
        """The same evidence with weight 0, and no deposit, in the blocks of these folds."""
        rows, columns = self.training.deposit_rows, self.training.deposit_columns
        kept = ~np.isin(blocks.fold(rows, columns), folds)
        training = dataclasses.replace(
            self.training,
            deposit_rows=rows[kept],
            deposit_columns=columns[kept],
            blocks=blocks,
            held_out=tuple(folds),
        )
        return dataclasses.replace(self, training=training)


def gather_evidence(
    grid: Grid,
    ordered: Sequence[Layer],
    deposits: Array,
    categorical: Sequence[Layer] = (),
    study_area: Layer | None = None,
    exploration: Layer | None = None,
    classes: int = 20,
    job: Job = DEFAULT_JOB,
    labels: Mapping[str, Mapping[float, str]] | None = None,
) -> Evidence:
    """Survey the evidence layers and place the deposits, once for all prospectivity models.

    Args:
        grid: The cells that all the layers lie on.
        ordered: Layers whose values have an order. Gaps are allowed.
        deposits: Rows of x and y, in the grid's coordinates.
        categorical: Layers whose values are codes.
        study_area: A layer that is positive in the cells to use. By default, all that have any
            data.
        exploration: A layer of how thoroughly each cell was explored, in any unit.
        classes: The number of classes of equal area that an ordered layer is cut into.
        job: Threads, progress and cancellation.
        labels: For the name of a categorical layer, the name of each of its codes.

    Returns:
        The `Evidence`. A layer that does not vary in the study area is named in its `left_out`.
    """
    layers = [*ordered, *categorical]
    limits.check_range(tr("Evidence layers"), len(layers), 1, limits.LAYERS)
    limits.check_range(tr("Classes"), classes, 2, limits.CLASSES)
    extras = [layer for layer in (study_area, exploration) if layer is not None]
    none = np.empty(0, np.int64)
    reader = Training(len(layers), study_area is not None, None, none, none)
    stride = grid.stride(4 * EXACT_CELLS // max(4, len(layers)))

    def survey(tile: Tile) -> tuple[int, float, list[_LayerSummary]]:
        inside = reader.inside(tile.values)
        explored = _sum_weights(exploration, tile.values[-1][inside]) if exploration else 0.0
        lattice = tile.window.lattice(stride)
        summaries = [
            _LayerSummary.of(band[inside], band[lattice][inside[lattice]])
            for band in tile.values[: len(layers)]
        ]
        return int(inside.sum()), explored, summaries

    counts, explored, summaries = zip(*scan(survey, layers + extras, grid, job.part(0, 0.9)))
    cells = sum(counts)
    if not cells:
        raise InputError(tr("No evidence layer has data in the study area. Check their extents."))
    profiles = [
        _profile(layer.name, index >= len(ordered), [s[index] for s in summaries], classes, cells)
        for index, layer in enumerate(layers)
    ]
    left_out = tuple(layer.name for layer, profile in zip(layers, profiles) if profile is None)
    kept = [layer for layer, profile in zip(layers, profiles) if profile is not None]
    if not kept:
        raise InputError(
            tr(
                "Every evidence layer is constant or empty in the study area ({names}). "
                "Choose layers that vary.",
                names=", ".join(left_out),
            )
        )
    if left_out:  # The study area may shrink without them.
        rest = [layer for layer in ordered if any(layer is other for other in kept)]
        evidence = gather_evidence(
            grid, rest, deposits, kept[len(rest) :], study_area, exploration, classes, job, labels
        )
        return dataclasses.replace(evidence, left_out=left_out)
    stack = (*layers, *extras)
    rows, columns, placed = place_deposits(grid, deposits, stack, reader.inside, job.part(0.9, 1))
    if exploration and not (read_cells([exploration], grid, rows, columns) > 0).any():
        raise InputError(
            tr("'{name}' gives every deposit a weight of zero. Check it.", name=exploration.name)
        )
    mean = sum(explored) / cells if exploration else None
    training = Training(len(layers), study_area is not None, mean, rows, columns)
    named = tuple(
        dataclasses.replace(profile, labels=(labels or {}).get(profile.name, {}))
        for profile in filter(None, profiles)
    )
    return Evidence(grid, stack, named, training, cells, placed, ())


def place_deposits(
    grid: Grid, deposits: Any, stack: Sequence[Layer], inside: Callable[[Array], Array], job: Job
) -> tuple[Array, Array, DepositCounts]:
    """The cells, in row order, of the deposits whose values in `stack` are `inside`."""
    rows, columns = grid.locate(*np.asarray(deposits, dtype=float).reshape(-1, 2).T)
    off_grid = int((~grid.whole.holds(rows, columns)).sum())
    used = inside(read_cells(stack, grid, rows, columns, job))
    if not used.any():
        raise InputError(
            tr(
                "No deposit lies inside the study area: of {count}, {off_grid} are off the grid "
                "and the rest on cells without data. Check the deposit layer and its CRS.",
                count=len(rows),
                off_grid=off_grid,
            )
        )
    cells = np.sort(rows[used] * grid.columns + columns[used])
    counts = DepositCounts(
        len(cells), off_grid, len(rows) - len(cells) - off_grid, len(cells) - len(np.unique(cells))
    )
    return cells // grid.columns, cells % grid.columns, counts


def check_barren_ground(present: Any) -> None:
    if not present:
        raise InputError(
            tr("Every cell holds a deposit. Use smaller cells, or a larger study area.")
        )


def _sum_weights(exploration: Layer, weights: Array) -> float:
    if (weights < 0).any():
        raise InputError(
            tr(
                "'{name}' holds negative values. Exploration weights must be zero or more.",
                name=exploration.name,
            )
        )
    return float(np.nansum(weights))


class _LayerSummary(NamedTuple):
    """One layer in one tile."""

    known: int
    distinct: Array | None
    sample: Array  # The lattice cells.
    extremes: Array

    @classmethod
    def of(cls, values: Array, sample: Array) -> _LayerSummary:
        values = values[~np.isnan(values)]
        distinct = None
        if len(np.unique(values[: 4 * limits.CLASSES])) <= limits.CLASSES:
            distinct = _unite(values, values[:0])
        extremes = np.array([values.min(), values.max()]) if values.size else values
        return cls(len(values), distinct, sample[~np.isnan(sample)], extremes)


def _unite(first: Array | None, second: Array | None) -> Array | None:
    if first is None or second is None:
        return None
    united = np.union1d(first, second)
    return united if len(united) <= limits.CLASSES else None


def _profile(
    name: str, categorical: bool, summaries: list[_LayerSummary], classes: int, cells: int
) -> Profile | None:
    distinct = functools.reduce(_unite, [tile.distinct for tile in summaries])
    if distinct is not None and len(distinct) < 2:
        return None
    if distinct is None and categorical:
        raise InputError(
            tr(
                "'{name}' has more than {limit} different values, too many for classes. "
                "Give it as ordered evidence, or reclassify it.",
                name=name,
                limit=limits.CLASSES,
            )
        )
    extremes = np.concatenate([tile.extremes for tile in summaries])
    sample = np.concatenate([tile.sample for tile in summaries])
    sample = np.sort(sample if sample.size else extremes)
    if distinct is not None and (categorical or len(distinct) <= classes):
        breaks = distinct[:-1]
    else:
        breaks = quantile_breaks(sample, classes)
        if breaks[-1] == extremes.max():  # Ties at the top: cut just below them.
            below = sample[sample < breaks[-1]].max(initial=extremes.min())
            breaks = np.unique([*breaks[:-1], below])
    coverage = sum(tile.known for tile in summaries) / cells
    edges = np.array([0, *np.searchsorted(sample, breaks, side="right") / len(sample), 1])
    ranks = (edges[:-1] + edges[1:]) / 2
    quantiles = np.unique(sample[np.linspace(0, len(sample) - 1, _QUANTILES).astype(np.int64)])
    below, through = (np.searchsorted(sample, quantiles, side) for side in ("left", "right"))
    return Profile(
        name,
        categorical,
        distinct,
        breaks,
        ranks,
        extremes.min(),
        extremes.max(),
        coverage,
        quantiles,
        (below + through) / (2 * len(sample)),
        np.diff(edges),
    )
