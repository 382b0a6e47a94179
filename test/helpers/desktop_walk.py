"""Runs inside the QGIS desktop, for test_desktop.py. It leaves its outcome in a file."""

import os
import time
import traceback
from pathlib import Path

import processing
import qgis.utils
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QEvent, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QLabel, QPushButton

FOLDER = Path(os.environ["WALK_FOLDER"])


def wait(seconds):
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        QApplication.processEvents()
        time.sleep(0.01)


def step(panel, name, **typed):
    """Press a step's button, fill in what the user would, and run. Gives what was filled in."""
    QTest.mouseClick(panel.steps.widget().findChild(QPushButton, name), Qt.MouseButton.LeftButton)
    dialog = panel.dialog
    dialog.setParameters(typed)
    wait(0.2)
    given = dialog.createProcessingParameters()
    QTest.mouseClick(dialog.runButton(), Qt.MouseButton.LeftButton)
    while not dialog.wasExecuted():
        wait(0.1)
    dialog.close()
    wait(0.6)
    return given


def sentences(panel):
    return " ".join(label.text() for label in panel.steps.widget().findChildren(QLabel))


def checked(bench):
    end = time.monotonic() + 90
    while bench.skill is None:
        assert time.monotonic() < end, bench.status.text()
        wait(0.01)
    return bench.skill.rmse


def fit_by_eye(menu):
    """A large nugget makes the error worse, and kriging then has that same error."""
    menu.open_workbench()
    bench = menu.workbench
    bench.data.field.setField("Ni")
    automatic = checked(bench)
    for _ in range(30):
        QTest.keyClick(bench.form.numbers["nugget"], Qt.Key.Key_PageUp)
    spoilt = checked(bench)
    assert spoilt > 1.1 * automatic
    bench.data.direction.setValue(45)
    assert checked(bench) == spoilt
    QTest.mouseClick(bench.buttons[2], Qt.MouseButton.LeftButton)
    given = bench.dialog.createProcessingParameters()
    bench.dialog.close()
    kriged = processing.run(
        "lodestat:kriging", {key: given[key] for key in ("INPUT", "FIELD", "FIT")}
    )
    assert abs(kriged["RMSE"] - spoilt) < 1e-6
    QTest.mouseClick(bench.buttons[0], Qt.MouseButton.LeftButton)
    assert checked(bench) == automatic
    bench.grab().save(str(FOLDER / "workbench.png"))
    bench.close()


def walk():
    from lodestat.algorithms.support.paths import SAMPLES
    from lodestat.gui.results import results_in
    from lodestat.gui.saving import save_run

    window, project = qgis.utils.iface.mainWindow(), QgsProject.instance()
    window.resize(1366, 768)
    desktop = qgis.utils.plugins["lodestat"].desktop
    panel = desktop.panel
    desktop.button.trigger()
    assert panel.isVisible()
    QTest.keyClick(panel.routes, Qt.Key.Key_Down)
    step(panel, "importassays", FILE=str(SAMPLES / "jura.csv"), CRS="EPSG:4326")
    step(panel, "variogram", FIELD="Ni")
    given = step(panel, "kriging", CELL_SIZE=25)
    assert given["FIELD"] == "Ni"
    assert given["FIT"]
    assert "Ni is spatially correlated" in sentences(panel)

    samples, kriged, _ = project.layerTreeRoot().children()
    assert samples.name().startswith("Import")
    ticks = [(node.name(), node.itemVisibilityChecked()) for node in kriged.children()]
    assert ticks == [("Ni by kriging", True), ("Kriging variance", False)], ticks
    history = kriged.children()[0].layer().metadata().history()
    assert history[0].startswith("lodestat:kriging")
    assert "Cell size: 25" in history
    qgis.utils.iface.mapCanvas().zoomToFullExtent()
    qgis.utils.iface.messageBar().clearWidgets()
    wait(1)
    window.grab().save(str(FOLDER / "window.png"))

    (FOLDER / "saved").mkdir()
    for run in {made.run for _, made in results_in(project)}:
        assert save_run(project, run, FOLDER / "saved")
    before, count = sentences(panel), project.count()
    assert project.write(str(FOLDER / "project.qgz"))
    project.clear()
    assert "Ni is" not in sentences(panel)
    assert project.read(str(FOLDER / "project.qgz"))
    wait(0.6)
    assert len(results_in(project)) == count
    for layer, made in results_in(project):
        assert layer.isValid()
        assert (
            Path(layer.source().partition("|")[0]).parent
            == Path(made.report).parent
            == FOLDER / "saved"
        )
    assert sentences(panel).count("<b>") == before.count("<b>") == 3

    fit_by_eye(desktop.menu)
    assert qgis.utils.unloadPlugin("lodestat")
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert window.findChild(QDockWidget, "LodestatPanel") is None


def main():
    try:
        walk()
        outcome = "passed"
    except Exception:
        outcome = traceback.format_exc()
    (FOLDER / "outcome.txt").write_text(outcome)
    os._exit(0)


QTimer.singleShot(1000, main)
