from __future__ import annotations

import numpy as np

from ...core.errors import InputError
from ...core.prepare.describe import correlations, describe, normal_quantiles
from ...core.text import listed, tr, unique_name
from ..support import citations, compat
from ..support.inputs.features import Features, Fields
from ..support.outputs.destination import REPORT
from ..support.outputs.vectors import VectorOutput, stack
from ..support.report.charts import Chart
from ..support.report.statistics import correlation_chart, statistics_table
from ..support.run import Run
from ..support.tool import Tool

_MOST_PLOTTED = 12


class Describe(Tool):
    title = tr("Describe assays")
    summary = tr(
        "Gives the moments, quantiles, histograms, Q-Q plots and correlations of any fields.\n"
        "Run it first, to see which elements are skewed and need a transform."
    )
    tags = "statistics, histogram, Q-Q, correlation, skewness, EDA"
    page = "outliers"
    citation = citations.LEE_KWON

    layer = Features("INPUT", tr("Samples"), tr("A layer or a table."), geometry=(compat.TABLE,))
    fields = Fields("FIELDS", tr("Fields"), tr("The fields to describe. Empty values are skipped."))
    output = VectorOutput("OUTPUT", tr("Statistics"), tr("A row for each field."))
    matrix = VectorOutput(
        "CORRELATIONS",
        tr("Correlations"),
        tr("Pearson's r, from the samples that have both values."),
        optional=True,
    )
    report = REPORT

    def run(self, run: Run) -> None:
        names = self.fields.read(run)
        records = self.layer.read(run).records(names)
        columns = np.array([records.numbers(name) for name, _ in run.job.part(0, 0.5).each(names)])
        statistics = {name: describe(column) for name, column in zip(names, columns)}
        if not any(row["count"] for row in statistics.values()):
            raise InputError(
                tr(
                    "'{name}' has no value in these fields. Check its selection and filter.",
                    name=records.source.name,
                )
            )
        self.output.write(
            run,
            self.output.label,
            stack({"field": name, **row} for name, row in statistics.items()),
        )
        matrix = run.job.part(0.5, 1).call(lambda: correlations(columns))
        self.matrix.write(
            run, self.matrix.label, {unique_name("field", names): names, **dict(zip(names, matrix))}
        )

        skewed = [name for name, row in statistics.items() if row["skewness"] > 1]
        if skewed:
            run.add_finding(
                tr(
                    "Skewed toward high values, and better analysed as logarithms: {names}.",
                    names=listed(skewed),
                )
            )
        else:
            run.add_finding(tr("No field is strongly skewed toward high values."))
        strength = np.nan_to_num(np.abs(np.triu(matrix, 1)))
        if strength.any():
            first, second = divmod(int(strength.argmax()), len(names))
            run.add_finding(
                tr(
                    "The strongest correlation is between {first} and {second} (r {r}).",
                    first=names[first],
                    second=names[second],
                    r=round(matrix[first, second], 2),
                )
            )
        for name, row in statistics.items():
            if not row["std"] > 0:
                run.warn(tr("'{name}' is constant or empty.", name=name))
        run.report.table(
            tr("Statistics"),
            tr("A normal distribution has skewness 0 and kurtosis 0."),
            statistics_table(statistics),
        )
        if len(names) > 1:
            run.report.figure(
                tr("Correlations"),
                tr("Red: the two rise together. Blue: one falls as the other rises."),
                correlation_chart(names, matrix),
                height=5,
            )
        plotted = [
            (name, column[~np.isnan(column)])
            for name, column in zip(names, columns)
            if statistics[name]["std"] > 0
        ]
        if len(plotted) > _MOST_PLOTTED:
            run.note(tr("Only the first {count} fields are plotted.", count=_MOST_PLOTTED))
        plotted = plotted[:_MOST_PLOTTED]
        run.report.figure(
            tr("Histograms"),
            "",
            *(Chart(name, "", tr("Samples")).histogram(values) for name, values in plotted),
            height=2.4,
        )
        run.report.figure(
            tr("Normal Q-Q plots"),
            tr(
                "Normal data lie on a straight line. A bend upward is skew, and a kink may be a "
                "second population."
            ),
            *(
                Chart(name, tr("Normal quantile")).points(*normal_quantiles(values), size=8)
                for name, values in plotted
            ),
            height=2.4,
        )
