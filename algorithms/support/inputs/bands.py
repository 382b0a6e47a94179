"""An open raster and its bands, read as clean numbers whatever their storage."""

from __future__ import annotations

import collections
import math
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsProcessingUtils

from ....core.arrays import Array, divide
from ....core.checks import find_placeholders
from ....core.errors import InputError
from ....core.grid import Grid, Window
from ....core.text import tr
from ..gdal_errors import failing_as
from ..run import Run
from .crs import bounds_of, check_crs, declared, metres_per_unit
from .features import warn_of_placeholders

TITLE_ITEM = "LODESTAT_TITLE"
# The most source cells read at once, and the most that GDAL may keep cached for one raster.
_READ_CELLS = 4_000_000
_CACHE_CELLS = 12_000_000


class RasterFile:
    """An open raster. `grid` is its own cells, turned north-up if they are not."""

    def __init__(self, run: Run, layer: Any) -> None:
        self.run, self.name, self.crs = run, layer.name(), declared(layer.crs())
        self.unreadable = tr(
            "'{name}' cannot be read. Save it as a GeoTIFF and use that.", name=self.name
        )
        with failing_as(self.unreadable):
            dataset = gdal.Open(layer.source()) if layer.providerType() == "gdal" else None
        if dataset is None:
            raise InputError(self.unreadable)
        self.dataset: Any = dataset
        # Within a model, one step's raster reaches the next under a meaningless file name.
        path = Path(layer.source())
        if self.name == path.stem and Path(QgsProcessingUtils.tempFolder()) in path.parents:
            self.name = dataset.GetMetadataItem(TITLE_ITEM) or self.name
        run.resources.callback(setattr, self, "dataset", None)
        count = self.dataset.RasterCount
        self.data_bands = [
            number
            for number in range(1, count + 1)
            if self.dataset.GetRasterBand(number).GetColorInterpretation() != gdal.GCI_AlphaBand
        ]
        provider = layer.dataProvider()
        self.user_nodata = {
            n: [(r.min(), r.max()) for r in provider.userNoDataValues(n)] for n in self.data_bands
        }
        self.whole = Window(0, 0, self.dataset.RasterYSize, self.dataset.RasterXSize)
        self.geotransform = self.dataset.GetGeoTransform(can_return_null=True)
        if (
            not self.geotransform
            or not self.data_bands
            or not gdal.InvGeoTransform(self.geotransform)
        ):
            raise InputError(
                tr("'{name}' is not georeferenced. Warp it to a GeoTIFF first.", name=self.name)
            )
        self.cached = 0
        check_crs(run, self.name, self.crs, self.outline()[1])

    def outline(self, points: int = 21) -> tuple[Array, Array]:
        """Points around and across the raster, in its own CRS."""
        rows, columns = np.meshgrid(*(np.linspace(0, size, points) for size in self.whole.shape))
        left, dx, x_skew, top, y_skew, dy = self.geotransform
        return left + columns * dx + rows * x_skew, top + columns * y_skew + rows * dy

    @property
    def grid(self) -> Grid:
        left, bottom, right, top = bounds_of(*self.outline())
        _, dx, x_skew, _, y_skew, dy = self.geotransform
        width, height = math.hypot(dx, y_skew), math.hypot(x_skew, dy)
        if abs(y_skew) > abs(dx):
            width, height = height, width
        rows = math.ceil((top - bottom) / height - 1e-6)
        columns = math.ceil((right - left) / width - 1e-6)
        units = self.crs.isGeographic(), metres_per_unit(self.crs)
        return Grid(left, top, width, height, rows, columns, *units)

    def position(self, x: Array, y: Array) -> tuple[Array, Array]:
        """Fractional rows and columns of points in the raster's own CRS."""
        left, dx, x_skew, top, y_skew, dy = self.geotransform
        if self.crs.isGeographic():
            west = self.outline()[0].min() - 1e-9
            x = west + (x - west) % 360
        east, north, determinant = x - left, y - top, dx * dy - x_skew * y_skew
        rows, columns = north * dx - east * y_skew, east * dy - north * x_skew
        return rows / determinant, columns / determinant

    def spend_cache(self, cells: int) -> None:
        """GDAL would otherwise fill a twentieth of the machine's memory with blocks."""
        self.cached += cells
        if self.cached > _CACHE_CELLS:
            self.dataset.FlushCache()
            self.cached = 0


class Band:
    """One band, with NaN for all that is not data and with its scale and offset applied."""

    def __init__(self, file: RasterFile, number: int) -> None:
        self.file, self.number = file, number
        self.name = file.name
        if len(file.data_bands) > 1:
            self.name += "_" + (file.dataset.GetRasterBand(number).GetDescription() or str(number))
        self._suspect = False

    def read(self, window: Window) -> Array:
        """A window of the raster's own cells, which may reach beyond it."""
        inside = window.overlap(self.file.whole)
        if inside != window:
            values = np.full(window.shape, np.nan)
            if inside:
                values[inside.within(window)] = self.read(inside)
            return values
        band = self.file.dataset.GetRasterBand(self.number)
        box = window.column, window.row, window.columns, window.rows
        with failing_as(self.file.unreadable):
            stored = band.ReadAsArray(*box)
            missing = ~np.isfinite(stored)
            if band.GetMaskFlags() & gdal.GMF_PER_DATASET:
                missing |= band.GetMaskBand().ReadAsArray(*box) == 0
        self.file.spend_cache(stored.size)
        values, nodata = stored.real.astype(float), band.GetNoDataValue()
        if nodata is not None:
            missing |= _within(stored, nodata, nodata)
        scale, offset = band.GetScale() or 1.0, band.GetOffset() or 0.0
        if (scale, offset) != (1.0, 0.0):
            stored = values = values * scale + offset
        for low, high in self.file.user_nodata[self.number]:
            missing |= _within(stored, low, high)
        values[missing] = np.nan
        if not self._suspect and find_placeholders(values):
            self._suspect = True
            self._warn_of_placeholders()
        return values

    def at(self, x: Array, y: Array, smooth: bool = False) -> Array:
        """Values at points in the raster's CRS: their cell's, or `smooth` between four cells."""
        rows, columns = self.file.position(np.ravel(x), np.ravel(y))
        values = np.full(len(rows), np.nan)
        height, width = self.file.whole.shape
        near = np.abs(rows - height / 2) <= height / 2 + 1e-6
        near &= np.abs(columns - width / 2) <= width / 2 + 1e-6
        todo = [np.flatnonzero(near)] if near.any() else []
        while todo:
            self.file.run.job.check()
            index = todo.pop()
            row = np.clip(rows[index] + 1e-7, 0, height - 1e-7)
            column = np.clip(columns[index] + 1e-7, 0, width - 1e-7)
            top, left = int(row.min()) - 1, int(column.min()) - 1
            window = Window(top, left, int(row.max()) - top + 2, int(column.max()) - left + 2)
            if window.rows * window.columns > _READ_CELLS:
                longer = row if window.rows > window.columns else column
                low = longer < (longer.min() + longer.max()) / 2
                todo += [index[~low], index[low]]
                continue
            block = self.read(window)
            values[index] = _interpolate(block, row - top, column - left, smooth)
        return values.reshape(np.shape(x))

    def _warn_of_placeholders(self) -> None:
        found: collections.Counter[float] = collections.Counter()
        for window in Grid(0, 0, 1, 1, *self.file.whole.shape).tiles():
            self.file.run.job.check()
            found.update(find_placeholders(self.read(window)))
        warn_of_placeholders(self.file.run, f"'{self.name}'", found)


def _within(stored: Array, low: float, high: float) -> Array:
    """Whether values lie in a range that was written in double precision. NaN is no limit."""
    if math.isnan(low) and math.isnan(high):
        return np.zeros(stored.shape, bool)
    slack = 1e-7 if stored.dtype == np.float32 else 1e-14
    low, high = (-math.inf if math.isnan(low) else low), (math.inf if math.isnan(high) else high)
    values = stored.real.astype(float, copy=False)
    return (values >= low - abs(low) * slack) & (values <= high + abs(high) * slack)


def _interpolate(block: Array, row: Array, column: Array, smooth: bool) -> Array:
    """Bilinear over the neighbours that have data; empty where the nearest cell is."""
    nearest = block[row.astype(np.int64), column.astype(np.int64)]
    if not smooth:
        return nearest
    top, left = (row - 0.5).astype(np.int64), (column - 0.5).astype(np.int64)
    change, weights = np.zeros((2, len(row)))
    for down, across in np.ndindex(2, 2):
        value = block[top + down, left + across]
        weight = (1 - np.abs(top + down + 0.5 - row)) * (1 - np.abs(left + across + 0.5 - column))
        weights += weight * ~np.isnan(value)
        change += weight * np.nan_to_num(value - nearest)
    return nearest + divide(change, weights)
