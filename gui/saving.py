"""Moves a run's temporary layers and reports to a folder, so that the project reopens whole."""

from __future__ import annotations

import dataclasses
import re
import shutil
from pathlib import Path
from typing import Any

from qgis.core import QgsDataProvider, QgsProcessingUtils, QgsVectorFileWriter

from ..core.text import unique_name
from .results import results_in


def save_run(project: Any, run: str, folder: Path) -> int:
    """The number of layers that moved. No file is replaced. Raises OSError if a write fails."""
    copies: dict[str, str] = {}
    moved = 0
    for layer, made in results_in(project):
        if made.run != run:
            continue
        if layer.providerType() == "memory" or _is_temporary(layer.source()):
            _move(project, layer, folder)
            moved += 1
        for document in (made.report, made.sheet):
            if document not in copies and _is_temporary(document):
                name = _unused(folder, made.algorithm.partition(":")[2], Path(document).suffix)
                copies[document] = str(shutil.copyfile(document, name))
        report, sheet = (copies.get(document, document) for document in (made.report, made.sheet))
        dataclasses.replace(made, report=report, sheet=sheet).attach(layer)
    return moved


def _is_temporary(source: str) -> bool:
    path = Path(source.partition("|")[0])
    return Path(QgsProcessingUtils.tempFolder()) in path.parents and path.is_file()


def _unused(folder: Path, name: str, suffix: str) -> Path:
    stem = re.sub(r"[^\w-]+", "_", name).strip("_")[:60] or "result"
    taken = (path.stem for path in folder.iterdir() if path.suffix.lower() == suffix.lower())
    return folder / f"{unique_name(stem, taken)}{suffix}"


def _move(project: Any, layer: Any, folder: Path) -> None:
    if layer.providerType() == "gdal":
        source = Path(layer.source())
        path, provider = _unused(folder, layer.name(), source.suffix), "gdal"
        for ending in ("", ".aux.xml"):
            if Path(f"{source}{ending}").exists():
                shutil.copyfile(f"{source}{ending}", f"{path}{ending}")
    else:
        path, provider = _unused(folder, layer.name(), ".gpkg"), "ogr"
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.layerOptions = [f"FID={unique_name('fid', layer.fields().names())}"]
        failed, message, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
            layer, str(path), project.transformContext(), options
        )
        if failed != QgsVectorFileWriter.WriterError.NoError:
            raise OSError(message)
    layer.setDataSource(str(path), layer.name(), provider, QgsDataProvider.ProviderOptions())
