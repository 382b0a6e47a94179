import numpy as np
from helpers.data import expected, jura
from numpy.testing import assert_allclose

from lodestat.core.numerics import permutation
from lodestat.core.numerics.permutation import holm
from lodestat.core.structure.correlogram import moran_correlogram
from lodestat.core.structure.pairs import Lags

JURA, XY = jura()


def test_equals_spdep(engine):
    found = moran_correlogram(XY, JURA["Ni"], Lags(300, 8))
    for key in ("pairs", "moran_i", "expected", "variance", "geary_c"):
        assert_allclose(
            getattr(found, key), [row[key] for row in expected("jura_gstat_spdep")["moran"]], 1e-8
        )
    assert found.p_permutation[0] == 1 / 500
    assert_allclose(found.p_permutation, found.p_normal, 0, 0.04)


def test_the_shuffles_do_not_depend_on_the_engine_or_their_blocks(monkeypatch):
    whole = moran_correlogram(XY, JURA["Cu"], Lags(300, 8), 99).p_permutation
    monkeypatch.setattr(permutation, "_BLOCK_VALUES", 259 * 7)
    monkeypatch.setenv("LODESTAT_NO_NUMBA", "1")
    assert_allclose(moran_correlogram(XY, JURA["Cu"], Lags(300, 8), 99).p_permutation, whole)


def test_permutation_tests_hold_their_level():
    generator = np.random.default_rng(1)
    runs = [
        moran_correlogram(XY[:80], generator.lognormal(size=80), Lags(500, 5), 199, seed=seed)
        for seed in range(300)
    ]
    for tail in (1, -1):
        rejected = [(run.p_permutation <= 0.05) & (tail * run.z > 0) for run in runs]
        assert 0.03 < np.mean(rejected) < 0.07
    assert 0.03 < np.mean([run.significant for run in runs]) < 0.07


def test_holm():
    assert_allclose(holm(np.array([0.04, np.nan, 0.01, 0.03])), [0.06, np.nan, 0.03, 0.06])
