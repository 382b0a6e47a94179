"""Prospectivity models compared under spatial block cross-validation.

A held-out block has weight 0 and no deposits in training. All that is tuned, which is the cuts,
the window and the blend's weights, is tuned without it: the weights come from models that lack a
second fold too.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import limits
from ..arrays import Array
from ..blocks import BlockFolds
from ..errors import InputError
from ..execution import DEFAULT_JOB, Job
from ..text import tr
from ..tiles import Tile, map_tiles, read_cells
from .blend import MEMBERS, Blend, Mixture, fit_mixture
from .default_window import Sampled, choose_window, sample_cells, study_posterior
from .evidence import Evidence, Ground
from .ilrbswt import fit_ilrbswt
from .logistic import fit_logistic
from .model import Model
from .proximity import fit_proximity
from .tallies import lattice_shares
from .wofe import fit_wofe

MODELS = (*MEMBERS, "blend")
_SCORED_CELLS = 400_000
_DEFAULT_BLOCKS = 330


def default_block_size(evidence: Evidence) -> float:
    """About 330 blocks over the study area, of at least three cells."""
    width, height = evidence.grid.cell_size()
    return max(math.sqrt(evidence.cells * width * height / _DEFAULT_BLOCKS), 3 * max(width, height))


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
        stride = evidence.grid.stride(_SCORED_CELLS)

        def pick(tile: Tile, ground: Ground) -> list[Array]:
            share = lattice_shares(tile, ground, stride) * ground.inside
            at = np.nonzero(share)
            rows, columns = at[0] + tile.window.row, at[1] + tile.window.column
            return [
                rows,
                columns,
                ground.deposits[at],
                share[at] * tile.grid.cell_area(rows),
                (share * ground.weight)[at],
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

        for _, (found, values) in map_tiles(
            at_cells, evidence.stack, evidence.grid, job, model.halo, model.tile_size
        ):
            result[found] = values
        return result


@dataclass(frozen=True, eq=False)
class Validation:
    """`held_out` and `fitted` hold each model's probabilities at `cells`."""

    blocks: BlockFolds
    cells: ScoredCells
    held_out: dict[str, Array]
    fitted: dict[str, Array]
    final: dict[str, Any]  # The models, trained on all the deposits.
    by_fold: list[dict[str, Any]]
    without_layer: list[Array]  # The logistic model's held-out probabilities, less each layer.


def validate(
    evidence: Evidence, block_size: float, folds: int = 5, seed: int = 1, job: Job = DEFAULT_JOB
) -> Validation:
    limits.check_range(tr("Folds"), folds, 2, limits.FOLDS)
    evidence.grid.uniform_cell_size()
    blocks = BlockFolds.over(evidence.grid, block_size, folds, seed)
    cells = ScoredCells.of(evidence, job.part(0, 0.01))
    fold, events = blocks.fold(cells.rows, cells.columns), cells.weight * (cells.deposits > 0)
    if len(np.unique(fold[events > 0])) < 2:
        raise InputError(
            tr(
                "All the deposits lie in one fold, so none is left to train on. Use a smaller "
                "block size, or more deposits."
            )
        )
    sampled = sample_cells(evidence, seed=seed, job=job.part(0.01, 0.02))

    def train(held: tuple[int, ...], part: Job) -> tuple[list[Model], Array]:
        """The models that lack these folds, if they are needed later, and their predictions."""
        inside, predictions = np.isin(fold, held), np.full((len(MEMBERS), len(fold)), np.nan)
        if not events[~inside].any():
            return [], predictions
        training = evidence.holding_out(blocks, held)
        members = _fit_members(training, sampled, block_size, part.quietly())
        for row, (model, step) in zip(predictions, part.each(members)):
            row[:] = cells.predict(model, training, inside | (not held), step)
        return (members if len(held) < 2 else []), predictions

    sets = [held for size in range(3) for held in itertools.combinations(range(folds), size)]
    trained = dict(zip(sets, list(evidence.map(train, sets, job.part(0.02, 0.9)))))
    models = {held: members for held, (members, _) in trained.items() if members}
    found = {held: predictions for held, (_, predictions) in trained.items()}

    def assembled(beside: tuple[int, ...]) -> Array:
        """Each fold as predicted by the models that lack it and the folds `beside` it."""
        result = np.full((len(MEMBERS), len(fold)), np.nan)
        for own in set(range(folds)).difference(beside):
            result[:, fold == own] = found[tuple(sorted((own, *beside)))][:, fold == own]
        return result

    def mixture(held: tuple[int, ...]) -> Mixture:
        kept = ~np.isin(fold, held)
        rate = events[kept].sum() / cells.weight[kept].sum()
        return fit_mixture(assembled(held)[:, kept], events[kept], cells.weight[kept], rate)

    mixtures = dict(zip(models, job.part(0.9, 0.93).map(mixture, list(models))))
    held_out, blended = assembled(()), np.empty(len(fold))
    for own in range(folds):
        blended[fold == own] = mixtures[own,](held_out[:, fold == own])
    final, *by_fold = (
        dict(zip(MODELS, [*models[held], Blend(models[held], mixtures[held])])) for held in models
    )
    return Validation(
        blocks,
        cells,
        dict(zip(MODELS, [*held_out, blended])),
        dict(zip(MODELS, [*found[()], mixtures[()](found[()])])),
        final,
        by_fold,
        _without_each_layer(evidence, blocks, cells, range(folds), job.part(0.93, 1)),
    )


def _fit_members(evidence: Evidence, sampled: Sampled, block_size: float, job: Job) -> list[Model]:
    """In the order of `MEMBERS`."""
    logistic = fit_logistic(evidence, job=job)
    window = choose_window(evidence, study_posterior(evidence, logistic, sampled, False, job))
    return [
        fit_proximity(evidence, block_size, job),
        fit_wofe(evidence, job=job),
        logistic,
        fit_ilrbswt(evidence, window, job=job),
    ]


def _without_each_layer(
    evidence: Evidence, blocks: BlockFolds, cells: ScoredCells, folds: Sequence[int], job: Job
) -> list[Array]:
    fold = blocks.fold(cells.rows, cells.columns)
    stack = read_cells(evidence.stack, evidence.grid, cells.rows, cells.columns, job.quietly())

    def predict(layer: int, part: Job) -> Array:
        result = np.empty(len(fold))
        for own, step in part.each(folds):
            model = fit_logistic(evidence.holding_out(blocks, [own]), job=step, without=layer)
            result[fold == own] = model.probability(stack[:, fold == own])
        return result

    return list(evidence.map(predict, range(len(evidence.profiles)), job))
