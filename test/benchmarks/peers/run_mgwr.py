"""Reads samples.csv here, writes answer.csv, and prints the engine's seconds."""

import time

import numpy as np
from mgwr.gwr import GWR
from spglm.family import Binomial

table = np.loadtxt("samples.csv", delimiter=",", skiprows=1)
start = time.perf_counter()
model = GWR(table[:, :2], table[:, 2:3], table[:, 3:], 300, family=Binomial(), kernel="bisquare")
fit = model.fit()
print(fit.aicc, fit.bse.mean())  # Both are computed on demand.
seconds = time.perf_counter() - start
np.savetxt("answer.csv", fit.params)
print(seconds)
