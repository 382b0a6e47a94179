"""The plugin: it registers the Processing provider and, on the desktop, its panel and menus."""

from __future__ import annotations

import sys
from typing import Any

from qgis.core import QgsApplication

from .algorithms.support import translation


class Plugin:
    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: Any = None
        self.desktop: Any = None
        translation.install()

    def initProcessing(self) -> None:
        from .algorithms.provider import Provider

        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)
            # Only now: the bundled models look their steps up in the registry.
            self.provider.refreshAlgorithms()

    def initGui(self) -> None:
        from .gui.desktop import Desktop

        self.initProcessing()
        self.desktop = Desktop(self.iface, self.provider)

    def unload(self) -> None:
        if self.desktop is not None:
            self.desktop.remove()
            self.desktop = None
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
            self.provider = None
        # QGIS forgets only the modules that it saw imported, and would mix old ones with new.
        for name in [name for name in sys.modules if name.startswith(f"{__package__}.")]:
            del sys.modules[name]
