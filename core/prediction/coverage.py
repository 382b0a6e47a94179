"""How samples cover the ground: how far a map can reach, and whether they lie to one side."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..numerics.arrays import Array, draw
from ..numerics.neighbours import nearest
from ..runtime.libraries import spatial
from ..sites import Sites
from ..text import roughly

_MOST_TRIANGULATED = 30_000
_GAPS_IN_REACH = 2.5
_PROBES = 40
# Scattered and gridded surveys are one-sided only along their edges, which is well under this.
_ONE_SIDED_SHARE = 0.2


@dataclass(frozen=True, eq=False)
class Coverage:
    """`reach` is a few sample spacings, in map units or metres."""

    points: Array  # On a plane.
    reach: float
    probes: Array  # Places among the samples, and within reach of one.

    @classmethod
    def of(cls, sites: Sites) -> Coverage:
        """The locations must all differ."""
        points = sites.flattened() - sites.flattened().min(axis=0)
        some = points[draw(len(points), _MOST_TRIANGULATED, 1)]
        try:
            mesh = spatial.Delaunay(some)
        except RuntimeError:  # They lie on one line.
            return cls(points, roughly(4 * sites.spacing()), points[:0])
        reach = roughly(max(_GAPS_IN_REACH * _gap(some, mesh), 2 * sites.spacing()))
        steps = (np.arange(_PROBES) + 0.371) / _PROBES
        probes = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2) * points.max(axis=0)
        near = spatial.cKDTree(some).query(probes)[0] <= reach
        return cls(points, reach, probes[near & _in_hull(some, probes)])

    def is_one_sided(self, neighbours: int) -> bool:
        """Whether, in many places among the samples, the nearest ones all lie to one side."""
        if not len(self.probes) or not 4 <= neighbours < len(self.points):
            return False
        index = nearest(spatial.cKDTree(self.points), self.probes, neighbours)
        offsets = self.points[index] - self.probes[:, None]
        angles = np.sort(np.arctan2(offsets[..., 0], offsets[..., 1]), axis=1)
        widest = np.diff(angles, append=angles[:, :1] + 2 * np.pi).max(axis=1)
        return bool((widest > np.pi).mean() > _ONE_SIDED_SHARE)


def _in_hull(points: Array, places: Array) -> Array:
    sides = spatial.ConvexHull(points).equations
    inside = np.ones(len(places), bool)
    for east, north, offset in sides:
        inside &= east * places[:, 0] + north * places[:, 1] + offset <= 1e-9 * points.max()
    return inside


def _gap(points: Array, mesh: Any) -> float:
    """The radius of the gaps between the samples, where they are sparsest.

    Each sample borders gaps, which are the circles of its triangles. Beside a soil line that is
    half the way to the next line. Along a coast it is the sea; but there the samples further in
    outvote it.
    """
    corners = points[mesh.simplices]
    a, b = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    twice_area = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]
    across = (a**2).sum(axis=1, keepdims=True) * b - (b**2).sum(axis=1, keepdims=True) * a
    to_centre = across[:, ::-1] * [1, -1] / (2 * np.where(twice_area, twice_area, np.inf))[:, None]
    radii = np.hypot(*to_centre.T) * _in_hull(points, corners[:, 0] + to_centre)
    widest = np.zeros(len(points))
    np.maximum.at(widest, mesh.simplices, radii[:, None])
    around = nearest(spatial.cKDTree(points), points, min(24, len(points)))
    return float(np.quantile(np.quantile(widest[around], 0.35, axis=1), 0.98))
