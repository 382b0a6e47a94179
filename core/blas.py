"""NumPy's BLAS library, reached directly for the two things that go wrong with it inside QGIS."""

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

from .arrays import Array

_lock = threading.RLock()  # A collected generator may leave its hold at any moment.
_holders = 0
_threads_before = 1


@functools.cache
def _function(*names: str) -> Any:
    """The first of these that NumPy's BLAS has, or None."""
    folder = Path(np.__file__).parent
    # An extension leads to the libraries that it links to, except on Windows. There, NumPy
    # brings its OpenBLAS along.
    paths = [
        *folder.glob("linalg/_umath_linalg.*.so"),
        *folder.glob(".libs/*openblas*.dll"),
        *folder.parent.glob("numpy.libs/*openblas*.dll"),
    ]
    for path, name in itertools.product(paths, names):
        with contextlib.suppress(OSError, AttributeError):
            return ctypes.CDLL(str(path))[name]
    return None


def product(left: Array, right: Array) -> Array:
    """`left @ right` for two matrices of floats.

    On Linux, QGIS loads GSL before NumPy, whose products then go to GSL's plain loops and take
    several times as long. GSL has only the C names of BLAS, so this calls the Fortran one.
    """
    multiply = _function("dgemm_")
    if multiply is None or left.shape[1] != len(right) or not (left.size and right.size):
        return left @ right
    # Fortran sees each matrix transposed, so the factors swap. A transposed `left` needs no copy.
    turned = not left.flags.c_contiguous
    stored = np.ascontiguousarray(left.T if turned else left, float)
    right, out = np.ascontiguousarray(right, float), np.empty((len(left), right.shape[1]))
    rows, inner, columns = (ctypes.byref(ctypes.c_int64(n)) for n in (len(left), *right.shape))
    one, zero = (ctypes.byref(ctypes.c_double(value)) for value in (1, 0))
    turns = b"N", b"T" if turned else b"N"
    factors = right.ctypes, columns, stored.ctypes, rows if turned else inner
    lengths = ctypes.c_size_t(1), ctypes.c_size_t(1)  # Of the two strings, as Fortran wants them.
    multiply(*turns, columns, rows, inner, one, *factors, zero, out.ctypes, columns, *lengths)
    return out


def _thread_control(verb: str) -> Any:
    name = f"openblas_{verb}_num_threads"
    return _function(name, f"{name}64_", f"scipy_{name}", f"scipy_{name}64_") or (lambda *_: 1)


@contextlib.contextmanager
def one_blas_thread() -> Iterator[None]:
    """Hold OpenBLAS to one thread, while the executor runs threads of its own.

    Otherwise they wait on one another, which can make two threads several times slower than one.
    The count is the whole process's, so it is put back when the last holder leaves. threadpoolctl
    does this job, but a stock QGIS lacks it.
    """
    global _holders, _threads_before
    get_threads, set_threads = _thread_control("get"), _thread_control("set")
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
