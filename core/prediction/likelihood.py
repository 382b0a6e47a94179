"""Fitting a variogram model to the samples themselves, by Vecchia's approximate likelihood.

Samples are taken in random order, and each is kriged from its nearest predecessors. The errors,
against their kriging variances, give the likelihood. No pairs are binned, so the fit sees the
short distances that matter most to kriging.
"""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Sequence

import numpy as np

from ..execution import DEFAULT_JOB, Job
from ..numerics.arrays import Array, sigmoid
from ..numerics.checks import is_constant
from ..numerics.neighbours import nearest
from ..runtime.libraries import optimize
from ..structure.models import Shape, VariogramModel
from .kriging_systems import solve_neighbourhoods
from .survey import Survey

_NEIGHBOURS = 16
_MOST_TERMS = 1500
# Twice the log-likelihood that an ellipse must gain: chi-square with 2 degrees of freedom, at 0.1%.
_ELLIPSE_GAIN = 13.8
_SHAPE_GAIN = 10.0
_SHAPES = (Shape.EXPONENTIAL, Shape.SPHERICAL, Shape.GAUSSIAN)
_LONGEST_STRETCH = math.log(10)
_FEWEST_SAMPLES = 8


def most_likely(
    survey: Survey, shape: Shape | None = None, seed: int = 1, job: Job = DEFAULT_JOB
) -> VariogramModel:
    """Fit a variogram model to the samples themselves, without binning pairs.

    Args:
        survey: The samples. Their locations must all differ.
        shape: The curve. By default exponential, which predicts real assays best, unless a
            spherical or Gaussian one is far more likely.
        seed: For the order in which samples are taken.
        job: Threads, progress and cancellation.

    Returns:
        A `VariogramModel`. It has an ellipse only if that is far more likely than a circle.

    Source:
        Vecchia's approximate likelihood.
    """
    if len(survey) < _FEWEST_SAMPLES or is_constant(survey.values) or shape == Shape.NUGGET:
        return VariogramModel(Shape.NUGGET, float(survey.values.var()) or 1.0, 0.0, 0.0)
    return job.call(lambda: _Likelihood(survey, seed, job).best([shape] if shape else _SHAPES))


class _Likelihood:
    def __init__(self, survey: Survey, seed: int, job: Job) -> None:
        self.job = job
        survey = survey[np.random.default_rng(seed).permutation(len(survey))]
        sites, count = survey.places.sites, len(survey)
        self.diagonal, size = sites.diagonal(), min(_NEIGHBOURS, count // 2)
        edges = np.unique(np.geomspace(size, count, 24).round().astype(int))
        terms = np.unique(np.linspace(size, count - 1, _MOST_TERMS).astype(int))
        batches = [
            (start, terms[(terms >= start) & (terms < end)]) for start, end in zip(edges, edges[1:])
        ]
        index = np.vstack(
            [nearest(sites[:start].tree(), sites.xyz[own], size) for start, own in batches]
        )
        self.offsets = sites.offsets(sites.xyz[terms, None], sites.xyz[index])
        self.around, self.own = survey.values[index], survey.values[terms]

    def best(self, shapes: Sequence[Shape]) -> VariogramModel:
        """The first shape and a circle, unless another shape or an ellipse gains enough."""
        fits = [self._descend(shape, np.array([-1.0, -2.0]), 0.7) for shape in shapes]
        index = int(
            np.argmin([deviance + _SHAPE_GAIN * (i > 0) for i, (deviance, _) in enumerate(fits)])
        )
        circle = fits[index]
        ellipse = self._descend(shapes[index], np.append(fits[index][1], [0.0, 0.0]), 0.4)
        model = self._unit_model(
            shapes[index], ellipse[1] if circle[0] - ellipse[0] > _ELLIPSE_GAIN else circle[1]
        )
        sill = self._evaluate(model)[1]
        return dataclasses.replace(
            model, nugget=model.nugget * sill, partial_sill=model.partial_sill * sill
        )

    def _descend(self, shape: Shape, start: Array, step: float) -> tuple[float, Array]:
        """The least deviance near `start`, and where it is."""

        def deviance(at: Array) -> float:
            self.job.check()
            return self._evaluate(self._unit_model(shape, at))[0]

        simplex = np.vstack([start, start + step * np.eye(len(start))])
        options = {
            "initial_simplex": simplex,
            "xatol": 0.2,
            "fatol": 0.15,
            "maxfev": 40 * len(start),
        }
        level = deviance(start)  # Rounded about this, the search takes the same path in any unit.
        found = optimize.minimize(
            lambda at: round(deviance(at) - level, 4), start, method="Nelder-Mead", options=options
        )
        return level + found.fun, found.x

    def _unit_model(self, shape: Shape, at: Array) -> VariogramModel:
        """From the log-odds of the nugget, the log of the range, and the stretch as a vector at
        twice its azimuth, which is smooth through the circle."""
        nugget = float(sigmoid(np.clip(at[0], -9, 6)))
        east, north = at[2:] if len(at) > 2 else (0.0, 0.0)
        stretch = min(math.hypot(east, north), _LONGEST_STRETCH)
        reach = self.diagonal * math.exp(np.clip(at[1], -9, 1) + stretch / 2)
        azimuth = math.degrees(math.atan2(east, north)) / 2 % 180
        return VariogramModel(shape, nugget, 1 - nugget, reach, math.exp(-stretch), azimuth)

    def _evaluate(self, model: VariogramModel) -> tuple[float, float]:
        """Minus twice the log-likelihood, at the best sill, and that sill."""
        out = np.empty((2, len(self.own)))
        solve_neighbourhoods(
            *model.scaled(*self.offsets),
            self.around,
            int(model.shape),
            model.nugget,
            model.partial_sill,
            out,
        )
        variance = np.maximum(out[1], 1e-12)
        sill = max(float(np.mean((self.own - out[0]) ** 2 / variance)), 1e-300)
        return len(self.own) * math.log(sill) + float(np.log(variance).sum()), sill
