"""The window that says which optional libraries are there, and installs or removes them."""

from __future__ import annotations

import functools
import sys
from typing import Any
from urllib.parse import quote

from qgis.core import QgsApplication, QgsNetworkAccessManager
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtNetwork import QNetworkProxy
from qgis.PyQt.QtWidgets import QDialog, QGridLayout, QLabel, QProgressBar, QPushButton

from ...algorithms.support import settings
from ...core.runtime import compilation
from ...core.runtime.extras import PACKAGES
from ...core.text import tr
from ..task import Task
from .installer import install, version_of


def installed_version(module: str) -> str:
    return version_of(module, settings.extras().folder(module))


def engine() -> tuple[bool, str]:
    """Whether the fast engine is in use, and a line that says so. This does not load it."""
    settings.apply()
    version = installed_version("numba")
    if compilation.will_compile(version):
        return True, tr("Engine: numba {version}, the fast one.", version=version)
    return False, tr("Engine: NumPy, the slower one.")


def proxy_settings() -> dict[str, str]:
    """QGIS's proxy as pip takes it. Without one, pip follows the system's."""
    proxy = QgsNetworkAccessManager.instance().fallbackProxy()
    if not proxy.hostName() or proxy.type() == QNetworkProxy.ProxyType.NoProxy:
        return {}
    scheme = "socks5" if proxy.type() == QNetworkProxy.ProxyType.Socks5Proxy else "http"
    user = f"{quote(proxy.user(), '')}:{quote(proxy.password(), '')}@" if proxy.user() else ""
    return {"PIP_PROXY": f"{scheme}://{user}{proxy.hostName()}:{proxy.port()}"}


class LibraryDialog(QDialog):
    changed = pyqtSignal()

    def __init__(self, parent: Any) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Optional libraries"))
        self.task: Task | None = None
        self.states = {module: _label("") for module in PACKAGES}
        self.buttons = {module: QPushButton() for module in PACKAGES}
        self.outcome, self.busy = _label(""), QProgressBar()
        self.busy.setRange(0, 0)
        layout = QGridLayout(self)
        promise = tr(
            "Install downloads the library into your QGIS profile. QGIS itself is not changed, and "
            "Lodestat works without it."
        )
        layout.addWidget(_label(promise), 0, 0, 1, 2)
        for row, module in enumerate(PACKAGES, 1):
            layout.addWidget(self.states[module], row, 0)
            layout.addWidget(self.buttons[module], row, 1)
            self.buttons[module].setAutoDefault(False)
            self.buttons[module].clicked.connect(functools.partial(self._act, module))
        layout.addWidget(self.busy, 3, 0, 1, 2)
        layout.addWidget(self.outcome, 4, 0, 1, 2)
        layout.setColumnStretch(0, 1)
        layout.setVerticalSpacing(14)
        self.resize(560, 280)
        self.finished.connect(self.stop)

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        self._show("")

    def stop(self) -> None:
        if self.task is not None:
            self.task.stopped = True

    def _show(self, outcome: str, working: bool = False) -> None:
        purposes = {
            "numba": tr("numba makes most algorithms several times as fast."),
            "sklearn": tr("scikit-learn is for the random forest."),
        }
        for module, button in self.buttons.items():
            state, offered = _state(module)
            self.states[module].setText(f"{purposes[module]}\n{state}")
            button.setText(tr("Remove") if settings.extras().folder(module) else tr("Install"))
            button.setEnabled(offered and not working)
        self.busy.setVisible(working)
        self.outcome.setText(outcome)
        self.changed.emit()

    def _act(self, module: str, checked: bool = False) -> None:
        extras = settings.extras()
        if extras.folder(module):
            try:
                extras.remove(module)
            except OSError as error:
                self._show(str(error))
            else:
                self._show(tr("It was removed.") + _restart_if_loaded(module))
            return
        work = functools.partial(install, module, extras, proxy_settings())
        self.task = Task(self.windowTitle(), work, functools.partial(self._installed, module))
        self.task.taskTerminated.connect(self._cancelled)
        self._show(tr("Downloading and testing. To cancel, close this window."), working=True)
        QgsApplication.taskManager().addTask(self.task)

    def _cancelled(self) -> None:
        self._show("")

    def _installed(self, module: str, outcome: Any) -> None:
        if isinstance(outcome, Exception):
            self._show(f"{outcome}\n{tr('Nothing was changed.')}")
            return
        if module == "numba":
            compilation.try_again()
        self._show(tr("It was installed, and passed its test.") + _restart_if_loaded(module))


def _state(module: str) -> tuple[str, bool]:
    """A sentence, and whether there is anything to install or remove."""
    extras, version = settings.extras(), installed_version(module)
    problem = compilation.problem() if module == "numba" and version else ""
    if extras.folder(module):
        return f"{tr('Version {version} is in your profile.', version=version)} {problem}", True
    if version and (module != "numba" or (compilation.is_recent(version) and not problem)):
        return tr("QGIS has version {version}.", version=version), False
    if extras.is_outdated(module):
        return tr("QGIS has changed since it was installed. Install it again."), True
    return problem or tr("QGIS has no version that Lodestat can use."), True


def _restart_if_loaded(module: str) -> str:
    return f" {tr('Restart QGIS for that to take effect.')}" if module in sys.modules else ""


def _label(text: str) -> Any:
    label = QLabel(text)
    label.setWordWrap(True)
    label.setTextFormat(Qt.TextFormat.PlainText)
    return label
