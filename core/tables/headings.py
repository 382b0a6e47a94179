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
_CONCENTRATION = re.compile(r"ppm|ppb|ppt|pct|%|g/t|gpt|[mnuµμ]g/k?[gl]|[mu]gkg", re.IGNORECASE)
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
_LABELS = re.compile(
    r"units?|methods?|lod|ldl|udl|dl|mdl|lor|detection|limits?|scheme|analytes?|elements?"
)
_LIMIT_LABEL = re.compile(r"lod|ldl|dl|mdl|lor|detection")
_UPPER = re.compile(r"upper|udl|max")
_TOTALS = re.compile(
    r"(?:grand |sub ?)?(?:totals?|sums?|suma|means?|media|promedio|averages?|avg|median|count|"
    r"m(?:in|ax)(?:imum|imo)?|st(?:an)?d(?:ard)? ?dev(?:iation)?|sd|合计|平均值?)(?: values?)?"
)
_ERROR = re.compile(r"err|error[s12]?|unc|uncertainty|sigma|[123]s|sd")
_BATCH = re.compile(
    r"batch|job|lab|labno|laboratory|year|method|survey|campaign|despatch|dispatch|report|lote"
)
# In parts per million.
_UNITS = {
    "ppm": 1,
    "g/t": 1,
    "gpt": 1,
    "mg/kg": 1,
    "mgkg": 1,
    "ug/g": 1,
    "%": 1e4,
    "pct": 1e4,
    "mg/g": 1e3,
}
_UNITS |= {"ppb": 1e-3, "ng/g": 1e-3, "ug/kg": 1e-3, "ugkg": 1e-3, "ppt": 1e-6, "ng/kg": 1e-6}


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
    plain = [
        "" if re.search(r"\b(?:min|minutes?|secs?|seconds?)\b", text) else text for text in plain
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
    return (
        not is_signed(f"{heading} {unit}")
        and not is_error(heading)
        and (named or bool(_CONCENTRATION.search(f"{heading} {unit}")))
    )


def is_unit(cell: str) -> bool:
    return bool(_UNIT.fullmatch(cell))


def unit_in(heading: str) -> str:
    found = _CONCENTRATION.search(heading)
    return found[0] if found else ""


def labels_a_row(cell: str) -> bool:
    """Whether a row that starts with this holds methods or limits, and not a sample."""
    return not re.search(r"\d", cell) and any(_LABELS.fullmatch(word) for word in words(cell))


def labels_lower_limits(cell: str) -> bool:
    parts = words(cell)
    return any(map(_LIMIT_LABEL.fullmatch, parts)) and not any(map(_UPPER.fullmatch, parts))


def labels_totals(cell: str) -> bool:
    return bool(_TOTALS.fullmatch(" ".join(words(cell))))


def is_error(heading: str) -> bool:
    """Whether it names the error of a reading, as portable XRF instruments give."""
    return "+/-" in heading or "±" in heading or any(map(_ERROR.fullmatch, words(heading)[1:]))


def is_batch(heading: str) -> bool:
    return any(map(_BATCH.fullmatch, words(heading)))


def is_element(text: str) -> bool:
    return bool(_ELEMENT.fullmatch(text.lower()) or _OXIDE.fullmatch(text.lower()))


def subject(heading: str) -> str:
    """What it is a column of, whatever its unit, case and punctuation: cu for Cu_ppm."""
    bare = _CONCENTRATION.sub(" ", heading)
    return "".join(w for w in words(bare) if w not in ("wt", "concentration")) or heading


def in_ppm(unit: str) -> float | None:
    """One of this unit, in parts per million."""
    return _UNITS.get(re.sub(r"[µμ]", "u", unit_in(unit).lower()))


def long_columns(headings: Sequence[str]) -> tuple[int, int, int | None] | None:
    """In a table with a row for each result: the columns of the element, the value and the unit."""
    element, value, unit = (
        next(
            (
                i
                for i, heading in enumerate(headings)
                if re.fullmatch(name, "".join(words(heading)))
            ),
            None,
        )
        for name in (
            r"(?:chem(?:ical)?|element|analyte|parameter|determinand|compound)(?:code|name|symbol)?",
            r"(?:assay|analysis)?(?:value|result|concentration|assay|grade)(?:value)?",
            r"(?:result|value)?(?:units?|uom)(?:code)?",
        )
    )
    return None if element is None or value is None else (element, value, unit)
