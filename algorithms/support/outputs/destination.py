"""What all destinations share: checks before the work starts, and loading with a name and style."""

from __future__ import annotations

import collections
import math
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingOutputHtml,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterFileDestination,
    QgsProcessingUtils,
    QgsProperty,
)
from qgis.PyQt.QtCore import QUrl

from ....core.errors import InputError
from ....core.text import tr
from ..inputs.parameter import Declaration, Parameter
from ..run import Run
from .styles import Style, write_style

# QGIS does not keep a post-processor's Python object alive.
_STYLISTS: collections.deque[Any] = collections.deque(maxlen=1000)


@dataclass(frozen=True)
class Destination(Parameter):
    by_default: bool = False  # Whether the dialog makes it, when it is optional.

    def text(self, run: Run) -> str:
        """The destination as the user gave it; empty if it is skipped."""
        value = run.parameters.get(self.name)
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            value = value.sink
        if isinstance(value, QgsProperty):
            value = value.valueAsString(run.context.expressionContext())[0]
        return str(value) if value else ""

    def wanted(self, run: Run) -> bool:
        return bool(self.text(run))

    def insisted(self, run: Run) -> bool:
        """Whether the user named a destination, and did not just leave the dialog's default."""
        return self.text(run) not in ("", "TEMPORARY_OUTPUT", "memory:")

    def file(self, run: Run) -> Path | None:
        """The file that will be replaced, unless the destination is temporary or a database."""
        text, value = self.text(run), run.parameters.get(self.name)
        appends = isinstance(value, QgsProcessingOutputLayerDefinition) and value.useRemapping()
        if appends or text in ("", "TEMPORARY_OUTPUT") or re.match(r"\w{2,}:|/vsi", text):
            return None
        path = Path(text)
        if not path.suffix:
            extension = run.algorithm.parameterDefinition(self.name).defaultFileExtension()
            path = path.with_name(f"{path.name}.{extension}")
        return path

    def check(self, run: Run) -> None:
        """Fail now, rather than after the work."""
        path = self.file(run)
        if path is not None and path != Path(self.text(run)):  # It got an extension.
            named = QgsProcessingOutputLayerDefinition(
                str(path), getattr(run.parameters[self.name], "destinationProject", None)
            )
            run.parameters = {**run.parameters, self.name: named}
        try:
            if path is not None:
                run.staging.path(path)
                if path.is_dir() or (path.exists() and not os.access(path, os.W_OK)):
                    raise PermissionError(tr("it is a folder, or is read-only"))
        except OSError as error:
            raise InputError(
                tr(
                    "{path} cannot be written ({error}). Choose another name or folder.",
                    path=path,
                    error=error.strerror or error,
                )
            ) from error

    def finish(self, run: Run) -> None:
        """Called when the algorithm has done its work."""

    def deliver(self, run: Run, layer: str, title: str, style: Style | None) -> None:
        """Announce a written layer. If QGIS is to load it, it does so with this title and style."""
        run.results[self.name] = layer
        path = self.file(run)
        if path is not None and style is not None:
            write_style(style, path.with_suffix(".qml"), run.staging.path(path).with_suffix(".qml"))
        if run.context.willLoadLayerOnCompletion(layer):
            details = run.context.layerToLoadOnCompletionDetails(layer)
            # A name that the user chose stays. One in capitals is an id, as in the bundled models.
            if title and (details.name in ("", self.label) or details.name.isupper()):
                details.name, details.forceName = title, path is None
            if style is not None:
                _STYLISTS.append(_Stylist(style))
                details.setPostProcessor(_STYLISTS[-1])


class _Stylist(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, style: Style) -> None:
        super().__init__()
        self.style = style

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        try:
            layer.setRenderer(self.style.renderer(layer.dataProvider()))
            labels = self.style.labels()
            if labels is not None:
                layer.setLabeling(labels)
                layer.setLabelsEnabled(True)
            layer.triggerRepaint()
        except Exception as error:  # The result is sound without its colours.
            feedback.pushInfo(tr("The layer could not be styled: {error}", error=error))


class ReportOutput(Destination):
    def definition(self) -> Any:
        return QgsProcessingParameterFileDestination(
            self.name, self.label, "HTML (*.html)", optional=True, createByDefault=True
        )

    def declare(self, algorithm: Any) -> None:
        algorithm.addOutput(
            QgsProcessingOutputHtml(self.name, f"{self.label}: {algorithm.displayName()}")
        )
        definition = self.definition()
        definition.setHelp(self.help)
        algorithm.addParameter(definition, False)

    def finish(self, run: Run) -> None:
        if self.wanted(run):
            path = self.file(run) or Path(run.value("FileOutput", self.name))
            run.staging.path(path).write_text(run.report.html(run.job), encoding="utf-8")
            run.results[self.name] = str(path)


REPORT = ReportOutput(
    "REPORT", tr("Report"), tr("One HTML page: the finding in plain words, plots and settings.")
)


@dataclass(frozen=True)
class Figure(Declaration):
    """A key figure, which a model can pass on."""

    name: str
    label: str
    text: bool = False

    def declare(self, algorithm: Any) -> None:
        kind = QgsProcessingOutputString if self.text else QgsProcessingOutputNumber
        algorithm.addOutput(kind(self.name, self.label))

    def set(self, run: Run, value: Any) -> None:
        value = value.item() if hasattr(value, "item") else value
        run.results[self.name] = value if self.text or math.isfinite(value) else None


def check_destinations(run: Run, destinations: list[Destination]) -> None:
    names = {destination.name for destination in destinations}
    taken = [
        (*place, name)
        for name, value in run.parameters.items()
        if name not in names
        for place in _input_places(run, value)
    ]
    for destination in destinations:
        # A file is replaced whole, but a table can be added to a GeoPackage that is in use.
        in_package = re.match(r"""ogr:dbname='(.+)' table="(.+?)\"""", destination.text(run))
        path, table = in_package.groups() if in_package else (destination.file(run), None)
        if path is not None:
            for other_path, other_table, other in taken:
                if _identity(path) == other_path and (
                    table is None or table.lower() == other_table
                ):
                    raise InputError(
                        tr(
                            "{output} would overwrite {path}, which is also {other}. "
                            "Choose another file name.",
                            output=destination.name,
                            path=path,
                            other=other,
                        )
                    )
            taken.append((_identity(path), (table or "").lower(), destination.name))
        destination.check(run)


def _identity(path: Any) -> str:
    return os.path.normcase(os.path.realpath(path))


def _input_places(run: Run, value: Any) -> Iterator[tuple[str, str]]:
    """The files behind a parameter's value, each with the table that it names or its own name."""
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    if isinstance(value, QgsProperty):
        value = value.valueAsString(run.context.expressionContext())[0]
    if isinstance(value, list):
        for item in value:
            yield from _input_places(run, item)
        return
    if isinstance(value, str) and value:
        value = QgsProcessingUtils.mapLayerFromString(value, run.context, False) or value
    source = value.source() if hasattr(value, "source") else value
    if isinstance(source, str):
        source = QUrl(source).toLocalFile() if source.startswith("file:") else source
        source = re.sub(r"^GPKG:(.+):([^:]+)$", r"\1|layername=\2", source)
        path, table = source.partition("|")[0], re.search(r"\|layername=([^|]+)", source)
        if os.path.isfile(path):
            yield _identity(path), (table[1] if table else Path(path).stem).lower()
