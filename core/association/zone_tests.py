"""The geographical detector's factors and pairs against the spatial null, search included."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..numerics.arrays import Array, divide
from ..numerics.checks import is_constant
from ..numerics.classes import classify, combine, representatives
from ..numerics.permutation import family_p, pseudo_p
from ..runtime.blas import product
from ..runtime.libraries import sparse
from .detector import Interaction, Zoning, detect_interaction
from .spatial_null import SpatialNull

NOT_SIGNIFICANT = "not significant"


def _zone_sums(columns: Array, codes: Array) -> tuple[Array, Array]:
    """The count of each zone, and each column's sum in it. A code of -1 is in no zone."""
    known = np.flatnonzero(codes >= 0)
    shape = codes.max() + 1, len(codes)
    members = sparse.csr_matrix((np.ones(len(known)), (codes[known], known)), shape)
    return np.bincount(codes[known]), members @ columns


def _within(columns: Array, codes: Array) -> Array:
    """Each column's sum of squares within the zones."""
    counts, sums = _zone_sums(columns, codes)
    squares = np.einsum("i,ij,ij->j", 1.0 * (codes >= 0), columns, columns)
    return squares - (sums**2 / np.maximum(counts, 1)[:, None]).sum(axis=0)


def _standardised(columns: Array) -> Array:
    return (columns - columns.mean(axis=0)) / columns.std(axis=0)


def _q(columns: Array, codes: Array) -> Array:
    shared = np.append(np.bincount(codes[codes >= 0]) > 1, False)[codes]
    if not shared.any():
        return np.zeros(columns.shape[1])
    ratio = divide(*(_within(columns, np.where(shared, zones, -1)) for zones in (codes, 0)))
    return np.nan_to_num(1 - ratio)


def _candidates(zoning: Zoning) -> list[Array]:
    """The codes of every cut that the search could have chosen."""
    if zoning.chosen is None:
        return [zoning.codes]
    values = zoning.factor.values
    ordered = np.sort(values[~np.isnan(values)])
    whole = [trial for trial in zoning.trials if trial.power.samples == len(ordered)]
    return [
        classify(values, np.array(trial.breaks)).astype(np.int8) for trial in whole or zoning.trials
    ]


def factor_p_values(null: SpatialNull, zonings: Sequence[Zoning]) -> Array:
    """Each stand-in gets its own best cut. The p-values allow for the number of factors."""

    def best_q(columns: Array) -> Array:
        columns = _standardised(columns)
        return np.array(
            [np.max([_q(columns, codes) for codes in _candidates(z)], axis=0) for z in zonings]
        )

    return family_p(*null.compare(best_q))


@dataclass(frozen=True)
class TestedPair:
    """`p_spatial` is for what the weaker factor adds to the stronger one."""

    first: str
    second: str
    interaction: Interaction
    p_spatial: float
    label: str  # These words are stored, so they are not translated.


def judge_pairs(
    null: SpatialNull, zonings: Sequence[Zoning], p_factors: Array, alpha: float
) -> list[TestedPair]:
    """Two factors make many small zones, which raises q by chance alone. So the paper's label is
    given only if the pair gains more than that, and "nonlinear" only if it beats their sum."""
    pairs = list(itertools.combinations(zonings, 2))
    found = list(null.job.map(lambda pair: detect_interaction(null.response, *pair), pairs))
    if not pairs:
        return []
    nulls = {
        zoning: _null_beside(null, zoning) if p <= alpha else null
        for zoning, p in zip(zonings, p_factors)
    }
    ranked = [pair if i.first.q >= i.second.q else pair[::-1] for pair, i in zip(pairs, found)]
    observed, by_chance = zip(
        *(_gains(null, nulls[strong], strong, weak) for strong, weak in ranked)
    )
    p_values = family_p(np.array(observed), np.array(by_chance))
    tested = []
    for pair, (strong, weak), interaction, p in zip(pairs, ranked, found, p_values):
        label = interaction.kind if p <= alpha or not null.count else NOT_SIGNIFICANT
        if (
            label == "enhance, nonlinear"
            and _p_beyond_sum(null, nulls[strong], strong, weak) > alpha
        ):
            label = "enhance, bivariate"
        tested.append(TestedPair(pair[0].factor.name, pair[1].factor.name, interaction, p, label))
    return tested


def _null_beside(null: SpatialNull, zoning: Zoning) -> SpatialNull:
    """What a real factor leaves unexplained has a spatial correlation of its own."""
    codes = zoning.codes + 1
    means = divide(np.bincount(codes, null.response), np.bincount(codes))
    residuals = null.response - means[codes]
    beside = null if is_constant(residuals) else null.of_residuals(residuals)
    return beside if beside.count == null.count else null


def _overlaid(first: Array, second: Array) -> Array:
    both = (first >= 0) & (second >= 0)
    return np.where(both, combine([first.astype(np.int64), second.astype(np.int64)]), -1)


def _gains(
    real: SpatialNull, null: SpatialNull, strong: Zoning, weak: Zoning
) -> tuple[float, Array]:
    """An F ratio for what the weaker factor adds: for the response, and for each stand-in."""
    candidates = _candidates(weak)

    def gain(columns: Array) -> Array:
        columns, ratios = _standardised(columns), np.zeros(columns.shape[1])
        best = np.argmax([_q(columns, codes).round(12) for codes in candidates], axis=0)
        for index in np.unique(best):
            joint = _overlaid(strong.codes, candidates[index])
            alone = np.where(joint >= 0, strong.codes, -1)
            zones, fewer = (len(np.unique(codes[joint >= 0])) for codes in (joint, alone))
            if zones > fewer:
                before, after = (_within(columns[:, best == index], c) for c in (alone, joint))
                freedom = ((joint >= 0).sum() - zones) / (zones - fewer)
                ratios[best == index] = (before - after) / np.maximum(after, 1e-9) * freedom
        return np.log1p(np.maximum(ratios, 0))[None]

    return float(gain(real.response[:, None])[0, 0]), null.compare(gain)[1][0]


def _p_beyond_sum(real: SpatialNull, null: SpatialNull, strong: Zoning, weak: Zoning) -> float:
    """Whether the overlaid zones explain more than the two factors' effects added together."""
    joint = _overlaid(strong.codes, weak.codes)
    known = np.flatnonzero(joint >= 0)
    joint[known] = combine([joint[known]])
    members, root = known[representatives(joint[known])], np.sqrt(np.bincount(joint[known]))
    design = np.hstack([np.eye(len(z.labels))[z.codes[members]] for z in (strong, weak)])
    basis, sizes, _ = np.linalg.svd(design * root[:, None], full_matrices=False)
    basis = basis[:, sizes > 1e-9 * sizes[0]]

    def excess(columns: Array) -> Array:
        columns = _standardised(columns)
        means = _zone_sums(columns, joint)[1] / root[:, None]
        beyond = (means**2).sum(axis=0) - (product(basis.T, means) ** 2).sum(axis=0)
        return (beyond / np.maximum(_within(columns, joint), 1e-9))[None]

    return float(pseudo_p(excess(real.response[:, None])[:, 0], null.compare(excess)[1])[0])
