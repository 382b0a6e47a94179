"""Files are written in a hidden folder beside their destination, and moved there at the very end.

A run that fails, is cancelled or is killed thus leaves nothing under an output's name, and an
older file of that name stays whole.
"""

from __future__ import annotations

import os
import shutil
import tempfile
from pathlib import Path

# Files that describe the content of an older output, and would be wrong for the new one.
_STALE_ENDINGS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm")
_STALE_SUFFIXES = {".shp": (".prj", ".qpj", ".qix", ".sbn", ".sbx"), ".csv": (".csvt",)}


class Staging:
    def __init__(self) -> None:
        self._folders: dict[Path, Path] = {}

    def path(self, destination: Path) -> Path:
        """Where to write `destination`. Whatever else is put beside it moves along."""
        if destination not in self._folders:
            destination.parent.mkdir(parents=True, exist_ok=True)
            folder = tempfile.mkdtemp(prefix=".lodestat-", dir=destination.parent)
            self._folders[destination] = Path(folder)
        return self._folders[destination] / destination.name

    def commit(self) -> None:
        for destination, folder in self._folders.items():
            written = folder / destination.name
            if not written.exists():
                continue
            os.replace(written, destination)  # First: if this fails, the older file keeps all.
            stale = [Path(f"{destination}{ending}") for ending in _STALE_ENDINGS]
            stale += map(
                destination.with_suffix, _STALE_SUFFIXES.get(destination.suffix.lower(), ())
            )
            for file in stale:
                file.unlink(missing_ok=True)
            for file in folder.iterdir():
                os.replace(file, destination.with_name(file.name))

    def discard(self) -> None:
        for folder in self._folders.values():
            shutil.rmtree(folder, ignore_errors=True)
