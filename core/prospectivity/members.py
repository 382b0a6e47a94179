"""The models that `validate` trains. A new one is one entry in `MEMBERS`."""

from __future__ import annotations

import functools
from collections.abc import Callable
from dataclasses import dataclass

from ..execution import Job
from .evidence import Evidence
from .ilrbswt.default_window import SampledCells, choose_window, study_posterior
from .ilrbswt.model import fit_ilrbswt
from .logistic import Logistic, fit_logistic
from .model import Model
from .proximity import fit_proximity
from .wofe import fit_wofe


@dataclass(frozen=True)
class TrainingSet:
    """What a member may learn from."""

    evidence: Evidence
    block_size: float
    sampled: SampledCells
    job: Job

    @functools.cached_property
    def logistic(self) -> Logistic:
        return fit_logistic(self.evidence, job=self.job)


@dataclass(frozen=True)
class Member:
    name: str  # As it is stored in tables.
    fit: Callable[[TrainingSet], Model]
    blend_weight: float  # Before any data.


def _fit_local_models(training: TrainingSet) -> Model:
    evidence, job = training.evidence, training.job
    study = study_posterior(evidence, training.logistic, training.sampled, False, job)
    return fit_ilrbswt(evidence, choose_window(evidence, study), job=job)


MEMBERS = (
    Member("proximity", lambda t: fit_proximity(t.evidence, t.block_size, t.job), 0.5),
    Member("wofe", lambda t: fit_wofe(t.evidence, job=t.job), 0.1),
    Member("logistic", lambda t: t.logistic, 0.4),
    Member("ilrbswt", _fit_local_models, 0.1),
)
