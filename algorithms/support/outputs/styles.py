"""Layer styles. A style makes a renderer, for a loaded layer or for a .qml file beside it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsColorRampShader,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsGraduatedSymbolRenderer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsRasterShader,
    QgsRendererCategory,
    QgsRendererRange,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from ....core.numerics.arrays import Array
from ....core.text import readable
from .. import compat
from . import colours


class Style(Protocol):
    def renderer(self, provider: Any) -> Any: ...

    def labels(self) -> Any: ...


@dataclass(frozen=True)
class Scale:
    """How values get colours: by quantiles, or evenly about a `centre`."""

    palette: tuple[str, ...] = colours.AMOUNT
    quantiles: tuple[float, ...] = (0.01, 0.2, 0.4, 0.6, 0.8, 0.99)
    centre: float | None = None
    levels: tuple[float, ...] = ()  # Fixed ones, whatever the values.

    def stops(self, values: Array) -> list[tuple[float, str]]:
        if self.levels:
            return list(zip(self.levels, self.palette))
        values = values[np.isfinite(values)]
        if not values.size:
            values = np.zeros(1)
        if self.centre is not None:
            reach = np.quantile(np.abs(values - self.centre), 0.98) or 1.0
            levels = self.centre + reach * np.linspace(-1, 1, len(self.palette))
        else:
            levels = np.quantile(values, self.quantiles)
            if len(np.unique(levels)) < 3:  # Mostly one value: spread the colours over the range.
                span = np.ptp(values) or 1.0
                levels = values.min() + span * np.linspace(0, 1, len(self.palette))
        stops: dict[float, str] = {}
        for level, colour in zip(levels.tolist(), self.palette):
            stops.setdefault(level, colour)
        stops[max(stops)] = self.palette[-1]
        return list(stops.items())


AMOUNT = Scale()
NEARNESS = Scale(colours.AMOUNT[::-1])
DOUBT = Scale(colours.DOUBT)
CHANCE = Scale(colours.HEAT, levels=(0, 0.1, 0.25, 0.5, 0.75, 1))
SIGNED = Scale(colours.SIGNED, centre=0.0)
# Explorers look at the best few percent of the ground, so most colours are spent there.
PROSPECTIVITY = Scale(colours.HEAT, (0.3, 0.7, 0.85, 0.93, 0.975, 0.997))


@dataclass(frozen=True)
class RasterStyle:
    stops: Sequence[tuple[float, str]]

    def labels(self) -> None:
        return None

    def renderer(self, provider: Any) -> Any:
        (low, first), (high, last) = self.stops[0], self.stops[-1]
        middle = [QgsGradientStop((v - low) / (high - low), QColor(c)) for v, c in self.stops[1:-1]]
        ramp = QgsColorRampShader(
            low, high, QgsGradientColorRamp(QColor(first), QColor(last), False, middle)
        )
        # The stops are uneven, which a list shows better than a colour bar does.
        legend = type(ramp.legendSettings())()
        legend.setUseContinuousLegend(False)
        ramp.setLegendSettings(legend)
        ramp.setColorRampItemList(
            [QgsColorRampShader.ColorRampItem(v, QColor(c), readable(v)) for v, c in self.stops]
        )
        shader = QgsRasterShader(low, high)
        shader.setRasterShaderFunction(ramp)
        renderer = QgsSingleBandPseudoColorRenderer(provider, 1, shader)
        renderer.setClassificationMin(low)
        renderer.setClassificationMax(high)
        return renderer


@dataclass(frozen=True)
class VectorStyle:
    """Features coloured by a field: in ranges between `stops`, or by `categories` of value,
    label, colour and point size. With neither, all look alike."""

    geometry: Any
    field: str = ""
    stops: Sequence[tuple[float, str]] = ()
    categories: Sequence[tuple[Any, str, str, float]] = ()
    label: str = ""  # A field to label the features with. Labelled polygons are drawn as outlines.

    def labels(self) -> Any:
        if not self.label:
            return None
        settings, text, halo = QgsPalLayerSettings(), QgsTextFormat(), QgsTextBufferSettings()
        halo.setEnabled(True)
        text.setBuffer(halo)
        settings.fieldName = self.label
        settings.setFormat(text)
        return QgsVectorLayerSimpleLabeling(settings)

    def _symbol(self, colour: str, size: float = 2.0) -> Any:
        if self.label and self.geometry == compat.POLYGON_GEOMETRY:
            return QgsFillSymbol.createSimple(
                {"style": "no", "outline_color": colour, "outline_width": "0.6"}
            )
        # Not the project's default symbols, which only the main thread may read.
        if self.geometry == compat.POINT_GEOMETRY:
            return QgsMarkerSymbol.createSimple({"color": colour, "size": str(size)})
        if self.geometry == compat.LINE_GEOMETRY:
            return QgsLineSymbol.createSimple({"color": colour, "width": "0.5"})
        symbol = QgsFillSymbol.createSimple({"color": colour})
        symbol.setOpacity(0.75)
        return symbol

    def renderer(self, provider: Any) -> Any:
        if self.categories:
            return QgsCategorizedSymbolRenderer(
                self.field,
                [
                    QgsRendererCategory(value, self._symbol(colour, size), label)
                    for value, label, colour, size in self.categories
                ],
            )
        if not self.stops:
            return QgsSingleSymbolRenderer(self._symbol(colours.RED))
        levels = [level for level, _ in self.stops]
        edges = [(a + b) / 2 for a, b in zip(levels, levels[1:])]
        labels = [f"≤ {readable(edge)}" for edge in edges] + [f"> {readable(edges[-1])}"]
        ranges = zip([-1e300, *edges], [*edges, 1e300], self.stops, labels)
        return QgsGraduatedSymbolRenderer(
            self.field,
            [
                QgsRendererRange(low, high, self._symbol(colour), label)
                for low, high, (_, colour), label in ranges
            ],
        )
