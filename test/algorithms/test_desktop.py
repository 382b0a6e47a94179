"""The panel and the arrival of results, in the real QGIS window."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from helpers.data import ROOT

PROGRAM = shutil.which("qgis.bin") or shutil.which("qgis")


@pytest.mark.skipif(not (PROGRAM and shutil.which("xvfb-run")), reason="there is no QGIS desktop")
def test_a_route_leads_from_a_file_to_a_project_that_reopens_whole(tmp_path):
    profile = tmp_path / "profiles" / "default"
    for folder in ("QGIS", "python/plugins"):
        (profile / folder).mkdir(parents=True)
    (profile / "python/plugins/lodestat").symlink_to(ROOT)
    settings = "[PythonPlugins]\nlodestat=true\nprocessing=true\n"
    settings += "[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n"
    (profile / "QGIS/QGIS3.ini").write_text(settings)
    script = Path(__file__).parents[1] / "helpers" / "desktop_walk.py"
    environment = {k: v for k, v in os.environ.items() if k != "QGIS_CUSTOM_CONFIG_PATH"}
    environment |= {
        "QT_QPA_PLATFORM": "xcb",
        "WALK_FOLDER": str(tmp_path),
        "PATH": f"/usr/bin:{os.environ['PATH']}",
    }
    command = [
        "xvfb-run",
        "-a",
        "-s",
        "-screen 0 1366x768x24",
        PROGRAM,
        "--nologo",
        "--noversioncheck",
    ]
    subprocess.run(
        [*command, "--profiles-path", tmp_path, "--code", script],
        env=environment,
        timeout=240,
        check=False,
    )
    assert (tmp_path / "outcome.txt").read_text() == "passed"
