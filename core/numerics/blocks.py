"""Square blocks of ground dealt into folds, for spatial cross-validation."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from .. import limits
from ..errors import InputError
from ..grid import Grid
from ..text import tr
from .arrays import Array


def deal(blocks: int, folds: int, generator: np.random.Generator) -> Array:
    """A fold for each block, at random and in equal numbers."""
    if blocks < folds:
        raise InputError(
            tr(
                "The area holds {blocks} blocks, too few for {folds} folds. "
                "Use a smaller block size.",
                blocks=blocks,
                folds=folds,
            )
        )
    return generator.permutation(blocks) % folds


@dataclass(frozen=True, eq=False)
class BlockFolds:
    """The blocks of a grid. They depend on the grid and the seed alone, never on the data."""

    rows_per_block: float
    columns_per_block: float
    folds: Array

    @classmethod
    def over(cls, grid: Grid, size: float, folds: int, seed: int) -> BlockFolds:
        width, height = grid.cell_size()
        if not max(width, height) * (1 - 1e-9) <= size < math.inf:
            raise InputError(
                tr(
                    "The block size, {size}, is less than one cell. Use at least {cell}.",
                    size=size,
                    cell=max(width, height),
                )
            )
        shape = [
            math.ceil((cells - 0.5) * side / size - 1e-9)
            for cells, side in ((grid.rows, height), (grid.columns, width))
        ]
        limits.check_range(tr("Blocks"), math.prod(shape), 1, limits.BLOCKS)
        dealt = deal(math.prod(shape), folds, np.random.default_rng(seed))
        return cls(size / height, size / width, dealt.reshape(shape))

    def position(self, rows: Array, columns: Array) -> tuple[Array, Array]:
        """The block row and block column of cells; off the grid, of the nearest block."""
        row = ((rows + 0.5) / self.rows_per_block).astype(np.int64)
        column = ((columns + 0.5) / self.columns_per_block).astype(np.int64)
        return np.clip(row, 0, len(self.folds) - 1), np.clip(column, 0, self.folds.shape[1] - 1)

    def block(self, rows: Array, columns: Array) -> Array:
        row, column = self.position(rows, columns)
        return row * self.folds.shape[1] + column

    def fold(self, rows: Array, columns: Array) -> Array:
        return self.folds[self.position(rows, columns)]
