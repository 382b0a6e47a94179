"""The geographical detector: factor, interaction, risk and ecological detectors.

    q = 1 - sum_h N_h var_h / (N var)

Samples alone in their zone are left out, of the total variance too.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from .. import limits
from ..errors import InputError
from ..execution import DEFAULT_JOB, Job
from ..numerics.arrays import Array, divide
from ..numerics.checks import as_values, is_constant
from ..numerics.classes import classify, combine
from ..runtime.libraries import special
from ..text import readable, tr
from .factors import Cutting, Factor

SEARCHED_CLASSES = range(3, 9)


class Power(NamedTuple):
    """`p_value` is the non-central F test of Wang et al. (2016), which changes when a constant is
    added to the response. `p_anova`, the ordinary F test, does not."""

    q: float
    p_value: float
    p_anova: float
    zones: int
    samples: int


class Trial(NamedTuple):
    cutting: Cutting
    classes: int
    power: Power
    breaks: tuple[float, ...] = ()


@dataclass(frozen=True, eq=False)
class Zoning:
    """A factor's zones: `codes` gives each sample's, -1 in gaps, and indexes `labels`."""

    factor: Factor
    codes: Array
    labels: tuple[str, ...]
    power: Power
    trials: tuple[Trial, ...] = ()
    chosen: Trial | None = None


def _moments(response: Array, codes: Array) -> tuple[Array, Array, Array]:
    """The count, mean and sum of squares about it of each zone."""
    response, codes = response[codes >= 0], codes[codes >= 0]
    counts = np.bincount(codes)
    means = divide(np.bincount(codes, response), counts)
    return counts, means, np.bincount(codes, (response - means[codes]) ** 2)


def power_of_determinant(response: Array, codes: Array) -> Power:
    counts, means, squares = _moments(response, codes)
    shared = counts > 1
    counts, means, within = counts[shared], means[shared], squares[shared].sum()
    zones, n = len(counts), int(counts.sum())
    if zones < 2 or is_constant(response[np.append(shared, False)[codes]]):
        return Power(0.0 if zones == 1 else math.nan, math.nan, math.nan, zones, n)
    between = counts @ (means - counts @ means / n) ** 2
    q = float(between / (between + within))
    if q >= 1:
        return Power(1.0, 0.0, 0.0, zones, n)
    f = (n - zones) * q / ((zones - 1) * (1 - q))
    shift = (means @ means - (np.sqrt(counts) @ means) ** 2 / n) / ((between + within) / n)
    p_value = _noncentral_f_tail(f, zones - 1, n - zones, max(float(shift), 0.0))
    return Power(q, p_value, float(special.fdtrc(zones - 1, n - zones, f)), zones, n)


def _noncentral_f_tail(f: float, first: int, second: int, shift: float) -> float:
    """As a Poisson mixture of beta tails, which keeps its digits far out in the tail."""
    half = shift / 2
    reach = 12 * math.sqrt(half) + 40
    terms = np.arange(max(0, int(half - reach)), half + reach, max(1, int(reach / 2000)))
    logs = special.xlogy(terms, half) - special.gammaln(terms + 1)
    tails = special.betainc(second / 2, first / 2 + terms, second / (second + first * f))
    return float(np.average(tails, weights=np.exp(logs - logs.max())))


def detect_factors(
    response: Any,
    factors: Sequence[Factor],
    cutting: Cutting | None = None,
    classes: int | None = None,
    job: Job = DEFAULT_JOB,
) -> list[Zoning]:
    """The share of a variable's variance, q, that each factor's zones explain.

    What is None is searched for the highest q, which makes these p-values optimistic.

    Args:
        response: One value for each sample.
        factors: The candidates.
        cutting: How continuous factors are cut.
        classes: Into how many zones. The search tries 3 to 8.
        job: Threads, progress and cancellation.

    Returns:
        A `Zoning` for each factor, with each sample's zone in `codes`, and q and its p-values in
        `power`.

    Source:
        The factor detector of Wang et al. (2016).
    """
    response = as_values(response, len(response), 4)
    check_factors(factors, response)
    if classes is not None:
        limits.check_range(tr("Classes"), classes, 2, limits.LEVELS)
    options = list(
        itertools.product(
            [Cutting(cutting)] if cutting else Cutting, [classes] if classes else SEARCHED_CLASSES
        )
    )
    return list(job.map(lambda factor: _zone(response, factor, options, job.inline()), factors))


def check_factors(factors: Sequence[Factor], response: Array) -> None:
    for factor in factors:
        if factor.objection(response):
            raise InputError(factor.objection(response))


def _zone(response: Array, factor: Factor, options: list[tuple[Cutting, int]], job: Job) -> Zoning:
    ordered = np.sort(factor.values[~np.isnan(factor.values)])
    if factor.categorical:
        values = np.unique(ordered)
        codes = classify(factor.values, values[:-1])
        labels = (
            factor.labels[int(value)] if factor.labels else f"{value:.10g}" for value in values
        )
        return Zoning(factor, codes, tuple(labels), power_of_determinant(response, codes))

    def attempt(option: tuple[Cutting, int]) -> Trial:
        breaks = option[0].breaks(ordered, option[1])
        power = power_of_determinant(response, classify(factor.values, breaks))
        return Trial(*option, power, tuple(breaks.tolist()))

    trials = tuple(job.map(attempt, options))
    # A cut that leaves out extreme samples, each alone in its class, can win by that alone.
    chosen = max(
        trials,
        key=lambda trial: (
            trial.power.samples == len(ordered),
            round(np.nan_to_num(trial.power.q), 12),
        ),
    )
    breaks = np.array(chosen.breaks)
    edges = [readable(edge) for edge in breaks]
    ranges = [f"≤ {edges[0]}", *(f"{a} … {b}" for a, b in zip(edges, edges[1:])), f"> {edges[-1]}"]
    return Zoning(
        factor, classify(factor.values, breaks), tuple(ranges), chosen.power, trials, chosen
    )


class Interaction(NamedTuple):
    """All three q are for the samples that have both factors."""

    first: Power
    second: Power
    joint: Power

    @property
    def kind(self) -> str:
        """These words are stored, so they are not translated."""
        a, b, joint = self.first.q, self.second.q, self.joint.q
        if math.isnan(a + b + joint):
            return ""
        if math.isclose(joint, a + b, abs_tol=1e-12):
            return "independent"
        if joint > a + b:
            return "enhance, nonlinear"
        if joint >= max(a, b) - 1e-12:
            return "enhance, bivariate"
        return "weaken, nonlinear" if joint < min(a, b) else "weaken, univariate"

    @property
    def ecological(self) -> tuple[float, float]:
        """F, the first factor's variance within zones over the second's, and its upper tail."""
        a, b = self.first, self.second
        f = float(
            divide((1 - a.q) * a.samples * (b.samples - 1), (1 - b.q) * b.samples * (a.samples - 1))
        )
        return f, float(special.fdtrc(a.samples - 1, b.samples - 1, f))


def detect_interaction(response: Array, first: Zoning, second: Zoning) -> Interaction:
    """The q of two factors' zones laid over each other, beside the q of each alone.

    Args:
        response: One value for each sample.
        first: A zoning from `detect_factors`.
        second: Another.

    Returns:
        An `Interaction`, whose `kind` compares the three, and whose `ecological` tests whether the
        second factor explains more.

    Source:
        The interaction and ecological detectors of Wang et al. (2016).
    """
    both = (first.codes >= 0) & (second.codes >= 0)
    codes = first.codes[both], second.codes[both]
    return Interaction(*(power_of_determinant(response[both], c) for c in (*codes, combine(codes))))


@dataclass(frozen=True, eq=False)
class Risk:
    """Each zone's count, mean and its error; then Welch's t test for each pair of zones."""

    counts: Array
    means: Array
    errors: Array
    first: Array
    second: Array
    t: Array
    freedom: Array
    p_value: Array


def detect_risk(response: Array, zoning: Zoning) -> Risk:
    """Which zones of a factor are high and which are low.

    Args:
        response: One value for each sample.
        zoning: From `detect_factors`.

    Returns:
        A `Risk`: each zone's count, mean and standard error, and Welch's t test of each pair of
        zones.

    Source:
        The risk detector of Wang et al. (2016).
    """
    counts, means, squares = _moments(response, zoning.codes)
    variance = divide(squares, counts * (counts - 1))
    shared = np.flatnonzero(counts > 1)
    first, second = (shared[index] for index in np.triu_indices(len(shared), 1))
    a, b = variance[first], variance[second]
    t = divide(means[first] - means[second], np.sqrt(a + b))
    freedom = divide((a + b) ** 2, a**2 / (counts[first] - 1) + b**2 / (counts[second] - 1))
    p_value = 2 * special.stdtr(freedom, -np.abs(t))
    return Risk(counts, means, np.sqrt(variance), first, second, t, freedom, p_value)
