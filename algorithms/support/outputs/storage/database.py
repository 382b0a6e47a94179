"""GeoPackages and SQLite files, of which only our own tables are ever written.

Such a file is changed in place, in one transaction. Replacing it whole would lose its other
tables, and pull it from under the layers that QGIS has open.
"""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from .....core.text import tr
from ...compat import close_dataset
from ...gdal_errors import failing_as, quietly
from .files import exists
from .place import gdal_name

STYLE_TABLE = "layer_styles"
STYLE_SIGNATURE = "lodestat-style"
_STYLE_COLUMNS = (
    *("f_table_catalog", "f_table_schema", "f_table_name", "f_geometry_column", "styleName"),
    *("styleQML", "styleSLD", "useAsDefault", "description", "owner", "ui", "update_time"),
)


def is_database(path: Path) -> bool:
    """By its content. Python must not open it: closing it would drop SQLite's locks."""
    if not exists(path):
        return False
    driver = None
    with quietly():
        driver = gdal.IdentifyDriver(gdal_name(path))
    return driver is not None and driver.ShortName in ("GPKG", "SQLite")


def _failure(path: Path) -> str:
    return tr(
        "{path} cannot be written. Close it in other programs, and check that the disk has room.",
        path=path,
    )


@contextlib.contextmanager
def opened(path: Path, update: bool = False) -> Iterator[Any]:
    """The open database. GDAL's failures within the block are told as failures to write it."""
    flags = gdal.OF_VECTOR | gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR
    with failing_as(_failure(path)):
        dataset = gdal.OpenEx(gdal_name(path), flags | (gdal.OF_UPDATE if update else 0))
    try:
        with failing_as(_failure(path)):
            yield dataset
    finally:
        # A traceback may still refer to it, and Windows would then keep the file locked.
        with quietly():
            close_dataset(dataset)


def vector_tables(dataset: Any) -> list[str]:
    layers = map(dataset.GetLayerByIndex, range(dataset.GetLayerCount()))
    return [layer.GetName() for layer in layers if layer.GetName() != STYLE_TABLE]


def other_tables(dataset: Any) -> list[str]:
    """Rasters, saved projects and whatever else a GeoPackage holds beside vector tables."""
    if dataset.GetDriver().ShortName != "GPKG":
        return []
    found = dataset.ExecuteSQL(
        "SELECT table_name FROM gpkg_contents WHERE data_type NOT IN "
        "('features', 'attributes', 'aspatial') "
        "UNION SELECT name FROM sqlite_master WHERE name = 'qgis_projects'"
    )
    names = [row.GetField(0) for row in found]
    dataset.ReleaseResultSet(found)
    return names


def check_not_busy(dataset: Any) -> None:
    """Fails if another program is writing."""
    dataset.ExecuteSQL("BEGIN IMMEDIATE")
    dataset.ExecuteSQL("ROLLBACK")


def _style_rows(dataset: Any, table: str) -> list[Any]:
    styles = dataset.GetLayerByName(STYLE_TABLE)
    rows = list(styles) if styles is not None else []
    return [row for row in rows if (row["f_table_name"] or "").lower() == table.lower()]


def _is_ours(row: Any) -> bool:
    return STYLE_SIGNATURE in (row["styleQML"] or "")


def store_style(dataset: Any, table: str, qml: str) -> None:
    """Replace our style of a table, or with no `qml` remove it. A user's default stays so."""
    rows, styles = _style_rows(dataset, table), dataset.GetLayerByName(STYLE_TABLE)
    for row in filter(_is_ours, rows):
        styles.DeleteFeature(row.GetFID())
    if not qml:
        return
    if styles is None:
        styles = _create_style_table(dataset)
    row = ogr.Feature(styles.GetLayerDefn())
    row["f_table_catalog"] = row["f_table_schema"] = ""
    row["f_table_name"], row["styleName"], row["styleQML"] = table, "Lodestat", qml
    row["f_geometry_column"] = dataset.GetLayerByName(table).GetGeometryColumn()
    row["useAsDefault"] = int(not any(r["useAsDefault"] and not _is_ours(r) for r in rows))
    styles.CreateFeature(row)


def _create_style_table(dataset: Any) -> Any:
    """As QGIS makes it."""
    options = ["FID=id", *_keeping_names(dataset)]
    styles = dataset.CreateLayer(STYLE_TABLE, geom_type=ogr.wkbNone, options=options)
    kinds = {"useAsDefault": ogr.OFTInteger, "update_time": ogr.OFTDateTime}
    for name in _STYLE_COLUMNS:
        column = ogr.FieldDefn(name, kinds.get(name, ogr.OFTString))
        if name == "useAsDefault":
            column.SetSubType(ogr.OFSTBoolean)
        styles.CreateField(column)
    return styles


def _keeping_names(dataset: Any) -> list[str]:
    return ["LAUNDER=NO"] if dataset.GetDriver().ShortName == "SQLite" else []


def _copy_table(source: Any, target: Any, table: str, check: Callable[[], None]) -> None:
    """Make `table` in `target` what it is in `source`, with our style; absent if it is so there."""
    for index in reversed(range(target.GetLayerCount())):
        if target.GetLayerByIndex(index).GetName().lower() == table.lower():
            target.DeleteLayer(index)
    original = source.GetLayerByName(table)
    if original is not None:
        options = [f"FID={original.GetFIDColumn() or 'fid'}", *_keeping_names(target)]
        if original.GetGeometryColumn():
            options += [f"GEOMETRY_NAME={original.GetGeometryColumn()}", "SPATIAL_INDEX=NO"]
        copy = target.CreateLayer(table, original.GetSpatialRef(), original.GetGeomType(), options)
        copy.CreateFields(original.schema)
        for count, feature in enumerate(original):
            if count % 256 == 0:
                check()
            row = ogr.Feature(copy.GetLayerDefn())
            row.SetFrom(feature)
            row.SetFID(feature.GetFID())
            if copy.CreateFeature(row) != ogr.OGRERR_NONE:
                raise RuntimeError(gdal.GetLastErrorMsg())
    ours = [row["styleQML"] for row in _style_rows(source, table) if _is_ours(row)]
    store_style(target, table, ours[0] if ours else "")


def _copy_tables(source: Path, target: Path, tables: list[str], check: Callable[[], None]) -> None:
    with opened(source) as reading, opened(target, update=True) as writing:
        writing.StartTransaction()
        try:
            # A failure must be known before the commit, also where GDAL does not raise.
            with failing_as(_failure(target)):
                for table in tables:
                    _copy_table(reading, writing, table, check)
            with failing_as(_failure(target)):
                writing.CommitTransaction()
        except BaseException:
            with quietly():
                writing.RollbackTransaction()
            raise


class TableSwap:
    """Copies the tables of the database `new` into the one at `destination`."""

    def __init__(
        self, new: Path, destination: Path, attic: Path, check: Callable[[], None]
    ) -> None:
        self.new, self.destination, self.check = new, destination, check
        # The last step of a commit is never undone, and so needs no copy of the older tables.
        self.older: Path | None = attic / destination.name
        self.tables: list[str] = []
        self._applied = False

    def apply(self) -> None:
        with opened(self.new) as dataset:
            self.tables, driver = vector_tables(dataset), dataset.GetDriver()
        if self.older is not None:
            self.older.parent.mkdir(exist_ok=True)
            with failing_as(_failure(self.older)):
                driver.Create(str(self.older), 0, 0, 0, gdal.GDT_Unknown).FlushCache()
            _copy_tables(self.destination, self.older, self.tables, self.check)
        _copy_tables(self.new, self.destination, self.tables, self.check)
        self._applied = True

    def undo(self) -> None:
        if self._applied and self.older is not None:
            _copy_tables(self.older, self.destination, self.tables, lambda: None)
            self.finish()

    def finish(self) -> None:
        """Index the geometry. A table without its index is slower to draw, and no less whole."""
        with quietly(), opened(self.destination, update=True) as dataset:
            for layer in map(dataset.GetLayerByName, self.tables):
                names = ("", "") if layer is None else (layer.GetName(), layer.GetGeometryColumn())
                if names[1]:
                    quoted = ", ".join("'" + name.replace("'", "''") + "'" for name in names)
                    query = f"SELECT CreateSpatialIndex({quoted})"  # nosec B608
                    dataset.ReleaseResultSet(dataset.ExecuteSQL(query))
