"""Weighted logistic regression by Newton's method, for kernels and for NumPy.

Both maximise sum[events ln p + (trials - events) ln(1 - p)] - ridge |beta|^2 / 2. The tiny ridge
gives separated and collinear data one finite answer. The likelihood is never evaluated: a step is
cut short where it would throw a record far across p = 0.5, and is halved while the slope at its
end shows that it overshot.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..runtime.blas import product
from ..runtime.compilation import helper
from .arrays import Array
from .linear import cholesky, cholesky_solve, vector_exp

_ITERATIONS = 200
# No step takes a logit further than this to the other side of zero.
_CROSSING = 3.0
_SHORT_STEP = 0.1  # In any coefficient. It cannot go that far.
# A step overshot if it ends on a downhill slope steeper than this share of its starting one.
_OVERSHOOT = 0.5
# Convergence is quadratic: after a step this small, the error is about its square.
LAST_STEP = 1e-4
# Separation drives a variance to about 1 / (20 ridge); sound data stay far below.
_SEPARATED = 1e-3


@helper
def cross_product(design: Array, weights: Array, size: int, count: int, out: Array) -> None:
    """The lower triangle of X' diag(weights) X, for a design of (columns, records)."""
    for a in range(size):
        for b in range(a + 1):
            total = 0.0
            for i in range(count):
                total += design[a, i] * design[b, i] * weights[i]
            out[a, b] = total


@helper
def newton(
    design: Array,
    events: Array,
    trials: Array,
    size: int,
    count: int,
    ridge: float,
    last_step: float,
    beta: Array,
    factor: Array,
    work: Array,
) -> None:
    """Improve `beta` in place, on the first `size` columns and `count` records.

    The first column is the intercept. `work` has 4 rows, and `factor` two more than `size`. Row 1
    of `work` is left holding trials p (1 - p), and `factor` the Cholesky factor of the Hessian,
    both from before the last step.
    """
    logits, variance, residual, change = work[0], work[1], work[2], work[3]
    step, slope, length = factor[size], 0.0, 0.0
    _combine(design, beta, size, count, logits)
    for _ in range(_ITERATIONS):
        for i in range(count):
            odds = vector_exp(logits[i])
            rest = 1.0 / (1.0 + odds)
            variance[i] = trials[i] * odds * rest * rest
            residual[i] = (events[i] - (trials[i] - events[i]) * odds) * rest
        gradient, ahead = factor[size + 1], 0.0
        for a in range(size):
            total = 0.0
            for i in range(count):
                total += design[a, i] * residual[i]
            gradient[a] = total - ridge * beta[a]
            ahead += gradient[a] * step[a] if length else 0.0
        if ahead < -_OVERSHOOT * slope:
            length /= 2
            move = -length
        else:
            cross_product(design, variance, size, count, factor)
            for a in range(size):
                factor[a, a] += ridge
                step[a] = gradient[a]
            cholesky(factor, size)
            cholesky_solve(factor, size, step)
            slope = longest = 0.0
            for a in range(size):
                slope += gradient[a] * step[a]
                longest = max(longest, abs(step[a]))
            if longest <= last_step:
                for a in range(size):
                    beta[a] += step[a]
                return
            _combine(design, step, size, count, change)
            move = length = 1.0 if longest < _SHORT_STEP else _allowed(logits, change, count)
        for a in range(size):
            beta[a] += move * step[a]
        for i in range(count):
            logits[i] += move * change[i]


@helper
def _combine(design: Array, coefficients: Array, size: int, count: int, out: Array) -> None:
    for i in range(count):
        out[i] = coefficients[0]
    for a in range(1, size):
        coefficient = coefficients[a]
        for i in range(count):
            out[i] += coefficient * design[a, i]


@helper
def _allowed(logits: Array, change: Array, count: int) -> float:
    length = 1.0
    for i in range(count):
        if logits[i] * change[i] <= 0 and length * abs(change[i]) > abs(logits[i]) + _CROSSING:
            length = (abs(logits[i]) + _CROSSING) / abs(change[i])
    return length


@helper
def invert(factor: Array, size: int, inverse: Array) -> None:
    """The inverse of the Hessian from its Cholesky factor."""
    for a in range(size):
        row = inverse[a]
        for b in range(size):
            row[b] = a == b
        cholesky_solve(factor, size, row)


@helper
def needed_ridge(variance: Any, ridge: float) -> Any:
    """Whether a coefficient with this variance is held by the ridge rather than by the data."""
    return variance * ridge > _SEPARATED


def deviance(logits: Any, events: Array, trials: Any = 1.0) -> float:
    """Minus twice the log-likelihood."""
    return 2 * float(np.sum(trials * np.logaddexp(0, logits) - events * logits))


def information(design: Array, weights: Array) -> Array:
    """X' diag(weights) X for each column of `weights`, as (columns, columns, fits)."""
    if design.ndim == 3:
        return np.einsum("arf,brf->abf", design * weights, design)
    if weights.shape[1] == 1:
        return product(design * weights[:, 0], design.T)[..., None]
    return np.stack([product(design * column, weights) for column in design])


def fit_batch(
    design: Array,
    events: Array,
    trials: Array,
    ridge: float,
    last_step: float = LAST_STEP,
    start: Array | None = None,
) -> tuple[Array, Array]:
    """Many fits at once: their coefficients and inverse Hessians.

    Fits lie on the last axis of every array, where NumPy runs through them fastest. `events` and
    `trials` are (records, fits). `design` is (columns, records), or one such for each fit, and its
    first column is the intercept. `start` is a guess at the coefficients, as (columns, fits).
    """
    size, fits, found = len(design), events.shape[1], events.sum(axis=0)
    betas, inverses = np.zeros((size, fits)), np.zeros((size, size, fits))
    betas[0] = np.log((found + 1e-3) / (trials.sum(axis=0) - found + 1e-3))
    if start is not None:
        betas[:] = start
    active: Array = np.arange(fits)
    last: Array = np.zeros((size, fits))
    diagonal = np.diag_indices(size)
    slope: Array = np.zeros(fits)  # At the start of each fit's last step, along it.
    for _ in range(_ITERATIONS):
        beta = betas.take(active, axis=1)
        logits = _times(design.swapaxes(0, 1), beta)
        variance, residual = _moments(logits, events, trials)
        gradient = _times(design, residual) - ridge * beta
        hessian = information(design, variance)
        # The ridge must not vanish in the rounding of a large diagonal.
        hessian[diagonal] += np.maximum(ridge, 1e-15 * hessian[diagonal])
        inverses[..., active] = inverse = _inverted(hessian)
        step = _times(inverse, gradient)
        overshot = (gradient * last).sum(axis=0) < -_OVERSHOOT * slope
        going = np.flatnonzero(overshot | (np.abs(step).max(axis=0) > last_step))
        if np.abs(step).max() >= _SHORT_STEP:
            change = _times(design.swapaxes(0, 1), step)
            crossing = (logits * change <= 0) & (trials > 0)
            step /= (np.abs(change) * crossing / (np.abs(logits) + _CROSSING)).max(
                axis=0, initial=1
            )
        last = np.where(overshot, last / 2, step)
        slope = np.where(overshot, slope / 2, (gradient * step).sum(axis=0))
        betas[:, active] = beta + np.where(overshot, -last, step)
        if not going.size:
            break
        if len(going) < len(active):
            design = design.take(going, axis=-1) if design.ndim == 3 else design
            active, events, trials, last, slope = (
                array.take(going, axis=-1) for array in (active, events, trials, last, slope)
            )
    return betas, inverses


def _moments(logits: Array, events: Array, trials: Array) -> tuple[Array, Array]:
    """trials p (1 - p), and events - trials p. In place, since these are the largest arrays."""
    odds = np.clip(logits, -300.0, 300.0)
    rest = np.exp(odds, out=odds) + 1
    np.reciprocal(rest, out=rest)
    residual = events - trials
    residual *= odds
    residual += events
    residual *= rest
    odds *= trials
    odds *= rest
    odds *= rest
    return odds, residual


def fit_once(design: Array, events: Array, trials: Array, ridge: float) -> tuple[Array, Array]:
    """As `fit_batch`, for a single fit."""
    beta, inverse = fit_batch(design, events[:, None], trials[:, None], ridge)
    return beta[:, 0], inverse[..., 0]


def _times(matrix: Array, columns: Array) -> Array:
    """The matrix, or each fit's own, times each fit's column."""
    if matrix.ndim == 2:
        return product(matrix, columns)
    return np.einsum("abf,bf->af", matrix, columns)


def _inverted(matrices: Array) -> Array:
    """Positive definite matrices inverted in place by Gauss and Jordan, all in step. For many
    small ones that is several times as fast as LAPACK, which takes one at a time."""
    floors = 1e-15 * np.einsum("aaf->af", matrices)
    for k, floor in enumerate(floors):
        pivot, column = np.maximum(matrices[k, k], floor), matrices[:, k].copy()
        matrices[:, k], matrices[k, k], column[k] = 0, 1, 0
        matrices[k] /= pivot
        matrices -= column[:, None] * matrices[k]
    return matrices
