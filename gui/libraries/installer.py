"""Downloads a library that fits this QGIS, proves it, and only then lets Lodestat see it."""

from __future__ import annotations

import importlib.metadata
import os
import re
import shutil
import sys
import sysconfig
import uuid
import zipfile
from collections.abc import Mapping
from pathlib import Path

from ...core.errors import LodestatError
from ...core.execution import Job
from ...core.runtime.compilation import OLDEST_NUMBA
from ...core.runtime.extras import PACKAGES, READY, Extras
from ...core.runtime.libraries import remedy, require
from ...core.text import tr
from .child import Python

_REQUIREMENTS = {"numba": "numba>={}.{}".format(*OLDEST_NUMBA), "sklearn": "scikit-learn"}
_QGIS_OWN = ("numpy", "scipy")
_PIP_OPTIONS = (
    "--only-binary=:all:",
    "--no-user",
    "--no-input",
    "--disable-pip-version-check",
    "--retries=1",
    "--timeout=20",
)
_PROOFS = {
    "numba": "import numba, numba.core.event, numpy\n"
    "total = numba.njit(lambda values: (2 * values).sum())(numpy.arange(4.0))\n"
    "raise SystemExit(int(total != 12))",
    "sklearn": "from sklearn.tree import ExtraTreeClassifier as Tree\n"
    "raise SystemExit(int(Tree().fit([[0], [1]], [0, 1]).predict([[1]])[0] != 1))",
}


def install(module: str, extras: Extras, proxy: Mapping[str, str], job: Job) -> str:
    """The version that was installed. After a failure or a cancel, nothing has changed."""
    python = Python.find(job)
    pip = _find_pip(python, module)
    folder = extras.current / f"{module}-{uuid.uuid4().hex[:8]}"
    try:
        folder.mkdir(parents=True)
        stand_ins = [str(_stand_in(name, folder)) for name in _QGIS_OWN]
        arguments = [*pip, "install", *_PIP_OPTIONS, "--target", str(folder), *stand_ins]
        done, said = python.run([*arguments, _REQUIREMENTS[module]], proxy)
        if not done:
            raise LodestatError(_why_not(module, said))
        job.progress(0.7)
        for name in _QGIS_OWN:
            for trace in folder.glob(f"{name}-*"):
                shutil.rmtree(trace) if trace.is_dir() else trace.unlink()
        _prove(python, module, folder)
        extras.remove(module, but=folder)
        (folder / READY).touch()
    except OSError as error:
        raise LodestatError(
            tr("{path} could not be written. Is the disk full?", path=f"{folder} ({error})")
        ) from error
    finally:
        if not (folder / READY).exists():
            shutil.rmtree(folder, ignore_errors=True)
    return version_of(module, folder)


def version_of(module: str, folder: Path | None = None) -> str:
    """In the folder, or else of QGIS's own, without importing it. Empty if it is not there."""
    path = [str(folder)] if folder else sys.path
    wanted = PACKAGES.get(module, module)
    return next(
        (each.version for each in importlib.metadata.distributions(name=wanted, path=path)), ""
    )


def _find_pip(python: Python, module: str) -> list[str]:
    """The arguments that run it: as installed, or else from the wheel that Python comes with."""
    for arguments in (["-m", "pip"], *([str(wheel / "pip")] for wheel in _pip_wheels())):
        if python.run([*arguments, "--version"])[0]:
            return arguments
    raise LodestatError(f"{tr('This QGIS has no pip, which fetches libraries.')} {remedy(module)}")


def _pip_wheels() -> list[Path]:
    bundled = Path(sysconfig.get_path("stdlib"), "ensurepip", "_bundled")
    return sorted(Path(sysconfig.get_config_var("WHEEL_PKG_DIR") or bundled).glob("pip-*.whl"))


def _stand_in(name: str, folder: Path) -> Path:
    """An empty wheel with the version of QGIS's own library. pip then picks what fits that
    version, and downloads no second copy."""
    version = re.match(r"[\d.]*\d", require(name).__version__)
    stem = f"{name}-{version[0] if version else 0}"
    files = {
        "METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: {stem.partition('-')[2]}\n",
        "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "RECORD": "",
    }
    path = folder / f"{stem}-py3-none-any.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for file, text in files.items():
            wheel.writestr(f"{stem}.dist-info/{file}", text)
    return path


def _prove(python: Python, module: str, folder: Path) -> None:
    path = os.pathsep.join([str(folder), *filter(None, sys.path)])
    done, said = python.run(["-c", _PROOFS[module]], {"PYTHONPATH": path})
    if not done:
        raise LodestatError(
            tr(
                "{package} was downloaded, but does not work with this QGIS, and was removed: "
                "{error}",
                package=PACKAGES[module],
                error=_last_line(said) or tr("it crashed"),
            )
        )


def _why_not(module: str, said: str) -> str:
    """From what pip printed."""
    if "ProxyError" in said or "proxy" in _last_line(said).lower():
        return tr("The proxy did not let the download through. Check Settings > Options > Network.")
    if re.search(r"Connect\w*Error|SSLError|NameResolutionError|[Tt]imed? ?out", said):
        return tr(
            "The download could not connect. Check that you are online. If you need a proxy, set "
            "it in Settings > Options > Network."
        )
    if re.search("No matching distribution|ResolutionImpossible", said):
        unfit = tr("No release of {package} fits this QGIS.", package=PACKAGES[module])
        return f"{unfit} {remedy(module)}"
    return tr("The download failed: {error}", error=_last_line(said))


def _last_line(said: str) -> str:
    return said.strip().rpartition("\n")[2][:300]
