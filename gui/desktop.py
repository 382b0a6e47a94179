"""Everything that Lodestat adds to the QGIS window, and its removal."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import Qt

from .layer_actions import LayerActions
from .menu import Menu
from .panel import Panel
from .results import Arranger


class Desktop:
    def __init__(self, iface: Any, provider: Any) -> None:
        self.iface, self.project = iface, QgsProject.instance()
        self.menu, self.actions = Menu(iface, provider), LayerActions(iface)
        self.arranger, self.panel = Arranger(self.project), Panel(iface, self.menu)
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.panel)
        self.panel.hide()
        self.button = self.panel.toggleViewAction()
        self.button.setIcon(provider.icon())
        iface.addToolBarIcon(self.button)
        self.changes = (
            self.arranger.arranged,
            self.project.readProject,
            self.project.cleared,
            self.project.layersRemoved,
        )
        for signal in self.changes:
            signal.connect(self._refresh)
        self._refresh()

    def _refresh(self, *_: Any) -> None:
        self.actions.offer()
        self.panel.refresh()

    def remove(self) -> None:
        for signal in self.changes:
            signal.disconnect(self._refresh)
        self.iface.removeToolBarIcon(self.button)
        self.iface.removeDockWidget(self.panel)
        self.panel.deleteLater()
        for part in (self.arranger, self.actions, self.menu):
            part.remove()
