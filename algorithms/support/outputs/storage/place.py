"""Where a layer is stored: a file, and for a database also the table in it."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsDataSourceUri
from qgis.PyQt.QtCore import QUrl

DATABASE_SUFFIXES = (".gpkg", ".sqlite", ".db")


@dataclass(frozen=True)
class Place:
    path: Path
    table: str | None = None  # None stands for the whole file.
    geometry_column: str = ""

    @classmethod
    def of_output(cls, text: str) -> Place | None:
        """From a destination. None for a temporary layer, or for one on a server."""
        if text.startswith("ogr:dbname="):
            uri = QgsDataSourceUri(text.removeprefix("ogr:"))
            path = Path(uri.database())
            if path.suffix.lower() not in DATABASE_SUFFIXES:
                return None
            return cls(path, uri.table() or path.stem, uri.geometryColumn())
        text = text.removeprefix("ogr:")
        if text in ("", "TEMPORARY_OUTPUT") or re.match(r"\w{2,}:", text):
            return None
        return cls.of_source(text)

    @classmethod
    def of_source(cls, source: str) -> Place:
        """From the source of a layer."""
        source = QUrl(source).toLocalFile() if source.startswith("file:") else source
        source = re.sub(r"^GPKG:(.+):([^:]+)$", r"\1|layername=\2", source)
        if source.startswith("dbname="):
            uri = QgsDataSourceUri(source)
            return cls(Path(uri.database()), uri.table())
        table = re.search(r"\|layername=([^|]+)", source)
        return cls(Path(source.partition("|")[0]), table[1] if table else None)

    @property
    def name(self) -> str:
        """The file as GDAL wants it."""
        return gdal_name(self.path)

    @property
    def is_database(self) -> bool:
        return self.path.suffix.lower() in DATABASE_SUFFIXES

    def in_same_file(self, other: Place) -> bool:
        first, second = (os.path.normcase(os.path.realpath(p.path)) for p in (self, other))
        return first == second

    def clashes(self, other: Place) -> bool:
        """Whether writing one would change the other."""
        tables = {place.table and place.table.lower() for place in (self, other)}
        return self.in_same_file(other) and (len(tables) == 1 or None in tables)


def is_virtual(path: Path) -> bool:
    """Whether it is in one of GDAL's own file systems, such as /vsimem."""
    return path.as_posix().startswith("/vsi")


def gdal_name(path: Path) -> str:
    return path.as_posix() if is_virtual(path) else str(path)
