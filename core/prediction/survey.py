"""What predictors learn from and predict at, and the interface that they share."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from ..errors import InputError
from ..execution import DEFAULT_JOB, Job
from ..numerics.arrays import Array, spans
from ..numerics.checks import as_values
from ..numerics.classes import combine, representatives
from ..numerics.neighbours import GROUP
from ..sites import Sites, as_sites
from ..text import tr


@dataclass(frozen=True, eq=False)
class Places:
    """Locations to predict at. Make them with `Places.at(locations, covariates)`.

    Args:
        sites: Where they are.
        covariates: As (locations, covariates), in the survey's order and units.
    """

    sites: Sites
    covariates: Array

    @classmethod
    def at(cls, locations: Any, covariates: Any = None) -> Places:
        sites = as_sites(locations)
        table = (
            np.empty((len(sites), 0))
            if covariates is None
            else np.array(covariates, float, order="C")
        )
        if len(table) != len(sites) or table.ndim > 2:
            raise InputError(tr("Give one row of covariates for each location."))
        return cls(sites, table if table.ndim == 2 else table[:, None])

    def __len__(self) -> int:
        return len(self.sites)

    def __getitem__(self, index: Any) -> Places:
        return Places(self.sites[index], self.covariates[index])


@dataclass(frozen=True, eq=False)
class Survey:
    """The samples that a predictor learns from.

    Make it with `Survey.of(locations, values, covariates)`, which sorts them and averages those at
    one location.

    Args:
        places: Where they are, with all their covariates.
        values: One for each, on the scale that is to be predicted.
    """

    places: Places
    values: Array

    @classmethod
    def of(
        cls, locations: Any, values: Any, covariates: Any = None, average: bool = True
    ) -> Survey:
        """In an order of their own, so that no result depends on the order given. Samples at one
        location become one, with their mean, unless `average` is off."""
        places = Places.at(locations, covariates)
        if not np.isfinite(places.covariates).all():
            raise InputError(tr("Every sample needs a finite value for each covariate."))
        values = as_values(values, len(places), 3)
        order = places.sites.canonical_order(*places.covariates.T, values)
        places, values = places[order], values[order]
        if not average:
            return cls(places, values)
        places.sites.check_spread()
        location = combine(places.sites.xyz.T)
        *covariates, means = (
            np.bincount(location, c) / np.bincount(location) for c in (*places.covariates.T, values)
        )
        merged = Places.at(
            places.sites[representatives(location)],
            np.reshape(covariates, (len(covariates), len(means))).T,
        )
        return cls(merged, as_values(means, len(means), 3))

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, index: Any) -> Survey:
        return Survey(self.places[index], self.values[index])

    def holding(self, values: Array) -> Survey:
        return Survey(self.places, values)


class Predictor(Protocol):
    """A fitted model."""

    @property
    def cost(self) -> float:
        """Roughly the microseconds that one prediction takes, to size the chunks of work."""

    def predict(self, places: Places) -> Array:
        """Bands of (bands, places), the prediction first. The places have all covariates."""


def predict_at(model: Predictor, places: Places, job: Job = DEFAULT_JOB) -> Array:
    """Predict at some places with any fitted predictor.

    Args:
        model: From `fit_kriging`, `fit_gos`, `fit_gwlr` or `fit_field`.
        places: Where to predict.
        job: Threads, progress and cancellation.

    Returns:
        As (bands, places), the prediction first. Places that lack a covariate get NaN.
    """
    complete = np.flatnonzero(np.isfinite(places.covariates).all(axis=1))
    parts = chunks(len(complete), model.cost) or [slice(0)]
    found = np.hstack(list(job.map(lambda part: model.predict(places[complete[part]]), parts)))
    bands = np.full((len(found), len(places)), np.nan)
    bands[:, complete] = found
    return bands


def chunks(count: int, cost: float) -> list[slice]:
    """Of up to about 25 ms each, which keeps arrays small. They are equal, and in fours, so that
    threads finish together. No block of cells is cut."""
    needed = math.ceil(count / np.clip(25_000 / cost, 32, 65536))
    size = math.ceil(count / (4 * math.ceil(needed / 4))) if needed > 1 else count
    return spans(count, math.ceil(size / GROUP) * GROUP)


@dataclass(frozen=True)
class Errors:
    mae: float
    rmse: float

    @classmethod
    def of(cls, predicted: Array, observed: Array) -> Errors:
        error = predicted - observed
        return cls(float(np.abs(error).mean()), float(np.sqrt(np.mean(error**2))))
