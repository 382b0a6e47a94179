"""Tables in other shapes, turned into a row for each sample under one header."""

from __future__ import annotations

import dataclasses
import re
import unicodedata
from collections.abc import Sequence
from typing import Any

from .. import limits
from ..text import tr, unique_name
from .headings import is_element, is_identifier, long_columns, subject
from .layout import Layout, Row, as_text
from .merging import key_of

# The EPSG code of each Australian datum's zone 0.
_ZONE_CODES = {"GDA2020": 7800, "GDA94": 28300, "AGD84": 20300, "AGD66": 20200, "WGS84": 32700}


def without_template(rows: list[list[Any]]) -> tuple[list[list[Any]], int | None]:
    """An Australian reporting template as a plain table, and the EPSG code that it states.

    H1000 is its header, H1001 the units and H1003 the detection limits; samples begin with D. Other
    lines are emptied, so that rows keep their numbers.
    """
    lines = {as_text(row[0]): row for row in rows[:300] if row}
    if "H1000" not in lines:
        return rows, None
    starts = {"H1000": "", "H1001": "", "H1003": "LOD", "D": ""}
    plain = [
        [starts[code], *row[1:]] if (code := as_text(row[0]) if row else "") in starts else []
        for row in rows
    ]
    datum, zone = (
        "".join(map(as_text, lines.get(code, [])[2:3])).replace(" ", "").upper()
        for code in ("H0501", "H0531")
    )
    stated = datum in _ZONE_CODES and re.fullmatch(r"4[89]|5[0-8]", zone)
    return plain, _ZONE_CODES[datum] + int(zone) if stated else None


def widened(rows: Sequence[Row], layout: Layout) -> tuple[list[Row], Layout] | None:
    """A table with a row for each result as one with a column for each element and unit, or None
    if it is no such table. A sample's second result for an element goes to a second column."""
    found = long_columns(layout.names)
    key = next((i for i, name in enumerate(layout.names) if is_identifier(name)), None)
    if found is None or key is None:
        return None
    element, value, unit = found
    width = len(layout.names)
    texts = {i: [*map(as_text, rows[i]), *[""] * width][:width] for i in layout.samples}
    if sum(is_element(subject(row[element])) for row in texts.values()) < len(texts) / 2:
        return None
    first: dict[str, int] = {}
    spellings: dict[tuple[str, str], tuple[str, str]] = {}  # The first of each element and unit.
    results: dict[tuple[str, str, int], dict[int, Any]] = {}
    varying = {element, value, unit}
    for index, row in texts.items():
        own = first.setdefault(key_of(row[key]) or f"\0{index}", index)
        varying.update(i for i, (a, b) in enumerate(zip(row, texts[own])) if a != b)
        symbol = unicodedata.normalize("NFKC", row[element])
        own_unit = "" if unit is None else row[unit]
        column = (*spellings.setdefault((subject(symbol), own_unit.lower()), (symbol, own_unit)), 0)
        while own in results.setdefault(column, {}):
            column = (*column[:2], column[2] + 1)
        results[column][own] = rows[index][value] if value < len(rows[index]) else None
    limits.check_range(tr("Columns"), len(results), 0, limits.COLUMNS)
    varying -= {index for pair in layout.pairs for index in pair[:2]}
    wide: list[Row] = list(rows)
    for own in first.values():
        kept = [
            None if i in varying else cell
            for i, cell in enumerate([*rows[own], *[None] * width][:width])
        ]
        wide[own] = [*kept, *(cells.get(own) for cells in results.values())]
    names = ["" if index in varying else name for index, name in enumerate(layout.names)]
    for symbol, own_unit, _ in results:
        names.append(unique_name(f"{symbol}_{own_unit.replace('%', 'pct')}".strip("_"), names))
    units = [*layout.units, *(own_unit for _, own_unit, _ in results)]
    return wide, dataclasses.replace(layout, names=names, units=units, samples=list(first.values()))
