from __future__ import annotations

import dataclasses

import numpy as np

from ...core.numerics.arrays import Array, divide
from ...core.prediction.distribution import chance_above, expected_value
from ...core.prediction.kriging import Kriging as KrigingModel
from ...core.prediction.kriging import fit_kriging, leave_one_out, suitable_sectors
from ...core.prediction.regression import KrigedResiduals, fit_regression
from ...core.prediction.sectors import Sectors
from ...core.prediction.skill import MapError, Skill, checked_samples
from ...core.prediction.survey import Predictor, Survey
from ...core.structure.models import Shape, VariogramModel
from ...core.text import percent, roughly, tr
from ..support import citations, compat
from ..support.inputs.band_facts import REACH_ITEM
from ..support.inputs.covariates import TARGETS, CovariateInput, Covariates
from ..support.inputs.crs import metres_per_unit
from ..support.inputs.grid import Frame, GridInput
from ..support.inputs.samples import SampleInput, Samples
from ..support.inputs.values import DASK_SCHEDULER, SEED, Choice, Integer, Number
from ..support.inputs.variogram_model import VariogramInput
from ..support.outputs import styles
from ..support.outputs.destination import REPORT
from ..support.outputs.guard import MAX_DISTANCE, Guard
from ..support.outputs.predictions import (
    Mapped,
    PredictionOutput,
    agreement_chart,
    explain_units,
    report_maps,
)
from ..support.outputs.rasters import RasterOutput, write_rasters
from ..support.outputs.vectors import Look, VectorOutput
from ..support.report.skill import SkillFigures
from ..support.report.variograms import describe_model, model_chart
from ..support.run import Run
from ..support.tool import Tool

_VARIANCE = RasterOutput(
    "VARIANCE",
    tr("Kriging variance"),
    tr("The expected squared error, on the transformed scale."),
    optional=True,
    by_default=True,
)
_MEAN = RasterOutput(
    "MEAN",
    tr("Mean grade"),
    tr("The arithmetic mean, in original units. With a transform it lies above the prediction."),
    optional=True,
)
_PROBABILITY = RasterOutput(
    "PROBABILITY",
    tr("Chance of exceeding the threshold"),
    tr("From 0 to 1, taking the errors as normal on the transformed scale."),
    optional=True,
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
    variogram = VariogramInput()
    neighbours = Integer(
        "NEIGHBOURS",
        tr("Neighbours"),
        tr("The number of nearest samples behind each estimate. 0 means all."),
        default=32,
        advanced=True,
    )
    sectors = Choice(
        "SECTORS",
        tr("Search by sector"),
        tr("Sectors take samples from all sides, so that the map has no steps between soil lines."),
        advanced=True,
        options=(tr("Automatic"), tr("No sectors"), tr("Four"), tr("Eight")),
    )
    max_distance = MAX_DISTANCE
    threshold = Number(
        "THRESHOLD",
        tr("Threshold"),
        tr("A grade, in original units, whose chance is mapped. Empty: the 90th percentile."),
        minimum=-1e300,
        advanced=True,
    )
    seed = dataclasses.replace(SEED, help=tr("Has no effect: kriging makes no random draws."))
    scheduler = DASK_SCHEDULER
    outputs = PredictionOutput(tr("Prediction"), _VARIANCE, _MEAN, _PROBABILITY)
    variance = _VARIANCE
    mean = _MEAN
    probability = _PROBABILITY
    validation = VectorOutput(
        "CV",
        tr("Cross-validation"),
        tr("The samples, each predicted from the others, on the transformed scale."),
        optional=True,
        geometry=compat.ANY_GEOMETRY,
    )
    report = REPORT
    figures = SkillFigures()

    def run(self, run: Run) -> None:
        self.scheduler.connect(run)
        data = self.covariates.read(run, self.samples, required=False).usable(run)
        samples, survey, neighbours = data.samples, data.survey(run), self.neighbours.read(run)
        mapped = self.outputs.grid(run, data, lambda: self._frame(run, data))
        features = self.outputs.features(run, data)
        trend = fit_regression(survey) if data.names else None
        residuals = trend.residuals(survey) if trend else survey
        variogram = self.variogram.read(run, residuals, data, run.job.part(0, 0.1))
        guard = Guard(run, data, survey)
        sectors = self._sectors(run, guard, neighbours)
        kriging = run.job.quietly().call(
            lambda: fit_kriging(residuals, variogram, neighbours, sectors)
        )
        model: Predictor = KrigedResiduals(trend, kriging) if trend else kriging
        title = tr("{name} by kriging", name=samples.name)

        skill = self._validate(run, data, survey, residuals, kriging, variogram)
        places = guard.predicted_places(mapped, features)
        self.figures.state_map_error(
            run, MapError.of(skill.rmse, kriging, len(survey), places, run.job.quietly())
        )
        if mapped:
            self._map(run, mapped, guard, model, title)
        if features:
            bands = guard.at(model, *features, run.job.part(0.9, 1))
            table = self._results(run, guard, bands, True, self.threshold.given(run))
            self.outputs.write_features(run, title, features[0], table, Look("prediction"))
        explain_units(run, samples)
        smooth = variogram.nugget_ratio < 0.05 and variogram.shape in (
            Shape.GAUSSIAN,
            Shape.HOLE_EFFECT,
        )
        guard.warn(
            tr("So smooth a model needs a nugget: give one of a twentieth of the sill or more.")
            * smooth
        )

    def _sectors(self, run: Run, guard: Guard, neighbours: int) -> Sectors:
        sectors = Sectors(self.sectors.read(run))
        if sectors == Sectors.AUTOMATIC:
            sectors = suitable_sectors(guard.coverage, neighbours)
            run.setting(self.sectors.label, self.sectors.options[sectors], derived=True)
        return sectors

    def _results(
        self, run: Run, guard: Guard, bands: Array, mean: bool, probability: bool
    ) -> dict[str, Array]:
        """From the prediction and its variance on the transformed scale."""
        (prediction, variance), transform = bands, guard.samples.transform
        results = {"prediction": transform.back(prediction), "variance": variance}
        if mean:
            results["mean"] = expected_value(
                prediction, variance, transform, guard.survey.values.var()
            )
        if probability:
            threshold = self._threshold(run, guard.samples)
            results["probability"] = chance_above(prediction, variance, transform, threshold)
        return results

    def _threshold(self, run: Run, samples: Samples) -> float:
        return float(
            self.threshold.read(run, lambda: roughly(float(np.quantile(samples.raw, 0.9))))
        )

    def _map(self, run: Run, mapped: Mapped, guard: Guard, model: Predictor, title: str) -> None:
        mean, probability, name = (
            self.mean.wanted(run),
            self.probability.wanted(run),
            guard.samples.name,
        )
        reach = guard.coverage.reach * metres_per_unit(guard.samples.crs)
        products = [
            self.outputs.raster.of(title, ["prediction"]).marked(REACH_ITEM, f"{reach:f}"),
            self.variance.of(self.variance.label, ["variance"], styles.DOUBT, 1),
        ]
        if mean:
            products.append(self.mean.of(tr("Mean grade of {name}", name=name), ["mean"], first=2))
        if probability:
            label = tr(
                "Chance of {name} above {threshold}",
                name=name,
                threshold=self._threshold(run, guard.samples),
            )
            products.append(self.probability.of(label, ["probability"], styles.CHANCE, 2 + mean))
        tiles = (
            (window, np.array(list(self._results(run, guard, bands, mean, probability).values())))
            for window, bands in guard.tiles(model, mapped.cells, run.job.part(0.2, 0.9))
        )
        pictures = write_rasters(run, mapped.frame, tiles, *products)
        report_maps(run, tr("The variance is high where samples are few."), *pictures)

    def _frame(self, run: Run, data: Covariates) -> Frame:
        if data.bands and not self.grid.given(run):
            return self.grid.study_area.frame(run, data.bands[0].file.grid, data.bands[0].file.crs)
        return self.grid.around(run, data.samples)

    def _validate(
        self,
        run: Run,
        data: Covariates,
        survey: Survey,
        residuals: Survey,
        kriging: KrigingModel,
        variogram: VariogramModel,
    ) -> Skill:
        """Leave samples out in turn, whether or not a report is wanted, and open the finding."""
        samples, checked = data.samples, checked_samples(len(survey), kriging.cost)
        index = np.arange(len(survey)) if self.validation.wanted(run) else checked
        estimate, variance = np.full((2, len(survey)), np.nan)
        estimate[index], variance[index] = leave_one_out(kriging, index, run.job.part(0.1, 0.2))
        estimate += survey.values - residuals.values
        z = divide(estimate - survey.values, np.sqrt(variance))
        if self.validation.wanted(run):
            table = {"observed": survey.values, "prediction": estimate, "variance": variance}
            self._write_validation(
                run, samples, survey, table | {"error": estimate - survey.values, "z_score": z}
            )
        skill = Skill.of(estimate[checked], survey.values[checked], len(data.names))
        self.figures.open_finding(run, samples.label, skill)
        covered = (np.abs(z[checked]) <= 1.96).mean()
        run.add_finding(
            tr(
                "{name} was kriged from {count} samples. Variogram: {model}.",
                name=samples.label,
                count=len(survey),
                model=describe_model(variogram, samples.unit),
            )
        )
        run.add_finding(
            tr(
                "Left out in turn, samples are predicted with an RMSE of {rmse}, against {guess} "
                "for guessing the mean. {share} fall within the 95% interval.",
                rmse=skill.rmse,
                guess=skill.guess,
                share=percent(covered),
            )
        )
        self._warn_of_variogram(run, variogram, covered)
        if self.report.wanted(run):
            run.report.figure(
                tr("The variogram, and how well it predicts"),
                tr(
                    "An automatic model is fitted to the samples themselves, so it need not pass "
                    "through these points. On the right, good predictions lie near the dotted line."
                ),
                model_chart(run, residuals, variogram, samples.unit),
                agreement_chart(samples.label, survey.values[checked], estimate[checked]),
            )
        return skill

    def _warn_of_variogram(self, run: Run, variogram: VariogramModel, covered: float) -> None:
        if variogram.nugget_ratio > 0.95:
            run.warn(
                tr(
                    "The variogram is almost a pure nugget, so the map is little more than a "
                    "local average."
                )
            )
        if self.variogram.fit.given(run) and covered < 0.9:
            run.warn(
                tr(
                    "This variogram understates the errors. Try without the table: kriging then "
                    "fits its own."
                )
            )

    def _write_validation(
        self, run: Run, samples: Samples, survey: Survey, table: dict[str, Array]
    ) -> None:
        rows, points = survey.places.sites.tree().query(samples.sites.xyz)[1], samples.features
        self.validation.copy(
            run,
            self.validation.label,
            points.source,
            points.identifiers,
            {name: column[rows] for name, column in table.items()},
            Look("z_score", styles.SIGNED),
        )
