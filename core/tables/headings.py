"""What a column's heading says about it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

_ELEMENT = re.compile(
    "li|be|b|c|n|f|na|mg|al|si|p|s|cl|k|ca|sc|ti|v|cr|mn|fe|co|ni|cu|zn|ga|ge|as|se|br|rb|sr|y|zr|"
    "nb|mo|ru|rh|pd|ag|cd|in|sn|sb|te|i|cs|ba|la|ce|pr|nd|sm|eu|gd|tb|dy|ho|er|tm|yb|lu|hf|ta|w|re|"
    "os|ir|pt|au|hg|tl|pb|bi|th|u|gold|silver|copper|lead|zinc|nickel|cobalt|arsenic"
)
_OXIDE = re.compile(r"(?:si|ti|al|fe|mn|mg|ca|na|k|p|cr|ba|sr|s|u|w|li|zr|v|nb|ta)\d?o\d?t?")
_CONCENTRATION = re.compile(r"ppm|ppb|ppt|pct|%|g/t|gpt|[mnuµμ]g/k?[gl]", re.IGNORECASE)
_UNIT = re.compile(
    rf"[(\[]?\s*(?:(?:wt|vol)\.?\s*)?(?:{_CONCENTRATION.pattern}|percent|[cmk]?m|ft|met(?:er|re)s?|°|"
    r"deg(?:rees?)?|decimal degrees|k?g|oz/t|units?)\s*[)\]]?",
    re.IGNORECASE,
)
_SIGNED = re.compile(
    "z|rl|elev|elevation|alt|altitude|height|depth|dip|plunge|delta|anomaly|residual|score|bouguer|"
    "gravity|mag|tmi|temp|temperature|eh|orp|loi|ndvi|log|ln|clr|bc|ns|epsilon|eps|permil"
)
_ID_ENDS = frozenset({"id", "no", "nr", "num", "number", "code", "name", "fid"})
_ID_WORDS = "sample|site|hole|station|lab|field|state|batch|job|user|grid|object|muestra"
_LABELS = re.compile(r"units?|methods?|lod|ldl|udl|dl|mdl|lor|detection|limits?|scheme")


class Axes(NamedTuple):
    """The words that name two coordinates. `geographic` is None if they may be either kind."""

    x: str
    y: str
    geographic: bool | None


_LETTER = r"(?:\w+ )?{0}(?: (?:m|ft|coord|coordinate|utm|mga|local))*|{0}coord|utm{0}"
# A bare Y may be yttrium, so it comes last, and only with an X.
_AXES = (
    Axes(
        r".*\b(?:lon|long|lng|longitude?|longdd|经度)\b.*",
        r".*\b(?:lat|latitude?|latdd|纬度)\b.*",
        True,
    ),
    Axes(
        r".*\b(?:eastings?|east|este|rechtswert)\b.*|(?:utm|mga|amg) ?e|e",
        r".*\b(?:northings?|north|norte|hochwert)\b.*|(?:utm|mga|amg) ?n|n",
        False,
    ),
    Axes(_LETTER.format("x"), _LETTER.format("y"), None),
)


def words(heading: str) -> list[str]:
    """Split at punctuation, and where a capital starts a word: Top5_LabID gives top5, lab, id."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading)
    return re.findall(r"[^\W_]+", spaced.lower())


def coordinate_pairs(headings: Sequence[str]) -> list[tuple[int, int, bool | None]]:
    """The columns of each x and y that the headings name, and whether they are degrees."""
    plain = [
        " ".join(words(h)) if len(h) < 40 and not _CONCENTRATION.search(h) else "" for h in headings
    ]
    pairs: list[tuple[int, int, bool | None]] = []
    for axes in _AXES:
        xs, ys = (
            [i for i, text in enumerate(plain) if re.fullmatch(axis, text)] for axis in axes[:2]
        )
        for x in xs:
            free = [y for y in ys if y != x and all(y != pair[1] for pair in pairs)]
            if free:
                pairs.append((x, min(free, key=lambda y: (abs(y - x), y < x)), axes.geographic))
    return pairs


def coordinate_names(headings: Sequence[str]) -> set[str]:
    return {headings[index] for pair in coordinate_pairs(headings) for index in pair[:2]}


def is_identifier(heading: str) -> bool:
    parts = words(heading)
    whole = re.fullmatch(rf"(?:{_ID_WORDS})(?:id|no|num|number)?", "".join(parts))
    return bool(whole) or (bool(parts) and parts[-1] in _ID_ENDS)


def is_signed(heading: str) -> bool:
    """Whether it names something that can really be negative, such as an elevation or δ34S."""
    return bool(
        any(map(_SIGNED.fullmatch, words(heading)))
        or re.search(r"[δε‰]|\b[dD]\d+[A-Za-z]", heading)
    )


def is_analyte(heading: str, unit: str) -> bool:
    named = any(_ELEMENT.fullmatch(word) or _OXIDE.fullmatch(word) for word in words(heading))
    return not is_signed(f"{heading} {unit}") and (
        named or bool(_CONCENTRATION.search(f"{heading} {unit}"))
    )


def is_unit(cell: str) -> bool:
    return bool(_UNIT.fullmatch(cell))


def unit_in(heading: str) -> str:
    found = _CONCENTRATION.search(heading)
    return found[0] if found else ""


def labels_a_row(cell: str) -> bool:
    """Whether a row that starts with this holds methods or limits, and not a sample."""
    return any(_LABELS.fullmatch(word) for word in words(cell))
