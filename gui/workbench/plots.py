"""The workbench's two plots. Qt draws them, fast enough to follow a dial."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QWidget

from ...algorithms.support.outputs import colours
from ...algorithms.support.report.variograms import distance_axis
from ...core.grid import round_up
from ...core.structure.models import VariogramModel
from ...core.text import readable, tr
from .work import Studied

_CENTRED = Qt.AlignmentFlag.AlignCenter
_INK = QColor("black")


class _Plot(QWidget):
    def __init__(self, width: int, height: int) -> None:
        super().__init__()
        self.setMinimumSize(width, height)
        self.studied: Studied | None = None
        self.model: VariogramModel | None = None

    def display(self, studied: Studied | None, model: VariogramModel | None) -> None:
        self.studied, self.model = studied, model
        self.update()

    def paintEvent(self, event: Any) -> None:
        if self.studied is not None:
            painter = QPainter(self)
            try:
                # On paper, as the map is: QGIS's dark themes do not tell a widget their colours.
                painter.fillRect(self.rect(), QColor("white"))
                painter.setPen(_INK)
                self.draw(painter, self.studied)
            finally:
                painter.end()

    def draw(self, painter: Any, studied: Studied) -> None:
        raise NotImplementedError


def _write(painter: Any, at: Any, right: float, down: float, text: str) -> None:
    painter.drawText(QRectF(at.x() + right - 150, at.y() + down - 10, 300, 20), _CENTRED, text)


class VariogramPlot(_Plot):
    def draw(self, painter: Any, studied: Studied) -> None:
        curve = (*studied.study.directions, studied.study.overall)[0]
        found, variance, reach = (
            curve.variogram,
            float(studied.samples.values.var()),
            studied.study.lags.reach,
        )
        used = found.pairs > 0
        top = 1.15 * max(variance, found.gamma[used].max(initial=0))
        box = QRectF(self.rect()).adjusted(64, 8, -20, -42)

        def at(distance: float, gamma: float) -> Any:
            return QPointF(
                box.left() + box.width() * distance / reach,
                box.bottom() - box.height() * gamma / top,
            )

        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.drawPolyline(QPolygonF([box.topLeft(), box.bottomLeft(), box.bottomRight()]))
        for tick in np.arange(0, reach, round_up(reach / 6)):
            _write(painter, at(tick, 0), 0, 12, readable(tick))
        for tick in np.arange(0, top, round_up(top / 6)):
            _write(painter, at(0, tick), -30, 0, readable(tick))
        _write(painter, at(reach / 2, 0), 0, 31, distance_axis(studied.samples.unit))
        _write(painter, at(0, variance), 45, -10, tr("Variance"))
        painter.setPen(QPen(_INK, 1, Qt.PenStyle.DashLine))
        painter.drawLine(at(0, variance), at(reach, variance))
        painter.setBrush(QColor(colours.SKY))
        painter.setPen(_INK)
        for distance, gamma, pairs in zip(
            found.distance[used], found.gamma[used], found.pairs[used]
        ):
            painter.drawEllipse(at(distance, gamma), 4, 4)
            if box.width() / used.sum() > 28:
                _write(
                    painter,
                    at(distance, gamma),
                    0,
                    14,
                    str(pairs) if pairs < 1000 else f"{pairs / 1000:.0f}k",
                )
        if self.model is not None:
            distances = np.linspace(1e-6, 1, 200) * reach
            painter.setClipRect(box)
            painter.setPen(QPen(QColor(colours.RED), 2))
            painter.drawPolyline(
                QPolygonF(list(map(at, distances, self.model.gamma(distances, curve.azimuth))))
            )


class SurfacePlot(_Plot):
    """North is up, and the ellipse is the model's range."""

    def draw(self, painter: Any, studied: Studied) -> None:
        surface, lags = studied.study.surface, studied.study.lags
        cell, known = min(self.width(), self.height() - 22) / len(surface), np.isfinite(surface)
        middle = QPointF(self.width() / 2, cell * len(surface) / 2)
        levels = np.quantile(surface[known], np.arange(1, 6) / 6) if known.any() else []
        for row, column in np.argwhere(known):
            corner = middle + QPointF(column - len(surface) / 2, row - len(surface) / 2) * cell
            colour = QColor(colours.AMOUNT[np.searchsorted(levels, surface[row, column])])
            painter.fillRect(QRectF(corner.x(), corner.y(), cell + 0.5, cell + 0.5), colour)
        _write(painter, middle, 0, middle.y() + 12, tr("Variogram surface"))
        if self.model is not None:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(colours.RED), 2))
            points = (
                QPointF(east, -north) * (cell / lags.width)
                for east, north in zip(*self.model.outline())
            )
            painter.drawPolyline(QPolygonF([middle + point for point in points]))
