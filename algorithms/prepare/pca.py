from __future__ import annotations

import numpy as np

from ...core.errors import InputError
from ...core.moments import Moments
from ...core.prepare.pca import Components, fit_components, map_components, raster_moments
from ...core.text import listed, percent, tr
from ..support import citations, compat
from ..support.inputs.alignment import align
from ..support.inputs.features import Features, Fields
from ..support.inputs.grid import Frame
from ..support.inputs.rasters import Rasters
from ..support.inputs.values import Integer
from ..support.outputs import styles
from ..support.outputs.destination import REPORT
from ..support.outputs.rasters import RasterOutput, write_rasters
from ..support.outputs.vectors import Look, VectorOutput
from ..support.report.charts import Chart
from ..support.run import Run
from ..support.tool import Tool


class PrincipalComponents(Tool):
    title = tr("Principal components")
    summary = tr(
        "Condenses many elements into a few components, each a group of elements that vary "
        "together.\n"
        "Give rasters, or a layer and its fields. Variables are standardised; take the logarithms "
        "of skewed assays first."
    )
    tags = "PCA, multivariate, loadings, element association, factor"
    page = "evidence"
    citation = citations.ZHANG

    rasters = Rasters(
        "RASTERS",
        tr("Rasters"),
        tr("Each band is a variable. The first raster sets the grid."),
        optional=True,
    )
    layer = Features(
        "INPUT",
        tr("Or samples"),
        tr("A layer or a table."),
        optional=True,
        geometry=(compat.TABLE,),
    )
    fields = Fields(
        "FIELDS",
        tr("Fields"),
        tr("The variables. A sample needs a value in all of them."),
        optional=True,
    )
    count = Integer(
        "COMPONENTS",
        tr("Components"),
        tr("How many to keep. Empty: those with an eigenvalue of at least 1, and at least two."),
        minimum=1,
    )
    output = RasterOutput(
        "OUTPUT",
        tr("Component scores"),
        tr("From rasters: a band for each component."),
        optional=True,
        by_default=True,
    )
    points = VectorOutput(
        "OUTPUT_POINTS",
        tr("Samples with scores"),
        tr("From samples: the input, with pc1, pc2 and so on."),
        optional=True,
        by_default=True,
    )
    loadings = VectorOutput(
        "LOADINGS",
        tr("Loadings"),
        tr("The correlation of each variable with each component."),
        optional=True,
    )
    report = REPORT

    def run(self, run: Run) -> None:
        on_rasters = self.rasters.given(run)
        if on_rasters == self.layer.given(run) or not (on_rasters or self.fields.given(run)):
            raise InputError(
                tr("Give either rasters (RASTERS), or samples (INPUT) and their fields (FIELDS).")
            )
        if (self.points if on_rasters else self.output).insisted(run):
            raise InputError(
                tr(
                    "Scores go to OUTPUT for rasters, and to OUTPUT_POINTS for samples. Ask for "
                    "the one that fits."
                )
            )
        names, components = self._of_rasters(run) if on_rasters else self._of_samples(run)
        labels = _labels(components)
        self.count.used(run, len(labels))
        loadings = dict(zip(labels, components.loadings.T))
        self.loadings.write(run, self.loadings.label, {"variable": names, **loadings})

        leading = [
            names[i]
            for i in np.argsort(-np.abs(loadings["pc1"]))[:5]
            if abs(loadings["pc1"][i]) > 0.5
        ]
        run.add_finding(
            tr(
                "The first component holds {first} of the variance, and is mostly {names}. The "
                "{count} that were kept hold {kept}.",
                first=percent(components.explained[0]),
                names=listed(leading or [names[np.abs(loadings["pc1"]).argmax()]]),
                count=len(labels),
                kept=percent(components.explained[: len(labels)].sum()),
            )
        )
        for name in np.array(names)[~components.used]:
            run.leave_out(name)
        numbers = np.arange(1, len(components.explained) + 1)
        run.report.figure(
            tr("Variance and loadings"),
            tr("Variables with long bars on the same side vary together in that component."),
            Chart("", tr("Component"), tr("Share of the variance (%)"))
            .line(numbers, 100 * components.explained, style="o-")
            .set(ylim=(0, None), xticks=numbers[:: 1 + len(numbers) // 15]),
            Chart("", tr("Loading")).bars(names, dict(list(loadings.items())[:3])),
            height=max(3.4, 0.25 * len(names)),
        )
        run.report.table(self.loadings.label, "", {tr("Variable"): names, **loadings})

    def _fit(self, run: Run, moments: Moments, total: int) -> Components:
        components = fit_components(moments, self.count.peek(run))
        run.note(
            tr(
                "{count} of {total} cells or samples have every variable. The rest get no score.",
                count=moments.count,
                total=total,
            )
        )
        return components

    def _of_rasters(self, run: Run) -> tuple[list[str], Components]:
        bands = self.rasters.read(run)
        frame = Frame(bands[0].file.grid, bands[0].file.crs)
        layers = [align(band, frame.grid, frame.crs) for band in bands]
        moments = raster_moments(layers, frame.grid, run.job.part(0, 0.4))
        components = self._fit(run, moments, frame.grid.cells)
        tiles = map_components(components, layers, frame.grid, run.job.part(0.4, 1))
        (picture,) = write_rasters(
            run, frame, tiles, self.output.of(self.output.label, _labels(components), styles.SIGNED)
        )
        run.report.figure(
            self.output.label,
            "",
            *(picture.chart(*item) for item in enumerate(_labels(components)[:3])),
        )
        return [band.name for band in bands], components

    def _of_samples(self, run: Run) -> tuple[list[str], Components]:
        names = self.fields.read(run)
        records = self.layer.read(run).records(names)
        columns = np.array([records.numbers(name) for name in names])
        components = self._fit(run, Moments.of(columns.T), columns.shape[1])
        scores = dict(zip(_labels(components), components.scores(columns)))
        self.points.copy(
            run,
            self.output.label,
            records.source,
            records.identifiers,
            scores,
            Look("pc1", styles.SIGNED),
        )
        return names, components


def _labels(components: Components) -> list[str]:
    return [f"pc{number + 1}" for number in range(components.vectors.shape[1])]
