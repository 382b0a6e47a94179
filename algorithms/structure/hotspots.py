from __future__ import annotations

import numpy as np

from ...core.sites import metres_per_degree
from ...core.structure.hotspots import CLUSTERS, Hotspots, find_hotspots
from ...core.text import percent, tr
from ..support import citations, compat
from ..support.inputs.samples import SampleInput, Samples
from ..support.inputs.values import ALPHA, SEED, Distance, Integer, permutations
from ..support.outputs import colours
from ..support.outputs.destination import REPORT
from ..support.outputs.vectors import Look, VectorOutput
from ..support.report.charts import Chart
from ..support.run import Run
from ..support.tool import Tool

# The label, colour and size of each of the `CLUSTERS`.
_LOOKS = (
    (tr("Not significant"), colours.PALE, 1.2),
    (tr("High among high"), colours.SIGNED[-1], 2.6),
    (tr("Low among low"), colours.SIGNED[0], 2.6),
    (tr("High among low"), colours.SIGNED[-2], 2.6),
    (tr("Low among high"), colours.SIGNED[1], 2.6),
)


class FindHotspots(Tool):
    title = tr("Find hot spots (local Moran and Getis-Ord)")
    summary = tr(
        "Marks the samples where high values, or low ones, lie together by more than chance.\n"
        "The correlogram says that there is clustering, and this says where. Any smooth pattern "
        "makes hot spots, a rock type too. For skewed assays, use the natural log."
    )
    tags = "LISA, local Moran, Getis-Ord, Gi*, cluster map, false discovery rate, hot spot"
    page = "clusters"
    citation = citations.ANSELIN

    samples = SampleInput()
    neighbours = Integer(
        "NEIGHBOURS",
        tr("Neighbours"),
        tr("Each sample is compared with this many of the nearest."),
        default=8,
        minimum=1,
    )
    distance = Distance(
        "DISTANCE",
        tr("Distance, instead of a number of neighbours"),
        tr("In map units, or metres if the CRS is in degrees."),
        advanced=True,
    )
    shuffles = permutations(9999)
    alpha = ALPHA
    seed = SEED
    output = VectorOutput(
        "OUTPUT",
        tr("Hot spots"),
        tr("The input, with each sample's statistics and cluster."),
        geometry=compat.ANY_GEOMETRY,
    )
    report = REPORT

    def run(self, run: Run) -> None:
        samples, distance, alpha = (
            self.samples.read(run),
            self.distance.read(run),
            self.alpha.read(run),
        )
        neighbours = self.neighbours.read(run) if distance is None else 0
        settings = self.shuffles.read(run), alpha, self.seed.read(run)
        found = find_hotspots(
            samples.sites, samples.values, neighbours, distance, *settings, run.job
        )
        table = {
            name: getattr(found, name) for name in ("local_i", "z", "p_permutation", "p_adjusted")
        }
        table |= {"cluster": np.take(CLUSTERS, found.cluster), "g_star": found.g_star}
        look = Look("cluster", categories=[(name, *look) for name, look in zip(CLUSTERS, _LOOKS)])
        title, points = f"{self.output.label}: {samples.label}", samples.features
        self.output.copy(run, title, points.source, points.identifiers, table, look)
        _state_finding(run, samples, found, alpha)
        _plot(run, samples, found)


def _state_finding(run: Run, samples: Samples, found: Hotspots, alpha: float) -> None:
    counts = np.bincount(found.cluster, minlength=len(CLUSTERS))
    if counts[1:].any():
        run.add_finding(
            tr(
                "Samples in hot spots of {name}: {high}. In cold spots: {low}. Unlike their "
                "neighbours: {odd}. Up to about {share} of all these may be chance.",
                name=samples.label,
                high=counts[1],
                low=counts[2],
                odd=counts[3:].sum(),
                share=percent(alpha),
            )
        )
    else:
        run.add_finding(
            tr("{name} has no hot or cold spot beyond what chance gives.", name=samples.label)
        )
    if alone := int(np.isnan(found.local_i).sum()):
        run.warn(tr("Samples without a neighbour, which were not tested: {count}.", count=alone))
    if (repeats := len(samples.raw) - len(np.unique(samples.sites.xyz, axis=0))) > 0.05 * len(
        samples.raw
    ):
        run.warn(
            tr(
                "Samples at the place of another: {count}. If they are repeated records, they "
                "make false clusters.",
                count=repeats,
            )
        )


def _plot(run: Run, samples: Samples, found: Hotspots) -> None:
    own = (samples.values - samples.values.mean()) / samples.values.std()
    east, north = metres_per_degree(samples.y.mean()) if samples.sites.on_globe else (1, 1)
    places = Chart(samples.label).set(aspect=north / east)
    scatter = Chart("", tr("The sample"), tr("Its neighbours")).level(0).upright(0)
    for index, (label, colour, size) in enumerate(_LOOKS):
        if (here := found.cluster == index).any():
            places.points(samples.x[here], samples.y[here], "", colour, 6 * size)
            scatter.points(own[here], found.neighbour_mean[here], label, colour, 6 * size)
    run.report.figure(
        tr("The cluster map, and Moran's scatter plot"),
        tr("Both axes on the right are in standard deviations from the mean."),
        places,
        scatter,
        height=4.6,
    )
