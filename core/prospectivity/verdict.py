"""What a cross-validation says: scores, intervals, the best model, and what the evidence adds."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..execution import DEFAULT_JOB, Job
from ..numerics.arrays import Array
from ..numerics.classes import renumber
from ..runtime.libraries import sparse
from ..tiles import Tile
from .model import Model
from .scored_cells import ScoredCells
from .scores import Capture, capture, capture_from_ranks, rank_against
from .validation import MODELS, Validation

_RESAMPLES = 400
# A gain in AUC below this is of no use to an explorer, however certain it is.
_SMALLEST_GAIN = 0.01


@dataclass(frozen=True, eq=False)
class Verdict:
    """Intervals are 95%, from resampling whole blocks, since deposits in a block go together."""

    fitted: dict[str, Capture]
    held_out: dict[str, Capture]
    intervals: dict[str, Array]  # Of the held-out AUC.
    best: str
    best_global: str
    gain: float  # The best held-out AUC of a model with evidence, less that of proximity.
    gain_interval: Array
    evidence_helps: bool
    layer_losses: list[float]  # How far the logistic model's held-out AUC falls without each layer.


def judge(validation: Validation, seed: int = 1, job: Job = DEFAULT_JOB) -> Verdict:
    """Score a validation, pick the best model, and decide whether the evidence beats mere
    proximity.

    Args:
        validation: From `validate`.
        seed: For resampling the blocks, which gives the 95% intervals.
        job: Threads, progress and cancellation.

    Returns:
        A `Verdict`, with `fitted` and `held_out` captures by model, the `best`, and
        `evidence_helps`.
    """
    cells = validation.cells

    def score(probabilities: Array) -> Capture:
        # Maps are stored as Float32, and rounding must not decide their ties.
        return capture(probabilities.astype(np.float32), cells.deposits, cells.area)

    block = renumber(validation.blocks.block(cells.rows, cells.columns))
    resampled = dict(
        zip(
            MODELS,
            job.map(lambda name: _resample(validation.held_out[name], cells, block, seed), MODELS),
        )
    )
    held_out = {name: score(values) for name, values in validation.held_out.items()}

    def best_of(names: tuple[str, ...]) -> str:
        return max(names, key=lambda name: held_out[name].auc)

    challenger = best_of(MODELS[1:])
    gain = held_out[challenger].auc - held_out["proximity"].auc
    gains = resampled[challenger] - resampled["proximity"]
    # The challenger is the best of four, so it must clear a stricter bar than its interval.
    certain = np.nanquantile(gains, 0.01) > 0 and np.nanquantile(resampled[challenger], 0.01) > 0.5
    return Verdict(
        {name: score(values) for name, values in validation.fitted.items()},
        held_out,
        {name: np.nanquantile(values, [0.025, 0.975]) for name, values in resampled.items()},
        best_of(MODELS),
        best_of(("logistic", "wofe")),
        gain,
        np.nanquantile(gains, [0.025, 0.975]),
        bool(certain and gain >= _SMALLEST_GAIN),
        [held_out["logistic"].auc - score(values).auc for values in validation.without_layer],
    )


def _resample(probabilities: Array, cells: ScoredCells, block: Array, seed: int) -> Array:
    """AUC in each resample of the blocks. One seed gives every model the same resamples."""
    scores = probabilities.astype(np.float32)
    levels, blocks = np.unique(scores[cells.deposits > 0]), int(block.max()) + 1
    ranks, generator = rank_against(levels, scores), np.random.default_rng(seed)
    barren, deposits = (
        sparse.csr_matrix((amount, (ranks, block)), (2 * len(levels) + 1, blocks))
        for amount in (cells.area * (cells.deposits == 0), cells.deposits)
    )
    aucs = np.full(_RESAMPLES, np.nan)
    for index in range(_RESAMPLES):
        times = np.bincount(generator.integers(blocks, size=blocks), minlength=blocks)
        area, captured = barren @ times, deposits @ times
        if area.any() and captured.any():
            aucs[index] = capture_from_ranks(levels, area, area, captured).auc
    return aucs


@dataclass(frozen=True, eq=False)
class Spread:
    """How much the folds' maps disagree: the standard deviation of a cell's percentile."""

    models: list[Model]
    percentiles: Array  # The probabilities at percentiles 0 to 100.

    @classmethod
    def of(cls, validation: Validation, name: str) -> Spread:
        percentiles = np.percentile(validation.held_out[name], np.arange(101))
        return cls([models[name] for models in validation.by_fold], percentiles)

    @property
    def halo(self) -> tuple[int, int]:
        rows, columns = zip(*(model.halo for model in self.models))
        return max(rows), max(columns)

    @property
    def tile_size(self) -> int:
        return min(model.tile_size for model in self.models)

    def predict(self, tile: Tile, wanted: Array | None = None) -> Array:
        levels, tied = np.unique(np.log(self.percentiles).round(6), return_inverse=True)
        middles = np.bincount(tied, np.arange(101)) / np.bincount(tied)
        maps = np.log([model.predict(tile.trimmed(model.halo), wanted)[0] for model in self.models])
        return np.where(np.isnan(maps), np.nan, np.interp(maps, levels, middles)).std(axis=0)[None]
