"""How reports show descriptive statistics."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ....core.numerics.arrays import Array
from ....core.text import tr
from ..outputs import colours
from ..outputs.vectors import Table
from .charts import Chart


def statistics_table(rows: Mapping[str, Mapping[str, float]]) -> Table:
    headings = {
        "count": tr("Samples"),
        "mean": tr("Mean"),
        "std_error": tr("Standard error"),
        "std": tr("Standard deviation"),
        "skewness": tr("Skewness"),
        "kurtosis": tr("Kurtosis"),
        "min": tr("Lowest"),
        "median": tr("Median"),
        "max": tr("Highest"),
    }
    return {
        "": list(rows),
        **{heading: [row[key] for row in rows.values()] for key, heading in headings.items()},
    }


def correlation_chart(names: Sequence[str], matrix: Array) -> Chart:
    return Chart().matrix(
        names, matrix, list(zip(np.linspace(-1, 1, len(colours.SIGNED)), colours.SIGNED))
    )
