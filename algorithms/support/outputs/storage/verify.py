"""Reading a written file back, since GDAL's drivers do not all report what they failed to store."""

from __future__ import annotations

import struct
from html import escape
from pathlib import Path
from typing import Any

from osgeo import gdal

from ...gdal_errors import quietly

_COUNTED = (".gpkg", ".sqlite")
_OPENED = (".geojson", ".xlsx", ".ods", ".kml", ".gml", ".fgb", ".tab")


def holds_all_rows(path: Path, table: str | None, count: int) -> bool:
    """A disk that fills up while a file is being closed leaves it short, without a word."""
    suffix = path.suffix.lower()
    if suffix == ".csv":
        with path.open("rb") as file:
            return sum(line.endswith(b"\n") for line in file) > count
    if suffix in (".shp", ".dbf"):
        return _is_whole_shapefile(path, count)
    if not count or suffix not in _COUNTED + _OPENED:
        return True
    with quietly():
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
        layer = dataset.GetLayerByName(table) if table else dataset.GetLayer(0)
        return bool(layer.GetFeatureCount() == count or suffix in _OPENED)
    return False


def _is_whole_shapefile(path: Path, count: int) -> bool:
    """Its parts state their own sizes in their headers."""
    for suffix in (".shp", ".shx", ".dbf", ".prj", ".cpg"):
        part = path.with_suffix(suffix)
        if not part.exists():
            continue
        with part.open("rb") as file:
            header = file.read(28).ljust(28, b"\xff")
        size, wanted = part.stat().st_size, 1
        if suffix == ".dbf":
            rows, start, width = struct.unpack("<IHH", header[4:12])
            wanted = start + max(rows, count) * width if start and width else size + 1
        elif suffix in (".shp", ".shx"):
            wanted = 2 * int.from_bytes(header[24:], "big")
        if size < wanted:
            return False
    return True


def keep_crs(path: Path, system: Any) -> None:
    """Where a raster's format has not kept its CRS, as ER Mapper's does not, put it beside it."""
    dataset = gdal.Open(str(path))
    stored = dataset.GetSpatialRef()
    del dataset
    if system is None or (stored is not None and not stored.IsLocal()):
        return
    beside = Path(f"{path}.aux.xml")
    text = beside.read_text(encoding="utf-8") if beside.exists() else "<PAMDataset></PAMDataset>"
    if "<SRS" not in text:
        element = f"<PAMDataset><SRS>{escape(system.ExportToWkt())}</SRS>"
        beside.write_text(text.replace("<PAMDataset>", element), encoding="utf-8")
