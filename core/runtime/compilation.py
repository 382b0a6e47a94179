"""Kernels: loops compiled by numba where it works, and their NumPy twins where it does not.

A kernel fills the arrays it is given and never raises. Kernels release the GIL and run on the
executor's threads: numba's own `parallel=True` aborts the process when two run at once.
"""

from __future__ import annotations

import contextlib
import logging
import os
import re
import sys
import threading
import time
import types
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar

from ..errors import MissingDependency
from ..text import tr
from .libraries import require
from .loops import straighten_loops

Function = TypeVar("Function", bound=Callable[..., Any])

log = logging.getLogger("lodestat")
log.setLevel(logging.INFO)

# Sums may be reordered and fused, which vector code needs. Full fastmath would drop NaN tests.
_OPTIONS = {"error_model": "numpy", "fastmath": {"reassoc", "contract", "nsz"}}
_IMPORT_SECONDS = 10.0
OLDEST_NUMBA = (0, 55)


class _Compiler:
    """The process's one view of numba: whether it is wanted, and whether it works."""

    def __init__(self) -> None:
        self.enabled = True
        self.marker: Path | None = None
        self.numba: Any = None
        self.problem = ""
        self.helpers: list[Callable[..., Any]] = []
        self.lock = threading.RLock()

    @property
    def wanted(self) -> bool:
        return self.enabled and not os.environ.get("LODESTAT_NO_NUMBA")

    def load(self) -> Any:
        """The numba module, or None."""
        if not self.wanted:
            return None
        with self.lock:
            if self.numba is None and not self.problem:
                self._import()
            while self.numba is not None and self.helpers:
                self._register(self.helpers.pop())
            return self.numba

    def _register(self, helper: Callable[..., Any]) -> None:
        """Helpers allocate nothing, so they can do without reference counting. Turning that off
        makes ILRBSWT 1.13 times as fast on numba 0.56. On 0.68 the gain is within noise."""
        options: dict[str, Any] = dict(_OPTIONS)
        if _needs_help(self.numba):
            straighten_loops(helper)
            options["_nrt"] = False
        require("numba.extending").register_jitable(**options)(helper)

    def give_up(self, problem: str) -> None:
        self.numba, self.problem = None, problem
        log.warning(tr("Using NumPy, which gives the same results more slowly. {why}", why=problem))

    def _import(self) -> None:
        if self.marker and _left_by_a_crash(self.marker):
            self.give_up(
                tr(
                    "QGIS stopped the last time it loaded numba. To try again, delete {file}.",
                    file=self.marker,
                )
            )
            return
        try:
            with _marked(self.marker):
                numba = require("numba")
        except MissingDependency as error:
            if getattr(error.__cause__, "name", "") == "numba" or "not installed" in str(error):
                self.give_up(
                    tr(
                        "numba is not installed. Add it under Plugins > Lodestat > Optional "
                        "libraries."
                    )
                )
            else:  # It is there, but objects to this NumPy, for one.
                self.give_up(tr("numba could not be loaded: {error}", error=error.__cause__))
        except Exception as error:  # A version mismatch raises SystemError, among others.
            self.give_up(tr("numba could not be loaded: {error}", error=error))
        else:
            self.numba = numba
            if not is_recent(numba.__version__):
                self.give_up(
                    tr(
                        "numba {version} is too old: Lodestat needs {oldest} or later.",
                        version=numba.__version__,
                        oldest=".".join(map(str, OLDEST_NUMBA)),
                    )
                )


def _numbers(version: str) -> tuple[int, ...]:
    return tuple(int(number) for number in re.findall(r"\d+", version)[:2])


def is_recent(version: str) -> bool:
    return _numbers(version) >= OLDEST_NUMBA


def _needs_help(numba: Any) -> bool:
    """Whether it is older than the first version that was seen to do well unaided."""
    return _numbers(numba.__version__) < (0, 61)


def _left_by_a_crash(marker: Path) -> bool:
    """Whether the marker outlives any import: a young one may be another process's."""
    try:
        while 0 <= time.time() - marker.stat().st_mtime < _IMPORT_SECONDS:
            time.sleep(0.05)
    except OSError:
        return False
    return True


@contextlib.contextmanager
def _marked(marker: Path | None) -> Iterator[None]:
    """Keep a file in place during the block. It stays only if the process dies there."""
    if marker:
        with contextlib.suppress(OSError):
            marker.parent.mkdir(parents=True, exist_ok=True)
            marker.touch()
    try:
        yield
    finally:
        if marker:
            with contextlib.suppress(OSError):
                marker.unlink()


_compiler = _Compiler()


def configure(enabled: bool = True, marker: Path | None = None) -> None:
    """Turn numba on or off. `marker` is a file that records an import which killed the process."""
    _compiler.enabled, _compiler.marker = enabled, marker


def is_compiled() -> bool:
    """Whether kernels run compiled. This imports numba."""
    return _compiler.load() is not None


def will_compile(version: str) -> bool:
    """As `is_compiled`, so far as can be told without importing the numba of this version."""
    usable = _compiler.numba is not None or (is_recent(version) and not _compiler.problem)
    return _compiler.wanted and usable


def problem() -> str:
    """Why numba was given up, if it was."""
    return _compiler.problem


def try_again() -> None:
    """Forget that numba failed, now that another has been installed."""
    with _compiler.lock, contextlib.suppress(OSError):
        if "numba" not in sys.modules:
            _compiler.problem = ""
        if _compiler.marker:
            _compiler.marker.unlink()


class Kernel:
    """A loop and its twin, called as one function."""

    def __init__(self, loop: Callable[..., Any], twin: Callable[..., Any]) -> None:
        self.loop, self.twin = loop, twin
        self._compiled: Any = None

    def __call__(self, *arguments: Any) -> Any:
        numba = _compiler.load()
        if numba is None:
            return self.twin(*arguments)
        # Kernels never raise. So a failure is a damaged cache, then a cache that cannot be
        # written, and at last a numba that cannot compile.
        for prepare in (self._dispatcher, self._with_empty_cache, self._without_cache):
            try:
                dispatcher = prepare(numba)
                if dispatcher.overloads:
                    return dispatcher(*arguments)
                with _announcing_compilation(dispatcher):
                    return dispatcher(*arguments)
            except MemoryError:
                raise
            except Exception as error:
                problem = error
        _compiler.give_up(tr("numba could not compile: {error}", error=problem))
        return self.twin(*arguments)

    def _dispatcher(self, numba: Any) -> Any:
        with _compiler.lock:
            if self._compiled is None:
                if _needs_help(numba):
                    straighten_loops(self.loop)
                self.loop.__qualname__ = f"{self.loop.__name__}_{_fingerprint(self.loop):08x}"
                self._compiled = numba.njit(cache=True, nogil=True, **_OPTIONS)(self.loop)
            return self._compiled

    def _with_empty_cache(self, numba: Any) -> Any:
        """`recompile` on a new dispatcher, which no other thread is in, only empties the cache."""
        with _compiler.lock:
            numba.njit(cache=True, nogil=True, **_OPTIONS)(self.loop).recompile()
            return self._dispatcher(numba)

    def _without_cache(self, numba: Any) -> Any:
        with _compiler.lock:
            self._compiled = numba.njit(nogil=True, **_OPTIONS)(self.loop)
            return self._compiled


def _fingerprint(function: Any) -> int:
    """A checksum of the code and the constants that a loop uses, through all its helpers.

    It goes into the loop's name, by which numba files its cache. From 0.56 to 0.68 that cache
    notices changes to the loop's own file only, and after an update would run the old helpers.
    """
    checksum = zlib.crc32(
        function.__code__.co_code + Path(function.__code__.co_filename).read_bytes()
    )
    for name in function.__code__.co_names:
        used = function.__globals__.get(name)
        if isinstance(used, types.FunctionType):
            used = _fingerprint(used)
        if isinstance(used, (int, float)):
            checksum = zlib.crc32(repr(used).encode(), checksum)
    return checksum


def _announcing_compilation(dispatcher: Any) -> Any:
    """A context that logs when `dispatcher` compiles, which it does not when its cache serves."""
    event = require("numba.core.event")

    class Announcer(event.Listener):  # type: ignore[name-defined]
        def on_start(self, started: Any) -> None:
            if started.data["dispatcher"] is dispatcher:
                log.info(tr("Compiling for this computer. It takes some seconds, this once."))

        def on_end(self, ended: Any) -> None:
            """Nothing to say."""

    return event.install_listener("numba:compile", Announcer())


def kernel(twin: Callable[..., Any]) -> Callable[[Callable[..., Any]], Kernel]:
    """Decorate a loop with its NumPy twin, which takes the same arguments."""
    return lambda loop: Kernel(loop, twin)


def helper(function: Function) -> Function:
    """Let kernels call `function`, which must not allocate. Python can still call it."""
    _compiler.helpers.append(function)
    return function
