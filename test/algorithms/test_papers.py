"""The papers' further tables, and the maps that their methods lead to."""

import numpy as np
import pytest
from helpers import data, files
from helpers.running import algorithm, run
from helpers.world import World
from numpy.testing import assert_allclose

SAMPLES, TARGETS = (
    data.read_csv(data.SAMPLES / name) for name in ("jura.csv", "jura_validation.csv")
)


def jura(path, *tables, names=("Cd", "Ni", "Zn")):
    xy = np.vstack([data.columns(table, ["x", "y"]) for table in tables]) + np.array(
        [500_000, 7_000_000]
    )
    return files.write_layer(
        path, xy, {name: np.concatenate([t[name] for t in tables]) for name in names}
    )


def test_cokriging_gains_on_jura_only_where_the_others_were_measured(tmp_path):
    inputs = {
        "INPUT": jura(tmp_path / "s.gpkg", SAMPLES),
        "FIELD": "Cd",
        "TRANSFORM": 1,
        "SECONDARY_FIELDS": ["Ni", "Zn"],
    }
    inputs |= {"TARGETS": jura(tmp_path / "t.gpkg", TARGETS), "OUTPUT_POINTS": tmp_path / "p.gpkg"}
    dense = run("cokriging", **inputs, SECONDARY=jura(tmp_path / "all.gpkg", SAMPLES, TARGETS))
    predicted = files.read_table(dense["OUTPUT_POINTS"])["prediction"]
    assert np.abs(predicted - TARGETS["Cd"]).mean() <= 0.46
    assert dense["BEATS_KRIGING"] == 1
    alike = run("cokriging", **inputs)
    assert alike["BEATS_KRIGING"] == 0
    assert "Plain kriging will do" in alike.log


def test_a_nested_fit_reaches_kriging_through_its_table(tmp_path):
    inputs = {"INPUT": jura(tmp_path / "s.gpkg", SAMPLES), "FIELD": "Zn"}
    found = run(
        "variogram", **inputs, STRUCTURES=2, OUTPUT=tmp_path / "v.csv", FIT=tmp_path / "fit.gpkg"
    )
    row = {name: cells[0] for name, cells in files.read_table(found["FIT"]).items()}
    assert row["format_version"] == 2
    assert 0 < row["inner_range"] < row["range"]
    numbers = {
        key.upper(): float(row[key])
        for key in ("nugget", "partial_sill", "range", "inner_sill", "inner_range")
    }
    stored, typed, plain = (
        run("kriging", **inputs, **model)["RMSE"]
        for model in ({"FIT": found["FIT"]}, numbers, numbers | {"INNER_SILL": 0})
    )
    assert plain != stored == pytest.approx(typed)


def test_the_correlogram_gives_raw_and_transformed_values_together(tmp_path):
    inputs = {"INPUT": jura(tmp_path / "s.gpkg", SAMPLES), "FIELD": "Cd", "PERMUTATIONS": 99}
    raw, both = (
        files.read_table(
            run("correlogram", **inputs, TRANSFORM=t, OUTPUT=tmp_path / "c.gpkg")["OUTPUT"]
        )
        for t in (0, 2)
    )
    assert_allclose(
        [both["raw_moran_i"], both["raw_p_permutation"]], [raw["moran_i"], raw["p_permutation"]]
    )


def test_spade_finds_each_regions_own_control(tmp_path):
    generator = np.random.default_rng(1)
    xy, (a, b, noise) = generator.uniform(0, 1000, (300, 2)), generator.normal(size=(3, 300))
    west = xy[:, 0] < 500
    fields = {
        "v": np.where(west, a, b) + noise / 3,
        "a": a,
        "b": b,
        "side": np.where(west, "west", "east"),
    }
    layer = files.write_layer(tmp_path / "s.gpkg", xy + np.array([500_000, 7_000_000]), fields)
    found = run(
        "spade",
        INPUT=layer,
        FIELD="v",
        CONTINUOUS_FIELDS=["a", "b"],
        GROUP_FIELD="side",
        MAX_LEVEL=7,
        OUTPUT=tmp_path / "o.gpkg",
        REPORT=tmp_path / "r.html",
    )
    table = files.read_table(found["OUTPUT"])
    assert list(zip(table["group"], table["factor"]))[2::2] == [("east", "b"), ("west", "a")]
    assert (table["psmd"][2::2] > 0.7).all()
    assert (0 < table["critical"][0] < 0.15) and "What shuffling gives" in found.report


def test_a_raster_factor_is_averaged_over_each_polygon(tmp_path):
    world = World(tmp_path)
    (left, _, _, top), values = world.grid.bounds, np.random.default_rng(1).normal(size=(32, 40))
    shapes = [
        files.box(left + 400 * c, top - 400 * (r + 1), left + 400 * (c + 1), top - 400 * r)
        for r, c in np.ndindex(8, 10)
    ]
    means = values.reshape(8, 4, 10, 4).mean(axis=(1, 3)).ravel()
    inputs = {
        "INPUT": world.layer("blocks", shapes, {"v": means, "mean": means}),
        "FIELD": "v",
        "MAX_LEVEL": 6,
    }
    found = run(
        "spade",
        **inputs,
        CONTINUOUS_FIELDS=["mean"],
        CONTINUOUS_RASTERS=[world.raster("r", values)],
        OUTPUT=tmp_path / "o.gpkg",
    )
    assert_allclose(*files.read_table(found["OUTPUT"])["psmd"])


def test_every_element_is_cleaned_of_its_outliers(tmp_path):
    world = World(tmp_path)
    world.fields["v"][3], world.fields["w"][7] = 500, 90
    inputs = {"INPUT": world.save().inputs["samples"], "FIELD": "v", "THRESHOLD": 12}
    found = run(
        "windowoutliers",
        **inputs,
        FIELDS=["w"],
        OUTPUT=tmp_path / "o.gpkg",
        CLEANED=tmp_path / "c.gpkg",
    )
    assert set(range(110)) - set(files.read_table(found["CLEANED"])["key"]) == {3, 7}
    assert files.read_table(found["OUTPUT"])["w_z"].argmax() == 7


def test_every_model_is_mapped_and_the_best_is_among_them(tmp_path):
    parameters = World(tmp_path).save().parameters(algorithm("predict"), tmp_path / "out")
    found = run("predict", **parameters, REPORT=tmp_path / "r.html")
    names = list(files.read_table(found["SCORES"])["model"])
    assert_allclose(
        files.read_raster(found["ALL_MODELS"])[names.index(found["BEST_MODEL"])],
        files.read_raster(found["OUTPUT"])[0],
        1e-5,
    )
    assert "Uncertainty of BCS and GOS" in found.report
    assert "could not be drawn" not in found.report


def test_domains_are_described_and_serve_for_levelling(tmp_path):
    generator = np.random.default_rng(1)
    mafic = np.arange(200) < 80
    fields = {
        name: np.exp(generator.normal(0, 0.2, 200) + step * mafic)
        for name, step in (("Ni", 2), ("Cr", 2), ("K", -2))
    }
    layer = files.write_layer(tmp_path / "s.gpkg", generator.uniform(0, 1000, (200, 2)), fields)
    found = run("domains", INPUT=layer, FIELDS=list(fields), OUTPUT=tmp_path / "d.gpkg")
    assert list(files.read_table(found["OUTPUT"])["domain"]) == list(1 + mafic)
    assert "low in K." in found.log
    levelled = run(
        "level",
        INPUT=found["OUTPUT"],
        FIELDS=["Ni"],
        GROUP_FIELD="domain",
        OUTPUT=tmp_path / "l.gpkg",
    )
    assert np.log(files.read_table(levelled["OUTPUT"])["Ni_lev"]).std() < 0.25
