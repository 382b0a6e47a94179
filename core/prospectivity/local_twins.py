"""The local fits of ILRBSWT on one tile, in NumPy, and the arrays that both engines share."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Array, sigmoid, spans
from ..classes import combine, representatives
from ..grid import Window
from ..libraries import fft
from .contrast import best_cut, weigh
from .logistic import RIDGE
from .newton import fit_batch, needed_ridge


class LocalData(NamedTuple):
    """A tile with its halo. Only `wanted` is without the halo."""

    codes: Array  # (layers + 1, rows, columns); -1 is missing, and the last layer is all 0.
    classes: Array
    barren: Array  # The weight of each cell without a deposit.
    deposit_rows: Array  # Ascending.
    deposit_columns: Array
    deposit_weights: Array
    wanted: Array


class LocalFits(NamedTuple):
    probability: Array
    effects: Array
    cuts: Array  # -1 where a layer is dropped.
    sides: Array  # By row, column and layer: the weight below the cut, above it, and if missing.
    radius: Array  # Its index, and -1, the largest, where no layer is kept.
    deposits: Array
    cells: Array  # Needed only where no layer is kept.
    separated: Array

    @classmethod
    def empty(cls, layers: int, shape: tuple[int, int]) -> LocalFits:
        return cls(
            np.full(shape, np.nan),
            np.full((layers, *shape), np.nan),
            np.full((layers, *shape), -1, np.int16),
            np.zeros((*shape, layers, 3)),
            np.full(shape, -1, np.int16),
            np.zeros(shape),
            np.zeros(shape),
            np.zeros(shape, bool),
        )


def choose_cuts_twin(
    data: LocalData, templates: Array, fits: LocalFits, threshold: float, *_: Any
) -> None:
    rows, columns = np.nonzero(data.wanted)
    layers, cells = len(fits.cuts), np.arange(len(rows))
    cuts = np.zeros((len(templates), layers, len(rows)), np.int64)
    scores, sides = np.full(cuts.shape, -1.0), np.zeros((*cuts.shape, 3))
    for layer in range(layers):
        for radius, (deposits, barren) in enumerate(_class_sums(data, layer, templates)):
            some = np.flatnonzero(deposits.any(axis=0))
            weights = weigh(deposits[:, some], barren[:, some], cumulative=True)
            cut, scores[radius, layer, some] = best_cut(np.abs(weights.t))
            cuts[radius, layer, some] = cut
            for side, weight in enumerate((weights.w_plus, weights.w_minus)):
                sides[radius, layer, some, side] = weight[cut, np.arange(len(some))]
    passed = scores >= threshold
    radii = np.where(passed.any(axis=0), passed.argmax(axis=0), -1).max(axis=0)
    cuts, sides = np.where(passed.any(axis=0), cuts[radii, :, cells].T, -1), sides[radii, :, cells]
    totals = np.array(list(_class_sums(data, layers, templates)))[radii, :, 0, cells]
    fits.radius[rows, columns], fits.cuts[:, rows, columns] = radii, cuts
    fits.deposits[rows, columns], fits.cells[rows, columns] = totals[:, 0], totals.sum(axis=1)
    fits.sides[rows, columns] = sides


def fit_cells_twin(data: LocalData, templates: Array, fits: LocalFits, *_: Any) -> None:
    rows, columns = np.nonzero(fits.radius >= 0)
    radii, cuts = fits.radius[rows, columns], fits.cuts[:, rows, columns].astype(np.int64)
    events = np.zeros_like(data.barren)
    events[data.deposit_rows, data.deposit_columns] = data.deposit_weights
    groups = combine([rows // 64, columns // 64, radii.astype(np.int64), *cuts])
    order = np.argsort(groups, kind="stable")
    for group in np.split(order, np.flatnonzero(np.diff(groups[order])) + 1):
        if group.size:
            _fit_group(
                data,
                events,
                templates[radii[group[0]]],
                rows[group],
                columns[group],
                fits,
            )


def _class_sums(data: LocalData, layer: int, templates: Array) -> Iterator[tuple[Array, Array]]:
    """For each radius, the deposits and barren cells of each class around each wanted cell."""
    shape = [fft.next_fast_len(size, real=True) for size in data.barren.shape]
    spectra = fft.rfft2(templates, shape)  # Windows are symmetric: convolving is correlating.
    (height, width), (rows, columns) = templates.shape[1:], np.nonzero(data.wanted)
    barren = np.zeros((len(templates), data.classes[layer], len(rows)))
    for code in range(data.classes[layer]):
        weight = data.barren * (data.codes[layer] == code)
        if weight.any():
            sums = fft.irfft2(fft.rfft2(weight, shape) * spectra, shape)
            barren[:, code] = sums[:, rows + height - 1, columns + width - 1]
    barren[barren < 1e-10] = 0
    for template, barren_sums in zip(templates, barren):
        deposits = np.zeros((data.classes[layer] + 1, *data.wanted.shape))  # The last is missing.
        for row, column, weight in zip(
            data.deposit_rows, data.deposit_columns, data.deposit_weights
        ):
            seen_from = Window(row - height + 1, column - width + 1, height, width)
            part = seen_from.overlap(Window(0, 0, *data.wanted.shape))
            if part:
                target = deposits[data.codes[layer, row, column]]
                target[part.within(Window(0, 0, 0, 0))] += weight * template[part.within(seen_from)]
        yield deposits[:-1, rows, columns], barren_sums


def _fit_group(
    data: LocalData,
    events: Array,
    template: Array,
    rows: Array,
    columns: Array,
    fits: LocalFits,
) -> None:
    """Fit cells that share a radius and cuts, and so their unique conditions."""
    cuts, (height, width) = fits.cuts[:, rows[0], columns[0]], template.shape
    kept = np.flatnonzero(cuts >= 0)
    above, beside = (template.any(axis=axis).argmax() for axis in (1, 0))
    template = template[above : height - above, beside : width - beside]
    box = (
        slice(rows.min() + above, rows.max() + height - above),
        slice(columns.min() + beside, columns.max() + width - beside),
    )

    def side_of(codes: Array) -> Array:
        return (cuts[kept] < codes.T).T.view(np.int8) + 2 * (codes < 0).view(np.int8)

    side, barren, found = side_of(data.codes[kept, box[0], box[1]]), data.barren[box], events[box]
    # Runs of equal cells: each adds a stretch of a row of the template to a cell's sums.
    starts = np.ones(barren.shape, bool)
    starts[:, 1:] = (side[..., 1:] != side[..., :-1]).any(axis=0) | (
        barren[:, 1:] != barren[:, :-1]
    )
    starts[:, 1:] |= found[:, 1:] != found[:, :-1]
    line, first = np.nonzero(starts)
    end = np.append(np.where(first[1:], first[1:], starts.shape[1]), starts.shape[1])
    numbers = combine(side[:, line, first].astype(np.int64))
    conditions = side[:, line, first][:, representatives(numbers)]
    running = np.pad(template.cumsum(axis=1), ((1, 1), (1, 0)))
    sums = np.empty((2, len(rows), conditions.shape[1]))
    for part in spans(len(rows), 200_000 // len(line)):
        down = np.clip(line + 1 - (rows[part, None] - rows.min()), 0, len(running) - 1)
        a, b = (
            np.clip(x - (columns[part, None] - columns.min()), 0, template.shape[1])
            for x in (first, end)
        )
        share = running[down, b] - running[down, a]
        slots = (np.arange(len(share))[:, None] * conditions.shape[1] + numbers).ravel()
        for total, weight in zip(sums, (found, barren)):
            total[part].flat = np.bincount(slots, (share * weight[line, first]).ravel())

    values = fits.sides[rows, columns][:, kept]
    design = np.ones((len(rows), len(kept) + 1, conditions.shape[1]))
    design[:, 1:] = np.take_along_axis(values, conditions[None], axis=2)
    beta, inverse = fit_batch(design, sums[0], sums.sum(axis=0), RIDGE)
    own = side_of(data.codes[kept[:, None], rows + height // 2, columns + width // 2]).T
    own = np.take_along_axis(values, own[..., None], axis=2)[..., 0]
    fits.probability[rows, columns] = sigmoid(beta[:, 0] + (beta[:, 1:] * own).sum(axis=1))
    fits.effects[kept, rows[:, None], columns[:, None]] = beta[:, 1:] * (
        values[..., 1] - values[..., 0]
    )
    fits.separated[rows, columns] = needed_ridge(np.einsum("faa->fa", inverse).max(axis=1), RIDGE)
