import os
import signal
import subprocess
import time

import numpy as np
import pytest
from helpers import files
from helpers.command_line import PROGRAM
from helpers.data import murchison
from helpers.faults import disk_full
from helpers.running import Feedback, Refused, run
from helpers.world import World
from numpy.testing import assert_allclose, assert_array_equal
from qgis.core import QgsProcessingOutputLayerDefinition, QgsRasterLayer, QgsVectorLayer

from lodestat.algorithms.support.tool import Algorithm

FAULTS = {"INPUT": murchison("faults"), "CELL_SIZE": 2000}


def test_a_geotiff_is_tiled_compressed_named_and_opens_styled(tmp_path):
    path = run("distance", **FAULTS, OUTPUT=tmp_path / "new" / "d")["OUTPUT"]
    dataset = files.gdal.Open(path)
    band = dataset.GetRasterBand(1)
    assert (band.DataType, band.GetBlockSize(), band.GetDescription()) == (
        files.gdal.GDT_Float32,
        [256, 256],
        "distance",
    )
    assert dataset.GetMetadata("IMAGE_STRUCTURE")["COMPRESSION"] == "DEFLATE"
    assert sorted(os.listdir(tmp_path / "new")) == ["d.qml", "d.tif"]
    layer = QgsRasterLayer(path)
    assert (layer.renderer().type(), layer.crs().authid()) == (
        "singlebandpseudocolor",
        "EPSG:20350",
    )


@pytest.mark.parametrize("extension", ["asc", "img", "gpkg", "sdat"])
def test_other_raster_formats(tmp_path, extension):
    plain, other = (
        run("distance", **FAULTS, OUTPUT=tmp_path / f"d.{end}")["OUTPUT"]
        for end in ("tif", extension)
    )
    assert_allclose(files.read_raster(other), files.read_raster(plain), 1e-6)
    assert_allclose(files.cell_centres(other), files.cell_centres(plain))


def test_a_format_that_would_round_is_refused(tmp_path):
    with pytest.raises(Refused, match=r"Use \.tif"):
        run("distance", **FAULTS, OUTPUT=tmp_path / "d.png")


def test_replacing_a_raster_drops_its_statistics_and_keeps_the_users_style(tmp_path):
    for name in ("d.tif", "d.tif.aux.xml", "d.qml"):
        (tmp_path / name).write_text("older")
    run("distance", **FAULTS, OUTPUT=tmp_path / "d.tif")
    assert sorted(os.listdir(tmp_path)) == ["d.qml", "d.tif"]
    assert (tmp_path / "d.qml").read_text() == "older"


@pytest.mark.parametrize(
    ("name", "file"), [("distance", "d.tif"), ("transform", "t.csv"), ("transform", "t.gpkg")]
)
def test_a_full_disk_fails_clearly_and_keeps_the_older_file(tmp_path, name, file):
    (tmp_path / file).write_text("older")
    parameters = FAULTS if name == "distance" else {"INPUT": murchison("faults"), "FIELDS": ["id"]}
    with disk_full(50_000), pytest.raises(Refused, match="could not be written"):
        run(name, **parameters, OUTPUT=tmp_path / file)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(file, "older")]


def test_cancelling_while_tiles_are_written_leaves_nothing(tmp_path):
    feedback = Feedback()
    feedback.progressChanged.connect(lambda percent: percent > 20 and feedback.cancel())
    with pytest.raises(Refused, match="Cancelled"):
        run("distance", feedback, **FAULTS | {"CELL_SIZE": 200}, OUTPUT=tmp_path / "d.tif")
    assert 20 < feedback.progress() < 100
    assert not os.listdir(tmp_path)


def test_a_killed_run_leaves_no_half_written_raster(qgis_process, tmp_path):
    (tmp_path / "d.tif").write_text("older")
    arguments = qgis_process.arguments(
        "distance", FAULTS | {"CELL_SIZE": 20, "OUTPUT": tmp_path / "d.tif"}
    )
    with subprocess.Popen([PROGRAM, *arguments], env=qgis_process.environment) as process:
        while process.poll() is None and not any(
            path.stat().st_size > 10**6 for path in tmp_path.glob(".*/*")
        ):
            time.sleep(0.05)
        process.kill()
    assert process.returncode == -signal.SIGKILL
    assert [path.read_text() for path in tmp_path.rglob("*.tif")] == ["older"]


@pytest.mark.parametrize("extension", ["gpkg", "shp"])
def test_existing_fields_are_never_overwritten(tmp_path, extension):
    world = World(tmp_path)
    fields = {
        "fid": np.zeros(110, int),
        "concentrat": world.fields["v"],
        "concentrat_ln": world.fields["w"],
        "Local_Z": world.fields["w"],
    }
    source = world.layer("samples", world.xy, fields)
    for name, parameters in (
        ("transform", {"FIELDS": ["concentrat"]}),
        ("windowoutliers", {"FIELD": "concentrat"}),
    ):
        table = files.read_table(
            run(name, INPUT=source, **parameters, OUTPUT=tmp_path / f"{name}.{extension}")["OUTPUT"]
        )
        copied = [cells for key, cells in table.items() if key not in ("row_key", "geometry")]
        assert_allclose(copied[:4], list(fields.values()))
        assert len(copied) == 4 + (1 if name == "transform" else 2)


def test_a_formula_stays_text_in_spreadsheets(tmp_path):
    world = World(tmp_path)
    source = world.layer(
        "samples", world.xy[:3], {"v": [1, 2, 3], "note": ["=1+1", "@SUM(A1)", "-5"]}
    )
    for extension, wanted in (
        ("csv", ["'=1+1", "'@SUM(A1)", "-5"]),
        ("xlsx", ["=1+1", "@SUM(A1)", "-5"]),
    ):
        path = run("transform", INPUT=source, FIELDS=["v"], OUTPUT=tmp_path / f"t.{extension}")[
            "OUTPUT"
        ]
        assert files.read_table(path)["note"].tolist() == wanted


def test_skipped_features_keep_their_row_and_are_counted(tmp_path):
    world = World(tmp_path)
    source = world.layer(
        "samples", [None, *world.xy[1:]], {"v": [1.0, None, *world.fields["v"][2:]]}
    )
    results = run(
        "windowoutliers",
        INPUT=source,
        FIELD="v",
        OUTPUT=tmp_path / "o.gpkg",
        REPORT=tmp_path / "r.html",
    )
    assert_array_equal(np.isnan(files.read_table(results["OUTPUT"])["outlier"]), np.arange(110) < 2)
    for text in (results.log, results.report):
        assert "skipped for lack of a usable geometry: 1." in text
        assert "Records skipped: 1." in text
    assert QgsVectorLayer(results["OUTPUT"]).renderer().classAttribute() == "outlier"


def test_a_geopackage_in_use_takes_a_new_table_but_keeps_its_own(tmp_path):
    source = World(tmp_path).save().inputs["samples"]

    def into(table):
        run(
            "transform",
            INPUT=source,
            FIELDS=["v"],
            OUTPUT=f"ogr:dbname='{source}' table=\"{table}\" (geom)",
        )

    with pytest.raises(Refused, match="would overwrite"):
        into("samples")
    into("logs")
    assert {layer.GetName(): len(layer) for layer in files.ogr.Open(source)} == {
        "samples": 110,
        "logs": 110,
        "layer_styles": 1,
    }


@pytest.mark.parametrize("extension", ["ers", "asc", "img", "sdat", "gpkg"])
def test_every_raster_format_keeps_its_crs(tmp_path, extension):
    path = run("distance", **FAULTS, OUTPUT=tmp_path / f"d.{extension}")["OUTPUT"]
    moved = files.reproject([(5e5, 7e6)], QgsRasterLayer(path).crs().toWkt(), "EPSG:20350")
    assert_allclose(moved, [(5e5, 7e6)], atol=0.01, rtol=0)


def test_the_choice_of_cloud_optimised_geotiff_holds(tmp_path, monkeypatch):
    # What QGIS 4 adds to every algorithm.
    monkeypatch.setattr(Algorithm, "parameterAsOutputRasterFormat", lambda *_: "COG", raising=False)
    path = run("distance", **FAULTS, OUTPUT=tmp_path / "d.tif")["OUTPUT"]
    assert files.gdal.Open(path).GetMetadata("IMAGE_STRUCTURE")["LAYOUT"] == "COG"
    assert sorted(os.listdir(tmp_path)) == ["d.qml", "d.tif"]


@pytest.mark.parametrize("file", ["d.tif", "t.gpkg", "t.shp"])
def test_gdals_memory_is_not_taken_for_a_folder(tmp_path, file):
    path, samples = f"/vsimem/{tmp_path.name}/{file}", World(tmp_path).save().inputs["samples"]
    for _ in range(2):
        if file == "d.tif":
            assert files.read_raster(run("distance", **FAULTS, OUTPUT=path)["OUTPUT"]).max() > 0
        else:
            found = run("transform", INPUT=samples, FIELDS=["v"], OUTPUT=path)["OUTPUT"]
            assert len(files.read_table(found)["v"]) == 110
    assert not os.path.exists("/vsimem")
    assert not [name for name in files.gdal.ReadDir(os.path.dirname(path)) if "older" in name]


@pytest.mark.parametrize("extension", ["csv", "shp"])
def test_the_users_encoding_holds(tmp_path, extension):
    world = World(tmp_path)
    source = world.layer("samples", world.xy[:2], {"v": [1, 2], "site": ["Peña", "金"]})
    output = QgsProcessingOutputLayerDefinition(str(tmp_path / f"t.{extension}"))
    output.createOptions = {"fileEncoding": "ISO-8859-1"}
    results = run("transform", INPUT=source, FIELDS=["v"], OUTPUT=output)
    assert b"Pe\xf1a" in (tmp_path / f"t.{extension.replace('shp', 'dbf')}").read_bytes()
    assert "do not exist in the encoding" in results.warnings


@pytest.mark.parametrize("extension", ["gpkg", "shp", "geojson"])
def test_a_raster_and_a_layer_of_one_name_each_open_in_their_own_style(tmp_path, extension):
    samples = World(tmp_path).save().inputs["samples"]
    for _ in range(2):
        raster = run("distance", **FAULTS, OUTPUT=tmp_path / "cu.tif")["OUTPUT"]
        run("windowoutliers", INPUT=samples, FIELD="v", OUTPUT=tmp_path / f"cu.{extension}")
        assert QgsRasterLayer(raster).renderer().type() == "singlebandpseudocolor"
        layer = QgsVectorLayer(str(tmp_path / f"cu.{extension}"))
        assert layer.renderer().classAttribute() == "outlier"


def test_a_second_raster_of_one_name_leaves_the_first_its_style(tmp_path):
    run("distance", **FAULTS, OUTPUT=tmp_path / "cu.tif")
    before = (tmp_path / "cu.qml").read_text()
    assert "no style of its own" in run("density", **FAULTS, OUTPUT=tmp_path / "cu.img").log
    assert (tmp_path / "cu.qml").read_text() == before


def test_a_plot_that_fails_costs_only_itself(tmp_path, monkeypatch):
    monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda *_, **__: 1 / 0)
    raster = World(tmp_path).save().inputs["rasters"][0]
    results = run("safilter", INPUT=raster, OUTPUT=tmp_path / "s.tif", REPORT=tmp_path / "r.html")
    assert files.read_raster(results["OUTPUT"]).std() > 0
    assert "could not be drawn" in results.warnings
    assert 'class="finding"' in results.report


def test_outputs_get_the_folders_ordinary_permissions(tmp_path):
    feedback, modes = Feedback(), set()
    feedback.progressChanged.connect(
        lambda _: modes.update(path.stat().st_mode for path in tmp_path.glob(".lodestat-*"))
    )
    run("distance", feedback, **FAULTS, OUTPUT=tmp_path / "d.tif")
    (tmp_path / "plain").mkdir()
    assert modes == {(tmp_path / "plain").stat().st_mode}
