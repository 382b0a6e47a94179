"""Permutation tests: the shuffles, and the p-values that follow from them."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .. import limits
from ..execution import DEFAULT_JOB, Job
from ..text import tr
from .arrays import Array, spans

_BLOCK_VALUES = 16_000_000
# This many shuffles share a random stream, so that threads can make them side by side.
_GROUP = 32


def check_permutations(count: int) -> None:
    limits.check_range(tr("Permutations"), count, 0, limits.PERMUTATIONS)


def shuffle_blocks(samples: int, permutations: int) -> list[slice]:
    """The permutations in blocks that are small enough to hold as a samples x block matrix."""
    return spans(permutations, max(1, _BLOCK_VALUES // samples // _GROUP) * _GROUP)


def shuffles(
    values: Array, permutations: int, seed: int, job: Job = DEFAULT_JOB
) -> Iterator[Array]:
    """One matrix for each of `shuffle_blocks`, with a shuffle of `values` in each column."""
    for block in shuffle_blocks(len(values), permutations):
        yield _shuffled(values, block, seed, job)


def _shuffled(values: Array, block: slice, seed: int, job: Job) -> Array:
    matrix = np.empty((len(values), block.stop - block.start))

    def fill(group: slice) -> None:
        rows = np.tile(values, (group.stop - group.start, 1))
        np.random.default_rng([seed, block.start + group.start]).permuted(rows, axis=1, out=rows)
        matrix[:, group] = rows.T

    list(job.map(fill, spans(matrix.shape[1], _GROUP)))
    return matrix


def pseudo_p(observed: Array, null: Array) -> Array:
    """(R + 1) / (M + 1), R of the M null values on the last axis being at least the observed.

    For the lower tail, negate both.
    """
    if not null.shape[-1]:
        return np.full(np.shape(observed), np.nan)
    # A shuffle that equals the data must count, whatever order its sums were taken in.
    reached = (null >= np.asarray(observed)[..., None] - 1e-11).sum(axis=-1)
    return np.where(np.isnan(observed), np.nan, (reached + 1) / (null.shape[-1] + 1))


def family_p(observed: Array, null: Array) -> Array:
    """P-values for several statistics at once, each with a row of `null`. High values count.

    Picking the strongest of them is a search too, so each is compared with the highest of the
    standardised null values (Westfall and Young's step-down). NaN is no test.
    """
    p_values = np.full(len(observed), np.nan)
    tested = np.flatnonzero(~np.isnan(observed))
    if not (null.shape[-1] and tested.size):
        return p_values
    both = np.column_stack([observed[tested], np.nan_to_num(null[tested])])
    scores = (both - both.mean(axis=1, keepdims=True)) / np.maximum(both.std(axis=1), 1e-9)[:, None]
    order = np.argsort(scores[:, 0].round(9), kind="stable")
    highest = np.maximum.accumulate(scores[order, 1:], axis=0)
    p_values[tested[order]] = np.maximum.accumulate(pseudo_p(scores[order, 0], highest)[::-1])[::-1]
    return p_values


def holm(p_values: Array) -> Array:
    """Holm's step-down adjustment. NaN is no test."""
    adjusted = np.full(len(p_values), np.nan)
    order = np.argsort(p_values)[: np.count_nonzero(~np.isnan(p_values))]
    steps = p_values[order] * np.arange(len(order), 0, -1)
    adjusted[order] = np.minimum(np.maximum.accumulate(steps), 1.0)
    return adjusted
