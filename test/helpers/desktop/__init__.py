"""Starts the QGIS desktop on a virtual screen, and has it take one of the walks in walks.py."""

import os
import shutil
import subprocess
from pathlib import Path

from ..data import EXTERNAL, ROOT

PROGRAM = shutil.which("qgis.bin") or shutil.which("qgis")
HAS_DESKTOP = bool(PROGRAM and shutil.which("xvfb-run"))
SETTINGS = """[PythonPlugins]
lodestat=true
processing=true
[app]
projections\\promptWhenMultipleTransformsExist=false
[fonts]
downloadMissingFonts=false
[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
"""


def walk_in_desktop(name, folder, settings=""):
    """What the walk returned, or its traceback. Its screens are left in `folder`."""
    profile = folder / "profiles" / "default"
    for part in ("QGIS", "python/plugins"):
        (profile / part).mkdir(parents=True)
    (profile / "python/plugins/lodestat").symlink_to(ROOT)
    (profile / "QGIS/QGIS3.ini").write_text(SETTINGS + settings)
    environment = {k: v for k, v in os.environ.items() if k != "QGIS_CUSTOM_CONFIG_PATH"}
    environment |= {
        "QT_QPA_PLATFORM": "xcb",
        "WALK": name,
        "WALK_FOLDER": str(folder),
        "WALK_DATA": str(EXTERNAL),
        "PATH": f"/usr/bin:{os.environ['PATH']}",
    }
    screen = ["xvfb-run", "-a", "-s", "-screen 0 1366x768x24", "timeout", "240"]
    options = ["--nologo", "--noversioncheck", "--profiles-path", folder]
    script = Path(__file__).parent / "walks.py"
    subprocess.run([*screen, PROGRAM, *options, "--code", script], env=environment, check=False)
    return (folder / "outcome.txt").read_text()
