"""One run of an algorithm: its parameters, its log, and what it has made so far."""

from __future__ import annotations

import contextlib
import os
from typing import Any

from qgis.core import QgsApplication

from ...core.execution import Job
from ...core.text import readable, tr
from .outputs.report import Report
from .outputs.staging import Staging


class Run:
    def __init__(
        self, algorithm: Any, parameters: dict[str, Any], context: Any, feedback: Any
    ) -> None:
        self.algorithm = algorithm
        self.parameters = parameters
        self.context = context
        self.feedback = feedback
        self.report = Report(algorithm.displayName())
        self.results: dict[str, Any] = {}
        self.staging = Staging()
        # Files and connections to close when the run ends, however it ends.
        self.resources = contextlib.ExitStack()
        self.resources.callback(self.staging.discard)
        threads = QgsApplication.maxThreads()
        self.job = Job(
            threads if threads > 0 else os.cpu_count() or 1,
            lambda fraction: feedback.setProgress(100 * fraction),
            feedback.isCanceled,
        )

    def value(self, reader: str, name: str, *arguments: Any) -> Any:
        """A parameter through Processing's own `parameterAs...` reader."""
        read = getattr(self.algorithm, f"parameterAs{reader}")
        return read(self.parameters, name, self.context, *arguments)

    def say(self, sentence: str) -> None:
        """Add to the finding, which opens the report."""
        self.report.finding.append(sentence)
        self.feedback.pushInfo(sentence)

    def note(self, sentence: str) -> None:
        """Tell what was skipped, assumed or changed."""
        if sentence not in self.report.notes:
            self.report.notes.append(sentence)
            self.feedback.pushInfo(sentence)

    def warn(self, sentence: str) -> None:
        """Tell of something that may make the result misleading."""
        if sentence not in self.report.warnings:
            self.report.warnings.append(sentence)
            self.feedback.pushWarning(sentence)

    def setting(self, label: str, value: object, derived: bool = False) -> None:
        """Record a value that was used. A `derived` one came from the data."""
        text = tr("{value} (from the data)", value=value) if derived else readable(value)
        if self.report.settings.get(label) != text:
            self.report.settings[label] = text
            self.feedback.pushInfo(f"{label}: {text}")
