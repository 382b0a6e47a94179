"""The real QGIS, in this process, with the plugin loaded as QGIS would load it."""

import os
import sys
import tempfile

import pytest

_PROFILE = tempfile.TemporaryDirectory()
os.environ.update(
    QT_QPA_PLATFORM="offscreen",
    QGIS_CUSTOM_CONFIG_PATH=_PROFILE.name,
    LC_ALL="C.UTF-8",
    LANGUAGE="",
)

from helpers.command_line import QgisProcess  # noqa: E402
from qgis.core import QgsApplication, QgsProject  # noqa: E402

import lodestat  # noqa: E402

APPLICATION = QgsApplication([], False)
APPLICATION.initQgis()
sys.path.append(f"{QgsApplication.pkgDataPath()}/python/plugins")
PLUGIN = lodestat.classFactory(None)
PLUGIN.initProcessing()


@pytest.fixture(scope="session")
def provider():
    return PLUGIN.provider


@pytest.fixture(scope="session")
def qgis_process(tmp_path_factory):
    return QgisProcess(tmp_path_factory.mktemp("profile"))


@pytest.fixture(autouse=True)
def empty_project():
    yield
    QgsProject.instance().clear()


def pytest_unconfigure():
    PLUGIN.unload()
    APPLICATION.exitQgis()
