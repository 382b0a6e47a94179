"""Other programs, each run in a process of its own. Each gives its answer and its seconds."""

import os
import subprocess
import time
from pathlib import Path

import numpy as np
from helpers import files
from osgeo import gdal

HERE = Path(__file__).parent


def _script(folder, *command):
    """For a script that reads samples.csv, writes answer.csv and prints its own seconds last."""
    environment = {**os.environ, "PYTHONPATH": ""}
    done = subprocess.run(
        command, cwd=folder, env=environment, check=True, capture_output=True, text=True
    )
    return np.loadtxt(folder / "answer.csv"), float(done.stdout.split()[-1])


def in_r(folder, case):
    return _script(folder, "Rscript", HERE / "peers.R", case)


def mgwr(folder):
    return _script(folder, os.environ["LODESTAT_PEER_PYTHON"], HERE / "run_mgwr.py")


def krigekit(folder, case):
    return _script(folder, os.environ["LODESTAT_PEER_PYTHON"], HERE / "run_krigekit.py", case)


def saga(folder, layer, rasters, cell_size):
    """Logistic GWR onto a grid. SAGA has no timer, so its start and its files count too.

    The time is that of its quick way, a 60 km search. But SAGA 8.5 then fits the file's first n
    points in place of the nearest n. So the answer comes from all the points, with a model in
    every sixth row and column.
    """
    gdal.VectorTranslate(str(folder / "samples.shp"), layer)
    for path in rasters:
        gdal.Translate(path.replace(".tif", ".sdat"), path)

    def fit(resolution, *search):
        command = [
            "saga_cmd", "statistics_regression", "GWR for Multiple Predictor Grids",
            "-PREDICTORS", ";".join(path.replace(".tif", ".sgrd") for path in rasters),
            "-POINTS", "samples.shp", "-DEPENDENT", "v", "-LOGISTIC", "1",
            "-RESOLUTION", "1", "-RESOLUTION_VAL", str(resolution),
            "-DW_WEIGHTING", "3", "-DW_BANDWIDTH", "25000", "-SEARCH_POINTS_ALL", "1", *search,
            "-REGRESSION", "saga.sgrd", "-QUALITY", "quality.sgrd",
        ]  # fmt: skip
        start = time.perf_counter()
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        return time.perf_counter() - start

    seconds = fit(cell_size, "-SEARCH_RANGE", "0", "-SEARCH_RADIUS", "60000")
    fit(6 * cell_size, "-SEARCH_RANGE", "1")
    return files.read_raster(folder / "saga.sdat")[0], seconds
