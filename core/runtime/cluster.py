"""Tiles on a Dask cluster. Dask is imported, and a connection made, only by `connect`."""

from __future__ import annotations

import contextlib
import functools
import importlib
import time
import zlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import Cancelled, LodestatError
from ..execution import Job
from ..text import tr
from .libraries import require
from .release import release

CONNECT_SECONDS = 4
# A cluster may be without workers for this long, while they restart, before the run fails.
WORKERLESS_SECONDS = 20


class _Parcel:
    """Hides its content from Dask, which searches arguments for tasks and takes them apart."""

    def __init__(self, content: Any) -> None:
        self.content = content


@functools.cache
def code_version() -> str:
    """The release, and a checksum of the engines' source, which may differ from the release's."""
    core, checksum = Path(__file__).parents[1], 0
    for path in sorted(core.rglob("*.py"), key=Path.as_posix):
        checksum = zlib.crc32(path.read_bytes().replace(b"\r\n", b"\n"), checksum)
    return f"{release()}+{checksum:08x}"


def _mismatch(machine: str, theirs: str, ours: str) -> LodestatError:
    return LodestatError(
        tr(
            "The Dask cluster must run the same Lodestat as this computer ({ours}), on its "
            "scheduler and on every worker, or its numbers would differ. {machine} has {theirs}. "
            "Install this version there, and restart it.",
            ours=ours,
            machine=machine,
            theirs=theirs or tr("none, or an older one"),
        )
    )


def _check_versions(client: Any) -> None:
    module = __name__

    def version_there() -> str:  # Nested, so that it travels whole to a machine without Lodestat.
        try:
            return str(importlib.import_module(module).code_version())
        except (ImportError, AttributeError):
            return ""

    found = {tr("The scheduler"): client.run_on_scheduler(version_there)}
    # A worker that has just died answers with an error, and gets no tiles.
    found |= client.run(version_there, on_error="ignore")
    for machine, version in found.items():
        if version != code_version():
            raise _mismatch(machine, version, code_version())


def _hold(parcel: _Parcel) -> _Parcel:
    return parcel


def _apply(function: _Parcel, item: _Parcel, version: str) -> Any:
    if version != code_version():  # A worker may join after the versions were compared.
        raise _mismatch(tr("A worker"), code_version(), version)
    return function.content(item.content)


@dataclass(frozen=True)
class Cluster:
    address: str
    client: Any

    def map(
        self, function: Callable[[Any], Any], items: Iterable[Any], count: int, job: Job
    ) -> Iterator[Any]:
        """As `Job.map`, on the workers. The tiles of a worker that dies go to another."""
        last_seen = time.monotonic()

        def wait(future: Any) -> None:
            nonlocal last_seen
            time.sleep(0.02)
            if self.client.status != "running":
                raise OSError(tr("the connection was lost"))
            if time.monotonic() - last_seen < 1 or future.done():
                return
            if self.client.nthreads():
                last_seen = time.monotonic()
            elif time.monotonic() - last_seen > WORKERLESS_SECONDS:
                raise OSError(tr("it has no workers"))

        try:
            # The model travels once, as a task: unlike scattered data, a task can be redone.
            model = self.client.submit(_hold, _Parcel(function), pure=False)
            started = (
                self.client.submit(_apply, model, _Parcel(i), code_version(), pure=False)
                for i in items
            )
            ahead = 4 * max(1, sum(self.client.nthreads().values()))
            yield from job.gather(started, count, ahead, wait)
        except (Cancelled, LodestatError):
            raise
        except Exception as error:
            raise _failure(self.address, error) from error


def _failure(address: str, error: Exception) -> LodestatError:
    return LodestatError(
        tr(
            "The Dask cluster at {address} failed: {error}. Check that it has workers, and that "
            "they and the scheduler have the same Lodestat, Python and Dask as this computer.",
            address=address,
            error=str(error) or type(error).__name__,
        )
    )


@contextlib.contextmanager
def connect(address: str) -> Iterator[Cluster]:
    """Connect to a scheduler. It can run any code on this machine, so it must be a trusted one."""
    distributed = require("distributed")
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except Exception as error:
        raise LodestatError(
            tr(
                "No Dask scheduler answers at {address} ({error}). Check the address, or leave "
                "DASK_SCHEDULER empty to work on this computer.",
                address=address,
                error=error,
            )
        ) from error
    try:
        try:
            _check_versions(client)
        except LodestatError:
            raise
        except Exception as error:
            raise _failure(address, error) from error
        yield Cluster(address, client)
    finally:
        with contextlib.suppress(Exception):  # The work is done or has failed already.
            client.close(timeout=CONNECT_SECONDS)
