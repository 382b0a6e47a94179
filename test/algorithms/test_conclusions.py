"""Each finding, on data whose truth is known: once where it must be said, and once where not."""

import re

import numpy as np
import pytest
from helpers import data, files
from helpers.running import Refused, algorithm, run
from helpers.truths import fields, layout
from numpy.testing import assert_allclose

from lodestat.core.grid import Grid
from lodestat.core.prediction.contest import Contest

ORIGIN = np.array([500_000, 7_000_000])
GRID = Grid(500_000, 7_010_000, 200, 200, 50, 50)


@pytest.fixture
def generator():
    return np.random.default_rng(4)


@pytest.fixture
def xy(generator):
    return layout("random", 300, generator)


@pytest.fixture
def ask(tmp_path, xy):
    """Runs an algorithm on samples with these fields, of which the variable is `v`."""

    def call(name, columns, at=xy, **parameters):
        folder = tmp_path / str(len(list(tmp_path.iterdir())))
        folder.mkdir()
        instance = algorithm(name)
        kind = instance.parameterDefinition("OUTPUT").type()
        defaults = {"OUTPUT": folder / ("out.gpkg" if kind == "sink" else "out.tif")}
        if instance.parameterDefinition("CELL_SIZE"):
            defaults["CELL_SIZE"] = 250
        layer = files.write_layer(folder / "soil.gpkg", at + ORIGIN, columns)
        return run(name, INPUT=layer, FIELD="v", **defaults | parameters)

    return call


def at_samples(raster, xy):
    return raster[GRID.locate(*(xy + ORIGIN).T)]


def censored(values, share):
    """Lognormal grades, with this share of them below the limit and set to half of it."""
    limit = np.quantile(values, share)
    return np.exp(np.where(values < limit, limit - np.log(2), values))


def test_variogram_noise_gives_kriging_a_pure_nugget(ask, generator, tmp_path):
    for model in (0, 1):
        noise = {"v": generator.normal(size=300)}
        results = ask("variogram", noise, MODEL=model, FIT=tmp_path / "fit.gpkg")
        assert (results["STRUCTURED"], results["ANISOTROPIC"]) == (0, 0)
        assert "shows no spatial structure" in results.log
        assert "spatially correlated" not in results.log
        table = files.read_table(results["FIT"])
        assert table["model"][table["kriging"] == 1].tolist() == ["nugget"]


def test_variogram_few_samples_cannot_tell(ask, generator, xy):
    assert "too few samples" in ask("variogram", {"v": generator.normal(size=20)}, xy[:20]).log


@pytest.mark.parametrize(("nugget", "word"), [(0.02, "strong"), (0.5, "moderate"), (0.85, "weak")])
def test_variogram_dependence(ask, generator, nugget, word):
    xy = layout("random", 1500, generator)
    results = ask("variogram", {"v": fields(xy, generator, 2500, nugget=nugget)[0]}, xy, MODEL=2)
    assert (results["STRUCTURED"], results["ANISOTROPIC"]) == (1, 0)
    assert re.findall(r"(\w+) spatial dependence", results.log) == [word]
    assert "No direction is clearly more continuous" in results.log


def test_variogram_ellipse(ask, generator, tmp_path):
    xy = layout("random", 800, generator)
    values = fields(xy, generator, 4000, ratio=0.25, azimuth=60, nugget=0.1)[0]
    results = ask("variogram", {"v": values}, xy, FIT=tmp_path / "fit.gpkg")
    assert results["ANISOTROPIC"] == 1
    assert float(re.search(r"toward azimuth (\d+)", results.log)[1]) == pytest.approx(60, abs=12)
    assert files.read_table(results["FIT"])["ratio"][0] < 0.5


@pytest.mark.parametrize("share", [0, 0.75])
def test_ties_are_told_and_do_not_collapse_the_variogram(ask, generator, xy, share):
    values = censored(fields(xy, generator, 1500)[0], share)
    results = ask("variogram", {"v": values}, TRANSFORM=1)
    assert (
        ("detection limit" in results.warnings) == ("Matheron" in results.warnings) == bool(share)
    )
    sill = files.read_table(results["OUTPUT"])["gamma"][-5:].mean()
    assert sill == pytest.approx(np.log(values).var(), rel=0.25)


@pytest.mark.parametrize("metal", ["Ni", "Co", "Zn"])
def test_a_fit_table_kriges_as_well_as_krigings_own_fit(ask, tmp_path, metal):
    table, places = data.jura()
    fit = ask("variogram", {"v": table[metal]}, places, FIT=tmp_path / "fit.csv")["FIT"]
    own, given = (
        ask("kriging", {"v": table[metal]}, places, **more) for more in ({}, {"FIT": fit})
    )
    assert given["RMSE"] <= 1.02 * own["RMSE"]


@pytest.mark.parametrize("real", [True, False])
def test_correlogram_at_sixty_lags(ask, generator, xy, real):
    values = fields(xy, generator, 3000)[0] if real else generator.normal(size=300)
    results = ask("correlogram", {"v": values}, LAGS=60)
    assert (np.nanmin(files.read_table(results["OUTPUT"])["p_adjusted"]) <= 0.05) == real
    assert ("are significantly alike up to" in results.log) == real
    assert ("are not significantly alike" in results.log) != real


SAID_IF_RELATED = {
    "spade": ("CONTINUOUS_FIELDS", "Significant at 5%: w.", "No factor is significant"),
    "geodetector": ("CONTINUOUS_FIELDS", "beats chance is w.", "No factor is shown"),
    "selectcovariates": ("COVARIATE_FIELDS", "keep: w.", "No covariate is significantly"),
    "crossvariogram": ("FIELDS", "w varies with v", "than chance: u, w"),
}


@pytest.mark.parametrize("name", SAID_IF_RELATED)
@pytest.mark.parametrize("real", [True, False])
def test_association_allows_for_spatial_correlation(ask, name, real):
    generator = np.random.default_rng(8)
    xy = layout("clustered", 300, generator)
    u, w, own = fields(xy, generator, 5000, 3)
    key, yes, no = SAID_IF_RELATED[name]
    results = ask(name, {"v": own + 2 * real * w, "u": u, "w": w}, xy, **{key: ["u", "w"]})
    assert (yes in results.log, no in results.log) == (real, not real)
    table = files.read_table(results["OUTPUT"])
    assert (table["p_spatial"].min() <= 0.05) == real
    if name != "crossvariogram":  # The paper's test is fooled either way.
        assert table["p_anova" if name == "geodetector" else "p_value"].min() <= 0.05


def test_cross_variogram_sign(ask, generator, xy):
    v, own = fields(xy, generator, 3000, 2)
    noise = generator.normal(size=300)
    results = ask("crossvariogram", {"v": v, "w": 0.4 * own - v}, FIELDS=["w"])
    assert re.search(r"w is low where v is high: the correlation is -0", results.log)
    assert files.read_table(results["OUTPUT"])["semivariogram"].max() < 0
    results = ask("crossvariogram", {"v": noise, "w": noise + 0.1 * own}, FIELDS=["w"])
    assert "within the same samples (r " in results.log


@pytest.mark.parametrize(
    ("truth", "label"),
    [("one", "not significant"), ("sum", "enhance, bivariate"), ("product", "enhance, nonlinear")],
)
def test_an_interaction_is_labelled_only_if_it_beats_chance(ask, generator, tmp_path, truth, label):
    a, b = generator.integers(4, size=(2, 300))
    signal = {"one": a, "sum": a + b, "product": (a - 1.5) * (b - 1.5)}[truth]
    columns = {"v": signal + generator.normal(size=300), "a": a, "b": b}
    results = ask(
        "geodetector", columns, CATEGORICAL_FIELDS=["a", "b"], INTERACTION=tmp_path / "i.gpkg"
    )
    assert files.read_table(results["INTERACTION"])["interaction"].tolist() == [label]
    assert ("No pair explains more" in results.log) == (truth == "one")


def test_the_detectors_headline_is_not_the_non_central_p(ask, generator):
    rock = np.repeat([1, 2, 3, 4], [225, 37, 25, 13])
    columns = {"v": 74 - 2.5 * rock + 3 * generator.normal(size=300), "rock": rock}
    assert "(spatial p 0.005)" in ask("geodetector", columns, CATEGORICAL_FIELDS=["rock"]).log


@pytest.mark.parametrize("real", [True, False])
def test_faults_picked_by_chance_make_no_covariate(ask, generator, xy, tmp_path, real):
    starts = generator.uniform(0, 10_000, (60, 2))
    lines = [f"LINESTRING ({x} {y}, {x + 1500} {y})" for x, y in starts + ORIGIN]
    near = (np.abs(xy[:, None] - starts[:8] - [750, 0]) < [900, 400]).all(axis=2).any(axis=1)
    columns = {"v": generator.normal(size=300) + 3 * real * near}
    faults = files.write_layer(tmp_path / "faults.gpkg", lines)
    related = ask(
        "relatedfeatures",
        columns,
        FEATURES=faults,
        DISTANCE=400,
        DISTANCE_RASTER=tmp_path / "d.tif",
    )
    assert ("than chance allows" in related.log, "Do not use" in related.warnings) == (
        real,
        not real,
    )
    screened = ask("selectcovariates", columns, COVARIATES=[related["DISTANCE_RASTER"]])
    assert screened["KEPT"] == "d" * real
    assert ("no better than by chance" in screened.warnings) != real


@pytest.mark.parametrize("share", [0, 0.7, 0.97])
def test_outliers_are_the_planted_ones_also_among_ties(ask, generator, share):
    xy = layout("random", 1000, generator)
    values = censored(generator.normal(size=1000), share)
    values[:3] = np.exp(8)
    results = ask("windowoutliers", {"v": values}, xy, TRANSFORM=1)
    table = files.read_table(results["OUTPUT"])
    assert table["outlier"][:3].all()
    assert table["outlier"][3:].sum() <= 4
    assert share or table["local_z"][3:].std() == pytest.approx(1, abs=0.15)


@pytest.mark.parametrize("name", ["kriging", "gos", "predict"])
@pytest.mark.parametrize("real", [True, False])
def test_a_map_is_in_original_units_and_is_held_against_the_mean(
    ask, generator, xy, tmp_path, name, real
):
    control = data.smooth_field((50, 50), 4, 1)
    values = np.exp(4 + real * at_samples(control, xy) + generator.normal(0, 0.3, 300))
    more = {"REPEATS": 5} if name == "predict" else {}
    if name != "kriging":
        more["COVARIATES"] = [files.write_raster(tmp_path / "c.tif", control, GRID)]
    results = ask(name, {"v": values}, TRANSFORM=1, **more)
    assert results["BEATS_MEAN"] == real
    assert ("no better than guessing the mean" in results.log) != real
    assert ("Do not act" in results.warnings) != real
    assert np.nanmedian(files.read_raster(results["OUTPUT"])) == pytest.approx(
        np.median(values), rel=0.25
    )
    assert not re.search("negative|far outside|not surveyed", results.warnings)
    assert "Over the whole map" not in results.log
    assert ("likeness, not error" in results.log) == (name == "gos")


@pytest.mark.parametrize(
    ("leads", "said"), [((0.3, 0.31), "more than noise"), ((-0.1, 0.12), "within noise")]
)
def test_predicts_lead(ask, generator, xy, monkeypatch, leads, said):
    rmse = np.full((10, 7), 2.0)
    rmse[:, 0], rmse[:, 1] = 1, 1 + np.tile(leads, 5)
    contest = Contest(rmse, rmse, 0.5, np.full(10, 2.0), 300)
    monkeypatch.setattr("lodestat.algorithms.prediction.predict.hold_contest", lambda *_: contest)
    columns = dict(zip("vw", generator.normal(size=(2, 300))))
    assert said in ask("predict", columns, COVARIATE_FIELDS=["w"], OUTPUT=None).log


def test_krigings_errors_mean_and_chance_are_calibrated(ask, generator, tmp_path):
    xy = layout("random", 1500, generator)
    truth = np.exp(1.2 * fields(xy, generator, 2000)[0])
    outputs = {"CV": tmp_path / "cv.gpkg", "OUTPUT_POINTS": tmp_path / "p.gpkg", "OUTPUT": None}
    targets = files.write_layer(tmp_path / "t.gpkg", xy[500:] + ORIGIN)
    ask(
        "kriging",
        {"v": truth[:500]},
        xy[:500],
        TRANSFORM=1,
        THRESHOLD=2,
        TARGETS=targets,
        **outputs,
    )
    assert files.read_table(outputs["CV"])["z_score"].std() == pytest.approx(1, abs=0.12)
    table, high = files.read_table(outputs["OUTPUT_POINTS"]), truth[500:] > 2
    assert table["mean"].mean() == pytest.approx(truth[500:].mean(), rel=0.12)
    assert table["prediction"].mean() < 0.8 * truth[500:].mean()
    for chosen in (table["probability"] < 0.3, table["probability"] > 0.5):
        assert table["probability"][chosen].mean() == pytest.approx(high[chosen].mean(), abs=0.08)


@pytest.mark.parametrize("transform", [0, 1, 2, 3])
def test_the_mean_and_chance_maps(ask, generator, xy, tmp_path, transform):
    values = np.exp(0.6 * fields(xy, generator, 3000)[0])
    outputs = {"MEAN": tmp_path / "mean.tif", "PROBABILITY": tmp_path / "chance.tif"}
    results = ask("kriging", {"v": values}, TRANSFORM=transform, THRESHOLD=1.1, **outputs)
    median, mean, chance = (files.read_raster(results[key]) for key in ("OUTPUT", *outputs))
    assert mean.mean() == pytest.approx(values.mean(), rel=0.06)
    assert ((chance > 0.5) == (median > 1.1)).mean() > 0.999


@pytest.mark.parametrize("name", ["kriging", "predict"])
def test_clustered_samples_get_the_error_over_the_map(ask, tmp_path, name):
    generator = np.random.default_rng(1)
    xy = np.vstack([layout("clustered", 300, generator), layout("random", 700, generator)])
    truth, w = fields(xy, generator, 2000)[0], generator.normal(size=1000)
    targets = files.write_layer(tmp_path / "t.gpkg", xy[300:] + ORIGIN, {"w": w[300:]})
    more = {"COVARIATE_FIELDS": ["w"], "REPEATS": 3} if name == "predict" else {}
    more |= {"TARGETS": targets, "OUTPUT": None, "OUTPUT_POINTS": tmp_path / "p.gpkg"}
    results = ask(name, {"v": truth[:300], "w": w[:300]}, xy[:300], **more)
    real = np.sqrt(
        np.mean((files.read_table(more["OUTPUT_POINTS"])["prediction"] - truth[300:]) ** 2)
    )
    assert results["RMSE"] < 0.8 * real
    assert results["MAP_RMSE"] == pytest.approx(real, rel=0.2)
    assert "Trust that figure" in results.log


def test_between_soil_lines_the_map_has_no_step(ask, generator):
    xy = np.array([(x, y) for y in (0, 400, 800, 1200) for x in range(0, 1600, 10)], float)
    columns = {"v": fields(xy, generator, 1500, nugget=0.05)[0]}
    settings = {"MODEL": 2, "NUGGET": 0.05, "PARTIAL_SILL": 1, "RANGE": 1500, "CELL_SIZE": 10}
    settings |= {"EXTENT": "500200,501400,7000500,7000700", "MAX_DISTANCE": -1}
    automatic, nearest = (
        np.abs(
            np.diff(
                files.read_raster(ask("kriging", columns, xy, **settings, **more)["OUTPUT"])[0],
                axis=0,
            )
        ).max()
        for more in ({}, {"SECTORS": 1})
    )
    assert automatic < 0.25 < 0.5 < nearest


@pytest.mark.parametrize("name", ["kriging", "gos", "predict"])
def test_unsurveyed_ground_is_told_of_or_left_empty(ask, generator, xy, tmp_path, name):
    control, xy = data.smooth_field((50, 50), 4, 1), xy[xy[:, 0] < 5000]
    columns = {"v": at_samples(control, xy) + generator.normal(0, 0.3, len(xy))}
    more = {"COVARIATES": [files.write_raster(tmp_path / "c.tif", control, GRID)]}
    more |= {"predict": {"REPEATS": 2}, "kriging": {"CELL_SIZE": None}}.get(name, {})
    dialog = algorithm(name)
    limit = dialog.parameterDefinition("MAX_DISTANCE").guiDefaultValueOverride()
    whole, limited = (ask(name, columns, xy, **more, **m) for m in ({}, {"MAX_DISTANCE": limit}))
    assert ("not surveyed" in whole.warnings, "not surveyed" in limited.warnings) == (True, False)
    whole, limited = (files.read_raster(results["OUTPUT"])[0] for results in (whole, limited))
    assert np.isfinite(whole).all()
    assert np.isnan(limited[:, 36:]).all()
    assert_allclose(limited[2:-2, 2:23], whole[2:-2, 2:23])
    with pytest.raises(Refused, match="No cell lies within"):
        ask(name, columns, xy, **more, MAX_DISTANCE=1e-3)


def test_a_trend_is_held_beyond_its_covariates_range(ask, generator, xy, tmp_path):
    magnetics, xy = np.exp(data.smooth_field((50, 50), 3, 1)), xy[xy[:, 1] < 9000]
    values = 20 * at_samples(magnetics, xy) ** 0.5 * np.exp(generator.normal(0, 0.3, len(xy)))
    magnetics[1:3, 5:9] = 100 * magnetics.max()
    covariate = files.write_raster(tmp_path / "mag.tif", magnetics, GRID)
    results = ask("kriging", {"v": values}, xy, TRANSFORM=1, COVARIATES=[covariate], CELL_SIZE=None)
    assert files.read_raster(results["OUTPUT"]).max() < 4 * values.max()
    assert re.search(
        r"\(mag\) lies outside its sampled range, within x .* 7009700", results.warnings
    )


def test_wild_and_negative_maps_are_announced(ask, generator, xy):
    columns = {"v": np.exp(0.6 * fields(xy, generator, 2000)[0])}
    warnings = ask("kriging", columns, MODEL=3, PARTIAL_SILL=1, RANGE=4000).warnings
    assert re.search("far outside the samples.*needs a nugget", warnings)
    assert "of the predictions are negative" in warnings


def test_the_automatic_variogram_is_steady_with_heavy_tails(ask, generator):
    xy = layout("random", 2000, generator)
    values = np.exp(1.5 * fields(xy, generator, 1500)[0])
    found = [
        ask("kriging", {"v": values[kept]}, xy[kept], SEED=seed, CELL_SIZE=2000).log
        for seed, kept in enumerate((slice(None), slice(None), slice(100, None)))
    ]
    ranges = [float(re.search(r"Range: ([\d,]+)", log)[1].replace(",", "")) for log in found]
    assert ranges[0] == ranges[1]
    assert ranges[2] == pytest.approx(ranges[0], rel=0.2)
    assert 750 < ranges[0] < 3000
    assert not re.search("toward", "".join(found))


@pytest.mark.parametrize("skewed", [True, False])
def test_skew_is_told_only_where_it_is(ask, generator, skewed):
    values = np.exp(generator.normal(0, 1.5 if skewed else 0.05, 300))
    assert ("strongly skewed" in ask("windowoutliers", {"v": values}).warnings) == skewed


@pytest.mark.parametrize("real", [True, False])
def test_the_proportional_effect(ask, generator, xy, real):
    level = xy[:, 0] / 2500
    values = np.exp(level + generator.normal(0, 0.4, 300)) if real else generator.normal(size=300)
    assert ("a proportional effect" in ask("windowoutliers", {"v": values}).log) == real


def test_an_element_that_shares_a_pattern_travels_with_the_control(ask, generator, xy):
    shared, own = fields(xy, generator, 2000, 2)
    results = ask("crossvariogram", {"v": shared, "w": shared + own / 2}, FIELDS=["w"])
    assert "w travels with v" in results.log
