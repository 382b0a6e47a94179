"""The dock that leads through a route. All that it shows comes from the project's layers."""

from __future__ import annotations

import functools
import html
from typing import Any

from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDockWidget,
    QLabel,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from ..core.text import tr
from .layer_actions import open_report
from .results import results_in
from .routes import ROUTES, Step

_ROUTE_ENTRY = ("lodestat", "route")


class Panel(QDockWidget):
    def __init__(self, iface: Any) -> None:
        super().__init__("Lodestat", iface.mainWindow())
        self.setObjectName("LodestatPanel")
        self.iface, self.project = iface, QgsProject.instance()
        self.dialog: Any = None
        self.routes, self.steps, body = QComboBox(), QScrollArea(), QWidget()
        self.routes.addItems(list(ROUTES))
        self.routes.activated.connect(self._choose)
        self.steps.setWidgetResizable(True)
        layout = QVBoxLayout(body)
        layout.addWidget(self.routes)
        layout.addWidget(self.steps)
        self.setWidget(body)

    def _choose(self, index: int) -> None:
        self.project.writeEntry(*_ROUTE_ENTRY, index)
        self.refresh()

    def refresh(self) -> None:
        index = self.project.readNumEntry(*_ROUTE_ENTRY, 0)[0]
        self.routes.setCurrentIndex(index if 0 <= index < len(ROUTES) else 0)
        page, results = QWidget(), results_in(self.project)
        layout = QVBoxLayout(page)
        for number, step in enumerate(ROUTES[self.routes.currentText()], 1):
            algorithm = QgsApplication.processingRegistry().algorithmById(
                f"lodestat:{step.algorithm}"
            )
            title = algorithm.displayName().partition(" (")[0] if algorithm else step.algorithm
            button = QPushButton(f"{number}. {title}")
            button.setObjectName(step.algorithm)
            button.clicked.connect(functools.partial(self._open, step))
            layout.addWidget(button)
            text = html.escape(step.purpose)
            if made := step.latest_run(results):
                text = f"<b>{html.escape(''.join(made.finding[:1]))}</b>"
                link = html.escape(made.report)
                text += f' <a href="{link}">{tr("Open its report")}</a>' if link else ""
            label = QLabel(text)
            label.setTextFormat(Qt.TextFormat.RichText)
            label.setWordWrap(True)
            label.linkActivated.connect(functools.partial(open_report, self.iface))
            layout.addWidget(label)
            layout.addSpacing(8)
        layout.addStretch()
        if old := self.steps.takeWidget():
            old.deleteLater()
        self.steps.setWidget(page)

    def _open(self, step: Step, checked: bool = False) -> None:
        from processing import createAlgorithmDialog

        given = step.parameters(results_in(self.project))
        self.dialog = createAlgorithmDialog(f"lodestat:{step.algorithm}", given)
        self.dialog.show()
