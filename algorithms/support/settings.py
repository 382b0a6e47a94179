"""The provider's settings, under Options > Processing > Providers > Lodestat."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsSettings

from ...core.runtime import compilation, libraries
from ...core.runtime.extras import Extras
from ...core.text import tr
from .paths import profile_folder

USE_NUMBA = "LODESTAT_USE_NUMBA"


def register(group: str, icon: Any) -> None:
    from processing.core.ProcessingConfig import ProcessingConfig, Setting

    ProcessingConfig.settingIcons[group] = icon
    setting = Setting(group, USE_NUMBA, tr("Use numba when it is installed (faster)"), True)
    ProcessingConfig.addSetting(setting)
    setting.read()


def unregister() -> None:
    from processing.core.ProcessingConfig import ProcessingConfig

    if USE_NUMBA in ProcessingConfig.settings:
        ProcessingConfig.removeSetting(USE_NUMBA)


def extras() -> Extras:
    return Extras(profile_folder() / "libraries")


def apply() -> None:
    libraries.use_extras(extras())
    compilation.configure(
        QgsSettings().value(f"Processing/Configuration/{USE_NUMBA}", True, type=bool),
        profile_folder() / "loading-numba",
    )
