"""Principal components of standardised variables."""

from __future__ import annotations

import dataclasses
import functools
import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .. import limits
from ..errors import InputError
from ..execution import DEFAULT_JOB, Job
from ..grid import Grid
from ..moments import Moments
from ..numerics.arrays import Array
from ..text import tr
from ..tiles import Layer, Tile, Tiles, map_tiles, scan

_SWEEPS = 40


@dataclass(frozen=True, eq=False)
class Components:
    """`vectors` is (variables, components). Each has its largest entry positive. A variable that
    is not `used`, being constant, has zeros."""

    mean: Array
    deviation: Array
    vectors: Array
    eigenvalues: Array  # Of all components, also those not kept.
    used: Array
    rotation: Array | None = None  # Of the kept components.

    @property
    def loadings(self) -> Array:
        """The correlation of each variable with each component."""
        plain = self.vectors * np.sqrt(self.eigenvalues[: self.vectors.shape[1]])
        return plain if self.rotation is None else plain @ self.rotation

    @property
    def explained(self) -> Array:
        kept = (self.loadings**2).sum(axis=0)
        return np.append(kept, self.eigenvalues[len(kept) :]) / self.eigenvalues.sum()

    def scores(self, values: Array) -> Array:
        """From variables on the first axis to components on the first axis."""
        scaled = self.vectors / self.deviation[:, None]
        if self.rotation is not None:  # Scores of unit variance stay uncorrelated as they turn.
            roots = np.sqrt(self.eigenvalues[: len(self.rotation)])
            scaled = scaled / np.where(roots > 1e-6, roots, np.inf) @ self.rotation
        return np.einsum("vc,v...->c...", scaled, (values.T - self.mean).T)

    def map_tile(self, tile: Tile) -> Array:
        return self.scores(tile.values)


def fit_components(moments: Moments, count: int | None = None) -> Components:
    """The principal components of standardised variables.

    Args:
        moments: `Moments.of` a table with a column for each variable.
        count: How many to keep. By default those with an eigenvalue of at least 1, and at least
            two.

    Returns:
        `Components`, with `loadings`, the share of the variance `explained`, and `scores(values)`.
    """
    used = moments.squares > 0
    if used.sum() < 2 or moments.count < 3:
        raise InputError(
            tr(
                "Principal components need at least two variables that vary, and three records "
                "that have them all."
            )
        )
    scale = np.sqrt(moments.squares[used])
    eigenvalues, directions = np.linalg.eigh(
        moments.products[np.ix_(used, used)] / np.outer(scale, scale)
    )
    eigenvalues, directions = np.maximum(eigenvalues[::-1], 0), directions[:, ::-1]
    largest = np.abs(directions).round(9).argmax(axis=0)
    directions = directions * np.sign(directions[largest, np.arange(len(largest))])
    if count is None:
        count = max(2, int((eigenvalues >= 1).sum()))
    limits.check_range(tr("Components"), count, 1, len(eigenvalues))
    vectors = np.zeros((len(used), count))
    vectors[used] = directions[:, :count]
    return Components(
        moments.mean, np.where(used, np.sqrt(moments.variance), 1), vectors, eigenvalues, used
    )


def varimax(components: Components) -> Components:
    """Turned so that each component has a few large loadings, with Kaiser's normalisation."""
    loadings = components.loadings
    rows = loadings[components.used]
    rows = rows / np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), 1e-12)
    rotation = np.eye(rows.shape[1])
    for _, (i, j) in itertools.product(
        range(_SWEEPS), itertools.combinations(range(len(rotation)), 2)
    ):
        squares = ((rows @ rotation[:, i]) + 1j * (rows @ rotation[:, j])) ** 2
        angle = np.angle((squares**2).sum() - squares.sum() ** 2 / len(rows)) / 4
        cosine, sine = np.cos(angle), np.sin(angle)
        rotation[:, [i, j]] = rotation[:, [i, j]] @ np.array([[cosine, -sine], [sine, cosine]])
    rotation = rotation[
        :, np.argsort(-((loadings @ rotation) ** 2).sum(axis=0).round(9), kind="stable")
    ]
    turned = loadings @ rotation
    largest = turned[np.abs(turned).round(9).argmax(axis=0), np.arange(len(rotation))]
    return dataclasses.replace(components, rotation=rotation * np.where(largest < 0, -1, 1))


def raster_moments(layers: Sequence[Layer], grid: Grid, job: Job = DEFAULT_JOB) -> Moments:
    parts = scan(lambda tile: Moments.of(tile.values.reshape(len(layers), -1).T), layers, grid, job)
    return functools.reduce(Moments.merged, parts)


def map_components(
    components: Components, layers: Sequence[Layer], grid: Grid, job: Job = DEFAULT_JOB
) -> Tiles:
    return map_tiles(components.map_tile, layers, grid, job, size=256)
