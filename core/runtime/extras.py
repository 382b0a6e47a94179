"""The optional libraries that a user has had installed for Lodestat alone.

Each is in a folder of its own, inside one that is named for the Python, NumPy and SciPy that it
was proved with. After an upgrade of QGIS that name is another, and the library is not loaded.
"""

from __future__ import annotations

import contextlib
import importlib
import shutil
import sys
import sysconfig
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

PACKAGES = {"numba": "numba", "sklearn": "scikit-learn"}  # By the name that is imported.
READY = "ready"  # The file that says a library was proved. Without it, the folder is only litter.


@dataclass(frozen=True)
class Extras:
    root: Path

    @property
    def current(self) -> Path:
        versions = "-".join(
            importlib.import_module(name).__version__ for name in ("numpy", "scipy")
        )
        return self.root / f"{sys.implementation.cache_tag}-{sysconfig.get_platform()}-{versions}"

    def folder(self, module: str) -> Path | None:
        """The one that this QGIS can load it from."""
        return next((each for each in self._ready(module) if each.parent == self.current), None)

    def is_outdated(self, module: str) -> bool:
        """Whether it was installed, but only for another QGIS."""
        return bool(self._ready(module)) and self.folder(module) is None

    def _ready(self, module: str) -> list[Path]:
        return sorted(mark.parent for mark in self.root.glob(f"*/{module}-*/{READY}"))

    def remove(self, module: str, but: Path | None = None) -> None:
        """Windows keeps the files that are loaded. They are never used again, and go next time."""
        for folder in set(self.root.glob(f"*/{module}-*")) - {but}:
            (folder / READY).unlink(missing_ok=True)
            shutil.rmtree(folder, ignore_errors=True)
            with contextlib.suppress(OSError):
                folder.parent.rmdir()

    @contextlib.contextmanager
    def in_reach(self, module: str) -> Iterator[None]:
        """Put its folder first on the path, for no longer than an import takes."""
        folder = self.folder(module) if module in PACKAGES and module not in sys.modules else None
        if folder:
            sys.path.insert(0, str(folder))
        try:
            yield
        finally:
            if folder:
                sys.path.remove(str(folder))
