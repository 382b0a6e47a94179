"""QGIS's own Python as a child process, where a library can fail without harming QGIS."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from qgis.PyQt.QtCore import QProcess, QProcessEnvironment

from ...core.errors import LodestatError
from ...core.execution import Job
from ...core.text import tr

_POLL_MS = 100


def candidates(platform: str, executable: Path, prefix: Path) -> list[Path]:
    """Where the interpreter may be. On Windows and macOS, `executable` is QGIS itself."""
    versioned, beside = f"python{sys.version_info[0]}.{sys.version_info[1]}", executable.parent
    if platform == "win32":  # OSGeo4W and conda; then the builds that keep it beside QGIS.
        return [prefix / "python.exe", beside / "python.exe"]
    # On macOS, QGIS 4's script that sets PYTHONHOME, and then the bundle of QGIS 3.
    bundled = [beside / "python", beside / "bin" / "python3"] if platform == "darwin" else []
    return [*bundled, prefix / "bin" / versioned, prefix / "bin" / "python3"]


@dataclass(frozen=True)
class Python:
    program: Path
    job: Job

    @classmethod
    def find(cls, job: Job) -> Python:
        places = candidates(sys.platform, Path(sys.executable or ""), Path(sys.base_prefix))
        for python in (cls(place, job) for place in places if place.is_file()):
            done, said = python.run(["-c", "import sys; print(sys.implementation.cache_tag)"])
            if done and sys.implementation.cache_tag in said.split():
                return python
        raise LodestatError(
            tr("QGIS's Python program was not found. It was sought at {path}.", path=places[0])
        )

    def run(
        self, arguments: Sequence[str], settings: Mapping[str, str] | None = None
    ) -> tuple[bool, str]:
        """Whether it succeeded, and all that it printed. `settings` are environment variables."""
        environment, process = QProcessEnvironment.systemEnvironment(), QProcess()
        path = os.pathsep.join([str(self.program.parent), environment.value("PATH")])
        for name, value in {"PATH": path, "PYTHONIOENCODING": "utf-8", **(settings or {})}.items():
            environment.insert(name, value)
        process.setProcessEnvironment(environment)
        process.setProcessChannelMode(QProcess.ProcessChannelMode.MergedChannels)
        process.start(str(self.program), list(arguments))
        if not process.waitForStarted():
            return False, process.errorString()
        process.closeWriteChannel()
        while process.state() != QProcess.ProcessState.NotRunning:
            if self.job.cancelled():
                process.kill()
            process.waitForFinished(_POLL_MS)
        self.job.check()
        done = process.exitStatus() == QProcess.ExitStatus.NormalExit and not process.exitCode()
        return done, bytes(process.readAll()).decode(errors="replace")
