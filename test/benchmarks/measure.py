"""Timing, and the tables that are printed."""

import contextlib
import os
import time
from pathlib import Path


def timed(function, argument, budget=3.0):
    """The answer, and the least seconds of as many runs as fit in the budget."""
    times = []
    while sum(times) < budget and len(times) < 15:
        start = time.perf_counter()
        answer = function(argument)
        times.append(time.perf_counter() - start)
    return answer, min(times)


def whole_run(qgis, algorithm, parameters, **environment):
    """The seconds and peak MB of qgis_process, start-up included."""
    usage = qgis.folder / "usage"
    for name, path in parameters.items():
        if name.startswith("OUTPUT"):  # A file that is there already would be another task.
            Path(path).unlink(missing_ok=True)
    qgis.run(
        algorithm,
        parameters,
        prefix=["/usr/bin/time", "-f", "%e %M", "-o", str(usage)],
        **environment,
    )
    seconds, kilobytes = usage.read_text().split()
    return float(seconds), int(kilobytes) / 1024


@contextlib.contextmanager
def without_numba():
    os.environ["LODESTAT_NO_NUMBA"] = "1"
    try:
        yield
    finally:
        del os.environ["LODESTAT_NO_NUMBA"]


def heading(title, *columns):
    print(f"\n## {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells):
    shown = (
        cell if not isinstance(cell, float) else f"{cell:.0f}" if cell >= 100 else f"{cell:.3g}"
        for cell in cells
    )
    print("|", " | ".join(shown), "|", flush=True)
