"""From a small geological map whose truth is known, to targets."""

import numpy as np
import pytest
from helpers import data, files
from helpers.running import Refused, run, run_at_once
from numpy.testing import assert_allclose
from osgeo import gdal, ogr
from qgis.core import QgsRasterLayer

from lodestat.core.grid import Grid

WEST, SOUTH = 500_000, 7_000_000
GRID = Grid(WEST, SOUTH + 6000, 100, 100, 60, 90)
X, Y = GRID.centres(*GRID.whole.indices())


def box(left, bottom, right, top):
    return files.box(WEST + left, SOUTH + bottom, WEST + right, SOUTH + top)


def line(*points):
    return "LINESTRING (" + ", ".join(f"{WEST + x} {SOUTH + y}" for x, y in points) + ")"


@pytest.fixture
def geology(tmp_path):
    """A belt of basalt, mapped as two sheets that leave a sliver, between granite and shale."""
    shapes = [
        box(0, 0, 3000, 6000),
        box(3000, 0, 5000, 2999),
        box(3000, 3000, 5000, 6000),
        box(5000, 0, 9000, 6000),
    ]
    rocks = {"rock": np.array(["Granite", "Basalt", "Basalt", "Shale"])}
    faults = [
        line((0, 1000), (6000, 1000)),
        line((6000, 1000), (9000, 1000)),
        line((4000, 0), (4000, 6000)),
    ]
    logits = 3.0 * (np.abs(X - WEST - 4000) < 1000)
    return {
        "GEOLOGY": files.write_layer(tmp_path / "map.gpkg", shapes, rocks),
        "GEOLOGY_FIELD": "rock",
        "FEATURES": [files.write_layer(tmp_path / "faults.gpkg", faults)],
        "CELL_SIZE": 100,
        "DEPOSITS": files.write_layer(
            tmp_path / "gold.gpkg", data.draw_deposits(logits, 80, 1, GRID)
        ),
    }


def bands_by_name(path):
    dataset = gdal.Open(str(path))
    names = [dataset.GetRasterBand(1 + i).GetDescription() for i in range(dataset.RasterCount)]
    return dict(zip(names, files.read_raster(path)))


def legend(path):
    layer = QgsRasterLayer(str(path))
    return [label for label, _ in layer.renderer().legendSymbologyItems()]


def make_evidence(geology, folder):
    return run("evidence", **geology, OUTPUT=folder / "layers.tif", CLASSES=folder / "rocks.tif")


def test_contacts_lie_between_rocks_and_intersections_where_lines_cross(geology, tmp_path):
    made = make_evidence(geology, tmp_path)
    bands, (x, y) = bands_by_name(made["OUTPUT"]), (X - WEST, Y - SOUTH)
    assert_allclose(bands["Distance to contacts"], np.minimum(abs(x - 3000), abs(x - 5000)), 1e-5)
    assert_allclose(bands["Distance to faults"], np.minimum(abs(x - 4000), abs(y - 1000)), 1e-5)
    assert_allclose(
        bands["Distance to intersections of faults"], np.hypot(x - 4000, y - 1000), 1e-5
    )
    assert legend(made["CLASSES"]) == ["Basalt", "Granite", "Shale"]
    assert files.read_raster(made["CLASSES"])[0, 5, [0, 40, 80]].tolist() == [2, 1, 3]


def test_bodies_in_unmapped_country_have_contacts_with_it(geology, tmp_path):
    bodies = [box(1000, 1000, 2000, 2000), box(6000, 1000, 7000, 2000)]
    geology["GEOLOGY"] = files.write_layer(
        tmp_path / "plutons.gpkg", bodies, {"rock": np.array(["Granite"] * 2)}
    )
    made = make_evidence(
        geology | {"EXTENT": f"{WEST},{WEST + 9000},{SOUTH},{SOUTH + 6000}"}, tmp_path
    )
    assert legend(made["CLASSES"]) == ["Outside plutons", "Granite"]
    assert bands_by_name(made["OUTPUT"])["Distance to contacts"][45, [15, 30]].tolist() == [
        450,
        1050,
    ]


def test_vectors_and_their_rasters_give_one_map_and_name_the_rock(geology, tmp_path):
    made = make_evidence(geology, tmp_path)
    rasters = {
        "EVIDENCE": [made["OUTPUT"]],
        "CATEGORICAL": [made["CLASSES"]],
        "DEPOSITS": geology["DEPOSITS"],
    }
    maps = []
    for name, inputs in (("direct", geology), ("stored", rasters)):
        found = run(
            "wofe", **inputs, OUTPUT=tmp_path / f"{name}.tif", WEIGHTS=tmp_path / f"{name}.gpkg"
        )
        assert {"Basalt", "Granite", "Shale"} <= set(files.read_table(found["WEIGHTS"])["rule"])
        maps.append(files.read_raster(found["OUTPUT"]))
    assert_allclose(*maps, 1e-5)
    smooth = run(
        "logistic", **geology | {"FEATURES": None}, ENCODING=3, OUTPUT=tmp_path / "gam.tif"
    )
    assert "Deposits favour: Basalt." in smooth.log


def test_the_deposits_are_refused_as_their_own_evidence(geology, tmp_path):
    with pytest.raises(Refused, match="'gold' has a point at nearly every known deposit"):
        run("logistic", **geology | {"FEATURES": [geology["DEPOSITS"]]}, OUTPUT=tmp_path / "o.tif")


def test_separation_is_told_and_stabilising_ends_it(geology, tmp_path):
    paper, stable = (
        run("ilrbswt", **geology, STABILISE=on, OUTPUT=tmp_path / "o.tif") for on in (False, True)
    )
    assert "Turn on 'Stabilise'" in paper.warnings
    assert "Separation" in stable.log
    assert "Separation" not in stable.warnings


def test_targets_keep_to_their_ground_and_carry_the_verdict(geology, tmp_path):
    mapped = run(
        "prospectivity",
        **geology,
        FOREST=True,
        OUTPUT=tmp_path / "p.tif",
        SCORES=tmp_path / "s.gpkg",
    )
    assert mapped["VERDICT"] == "unproven"  # Proximity alone finds one broad belt too.
    assert list(files.read_table(mapped["SCORES"])["model"][-3:]) == ["blend", "gam", "forest"]
    assert legend(mapped["OUTPUT"])[:-4:-1] == ["Top 1%", "Top 2%", "Top 5%"]
    tenements, park = (
        [box(2000, 520, 4000, 5030), box(4000, 520, 6000, 5030)],
        box(3000, 2020, 4450, 2980),
    )
    found = run(
        "drilltargets",
        **geology,
        INPUT=mapped["OUTPUT"],
        COUNT=5,
        AREA=0.2,
        KEEP_AWAY=180,
        STUDY_AREA=files.write_layer(tmp_path / "tenements.gpkg", tenements),
        EXCLUDE=files.write_layer(tmp_path / "park.gpkg", [park]),
        OUTPUT=tmp_path / "targets.gpkg",
        REPORT=tmp_path / "targets.html",
    )
    store = ogr.Open(found["OUTPUT"])
    deposits = ogr.Open(geology["DEPOSITS"])
    points = [feature.GetGeometryRef().Clone() for feature in deposits.GetLayer()]
    assert store.GetLayer().GetFeatureCount() == 5
    for target in store.GetLayer():
        shape = target.GetGeometryRef()
        assert shape.Within(ogr.CreateGeometryFromWkt(box(2000, 520, 6000, 5030)))
        assert shape.Disjoint(ogr.CreateGeometryFromWkt(park))
        assert shape.Contains(ogr.CreateGeometryFromWkt(f"POINT ({target['x']} {target['y']})"))
        assert 179.9 < min(map(shape.Distance, points)) == pytest.approx(target["nearest_deposit"])
        assert shape.Area() / 1e6 == pytest.approx(target["area_km2"]) == pytest.approx(0.2, 0.1)
        assert "on basalt" in target["why"].lower()
    assert "held-out AUC" in found.report
    assert "The evidence beats chance" in found.report


@pytest.fixture
def hill(tmp_path):
    """Highest at one cell, and lowest in the far corner."""
    return files.write_raster(tmp_path / "hill.tif", -np.hypot(X - X[0, 20], Y - Y[10, 0]), GRID)


@pytest.mark.parametrize("ending", ["gpx", "kml"])
def test_points_reach_a_gps_with_their_names(hill, tmp_path, ending):
    run(
        "drilltargets",
        INPUT=hill,
        COUNT=2,
        OUTPUT=tmp_path / "t.gpkg",
        POINTS=tmp_path / f"t.{ending}",
    )
    store = ogr.Open(str(tmp_path / f"t.{ending}"))
    first, second = store.GetLayer(0)
    assert [first.GetField("name"), second.GetField("name")] == ["T01", "T02"]
    wanted = files.reproject(np.array([[X[0, 20], Y[10, 0]]]), files.UTM, "EPSG:4326")[0]
    assert_allclose(first.GetGeometryRef().GetPoint_2D(), wanted[:2], atol=1e-6)


def test_the_sheet_is_drawn_also_from_a_background_task(hill, tmp_path):
    outputs = {
        "OUTPUT": tmp_path / "t.gpkg",
        "SHEET": tmp_path / "t.pdf",
        "REPORT": tmp_path / "t.html",
    }
    run_at_once("drilltargets", {"INPUT": hill, "COUNT": 70, **outputs})
    assert (tmp_path / "t.pdf").read_bytes().count(b"/MediaBox [0 0 595") == 4
    assert "carries no held-out score" in (tmp_path / "t.html").read_text()


@pytest.mark.parametrize("name", ["targets", "drilltargets"])
def test_low_values_are_best_where_the_raster_or_the_user_says_so(geology, hill, tmp_path, name):
    x = "x" if name == "drilltargets" else "peak_x"
    for direction, column in ((0, 20), (2, 89)):
        found = run(name, INPUT=hill, DIRECTION=direction, OUTPUT=tmp_path / "t.gpkg")
        assert files.read_table(found["OUTPUT"])[x][0] == pytest.approx(X[0, column], abs=200)
    run("distance", INPUT=geology["DEPOSITS"], GRID=hill, OUTPUT=tmp_path / "d.tif")
    table = files.read_table(
        run(name, INPUT=tmp_path / "d.tif", OUTPUT=tmp_path / "t.gpkg")["OUTPUT"]
    )
    assert 0 <= table["score" if name == "drilltargets" else "peak_score"][0] < 150


def test_a_fuzzy_overlay_favours_short_distances_and_follows_its_rules(geology, tmp_path):
    made = make_evidence(geology, tmp_path)
    inputs = {
        "EVIDENCE": [made["OUTPUT"], made["CLASSES"]],
        "OUTPUT": tmp_path / "f.tif",
        "MEMBERSHIPS": tmp_path / "m.tif",
    }
    plain = run("fuzzyoverlay", **inputs)
    assert "'Rock type'" in plain.warnings
    (overlay,) = files.read_raster(plain["OUTPUT"])
    assert overlay[50, 40] > 0.8 > 0.2 > overlay[0, 89]
    rules = ["Rock type", "class", "basalt", 0.9, "", "distance to faults", "low", 0, 1000, 2]
    bands = bands_by_name(run("fuzzyoverlay", **inputs, RULES=rules)["MEMBERSHIPS"])
    assert_allclose(bands["Rock type"][5, [0, 40]], [0.05, 0.9])
    assert_allclose(bands["Distance to faults"][5, [40, 45, 60]], [0.95, 0.45, 0])
    for rule, message in (
        (["granite", "", "", "", ""], "Use one of: .*Rock type"),
        (["Rock type", "class", "Gneiss", 1, ""], "Use one of: Basalt"),
        ([1, "wavy", "", "", ""], "Use high, low"),
        ([1, "low", "1,5", 9, ""], "point for decimals"),
    ):
        with pytest.raises(Refused, match=message):
            run("fuzzyoverlay", **inputs, RULES=rule)


@data.needs_external
def test_carlin_is_mapped_well_and_its_evidence_gets_the_credit(tmp_path):
    found = run(
        "prospectivity",
        **data.district("Carlin", tmp_path),
        OUTPUT=tmp_path / "o.tif",
        SCORES=tmp_path / "s.gpkg",
    )
    table = files.read_table(found["SCORES"])
    auc = dict(zip(table["model"], table["auc"]))
    assert min(auc["blend"], auc["gam"], auc["ilrbswt"]) > 0.9
    assert (found["VERDICT"], found["BEST_MODEL"]) == ("helps", "blend")
