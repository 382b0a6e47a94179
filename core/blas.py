"""Holds NumPy's OpenBLAS to one thread while the executor runs threads of its own.

Left alone, its threads and ours wait on one another, which can make kriging without numba several
times slower on two threads than on one. It would also use more cores than QGIS is allowed.
threadpoolctl does this job, but a stock QGIS lacks it. Any other BLAS is left as it is.
"""

from __future__ import annotations

import contextlib
import ctypes
import functools
import itertools
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

_lock = threading.RLock()  # A collected generator may leave its hold at any moment.
_holders = 0
_threads_before = 1


@functools.cache
def _controls() -> tuple[Any, Any] | None:
    """OpenBLAS's functions that get and set its thread count."""
    folder = Path(np.__file__).parent
    # An extension leads to the libraries that it links to, except on Windows. There, NumPy
    # brings its OpenBLAS along.
    paths = [
        *folder.glob("linalg/_umath_linalg.*.so"),
        *folder.glob(".libs/*openblas*.dll"),
        *folder.parent.glob("numpy.libs/*openblas*.dll"),
    ]
    for path, prefix, suffix in itertools.product(paths, ("", "scipy_"), ("", "64_")):
        with contextlib.suppress(OSError, AttributeError):
            library, name = ctypes.CDLL(str(path)), f"{prefix}openblas_{{}}_num_threads{suffix}"
            return library[name.format("get")], library[name.format("set")]
    return None


@contextlib.contextmanager
def one_blas_thread() -> Iterator[None]:
    """The count is the whole process's, so it is put back when the last holder leaves."""
    global _holders, _threads_before
    get_threads, set_threads = _controls() or (lambda: 1, lambda count: None)
    with _lock:
        if not _holders:
            _threads_before = get_threads()
            set_threads(1)
        _holders += 1
    try:
        yield
    finally:
        with _lock:
            _holders -= 1
            if not _holders:
                set_threads(_threads_before)
