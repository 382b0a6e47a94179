"""The held-out scores that help/validation.md and help/kriging.md quote."""

import numpy as np
from helpers import data, files

from lodestat.core.prediction.contest import MODELS, hold_contest

from .inputs import murchison
from .measure import heading, row


def scores(workspace, qgis):
    with workspace() as folder:
        areas = {
            "Murchison": {
                "EVIDENCE": murchison(folder, 1, qgis)[0],
                "DEPOSITS": data.murchison("gold"),
                "BLOCK_SIZE": 20_000,
            }
        }
        if data.EXTERNAL.is_dir():
            areas["Cloncurry"] = data.cloncurry(folder)
        heading("AUC over five seeds", "Area", "Model", "Fitted", "Held out")
        outputs = {"OUTPUT": folder / "map.tif", "SCORES": folder / "scores.gpkg"}
        for area, parameters in areas.items():
            runs = (
                qgis.run("prospectivity", parameters | outputs | {"SEED": seed})
                for seed in range(1, 6)
            )
            tables = [files.read_table(outputs["SCORES"]) for _ in runs]
            means = np.mean([data.columns(table, ["fit_auc", "auc"]) for table in tables], axis=0)
            for model, values in zip(tables[0]["model"], means):
                row(area, model, *(f"{value:.3f}" for value in values))
    if data.EXTERNAL.is_dir():
        heading("Leonora ln(Zn)", "", *MODELS)
        row(
            "RMSE", *(f"{value:.3f}" for value in hold_contest(data.leonora()[0]).rmse.mean(axis=0))
        )
