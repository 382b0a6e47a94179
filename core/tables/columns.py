"""One column of numbers: what its marks, codes, negative values and zeros stand for."""

from __future__ import annotations

import enum
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..numerics.arrays import Array
from ..numerics.checks import find_placeholders
from ..text import listed, tr
from .cells import Kind
from .headings import is_analyte, is_signed

# Among assays, minus a run of one digit is a code too.
_CODES = [-float(str(digit) * length) for digit in range(1, 10) for length in (4, 5, 6)]
_ABSURD_LIMIT = 10  # Times the highest measured value.


class BelowLimit(enum.IntEnum):
    HALF = 0
    LIMIT = 1
    EMPTY = 2


class Negatives(enum.IntEnum):
    AUTOMATIC = 0
    LIMITS = 1
    REAL = 2
    MISSING = 3


class Zeros(enum.IntEnum):
    KEEP = 0
    BELOW_LIMIT = 1
    EMPTY = 2


@dataclass(frozen=True)
class Column:
    """`values` is an array for numbers, and a list for text. `kinds` tells what each number was."""

    name: str
    unit: str
    values: Any
    kinds: Any = None
    changes: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()

    @property
    def numeric(self) -> bool:
        return isinstance(self.values, np.ndarray)

    @property
    def is_assay(self) -> bool:
        return self.numeric and is_analyte(self.name, self.unit)

    @property
    def missing(self) -> int:
        """The cells that say nothing. Those below a limit say something, even if left empty."""
        return int((self.kinds >= Kind.MISSING).sum() if self.numeric else self.values.count(None))

    @property
    def below(self) -> int:
        return int(np.sum(self.kinds == Kind.BELOW))

    @property
    def above(self) -> int:
        return int(np.sum(self.kinds == Kind.ABOVE))


class Cleaning:
    """Each step changes `kinds` and `values` in place, and tells what it did or doubts."""

    def __init__(self, name: str, unit: str, kinds: Array, values: Array) -> None:
        self.name, self.unit, self.kinds, self.values = name, unit, kinds, values
        self.analyte = is_analyte(name, unit)
        self.changes: list[str] = []
        self.doubts: list[str] = []

    def column(self) -> Column:
        told = tuple(self.changes), tuple(self.doubts)
        return Column(self.name, self.unit, self.values, self.kinds, *told)

    def _empty(self, cells: Array) -> None:
        self.kinds[cells], self.values[cells] = Kind.MISSING, math.nan

    def _drop_mark(self, value: float) -> None:
        self.doubts.append(
            tr(
                "{value} ({count} times) was taken as a mark for missing data.",
                value=f"{value:g}",
                count=(self.values == value).sum(),
            )
        )
        self._empty(self.values == value)

    def drop_marks(self, coordinate: bool) -> None:
        for value in find_placeholders(self.values):
            if not coordinate or value == -9999 or abs(value) > 1e29:
                self._drop_mark(value)
        for value in np.intersect1d(self.values, _CODES) if self.analyte and not coordinate else ():
            self._drop_mark(value)

    def settle_negatives(self, rule: Negatives) -> None:
        negative = (self.kinds == Kind.NUMBER) & (self.values < 0)
        if not negative.any() or is_signed(f"{self.name} {self.unit}"):
            return
        if rule == Negatives.AUTOMATIC:
            like_limits = _are_like_limits(self.values, negative, self.analyte)
            rule = Negatives.LIMITS if like_limits and self.analyte else Negatives.REAL
            if like_limits != self.analyte:
                self.doubts.append(
                    tr(
                        "Negative values kept as they are: {count}. If they stand for detection "
                        "limits or for missing data, set NEGATIVES.",
                        count=negative.sum(),
                    )
                )
        if rule == Negatives.LIMITS:
            self._take_as_limits(negative)
        elif rule == Negatives.MISSING:
            self.changes.append(tr("Negative values left empty: {count}.", count=negative.sum()))
            self._empty(negative)

    def _take_as_limits(self, negative: Array) -> None:
        measured = self.values[(self.kinds == Kind.NUMBER) & (self.values > 0)]
        highest = measured.max() if measured.size else math.inf
        for value in np.unique(self.values[negative]):
            if -value > _ABSURD_LIMIT * highest and value != float(f"{value:.1g}"):
                self._drop_mark(value)
            elif -value > highest:
                self.doubts.append(
                    tr(
                        "{value} was taken as a detection limit, but that is above every measured "
                        "value. If it is a code, set NEGATIVES.",
                        value=f"{value:g}",
                    )
                )
        negative = negative & (self.kinds == Kind.NUMBER)
        if negative.any():
            self.changes.append(
                tr(
                    "Negative values taken as detection limits: {count} ({values}).",
                    count=negative.sum(),
                    values=listed(np.unique(self.values[negative])[:5]),
                )
            )
        self.kinds[negative], self.values[negative] = Kind.BELOW, -self.values[negative]

    def settle_zeros(self, rule: Zeros, limit: float) -> None:
        """Without a `limit`, the least value above zero stands in for it."""
        zero = (self.kinds == Kind.NUMBER) & (self.values == 0)
        if not (zero.any() and self.analyte):
            return
        if rule == Zeros.KEEP:
            self.doubts.append(
                tr(
                    "Zeros, kept as they are: {count}. If they stand for 'not detected' or 'not "
                    "analysed', set ZEROS.",
                    count=zero.sum(),
                )
            )
        elif rule == Zeros.EMPTY:
            self.changes.append(tr("Zeros left empty: {count}.", count=zero.sum()))
            self._empty(zero)
        else:
            positive = self.values[self.values > 0]
            self.kinds[zero] = Kind.BELOW
            self.values[zero] = positive.min() if math.isnan(limit) and positive.size else limit

    def settle_limits(self, rule: BelowLimit, limits: Any) -> None:
        """`limits`, one or one for each cell, are for the cells that state none."""
        below, above = self.kinds == Kind.BELOW, self.kinds == Kind.ABOVE
        np.copyto(self.values, limits, where=below & np.isnan(self.values))
        unstated = int((below & np.isnan(self.values)).sum())
        if below.sum() > unstated:
            self.values[below] *= (0.5, 1.0, math.nan)[rule]
            self.changes.append(
                tr(
                    "Values below the limit, which became {what}: {count}.",
                    count=below.sum() - unstated,
                    what=(tr("half the limit"), tr("the limit"), tr("empty"))[rule],
                )
            )
        if unstated:
            self.doubts.append(
                tr(
                    "Values below a limit that is not stated, left empty: {count}. Give it in "
                    "LIMITS.",
                    count=unstated,
                )
            )
        if above.any():
            self.changes.append(
                tr("Values above the limit, which became the limit: {count}.", count=above.sum())
            )


def _are_like_limits(values: Array, negative: Array, analyte: bool) -> bool:
    """Minus-the-limit values are few and round, and either recur or lie at the low end of the rest.

    An assay is held to less, since laboratories differ, and limits are converted to oxides.
    """
    limits, measured = np.unique(-values[negative]), values[values > 0]
    rounded = all(math.isclose(limit, float(f"{limit:.2g}"), rel_tol=1e-6) for limit in limits)
    recurs = negative.sum() >= 5 * len(limits)
    few = len(limits) <= min(5, max(2, negative.sum() // 2))
    if analyte:
        return bool((few and rounded) or (recurs and len(limits) <= 15 and (rounded or few)))
    low = not measured.size or (
        (recurs or limits[0] <= np.quantile(measured, 0.1) * (1 + 1e-6))
        and limits[-1] <= measured.max() * (1 + 1e-6)
    )
    return bool(few and rounded and low)
