"""Runs algorithms through Processing, in this process."""

import html
import time
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
)


class Refused(Exception):
    """An algorithm stopped with a message of its own. A traceback fails the test instead."""


class Feedback(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.lines, self.warnings = [], []

    def pushInfo(self, text):
        self.lines.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)


class Results(dict):
    log = warnings = ""
    context = None

    @property
    def report(self):
        return html.unescape(Path(self["REPORT"]).read_text(encoding="utf-8"))


def algorithm(name):
    return QgsApplication.processingRegistry().createAlgorithmById(f"lodestat:{name}")


def tool_names():
    provider = QgsApplication.processingRegistry().providerById("lodestat")
    return sorted(found.name() for found in provider.algorithms() if found.groupId() != "models")


def _prepared(name, parameters):
    context, instance = QgsProcessingContext(), algorithm(name)
    context.setProject(QgsProject.instance())
    parameters = {
        key: str(value) if isinstance(value, Path) else value for key, value in parameters.items()
    }
    acceptable, problem = instance.checkParameterValues(parameters, context)
    assert acceptable, problem
    return instance, parameters, context


def run(name, feedback=None, **parameters):
    instance, parameters, context = _prepared(name, parameters)
    feedback = feedback or Feedback()
    try:
        results = Results(instance.run(parameters, context, feedback, {}, False)[0])
    except QgsProcessingException as error:
        assert "Traceback" not in str(error), error
        raise Refused(str(error)) from None
    results.log = "\n".join(feedback.lines)
    results.warnings = "\n".join(feedback.warnings)
    results.context = context
    return results


def run_at_once(name, *parameter_sets):
    """As background tasks, the way the desktop runs them."""
    results = []
    held = [(*_prepared(name, parameters), Feedback()) for parameters in parameter_sets]
    tasks = [QgsProcessingAlgRunnerTask(*arguments) for arguments in held]
    for task in tasks:
        task.executed.connect(lambda done, found: results.append(found))
        QgsApplication.taskManager().addTask(task)
    while len(results) < len(tasks):
        QgsApplication.processEvents()
        time.sleep(0.005)
    return results
