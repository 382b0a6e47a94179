"""Other forms of a `World`'s inputs, each of which must give the clean form's results."""

import dataclasses

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsRasterRange,
    QgsVectorLayer,
)

from . import files

FORMS = {}


def changes(key):
    """Register a function that makes another form of one of a world's inputs."""

    def register(function):
        FORMS[function.__name__] = key, function
        return function

    return register


def with_junk(world):
    """A layer with twenty more samples, with keys from 110, that would spoil any result."""
    fields = {name: np.append(cells, cells[:20]) for name, cells in world.fields.items()}
    fields["key"], fields["v"] = np.arange(130), np.append(world.fields["v"], np.full(20, 500))
    return QgsVectorLayer(
        world.layer("samples", np.vstack([world.xy, world.xy[:20] + 9]), fields), "samples"
    )


def in_project(layer):
    QgsProject.instance().addMapLayer(layer)
    return layer


@changes("samples")
def reversed_order(world):
    return world.layer(
        "samples", world.xy[::-1], {name: cells[::-1] for name, cells in world.fields.items()}
    )


@changes("samples")
def numbers_as_text(world):
    return world.layer(
        "samples",
        world.xy,
        {name: [f" {cell}" for cell in cells] for name, cells in world.fields.items()},
    )


@changes("samples")
def decimal_commas(world):
    return world.layer(
        "samples",
        world.xy,
        world.fields | {"v": [f"{cell:.4f}".replace(".", ",") for cell in world.fields["v"]]},
    )


@changes("values")
def nulls_and_infinities(world):
    gaps = [None, np.nan, np.inf]
    extra = {"key": [110, 111, 112], "v": gaps, "w": gaps, "ore": [None] * 3, "rock": [None] * 3}
    return world.layer(
        "samples",
        [*world.xy, *(world.xy[:3] + 1)],
        {name: [*cells, *extra[name]] for name, cells in world.fields.items()},
    )


@changes("places")
def empty_geometries(world):
    fields = {name: np.append(cells, cells[:2]) for name, cells in world.fields.items()}
    return world.layer(
        "samples", [*world.xy, None, "POINT EMPTY"], fields | {"key": np.arange(112)}
    )


@changes("samples")
def multipoints_with_z_and_m(world):
    return world.layer(
        "samples",
        [f"MULTIPOINT ZM (({x:.17g} {y:.17g} {x % 900} 1))" for x, y in world.xy],
        world.fields,
    )


@changes("values")
def polygons(world):
    return world.layer(
        "samples", [files.box(x - 2, y - 2, x + 2, y + 2) for x, y in world.xy], world.fields
    )


@changes("samples")
def selected_in_a_memory_layer(world):
    layer = in_project(with_junk(world).materialize(QgsFeatureRequest()))
    layer.selectByExpression("key < 110")
    return QgsProcessingFeatureSourceDefinition(layer.id(), True)


@changes("samples")
def filtered(world):
    layer = in_project(with_junk(world))
    layer.setSubsetString("key < 110")
    return layer


@changes("samples")
def unsaved_edits(world):
    layer = in_project(with_junk(world))
    layer.startEditing()
    features = list(layer.getFeatures())
    layer.deleteFeatures([feature.id() for feature in features[105:]])
    layer.addFeatures([QgsFeature(feature) for feature in features[105:110]])
    return layer


@changes("DEPOSITS")
def deposits_in_degrees_and_one_multipoint(world):
    points = ", ".join(
        f"({x:.17g} {y:.17g})" for x, y in files.reproject(world.deposits, world.crs, "EPSG:4326")
    )
    return world.layer("deposits", [f"MULTIPOINT ({points})"], crs="EPSG:4326")


def each_raster(world, write):
    return [write(name, values) for name, values in zip("ab", world.rasters)]


@changes("rasters")
def nodata_declared_as_a_number(world):
    return each_raster(
        world,
        lambda name, values: world.raster(
            name, np.nan_to_num(values, nan=-3.4e38).astype("f4"), nodata=-3.4e38
        ),
    )


@changes("rasters")
def nan_without_nodata(world):
    return each_raster(world, lambda name, values: world.raster(name, values, nodata=None))


@changes("rasters")
def mask_band_scale_offset_and_impossible_nodata(world):
    def write(name, values):
        path = world.raster(name, np.nan_to_num(values * 8 - 100).astype("u2"), nodata=-1)
        dataset = gdal.Open(path, gdal.GA_Update)
        band = dataset.GetRasterBand(1)
        band.SetScale(1 / 8)
        band.SetOffset(12.5)
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        band.GetMaskBand().WriteArray(255 * np.isfinite(values))
        return path

    return each_raster(world, write)


@changes("rasters")
def south_up(world):
    left, bottom, _, _ = world.grid.bounds
    return each_raster(
        world,
        lambda name, values: world.raster(
            name, values[::-1], geotransform=(left, 100, 0, bottom, 0, 100)
        ),
    )


@changes("rasters")
def rotated(world):
    turned = world.grid.left, 0, 100, world.grid.top, -100, 0
    return each_raster(
        world, lambda name, values: world.raster(name, values.T, geotransform=turned)
    )


@changes("rasters")
def two_bands(world):
    return [world.raster("both", np.array(world.rasters))]


@changes("rasters")
def same_name_and_a_larger_extent(world):
    (world.folder / "other").mkdir()
    larger = dataclasses.replace(world.grid, left=world.grid.left - 300, top=world.grid.top + 300)
    return [
        world.raster("a", world.rasters[0]),
        world.raster("other/a", np.pad(world.rasters[1], 3, constant_values=7), grid=larger),
    ]


def translated(world, extensions):
    paths = each_raster(
        world,
        lambda name, values: world.raster(
            name, np.nan_to_num(values, nan=-1).astype("f4"), nodata=-1
        ),
    )
    targets = [path.replace(".tif", extension) for path, extension in zip(paths, extensions)]
    for path, target in zip(paths, targets):
        gdal.Translate(
            target,
            path,
            format={".asc": "AAIGrid", ".img": "HFA", ".vrt": "VRT", "gpkg": "GPKG"}[target[-4:]],
        )
    return targets


@changes("rasters")
def geopackage_and_ascii(world):
    return translated(world, (".gpkg", ".asc"))


@changes("rasters")
def vrt_and_img(world):
    return translated(world, (".vrt", ".img"))


@changes("rasters")
def nodata_set_in_qgis(world):
    def write(name, values):
        layer = in_project(
            QgsRasterLayer(
                world.raster(name, np.nan_to_num(values, nan=0.1).astype("f4"), nodata=None), name
            )
        )
        layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(0.1, 0.1)])
        return layer

    return each_raster(world, write)
