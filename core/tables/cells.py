"""What a table cell says: a number, a value beyond a detection limit, nothing, or text."""

from __future__ import annotations

import contextlib
import enum
import itertools
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ..errors import InputError
from ..numerics.arrays import Array
from ..text import tr


class Kind(enum.IntEnum):
    NUMBER = 0
    BELOW = 1  # Its value is NaN where the limit is not stated.
    ABOVE = 2
    MISSING = 3
    TEXT = 4


# Compared in lower case, without dots and spaces. "n.d." may mean not detected or not determined;
# either way it gives no limit to work from.
_MISSING = frozenset(
    {"", "-", "--", "---", "\u2013", "\u2014", "*", "?", "na", "n/a", "#n/a", "nan", "null", "none"}
    | {"nd", "n/d", "ns", "n/s", "nr", "is", "i/s", "ins", "nss", "lnr", "snr", "missing"}
    | {"inf", "+inf", "-inf", "infinity", "-infinity", "#div/0!", "#value!", "#num!"}
)
_BELOW_UNSTATED = frozenset({"bdl", "bd", "bld", "<dl", "<ld", "<lod", "<loq", "<mdl", "<lor"})
_CENSORED = {"<": Kind.BELOW, "≤": Kind.BELOW, ">": Kind.ABOVE, "≥": Kind.ABOVE}
# The typographic minus, and the full-width digits and signs of East Asian keyboards.
_TO_ASCII = {0x2212: ord("-"), **{code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}}
_GROUPING = " '\u00a0\u202f\u2009\u2019"
_NUMBER = {
    mark: re.compile(
        rf"[+-]?(?:(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{other}{_GROUPING}][0-9]{{3}})+)"
        rf"(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][+-]?[0-9]+)?"
    )
    for mark, other in (".,", ",.")
}
_NOT_PLAIN = {
    mark: re.compile(rf"(?m)^(?!-?[0-9]{{1,30}}(?:[{mark}][0-9]+)?$).*$") for mark in ".,"
}
_MOST_VOTES = 2000
_PLAIN = {
    mark: str.maketrans({mark: ".", **dict.fromkeys(other + _GROUPING, "")})
    for mark, other in (".,", ",.")
}


def read_cell(cell: Any, mark: str = ".") -> tuple[Kind, float]:
    """The kind and the value of a cell, `mark` being the decimal mark."""
    if cell is None:
        return Kind.MISSING, math.nan
    if isinstance(cell, (int, float)):
        return (Kind.NUMBER, float(cell)) if math.isfinite(cell) else (Kind.MISSING, math.nan)
    text = str(cell).strip().translate(_TO_ASCII)
    kind = _CENSORED.get(text[:1], Kind.NUMBER)
    digits = text if kind == Kind.NUMBER else text[1:].lstrip("=").strip()
    if _NUMBER[mark].fullmatch(digits):
        value = float(digits.translate(_PLAIN[mark]))
        return (kind, value) if math.isfinite(value) else (Kind.MISSING, math.nan)
    word = text.lower().replace(".", "").replace(" ", "")
    if word in _BELOW_UNSTATED:
        return Kind.BELOW, math.nan
    return Kind.MISSING if word in _MISSING else Kind.TEXT, math.nan


def read_either(cell: Any, mark: str) -> tuple[Kind, float]:
    """A cell that only the other mark can read, as '< 0,5' among points, is no riddle."""
    found = read_cell(cell, mark)
    return found if found[0] != Kind.TEXT else read_cell(cell, "," if mark == "." else ".")


def read_column(cells: Sequence[Any], mark: str) -> tuple[Array, Array]:
    """`read_either` of every cell. Plain numbers, which are nearly all, are left to NumPy."""
    odd: set[Any] = set(cells)
    with contextlib.suppress(TypeError):  # Some cells are not text.
        joined = "\n".join(odd)
        if joined.count("\n") == len(odd) - 1:
            odd = set(_NOT_PLAIN[mark].findall(joined))
    read = {cell: read_either(cell, mark) for cell in odd}
    index = [i for i, cell in enumerate(cells) if cell in read] if read else []
    plain = list(cells)
    for i in index:
        plain[i] = "0"
    values = np.array(plain if mark == "." else [c.replace(",", ".") for c in plain], float)
    kinds = np.zeros(len(cells), np.int8)
    kinds[index], values[index] = np.reshape([read[cells[i]] for i in index], (-1, 2)).T
    return kinds, values


def decimal_votes(cells: Iterable[Any]) -> tuple[int, int, str]:
    """How many cells can only have a decimal point, how many only a comma, and one that reads
    differently either way, as 1,234 does."""
    points = commas = 0
    doubtful = ""
    marked = (c for c in dict.fromkeys(cells) if isinstance(c, str) and ("," in c or "." in c))
    for cell in itertools.islice(marked, _MOST_VOTES):
        with_point, with_comma = (not math.isnan(read_cell(cell, mark)[1]) for mark in ".,")
        points += with_point and not with_comma
        commas += with_comma and not with_point
        if with_point and with_comma:
            doubtful = max(doubtful, cell, key=lambda text: ("," in text, text))
    return points, commas, doubtful


def read_numbers(cells: list[Any], name: str, table: Iterable[list[Any]] = ()) -> list[float]:
    """A field's values, NaN where missing. Numbers stored as text count; other text is an error.

    Where they leave the decimal mark in doubt, as 1.400 does, the columns of their `table` decide.
    """
    if set(map(type, cells)) <= {int, float, type(None)}:
        values = np.array(cells, float)
        return list(np.where(np.isfinite(values), values, np.nan).tolist())
    points, commas, doubtful = decimal_votes(cells)
    if doubtful and not points and not commas:
        points, commas, _ = decimal_votes(cell for column in table for cell in column)
    if "," in doubtful and not points and not commas:
        raise InputError(
            tr(
                "{name} holds '{value}', where the comma may mark decimals or thousands. Read the "
                "table with 'Import an assay table' (importassays), and set its 'Decimal mark' "
                "(DECIMAL_MARK).",
                name=name,
                value=doubtful,
            )
        )
    mark = "," if commas > points else "."
    numbers = []
    for cell in cells:
        kind, value = read_cell(cell, mark)
        if kind in (Kind.BELOW, Kind.ABOVE):
            raise InputError(
                tr(
                    "{name} holds values beyond a detection limit, such as '{value}'. Read the "
                    "table with 'Import an assay table' (importassays), which replaces them.",
                    name=name,
                    value=cell,
                )
            )
        if kind == Kind.TEXT:
            raise InputError(
                tr(
                    "{name} holds text that is not a number, such as '{value}'. Choose a numeric "
                    "field, or read the table with 'Import an assay table' (importassays).",
                    name=name,
                    value=str(cell)[:40],
                )
            )
        numbers.append(value)
    return numbers
