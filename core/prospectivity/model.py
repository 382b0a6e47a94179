"""What prospectivity models have in common: fitted to evidence, they map one tile at a time."""

from __future__ import annotations

from typing import Protocol

import numpy as np

from ..execution import DEFAULT_JOB, Job
from ..numerics.arrays import Array
from ..tiles import Tile, Tiles, assemble, map_tiles
from .evidence import Evidence


class Model(Protocol):
    @property
    def halo(self) -> tuple[int, int]:
        """The rows and columns that the model looks beyond a cell."""

    @property
    def tile_size(self) -> int: ...

    def predict(self, tile: Tile, wanted: Array | None = None) -> Array:
        """Bands for a tile of `Evidence.stack`, the first being the probability of a deposit.

        Cells that are not `wanted` may be left NaN.
        """


def map_model(model: Model, evidence: Evidence, job: Job = DEFAULT_JOB) -> Tiles:
    """Map any fitted prospectivity model.

    Args:
        model: From `fit_wofe`, `fit_logistic`, `fit_ilrbswt` or `validate`.
        evidence: What it was fitted to.
        job: Threads, progress and cancellation, and the cluster if any.

    Returns:
        Tiles with the model's bands. The first is the probability of a deposit.
    """
    return map_tiles(model.predict, evidence.stack, evidence.grid, job, model.halo, model.tile_size)


def sketch_model(model: Model, evidence: Evidence, stride: int, job: Job = DEFAULT_JOB) -> Array:
    """The model's bands in one of `stride` rows and columns. The other cells cost nothing."""

    def predict(tile: Tile) -> Array:
        wanted = np.zeros(tile.window.shape, bool)
        wanted[tile.window.lattice(stride)] = True
        return model.predict(tile, wanted)

    tiles = map_tiles(predict, evidence.stack, evidence.grid, job, model.halo, model.tile_size)
    return assemble(tiles, evidence.grid, stride)
