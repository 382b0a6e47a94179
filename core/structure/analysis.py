"""The whole variogram study of one variable: by direction, with models, ellipse and surface."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..execution import DEFAULT_JOB, Job
from ..numerics.arrays import Array, draw
from ..numerics.checks import as_values, is_constant
from ..sites import as_sites
from .binning import Binning, Direction, Sectors, Surface
from .fitting import Ellipse, Fit, can_fit, fit_ellipse, fit_variogram
from .models import Shape
from .pairs import Lags
from .variogram import Estimator, Experimental, experimental_variograms

# The ellipse and the surface gain nothing from more samples than these.
SURFACE_SAMPLES = 10_000


@dataclass(frozen=True)
class Curve:
    """`azimuth` is None for all directions together, and `fit` None with too few lags."""

    azimuth: float | None
    variogram: Experimental
    fit: Fit | None


@dataclass(frozen=True, eq=False)
class VariogramStudy:
    lags: Lags
    overall: Curve
    directions: tuple[Curve, ...]
    ellipse: Ellipse | None
    surface: Array

    @property
    def recommended(self) -> Fit | None:
        """The ellipse where it is clear, and otherwise the model for all directions."""
        return self.ellipse.fit if self.ellipse and self.ellipse.clear else self.overall.fit


def study_variogram(
    locations: Any,
    values: Any,
    lags: Lags | None = None,
    directions: Sequence[Direction] = (),
    estimator: Estimator = Estimator.CRESSIE,
    shape: Shape | None = None,
    seed: int = 1,
    job: Job = DEFAULT_JOB,
    surface: bool = True,
) -> VariogramStudy:
    """The whole study of one variable: variograms by direction, their models, the ellipse and the
    surface.

    Args:
        locations: Rows of x and y, or `Sites`.
        values: One for each location.
        lags: By default 15, over a third of the survey's diagonal.
        directions: Those to give a curve of their own.
        estimator: How differences become a semivariance.
        shape: The model's curve. By default the one that fits all directions best.
        seed: For the random draws.
        job: Threads, progress and cancellation.
        surface: Whether to compute the variogram surface.

    Returns:
        A `VariogramStudy`. Its `recommended.model` is the one to krige with.

    Source:
        Nguyen (2020).
    """
    sites = as_sites(locations)
    values = as_values(values, len(sites), 3)
    lags = lags or Lags.choose(sites)
    curves: list[Binning | None] = [None, *directions]
    around: list[Binning | None] = [Sectors(), Surface()] if surface else [Sectors()]
    if len(sites) <= SURFACE_SAMPLES:
        found = experimental_variograms(sites, values, lags, curves + around, estimator, job)
    else:
        drawn = sites.canonical_order(values)[draw(len(sites), SURFACE_SAMPLES, seed)]
        if is_constant(values[drawn]):  # The rare other values must be among them.
            drawn[:2] = values.argmin(), values.argmax()
        found = experimental_variograms(sites, values, lags, curves, estimator, job.part(0, 0.8))
        found += experimental_variograms(
            sites[drawn], values[drawn], lags, around, estimator, job.part(0.8, 1)
        )
    overall, *directional, sectors = found[: len(curves) + 1]

    fit = fit_variogram(overall, [shape] if shape else tuple(Shape)) if can_fit(overall) else None
    shapes = [fit.model.shape] if fit else []
    return VariogramStudy(
        lags,
        Curve(None, overall, fit),
        tuple(
            Curve(
                direction.azimuth,
                variogram,
                fit_variogram(variogram, shapes) if fit and can_fit(variogram) else None,
            )
            for direction, variogram in zip(directions, directional)
        ),
        fit_ellipse(sectors, Sectors(), shapes[0]) if fit and can_fit(sectors) else None,
        Surface().unfold(found[-1].gamma) if surface else np.empty((0, 0)),
    )
