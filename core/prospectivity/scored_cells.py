"""The cells on which prospectivity models are scored."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..execution import Job
from ..numerics.arrays import Array
from ..tiles import Tile, map_tiles
from .evidence import Evidence, TrainingView
from .model import Model
from .tallies import lattice_shares

_SCORED_CELLS = 400_000
_SCORED_VALUES = 12_000_000  # Cells times layers: a validation keeps a map for each layer.


@dataclass(frozen=True, eq=False)
class ScoredCells:
    """Every cell with a deposit, and the others on a lattice that is all of a small grid."""

    rows: Array
    columns: Array
    deposits: Array
    area: Array  # That each stands for.
    weight: Array  # Its exploration weight, times the cells that it stands for.

    @classmethod
    def of(cls, evidence: Evidence, job: Job) -> ScoredCells:
        stride = evidence.grid.stride(min(_SCORED_CELLS, _SCORED_VALUES // len(evidence.profiles)))

        def pick(tile: Tile, view: TrainingView) -> list[Array]:
            share = lattice_shares(tile, view, stride) * view.inside
            at = np.nonzero(share)
            rows, columns = at[0] + tile.window.row, at[1] + tile.window.column
            return [
                rows,
                columns,
                view.deposits[at],
                share[at] * tile.grid.cell_area(rows),
                (share * view.weight)[at],
            ]

        return cls(*map(np.concatenate, zip(*evidence.scan(pick, job))))

    def predict(self, model: Model, evidence: Evidence, chosen: Array, job: Job) -> Array:
        """The model's probability at the `chosen` cells, and NaN at the others."""
        index, result = np.flatnonzero(chosen), np.full(len(chosen), np.nan)
        rows, columns = self.rows[index], self.columns[index]

        def at_cells(tile: Tile) -> Any:
            here = tile.window.holds(rows, columns)
            at = rows[here] - tile.window.row, columns[here] - tile.window.column
            wanted = np.zeros(tile.window.shape, bool)
            wanted[at] = True
            return index[here], model.predict(tile, wanted)[0][at]

        for _, (places, values) in map_tiles(
            at_cells, evidence.stack, evidence.grid, job, model.halo, model.tile_size
        ):
            result[places] = values
        return result
