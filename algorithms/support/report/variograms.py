"""How reports show and describe a variogram."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ....core.errors import InputError
from ....core.grid import Grid
from ....core.numerics.arrays import Array, draw
from ....core.numerics.checks import is_constant
from ....core.prediction.survey import Survey
from ....core.structure.analysis import SURFACE_SAMPLES, Curve
from ....core.structure.models import Shape, VariogramModel
from ....core.structure.pairs import Lags
from ....core.structure.variogram import Estimator, experimental_variograms
from ....core.text import tr
from ..inputs.grid import Frame
from ..inputs.samples import Samples
from ..outputs import colours, styles
from ..outputs.rasters import RasterOutput, write_rasters
from ..run import Run
from .charts import Chart, series


def direction_name(azimuth: float | None) -> str:
    return tr("All directions") if azimuth is None else f"{azimuth:g}°"


def distance_axis(unit: str) -> str:
    return tr("Distance ({unit})", unit=unit)


def variogram_chart(title: str, curves: Sequence[Curve], unit: str) -> Chart:
    """Points sized by their pairs, and each curve's model as a line."""
    chart = Chart(title, distance_axis(unit), tr("Semivariance"))
    for index, curve in enumerate(curves):
        variogram, label = curve.variogram, direction_name(curve.azimuth)
        if curve.fit:
            distance = np.linspace(1e-6, 1, 200) * curve.fit.longest_distance
            chart.line(distance, curve.fit.model.gamma(distance), colour=series(index))
            if curve.fit.levels_off and curve.fit.model.range:
                label = tr(
                    "{direction}: range {range}", direction=label, range=curve.fit.model.range
                )
        size = 8 + 25 * np.sqrt(variogram.pairs / max(1, variogram.pairs.max()))
        chart.points(variogram.distance, variogram.gamma, label, series(index), size)
    return chart.set(xlim=(0, None), ylim=(0, None))


def describe_model(model: VariogramModel, unit: str) -> str:
    text = tr(
        "{shape}, nugget {nugget}, partial sill {partial_sill}, range {range} {unit}",
        shape=Shape(model.shape).label,
        nugget=model.nugget,
        partial_sill=model.partial_sill,
        range=model.range,
        unit=unit,
    )
    if model.inner_sill:
        text = tr(
            "{model}, and within it {sill} up to {range} {unit}",
            model=text,
            sill=model.inner_sill,
            range=model.inner_range,
            unit=unit,
        )
    if model.ratio == 1:
        return text
    return tr(
        "{model} toward {azimuth}°, and {ratio} of that across",
        model=text,
        azimuth=round(model.azimuth),
        ratio=round(model.ratio, 2),
    )


def write_surfaces(
    run: Run, output: RasterOutput, lags: Lags, surfaces: Mapping[str, Array], unit: str
) -> list[Chart]:
    """A band for each surface, centred on (0, 0), and a chart of each."""
    corner, side = lags.reach + lags.width / 2, 2 * lags.count + 1
    grid = Grid(-corner, corner, lags.width, lags.width, side, side)
    bands = np.array(list(surfaces.values()))
    if output.wanted(run):
        frame = Frame(grid, QgsCoordinateReferenceSystem())
        write_rasters(run, frame, [(grid.whole, bands)], output.of(output.label, list(surfaces)))
    axes = tr("Offset east ({unit})", unit=unit), tr("Offset north ({unit})", unit=unit)
    return [Chart(name, *axes).image(band, grid, styles.AMOUNT) for name, band in surfaces.items()]


def check_pairs(pairs: Array, lags: Lags, samples: Samples) -> None:
    if not pairs.any():
        raise InputError(
            tr(
                "No two samples lie within {reach} {unit} of each other. They are typically "
                "{spacing} apart: use a lag width of about that.",
                reach=lags.reach,
                unit=samples.unit,
                spacing=samples.sites.spacing(),
            )
        )


def model_chart(run: Run, survey: Survey, model: VariogramModel, unit: str) -> Chart:
    """A model that was not fitted to bins, over the variogram of the samples."""
    drawn = survey[draw(len(survey), SURFACE_SAMPLES, 1)]
    lags = Lags.choose(drawn.places.sites)
    chart = Chart(tr("Variogram"), distance_axis(unit), tr("Semivariance"))
    if not is_constant(drawn.values):
        (found,) = experimental_variograms(
            drawn.places.sites,
            drawn.values,
            lags,
            estimator=Estimator.MATHERON,
            job=run.job.quietly(),
        )
        chart.points(found.distance, found.gamma, tr("All directions"), colours.GREY)
    distance = np.linspace(1e-6, 1, 200) * lags.reach
    chart.line(distance, model.gamma(distance), tr("Model"))
    if model.ratio < 1:
        chart.line(
            distance,
            model.gamma(distance, model.azimuth + 90),
            tr("Across the major axis"),
            colours.ORANGE,
        )
    return chart.set(xlim=(0, None), ylim=(0, None))
