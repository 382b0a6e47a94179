"""Text for people: translation, and numbers as they are read."""

from __future__ import annotations

import contextlib
import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextvars import ContextVar

_translate: Callable[[str], str] = str
_labels: ContextVar[Mapping[str, str] | None] = ContextVar("labels", default=None)
# Not one in brackets, which has its label already, nor CRS, which is a word too.
_BARE_ID = re.compile(r"(?<![\w(])(?!CRS\b)[A-Z][A-Z_]{2,}\b", re.ASCII)


def set_translator(translate: Callable[[str], str]) -> None:
    """Let `translate` turn English into the user's language; an empty answer keeps the English."""
    global _translate
    _translate = translate


def translated(text: str) -> str:
    """Text that comes from a bundled file, and not from a literal."""
    return _translate(text) or text


def tr(text: str, /, **values: object) -> str:
    """Translate a literal string and fill its `{placeholders}` with readable values."""
    template = translated(text)
    if labels := _labels.get():
        template = _BARE_ID.sub(lambda found: named(labels.get(found[0]), found[0]), template)
    if not values:
        return template
    return template.format(**{name: readable(value) for name, value in values.items()})


def named(label: str | None, identifier: str) -> str:
    """A parameter as the dialog labels it, with its id for scripts."""
    return f"'{label}' ({identifier})" if label else identifier


@contextlib.contextmanager
def labelling(labels: Mapping[str, str]) -> Iterator[None]:
    """Meanwhile, `tr` puts a parameter's label before its id. The user's names and values are
    filled in afterwards, and so stay as they are."""
    token = _labels.set(labels)
    try:
        yield
    finally:
        _labels.reset(token)


def readable(value: object) -> str:
    """A number with separators and about four significant digits; anything else as it is."""
    if hasattr(value, "item"):
        value = value.item()
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, int):
        return f"{value:,}"
    if isinstance(value, float):
        if math.isnan(value):
            return ""
        if 1e-6 <= abs(value) < 1e-4:  # As the probabilities in a legend are.
            return f"{value:.8f}".rstrip("0")
        return f"{value:,.0f}" if 1000 <= abs(value) < 1e12 else f"{value:.4g}"
    return "" if value is None else str(value)


def roughly(value: float) -> float:
    """To three significant digits."""
    return float(f"{value:.3g}")


def percent(share: float) -> str:
    if 0 < share < 0.0005:
        return "< 0.1%"
    return f"{share:.1%}" if 0 < share < 0.095 or 0.995 < share < 1 else f"{share:.0%}"


def listed(items: Iterable[object]) -> str:
    return ", ".join(readable(item) for item in items)


def unique_name(name: str, taken: Iterable[str], longest: int | None = None) -> str:
    """`name`, cut to `longest` and numbered if need be to differ, in any case, from all `taken`."""
    used = {other.lower() for other in taken}
    candidate, number = name[:longest], 1
    while candidate.lower() in used:
        number += 1
        suffix = f"_{number}"
        candidate = name[: longest and longest - len(suffix)] + suffix
    return candidate
