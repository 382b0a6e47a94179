"""A quick version of `scripts/bench calibration`, and the pieces of the spatial null."""

import numpy as np
import pytest
from helpers.truths import DESIGNS, INLINE, VERDICTS, fields, layout, rates

from lodestat.core.association.spatial_null import SpatialNull
from lodestat.core.numerics.permutation import family_p
from lodestat.core.prediction.coverage import Coverage
from lodestat.core.sites import Sites
from lodestat.core.structure.analysis import study_variogram
from lodestat.core.structure.models import Shape
from lodestat.core.structure.simulation import FieldSimulator, Mixture


def test_false_alarms_are_rare():
    found = [rates(design, 100, False, 20) for design in DESIGNS]
    for name in VERDICTS:  # A rate of 5% passes 8 in 60 once in a hundred times.
        assert sum(rate[name] for rate in found) * 20 <= 8, name


def test_real_effects_are_found():
    found = rates("random", 300, True, 10)
    assert min(found.pop("ellipse"), found.pop("relatedfeatures")) >= 0.3
    assert min(found.values()) >= 0.9


def test_the_hole_effect_does_not_win_on_wiggles():
    generator = np.random.default_rng(1)
    xy = layout("random", 200, generator)
    studies = (study_variogram(xy, values) for values in fields(xy, generator, 2000, 15))
    assert Shape.HOLE_EFFECT not in [study.overall.fit.model.shape for study in studies]


def test_many_statistics_share_one_error_rate():
    generator = np.random.default_rng(1)
    found = [
        family_p(generator.normal(size=20), generator.normal(size=(20, 199))) for _ in range(400)
    ]
    assert np.mean(np.min(found, axis=1) <= 0.05) == pytest.approx(0.05, abs=0.025)


def test_simulated_fields_have_the_covariance_asked_for_beyond_the_exact_part():
    generator = np.random.default_rng(1)
    points, mixture = (
        generator.uniform(0, 0.7, (2500, 2)),
        Mixture(0.4 * np.isin(np.arange(12), (2, 6))),
    )
    found = np.cov(FieldSimulator(points, mixture, INLINE).fields(1500, generator)[:300])
    wanted = mixture.correlations(points[:300])
    for low, high in ((0, 0.1), (0.1, 0.3), (0.3, 0.9), (0.9, 2)):
        chosen = (wanted > low) & (wanted <= high)
        assert found[chosen].mean() == pytest.approx(wanted[chosen].mean(), abs=0.025)


def test_stand_ins_keep_the_values_and_count_repeated_records_once():
    generator = np.random.default_rng(1)
    xy, values = layout("random", 50, generator), generator.lognormal(size=50)
    (block,) = SpatialNull(np.vstack([xy, xy]), np.tile(values, 2), 9).blocks()
    assert (block[:50] == block[50:]).all()
    assert (np.sort(block[:50], axis=0) == np.sort(values)[:, None]).all()


def test_the_reach_spans_lines_and_sparse_ground_but_not_a_bay():
    generator = np.random.default_rng(1)
    lines = np.array([(x, y) for y in range(0, 2000, 400) for x in range(0, 2000, 10)])
    infill = np.vstack([generator.uniform(0, 1000, (1900, 2)), layout("random", 100, generator)])
    grid = 100.0 * np.indices((60, 60)).reshape(2, -1).T
    coast = grid[np.hypot(*(grid - [3000, 4000]).T) > 2500]
    found = [Coverage.of(Sites.at(*xy.T)) for xy in (lines, infill, coast)]
    assert [coverage.reach for coverage in found] == pytest.approx([500, 2200, 200], rel=0.3)
    assert [coverage.is_one_sided(32) for coverage in found] == [True, False, False]
