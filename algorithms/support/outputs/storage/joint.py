"""One staging for all the steps of a bundled workflow, so that they too write all or nothing."""

from __future__ import annotations

import contextlib
import threading
import uuid
from collections.abc import Iterator
from typing import Any

from .....core.text import tr
from .staging import Staging

# A model runs its steps on its own thread, and has no other way to hand them anything.
_local = threading.local()


class JointStaging:
    """A step reads an earlier one's output from where it is staged."""

    def __init__(self, title: str, stages: int) -> None:
        self.stages, self._begun = stages, 0
        self.run, self.title = uuid.uuid4().hex, title
        self.staging = Staging()
        self.final_addresses: dict[str, str] = {}

    @staticmethod
    def current() -> JointStaging | None:
        return getattr(_local, "joint", None)

    @contextlib.contextmanager
    def in_force(self) -> Iterator[None]:
        outer, _local.joint = self.current(), self
        try:
            yield
        finally:
            _local.joint = outer

    def next_stage(self, title: str) -> str:
        self._begun += 1
        return tr(
            "Step {number} of {count}: {title}", number=self._begun, count=self.stages, title=title
        )

    def release(self, context: Any) -> None:
        """Close the staged files that steps have opened: Windows would not let them move."""
        store = context.temporaryLayerStore()
        for identifier, layer in store.mapLayers().items():
            if self.staging.holds(layer.source()):
                store.removeMapLayer(identifier)

    def finalised(self, results: Any) -> Any:
        """The results with every staged address replaced by the final one."""
        if isinstance(results, dict):
            return {name: self.finalised(value) for name, value in results.items()}
        return self.final_addresses.get(results, results) if isinstance(results, str) else results
