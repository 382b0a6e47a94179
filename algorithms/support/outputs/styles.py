"""Layer styles. A style makes a renderer, for a loaded layer or for a .qml file beside it."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsColorRampShader,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsGraduatedSymbolRenderer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalettedRasterRenderer,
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
from ....core.text import percent, readable, tr
from .. import compat
from . import colours

_TOP_SHARES = (0.01, 0.02, 0.05, 0.1, 0.25)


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
    low_is_best: bool = False  # Recorded in the raster, for those who look for targets in it.

    def style(self, values: Array) -> RasterStyle:
        return RasterStyle(self.stops(values))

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


@dataclass(frozen=True)
class TopShares(Scale):
    """Steps named for the share of the ground that is as good: a probability of 7e-09 says
    nothing to a reader."""

    def style(self, values: Array) -> RasterStyle:
        sign = -1 if self.low_is_best else 1
        ranked = np.sort(sign * values[np.isfinite(values)].astype(np.float32))
        steps = [(math.inf, self.palette[-1], "")]  # Each ends at its value, the best first.
        for share, colour in zip(_TOP_SHARES, self.palette[-2::-1]):
            level = ranked[int((1 - share) * (len(ranked) - 1))] if ranked.size else math.inf
            if level < min(steps[-1][0], ranked.max(initial=-math.inf)):
                # Ties may leave far less than the share above the level.
                above = float((ranked > level).mean())
                shown = f"{share:.0%}" if above > 0.8 * share else percent(above)
                steps[-1] = (*steps[-1][:2], tr("Top {share}", share=shown))
                steps.append((float(level), colour, ""))
        steps[-1] = (steps[-1][0], self.palette[0], tr("The rest"))
        ends, palette, names = zip(*steps)
        if self.low_is_best:
            return RasterStyle(list(zip([*(-end for end in ends[1:]), math.inf], palette)), names)
        return RasterStyle(list(zip(ends, palette))[::-1], names[::-1])


@dataclass(frozen=True)
class Classes(Scale):
    names: Mapping[float, str] = dataclasses.field(default_factory=dict)

    def style(self, values: Array) -> RasterStyle:
        codes = sorted(self.names)
        stops = [(code, colours.of_class(index)) for index, code in enumerate(codes)]
        return RasterStyle(stops, [self.names[code] for code in codes], exact=True)


AMOUNT = Scale()
NEARNESS = Scale(colours.AMOUNT[::-1], low_is_best=True)
DOUBT = Scale(colours.DOUBT)
CHANCE = Scale(colours.HEAT, levels=(0, 0.1, 0.25, 0.5, 0.75, 1))
SIGNED = Scale(colours.SIGNED, centre=0.0)
# Explorers look at the best few percent of the ground, so most colours are spent there.
PROSPECTIVITY = TopShares(colours.HEAT, (0.3, 0.7, 0.85, 0.93, 0.975, 0.997))


@dataclass(frozen=True)
class RasterStyle:
    """Colours run from stop to stop. With `names`, each stop is instead the upper end of a step,
    or if `exact` the code of a class."""

    stops: Sequence[tuple[float, str]]
    names: Sequence[str] = ()
    exact: bool = False

    def labels(self) -> None:
        return None

    def renderer(self, provider: Any) -> Any:
        names = self.names or [readable(value) for value, _ in self.stops]
        items = [(value, QColor(colour), name) for (value, colour), name in zip(self.stops, names)]
        if self.exact:
            classes = [QgsPalettedRasterRenderer.Class(*item) for item in items]
            return QgsPalettedRasterRenderer(provider, 1, classes)
        levels = [value for value, _ in self.stops if math.isfinite(value)] or [0.0]
        low, high = levels[0], levels[-1]
        places = [
            index / len(items) if self.names else (value - low) / (high - low)
            for index, (value, _, _) in enumerate(items)
        ]
        middle = [QgsGradientStop(place, item[1]) for place, item in zip(places, items)][1:-1]
        ramp = QgsColorRampShader(
            low, high, QgsGradientColorRamp(items[0][1], items[-1][1], False, middle)
        )
        if self.names:
            ramp.setColorRampType(compat.DISCRETE_COLOURS)
        # The stops are uneven, which a list shows better than a colour bar does.
        legend = type(ramp.legendSettings())()
        legend.setUseContinuousLegend(False)
        ramp.setLegendSettings(legend)
        ramp.setColorRampItemList([QgsColorRampShader.ColorRampItem(*item) for item in items])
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
    colour: str = colours.RED  # Where all look alike.
    label_beside: bool = False  # For polygons so small that a label would hide them.
    size: float = 2.0  # Of points that all look alike, in millimetres.

    def labels(self) -> Any:
        if not self.label:
            return None
        settings, text, halo = QgsPalLayerSettings(), QgsTextFormat(), QgsTextBufferSettings()
        halo.setEnabled(True)
        text.setBuffer(halo)
        settings.fieldName = self.label
        settings.setFormat(text)
        if self.label_beside:
            settings.placement = compat.OUTSIDE_POLYGONS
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
            return QgsSingleSymbolRenderer(self._symbol(self.colour, self.size))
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


class PercentileDots(VectorStyle):
    """The geochemist's dot map."""

    def renderer(self, provider: Any) -> Any:
        edges, sizes = (0, 50, 75, 90, 95, 98, 100), (0.8, 1.2, 1.8, 2.6, 3.4, 4.4)
        ranges = [
            QgsRendererRange(low, high, self._symbol(colour, size), f"{low}\u2013{high}%")
            for low, high, colour, size in zip(edges, edges[1:], colours.HEAT, sizes)
        ]
        renderer = QgsGraduatedSymbolRenderer(self.field, ranges)
        renderer.setOrderBy(
            QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause(f'"{self.field}"')])
        )
        renderer.setOrderByEnabled(True)
        return renderer
