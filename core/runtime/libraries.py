"""Heavy libraries, imported on first use so that the plugin loads at once."""

from __future__ import annotations

import contextlib
import importlib
import sys
import threading
from types import ModuleType
from typing import Any

from ..errors import MissingDependency
from ..text import tr
from .extras import PACKAGES, Extras

# SciPy's packages import one another in cycles, which can deadlock two importing threads.
_importing = threading.RLock()
_extras: Extras | None = None


def use_extras(extras: Extras | None) -> None:
    """Look there first for the optional libraries."""
    global _extras
    _extras = extras


def remedy(package: str) -> str:
    """How to install `package` for QGIS on this system."""
    if package == "sklearn" and sys.platform in ("win32", "darwin"):
        package = "scikit-learn"
    if sys.platform == "win32":
        return tr(
            "Run the OSGeo4W installer, choose Advanced Install and add python3-{package}, "
            "then restart QGIS.",
            package=package,
        )
    if sys.platform == "darwin":
        return tr(
            "Use a QGIS that has it: the one from conda-forge takes 'conda install {package}'.",
            package=package,
        )
    return tr(
        "Install python3-{package} with your package manager (Debian and Ubuntu: "
        "'sudo apt install python3-{package}'), then restart QGIS.",
        package=package,
    )


def _easy_remedy(package: str) -> str:
    words = tr("Add it under Plugins > Lodestat > Optional libraries. Or:")
    return f"{words} " if _extras and package in PACKAGES else ""


def require(module: str) -> ModuleType:
    """Import `module`, or say how to get it."""
    package = module.partition(".")[0]
    try:
        with _importing, _extras.in_reach(package) if _extras else contextlib.nullcontext():
            # The cache files that an uninstalled package leaves behind import as an empty one.
            if getattr(importlib.import_module(package), "__file__", "") is None:
                del sys.modules[package]
                raise ModuleNotFoundError(f"No module named '{package}'", name=package)
            return importlib.import_module(module)
    except ImportError as error:
        raise MissingDependency(
            tr(
                "This needs {package}, which could not be loaded ({error}). {remedy}",
                package=package,
                error=error,
                remedy=_easy_remedy(package) + remedy(package),
            )
        ) from error


class _Lazy:
    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):  # Introspection must not trigger the import.
            raise AttributeError(name)
        value = getattr(require(self._module), name)
        setattr(self, name, value)
        return value


csgraph = _Lazy("scipy.sparse.csgraph")
fft = _Lazy("scipy.fft")
interpolate = _Lazy("scipy.interpolate")
linalg = _Lazy("scipy.linalg")
ndimage = _Lazy("scipy.ndimage")
optimize = _Lazy("scipy.optimize")
sparse = _Lazy("scipy.sparse")
spatial = _Lazy("scipy.spatial")
special = _Lazy("scipy.special")
stats = _Lazy("scipy.stats")
vq = _Lazy("scipy.cluster.vq")
