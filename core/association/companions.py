"""Whether other elements travel with a control element, tested against the spatial null."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..answers import LEVEL, Answer
from ..execution import Job
from ..numerics.arrays import Array, divide
from ..numerics.permutation import family_p
from ..sites import Sites
from ..structure.cross import CrossStudy
from ..structure.pairs import Lags, Pairs, PairSearch
from .spatial_null import SpatialNull, correlation_with


@dataclass(frozen=True)
class Companion:
    answer: Answer
    p_spatial: float
    r: float  # Within the same samples.
    reaches: bool  # Whether it also holds between near samples.
    together: bool  # Whether it is high where the control is high.


def judge_companions(
    null: SpatialNull, targets: Sequence[Array], studies: Sequence[CrossStudy], lags: Lags
) -> list[Companion]:
    """Each target has NaN in its gaps. It is tested in the same samples and in the first lag, and
    the p-values allow for both and for the number of targets."""
    around = [
        _mean_around(
            null.sites,
            target,
            Lags(lags.width * (int((study.overall.pairs > 0).argmax()) + 1), 1),
            null.job,
        )
        for target, study in zip(targets, studies)
    ]

    def correlations(columns: Array) -> Array:
        same = [correlation_with(columns, target) for target in targets]
        return np.array([*same, *(correlation_with(columns, *near) for near in around)])

    observed, by_chance = null.compare(correlations)
    same, near = observed.reshape(2, -1)
    # Between near samples, chance gives more to two elements that are alike within each sample.
    strengths = np.abs([*same, *(near / np.sqrt(1 + same**2))])
    p_values = family_p(strengths, np.abs(by_chance)).reshape(2, -1).T
    companions = []
    for r, r_near, (p_same, p_near) in zip(same, near, p_values):
        p, reaches = (
            float(np.fmin(p_same, p_near)),
            bool(p_near <= LEVEL and (p_same > LEVEL or r * r_near > 0)),
        )
        together = bool((r_near if reaches else r) > 0)
        companions.append(Companion(Answer.of(p, null.informative), p, float(r), reaches, together))
    return companions


def _mean_around(sites: Sites, values: Array, lag: Lags, job: Job) -> tuple[Array, Array]:
    """For each sample that has a value: the mean of its partners in a lag, and a weight."""
    known = np.flatnonzero(~np.isnan(values))
    search = PairSearch(sites[known], lag)
    ordered = values[known][search.order]
    sums = np.zeros((2, len(known)))

    def add(pairs: Pairs, unused: Array) -> None:
        for own, other in ((pairs.first, pairs.second), (pairs.second, pairs.first)):
            start = int(own.min())
            for row, terms in zip(sums, (None, ordered[other])):
                found = np.bincount(own - start, terms)
                row[start : start + len(found)] += found

    job.call(lambda: search.total(add, (1,), job.inline()))
    means, weights = np.full(len(values), np.nan), np.zeros(len(values))
    means[known[search.order]], weights[known[search.order]] = divide(sums[1], sums[0]), sums[0]
    return means, weights
