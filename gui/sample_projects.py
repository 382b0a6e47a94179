"""The bundled sample data as ready projects."""

from __future__ import annotations

import shutil
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QUrl

from ..algorithms.support.outputs import colours
from ..algorithms.support.paths import SAMPLES
from ..core.text import tr


def _copy(folder: Path, name: str) -> Path:
    """Projects use a copy, so that edits and updates of the plugin leave each other alone."""
    folder.mkdir(parents=True, exist_ok=True)
    if not (folder / name).exists():
        shutil.copyfile(SAMPLES / name, folder / name)
    return folder / name


def _add(project: Any, layer: Any, symbol: Any) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    project.addMapLayer(layer, False)
    project.layerTreeRoot().insertLayer(0, layer)


def add_murchison(project: Any, folder: Path) -> None:
    path = _copy(folder, "murchison.gpkg")
    layers = (
        (
            "study_area",
            tr("Study area"),
            QgsFillSymbol,
            {"style": "no", "outline_color": colours.GREY},
        ),
        (
            "greenstone",
            tr("Greenstone"),
            QgsFillSymbol,
            {"color": "0,158,115,70", "outline_color": colours.GREEN, "outline_width": "0.1"},
        ),
        ("faults", tr("Faults"), QgsLineSymbol, {"color": "#333333", "width": "0.15"}),
        (
            "gold",
            tr("Gold deposits"),
            QgsMarkerSymbol,
            {"color": colours.YELLOW, "outline_color": "black", "size": "1.4"},
        ),
    )
    for table, title, kind, look in layers:
        layer = QgsVectorLayer(f"{path}|layername={table}", title, "ogr")
        _add(project, layer, kind.createSimple(look))
    project.setCrs(layer.crs())


def add_jura(project: Any, folder: Path) -> None:
    address = QUrl.fromLocalFile(str(_copy(folder, "jura.csv"))).toEncoded().data().decode()
    layer = QgsVectorLayer(
        f"{address}?xField=long&yField=lat&crs=EPSG:4326", tr("Jura soil samples"), "delimitedtext"
    )
    _add(
        project,
        layer,
        QgsMarkerSymbol.createSimple({"color": "white", "outline_color": "black", "size": "1.6"}),
    )
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:32632"))
