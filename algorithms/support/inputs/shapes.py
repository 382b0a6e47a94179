"""Geometry for the engines: vertices of lines, and polygons as a layer of cells."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsGeometry, QgsPointXY, QgsSpatialIndex

from ....core.execution import Job
from ....core.grid import Grid, Window
from ....core.numerics.arrays import Array
from .. import compat


def parts(geometry: Any) -> list[Any]:
    """The single points, lines and polygons of a geometry, curves being straightened."""
    if geometry.isMultipart():
        return [part for member in geometry.asGeometryCollection() for part in parts(member)]
    straight = QgsGeometry(geometry)
    straight.convertToStraightSegment()
    return [] if straight.isEmpty() else [straight]


def paths(geometries: Iterable[Any], job: Job) -> Iterator[Array]:
    """Rows of x and y for each point, line and ring."""
    for geometry in geometries:
        job.check()
        for part in parts(geometry):
            if part.type() == compat.POLYGON_GEOMETRY:
                rings = part.asPolygon()
            else:
                rings = [
                    part.asPolyline() if part.type() == compat.LINE_GEOMETRY else [part.asPoint()]
                ]
            for ring in rings:
                yield np.array([(point.x(), point.y()) for point in ring])


def corners(geometries: Iterable[Any]) -> Array:
    """Rows of x and y: opposite corners and the middle of the box around each part."""
    boxes = [part.boundingBox() for geometry in geometries for part in parts(geometry)]
    low = np.array([(box.xMinimum(), box.yMinimum()) for box in boxes])
    high = np.array([(box.xMaximum(), box.yMaximum()) for box in boxes])
    return np.vstack([low, (low + high) / 2, high])


def polygons(geometries: Iterable[Any]) -> list[Any]:
    singles = (part for geometry in geometries for part in parts(geometry))
    return [part for part in singles if part.type() == compat.POLYGON_GEOMETRY]


def touching(geometries: list[Any], job: Job) -> Array:
    """Rows of the indices of two polygons that share at least a point."""
    index = QgsSpatialIndex()
    for number, geometry in enumerate(geometries):
        index.addFeature(number, geometry.boundingBox())
    pairs = []
    for number, geometry in enumerate(geometries):
        job.check()
        others = (other for other in index.intersects(geometry.boundingBox()) if other > number)
        pairs += [(number, other) for other in others if geometry.intersects(geometries[other])]
    return np.array(pairs, np.int64).reshape(-1, 2)


def memory_raster(grid: Grid, window: Window, shift: float = 0.0) -> Any:
    """An empty GDAL raster of bytes over a window of the grid."""
    dataset = gdal.GetDriverByName("MEM").Create("", window.columns, window.rows, 1, gdal.GDT_Byte)
    left = grid.left + window.column * grid.cell_width + shift
    top = grid.top - window.row * grid.cell_height
    dataset.SetGeoTransform((left, grid.cell_width, 0, top, 0, -grid.cell_height))
    return dataset


class PolygonMask:
    """A layer that is 1 where a cell's centre lies in a polygon, and 0 elsewhere."""

    def __init__(self, name: str, shapes: list[Any], grid: Grid) -> None:
        self.name, self.grid = name, grid
        self._store = compat.memory_vectors()
        self._layer = self._store.CreateLayer("mask")
        for shape in shapes:
            feature = ogr.Feature(self._layer.GetLayerDefn())
            feature.SetGeometry(ogr.CreateGeometryFromWkb(bytes(shape.asWkb())))
            self._layer.CreateFeature(feature)

    def read(self, window: Window) -> Array:
        inside = np.zeros(window.shape)
        # A grid over the antimeridian runs past 180 degrees, while its polygons may not.
        shifts = (-360, 0, 360) if self.grid.geographic else (0,)
        gdal.PushErrorHandler("CPLQuietErrorHandler")  # It warns that neither has a CRS.
        try:
            for shift in shifts:
                dataset = memory_raster(self.grid, window, shift)
                gdal.RasterizeLayer(dataset, [1], self._layer, burn_values=[1])
                inside = np.maximum(inside, dataset.ReadAsArray())
        finally:
            gdal.PopErrorHandler()
        return inside


def outline(grid: Grid, window: Window, mask: Array) -> Any:
    """The cells where `mask` is 1, as one multipolygon."""
    dataset, store = memory_raster(grid, window), compat.memory_vectors()
    band, layer = dataset.GetRasterBand(1), store.CreateLayer("outline")
    band.WriteArray(mask)
    gdal.Polygonize(band, band, layer, -1)
    pieces = [QgsGeometry.fromWkt(piece.GetGeometryRef().ExportToWkt()) for piece in layer]
    whole = QgsGeometry.collectGeometry(
        [piece if piece.isGeosValid() else piece.makeValid() for piece in pieces]
    )
    whole.convertToMultiType()
    return whole


def points_at(x: Array, y: Array) -> list[Any]:
    """An empty geometry where a coordinate is NaN."""
    return [
        QgsGeometry()
        if math.isnan(east + north)
        else QgsGeometry.fromPointXY(QgsPointXY(east, north))
        for east, north in zip(x.tolist(), y.tolist())
    ]


def rings_at(x: Array, y: Array) -> list[Any]:
    """A polygon from each row of corners."""
    rings = ([QgsPointXY(*corner) for corner in zip(*row)] for row in zip(x.tolist(), y.tolist()))
    return [QgsGeometry.fromMultiPolygonXY([[ring]]) for ring in rings]
