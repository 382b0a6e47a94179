"""Everything that differs between QGIS 3.22 and QGIS 4."""

from __future__ import annotations

import functools
from typing import Any

from osgeo import gdal, ogr
from qgis import core
from qgis.PyQt import QtCore, QtGui, QtWidgets


def _enum(new: str, old: str) -> Any:
    """A member of `Qgis` where this version has it, or else the older one that it replaced."""
    try:
        return functools.reduce(getattr, new.split("."), core.Qgis)
    except AttributeError:
        return functools.reduce(getattr, old.split("."), core)


def _source(name: str) -> Any:
    return _enum(f"ProcessingSourceType.{name}", f"QgsProcessing.SourceType.Type{name}")


TABLE, RASTER, ANY_GEOMETRY = _source("Vector"), _source("Raster"), _source("VectorAnyGeometry")
FILES = _source("File")
POINTS, LINES, POLYGONS = _source("VectorPoint"), _source("VectorLine"), _source("VectorPolygon")

ADVANCED = _enum(
    "ProcessingParameterFlag.Advanced", "QgsProcessingParameterDefinition.Flag.FlagAdvanced"
)
OPTIONAL = _enum(
    "ProcessingParameterFlag.Optional", "QgsProcessingParameterDefinition.Flag.FlagOptional"
)
INTEGER = _enum(
    "ProcessingNumberParameterType.Integer", "QgsProcessingParameterNumber.Type.Integer"
)
DOUBLE = _enum("ProcessingNumberParameterType.Double", "QgsProcessingParameterNumber.Type.Double")
SKIP_VALIDITY_CHECKS = _enum(
    "ProcessingFeatureSourceFlag.SkipGeometryValidityChecks",
    "QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks",
)

POINT_GEOMETRY = _enum("GeometryType.Point", "QgsWkbTypes.GeometryType.PointGeometry")
LINE_GEOMETRY = _enum("GeometryType.Line", "QgsWkbTypes.GeometryType.LineGeometry")
POLYGON_GEOMETRY = _enum("GeometryType.Polygon", "QgsWkbTypes.GeometryType.PolygonGeometry")
WKB_NONE = _enum("WkbType.NoGeometry", "QgsWkbTypes.Type.NoGeometry")
WKB_POINT = _enum("WkbType.Point", "QgsWkbTypes.Type.Point")
WKB_MULTIPOLYGON = _enum("WkbType.MultiPolygon", "QgsWkbTypes.Type.MultiPolygon")
UNKNOWN_UNIT = _enum("DistanceUnit.Unknown", "QgsUnitTypes.DistanceUnit.DistanceUnknownUnit")
GDAL_WKT = _enum(
    "CrsWktVariant.PreferredGdal", "QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL"
)
DISCRETE_COLOURS = _enum("ShaderInterpolationMethod.Discrete", "QgsColorRampShader.Type.Discrete")
KILOMETRES = _enum("DistanceUnit.Kilometers", "QgsUnitTypes.DistanceUnit.DistanceKilometers")
TEXT_AS_TEXT = _enum(
    "TextRenderFormat.AlwaysText", "QgsRenderContext.TextRenderFormat.TextFormatAlwaysText"
)
OUTSIDE_POLYGONS = _enum(
    "LabelPlacement.OutsidePolygons", "QgsPalLayerSettings.Placement.OutsidePolygons"
)
LAYER_TYPES = tuple(
    _enum(f"LayerType.{kind}", f"QgsMapLayerType.{kind}Layer") for kind in ("Vector", "Raster")
)
POINT_LAYERS = _enum("LayerFilter.PointLayer", "QgsMapLayerProxyModel.Filter.PointLayer")

FIELD_LIST = "Strings" if core.Qgis.QGIS_VERSION_INT >= 33200 else "Fields"

_FIELD_TYPES = {int: "LongLong", float: "Double", str: "String"}


def field(name: str, kind: type) -> Any:
    """A field of int, float or str."""
    if core.Qgis.QGIS_VERSION_INT >= 33800:
        member = "QString" if kind is str else _FIELD_TYPES[kind]
        return core.QgsField(name, getattr(QtCore.QMetaType.Type, member))
    return core.QgsField(name, getattr(QtCore.QVariant.Type, _FIELD_TYPES[kind]))


def plain(value: Any) -> Any:
    """An attribute with NULL as None, which it is already in Qt 6."""
    return None if isinstance(value, QtCore.QVariant) and value.isNull() else value


def action(label: str, parent: Any) -> Any:
    """A QAction, which Qt 6 moved to another module."""
    module = QtGui if hasattr(QtGui, "QAction") else QtWidgets
    return module.QAction(label, parent)


def set_font(label: Any, font: Any) -> None:
    """Of a label in a layout."""
    if core.Qgis.QGIS_VERSION_INT >= 32400:
        label.setTextFormat(core.QgsTextFormat.fromQFont(font))
    else:
        label.setFont(font)


def close_sink(sink: Any) -> bool:
    """Write what a sink still holds. From 3.42 it has to be told that it is complete."""
    written = sink.flushBuffer()
    if hasattr(sink, "finalize"):
        sink.finalize()
    return bool(written)


def chosen_raster_format(algorithm: Any, parameters: Any, name: str, context: Any) -> str:
    """The GDAL driver that the user chose. Before QGIS 4, only the extension could tell."""
    read = getattr(algorithm, "parameterAsOutputRasterFormat", None)
    return str(read(parameters, name, context) or "") if read else ""


def memory_vectors() -> Any:
    """An empty OGR data source in memory. GDAL 3.11 renamed its driver."""
    driver = "MEM" if int(gdal.VersionInfo()) >= 3110000 else "Memory"
    return ogr.GetDriverByName(driver).CreateDataSource("")


def no_crs_in_a_geopackage() -> Any:
    """Before GDAL 3.9, a table without a CRS is marked as being in degrees, unless given this."""
    flat = 'LOCAL_CS["Undefined Cartesian SRS",UNIT["metre",1]]'
    return core.QgsCoordinateReferenceSystem.fromWkt(
        flat if int(gdal.VersionInfo()) < 3090000 else ""
    )


def close_dataset(dataset: Any) -> None:
    """Close it now, whoever still refers to it. GDAL has a method for that from 3.8."""
    if hasattr(dataset, "Close"):
        try:
            dataset.Close()
        finally:
            # If closing fails, as on a full disk, GDAL 3.10 frees the dataset and leaves Python
            # owning it. To free it again would crash QGIS.
            if dataset.this is not None:
                dataset.thisown, dataset.this = False, None
    else:
        dataset.__swig_destroy__(dataset)
