"""Replacing files in a way that can be taken back."""

from __future__ import annotations

import contextlib
import errno
import os
from pathlib import Path

from osgeo import gdal

from ...gdal_errors import quietly
from .place import gdal_name, is_virtual

# Files that describe the content of an older output, and would be wrong for the new one.
_STALE_ENDINGS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm")
_STALE_SUFFIXES = {
    ".shp": (".shx", ".dbf", ".cpg", ".prj", ".qpj", ".qix", ".sbn", ".sbx"),
    ".tab": (".dat", ".id", ".map", ".ind"),
    ".csv": (".csvt",),
}
_COPY_BYTES = 1 << 22


def companions(path: Path) -> list[Path]:
    """The files that belong to the one at `path`, whether they exist or not."""
    by_suffix = map(path.with_suffix, _STALE_SUFFIXES.get(path.suffix.lower(), ()))
    return [*(Path(f"{path}{ending}") for ending in _STALE_ENDINGS), *by_suffix]


def exists(path: Path) -> bool:
    return gdal.VSIStatL(gdal_name(path)) is not None if is_virtual(path) else path.exists()


def is_locked(path: Path) -> bool:
    """Windows refuses to rename a file that is open, even to its own name. `os.access` cannot
    see that."""
    try:
        os.replace(path, path)
    except OSError as error:
        return isinstance(error, PermissionError)
    return False


class FileSwap:
    """Puts `new` at `destination`, or only clears the place if there is no `new`.

    The older file waits in the folder `attic`, from which `undo` brings it back.
    """

    def __init__(self, new: Path | None, destination: Path, attic: Path) -> None:
        self.new, self.destination, self.older = new, destination, attic / destination.name
        self._older_is_away = self._new_is_in_place = False

    def apply(self) -> None:
        had_older = self.destination.exists()
        if had_older:
            if self.destination.is_dir() or is_locked(self.destination):
                raise PermissionError(
                    errno.EACCES, os.strerror(errno.EACCES), str(self.destination)
                )
            self.older.parent.mkdir(exist_ok=True)
            if self.new is None or not self._link_older():
                os.replace(self.destination, self.older)
                self._older_is_away = True
        if self.new is not None:
            os.replace(self.new, self.destination)
            self._older_is_away, self._new_is_in_place = had_older, True

    def _link_older(self) -> bool:
        """With a second name, the older file is replaced in one step that a crash cannot cut."""
        with contextlib.suppress(OSError):
            os.link(self.destination, self.older)
            return True
        return False

    def undo(self) -> None:
        if self._new_is_in_place and self.new is not None:
            os.replace(self.destination, self.new)
        if self._older_is_away:
            os.replace(self.older, self.destination)

    def finish(self) -> None:
        """The attic is removed with the staging folder."""


class VirtualSwap:
    """As `FileSwap`, in one of GDAL's own file systems."""

    def __init__(self, new: Path | None, destination: Path) -> None:
        self.new, self.destination = new, gdal_name(destination)
        self.older = f"{self.destination}.lodestat-older"
        self._older_is_away = self._started = False

    def apply(self) -> None:
        if gdal.VSIStatL(self.destination) is not None:
            self._require(gdal.Rename(self.destination, self.older) == 0)
            self._older_is_away = True
        if self.new is None:
            return
        target = gdal.VSIFOpenL(self.destination, "wb")
        self._require(target is not None)
        self._started = True
        try:
            with self.new.open("rb") as source:
                while block := source.read(_COPY_BYTES):
                    self._require(gdal.VSIFWriteL(block, 1, len(block), target) == len(block))
        finally:
            self._require(gdal.VSIFCloseL(target) == 0)

    def _require(self, succeeded: bool) -> None:
        if not succeeded:
            raise OSError(errno.EIO, os.strerror(errno.EIO), self.destination)

    def undo(self) -> None:
        if self._started:
            gdal.Unlink(self.destination)
        if self._older_is_away:
            self._require(gdal.Rename(self.older, self.destination) == 0)

    def finish(self) -> None:
        if self._older_is_away:
            with quietly():
                gdal.Unlink(self.older)
