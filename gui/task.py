"""Long work in the background, with QGIS's own progress bar and cancel button."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsTask

from ..algorithms.support import settings
from ..algorithms.support.run import allowed_threads
from ..algorithms.support.task_threads import keep_thread_state
from ..core.errors import Cancelled
from ..core.execution import Job


class Task(QgsTask):
    """`done` hears the result, or the error, on the main thread. After a cancel it hears
    nothing."""

    def __init__(self, title: str, work: Callable[[Job], Any], done: Callable[[Any], None]) -> None:
        super().__init__(title)
        self.work, self.done, self.stopped = work, done, False
        self.outcome: Any = None

    def run(self) -> bool:
        keep_thread_state()
        settings.apply()
        job = Job(
            allowed_threads(),
            lambda share: self.setProgress(100 * share),
            lambda: self.stopped or self.isCanceled(),
        )
        try:
            self.outcome = self.work(job)
        except Cancelled:
            return False
        except Exception as error:
            self.outcome = error
        return True

    def finished(self, completed: bool) -> None:
        if completed and not self.stopped:
            self.done(self.outcome)
