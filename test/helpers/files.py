"""Input files written, and output files read, with GDAL alone."""

import contextlib

import numpy as np
from osgeo import gdal, gdal_array, ogr, osr

gdal.UseExceptions()
ogr.UseExceptions()

UTM = "EPSG:32750"
_KINDS = {"f": ogr.OFTReal, "i": ogr.OFTInteger64, "b": ogr.OFTInteger}


def reference(crs):
    if not crs:
        return None
    system = osr.SpatialReference()
    system.SetFromUserInput(crs)
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return system


def reproject(xy, source, target):
    move = osr.CoordinateTransformation(reference(source), reference(target))
    return np.array(move.TransformPoints(np.asarray(xy, float).tolist()))[:, :2]


def write_raster(path, values, grid, crs=UTM, nodata=np.nan, geotransform=None, options=()):
    """`values` is one band or several, and keeps its data type."""
    bands = values if values.ndim == 3 else values[None]
    kind = gdal_array.NumericTypeCodeToGDALTypeCode(values.dtype)
    dataset = gdal.GetDriverByName("GTiff").Create(
        str(path), *bands.shape[:0:-1], len(bands), kind, list(options)
    )
    dataset.SetGeoTransform(
        geotransform or (grid.left, grid.cell_width, 0, grid.top, 0, -grid.cell_height)
    )
    if crs:
        dataset.SetProjection(reference(crs).ExportToWkt())
    for number, band in enumerate(bands, 1):
        if nodata is not None:
            dataset.GetRasterBand(number).SetNoDataValue(nodata)
        dataset.GetRasterBand(number).WriteArray(band)
    dataset.FlushCache()
    return str(path)


def read_raster(path):
    """(bands, rows, columns), with NaN for NoData."""
    dataset = gdal.Open(str(path))
    values = (
        dataset.ReadAsArray().astype(float).reshape(dataset.RasterCount, dataset.RasterYSize, -1)
    )
    return np.where(values == dataset.GetRasterBand(1).GetNoDataValue(), np.nan, values)


def cell_centres(path):
    dataset = gdal.Open(str(path))
    left, width, _, top, _, height = dataset.GetGeoTransform()
    rows, columns = np.indices((dataset.RasterYSize, dataset.RasterXSize)) + 0.5
    return left + columns * width, top + rows * height


def write_layer(path, shapes, fields=None, crs=UTM):
    """A GeoPackage. `shapes` are rows of x and y, or WKT texts; None is no geometry or NULL."""
    fields = fields or {}
    shapes = [
        s if s is None or isinstance(s, str) else f"POINT ({s[0]:.17g} {s[1]:.17g})" for s in shapes
    ]
    geometries = [shape and ogr.CreateGeometryFromWkt(shape) for shape in shapes]
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    kind = next(filter(None, geometries)).GetGeometryType()
    layer = dataset.CreateLayer(
        path.stem, reference(crs), kind, ["FID=row_key", "SPATIAL_INDEX=NO"]
    )
    for name, cells in fields.items():
        dtype = np.array([cell for cell in cells if cell is not None]).dtype
        layer.CreateField(ogr.FieldDefn(name, _KINDS.get(dtype.kind, ogr.OFTString)))
    layer.StartTransaction()
    for row, geometry in enumerate(geometries):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(geometry)
        for index, cells in enumerate(fields.values()):
            if cells[row] is not None:
                feature.SetField(index, np.asarray(cells[row]).item())
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return str(path)


def read_table(path):
    """Arrays by field name, with NaN for NULL among numbers, and the shapes under "geometry"."""
    file, _, name = str(path).partition("|layername=")
    dataset = ogr.Open(file)
    layer = dataset.GetLayer(name or 0)
    features, table = list(layer), {}
    for index, field in enumerate(layer.schema):
        cells = [feature.GetField(index) for feature in features]
        table[field.GetName()] = np.array(
            cells, float if field.GetType() in _KINDS.values() else object
        )
    if layer.GetGeomType() != ogr.wkbNone:
        shapes = (feature.GetGeometryRef() for feature in features)
        table["geometry"] = [shape and shape.Clone() for shape in shapes]
    return table


def box(left, bottom, right, top):
    corners = (left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)
    return f"POLYGON (({', '.join(f'{x} {y}' for x, y in corners)}))"


@contextlib.contextmanager
def gdal_option(name, value):
    gdal.SetConfigOption(name, value)
    try:
        yield
    finally:
        gdal.SetConfigOption(name, None)
