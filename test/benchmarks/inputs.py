"""The data that the benchmarks run on, as arrays for the engines and as files for the rest."""

import numpy as np
from helpers import data, files
from osgeo import gdal

from lodestat.core.grid import Grid
from lodestat.core.numerics.arrays import sigmoid

SIDE = 100_000


def save_csv(path, **table):
    np.savetxt(
        path,
        np.column_stack(list(table.values())),
        "%.17g",
        ",",
        header=",".join(table),
        comments="",
    )


def scattered(folder, count, covariates=0, binary=False):
    """Uniform points in a 100 km square: x and y, values, covariates, and layer parameters."""
    generator = np.random.default_rng(1)
    xy, table = generator.uniform(0, SIDE, (count, 2)), generator.normal(size=(count, covariates))
    values = (
        np.sin(xy[:, 0] / 9000)
        + np.cos(xy[:, 1] / 7000)
        + table.sum(axis=1) / 3
        + generator.normal(0, 0.5, count)
    )
    if binary:
        values = 1.0 * (generator.random(count) < sigmoid(values))
    fields = {"v": values, **{f"c{i}": column for i, column in enumerate(table.T)}}
    save_csv(folder / "samples.csv", x=xy[:, 0], y=xy[:, 1], **fields)
    return (
        xy,
        values,
        table,
        {"INPUT": files.write_layer(folder / "samples.gpkg", xy, fields), "FIELD": "v"},
    )


def leonora_layers(folder, survey, nodes):
    names, layers = data.LEONORA_COVARIATES, []
    for stem, places, own in (
        ("samples", survey.places, {"v": survey.values}),
        ("nodes", nodes, {}),
    ):
        fields = own | dict(zip(names, places.covariates.T))
        layers.append(files.write_layer(folder / f"{stem}.gpkg", places.sites.flattened(), fields))
    return {
        "INPUT": layers[0],
        "FIELD": "v",
        "COVARIATE_FIELDS": ";".join(names),
        "TARGETS": layers[1],
    }


def murchison(folder, scale, qgis):
    """The three evidence rasters: their paths, and the evidence."""
    frame = {"STUDY_AREA": data.murchison("study_area"), "CELL_SIZE": 1000 / scale**0.5}
    paths = [str(folder / f"{name}.tif") for name in ("faults", "greenstone", "density")]
    qgis.run("distance", frame | {"INPUT": data.murchison("faults"), "OUTPUT": paths[0]})
    qgis.run("distance", frame | {"INPUT": data.murchison("greenstone"), "OUTPUT": paths[1]})
    qgis.run(
        "density", frame | {"INPUT": data.murchison("faults"), "RADIUS": 10_000, "OUTPUT": paths[2]}
    )
    fields = [files.read_raster(path)[0] for path in paths]
    left, cell, _, top, _, _ = gdal.Open(paths[0]).GetGeoTransform()
    dataset = gdal.OpenEx(str(data.SAMPLES / "murchison.gpkg"))
    gold = np.array(
        [feature.GetGeometryRef().GetPoint_2D() for feature in dataset.GetLayer("gold")]
    )
    return paths, data.evidence_of(fields, gold, grid=Grid(left, top, cell, cell, *fields[0].shape))


def certificate(folder, count):
    """Parameters that import 60 elements to four digits, a tenth below the limit, and their
    sites."""
    generator = np.random.default_rng(1)
    cells = np.array(
        [f"{v:.4g}" if v > 0.75 else "<0.75" for v in generator.lognormal(2, 1.8, 100_000)], object
    )
    with (folder / "assays.csv").open("w") as file:
        print("Sample", *(f"Cu_{method}_ppm" for method in range(60)), sep=",", file=file)
        for index in range(count):
            print(f"S{index}", *cells[generator.integers(len(cells), size=60)], sep=",", file=file)
    places = generator.uniform(0, SIDE, (count, 2)) + np.array([400_000, 7_000_000])
    lines = (f"s {index},{x:.1f},{y:.1f}\n" for index, (x, y) in enumerate(places))
    (folder / "sites.csv").write_text("Sample,Easting,Northing\n" + "".join(lines))
    tables = {"FILE": folder / "assays.csv", "SITES": folder / "sites.csv"}
    return tables | {"CRS": files.UTM, "OUTPUT": folder / "out.gpkg"}
