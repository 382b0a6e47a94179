"""What goes wrong while files are written: locks as on Windows, and a full disk."""

import contextlib
import os
import resource
import signal
from unittest import mock

from osgeo import ogr


@contextlib.contextmanager
def locked(is_locked):
    """Renaming or deleting fails for the paths of which `is_locked` is true."""

    def guarded(function):
        def call(*paths, **options):
            if any(is_locked(str(path)) for path in paths):
                raise PermissionError(13, "The file is being used by another process", paths[0])
            return function(*paths, **options)

        return call

    names = ("replace", "rename", "unlink", "remove")
    with mock.patch.multiple(os, **{name: guarded(getattr(os, name)) for name in names}):
        yield


@contextlib.contextmanager
def disk_full(size):
    """No file can be written beyond `size` bytes."""
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)


def older_package(path, *tables):
    """A GeoPackage whose tables each hold three points."""
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    for table in tables:
        layer = dataset.CreateLayer(table, geom_type=ogr.wkbPoint)
        layer.CreateField(ogr.FieldDefn("older", ogr.OFTInteger))
        for number in range(3):
            feature = ogr.Feature(layer.GetLayerDefn())
            feature["older"] = number
            feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT ({number} 1)"))
            layer.CreateFeature(feature)
    return str(path)


def contents(folder):
    """The bytes of each file, and for a GeoPackage the count and the rows of each table."""
    found = {}
    for path in folder.iterdir():
        if path.suffix == ".gpkg":
            dataset = ogr.Open(str(path))
            for layer in dataset:
                rows = [feature.ExportToJson() for feature in layer]
                if rows:
                    found[path.name, layer.GetName()] = len(layer), rows
        elif not path.name.startswith("lodestat-results-"):
            found[path.name] = path.read_bytes() if path.is_file() else "a folder"
    return found
