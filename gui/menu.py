"""The desktop's Plugins > Lodestat menu."""

from __future__ import annotations

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QTimer, QUrl
from qgis.PyQt.QtGui import QDesktopServices

from ..algorithms.support import manual
from ..algorithms.support.paths import profile_folder
from ..algorithms.support.workflow import WORKFLOWS, plain_model
from ..core.text import tr
from .libraries.dialog import LibraryDialog
from .sample_projects import add_invented_survey, add_jura, add_murchison


class Menu:
    def __init__(self, iface: Any, provider: Any) -> None:
        self.iface = iface
        self.designer: Any = None
        self.workbench: Any = None
        self.libraries = LibraryDialog(iface.mainWindow())
        self.menu = iface.pluginMenu().addMenu(provider.icon(), "Lodestat")
        self.menu.addAction(tr("Variogram workbench"), self.open_workbench)
        self.menu.addSeparator()
        self.menu.addAction(
            tr("Open the Murchison sample (gold targets)"),
            functools.partial(self.open_sample, add_murchison),
        )
        self.menu.addAction(
            tr("Open the Jura sample (soil assays)"), functools.partial(self.open_sample, add_jura)
        )
        self.menu.addAction(
            tr("Open the invented sample (certificate and sites)"),
            functools.partial(self.open_sample, add_invented_survey),
        )
        models = self.menu.addMenu(tr("Open a workflow in the modeler"))
        for name, (title, _) in WORKFLOWS.items():
            models.addAction(title, functools.partial(self.open_model, name))
        self.menu.addSeparator()
        self.menu.addAction(tr("Optional libraries"), self.libraries.show)
        self.menu.addAction(
            tr("Open the manual"), lambda: QDesktopServices.openUrl(QUrl(manual.page_url()))
        )

    def open_workbench(self) -> None:
        from .workbench.window import Workbench

        self.workbench = self.workbench or Workbench(self.iface.mainWindow())
        self.workbench.show()
        self.workbench.raise_()

    def remove(self) -> None:
        self.libraries.stop()
        self.libraries.deleteLater()
        if self.workbench is not None:
            self.workbench.stop()
            self.workbench.deleteLater()
        self.iface.pluginMenu().removeAction(self.menu.menuAction())
        self.menu.deleteLater()

    def open_sample(self, add: Callable[[Any, Path], None]) -> None:
        if not self.iface.newProject(True):  # The user chose to keep the open project.
            return
        project = QgsProject.instance()
        add(project, profile_folder() / "samples")
        crs, canvas = project.crs(), self.iface.mapCanvas()

        def show() -> None:
            project.setCrs(crs)
            canvas.zoomToFullExtent()
            project.setDirty(False)

        # QGIS gives a new project its first layer's CRS once it has handled that layer.
        QTimer.singleShot(200, show)

    def open_model(self, name: str) -> None:
        from processing.modeler.ModelerDialog import ModelerDialog

        model = plain_model(name)
        model.setSourceFilePath("")  # Saving then asks where, and leaves the bundled file alone.
        self.designer = ModelerDialog.create(model)
        self.designer.show()
