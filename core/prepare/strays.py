"""Samples that lie absurdly far from the rest, as after a slip in their coordinates."""

from __future__ import annotations

import numpy as np

from ..numerics.arrays import Array

_FEWEST = 5
_MOST_STRAYS = 0.05
_TIMES_THE_SPREAD = 20


def _limit(places: Array) -> tuple[Array, float]:
    """The middle of the samples, and how far from it one may be."""
    known = places[np.isfinite(places).all(axis=1)]
    if len(known) < _FEWEST:
        return np.zeros(2), np.inf
    middle = np.median(known, axis=0)
    distances = np.sort(np.hypot(*(known - middle).T))
    spread = distances[-1 - max(1, min(3, len(known) // 8), int(_MOST_STRAYS * len(known)))]
    return middle, _TIMES_THE_SPREAD * spread if spread > 0 else np.inf


def find_strays(places: Array) -> Array:
    """For each row of x and y, whether it is one."""
    middle, limit = _limit(places)
    return np.hypot(*(places - middle).T) > limit


def find_swapped(places: Array) -> Array:
    """The strays that lie among the rest once their x and y change places."""
    middle, limit = _limit(places)
    return find_strays(places) & (np.hypot(*(places[:, ::-1] - middle).T) < limit / 10)


def find_unplaced(places: Array) -> Array:
    """Rows at 0,0, unless the others reach to there, as on a local grid."""
    zero = (places == 0).all(axis=1)
    rest = places[~zero & np.isfinite(places).all(axis=1)]
    if not zero.any() or not len(rest):
        return zero
    rest = rest[~find_strays(rest)]
    gap = np.hypot(*rest.T).min()
    return zero & (gap > np.hypot(*np.ptp(rest, axis=0)))


def look_like_degrees(places: Array) -> bool:
    """Whether unnamed coordinates can only be longitude and latitude. They are within range, they
    would be under a metre apart on a grid, and a local grid would start near its samples."""
    known = np.unique(places[np.isfinite(places).all(axis=1)], axis=0)
    known = known[~find_strays(known)]
    if len(known) < _FEWEST or (np.abs(known) > (180, 90)).any():
        return False
    span = float(np.hypot(*np.ptp(known, axis=0)))
    return bool(span < np.sqrt(len(known)) and np.hypot(*known.mean(axis=0)) > 2 * span)
