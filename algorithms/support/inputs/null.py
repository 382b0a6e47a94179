"""The spatial null of the algorithms that test for an association."""

from __future__ import annotations

from ....core.association.spatial_null import MOST_SIMULATIONS, SpatialNull
from ....core.text import tr
from ..run import Run
from .parameter import Group
from .samples import Samples
from .values import SEED, Integer


class NullInput(Group):
    simulations = Integer(
        "SIMULATIONS",
        tr("Simulated maps"),
        tr(
            "How many unrelated maps, as patchy as the real one, are made to see what chance "
            "gives. At most 199. 0 skips the test."
        ),
        default=MOST_SIMULATIONS,
        advanced=True,
    )
    seed = SEED

    def read(self, run: Run, samples: Samples) -> SpatialNull:
        count, seed = self.simulations.read(run), self.seed.read(run)
        return SpatialNull(samples.sites, samples.values, count, seed, run.job)


P_SPATIAL = tr(
    "The spatial p is the chance of so strong a result from unrelated maps that are as patchy as "
    "this one, after any search. Trust it over the other p, which takes the samples as independent."
)


def untested(null: SpatialNull) -> str:
    """Why nothing was found, where that is not for lack of an association."""
    if null.count:
        return tr("There are too few samples to rule out a weak association.")
    return tr("No test was made that allows for spatial correlation, so chance is not ruled out.")
