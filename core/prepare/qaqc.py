"""The checks on one element's blanks, standards and duplicates."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..numerics.arrays import Array
from .background import robust_deviation
from .qc_samples import Controls

_FEWEST_FOR_A_MEDIAN = 5
_LEAST_PRECISION = 0.05  # Taken for a standard whose deviation is not certified.


@dataclass(frozen=True, eq=False)
class Check:
    """Some control samples, in the file's order."""

    kind: str  # blank, standard or duplicate
    name: str  # The key of a standard.
    rows: Array
    values: Array
    expected: Array
    allowed: Array  # How far from that.
    failed: Array
    certified: bool = False

    @property
    def figure(self) -> Array:
        """As a share: for standards the bias, and for duplicates the relative difference."""
        middle = (self.values + self.expected) / 2 if self.kind == "duplicate" else self.expected
        return (self.values - self.expected) / np.where(middle > 0, middle, np.nan)


def check_element(
    values: Array,
    controls: Controls,
    certified: Mapping[str, tuple[float, float]],
    tolerance: float,
) -> list[Check]:
    """`certified` gives a standard's value and deviation. `tolerance` is the relative difference
    that duplicates may have. Near the detection limit, more is allowed of everything."""
    positive = values[values > 0]
    if not positive.size:
        return []
    # Values below the limit were imported as half of it, so they tie at the bottom.
    limit = 2 * positive.min() if (positive == positive.min()).sum() > 1 else 0.0
    routine = np.delete(values, sorted(controls.rows))
    typical = np.median(routine[routine > 0]) if (routine > 0).any() else math.inf
    blank_limit = max(3 * limit, min(10 * positive.min(), typical / 2))
    checks = [_blanks(values, _known(values, controls.blanks), blank_limit)]
    for name, rows in controls.standards.items():
        checks.append(_standard(values, _known(values, rows), name, certified.get(name), limit))
    pairs = np.array(controls.pairs, np.int64).reshape(-1, 2)
    original, row = pairs[np.isfinite(values[pairs]).all(axis=1)].T
    allowed = np.maximum(tolerance * (values[original] + values[row]) / 2, 2 * limit)
    failed = np.abs(values[row] - values[original]) > allowed
    checks.append(Check("duplicate", "", row, values[row], values[original], allowed, failed))
    return [check for check in checks if check.rows.size]


def _known(values: Array, rows: list[int]) -> Array:
    return np.array([row for row in rows if np.isfinite(values[row])], np.int64)


def _blanks(values: Array, rows: Array, highest: float) -> Check:
    nothing = np.zeros(len(rows))
    return Check(
        "blank", "", rows, values[rows], nothing, nothing + highest, values[rows] > highest
    )


def _standard(
    values: Array, rows: Array, name: str, certified: tuple[float, float] | None, limit: float
) -> Check:
    """It fails beyond three deviations, or twice running beyond two on one side."""
    if certified is None and len(rows) < _FEWEST_FOR_A_MEDIAN:
        rows = rows[:0]
    own = values[rows]
    centre, deviation = certified or (float(np.median(own)) if own.size else 0.0, math.nan)
    if not deviation > 0:
        scatter = robust_deviation(own) if own.size and certified is None else 0.0
        deviation = max(scatter, _LEAST_PRECISION * abs(centre), limit / 2)
    z = (own - centre) / (deviation or 1)
    side = np.sign(z) * (np.abs(z) > 2)
    failed = (np.abs(z) > 3) | ((side != 0) & (side == np.append(0, side)[:-1]))
    even = np.ones(len(rows))
    return Check(
        "standard",
        name,
        rows,
        own,
        centre * even,
        3 * deviation * even,
        failed,
        certified is not None,
    )
