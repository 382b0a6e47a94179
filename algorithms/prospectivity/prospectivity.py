from __future__ import annotations

import numpy as np

from ...core.numerics.arrays import Array
from ...core.prospectivity.evidence import Evidence
from ...core.prospectivity.members import MEMBERS
from ...core.prospectivity.model import map_model
from ...core.prospectivity.validation import MODELS, Validation, default_block_size, validate
from ...core.prospectivity.verdict import Spread, Verdict, judge
from ...core.text import listed, percent, tr
from ..support import citations
from ..support.inputs.evidence import EvidenceInput
from ..support.inputs.grid import Frame
from ..support.inputs.values import SEED, Integer, Number
from ..support.outputs import styles
from ..support.outputs.destination import REPORT, Figure
from ..support.outputs.rasters import RasterOutput, picture_of, write_rasters
from ..support.outputs.vectors import VectorOutput, stack
from ..support.report.captures import capture_chart, report_local_effects
from ..support.report.charts import Chart
from ..support.run import Run
from ..support.tool import Tool

_CLASSES = 20
_NAMES = {
    "proximity": tr("Proximity alone"),
    "wofe": tr("Weights of evidence"),
    "logistic": tr("Logistic regression"),
    "ilrbswt": "ILRBSWT",
    "blend": tr("Blend"),
}


class Prospectivity(Tool):
    title = tr("Map prospectivity (start here)")
    summary = tr(
        "Makes a prospectivity map from evidence rasters and known deposits, and tells you how "
        "well it finds deposits that it has not seen.\n"
        "It hides blocks of ground in turn, and tests four models on them against mere closeness "
        "to known deposits. You get the best map. Then use 'Outline and rank targets'."
    )
    tags = "mineral potential, MPM, cross-validation, held-out, blend, weights of evidence, ILRBSWT"
    page = "validation"
    citation = citations.ZHANG

    evidence = EvidenceInput()
    block_size = Number(
        "BLOCK_SIZE",
        tr("Block size"),
        tr(
            "The side of a hidden block, in map units: about as far as you mean to step out from "
            "known deposits. Empty: some 330 blocks."
        ),
    )
    folds = Integer(
        "FOLDS",
        tr("Folds"),
        tr("The blocks are dealt into this many groups, each hidden in turn."),
        default=5,
        minimum=2,
        advanced=True,
    )
    seed = SEED
    output = RasterOutput(
        "OUTPUT", tr("Prospectivity"), tr("The best model's probability of a deposit in each cell.")
    )
    evidence_only = RasterOutput(
        "EVIDENCE_ONLY",
        tr("Prospectivity from evidence alone"),
        tr("The best global model, for ground far from known deposits."),
        optional=True,
        by_default=True,
    )
    agreement = RasterOutput(
        "AGREEMENT",
        tr("Spread across folds"),
        tr("How far a cell's percentile moves as the training deposits change. Low is steady."),
        optional=True,
        by_default=True,
    )
    scores = VectorOutput(
        "SCORES",
        tr("Scores"),
        tr("A row for each model. All but fit_auc are held out."),
        optional=True,
        by_default=True,
    )
    report = REPORT
    best = Figure("BEST_MODEL", tr("Best model"), text=True)

    def run(self, run: Run) -> None:
        evidence, frame, deposits = self.evidence.read(
            run, _CLASSES, run.job.part(0, 0.02), even_cells=True
        )
        evidence, seed = evidence.in_memory(run.job.part(0.02, 0.03)), self.seed.read(run)
        size = self.block_size.read(run, lambda: default_block_size(evidence))
        validation = validate(evidence, size, self.folds.read(run), seed, run.job.part(0.03, 0.7))
        verdict = judge(validation, seed, run.job.part(0.7, 0.72))
        self.best.set(run, verdict.best)
        table = stack(
            {
                "model": name,
                "fit_auc": verdict.fitted[name].auc,
                "auc": found.auc,
                "prediction_rate": found.prediction_rate,
                "capture_10": found.captured(0.1),
                "auc_low": verdict.intervals[name][0],
                "auc_high": verdict.intervals[name][1],
            }
            for name, found in verdict.held_out.items()
        )
        self.scores.write(run, self.scores.label, table)
        _state_finding(run, verdict, evidence)
        self._map(run, frame, evidence, validation, verdict, deposits)
        _compare(run, verdict)
        _explain(run, evidence, validation, verdict)
        if self.evidence.exploration.given(run):
            run.warn(
                tr(
                    "If the exploration weights were made from these deposits, they give the "
                    "answer away, and the held-out scores are too good."
                )
            )

    def _map(
        self,
        run: Run,
        frame: Frame,
        evidence: Evidence,
        validation: Validation,
        verdict: Verdict,
        deposits: Array,
    ) -> None:
        maps = [
            (
                validation.final[verdict.best],
                self.output.of(
                    f"{self.output.label} ({_NAMES[verdict.best]})",
                    ["probability"],
                    styles.PROSPECTIVITY,
                ),
            ),
            (
                validation.final[verdict.best_global],
                self.evidence_only.of(
                    tr("Evidence alone ({model})", model=_NAMES[verdict.best_global]),
                    ["probability"],
                    styles.PROSPECTIVITY,
                ),
            ),
            (
                Spread.of(validation, verdict.best),
                self.agreement.of(self.agreement.label, ["percentile_spread"], styles.DOUBT),
            ),
        ]
        best, *others = (
            write_rasters(run, frame, map_model(model, evidence, job), product)[0]
            for (model, product), job in run.job.part(0.72, 0.95).each(
                [item for item in maps if item[1].output.wanted(run)]
            )
        )
        run.report.figure(
            tr("The map, and its held-out score"),
            tr(
                "Darker ground is more prospective. The sooner a curve rises, the less ground "
                "must be searched to find the hidden deposits."
            ),
            best.chart(points=deposits, label=tr("Known deposits")),
            capture_chart(
                tr("Held-out capture curves"),
                {_NAMES[name]: c for name, c in verdict.held_out.items()},
            ),
            height=4.8,
        )
        readings = {
            self.evidence_only: tr(
                "The evidence-alone map gives no credit for being near a deposit."
            ),
            self.agreement: tr(
                "The spread is in percentile points: where it is high, the ranking hangs on a few "
                "deposits."
            ),
        }
        run.report.figure(
            tr("Far from known deposits"),
            " ".join(text for output, text in readings.items() if output.wanted(run)),
            *(picture.chart() for picture in others),
            height=4.4,
        )


def _state_finding(run: Run, verdict: Verdict, evidence: Evidence) -> None:
    best, (low, high) = verdict.held_out[verdict.best], verdict.intervals[verdict.best]
    run.add_finding(
        tr(
            "The best model is: {model}. In ground that it had not seen, its best 10% of the area "
            "held {share} of the deposits (held-out AUC {auc}, 95% interval {low} to {high}).",
            model=_NAMES[verdict.best],
            share=percent(best.captured(0.1)),
            auc=f"{best.auc:.3f}",
            low=f"{low:.3f}",
            high=f"{high:.3f}",
        )
    )
    words = {
        "baseline": f"{verdict.held_out['proximity'].auc:.3f}",
        "gain": f"{verdict.gain:+.3f}",
        "low": f"{verdict.gain_interval[0]:+.3f}",
        "high": f"{verdict.gain_interval[1]:+.3f}",
    }
    if verdict.evidence_helps:
        run.add_finding(
            tr(
                "The evidence helps. Closeness to known deposits alone scores {baseline}, and the "
                "evidence changes that by {gain} ({low} to {high}).",
                **words,
            )
        )
        strongest = int(np.argmax(verdict.layer_losses))
        if verdict.layer_losses[strongest] > 0.002:
            run.add_finding(
                tr("The layer that matters most is {name}.", name=evidence.profiles[strongest].name)
            )
    else:
        run.add_finding(
            tr(
                "The evidence adds nothing that can be told from chance. Closeness to known "
                "deposits alone scores {baseline}, and the evidence changes that by {gain} ({low} "
                "to {high}).",
                **words,
            )
        )
    if low <= 0.5:
        run.warn(tr("No model is clearly better than chance. Do not choose targets from this map."))


def _compare(run: Run, verdict: Verdict) -> None:
    names = list(_NAMES.values())
    fitted, held_out = (
        np.array([captures[name].auc for name in MODELS])
        for captures in (verdict.fitted, verdict.held_out)
    )
    low, high = np.transpose([verdict.intervals[name] for name in MODELS])
    run.report.table(
        tr("Fitted and held-out scores"),
        tr(
            "An AUC of 0.5 is chance, and 1 is perfect. Fitted scores use the deposits that "
            "trained the model, and flatter it. Trust the held-out ones. The winner was picked on "
            "them, which flatters it slightly."
        ),
        {
            tr("Model"): names,
            tr("Fitted AUC"): [f"{auc:.3f}" for auc in fitted],
            tr("Held-out AUC"): [f"{auc:.3f}" for auc in held_out],
            tr("95% interval"): [f"{a:.3f}…{b:.3f}" for a, b in zip(low, high)],
            tr("Held-out prediction rate"): [
                percent(c.prediction_rate) for c in verdict.held_out.values()
            ],
            tr("Held out, found in the best 10%"): [
                percent(c.captured(0.1)) for c in verdict.held_out.values()
            ],
        },
    )


def _explain(run: Run, evidence: Evidence, validation: Validation, verdict: Verdict) -> None:
    names, local = [profile.name for profile in evidence.profiles], validation.final["ilrbswt"]
    weights = validation.final["blend"].mixture.weights
    run.setting(
        tr("Blend"),
        listed(f"{_NAMES[member.name]} {weight:.2f}" for member, weight in zip(MEMBERS, weights)),
        derived=True,
    )
    for label, value in (
        (tr("Largest radius"), local.window.max_radius),
        (tr("Minor / major axis"), local.window.ratio),
        (tr("Azimuth of the major axis"), local.window.azimuth),
    ):
        run.setting(f"ILRBSWT: {label}", value, derived=True)
    run.report.figure(
        tr("How much each layer matters"),
        tr(
            "What logistic regression loses without the layer. One near zero is useless, or is "
            "repeated by another."
        ),
        Chart("", tr("Loss of held-out AUC")).bars(names, {"": verdict.layer_losses}),
        height=1.2 + 0.3 * len(names),
    )
    if REPORT.wanted(run):
        tiles = (
            (window, bands[1:])
            for window, bands in map_model(local, evidence, run.job.part(0.95, 1))
        )
        report_local_effects(run, picture_of("", evidence.grid, tiles, styles.SIGNED), names)
