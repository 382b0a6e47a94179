"""Gaussian fields with the spatial correlation of some samples, at those samples.

The covariance is a mixture of many scales. One fitted range would follow the short distances, and
miss the regional part that makes unrelated maps look alike.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..execution import Job
from ..numerics.arrays import Array, draw, spans
from ..numerics.neighbours import nearest
from ..runtime.blas import product
from ..runtime.libraries import linalg, sparse, spatial

_RANGES = 3.0 ** -np.arange(6)  # In diagonals of the survey.
_FITTED_SAMPLES = 450
_ROUNDS = 15
_LEAST_NUGGET = 1e-4
# This many samples are simulated together, exactly. Each later one follows its nearest forerunners.
_EXACT_SAMPLES = 1000
_FORERUNNERS = 24
_GROWTH = 1.05


def _structures(distance: Array) -> list[Array]:
    """An exponential and a Gaussian correlation at each range."""
    ranges = [np.minimum(distance / reach, 100) for reach in _RANGES]
    return [np.exp(-3 * np.minimum(h**power, 100)) for h in ranges for power in (1, 2)]


def _distances(points: Array) -> Array:
    """Between the points on the last axis but one."""
    x, y = points[..., 0], points[..., 1]
    return np.hypot(x[..., None] - x[..., None, :], y[..., None] - y[..., None, :])


@dataclass(frozen=True, eq=False)
class Mixture:
    """The share of the variance in each of `_structures`. The rest is nugget."""

    shares: Array

    def correlations(self, points: Array) -> Array:
        distance = np.geomspace(1e-6, 2, 400)
        curve = self.shares @ np.array(_structures(distance))
        matrix = np.interp(_distances(points), distance, curve)
        diagonal = np.arange(matrix.shape[-1])
        matrix[..., diagonal, diagonal] = 1 + _LEAST_NUGGET
        return matrix


def fit_mixture(points: Array, scores: Array, job: Job) -> Mixture:
    """By restricted maximum likelihood. `points` are in diagonals, and all differ.

    The rounds start with every scale present and stop early. So a scale that few samples cannot
    rule out keeps some weight, which makes a test cautious.
    """
    chosen = _with_neighbours(points)
    values = scores[chosen] / (scores[chosen].std() or 1.0)
    parts = np.array([*_structures(_distances(points[chosen])), np.eye(len(chosen))])
    parts = parts.reshape(len(parts), -1)
    shares = np.append(np.full(len(parts) - 1, 0.6 / (len(parts) - 1)), 0.4)
    for _ in range(_ROUNDS if values.std() else 0):
        job.check()
        inverse = linalg.inv(product(shares[None], parts).reshape(len(chosen), -1))
        totals = inverse.sum(axis=0)
        inverse -= np.outer(totals, totals) / totals.sum()  # The mean is unknown.
        weighted = (inverse * values).sum(axis=1)
        moments = np.stack([np.outer(weighted, weighted).ravel(), inverse.ravel()], axis=1)
        seen, expected = product(parts, moments).T
        shares *= np.clip(seen / np.maximum(expected, 1e-12), 0.2, 5)
        shares[-1] = max(shares[-1], _LEAST_NUGGET * shares.sum())
    # Ties hide part of the correlation. The field behind them has more.
    structured = shares[:-1].sum() / shares.sum()
    behind = min(structured / min(float(scores.var()) / 0.95, 1.0), max(structured, 0.95))
    return Mixture(shares[:-1] / shares[:-1].sum() * min(behind, 1 - 10 * _LEAST_NUGGET))


def _with_neighbours(points: Array) -> Array:
    """Some of the points: spread over the survey, with near ones to show the short distances."""
    if len(points) <= _FITTED_SAMPLES:
        return np.arange(len(points))
    spread = draw(len(points), _FITTED_SAMPLES * 2 // 3, 1)
    near = nearest(spatial.cKDTree(points), points[spread[::4]], 4)[:, [1, 3]]
    return np.union1d(spread, near)


class FieldSimulator:
    """`points` are in diagonals, and all differ."""

    def __init__(self, points: Array, mixture: Mixture, job: Job) -> None:
        self.order = np.random.default_rng(1).permutation(len(points))
        points = points[self.order]
        start = min(len(points), _EXACT_SAMPLES)
        self.factor = _cholesky(mixture.correlations(points[:start]))
        self.batches: list[tuple[slice, Array, Array]] = []
        while start < len(points):
            batch = slice(start, min(round(start * _GROWTH), len(points)))
            self.batches.append((batch, *_conditional(points, batch, mixture, job)))
            start = batch.stop

    def fields(self, count: int, generator: np.random.Generator) -> Array:
        """As (points, count)."""
        values = generator.standard_normal((len(self.order), count))
        values[: len(self.factor)] = product(self.factor, values[: len(self.factor)])
        for batch, weights, deviation in self.batches:
            values[batch] = weights @ values[: batch.start] + deviation[:, None] * values[batch]
        return values[np.argsort(self.order)]


def _cholesky(matrix: Array) -> Array:
    """The correlations come from a table, and may need more nugget to be those of a field."""
    for extra in (0, 1e-3, 1e-2, 1e-1):
        try:
            return linalg.cholesky(matrix + extra * np.eye(len(matrix)), lower=True)
        except np.linalg.LinAlgError:
            continue
    return np.eye(len(matrix))


def _conditional(points: Array, batch: slice, mixture: Mixture, job: Job) -> tuple[Array, Array]:
    """For a batch: the weights of the earlier points, and the deviation that they leave."""
    own = np.arange(batch.start, batch.stop)
    earlier = nearest(spatial.cKDTree(points[: batch.start]), points[batch], _FORERUNNERS)
    weights, left = np.empty(earlier.shape), np.empty(len(own))
    for span in spans(len(own), 2000):
        job.check()
        matrix = mixture.correlations(points[np.column_stack([earlier[span], own[span]])])
        weights[span] = np.linalg.solve(matrix[:, :-1, :-1], matrix[:, :-1, -1:])[..., 0]
        left[span] = 1 - (weights[span] * matrix[:, :-1, -1]).sum(axis=1)
    rows = np.arange(0, weights.size + 1, _FORERUNNERS)
    linked = sparse.csr_matrix((weights.ravel(), earlier.ravel(), rows), (len(own), batch.start))
    return linked, np.sqrt(np.maximum(left, 0))
