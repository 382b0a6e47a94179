"""Angles in degrees, minutes and seconds."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import Any

from .headings import words

_PART = r"(\d+(?:[.,]\d+)?)"
_BETWEEN = r"[\s°º˚d:'\u2032\u2019m]+"
_ANGLE = re.compile(
    rf"([NSEWO+-]?)\s*{_PART}(?:{_BETWEEN}{_PART})?(?:{_BETWEEN}{_PART})?"
    r"""[\s°º˚'"\u2032\u2033\u2019\u201dms]*([NSEWO]?)"""
)


def read_angle(cell: Any) -> float:
    """Such as 27°30'15"S, S 27 30.25, -27:30:15 or 27.5S. NaN if it is none."""
    found = _ANGLE.fullmatch(cell.strip()) if isinstance(cell, str) else None
    if not found:
        return math.nan
    before, *parts, after = found.groups()
    degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in parts)
    if degrees > 360 or minutes >= 60 or seconds > 60:
        return math.nan
    sign = -1 if {before, after} & set("-SWO") else 1
    return sign * (degrees + minutes / 60 + seconds / 3600)


def continuing_columns(names: Sequence[str], degrees: int) -> list[int]:
    """The columns of minutes, seconds and hemisphere that follow one of whole degrees."""
    found = []
    for index in range(degrees + 1, len(names)):
        if not any(
            re.fullmatch(r"min\w*|sec\w*|seg\w*|hem\w*|dir|ns|ew", w) for w in words(names[index])
        ):
            break
        found.append(index)
    return found
