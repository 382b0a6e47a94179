"""Where a table lies in a sheet: its header row, unit row, coordinates and samples."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..errors import InputError
from ..text import listed, tr, unique_name
from .cells import Kind, read_cell
from .headings import coordinate_pairs, is_unit, labels_a_row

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
    """The header is the first row that names coordinates and has numbers below them.

    `geographic` tells which coordinates to prefer. A `located` table has geometry of its own.
    """
    if not any(map(any, rows)):
        raise InputError(tr("The file holds no table."))
    if bool(x_field) != bool(y_field):
        raise InputError(tr("Give both X_FIELD and Y_FIELD, or neither."))
    if header_row is not None and not 0 <= header_row < len(rows):
        raise InputError(tr("HEADER_ROW must be from 1 to {rows}.", rows=len(rows)))
    searched = range(min(len(rows), _SEARCHED_ROWS)) if header_row is None else [header_row]
    for header in searched:
        pairs = _pairs(rows, header, x_field, y_field, geographic)
        if pairs or (located and not x_field):
            return _read_below(rows, header, pairs, located and not x_field)
    widest = max(
        searched,
        key=lambda i: sum(bool(as_text(c)) and not _is_number(c) for c in rows[i]),
        default=None,
    )
    raise InputError(
        tr(
            "No coordinate columns with numbers in them were found. The headings seem to be: "
            "{names}. Set X_FIELD and Y_FIELD, and HEADER_ROW if those are not the headings. "
            "Degrees must be decimal.",
            names=""
            if widest is None
            else listed(h[:30] for h in _headings(rows[widest])[:30] if h),
        )
    )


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
    return max(pair[:2]) < len(row) and _is_number(row[pair[0]]) and _is_number(row[pair[1]])


def _read_below(
    rows: Sequence[Row], header: int, pairs: list[tuple[int, int, bool | None]], located: bool
) -> Layout:
    headings = _headings(rows[header])
    width = sum(map(bool, headings))
    unit_row = header - 1 if header and _holds_units(rows[header - 1]) else None
    samples: list[int] = []
    skipped = []
    for index in range(header + 1, len(rows)):
        row = rows[index]
        if located or _has_place(row, pairs[0]):
            samples.append(index)
            continue
        cells = [cell for cell in map(as_text, row) if cell]
        if not cells:
            continue
        if not samples and _holds_units(row):
            unit_row = index
        # A sample without coordinates is kept. Notes, limits and repeated headings are not.
        elif (
            len(cells) > max(width / 3, 1)
            and any(read_cell(c, m)[0] < Kind.MISSING for c in cells for m in ".,")
            and not labels_a_row(cells[0])
        ):
            samples.append(index)
        else:
            skipped.append(index)
    names: list[str] = []
    for column in range(max(len(rows[index]) for index in [header, *samples])):
        heading = headings[column] if column < len(headings) else ""
        names.append(heading and unique_name(heading, names))
    units = [] if unit_row is None else [unit.strip("()[]") for unit in _headings(rows[unit_row])]
    units = (units + [""] * len(names))[: len(names)]
    units = ["" if labels_a_row(unit) else unit for unit in units]
    return Layout(header, names, unit_row, units, pairs, samples, skipped)


def _holds_units(row: Row) -> bool:
    cells = [cell for cell in map(as_text, row) if cell]
    return (
        len(cells) > 0
        and not any(map(_is_number, cells))
        and sum(map(is_unit, cells)) >= len(cells) / 3
    )
