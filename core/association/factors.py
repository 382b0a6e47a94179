"""Candidate factors, and the ways to cut a continuous one into zones."""

from __future__ import annotations

import enum
from dataclasses import dataclass

import numpy as np

from .. import limits
from ..numerics.arrays import Array
from ..numerics.checks import is_constant
from ..numerics.classes import quantile_breaks
from ..text import tr

# Natural breaks are exact up to this many different values, and grouped by quantile beyond.
_NATURAL_VALUES = 1000


@dataclass(frozen=True, eq=False)
class Factor:
    """A candidate control on a variable.

    Args:
        name: What tables and messages call it.
        values: One for each sample. NaN is a gap.
        categorical: Whether the values are codes, without an order.
        labels: For codes from 0, the name of each.
    """

    name: str
    values: Array
    categorical: bool = False
    labels: tuple[str, ...] = ()

    def objection(self, response: Array) -> str:
        """Why this factor cannot explain the response, or nothing if it can."""
        known = ~np.isnan(self.values)
        if known.sum() < 4 or is_constant(self.values) or is_constant(response[known]):
            return tr("'{name}' is constant or nearly empty, and was left out.", name=self.name)
        counts = np.unique(self.values[known], return_counts=True)[1]
        if self.categorical and (
            len(counts) > limits.CLASSES
            or (counts > 1).sum() < 2
            or 2 * (counts == 1).sum() > known.sum()
        ):
            return tr(
                "'{name}' has {classes} classes for {count} samples, as an ID field would, and was "
                "left out. Give it as a continuous factor, or merge its classes.",
                name=self.name,
                classes=len(counts),
                count=known.sum(),
            )
        return ""


class Cutting(enum.IntEnum):
    """A way to cut a continuous factor into zones: `QUANTILES`, `EQUAL_INTERVALS`,
    `NATURAL_BREAKS`, `GEOMETRIC_INTERVALS` or `STANDARD_DEVIATIONS`. The numbers are the options of
    `DISCRETIZATION`, where 0 asks for a search.
    """

    QUANTILES = 1
    EQUAL_INTERVALS = 2
    NATURAL_BREAKS = 3
    GEOMETRIC_INTERVALS = 4
    STANDARD_DEVIATIONS = 5

    def breaks(self, ordered: Array, classes: int) -> Array:
        """The upper limits of all classes but the last, for sorted values."""
        low, high, steps = ordered[0], ordered[-1], np.arange(1, classes)
        if self == Cutting.QUANTILES:
            return quantile_breaks(ordered, classes)
        if self == Cutting.NATURAL_BREAKS:
            return _natural_breaks(ordered, classes)
        if self == Cutting.EQUAL_INTERVALS:
            breaks = low + (high - low) * steps / classes
        elif self == Cutting.STANDARD_DEVIATIONS:  # One deviation wide, centred on the mean.
            breaks = ordered.mean() + ordered.std(ddof=1) * (steps - classes / 2)
        else:  # A series cannot start at zero or below, so such values are shifted up first.
            shift = 0.0 if low > 0 else (high - low) / 100 - low
            breaks = (low + shift) * ((high + shift) / (low + shift)) ** (steps / classes) - shift
        return breaks + 1e-12 * (high - low)  # A value on a break stays below it in any unit.


def _natural_breaks(ordered: Array, classes: int) -> Array:
    """Fisher's optimal classes, with the least sum of squares within them."""
    uppers = np.unique(ordered)
    if len(uppers) > _NATURAL_VALUES:
        even = np.linspace(ordered[0], ordered[-1], _NATURAL_VALUES // 2)
        in_tails = ordered[np.searchsorted(ordered, even, "right") - 1]
        uppers = np.union1d(quantile_breaks(ordered, _NATURAL_VALUES // 2), in_tails)
    ends = np.append(0, np.searchsorted(ordered, uppers, "right"))
    totals = np.append(0, np.cumsum(ordered - ordered.mean()))[ends]
    sizes = ends - ends[:, None]
    # Least squares within classes is most squares between them. gain[a, b] is for a class a to b.
    gain = np.where(sizes > 0, (totals - totals[:, None]) ** 2 / np.maximum(sizes, 1), -np.inf)
    best, starts = gain[0], []
    for _ in range(min(classes, len(uppers)) - 1):
        options = best[:, None] + gain
        starts.append(options.argmax(axis=0))
        best = options.max(axis=0)
    cuts = [len(ends) - 1]
    for start in reversed(starts):
        cuts.append(start[cuts[-1]])
    return uppers[np.array(cuts[:0:-1], int) - 1]
