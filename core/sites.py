"""Where samples are, and how far apart: on a map, or on the globe.

Longitudes and latitudes become points in space on the WGS 84 ellipsoid. A straight line between
two of them is then lengthened to its arc, so that distances hold at any latitude, across a
continent and over the antimeridian.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from .errors import InputError
from .numerics.arrays import Array
from .runtime.compilation import helper
from .runtime.libraries import spatial
from .text import tr

EARTH_RADIUS = 6_371_008.8
_EQUATOR_RADIUS = 6_378_137.0
_ECCENTRICITY_SQUARED = 6.69437999014e-3


@helper
def arc(chord: Any) -> Any:
    """The distance over the ground between two places on the globe `chord` metres apart."""
    return 2 * EARTH_RADIUS * np.arcsin(np.minimum(chord / (2 * EARTH_RADIUS), 1.0))


def metres_per_degree(latitude: Any) -> tuple[Any, Any]:
    """The length of a degree of longitude and of a degree of latitude."""
    angle = np.radians(latitude)
    flattened = 1 - _ECCENTRICITY_SQUARED * np.sin(angle) ** 2
    normal = np.radians(_EQUATOR_RADIUS) / np.sqrt(flattened)
    return normal * np.cos(angle), normal * (1 - _ECCENTRICITY_SQUARED) / flattened


def unwrap_longitudes(longitudes: Array) -> Array:
    """Longitudes without a jump inside the data: east of the antimeridian they go on past 180."""
    if not longitudes.size or np.ptp(longitudes) <= 180:
        return longitudes
    ordered = np.sort(longitudes)
    gaps = np.diff(ordered)
    if gaps.max() <= 360 - np.ptp(ordered):
        return longitudes
    return np.where(longitudes <= ordered[gaps.argmax()], longitudes + 360, longitudes)


def _angles(xyz: Array) -> tuple[Array, Array]:
    """Longitude and latitude in radians."""
    x, y, z = np.moveaxis(xyz, -1, 0)
    return np.arctan2(y, x), np.arctan2(z, np.hypot(x, y) * (1 - _ECCENTRICITY_SQUARED))


def _tangent_axes(xyz: Array) -> tuple[Array, Array]:
    """Unit vectors east and north at places on the globe."""
    longitude, latitude = _angles(xyz)
    sine, cosine, rise = np.sin(longitude), np.cos(longitude), np.sin(latitude)
    east = np.stack([-sine, cosine, np.zeros_like(sine)], axis=-1)
    return east, np.stack([-rise * cosine, -rise * sine, np.cos(latitude)], axis=-1)


@dataclass(frozen=True, eq=False)
class Sites:
    """Locations on a map or on the globe. Make them with `Sites.at(x, y, geographic)`.

    Engines also take plain rows of x and y, which are on a map.

    Args:
        xyz: Rows of x, y and z. On a map z is 0. On the globe they are metres from its centre.
        on_globe: Whether distances are metres over the WGS 84 ellipsoid, in place of map units.
    """

    xyz: Array
    on_globe: bool = False

    @classmethod
    def at(cls, x: Any, y: Any, geographic: bool = False) -> Sites:
        """From map coordinates, or from longitudes and latitudes in degrees."""
        x, y = np.ravel(x).astype(float), np.ravel(y).astype(float)
        if not (np.isfinite(x).all() and np.isfinite(y).all()):
            raise InputError(tr("Every location needs finite coordinates."))
        if not geographic:
            return cls(np.column_stack([x, y, np.zeros_like(x)]))
        longitude, latitude = np.radians(x), np.radians(y)
        normal = _EQUATOR_RADIUS / np.sqrt(1 - _ECCENTRICITY_SQUARED * np.sin(latitude) ** 2)
        ring = normal * np.cos(latitude)
        height = normal * (1 - _ECCENTRICITY_SQUARED) * np.sin(latitude)
        return cls(
            np.column_stack([ring * np.cos(longitude), ring * np.sin(longitude), height]), True
        )

    def __len__(self) -> int:
        return len(self.xyz)

    def __getitem__(self, index: Any) -> Sites:
        return Sites(self.xyz[index], self.on_globe)

    def ground(self, straight: Array) -> Array:
        """Distances over the ground from straight-line distances between sites."""
        return arc(straight) if self.on_globe else straight

    def offsets(self, start: Array, end: Array, midway: bool = False) -> tuple[Array, Array]:
        """How far east and north `end` lies of `start`, both being xyz arrays.

        On the globe north is taken at the start, or `midway`, which makes the result symmetric.
        """
        if not self.on_globe:
            return end[..., 0] - start[..., 0], end[..., 1] - start[..., 1]
        step = end - start
        east, north = (
            (step * axis).sum(axis=-1) for axis in _tangent_axes(start + end if midway else start)
        )
        scale = arc(np.linalg.norm(step, axis=-1)) / np.maximum(np.hypot(east, north), 1e-300)
        return east * scale, north * scale

    def _middle(self) -> Array:
        middle = self.xyz.mean(axis=0)
        return (
            middle * np.linalg.norm(self.xyz, axis=1).mean() / max(float(np.linalg.norm(middle)), 1)
        )

    def flattened(self) -> Array:
        """Rows of east and north on a plane; on the globe, equidistant from the centre."""
        if not self.on_globe:
            return self.xyz[:, :2]
        return np.column_stack(self.offsets(self._middle(), self.xyz))

    def unflattened(self, east: Array, north: Array) -> tuple[Array, Array]:
        """Map coordinates, or degrees, of places on the plane of `flattened`."""
        if not self.on_globe:
            return east, north
        middle, angle = self._middle(), np.hypot(east, north)[..., None] / EARTH_RADIUS
        eastward, northward = _tangent_axes(middle)
        aside = (east[..., None] * eastward + north[..., None] * northward) * np.sinc(angle / np.pi)
        down = np.cross(eastward, northward) * EARTH_RADIUS * (np.cos(angle) - 1)
        longitude, latitude = np.degrees(_angles(middle + aside + down))
        centre = np.degrees(_angles(middle)[0])
        return centre + (longitude - centre + 180) % 360 - 180, latitude

    def diagonal(self) -> float:
        """The diagonal of the bounding rectangle."""
        return float(np.hypot(*np.ptp(self.flattened(), axis=0)))

    def tree(self) -> Any:
        return spatial.cKDTree(self.xyz)

    def spacing(self) -> float:
        """The median distance from a location to the nearest other one."""
        distinct = Sites(np.unique(self.xyz, axis=0), self.on_globe)
        distinct.check_spread()
        return float(np.median(self.ground(distinct.tree().query(distinct.xyz, k=2)[0][:, 1])))

    def check_spread(self) -> None:
        if len(self) < 2 or not np.ptp(self.xyz, axis=0).any():
            raise InputError(tr("All samples lie at one location. Check their coordinates."))

    def canonical_order(self, *values: Array) -> Array:
        """An order that does not depend on the one given, so that random draws do not either."""
        return np.lexsort((*values, *self.xyz.T[::-1]))

    def leaves(self, size: int) -> list[Array]:
        """The indices split into compact groups of at most `size`, near groups side by side."""
        done, todo = [], [np.arange(len(self))]
        while todo:
            index = todo.pop()
            if len(index) <= size:
                done.append(index)
                continue
            points = self.xyz[index]
            index = index[np.argsort(points[:, np.ptp(points, axis=0).argmax()], kind="stable")]
            half = -(-len(index) // (2 * size)) * size
            todo += [index[half:], index[:half]]
        return done


def as_sites(locations: Any) -> Sites:
    """`Sites` as they are, or made from rows of map x and y."""
    if isinstance(locations, Sites):
        return locations
    array = np.asarray(locations, dtype=float)
    if array.ndim != 2 or array.shape[1] != 2:
        raise InputError(tr("Give locations as rows of x and y."))
    return Sites.at(array[:, 0], array[:, 1])


def stretch(east: Any, north: Any, azimuth: Any, ratio: Any) -> tuple[Array, Array]:
    """Offsets along and across an ellipse's major axis, scaled so that it becomes a circle."""
    sine, cosine = np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))
    return east * sine + north * cosine, (east * cosine - north * sine) / ratio
