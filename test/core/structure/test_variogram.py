import numpy as np
import pytest
from helpers.data import OPEN, anisotropic_field, columns, expected, jura, read_csv, unit_grid
from numpy.testing import assert_allclose, assert_array_equal

from lodestat.core.sites import Sites
from lodestat.core.structure import median
from lodestat.core.structure.analysis import study_variogram
from lodestat.core.structure.binning import Direction
from lodestat.core.structure.cross import FUNCTIONS, cross_variograms
from lodestat.core.structure.fitting import fit_variogram
from lodestat.core.structure.models import Shape, VariogramModel
from lodestat.core.structure.pairs import Lags
from lodestat.core.structure.variogram import Estimator, Experimental, experimental_variograms

GSTAT, (JURA, XY), LAGS = expected("jura_gstat_spdep"), jura(), Lags(150, 15)


def assert_equals_gstat(found, values, rows):
    assert_array_equal(found.pairs, [row["pairs"] for row in rows])
    assert_allclose(
        [found.distance, values],
        [[row[key] for row in rows] for key in ("distance", "value")],
        1e-8,
    )


@pytest.mark.parametrize("estimator", [Estimator.CRESSIE, Estimator.MATHERON])
def test_equals_gstat(engine, estimator):
    (found,) = experimental_variograms(XY, JURA["Ni"], LAGS, estimator=estimator)
    assert_equals_gstat(found, found.gamma, GSTAT[estimator.name.lower()])


@pytest.mark.parametrize("azimuth", [0, 45, 90, 135])
def test_directions_equal_gstat(engine, azimuth):
    (found,) = experimental_variograms(
        XY, JURA["Ni"], LAGS, [Direction(azimuth)], Estimator.MATHERON
    )
    assert_equals_gstat(
        found,
        found.gamma,
        [row for row in GSTAT["directional_tolerance_22.5"] if row["azimuth"] == azimuth],
    )


def test_the_cross_semivariogram_equals_gstat(engine):
    (found,) = cross_variograms(XY, JURA["Ni"], JURA["Co"], LAGS)
    assert_equals_gstat(found, found.semivariogram, GSTAT["cross_semivariogram"])


def test_the_fit_is_no_worse_than_gstats():
    (found,) = experimental_variograms(XY, JURA["Ni"], LAGS, estimator=Estimator.MATHERON)
    wanted = GSTAT["spherical_fit_weights_pairs_over_h2"]
    fit = fit_variogram(found, [Shape.SPHERICAL])
    error = np.sum(
        found.pairs / found.distance**2 * (fit.model.gamma(found.distance) - found.gamma) ** 2
    )
    assert fit.weighted_error == pytest.approx(error)
    assert fit_variogram(found).weighted_error <= fit.weighted_error <= wanted["weighted_sse"]
    assert fit.model.range == pytest.approx(wanted["range"], rel=0.01)


@pytest.mark.parametrize("shape", Shape)
def test_each_model_is_recognised_from_its_own_curve(shape):
    distance = np.arange(1.0, 21)
    model = VariogramModel(shape, 0.3, 0.9, 20 if shape == Shape.LINEAR else 8)
    fit = fit_variogram(
        Experimental(np.full(20, 99), distance, model.gamma(distance) + 1e-7 * (-1) ** distance)
    )
    assert fit.model.shape == shape
    assert_allclose(fit.model.gamma(distance), model.gamma(distance), 1e-5)
    if shape != Shape.NUGGET:
        assert (fit.model.range, fit.model.nugget_ratio) == pytest.approx(
            (model.range, 0.25), rel=1e-4
        )
    assert fit.levels_off == (shape != Shape.LINEAR)


def ordered_pairs(lag, direction=None):
    """Tails and heads, by brute force."""
    east, north = (XY[None, :, axis] - XY[:, None, axis] for axis in (0, 1))
    distance = np.hypot(east, north)
    chosen = (distance > lag * 150) & (distance <= (lag + 1) * 150)
    if direction:
        off = np.abs((np.degrees(np.arctan2(east, north)) - direction.azimuth + 180) % 360 - 180)
        chosen &= (off <= direction.tolerance) & (
            distance * np.sin(np.radians(off)) <= direction.bandwidth
        )
    return np.nonzero(chosen)


@pytest.mark.parametrize("collectable", [10**6, 20])
@pytest.mark.parametrize("values", [JURA["Ni"], JURA["Ni"] // 10, np.append(JURA["Ni"][1:], 1e32)])
def test_the_median_estimator_equals_brute_force(engine, monkeypatch, collectable, values):
    monkeypatch.setattr(median, "_COLLECTABLE", collectable)
    directions = [None, Direction(30, 25, 200)]
    for direction, found in zip(
        directions, experimental_variograms(XY, values, LAGS, directions, Estimator.MEDIAN)
    ):
        roots = [
            np.abs(np.subtract(*values[np.array(ordered_pairs(lag, direction))])) ** 0.5
            for lag in range(15)
        ]
        assert_allclose(found.gamma, [np.median(root) ** 4 / 0.457 / 2 for root in roots], 1e-12)


@pytest.mark.parametrize("direction", [None, Direction(200, 30, 400)])
def test_the_cross_functions_equal_brute_force(engine, direction):
    u, v = JURA["Ni"], JURA["Pb"]
    (found,) = cross_variograms(XY, u, v, LAGS, [direction])
    for lag in range(15):
        i, j = ordered_pairs(lag, direction)
        product = (u[i] - u[j]) * (v[i] - v[j])
        covariance = np.mean(u[i] * v[j]) - u[i].mean() * v[j].mean()
        wanted = (
            product.mean() / 2,
            product.mean() / 2 / np.sqrt(u[i].std() * u[j].std() * v[i].std() * v[j].std()),
            covariance,
            covariance / (u[i].std() * v[j].std()),
            np.mean(np.abs(product) ** 0.5) / 2,
        )
        assert_allclose([getattr(found, name)[lag] for name in FUNCTIONS], wanted, 1e-9)


@pytest.mark.parametrize("tolerance", [22.5, 90])
def test_the_cross_functions_obey_their_symmetries(tolerance):
    ways = [Direction(0, tolerance), Direction(180, tolerance)]
    (forth, back), (_, swapped_back) = (
        cross_variograms(XY, JURA[a], JURA[b], LAGS, ways) for a, b in (("Ni", "Pb"), ("Pb", "Ni"))
    )
    for name in FUNCTIONS:
        assert_allclose(getattr(forth, name), getattr(swapped_back, name), 1e-9)
        assert np.allclose(getattr(forth, name), getattr(back, name)) == (
            name not in ("covariance", "correlogram")
        )


def test_degrees_give_the_range_that_metres_do():
    planar, geographic = (
        study_variogram(sites, JURA["Ni"], LAGS).overall.fit.model
        for sites in (XY, Sites.at(JURA["long"], JURA["lat"], True))
    )
    assert geographic.range == pytest.approx(planar.range, rel=0.03)


def test_an_anisotropic_field_gives_back_its_ellipse():
    field, grid = anisotropic_field(400, 45, 125, 0.4, 1), unit_grid((400, 400))
    rows, columns_ = np.random.default_rng(1).integers(400, size=(2, 4000))
    study = study_variogram(grid.sites(rows, columns_), field[rows, columns_], Lags(4, 15))
    assert study.ellipse.clear
    assert study.ellipse.fit.model.azimuth == pytest.approx(125, abs=6)
    assert study.ellipse.fit.model.ratio == pytest.approx(0.4, abs=0.07)
    assert_array_equal(study.surface, study.surface[::-1, ::-1])
    assert (
        study.surface[15 + 2, 15 + 3] < study.surface[15 - 2, 15 + 3]
    )  # South-east, and north-east.


def test_an_isotropic_field_has_no_clear_ellipse_and_noise_no_structure():
    field, grid = anisotropic_field(400, 30, 0, 1, 1), unit_grid((400, 400))
    rows, columns_ = np.random.default_rng(1).integers(400, size=(2, 2000))
    assert not study_variogram(
        grid.sites(rows, columns_), field[rows, columns_], Lags(4, 15)
    ).ellipse.clear
    noise = study_variogram(grid.sites(rows, columns_), np.random.default_rng(2).normal(size=2000))
    assert noise.overall.fit.model.dependence == "none"


def test_walker_lake_runs_north_northwest():
    table = read_csv(OPEN / "walker.csv")
    study = study_variogram(columns(table, "XY"), table["V"])
    assert study.ellipse.fit.model.azimuth == pytest.approx(160, abs=12)
    assert study.ellipse.clear


def test_a_lag_without_pairs_is_empty(engine):
    (found,) = experimental_variograms([(0, 0), (0, 0), (1, 0), (3, 0)], [1, 2, 3, 5], Lags(0.5, 6))
    assert found.pairs.tolist() == [0, 2, 0, 1, 0, 2]
    assert_array_equal(np.isnan(found.gamma), found.pairs == 0)
