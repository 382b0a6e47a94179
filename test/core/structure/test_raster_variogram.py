import numpy as np
import pytest
from helpers.data import smooth_field
from numpy.testing import assert_allclose, assert_array_equal

from lodestat.core.execution import Job
from lodestat.core.grid import Grid
from lodestat.core.structure import raster_variogram
from lodestat.core.structure.binning import Direction
from lodestat.core.structure.pairs import Lags
from lodestat.core.structure.raster_variogram import RasterCells
from lodestat.core.structure.variogram import Estimator


@pytest.mark.parametrize("estimator", Estimator)
def test_a_raster_gives_what_its_cells_give_pair_by_pair(monkeypatch, estimator):
    """With gaps, oblong cells, a large mean, and distances that fall on the lags' edges."""
    generator = np.random.default_rng(1)
    values = 1e4 + smooth_field((70, 90), 3, 1) + generator.normal(0, 0.2, (70, 90))
    values[generator.random(values.shape) < 0.1] = values[20:35, 50:] = np.nan
    cells = RasterCells(values, Grid(500_000, 7_000_000, 10, 20, *values.shape))
    asked = Lags(40, 10), [None, Direction(30), Direction(90, 20, 50)], estimator, Job()
    wanted = cells.variograms(*asked)
    monkeypatch.setattr(raster_variogram, "EVERY_PAIR_CELLS", 0)
    for found, exact in zip(cells.variograms(*asked), wanted):
        assert_array_equal(found.pairs, exact.pairs)
        assert_allclose(found.distance, exact.distance, 1e-10)
        assert_allclose(found.gamma, exact.gamma, 1e-9 if estimator == Estimator.MATHERON else 0.03)
