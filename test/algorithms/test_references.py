"""Published answers and real data, through the algorithms."""

import re

import numpy as np
import pytest
from helpers import files
from helpers.data import (
    EXTERNAL,
    OPEN,
    SAMPLES,
    anisotropic_field,
    cloncurry,
    columns,
    expected,
    murchison,
    needs_external,
    read_csv,
    unit_grid,
)
from helpers.running import run
from numpy.testing import assert_allclose
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsDistanceArea,
    QgsPointXY,
)

from lodestat.core.sites import Sites

CLONCURRY = EXTERNAL / "cloncurry"
IOCG = CLONCURRY / "IOCG_Deposits.shp"
PUBLISHED = {
    "class": "CLASS",
    "area_km2": "AREA_SQ_KM",
    "deposits": "NO_POINTS",
    "w_plus": "WPLUS",
    "s_w_plus": "S_WPLUS",
    "w_minus": "WMINUS",
    "s_w_minus": "S_WMINUS",
    "contrast": "CONTRAST",
    "s_contrast": "S_CONTRAST",
    "t": "STUDC",
}


@needs_external
@pytest.mark.parametrize(
    ("layer", "kind", "direction"),
    [("Dist2Breccia", "CA", 1), ("FaultDensity", "CD", 2), ("StratNo", "CT", 0)],
)
def test_the_cloncurry_weights(tmp_path, layer, kind, direction):
    evidence = {
        "CATEGORICAL" if kind == "CT" else "EVIDENCE": [str(CLONCURRY / "weights" / f"{layer}.tif")]
    }
    results = run(
        "wofe",
        **evidence,
        DEPOSITS=IOCG,
        UNIT_AREA=1,
        DIRECTION=direction,
        OUTPUT="TEMPORARY_OUTPUT",
        WEIGHTS=tmp_path / "w.gpkg",
    )
    found = files.read_table(results["WEIGHTS"])
    wanted = read_csv(CLONCURRY / "weights" / f"{layer}_{kind}.csv")
    some = (wanted["NO_POINTS"] > 0) & (wanted["NO_POINTS"] < 258)
    assert_allclose(
        columns(found, PUBLISHED)[some], columns(wanted, PUBLISHED.values())[some], 0, 1e-6
    )
    assert found["corrected"][~some][:-1].all()


@needs_external
@pytest.mark.parametrize("role", ["CATEGORICAL", "EVIDENCE"])
def test_the_cloncurry_maps(tmp_path, role):
    layers = [
        str(CLONCURRY / "response" / f"{name}.tif")
        for name in ("Dist2Breccia", "Dist2Fault", "FaultDensity", "StratNo")
    ]
    endings = {"OUTPUT": "", "STD": "_StdDev", "CONFIDENCE": "_Conf"}
    results = run(
        "wofe",
        **{role: layers},
        DEPOSITS=IOCG,
        UNIT_AREA=1,
        **{key: tmp_path / f"{key}.tif" for key in endings},
    )
    for key, ending in endings.items():
        assert_allclose(
            files.read_raster(results[key]),
            files.read_raster(CLONCURRY / "response" / f"PosteriorProbability{ending}.tif"),
            1e-5,
        )


@pytest.fixture(scope="module")
def murchison_evidence(tmp_path_factory):
    folder = tmp_path_factory.mktemp("murchison")
    frame = {"STUDY_AREA": murchison("study_area"), "CELL_SIZE": 1000}
    layers = [
        run("distance", INPUT=murchison("faults"), OUTPUT=folder / "faults.tif", **frame),
        run("distance", INPUT=murchison("greenstone"), OUTPUT=folder / "greenstone.tif", **frame),
        run(
            "density",
            INPUT=murchison("faults"),
            RADIUS=10_000,
            OUTPUT=folder / "density.tif",
            **frame,
        ),
    ]
    return {"EVIDENCE": [layer["OUTPUT"] for layer in layers], "DEPOSITS": murchison("gold")}


def test_distances_are_those_of_geos(murchison_evidence):
    path = murchison_evidence["EVIDENCE"][1]
    dataset = files.ogr.Open(str(SAMPLES / "murchison.gpkg"))
    shapes = [feature.GetGeometryRef().Clone() for feature in dataset.GetLayer("greenstone")]
    x, y, found = (
        values[::23, ::19].ravel()
        for values in (*files.cell_centres(path), files.read_raster(path)[0])
    )
    points = (files.ogr.CreateGeometryFromWkt(f"POINT ({a} {b})") for a, b in zip(x, y))
    assert_allclose(found, [min(map(point.Distance, shapes)) for point in points], 1e-6)
    assert (found == 0).any()


def test_ilrbswt_on_murchison(murchison_evidence, tmp_path):
    local = run(
        "ilrbswt",
        **murchison_evidence,
        MIN_RADIUS=20_000,
        MAX_RADIUS=60_000,
        OUTPUT=tmp_path / "local.tif",
    )
    scores = run(
        "predictionarea",
        MAPS=[local["OUTPUT"]],
        DEPOSITS=murchison("gold"),
        OUTPUT=tmp_path / "scores.gpkg",
    )
    table = files.read_table(scores["OUTPUT"])
    assert (*table["auc"], *table["prediction_rate"]) == pytest.approx((0.96, 0.91), abs=0.015)


@needs_external
def test_held_out_scores_on_cloncurry(tmp_path):
    """One seed, to be quick. The benchmarks average three, here and on Murchison."""
    results = run(
        "prospectivity",
        **cloncurry(tmp_path),
        OUTPUT=tmp_path / "map.tif",
        SCORES=tmp_path / "scores.gpkg",
    )
    table = files.read_table(results["SCORES"])
    auc = dict(zip(table["model"], table["auc"]))
    assert auc["blend"] == max(auc.values()) > 0.79
    assert auc["ilrbswt"] > 0.75


def test_a_raster_gives_back_its_ellipse_and_says_that_it_was_sampled(tmp_path):
    path = files.write_raster(
        tmp_path / "field.tif", anisotropic_field(400, 45, 70, 0.4, 2), unit_grid((400, 400), 10)
    )
    results = run(
        "variogram",
        RASTER=path,
        LAG_WIDTH=40,
        LAGS=15,
        AZIMUTHS="0, 70",
        OUTPUT=tmp_path / "v.gpkg",
    )
    assert (results["MAJOR_AZIMUTH"], results["RANGE_RATIO"]) == pytest.approx((70, 0.4), rel=0.15)
    assert "160,000 cells with data. A random sample of 10,000" in results.log
    assert files.read_table(results["OUTPUT"])["azimuth"].tolist() == [0] * 15 + [70] * 15


@pytest.fixture
def jura(tmp_path):
    return run(
        "importassays",
        FILE=SAMPLES / "jura.csv",
        X_FIELD="x",
        Y_FIELD="y",
        OUTPUT=tmp_path / "jura.gpkg",
    )["OUTPUT"]


@pytest.mark.parametrize("extension", ["gpkg", "csv", "xlsx"])
def test_kriging_takes_the_fit_table_in_any_format(jura, tmp_path, extension):
    fit = run(
        "variogram",
        INPUT=jura,
        FIELD="Ni",
        MODEL=1,
        OUTPUT="TEMPORARY_OUTPUT",
        FIT=tmp_path / f"fit.{extension}",
    )
    common = {"INPUT": jura, "FIELD": "Ni", "CELL_SIZE": 200}
    by_table = run("kriging", **common, FIT=fit["FIT"], OUTPUT=tmp_path / "a.tif")
    by_numbers = run(
        "kriging",
        **common,
        MODEL=1,
        **{key: fit[key] for key in ("NUGGET", "PARTIAL_SILL", "RANGE")},
        OUTPUT=tmp_path / "b.tif",
    )
    assert_allclose(
        files.read_raster(by_table["OUTPUT"]), files.read_raster(by_numbers["OUTPUT"]), 1e-6
    )


@pytest.mark.parametrize("saved_in", ["England", "Germany"])
def test_a_stored_table_of_format_1_still_opens(jura, tmp_path, saved_in):
    text = (OPEN / "fit_format_1.csv").read_text()
    if saved_in == "Germany":
        text = re.sub(r";1(\d00);", r";1.\1;", text.replace(",", ";").replace(".", ","))
    (tmp_path / "fit.csv").write_text(text)
    targets = run(
        "importassays",
        FILE=SAMPLES / "jura_validation.csv",
        X_FIELD="x",
        Y_FIELD="y",
        OUTPUT=tmp_path / "t.gpkg",
    )["OUTPUT"]
    results = run(
        "kriging",
        INPUT=jura,
        FIELD="Ni",
        FIT=tmp_path / "fit.csv",
        NEIGHBOURS=0,
        TARGETS=targets,
        OUTPUT_POINTS=tmp_path / "p.gpkg",
    )
    wanted = [
        (row["prediction"], row["variance"])
        for row in expected("jura_gstat_spdep")["ordinary_kriging_all_samples"]
    ]
    assert_allclose(
        columns(files.read_table(results["OUTPUT_POINTS"]), ["prediction", "variance"]),
        wanted,
        0,
        1e-6,
    )


@pytest.mark.parametrize("name", ["kriging", "gos", "predict"])
def test_a_map_is_neither_flipped_nor_shifted(tmp_path, name):
    """The truth is a tilted plane. Half a cell would be an error of at least 5."""
    grid = unit_grid((20, 30), 10)
    x, y = grid.centres(*grid.whole.indices())
    xy, plane = np.column_stack([x.ravel(), y.ravel()]), x + 3 * y
    samples = files.write_layer(tmp_path / "s.gpkg", xy, {"v": plane.ravel()})
    covariate = files.write_raster(tmp_path / "c.tif", plane, grid)
    more = {
        "kriging": {"EXTENT": "0,300,0,200", "CELL_SIZE": 10},
        "gos": {"COVARIATES": [covariate], "KAPPA": 0.001},
        "predict": {"COVARIATES": [covariate], "REPEATS": 1},
    }
    path = run(name, INPUT=samples, FIELD="v", **more[name], OUTPUT=tmp_path / "map.tif")["OUTPUT"]
    x, y = files.cell_centres(path)
    assert_allclose(files.read_raster(path)[0], x + 3 * y, 0, 1)


def test_a_grid_in_another_crs_keeps_the_samples_distances(tmp_path):
    xy = np.random.default_rng(1).uniform(0, 3000, (200, 2)) + np.array([500_000, 7e6])
    samples = files.write_layer(tmp_path / "s.gpkg", xy, {"v": (xy[:, 0] - 500_000) / 100})
    west, north = files.reproject([(500_500, 7_002_500)], files.UTM, "EPSG:4326")[0]
    grid = files.write_raster(
        tmp_path / "g.tif",
        np.zeros((15, 15)),
        None,
        "EPSG:4326",
        geotransform=(west, 0.001, 0, north, 0, -0.001),
    )
    path = run(
        "kriging",
        INPUT=samples,
        FIELD="v",
        GRID=grid,
        MODEL=5,
        PARTIAL_SILL=1,
        RANGE=3000,
        OUTPUT=tmp_path / "map.tif",
    )["OUTPUT"]
    x = files.reproject(np.reshape(files.cell_centres(path), (2, -1)).T, "EPSG:4326", files.UTM)[
        :, 0
    ]
    assert_allclose(files.read_raster(path).ravel(), (x - 500_000) / 100, 0, 0.1)


def test_resampling_is_bilinear_for_amounts_and_nearest_for_classes(tmp_path):
    coarse, fine = unit_grid((10, 10), 30), unit_grid((30, 30), 10)
    x = coarse.centres(*coarse.whole.indices())[0]
    paths = [
        files.write_raster(tmp_path / f"{i}.tif", values, coarse)
        for i, values in enumerate((x + 0.5, x // 100 * 7))
    ]
    results = run(
        "logistic",
        EVIDENCE=paths[:1],
        CATEGORICAL=paths[1:],
        GRID=files.write_raster(tmp_path / "g.tif", np.zeros((30, 30)), fine),
        DEPOSITS=files.write_layer(
            tmp_path / "d.gpkg", np.random.default_rng(1).uniform(0, 300, (40, 2))
        ),
        ENCODING=2,
        OUTPUT=tmp_path / "map.tif",
    )
    assert re.search(r"'0' .*\(bilinear\)", results.log)
    assert re.search(r"'1' .*\(nearest neighbour\)", results.log)
    assert len(np.unique(files.read_raster(results["OUTPUT"]))) == 28


def test_contiguity_and_rock_types_use_polygons(tmp_path):
    rows, columns_ = np.indices((8, 8)).reshape(2, -1)
    fields = {
        "v": 1.0 * (rows >= 4) + np.random.default_rng(1).normal(0, 0.01, 64),
        "half": np.where(rows >= 4, "north", "south"),
    }
    squares = files.write_layer(
        tmp_path / "s.gpkg", [files.box(c, r, c + 1, r + 1) for r, c in zip(rows, columns_)], fields
    )
    ranked = run(
        "spade",
        INPUT=squares,
        FIELD="v",
        CATEGORICAL_FIELDS=["half"],
        WEIGHTS=1,
        OUTPUT=tmp_path / "r.gpkg",
    )
    assert files.read_table(ranked["OUTPUT"])["psmd"] == pytest.approx(1, abs=0.01)
    related = run(
        "relatedfeatures",
        INPUT=squares,
        FIELD="v",
        FEATURES=squares,
        CLASS_FIELD="half",
        CELL_SIZE=1,
        OUTPUT=tmp_path / "f.gpkg",
        DISTANCE_RASTER=tmp_path / "d.tif",
    )
    assert files.read_table(related["OUTPUT"])["half"].tolist() == ["north"] * 32
    assert files.read_raster(related["DISTANCE_RASTER"])[0, :, 0].tolist() == [0, 0, 0, 0, 1, 2, 3]


def test_targets_have_the_outline_of_their_cells(tmp_path):
    scores = np.zeros((10, 10))
    scores[1:3, 1:4], scores[3, 4], scores[7:9, 7:9] = 1, 1, 2
    path = files.write_raster(tmp_path / "map.tif", scores, unit_grid((10, 10), 1000))
    results = run(
        "targets",
        INPUT=path,
        TOP_PERCENT=11,
        DEPOSITS=files.write_layer(tmp_path / "d.gpkg", [(1500, 8500), (8000, 500)]),
        OUTPUT=tmp_path / "t.gpkg",
    )
    table = files.read_table(results["OUTPUT"])
    assert columns(
        table, ["rank", "area_km2", "deposits", "nearest_deposit", "new_ground"]
    ).tolist() == [[1, 4, 0, 500, 1], [2, 7, 1, 0, 0]]
    assert [(shape.IsValid(), shape.GetEnvelope()) for shape in table["geometry"]] == [
        (True, (7000, 9000, 1000, 3000)),
        (True, (1000, 5000, 6000, 9000)),
    ]


@pytest.mark.parametrize("corners", [(-125, 25, -67, 49), (170, 60, 190, 85)])
def test_distances_in_degrees_are_geodesics(corners):
    a, b = np.random.default_rng(1).uniform(corners[:2], corners[2:], (2, 200, 2))
    measure = QgsDistanceArea()
    measure.setSourceCrs(QgsCoordinateReferenceSystem("EPSG:4326"), QgsCoordinateTransformContext())
    measure.setEllipsoid("WGS84")
    wanted = [measure.measureLine(QgsPointXY(*p), QgsPointXY(*q)) for p, q in zip(a, b)]
    first, second = Sites.at(*a.T, True), Sites.at(*b.T, True)
    assert_allclose(np.hypot(*first.offsets(first.xyz, second.xyz)), wanted, 5e-4)
