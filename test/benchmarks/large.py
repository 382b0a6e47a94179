"""Runs through qgis_process that are about memory, and about time growing with the cells."""

import numpy as np
from helpers import data, files
from scipy import ndimage

from .inputs import certificate, scattered
from .measure import heading, row, whole_run


def layers(folder, side):
    """Four smooth, positive layers with a little noise, and one deposit in 2,000 cells."""
    grid = data.unit_grid((side, side), 100_000 / side)
    paths = []
    generator = np.random.default_rng(1)
    coarse = [data.smooth_field((side // 10, side // 10), 2, seed) for seed in range(4)]
    for index, field in enumerate(coarse):
        fine = ndimage.zoom(field.astype(np.float32), side / len(field), order=1)
        fine = np.exp(fine + generator.random(fine.shape, np.float32) / 1000)
        paths.append(
            files.write_raster(folder / f"layer{index}.tif", fine, grid, options=["TILED=YES"])
        )
    deposits = data.draw_deposits(
        sum(coarse) * 0.8,
        side**2 // 2000,
        1,
        data.unit_grid(coarse[0].shape, 100_000 / len(coarse[0])),
    )
    return paths, files.write_layer(folder / "deposits.gpkg", deposits)


def rasters(workspace, qgis):
    heading(
        "Large rasters", "Algorithm", "Million cells", "Seconds", "Seconds a million", "Peak MB"
    )
    for side in (1000, 3170, 10_000):
        with workspace() as folder:
            paths, deposits = layers(folder, side)
            outputs = {"OUTPUT": folder / "out.tif", "REPORT": folder / "out.html"}
            cell = 100_000 / side
            evidence = {"EVIDENCE": paths, "DEPOSITS": deposits} | outputs
            runs = {
                "wofe": evidence,
                "logistic": evidence,
                "singularity": {"INPUT": paths[0]} | outputs,
                "predictionarea": outputs
                | {"MAPS": paths[0], "DEPOSITS": deposits, "OUTPUT": folder / "out.csv"},
            }
            if side < 10_000:
                samples = scattered(folder, 10_000)[3] | outputs
                runs["ilrbswt"] = evidence | {"MIN_RADIUS": 20 * cell, "MAX_RADIUS": 60 * cell}
                runs["kriging"] = samples | {"GRID": paths[0], "VARIANCE": folder / "doubt.tif"}
            for algorithm, parameters in runs.items():
                seconds, memory = whole_run(qgis, algorithm, parameters)
                row(algorithm, side**2 / 1e6, seconds, seconds / side**2 * 1e6, memory)


def samples(workspace, qgis):
    heading("Large surveys", "Algorithm", "Size", "Seconds", "Peak MB")
    lags = {"LAG_WIDTH": 1000, "LAGS": 15}
    for algorithm, count, parameters, size in (
        ("crossvariogram", 200_000, lags | {"FIELDS": "c0"}, "15 lags of 1 km"),
        ("correlogram", 200_000, lags, "15 lags of 1 km, 499 permutations"),
        ("spade", 50_000, {"CONTINUOUS_FIELDS": "c0"}, "one factor, 99 permutations"),
    ):
        with workspace() as folder:
            layer = scattered(folder, count, 1)[3] | {"OUTPUT": folder / "out.csv"}
            row(
                algorithm,
                f"{count:,} points, {size}",
                *whole_run(qgis, algorithm, layer | parameters),
            )


def imports(workspace, qgis):
    heading("Import and join", "Rows of 60 elements", "Seconds", "Peak MB")
    for count in (10_000, 100_000, 1_000_000):
        with workspace() as folder:
            row(f"{count:,}", *whole_run(qgis, "importassays", certificate(folder, count)))
