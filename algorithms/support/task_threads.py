"""Makes the threads of QGIS's tasks safe for SciPy and matplotlib."""

from __future__ import annotations

import ctypes
import threading

_local = threading.local()


def keep_thread_state() -> None:
    """Call it at the start of a task.

    QGIS reuses a task's thread, and Python forgets that thread between tasks. The libraries built
    with pybind11 remember what Python knew of the thread that first imported them. In a later
    task they would use that freed memory, and QGIS would freeze. So one hold is never let go.
    """
    if not getattr(_local, "kept", False):
        ctypes.pythonapi.PyGILState_Ensure()
        _local.kept = True
