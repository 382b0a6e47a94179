"""The workbench's window."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any

from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDialog, QGridLayout, QHBoxLayout, QLabel, QPushButton

from ...core.answers import Answer
from ...core.errors import InputError
from ...core.execution import Job
from ...core.prediction.skill import Skill
from ...core.structure.models import VariogramModel
from ...core.text import tr
from ..task import Task
from .controls import DataForm, ModelForm
from .plots import SurfacePlot, VariogramPlot
from .work import Studied, studying


class Workbench(QDialog):
    def __init__(self, parent: Any) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Variogram workbench"))
        self.studied: Studied | None = None
        self.model: VariogramModel | None = None
        self.skill: Skill | None = None
        self.dialog: Any = None
        self._samples: dict[str, Any] = {}
        self._tasks: list[Task] = []
        self.data, self.form, self.status = DataForm(), ModelForm(), QLabel()
        self.plots = VariogramPlot(560, 380), SurfacePlot(200, 200)
        self.status.setWordWrap(True)
        self.status.setTextFormat(Qt.TextFormat.PlainText)
        self.buttons, row = [], QHBoxLayout()
        for label, act in (
            (tr("Fit automatically"), self._fit),
            (tr("Save the table"), self._save),
            (tr("Krige…"), self._krige),
        ):
            self.buttons.append(button := QPushButton(label))
            button.setAutoDefault(False)
            button.clicked.connect(act)
            row.addWidget(button)
        layout = QGridLayout(self)
        layout.addWidget(self.data, 0, 0)
        layout.addWidget(self.form, 1, 0)
        layout.addWidget(self.plots[0], 0, 1, 2, 1)
        layout.addWidget(self.plots[1], 0, 2)
        layout.addWidget(self.status, 1, 2)
        layout.addLayout(row, 2, 0, 1, 3)
        layout.setColumnStretch(1, 1)
        self.data.changed.connect(self._study)
        self.form.changed.connect(self._follow_model)
        self.finished.connect(self.stop)
        self._study()

    def stop(self) -> None:
        for task in self._tasks:
            task.stopped = True

    def _start(self, work: Callable[[Job], Any], done: Callable[[Any], None]) -> None:
        """In place of whatever is under way."""

        def finish(outcome: Any) -> None:
            if isinstance(outcome, Exception):
                self.status.setText(str(outcome))
            else:
                done(outcome)

        self.stop()
        # Python must hold a task for as long as it runs, and a stopped one ends within a second.
        self._tasks = [*self._tasks[-200:], Task(self.windowTitle(), work, finish)]
        QgsApplication.taskManager().addTask(self._tasks[-1])

    def _display(self, sentence: str) -> None:
        self.status.setText(sentence)
        self.form.setEnabled(self.studied is not None)
        for button, needed in zip(self.buttons, (self.studied, self.model, self.model)):
            button.setEnabled(needed is not None)
        for plot in self.plots:
            plot.display(self.studied, self.model)

    def _study(self) -> None:
        self.stop()
        self.studied = self.model = self.skill = None
        samples = self.data.samples()
        self._display(tr("Working…") if samples else tr("Choose a point layer and a variable."))
        if samples:
            work = studying(samples | self.data.binning(), self.data.azimuth())
            self._start(work, functools.partial(self._show_study, samples))

    def _show_study(self, samples: dict[str, Any], studied: Studied) -> None:
        """Other lags leave the user's model alone, and another variable does not."""
        same, self._samples, self.studied = samples == self._samples, samples, studied
        if same:
            self._follow_model()
        else:
            self._fit()

    def _fit(self) -> None:
        if self.studied and (fit := self.studied.study.recommended):
            self.form.show_model(
                fit.model, self.studied.study.lags.reach, self.studied.samples.unit
            )

    def _follow_model(self) -> None:
        self.stop()
        self.model = self.skill = None
        if self.studied is None:
            return
        try:
            self.model = self.form.model()
        except InputError as error:
            self._display(str(error))
            return
        self._display(self.status.text())
        self._start(functools.partial(self.studied.cross_validate, self.model), self._show_skill)

    def _show_skill(self, skill: Skill) -> None:
        self.skill = skill
        sentences = [
            tr(
                "Cross-validated RMSE: {rmse}, against {guess} for guessing the mean.",
                rmse=skill.rmse,
                guess=skill.guess,
            )
        ]
        if skill.beats_mean != Answer.YES:
            sentences.append(
                tr("The map is not shown to beat guessing the mean. Do not act on its pattern.")
            )
        self.status.setText(
            "\n\n".join([*sentences, *(self.studied.warnings[:1] if self.studied else [])])
        )

    def _save(self) -> Any:
        if self.studied is None or self.model is None:
            return None
        return QgsProject.instance().addMapLayer(self.studied.fit_table(self.model))

    def _krige(self) -> None:
        from processing import createAlgorithmDialog

        if (table := self._save()) is not None:
            self.dialog = createAlgorithmDialog(
                "lodestat:kriging", self._samples | {"FIT": table.id()}
            )
            self.dialog.show()
