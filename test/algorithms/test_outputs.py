import os
import resource
import signal
import subprocess
import time

import numpy as np
import pytest
from helpers import files
from helpers.command_line import PROGRAM
from helpers.data import murchison
from helpers.running import Feedback, Refused, run
from helpers.world import World
from numpy.testing import assert_allclose, assert_array_equal
from qgis.core import QgsRasterLayer, QgsVectorLayer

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
    before = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    parameters = FAULTS if name == "distance" else {"INPUT": murchison("faults"), "FIELDS": ["id"]}
    resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, limits[1]))
    try:
        with pytest.raises(Refused, match=r"(?i)could not (be written|create)"):
            run(name, **parameters, OUTPUT=tmp_path / file)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, before)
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


def test_a_window_is_refused_on_a_continent_in_degrees(tmp_path):
    world = World(tmp_path, "EPSG:4326", 0, 60, (1, 1)).save()
    with pytest.raises(Refused, match="reproject"):
        run(
            "ilrbswt",
            EVIDENCE=world.inputs["rasters"],
            DEPOSITS=world.inputs["DEPOSITS"],
            OUTPUT=tmp_path / "o.tif",
        )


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
    }
