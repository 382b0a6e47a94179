"""The base class of Lodestat's algorithms, and its adapter to QGIS Processing."""

from __future__ import annotations

import contextlib
import html
import logging
from collections.abc import Iterator
from typing import Any

from qgis.core import QgsProcessingAlgorithm
from qgis.PyQt.QtGui import QIcon

from ...core.runtime import compilation
from ...core.text import labelling
from . import compat, manual, settings
from .additions import ADDED
from .failures import told_plainly
from .inputs.parameter import Declaration, Group
from .outputs.destination import Destination, check_destinations
from .outputs.storage.joint import JointStaging
from .outputs.storage.staging import Staging
from .paths import icon_path
from .run import Run
from .task_threads import keep_thread_state
from .toolbox import GROUPS, in_order


class Tool(Group):
    """An algorithm. Its parameters and outputs are class attributes, in the dialog's order.

    Its id is the name of its file, and its toolbox group is that file's folder. An instance
    holds no state, since two runs may share it.
    """

    title: str
    summary: str
    tags: str
    page: str  # In the manual.
    citation = ""

    def run(self, run: Run) -> None:
        raise NotImplementedError


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, tool: Tool) -> None:
        super().__init__()
        self.tool = tool
        self._run: Run | None = None

    def createInstance(self) -> Algorithm:
        return Algorithm(self.tool)

    def name(self) -> str:
        return type(self.tool).__module__.split(".")[-1]

    def groupId(self) -> str:
        return type(self.tool).__module__.split(".")[-2]

    def group(self) -> str:
        return GROUPS[self.groupId()]

    def displayName(self) -> str:
        return in_order(self.groupId(), self.name(), self.tool.title)

    def shortDescription(self) -> str:
        return self.tool.summary.partition("\n")[0]

    def shortHelpString(self) -> str:
        return html.escape(self.tool.summary, quote=False)

    def helpUrl(self) -> str:
        return manual.page_url(self.tool.page)

    def tags(self) -> list[str]:
        return [self.name(), *self.tool.tags.split(", ")]

    def svgIconPath(self) -> str:
        return icon_path(self.groupId())

    def icon(self) -> Any:
        return QIcon(self.svgIconPath())

    def declarations(self) -> list[Declaration]:
        return list(self.tool.declarations())

    def initAlgorithm(self, config: Any = None) -> None:
        for declaration in self.declarations():
            declaration.declare(self)
        for name in ADDED.get(self.name(), ()):
            definition = self.parameterDefinition(name)
            definition.setFlags(definition.flags() | compat.OPTIONAL)

    def prepareAlgorithm(self, parameters: Any, context: Any, feedback: Any) -> bool:
        self._run = Run(self, parameters, context)
        return True

    def processAlgorithm(self, parameters: Any, context: Any, feedback: Any) -> dict[str, Any]:
        # The run holds the input layers, and must not outlive the context that owns them.
        run, self._run = self._run or Run(self, parameters, context), None
        keep_thread_state()
        settings.apply()
        joint = JointStaging.current()
        run.start(context, feedback, joint.staging if joint else Staging())
        labels = {
            item.name: item.label
            for item in self.declarations()
            if self.parameterDefinition(item.name)
        }
        with told_plainly(), labelling(labels):
            if joint:
                feedback.setProgressText(joint.next_stage(self.tool.title))
                run.provenance.run, run.provenance.title = joint.run, joint.title
                self._work(run)
                for name, staged in run.staged_results.items():
                    joint.final_addresses[staged] = run.results[name]
                return run.results | run.staged_results
            try:
                self._work(run)
                run.staging.commit(run.job.check)
            finally:
                run.staging.discard()
        feedback.setProgress(100)
        return run.results

    def _work(self, run: Run) -> None:
        run.report.citation = self.tool.citation
        destinations = [item for item in self.declarations() if isinstance(item, Destination)]
        with run.resources, _forwarded(compilation.log, run.feedback):
            check_destinations(run, destinations)
            self.tool.run(run)
            run.close_lists()
            for destination in destinations:
                destination.finish(run)
            run.job.check()


@contextlib.contextmanager
def _forwarded(log: logging.Logger, feedback: Any) -> Iterator[None]:
    said = set()

    class Forward(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if record.getMessage() not in said:
                said.add(record.getMessage())
                feedback.pushInfo(record.getMessage())

    handler = Forward()
    log.addHandler(handler)
    try:
        yield
    finally:
        log.removeHandler(handler)
