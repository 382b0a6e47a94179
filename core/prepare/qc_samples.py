"""Which rows of a certificate are blanks, standards and duplicates."""

from __future__ import annotations

import collections
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from ..tables.merging import key_of

_BLANK = re.compile(r"blank|blk|blanco|^bk\d*$")
_STANDARD = re.compile(r"std|stand|crm|oreas|geostat|reference|est[aá]ndar")
_DUPLICATE = re.compile(r"dup|rep(?!ort)|twin|^[fpc]?d$")
_DUPLICATE_ENDING = re.compile(r"[-_(]?(?:dup(?:licate)?|rep(?:eat)?|rpt|chk|d|r)\d?\)?$")
_REPEATS_OF_A_STANDARD = 3


@dataclass(frozen=True)
class Controls:
    """Rows count from 0."""

    blanks: list[int]
    standards: dict[str, list[int]]  # By the key of their id.
    pairs: list[tuple[int, int]]  # An original and its duplicate.

    @property
    def rows(self) -> set[int]:
        """All that are no routine sample."""
        standards = (row for rows in self.standards.values() for row in rows)
        return {*self.blanks, *standards, *(duplicate for _, duplicate in self.pairs)}


def find_controls(
    ids: Sequence[object],
    types: Sequence[object],
    partners: Sequence[object],
    certified: Collection[str],
) -> Controls:
    """From the type where there is one, and otherwise from the id. A partner is the id of the
    original, or a code that the two share."""
    keys, kinds, links = (list(map(key_of, cells)) for cells in (ids, types, partners))
    counts, typed = collections.Counter(keys), any(kinds)
    blanks, standards, routine = [], collections.defaultdict(list), []
    for row, (key, kind) in enumerate(zip(keys, kinds)):
        often = bool(key) and not typed and counts[key] >= _REPEATS_OF_A_STANDARD
        if _BLANK.search(kind) or _BLANK.search(key):
            blanks.append(row)
        elif kind in certified:
            standards[kind].append(row)
        elif key in certified or often or _STANDARD.search(kind) or _STANDARD.search(key):
            named = counts[key] > 1 or key in certified
            standards[key if named or not links[row] else links[row]].append(row)
        else:
            routine.append(row)
    first = {keys[row]: row for row in reversed(routine) if keys[row]}
    sharing = {links[row]: row for row in reversed(routine) if links[row]}
    pairs = {}
    for previous, row in zip([None, *routine], routine):
        candidates = [
            first.get(links[row]),
            sharing.get(links[row]) if links[row] not in first else None,
            first.get(keys[row]),
            first.get(_DUPLICATE_ENDING.sub("", keys[row])),
            previous if _DUPLICATE.search(kinds[row]) and not links[row] else None,
        ]
        original = next((other for other in candidates if other not in (None, row)), None)
        if original is not None:
            pairs[frozenset((original, row))] = (original, row)
    return Controls(blanks, dict(standards), list(pairs.values()))
