"""Where a table lies in a sheet: its header row, unit row, coordinates and samples."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from .. import limits
from ..errors import InputError
from ..text import listed, tr, unique_name
from .cells import Kind, read_cell, read_either
from .degrees import read_angle
from .headings import (
    coordinate_pairs,
    is_element,
    is_identifier,
    is_unit,
    labels_a_row,
    labels_lower_limits,
    labels_totals,
    long_columns,
    words,
)

Row = Sequence[Any]
_SEARCHED_ROWS = 100


@dataclass(frozen=True)
class Layout:
    """Rows and columns count from 0."""

    header: int
    names: list[str]
    unit_row: int | None
    units: list[str]
    pairs: list[tuple[int, int, bool | None]]  # Of coordinates; the one that is used comes first.
    samples: list[int]
    skipped: list[int]  # Rows below the header that are neither blank nor samples.
    limits: Row = ()  # The lower detection limits, if a row gives them.


def as_text(cell: Any) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if cell is None else str(cell).strip()


def _is_number(cell: Any) -> bool:
    return any(read_cell(cell, mark)[0] == Kind.NUMBER for mark in ".,")


def _headings(row: Row) -> list[str]:
    return [" ".join(as_text(cell).split()) for cell in row]


def find_layout(
    rows: Sequence[Row],
    header_row: int | None = None,
    x_field: str = "",
    y_field: str = "",
    geographic: bool | None = None,
    located: bool = False,
) -> Layout:
    """The header is the first row that names coordinates and has numbers below them, or else the
    one that names the most elements.

    `geographic` tells which coordinates to prefer. A `located` table has geometry of its own.
    """
    if not any(map(any, rows)):
        raise InputError(tr("The file holds no table."))
    limits.check_range(tr("Columns"), max(map(len, rows)), 0, limits.COLUMNS)
    if bool(x_field) != bool(y_field):
        raise InputError(tr("Give both X_FIELD and Y_FIELD, or neither."))
    if header_row is not None and not 0 <= header_row < len(rows):
        raise InputError(tr("HEADER_ROW must be from 1 to {rows}.", rows=len(rows)))
    searched = range(min(len(rows), _SEARCHED_ROWS)) if header_row is None else [header_row]
    for header in searched:
        pairs = _pairs(rows, header, x_field, y_field, geographic)
        if pairs or (located and not x_field):
            return _read_below(rows, header, pairs, located and not x_field)
    header = max(searched, key=lambda index: _named_assays(rows[index]))
    if not x_field and (_named_assays(rows[header]) or header_row is not None):
        layout = _read_below(rows, header, [], False)
        if layout.samples:
            return layout
    widest = max(
        searched,
        key=lambda i: sum(bool(as_text(c)) and not _is_number(c) for c in rows[i]),
        default=None,
    )
    raise InputError(
        tr(
            "No columns of coordinates or of assays were found. The headings seem to be: {names}. "
            "Set HEADER_ROW if those are not the headings, and X_FIELD and Y_FIELD if there are "
            "coordinates.",
            names=""
            if widest is None
            else listed(h[:30] for h in _headings(rows[widest])[:30] if h),
        )
    )


def _named_assays(row: Row) -> int:
    """A row of units or methods names none, since each needs an element at its start."""
    headings = _headings(row)
    starts = [
        next(iter(words(heading)), "") for heading in headings if heading[1:] or heading.isupper()
    ]
    return sum(map(is_element, starts)) + 3 * (long_columns(headings) is not None)


def _pairs(
    rows: Sequence[Row], header: int, x_field: str, y_field: str, geographic: bool | None
) -> list[tuple[int, int, bool | None]]:
    headings = _headings(rows[header])
    pairs = coordinate_pairs(headings)
    # Without a CRS, degrees are the only coordinates that can be placed on the globe.
    order = [False, None, True]
    if geographic is not False:
        order = [True, None, False] if geographic else [True, False, None]
    pairs.sort(key=lambda pair: order.index(pair[2]))
    if x_field:
        lowered = [heading.lower() for heading in headings]
        if not {x_field.lower(), y_field.lower()} <= set(lowered):
            return []
        x, y = (
            headings.index(f) if f in headings else lowered.index(f.lower())
            for f in (x_field, y_field)
        )
        pairs.insert(0, next((pair for pair in pairs if pair[:2] == (x, y)), (x, y, None)))

    def filled(pair: tuple[int, int, bool | None]) -> bool:
        return any(_has_place(row, pair) for row in rows[header + 1 :])

    if x_field and not filled(pairs[0]):
        return []
    return list(dict.fromkeys(filter(filled, pairs)))


def _has_place(row: Row, pair: tuple[int, int, Any]) -> bool:
    return max(pair[:2]) < len(row) and all(
        _is_number(row[index]) or (pair[2] is not False and not math.isnan(read_angle(row[index])))
        for index in pair[:2]
    )


def _read_below(
    rows: Sequence[Row], header: int, pairs: list[tuple[int, int, bool | None]], located: bool
) -> Layout:
    headings = _headings(rows[header])
    width = sum(map(bool, headings))
    unit_row = header - 1 if header and _holds_units(rows[header - 1]) else None
    samples: list[int] = []
    skipped, lower_limits = [], _limits_above(rows, header)
    for index in range(header + 1, len(rows)):
        row = rows[index]
        label = next(filter(None, map(as_text, row)), "")
        summary = labels_totals(label) or labels_a_row(label)
        if located or (not summary and pairs and _has_place(row, pairs[0])):
            samples.append(index)
        elif not label:
            continue
        elif not samples and _holds_units(row):
            unit_row = index
        elif not samples and _names_the_rest(row, headings):
            headings[: len(row)] = [new or old for new, old in zip(_headings(row), headings)]
        elif not summary and _is_sample(
            row, rows[header], width / 3 if pairs else 1, bool(samples)
        ):
            samples.append(index)
        else:
            skipped.append(index)
            lower_limits = row if labels_lower_limits(label) and not lower_limits else lower_limits
    names: list[str] = []
    for column in range(max(len(rows[index]) for index in [header, *samples])):
        heading = headings[column] if column < len(headings) else ""
        names.append(heading and unique_name(heading, names))
    if names and not names[0] and not pairs and not any(map(is_identifier, names)):
        names[0] = "Sample"
    units = [] if unit_row is None else [unit.strip("()[]") for unit in _headings(rows[unit_row])]
    units = (units + [""] * len(names))[: len(names)]
    units = ["" if labels_a_row(unit) else unit for unit in units]
    return Layout(header, names, unit_row, units, pairs, samples, skipped, lower_limits)


def _limits_above(rows: Sequence[Row], header: int) -> Row:
    for row in rows[max(0, header - 4) : header]:
        if labels_lower_limits(next(filter(None, map(as_text, row)), "")):
            return row
    return ()


def _names_the_rest(row: Row, headings: list[str]) -> bool:
    """A certificate names its elements in one row, and its sample column in a later one."""
    named = [(new, old) for new, old in zip(_headings(row), headings) if new]
    return (
        len(row) <= len(headings)
        and any(is_identifier(new) for new, _ in named)
        and all(not old or labels_a_row(old) for _, old in named)
    )


def _is_sample(row: Row, header: Row, fewest: float, among_samples: bool) -> bool:
    """A sample without coordinates is kept. Notes and repeated headings are not."""
    cells = [cell for cell in row if cell not in (None, "")]
    if len(cells) <= max(fewest, 1) or list(row) == list(header):
        return False
    kinds = (read_either(cell, ".")[0] for cell in reversed(cells))
    lost = among_samples and read_either(cells[-1], ".")[0] == Kind.MISSING  # As "LNR" says.
    return lost or "X" in cells or any(kind < Kind.MISSING for kind in kinds)


def _holds_units(row: Row) -> bool:
    cells = [cell for cell in map(as_text, row) if cell]
    return (
        len(cells) > 0
        and not any(map(_is_number, cells))
        and sum(map(is_unit, cells)) >= len(cells) / 3
    )
