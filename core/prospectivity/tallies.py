"""Weighted areas and deposits: by class of each layer, and by unique condition of all."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ..execution import Job
from ..numerics.arrays import Array
from ..numerics.classes import classify, combine, representatives
from ..tiles import EXACT_CELLS, Tile
from .evidence import Evidence, TrainingView


class Tally(NamedTuple):
    """Each field has one entry for each class or condition. All are sums of cell weights."""

    area: Array  # km2
    deposits: Array  # Every deposit counts.
    cells: Array
    events: Array  # Cells with at least one deposit.

    @property
    def has_barren_ground(self) -> bool:
        return bool(np.any(self.events < self.cells * (1 - 1e-12)))

    def by_cell(self) -> tuple[Array, Array]:
        """Cells with a deposit, and cells without."""
        return self.events, np.maximum(self.cells - self.events, 0)


def _amounts(tile: Tile, view: TrainingView) -> Array:
    weight = view.weight
    area = weight * tile.grid.cell_area(tile.window.indices()[0])
    return np.stack([area, weight * view.deposits, weight, weight * (view.deposits > 0)])


def _add_up(groups: Array, amounts: Array, size: int = 0) -> Array:
    return np.array([np.bincount(groups, amount, size) for amount in amounts])


def tally_classes(
    evidence: Evidence, breaks: Sequence[Array], job: Job
) -> tuple[list[Tally], Tally]:
    """The tally of each layer's classes, without its missing cells, and that of the whole area."""

    def count(tile: Tile, view: TrainingView) -> list[Array]:
        amounts = _amounts(tile, view).reshape(4, -1)
        return [
            _add_up(classify(values.ravel(), cuts) + 1, amounts, len(cuts) + 2)
            for values, cuts in zip(view.values, breaks)
        ]

    totals = [np.zeros((4, len(cuts) + 2)) for cuts in breaks]
    for parts in evidence.scan(count, job):
        for total, part in zip(totals, parts):
            total += part
    return [Tally(*total[:, 1:]) for total in totals], Tally(*totals[0].sum(axis=1))


def lattice_shares(tile: Tile, view: TrainingView, stride: int) -> Array:
    """How many cells each cell stands for: a deposit for itself, and the lattice for the rest."""
    share = np.zeros(tile.window.shape)
    share[tile.window.lattice(stride)] = stride**2
    share[view.deposits > 0] = 1
    return share


def tally_conditions(
    evidence: Evidence, encode: Callable[[Array], Array], possible: float, job: Job
) -> tuple[Array, Tally, int]:
    """The unique conditions as (layers, conditions), their tally, and the stride used.

    `encode` turns values of (layers, cells) into what is compared. Where there could be too
    many conditions to hold, `possible` being the bound, every cell with a deposit is kept and
    the barren cells on a regular lattice stand for their neighbours.
    """
    room = 4 * EXACT_CELLS // max(4, len(evidence.profiles))
    stride = 1 if possible <= room else evidence.grid.stride(room)

    def merge(columns: Array, amounts: Array) -> tuple[Array, Array]:
        groups = combine(columns)
        return columns[:, representatives(groups)], _add_up(groups, amounts)

    def count(tile: Tile, view: TrainingView) -> tuple[Array, Array]:
        share = lattice_shares(tile, view, stride)
        used = np.flatnonzero(share * view.weight)
        amounts = _amounts(tile, view).reshape(4, -1).take(used, axis=1) * share.ravel()[used]
        values = view.values.reshape(len(view.values), -1).take(used, axis=1)
        return merge(encode(values), amounts)

    parts: list[tuple[Array, Array]] = []
    for part in evidence.scan(count, job):
        parts.append(part)
        if sum(later[1].shape[1] for later in parts[1:]) > room:
            parts = [merge(*map(np.hstack, zip(*parts)))]
    conditions, amounts = merge(*map(np.hstack, zip(*parts))) if len(parts) > 1 else parts[0]
    return conditions, Tally(*amounts), stride
