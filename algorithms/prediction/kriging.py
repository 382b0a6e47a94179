from __future__ import annotations

import dataclasses

import numpy as np

from ...core.numerics.arrays import Array, divide, draw
from ...core.numerics.checks import is_constant
from ...core.prediction.kriging import fit_kriging, leave_one_out
from ...core.prediction.likelihood import most_likely
from ...core.prediction.mapping import map_predictions
from ...core.prediction.regression import KrigedResiduals, fit_regression
from ...core.prediction.survey import Errors, Predictor, Survey, predict_at
from ...core.structure.analysis import SURFACE_SAMPLES
from ...core.structure.models import Shape, VariogramModel
from ...core.structure.pairs import Lags
from ...core.structure.variogram import Estimator, experimental_variograms
from ...core.text import percent, tr
from ..support import citations, compat
from ..support.fit_table import read_fit
from ..support.inputs.covariates import TARGETS, CovariateInput, Covariates
from ..support.inputs.features import Features
from ..support.inputs.grid import Frame, GridInput
from ..support.inputs.lags import MODEL
from ..support.inputs.samples import SampleInput, Samples
from ..support.inputs.values import DASK_SCHEDULER, SEED, Integer, Number
from ..support.inputs.window import AZIMUTH, RATIO
from ..support.outputs import colours, styles
from ..support.outputs.destination import REPORT
from ..support.outputs.predictions import (
    PredictionOutput,
    agreement_chart,
    explain_units,
    in_original_units,
    report_maps,
)
from ..support.outputs.rasters import RasterOutput, write_rasters
from ..support.outputs.vectors import Look, VectorOutput
from ..support.report.charts import Chart
from ..support.report.variograms import describe_model, distance_axis
from ..support.run import Run
from ..support.tool import Tool

_VARIANCE = RasterOutput(
    "VARIANCE",
    tr("Kriging variance"),
    tr("The expected squared error, on the transformed scale."),
    optional=True,
    by_default=True,
)


class Kriging(Tool):
    title = tr("Kriging")
    summary = tr(
        "Maps an element from the samples around each cell, with the variance of each estimate.\n"
        "The variogram is fitted for you, unless you give one. With covariates this is regression "
        "kriging. The report checks the result by leaving out each sample in turn."
    )
    tags = "ordinary kriging, regression kriging, interpolation, geostatistics, gridding"
    page = "kriging"
    citation = citations.SONG

    samples = SampleInput()
    grid = GridInput()
    covariates = CovariateInput()
    targets = TARGETS
    fit = Features(
        "FIT",
        tr("Fitted models"),
        tr("The table from 'Variogram'. Empty: fit a model to the samples."),
        optional=True,
        geometry=(compat.TABLE,),
    )
    model = MODEL
    nugget = Number(
        "NUGGET", tr("Nugget"), tr("On the transformed scale. Empty: as fitted."), advanced=True
    )
    partial_sill = Number(
        "PARTIAL_SILL",
        tr("Partial sill"),
        tr("The sill less the nugget. Empty: as fitted."),
        advanced=True,
    )
    range = Number(
        "RANGE",
        tr("Range"),
        tr("The practical range along the major axis. Empty: as fitted."),
        advanced=True,
    )
    ratio = RATIO
    azimuth = AZIMUTH
    neighbours = Integer(
        "NEIGHBOURS",
        tr("Neighbours"),
        tr("The number of nearest samples behind each estimate. 0 means all."),
        default=32,
        advanced=True,
    )
    seed = SEED
    scheduler = DASK_SCHEDULER
    outputs = PredictionOutput(tr("Prediction"), _VARIANCE)
    variance = _VARIANCE
    validation = VectorOutput(
        "CV",
        tr("Cross-validation"),
        tr("The samples, each predicted from the others, on the transformed scale."),
        optional=True,
        geometry=compat.ANY_GEOMETRY,
    )
    report = REPORT

    def run(self, run: Run) -> None:
        self.scheduler.connect(run)
        data = self.covariates.read(run, self.samples, required=False).usable(run)
        samples, survey, neighbours = data.samples, data.survey(run), self.neighbours.read(run)
        mapped = self.outputs.grid(run, data, lambda: self._frame(run, data))
        features = self.outputs.features(run, data)
        trend = fit_regression(survey) if data.names else None
        residuals = trend.residuals(survey) if trend else survey
        variogram = self._variogram(run, residuals, data)
        kriging = run.job.quietly().call(lambda: fit_kriging(residuals, variogram, neighbours))
        model: Predictor = KrigedResiduals(trend, kriging) if trend else kriging
        title = tr("{name} by kriging", name=samples.name)

        run.add_finding(
            tr(
                "{name} was kriged from {count} samples. Variogram: {model}.",
                name=samples.label,
                count=len(survey),
                model=describe_model(variogram, samples.unit),
            )
        )
        if variogram.nugget_ratio > 0.95:
            run.warn(
                tr(
                    "The variogram is almost a pure nugget, so the map is little more than a "
                    "local average."
                )
            )
        if mapped:
            pictures = write_rasters(
                run,
                mapped.frame,
                in_original_units(
                    map_predictions(model, mapped.cells, run.job.part(0.1, 0.8)), samples
                ),
                self.outputs.raster.of(title, ["prediction"]),
                self.variance.of(self.variance.label, ["variance"], styles.DOUBT, 1),
            )
            report_maps(run, tr("The variance is high where samples are few."), *pictures)
        if features:
            prediction, variance = predict_at(model, features[1], run.job.part(0.8, 0.9))
            table = {"prediction": samples.transform.back(prediction), "variance": variance}
            self.outputs.write_features(run, title, features[0], table, Look("prediction"))
        if self.validation.wanted(run) or self.report.wanted(run):
            estimate, variance = leave_one_out(
                kriging, np.arange(len(survey)), run.job.part(0.9, 1)
            )
            self._validate(
                run,
                samples,
                survey,
                estimate + survey.values - residuals.values,
                variance,
                _variogram_chart(run, residuals, variogram, samples.unit),
            )
        explain_units(run, samples)

    def _frame(self, run: Run, data: Covariates) -> Frame:
        if data.bands and not self.grid.given(run):
            return self.grid.study_area.frame(run, data.bands[0].file.grid, data.bands[0].file.crs)
        return self.grid.around(run, data.samples)

    def _variogram(self, run: Run, survey: Survey, data: Covariates) -> VariogramModel:
        """From the table, or else fitted. Any number that is given replaces the one found."""
        numbers = {
            "nugget": self.nugget,
            "partial_sill": self.partial_sill,
            "range": self.range,
            "ratio": self.ratio,
            "azimuth": self.azimuth,
        }
        given = {name: number.peek(run) for name, number in numbers.items() if number.given(run)}
        choice = 0 if self.fit.given(run) else self.model.read(run)
        shape = Shape(choice) if choice else None
        if self.fit.given(run):
            model = read_fit(self.fit.read(run), data.samples)
            if data.names:
                run.warn(
                    tr(
                        "Regression kriging needs the variogram of the residuals. Leave the table "
                        "out to have it fitted."
                    )
                )
        elif "partial_sill" in given and "range" in given:
            model = VariogramModel(shape or Shape.SPHERICAL, **{"nugget": 0.0, **given})
        else:
            model = most_likely(survey, shape, self.seed.read(run), run.job.part(0, 0.1))
        model = dataclasses.replace(model, **given)
        for name, number in numbers.items():
            number.used(run, getattr(model, name))
        return model

    def _validate(
        self,
        run: Run,
        samples: Samples,
        survey: Survey,
        estimate: Array,
        variance: Array,
        variogram: Chart,
    ) -> None:
        error, errors = estimate - survey.values, Errors.of(estimate, survey.values)
        z = divide(error, np.sqrt(variance))
        table = {
            "observed": survey.values,
            "prediction": estimate,
            "variance": variance,
            "error": error,
            "z_score": z,
        }
        if self.validation.wanted(run):
            rows, points = survey.places.sites.tree().query(samples.sites.xyz)[1], samples.features
            self.validation.copy(
                run,
                self.validation.label,
                points.source,
                points.identifiers,
                {name: column[rows] for name, column in table.items()},
                Look("z_score", styles.SIGNED),
            )
        run.add_finding(
            tr(
                "Left out in turn, samples are predicted with an RMSE of {rmse}, against {guess} "
                "for guessing the mean. {share} fall within the 95% interval.",
                rmse=errors.rmse,
                guess=survey.values.std(),
                share=percent((np.abs(z) <= 1.96).mean()),
            )
        )
        if self.fit.given(run) and (np.abs(z) <= 1.96).mean() < 0.9:
            run.warn(
                tr(
                    "This variogram understates the errors. Try without the table: kriging then "
                    "fits its own."
                )
            )
        run.report.figure(
            tr("The variogram, and how well it predicts"),
            tr(
                "An automatic model is fitted to the samples themselves, so it need not pass "
                "through these points. On the right, good predictions lie near the dotted line."
            ),
            variogram,
            agreement_chart(samples.label, survey.values, estimate),
        )


def _variogram_chart(run: Run, survey: Survey, model: VariogramModel, unit: str) -> Chart:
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
