"""Prospectivity models compared under spatial block cross-validation.

A held-out block has weight 0 and no deposits in training. All that is tuned, which is the cuts,
the window and the blend's weights, is tuned without it: the weights come from models that lack a
second fold too.
"""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import limits
from ..errors import InputError
from ..execution import DEFAULT_JOB, Job
from ..numerics.arrays import Array
from ..numerics.blocks import BlockFolds
from ..text import tr
from ..tiles import read_cells
from .blend import Blend, Mixture, fit_mixture
from .evidence import Evidence
from .ilrbswt.default_window import SampledCells, sample_cells
from .logistic import fit_logistic
from .members import MEMBERS, TrainingSet
from .model import Model
from .scored_cells import ScoredCells

MODELS = (*(member.name for member in MEMBERS), "blend")
_DEFAULT_BLOCKS = 330


def default_block_size(evidence: Evidence) -> float:
    """About 330 blocks over the study area, of at least three cells."""
    width, height = evidence.grid.cell_size()
    return max(math.sqrt(evidence.cells * width * height / _DEFAULT_BLOCKS), 3 * max(width, height))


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
    """Train every prospectivity model with blocks of ground hidden in turn, and predict those
    blocks.

    Args:
        evidence: From `gather_evidence`, on cells of one size.
        block_size: The side of a block, in map units or metres.
        folds: The number of groups that the blocks are dealt into.
        seed: For the dealing.
        job: Threads, progress and cancellation.

    Returns:
        A `Validation` for `judge`. Its `final` models, by name, are trained on all the deposits.
    """
    split = _split_ground(evidence, block_size, folds, seed, job.part(0, 0.02))
    members, predictions = _train_members(evidence, split, job.part(0.02, 0.9))
    mixtures = _fit_mixtures(split, predictions, list(members), job.part(0.9, 0.93))
    final, *by_fold = (
        dict(zip(MODELS, [*members[hidden], Blend(members[hidden], mixtures[hidden])]))
        for hidden in members
    )
    return Validation(
        split.blocks,
        split.cells,
        _held_out_predictions(split, predictions, mixtures),
        dict(zip(MODELS, [*predictions[()], mixtures[()](predictions[()])])),
        final,
        by_fold,
        _without_each_layer(evidence, split.blocks, split.cells, range(folds), job.part(0.93, 1)),
    )


Hidden = tuple[int, ...]  # The folds that a model was trained without, in ascending order.


@dataclass(frozen=True, eq=False)
class _Split:
    blocks: BlockFolds
    block_size: float
    folds: int
    cells: ScoredCells
    fold: Array  # Of each of the cells.
    events: Array  # The weight of each of the cells if it holds a deposit, and otherwise 0.
    sampled: SampledCells


def _split_ground(evidence: Evidence, block_size: float, folds: int, seed: int, job: Job) -> _Split:
    limits.check_range(tr("Folds"), folds, 2, limits.FOLDS)
    evidence.grid.uniform_cell_size()
    blocks = BlockFolds.over(evidence.grid, block_size, folds, seed)
    cells = ScoredCells.of(evidence, job.part(0, 0.5))
    fold, events = blocks.fold(cells.rows, cells.columns), cells.weight * (cells.deposits > 0)
    if len(np.unique(fold[events > 0])) < 2:
        raise InputError(
            tr(
                "All the deposits lie in one fold, so none is left to train on. Use a smaller "
                "block size, or more deposits."
            )
        )
    sampled = sample_cells(evidence, seed=seed, job=job.part(0.5, 1))
    return _Split(blocks, block_size, folds, cells, fold, events, sampled)


def _train_members(
    evidence: Evidence, split: _Split, job: Job
) -> tuple[dict[Hidden, list[Model]], dict[Hidden, Array]]:
    """With no fold hidden, with each, and with each pair: the models and their predictions."""
    sets = [
        hidden for size in range(3) for hidden in itertools.combinations(range(split.folds), size)
    ]
    trained = list(evidence.map(functools.partial(_train_without, evidence, split), sets, job))
    members = {hidden: models for hidden, (models, _) in zip(sets, trained) if models}
    return members, {hidden: predictions for hidden, (_, predictions) in zip(sets, trained)}


def _train_without(
    evidence: Evidence, split: _Split, hidden: Hidden, job: Job
) -> tuple[list[Model], Array]:
    """The models that lack these folds, if they are needed later, and their predictions there."""
    in_hidden = np.isin(split.fold, hidden)
    predictions = np.full((len(MEMBERS), len(split.fold)), np.nan)
    if not split.events[~in_hidden].any():
        return [], predictions
    visible = evidence.holding_out(split.blocks, hidden)
    training = TrainingSet(visible, split.block_size, split.sampled, job.quietly())
    models = [member.fit(training) for member in MEMBERS]
    for row, (model, model_job) in zip(predictions, job.each(models)):
        row[:] = split.cells.predict(model, visible, in_hidden | (not hidden), model_job)
    return (models if len(hidden) < 2 else []), predictions


def _unseen(split: _Split, predictions: dict[Hidden, Array], also_hidden: Hidden) -> Array:
    """Each fold as predicted by the models that lack both it and the folds `also_hidden`."""
    result = np.full((len(MEMBERS), len(split.fold)), np.nan)
    for fold in set(range(split.folds)).difference(also_hidden):
        here = split.fold == fold
        result[:, here] = predictions[tuple(sorted((fold, *also_hidden)))][:, here]
    return result


def _fit_mixtures(
    split: _Split, predictions: dict[Hidden, Array], sets: list[Hidden], job: Job
) -> dict[Hidden, Mixture]:
    def fit(hidden: Hidden) -> Mixture:
        kept = ~np.isin(split.fold, hidden)
        events, cells = split.events[kept], split.cells.weight[kept]
        unseen = _unseen(split, predictions, hidden)[:, kept]
        return fit_mixture(unseen, events, cells, events.sum() / cells.sum())

    return dict(zip(sets, job.map(fit, sets)))


def _held_out_predictions(
    split: _Split, predictions: dict[Hidden, Array], mixtures: dict[Hidden, Mixture]
) -> dict[str, Array]:
    singles, blended = _unseen(split, predictions, ()), np.empty(len(split.fold))
    for fold in range(split.folds):
        blended[split.fold == fold] = mixtures[fold,](singles[:, split.fold == fold])
    return dict(zip(MODELS, [*singles, blended]))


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
