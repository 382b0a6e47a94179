from __future__ import annotations

import math

from ...core.prospectivity.logistic import Encoding, fit_logistic
from ...core.prospectivity.model import map_model
from ...core.text import listed, percent, tr
from ..support import citations
from ..support.inputs.evidence import CLASSES, EvidenceInput
from ..support.inputs.values import Choice
from ..support.outputs import styles
from ..support.outputs.destination import REPORT
from ..support.outputs.rasters import RasterOutput, write_rasters
from ..support.outputs.vectors import VectorOutput, stack
from ..support.report.captures import report_fitted_map
from ..support.run import Run
from ..support.tool import Tool


class Logistic(Tool):
    title = tr("Map prospectivity by logistic regression")
    summary = tr(
        "Fits one regression of the known deposits on all evidence layers, and maps the "
        "probability that a cell holds a deposit.\n"
        "Unlike weights of evidence, it allows for layers that repeat one another. Gaps in a "
        "layer leave no hole in the map."
    )
    tags = "logit, regression, mineral potential, global model"
    page = "prospectivity-models"
    citation = citations.ZHANG

    evidence = EvidenceInput()
    encoding = Choice(
        "ENCODING",
        tr("Use the layers as"),
        tr(
            "Ranks are safe with skewed layers. Binary weights split each layer in two, as "
            "ILRBSWT does. Raw values suit layers that you have already transformed."
        ),
        advanced=True,
        options=(tr("Ranks"), tr("Binary weights of evidence"), tr("Raw values")),
    )
    classes = CLASSES
    output = RasterOutput(
        "OUTPUT", tr("Probability"), tr("The probability that a cell holds a deposit.")
    )
    coefficients = VectorOutput(
        "COEFFICIENTS",
        tr("Coefficients"),
        tr("A row for the intercept and for each layer."),
        optional=True,
        by_default=True,
    )
    report = REPORT

    def run(self, run: Run) -> None:
        evidence, frame, deposits = self.evidence.read(
            run, self.classes.read(run), run.job.part(0, 0.2)
        )
        model = fit_logistic(evidence, Encoding(self.encoding.read(run)), run.job.part(0.2, 0.6))
        (picture,) = write_rasters(
            run,
            frame,
            map_model(model, evidence, run.job.part(0.6, 0.9)),
            self.output.of(tr("Logistic regression"), ["probability"], styles.PROSPECTIVITY),
        )
        table = stack(
            {
                "layer": term.name,
                "coefficient": term.coefficient,
                "std_error": term.standard_error,
                "z": term.z,
                "p_value": math.erfc(abs(term.z) / math.sqrt(2)),
                "threshold": term.threshold,
                "unstable": term.unstable,
            }
            for term in model.terms
        )
        self.coefficients.write(run, self.coefficients.label, table)

        significant = sorted(
            (t for t in model.terms[1:] if abs(t.z) >= 1.96), key=lambda t: -abs(t.z)
        )
        if significant:
            run.add_finding(
                tr(
                    "Layers that matter, the strongest first: {names}.",
                    names=listed(t.name for t in significant),
                )
            )
        else:
            run.add_finding(tr("No layer has a significant coefficient."))
        report_fitted_map(run, self.output, picture, deposits, run.job.part(0.9, 1))
        unstable = [term.name for term in model.terms[1:] if term.unstable]
        if unstable:
            run.warn(
                tr(
                    "These layers separate the deposits perfectly, or repeat another layer: "
                    "{names}. A tiny ridge keeps their coefficients finite, but their size means "
                    "little.",
                    names=listed(unstable),
                )
            )
        run.note(
            tr(
                "The fit used {count} unique conditions, and explains {share} of the deviance.",
                count=model.conditions,
                share=percent(model.deviance_explained),
            )
        )
        if model.stride > 1:
            run.note(
                tr(
                    "The grid is large, so barren ground was taken from one row and column in "
                    "{stride}. Every deposit was used.",
                    stride=model.stride,
                )
            )
        run.report.table(
            tr("Coefficients"),
            tr(
                "A positive coefficient means that high values are favourable, the other layers "
                "being equal."
            ),
            {
                tr("Layer"): table["layer"],
                tr("Coefficient"): table["coefficient"],
                tr("Standard error"): table["std_error"],
                "z": table["z"],
                "p": table["p_value"],
            },
        )
