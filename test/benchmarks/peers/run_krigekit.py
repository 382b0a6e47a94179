"""Reads samples.csv and cells.csv here, writes answer.csv, and prints the engine's seconds."""

import sys
import time

import krigekit
import numpy as np

samples, cells = (
    np.loadtxt(f"{name}.csv", delimiter=",", skiprows=1) for name in ("samples", "cells")
)


def spherical(nugget, sill):
    return {"vtype": "sph", "nugget": nugget, "sill": sill, "a_major": 20_000}


def kriging():
    return krigekit.ordinary_kriging(
        samples[:, :2], samples[:, 2], cells, spherical(0.1, 1), nmax=32, nthread=2
    )


def cokriging():
    return krigekit.cokriging(
        [samples[::4, :2], samples[:, :2]],
        [samples[::4, 2], samples[:, 3]],
        cells,
        {(1, 1): spherical(0.1, 1), (2, 2): spherical(0.3, 0.8), (1, 2): spherical(0.05, 0.5)},
        nmax=32,
        nthread=2,
        std_ck=True,
    )


times = []
for _ in range(3):
    start = time.perf_counter()
    answer = {"kriging": kriging, "cokriging": cokriging}[sys.argv[1]]()[0]
    times.append(time.perf_counter() - start)
np.savetxt("answer.csv", np.reshape(answer, (len(cells), -1))[:, 0])
print(min(times))
