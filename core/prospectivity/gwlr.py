"""Geographically weighted logistic regression, as GWR 4 defines it.

    bisquare (1 - (d / b)^2)^2        Gaussian exp(-(d / b)^2 / 2)
    AICc = deviance + 2 tr(S) n / (n - tr(S) - 1)        covariance H^-1 X'WWVX H^-1

An adaptive b is the distance to the floor(k)-th nearest sample, a sample itself being the first.
"""

from __future__ import annotations

import dataclasses
import enum
import math
from dataclasses import dataclass

import numpy as np

from .. import limits
from ..arrays import Array, sigmoid
from ..checks import check_positive
from ..errors import InputError
from ..execution import DEFAULT_JOB, Job
from ..prediction.survey import Places, Survey
from ..text import tr
from .gwlr_fits import GAUSSIAN_REACH, RIDGE, Neighbourhood, fit_locally
from .newton import deviance, fit_once, needed_ridge

_LEAF = 128
# Up to this many samples, every adaptive bandwidth is tried.
_EXHAUSTIVE = 300


class Weighting(enum.IntEnum):
    BISQUARE = 0
    GAUSSIAN = 1


class Status(enum.IntEnum):
    FITTED = 0
    UNSTABLE = 1  # Separation, or a covariate that is constant here.
    NO_SAMPLES = 2


@dataclass(frozen=True, eq=False)
class LocalEstimates:
    """`coefficients` and `errors` are (places, terms), the intercept first."""

    logits: Array
    coefficients: Array
    errors: Array  # NaN where the fit is unstable.
    leverage: Array
    status: Array

    @property
    def probability(self) -> Array:
        return sigmoid(self.logits)


@dataclass(frozen=True, eq=False)
class Gwlr:
    """As a predictor its one band is the probability."""

    survey: Survey
    weighting: Weighting
    adaptive: bool
    bandwidth: float
    standardise: Array  # Takes a row of 1 and the covariates to standard scores.

    @property
    def cost(self) -> float:
        return 5 + len(self.survey) / 100

    def predict(self, places: Places) -> Array:
        return self.estimate(places, False, Job(threads=0)).probability[None]

    def estimate(
        self, places: Places, errors: bool = True, job: Job = DEFAULT_JOB
    ) -> LocalEstimates:
        own, design = self.design(places), np.ascontiguousarray(self.design(self.survey.places).T)
        xyz, size = np.ascontiguousarray(self.survey.places.sites.xyz.T), len(design)
        beta, inverse = np.empty((len(places), size)), np.empty((len(places), size, size))
        spread = np.zeros_like(inverse)

        def fit(leaf: Array) -> None:
            targets = places.sites.xyz[leaf]
            index = self._within_reach(xyz, targets)
            near = Neighbourhood(
                xyz.take(index, axis=1),
                design.take(index, axis=1),
                self.survey.values[index],
                places.sites.on_globe,
                bool(self.weighting == Weighting.GAUSSIAN),
                int(self.bandwidth) if self.adaptive else 0,
                float(self.bandwidth),
                2e-7 if errors else 2e-3,
            )
            found = beta[leaf], inverse[leaf], spread[leaf if errors else leaf[:0]]
            fit_locally(near, targets, *found)
            beta[leaf], inverse[leaf], spread[leaf if errors else leaf[:0]] = found

        # The cells of a map come row by row, which is the best order already.
        leaves = (
            [_walk(leaf, places) for leaf in places.sites.leaves(_LEAF)]
            if errors and len(places)
            else [np.arange(len(places))]
        )
        list(job.map(fit, [leaf for leaf in leaves if leaf.size]))
        # Undo the ridge's pull, to first order.
        beta += RIDGE * np.einsum("nab,nb->na", inverse, beta)
        logits = (beta * own).sum(axis=1)
        unstable = needed_ridge(np.einsum("naa->na", inverse).max(axis=1, initial=0), RIDGE)
        status = np.where(np.isnan(logits), Status.NO_SAMPLES, unstable)
        deviation = leverage = np.empty(0)
        if errors:
            outer = self.standardise @ inverse
            spread += np.tril(spread, -1).swapaxes(1, 2)
            deviation = np.sqrt(np.abs(((outer @ spread) * outer).sum(axis=2)))
            deviation[status > 0] = np.nan
            leverage = (
                sigmoid(logits) * sigmoid(-logits) * np.einsum("na,nab,nb->n", own, inverse, own)
            )
        return LocalEstimates(logits, beta @ self.standardise.T, deviation, leverage, status)

    def design(self, places: Places) -> Array:
        return self.standardise[0] + np.einsum("ni,ia->na", places.covariates, self.standardise[1:])

    def _within_reach(self, xyz: Array, targets: Array) -> Array:
        """The samples that can have weight at any of the targets."""
        middle = targets.mean(axis=0)
        radius = np.linalg.norm(targets - middle, axis=1).max()
        sites = self.survey.places.sites
        distance = sites.ground(np.sqrt(((xyz - middle[:, None]) ** 2).sum(axis=0)))
        radius = 1.1 * float(sites.ground(radius)) if sites.on_globe else radius
        width = self.bandwidth
        if self.adaptive:
            width = np.partition(distance, int(width) - 1)[int(width) - 1] + radius
        if self.weighting == Weighting.GAUSSIAN:
            width = math.sqrt(2 * GAUSSIAN_REACH * width**2 + (distance.min() + radius) ** 2)
        return np.flatnonzero(distance <= max((width + radius) * (1 + 1e-9), distance.min()))


def _walk(leaf: Array, places: Places) -> Array:
    """A leaf in the order of a path to and fro, so that each fit starts from a near one."""
    points = places.sites.xyz[leaf]
    _, across, along = (
        points[:, axis] for axis in np.argsort(np.ptp(points, axis=0), kind="stable")
    )
    lane = np.floor((across - across.min()) / (np.ptp(across) or 1.0) * math.sqrt(len(leaf)) * 0.7)
    return leaf[np.lexsort((along * (1 - 2 * (lane % 2)), lane))]


def fit_gwlr(
    survey: Survey,
    bandwidth: float,
    weighting: Weighting = Weighting.BISQUARE,
    adaptive: bool = True,
) -> Gwlr:
    """The survey's values must be 0 and 1. `bandwidth` is a number of neighbours if `adaptive`."""
    if not np.isin(survey.values, (0, 1)).all():
        raise InputError(
            tr(
                "The response must be 0 or 1, but holds {value}. Make such a field with the field "
                "calculator.",
                value=survey.values[~np.isin(survey.values, (0, 1))][0],
            )
        )
    covariates = survey.places.covariates
    terms = covariates.shape[1] + 1
    limits.check_range(tr("Samples"), len(survey), terms + 3, limits.SAMPLES)
    survey.places.sites.check_spread()
    check_positive(tr("The bandwidth"), bandwidth)
    if adaptive:
        limits.check_range(
            tr("An adaptive bandwidth, in neighbours"), bandwidth, terms + 1, len(survey)
        )
    scale = np.where(np.ptp(covariates, axis=0) > 0, covariates.std(axis=0), 1)
    standardise = np.diag(np.append(1, 1 / scale))
    standardise[0, 1:] = -covariates.mean(axis=0) / scale
    return Gwlr(survey, Weighting(weighting), adaptive, float(bandwidth), standardise)


@dataclass(frozen=True)
class Diagnostics:
    estimates: LocalEstimates  # At the samples.
    deviance: float
    parameters: float  # tr(S)
    aicc: float


def diagnose(model: Gwlr, job: Job = DEFAULT_JOB) -> Diagnostics:
    estimates = model.estimate(model.survey.places, job=job)
    with np.errstate(invalid="ignore"):  # A sample that could not be fitted makes it NaN.
        misfit = deviance(estimates.logits, model.survey.values)
    trace = float(estimates.leverage.sum())
    return Diagnostics(estimates, misfit, trace, _aicc(misfit, trace, len(model.survey)))


def global_aicc(model: Gwlr) -> float:
    """That of one ordinary logistic regression for all the samples."""
    design, values = model.design(model.survey.places).T, model.survey.values
    logits = fit_once(design, values, np.ones(len(values)), RIDGE)[0] @ design
    return _aicc(deviance(logits, values), len(design), len(values))


def _aicc(misfit: float, parameters: float, samples: int) -> float:
    freedom = samples - parameters - 1
    return misfit + 2 * parameters * samples / freedom if freedom > 0 else math.inf


@dataclass(frozen=True, eq=False)
class BandwidthSearch:
    bandwidths: Array  # Ascending.
    aicc: Array

    @property
    def best(self) -> float:
        return float(self.bandwidths[self.aicc.argmin()])


def search_bandwidth(
    survey: Survey,
    weighting: Weighting = Weighting.BISQUARE,
    adaptive: bool = True,
    job: Job = DEFAULT_JOB,
) -> BandwidthSearch:
    """AICc can have several dips, so a wide grid is tried first, and then finer ones."""
    sites, terms = survey.places.sites, survey.places.covariates.shape[1] + 1
    model = fit_gwlr(survey, len(survey), weighting, adaptive)
    # Smaller windows mostly separate. The Gaussian kernel reaches far beyond its bandwidth.
    fewest = min((40 + 2 * terms) // (3 if weighting == Weighting.GAUSSIAN else 1), len(survey))
    low, high = max(fewest, terms + 1.0), float(len(survey))
    if not adaptive:
        high = 2 * sites.diagonal()
        low = max(
            float(np.median(sites.ground(sites.tree().query(sites.xyz, [fewest])[0]))), high / 1e4
        )
    exhaustive = adaptive and len(survey) <= _EXHAUSTIVE
    trials = np.arange(low, high + 1) if exhaustive else np.geomspace(low, high, 12)
    tried: dict[float, float] = {}
    for _, step in job.each(range(1 if exhaustive else 10)):
        fresh = [
            b for b in np.unique(trials.round() if adaptive else trials).tolist() if b not in tried
        ]
        for bandwidth, part in step.each(fresh):
            aicc = diagnose(dataclasses.replace(model, bandwidth=bandwidth), part).aicc
            tried[bandwidth] = math.inf if math.isnan(aicc) else aicc
        bandwidths = np.array(sorted(tried))
        search = BandwidthSearch(bandwidths, np.array([tried[b] for b in bandwidths]))
        best = int(search.aicc.argmin())
        trials = (search.best + bandwidths[[max(best - 1, 0), min(best + 1, len(tried) - 1)]]) / 2
    return search
