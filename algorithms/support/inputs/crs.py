"""Coordinate systems: their units, and moving points between them."""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import gdal, osr
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsUnitTypes

from ....core.arrays import Array, spans
from ....core.errors import InputError
from ....core.text import tr
from .. import compat
from ..run import Run

Bounds = tuple[float, float, float, float]
# Shapefiles mark a missing location with an enormous coordinate.
FARTHEST = 1e15


def wgs84() -> Any:
    return QgsCoordinateReferenceSystem("EPSG:4326")


def declared(crs: Any) -> Any:
    """A GeoPackage cannot lack a CRS, so GDAL gives it an "undefined" one, maybe in degrees."""
    return (
        QgsCoordinateReferenceSystem()
        if crs.isValid() and '["undefined' in wkt(crs).lower()[:24]
        else crs
    )


def metres_per_unit(crs: Any) -> float:
    """The length of the unit that distances are given in: metres in degrees or without a CRS."""
    if not crs.isValid() or crs.isGeographic():
        return 1.0
    return float(QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), compat.METRES))


def unit_name(crs: Any) -> str:
    if not crs.isValid():
        return tr("map units")
    return "m" if crs.isGeographic() else str(QgsUnitTypes.toAbbreviatedString(crs.mapUnits()))


def check_crs(run: Run, name: str, crs: Any, y: Any) -> None:
    """Say how a layer's coordinates are taken. `y` holds some of its northings or latitudes."""
    if not crs.isValid():
        run.warn(
            tr(
                "'{name}' has no CRS. Its coordinates are taken as flat, in metres, and in the "
                "same system as the other layers. If they are degrees, assign a CRS first.",
                name=name,
            )
        )
    elif crs.isGeographic() and (np.abs(y) > 90.5).any():
        raise InputError(
            tr(
                "'{name}' is marked as being in degrees, but has a latitude of {value}. Assign "
                "the right CRS, or swap X and Y.",
                name=name,
                value=np.abs(y).max(),
            )
        )
    elif crs.authid() == "EPSG:3857":
        run.warn(
            tr(
                "'{name}' is in Web Mercator, which exaggerates distances and areas away from "
                "the equator. Reproject it to a local CRS for true ones.",
                name=name,
            )
        )


def differ(source: Any, target: Any) -> bool:
    return bool(source.isValid() and target.isValid() and source != target)


def transformation(run: Run, name: str, source: Any, target: Any) -> Any:
    """What takes a layer to `target`, or None if it is there already."""
    if target is None or not differ(source, target):
        return None
    run.note(
        tr(
            "'{name}' was reprojected from {source} to {target}.",
            name=name,
            source=source.authid() or source.description(),
            target=target.authid() or target.description(),
        )
    )
    return QgsCoordinateTransform(source, target, run.context.transformContext())


class Reprojection:
    """Moves arrays of points. Those that have no place in the target become NaN."""

    def __init__(self, run: Run, source: Any, target: Any) -> None:
        self.run = run
        self.operation = None
        if differ(source, target):
            self.operation = osr.CoordinateTransformation(_reference(source), _reference(target))

    def __call__(self, x: Array, y: Array) -> tuple[Array, Array]:
        if self.operation is None:
            return x, y
        points = np.column_stack([np.ravel(x), np.ravel(y)])
        gdal.PushErrorHandler("CPLQuietErrorHandler")
        try:
            for part in spans(len(points), 65536):
                self.run.job.check()
                points[part] = self._move(points[part].tolist())
        finally:
            gdal.PopErrorHandler()
        points[~np.isfinite(points).all(axis=1)] = np.nan
        return points[:, 0].reshape(np.shape(x)), points[:, 1].reshape(np.shape(y))

    def _move(self, points: list[list[float]]) -> Array:
        operation: Any = self.operation
        try:
            return np.array(operation.TransformPoints(points))[:, :2]
        except RuntimeError:  # With GDAL's exceptions on, one bad point fails them all.
            if len(points) == 1:
                return np.full((1, 2), np.nan)
            half = len(points) // 2
            return np.vstack([self._move(points[:half]), self._move(points[half:])])


def _reference(crs: Any) -> Any:
    reference = osr.SpatialReference(wkt(crs))
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def wkt(crs: Any) -> str:
    return str(crs.toWkt(compat.GDAL_WKT)) if crs.isValid() else ""


def bounds_of(x: Array, y: Array) -> Bounds:
    return float(np.nanmin(x)), float(np.nanmin(y)), float(np.nanmax(x)), float(np.nanmax(y))


def check_overlap(
    name: str, bounds: Bounds, grid: Bounds, geographic: bool, margin: float = 0
) -> None:
    """Refuse a layer that lies more than `margin` away from the grid, or from the samples."""
    left, bottom, right, top = bounds
    turns = (-360, 0, 360) if geographic else (0,)
    across = any(
        left + turn <= grid[2] + margin and right + turn >= grid[0] - margin for turn in turns
    )
    if not (across and bottom <= grid[3] + margin and top >= grid[1] - margin):
        raise InputError(
            tr(
                "'{name}' does not overlap the other data. Its extent is {extent}, and theirs is "
                "{other}. Check that every layer has the right CRS.",
                name=name,
                extent=_extent(bounds),
                other=_extent(grid),
            )
        )


def _extent(bounds: Bounds) -> str:
    left, bottom, right, top = (f"{edge:.9g}" for edge in bounds)
    return f"x {left} … {right}, y {bottom} … {top}"
