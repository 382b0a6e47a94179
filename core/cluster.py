"""Tiles on a Dask cluster. Dask is imported, and a connection made, only by `connect`."""

from __future__ import annotations

import contextlib
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from .errors import Cancelled, LodestatError
from .execution import Job
from .libraries import require
from .text import tr

CONNECT_SECONDS = 4
# A cluster may be without workers for this long, while they restart, before the run fails.
WORKERLESS_SECONDS = 20


class _Parcel:
    """Hides its content from Dask, which searches arguments for tasks and takes them apart."""

    def __init__(self, content: Any) -> None:
        self.content = content


def _hold(parcel: _Parcel) -> _Parcel:
    return parcel


def _apply(function: _Parcel, item: _Parcel) -> Any:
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
            started = (self.client.submit(_apply, model, _Parcel(i), pure=False) for i in items)
            ahead = 4 * max(1, sum(self.client.nthreads().values()))
            yield from job.gather(started, count, ahead, wait)
        except (Cancelled, LodestatError):
            raise
        except Exception as error:
            raise LodestatError(
                tr(
                    "The Dask cluster at {address} failed: {error}. Check that it has workers, "
                    "with the same versions of Lodestat, Python and Dask as this computer.",
                    address=self.address,
                    error=str(error) or type(error).__name__,
                )
            ) from error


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
        yield Cluster(address, client)
    finally:
        with contextlib.suppress(Exception):  # The work is done or has failed already.
            client.close(timeout=CONNECT_SECONDS)
