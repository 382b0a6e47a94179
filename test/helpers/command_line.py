"""The real qgis_process, in a profile of its own."""

import json
import os
import shutil
import subprocess
import sys

from .data import ROOT

# Debian 12's wrapper passes an option that its own qgis_process rejects.
PROGRAM = shutil.which("qgis_process.bin") or "qgis_process"
_START = """
import sys
from qgis.core import QgsApplication
application = QgsApplication([], False)
application.initQgis()
sys.path.append(QgsApplication.pkgDataPath() + "/python/plugins")
"""


class QgisProcess:
    """With `plugins`, Lodestat is the one installed in that folder, and otherwise the checkout."""

    def __init__(self, folder, plugins=None):
        folder.mkdir(parents=True, exist_ok=True)
        if plugins is None:
            plugins = folder / "plugins"
            plugins.mkdir()
            (plugins / "lodestat").symlink_to(ROOT)
        self.folder = folder
        self.environment = {
            **os.environ,
            "PATH": f"/usr/bin:{os.environ['PATH']}",
            "PYTHONPATH": "",
            "QGIS_CUSTOM_CONFIG_PATH": str(folder),
            "QGIS_PLUGINPATH": str(plugins),
            "QT_QPA_PLATFORM": "offscreen",
        }
        self.call("plugins", "enable", "lodestat").check_returncode()

    def call(self, *arguments, prefix=(), **environment):
        return subprocess.run(
            [*prefix, PROGRAM, *arguments],
            env=self.environment | environment,
            cwd=self.folder,
            capture_output=True,
            text=True,
        )

    @staticmethod
    def arguments(algorithm, parameters):
        pairs = (
            f"{name}={item}"
            for name, value in parameters.items()
            for item in (value if isinstance(value, list) else [value])
        )
        return ["--json", "run", f"lodestat:{algorithm}", "--", *pairs]

    def run(self, algorithm, parameters, **options):
        """What qgis_process answers: its "results", and its "log"."""
        done = self.call(*self.arguments(algorithm, parameters), **options)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    def python(self, script, cwd=None):
        """What a script prints, in a fresh Python that has started QGIS with this profile."""
        environment = self.environment | {"PYTHONPATH": self.environment["QGIS_PLUGINPATH"]}
        done = subprocess.run(
            [sys.executable, "-uc", _START + script],
            cwd=cwd,
            env=environment,
            stdout=subprocess.PIPE,
            text=True,
        )
        return done.stdout

    def configure(self, section, **settings):
        (path,) = self.folder.glob("profiles/default/QGIS/QGIS*.ini")
        with path.open("a") as file:
            file.write(
                f"\n[{section}]\n" + "".join(f"{key}={value}\n" for key, value in settings.items())
            )
