"""The bundled models, the demo, and a QGIS that lacks a library."""

import os
import subprocess

import numpy as np
import pytest
from helpers import files
from helpers.data import ROOT, murchison
from helpers.running import Feedback, algorithm, run
from helpers.world import World
from numpy.testing import assert_allclose
from qgis.core import QgsProject

from lodestat.algorithms.support.workflow import WORKFLOWS, plain_model
from lodestat.gui.sample_projects import add_jura


def hiding(folder, *libraries):
    folder.mkdir()
    for name in libraries:
        (folder / f"{name}.py").write_text("raise ImportError('not installed')")
    return str(folder)


@pytest.mark.parametrize("name", WORKFLOWS)
def test_a_model_is_valid_as_the_modeler_opens_it(name):
    assert plain_model(name).validate() == (True, [])


@pytest.mark.parametrize("name", ["assays_to_anomalies", "outliers_to_cross_variograms"])
def test_the_assay_models_run_on_the_sample_project(tmp_path, name):
    add_jura(QgsProject.instance(), tmp_path)
    (layer,) = QgsProject.instance().mapLayers().values()
    model = algorithm(name)
    endings = {"sink": "gpkg", "rasterDestination": "tif", "fileDestination": "html"}
    outputs = {
        d.name(): tmp_path / f"{i}.{endings[d.type()]}"
        for i, d in enumerate(model.destinationParameterDefinitions())
    }
    run(name, INPUT=layer, FIELD="Cu", FIELDS=["Pb"], TRANSFORM=1, CELL_SIZE=100, **outputs)
    assert all(path.stat().st_size for path in outputs.values())
    if name == "assays_to_anomalies":
        whole, anomaly, background = (
            files.read_raster(outputs[key])
            for key in ("kriging:MAP", "safilter:ANOMALY", "safilter:BACKGROUND")
        )
        assert_allclose(anomaly + background, whole, 1e-5)


def test_the_released_workflow_still_outlines_the_best_ground(tmp_path):
    layers = {"FAULTS": "faults", "ROCKS": "greenstone", "DEPOSITS": "gold"}
    outputs = {
        "prospectivity:MAP": tmp_path / "map.tif",
        "prospectivity:EVIDENCE_ONLY": tmp_path / "alone.tif",
        "targets:TARGETS": tmp_path / "best.gpkg",
        "new_ground:TARGETS": tmp_path / "new.gpkg",
    }
    inputs = {key: murchison(name) for key, name in layers.items()}
    run("geology_to_targets", CELL_SIZE=4000, **inputs, **outputs)
    assert files.read_table(tmp_path / "best.gpkg")["deposits"].sum() > 150


def demo(folder, **environment):
    done = subprocess.run(
        [ROOT / "scripts" / "demo", folder],
        env=os.environ | environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def demonstrated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    return folder, demo(folder)


def test_the_demo_scores_well_and_leaves_a_styled_project(demonstrated):
    folder, printed = demonstrated
    scores = {line.split()[0]: float(line.split()[2]) for line in printed.splitlines()[1:7]}
    assert scores["blend"] == max(scores.values()) > 0.95
    for sentence in ("The evidence helps", "Deposits favour: Greenstone"):
        assert sentence in (folder / "report.html").read_text()
    targets = files.read_table(folder / "targets.gpkg")
    assert_allclose(targets["area_km2"], [53] * 25, 0.03)
    assert targets["nearest_deposit"].min() > 4099
    assert targets["why"][0].startswith("On Greenstone; ")
    assert (folder / "targets.pdf").read_bytes().startswith(b"%PDF")
    project = QgsProject.instance()
    assert project.read(printed.split()[-1])
    styles = {
        layer.name(): layer.renderer().type()
        for layer in project.mapLayers().values()
        if layer.isValid()
    }
    assert (len(styles), styles["Prospectivity"], styles["Targets"]) == (
        7,
        "singlebandpseudocolor",
        "singleSymbol",
    )


@pytest.mark.skipif(
    bool(os.environ.get("LODESTAT_NO_NUMBA")), reason="there is no run with numba to compare"
)
def test_without_numba_the_demo_gives_the_same_maps(demonstrated, tmp_path):
    demo(tmp_path, PYTHONPATH=hiding(tmp_path / "hidden", "numba"))
    assert "numba is not installed" in (tmp_path / "log.txt").read_text()
    for name in ("prospectivity.tif", "evidence_only.tif"):
        assert_allclose(
            files.read_raster(tmp_path / name), files.read_raster(demonstrated[0] / name), 1e-4
        )


def test_a_missing_library_is_explained(qgis_process, tmp_path):
    parameters = {
        "INPUT": World(tmp_path).save().inputs["samples"],
        "FIELD": "v",
        "OUTPUT": tmp_path / "o.csv",
        "REPORT": tmp_path / "r.html",
    }
    done = qgis_process.call(
        *qgis_process.arguments("correlogram", parameters),
        PYTHONPATH=hiding(tmp_path / "a", "scipy"),
    )
    assert done.returncode
    assert "apt install python3-scipy" in done.stdout + done.stderr
    qgis_process.run("variogram", parameters, PYTHONPATH=hiding(tmp_path / "b", "matplotlib"))
    assert "apt install python3-matplotlib" in (tmp_path / "r.html").read_text()
    assert np.genfromtxt(tmp_path / "o.csv", delimiter=",", skip_header=1).shape == (15, 5)


def test_a_workflow_names_the_stage_that_it_is_in(tmp_path):
    stages = []

    class Watching(Feedback):
        def setProgressText(self, text):
            stages.append(text)

    add_jura(QgsProject.instance(), tmp_path)
    (layer,) = QgsProject.instance().mapLayers().values()
    model = algorithm("outliers_to_cross_variograms")
    outputs = {d.name(): "TEMPORARY_OUTPUT" for d in model.destinationParameterDefinitions()}
    run(model.name(), Watching(), INPUT=layer, FIELD="Ni", FIELDS=["Co"], **outputs)
    QgsProject.instance().clear()
    assert [text[:11] for text in stages if text.startswith("Step")] == [
        f"Step {number} of 3" for number in (1, 2, 3)
    ]
