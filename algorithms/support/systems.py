"""What a run remembers of the coordinate systems that it has met."""

from __future__ import annotations

from typing import Any


class Systems:
    def __init__(self) -> None:
        self._layers: list[tuple[Any, str]] = []
        self._stand_ins: list[tuple[Any, Any]] = []
        self.distorting: list[Any] = []  # Those that the user has been warned of.

    def record(self, crs: Any, layer_name: str) -> None:
        self._layers.append((crs, layer_name))

    def stand_in(self, crs: Any, original: Any) -> None:
        """Record that the run works in `crs`, of its own making, in place of a user's."""
        self._stand_ins.append((crs, self.original(original)))

    def original(self, crs: Any) -> Any:
        return next((theirs for ours, theirs in self._stand_ins if ours == crs), crs)

    def layer_in(self, crs: Any) -> str:
        """The name of the first layer that came in this CRS, for messages."""
        wanted = self.original(crs)
        return next((name for other, name in self._layers if self.original(other) == wanted), "")
