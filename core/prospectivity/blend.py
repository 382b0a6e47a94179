"""A blend of prospectivity models: a weighted product of their maps.

The weights come from a logistic regression on predictions for ground that the models had not
seen. They are not negative, and are drawn toward a mix that is sound without any data.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..numerics.arrays import Array, logit, sigmoid
from ..numerics.newton import deviance
from ..runtime.libraries import optimize
from ..tiles import Tile
from .members import MEMBERS
from .model import Model

_PRIOR_WEIGHTS = np.array([member.blend_weight for member in MEMBERS])
_PRIOR_STRENGTH = 20.0
# No model may rule ground out: its say ends at this share of the overall rate.
_FLOOR = 0.02


@dataclass(frozen=True, eq=False)
class Mixture:
    rate: float
    intercept: float
    weights: Array

    def __call__(self, probabilities: Array) -> Array:
        """From the members' probabilities, on the first axis."""
        return sigmoid(
            self.intercept
            + np.einsum("m,m...->...", self.weights, _features(probabilities, self.rate))
        )


def _features(probabilities: Array, rate: float) -> Array:
    return np.log(probabilities / rate + _FLOOR)


def fit_mixture(probabilities: Array, events: Array, cells: Array, rate: float) -> Mixture:
    """`probabilities` is (members, records), and NaN where a record has no held-out prediction."""
    known = np.isfinite(probabilities).all(axis=0)
    features, events, cells = _features(probabilities[:, known], rate), events[known], cells[known]
    start = np.append(logit(rate), _PRIOR_WEIGHTS)
    if not events.any():
        return Mixture(rate, float(start[0]), _PRIOR_WEIGHTS)

    def loss(beta: Array) -> tuple[float, Array]:
        logits, pull = beta[0] + np.einsum("m,mn->n", beta[1:], features), beta[1:] - _PRIOR_WEIGHTS
        residual: Array = cells * sigmoid(logits) - events
        value = (deviance(logits, events, cells) + _PRIOR_STRENGTH * pull @ pull) / 2
        return value, np.append(
            residual.sum(), np.einsum("mn,n->m", features, residual) + _PRIOR_STRENGTH * pull
        )

    bounds = [(None, None)] + [(0, None)] * len(MEMBERS)
    beta = optimize.minimize(
        loss,
        start,
        jac=True,
        bounds=bounds,
        method="L-BFGS-B",
        options={"ftol": 1e-14, "gtol": 1e-6},
    ).x
    return Mixture(rate, float(beta[0]), beta[1:])


@dataclass(frozen=True)
class Blend:
    models: Sequence[Model]
    mixture: Mixture

    def _used(self) -> list[Model]:
        used = [model for model, weight in zip(self.models, self.mixture.weights) if weight > 0]
        return used or [self.models[0]]

    @property
    def halo(self) -> tuple[int, int]:
        return max(model.halo for model in self._used())

    @property
    def tile_size(self) -> int:
        return min(model.tile_size for model in self._used())

    def predict(self, tile: Tile, wanted: Array | None = None) -> Array:
        used, unused = self._used(), np.ones(tile.window.shape)
        bands = [
            m.predict(tile, wanted)[0] if any(m is other for other in used) else unused
            for m in self.models
        ]
        return self.mixture(np.array(bands))[None]
