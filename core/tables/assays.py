"""A laboratory or survey table, as delivered, turned into clean columns."""

from __future__ import annotations

import enum
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import InputError
from ..execution import DEFAULT_JOB, Job
from ..numerics.arrays import Array
from ..numerics.checks import find_placeholders
from ..text import listed, tr, unique_name
from .cells import Kind, decimal_votes, read_cell
from .headings import is_analyte, is_identifier, is_signed, unit_in
from .layout import Layout, Row, as_text

# Assays stay numeric up to this share of text. Any other column keeps its text, and is text.
_MOST_TEXT = 0.25


class BelowLimit(enum.IntEnum):
    HALF = 0
    LIMIT = 1
    EMPTY = 2


class Negatives(enum.IntEnum):
    AUTOMATIC = 0
    LIMITS = 1
    REAL = 2
    MISSING = 3


@dataclass(frozen=True)
class Column:
    """`values` is an array for numbers, and a list for text. `missing` counts the cells that say
    nothing; those below a limit are not among them, even when they are left empty."""

    name: str
    unit: str
    values: Any
    missing: int
    below: int = 0
    above: int = 0
    changes: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()

    @property
    def numeric(self) -> bool:
        return isinstance(self.values, np.ndarray)


@dataclass(frozen=True)
class Assays:
    columns: list[Column]
    coordinates: tuple[Column, ...]
    blank_samples: list[int]  # Those whose every assay is zero.


def read_assays(
    rows: Sequence[Row],
    layout: Layout,
    below_limit: BelowLimit = BelowLimit.HALF,
    negatives: Negatives = Negatives.AUTOMATIC,
    decimal_mark: str = "",
    job: Job = DEFAULT_JOB,
) -> Assays:
    width = len(layout.names)
    cells = list(zip(*([*rows[i], *[None] * (width - len(rows[i]))] for i in layout.samples)))
    placed = {index for pair in layout.pairs for index in pair[:2]}
    votes = [decimal_votes(column) for column, _ in job.part(0, 0.3).each(cells)]
    columns: dict[int, Column] = {}
    for (index, column), _ in job.part(0.3, 1).each(list(enumerate(cells))):
        if not layout.names[index] and not any(map(as_text, column)):
            continue
        name = layout.names[index] or unique_name(f"column_{index + 1}", layout.names)
        unit = layout.units[index] or unit_in(name)
        if index in placed or not _is_text(name, unit, column):
            mark = decimal_mark or _decimal_mark(name, votes[index], votes)
            rule = Negatives.REAL if index in placed else negatives
            columns[index] = _numeric(
                name, unit, column, mark, BelowLimit(below_limit), rule, index in placed
            )
        else:
            texts = [as_text(cell) or None for cell in column]
            columns[index] = Column(name, unit, texts, texts.count(None))
    assays = [
        c.values
        for i, c in columns.items()
        if c.numeric and i not in placed and is_analyte(c.name, c.unit)
    ]
    blank = []
    if len(assays) >= 3:
        zero = np.equal(assays, 0)
        blank = np.flatnonzero(
            (zero | np.isnan(assays)).all(axis=0) & (zero.sum(axis=0) >= 3)
        ).tolist()
    coordinates = tuple(columns[index] for pair in layout.pairs[:1] for index in pair[:2])
    return Assays(list(columns.values()), coordinates, blank)


def check_widths(rows: Sequence[Row], layout: Layout) -> None:
    """In delimited text, a cell beyond the header means that a row's values have shifted."""
    width = len(rows[layout.header])
    for index in layout.samples:
        if any(map(as_text, rows[index][width:])):
            raise InputError(
                tr(
                    "Row {row} has more cells than the header, so its values may be in the wrong "
                    "columns. Look for a separator inside a value, or set SEPARATOR or HEADER_ROW.",
                    row=index + 1,
                )
            )


def _read(cell: Any, mark: str) -> tuple[Kind, float]:
    """A cell that only the other mark can read, as '< 0,5' among points, is no riddle."""
    found = read_cell(cell, mark)
    return found if found[0] != Kind.TEXT else read_cell(cell, "," if mark == "." else ".")


def _is_text(name: str, unit: str, cells: Sequence[Any]) -> bool:
    if is_identifier(name):
        return True
    kinds = {cell: _read(cell, ".")[0] for cell in set(cells)}
    if any(isinstance(cell, str) and re.fullmatch(r"0[0-9]+", cell.strip()) for cell in kinds):
        return True
    said = [kinds[cell] for cell in cells if kinds[cell] != Kind.MISSING]
    assay = is_analyte(name, unit) or Kind.BELOW in said
    return said.count(Kind.TEXT) > assay * _MOST_TEXT * len(said)


def _decimal_mark(name: str, own: tuple[int, int, str], votes: list[tuple[int, int, str]]) -> str:
    """By the column's own cells where they tell, and otherwise by the whole table's."""
    points, commas, doubtful = own
    if not points and not commas:
        points, commas = sum(vote[0] for vote in votes), sum(vote[1] for vote in votes)
    if doubtful and (
        min(points, commas) > 0.1 * max(points, commas) or not (points or commas or "." in doubtful)
    ):
        raise InputError(
            tr(
                "Column '{name}' holds '{value}', where the mark may stand for decimals or for "
                "thousands. Set DECIMAL_MARK.",
                name=name,
                value=doubtful,
            )
        )
    return "," if commas > points else "."


def _numeric(
    name: str,
    unit: str,
    cells: Sequence[Any],
    mark: str,
    below_limit: BelowLimit,
    negatives: Negatives,
    coordinate: bool,
) -> Column:
    parsed = {cell: _read(cell, mark) for cell in set(cells)}
    kinds, values = np.array([parsed[cell] for cell in cells]).T.copy()
    changes, doubts = [], []
    if mark == "," and any(isinstance(cell, str) and re.search(r"[.,]", cell) for cell in parsed):
        changes.append(tr("Read with a decimal comma."))
    unread = sorted(as_text(cell)[:30] for cell, (kind, _) in parsed.items() if kind == Kind.TEXT)
    if unread:
        doubts.append(
            tr(
                "Cells that are not numbers, left empty: {count} ({values}).",
                count=(kinds == Kind.TEXT).sum(),
                values=listed(unread[:5]),
            )
        )
    for value, count in find_placeholders(values).items():
        if negatives != Negatives.REAL or (coordinate and (value == -9999 or abs(value) > 1e29)):
            doubts.append(
                tr(
                    "{value} ({count} times) was taken as a mark for missing data.",
                    value=f"{value:g}",
                    count=count,
                )
            )
            kinds[values == value], values[values == value] = Kind.MISSING, math.nan

    negative = (kinds == Kind.NUMBER) & (values < 0)
    if negative.any() and negatives != Negatives.REAL and not is_signed(f"{name} {unit}"):
        if negatives == Negatives.AUTOMATIC:
            negatives, sure = _judge_negatives(values, negative, is_analyte(name, unit))
            if not sure:
                doubts.append(
                    tr(
                        "Negative values kept as they are: {count}. If they stand for detection "
                        "limits or for missing data, set NEGATIVES.",
                        count=negative.sum(),
                    )
                )
        if negatives == Negatives.LIMITS:
            changes.append(
                tr(
                    "Negative values taken as detection limits: {count} ({values}).",
                    count=negative.sum(),
                    values=listed(np.unique(values[negative])[:5]),
                )
            )
            kinds[negative], values[negative] = Kind.BELOW, -values[negative]
        elif negatives == Negatives.MISSING:
            changes.append(tr("Negative values left empty: {count}.", count=negative.sum()))
            kinds[negative], values[negative] = Kind.MISSING, math.nan

    below, above = kinds == Kind.BELOW, kinds == Kind.ABOVE
    unstated = int((below & np.isnan(values)).sum())
    if below.sum() > unstated:
        values[below] *= (0.5, 1.0, math.nan)[below_limit]
        became = (tr("half the limit"), tr("the limit"), tr("empty"))[below_limit]
        changes.append(
            tr(
                "Values below the limit, which became {what}: {count}.",
                count=below.sum() - unstated,
                what=became,
            )
        )
    if unstated:
        doubts.append(
            tr(
                "Values below a limit that is not stated, left empty: {count}.",
                count=unstated,
            )
        )
    if above.any():
        changes.append(
            tr("Values above the limit, which became the limit: {count}.", count=above.sum())
        )
    missing = int((kinds >= Kind.MISSING).sum())
    return Column(
        name,
        unit,
        values,
        missing,
        int(below.sum()),
        int(above.sum()),
        tuple(changes),
        tuple(doubts),
    )


def _judge_negatives(values: Array, negative: Array, analyte: bool) -> tuple[Negatives, bool]:
    """What negative values mean, and whether that is sure.

    Minus-the-limit values are few and round, and either recur or lie at the low end of the rest.
    Only an assay has a detection limit: elsewhere that pattern is a doubt, and nothing is changed.
    """
    limits, measured = np.unique(-values[negative]), values[values > 0]
    rounded = all(math.isclose(limit, float(f"{limit:.2g}"), rel_tol=1e-6) for limit in limits)
    # A limit that recurs may lie above some measured values: laboratories and batches differ.
    recurs = negative.sum() >= 5 * len(limits)
    low = not measured.size or (
        (recurs or limits[0] <= np.quantile(measured, 0.1) * (1 + 1e-6))
        and limits[-1] <= measured.max() * (1 + 1e-6)
    )
    few = len(limits) <= min(5, max(2, negative.sum() // 2))
    if few and rounded and low:
        return (Negatives.LIMITS, True) if analyte else (Negatives.REAL, False)
    return Negatives.REAL, not analyte
