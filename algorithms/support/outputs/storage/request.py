"""A destination as the user gave it, read on the main thread before the work."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from qgis.core import (
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
)

from .loaded import LoadedLayer, loaded_layers, place_of
from .place import Place


@dataclass(frozen=True)
class Request:
    text: str  # Empty if the output is skipped.
    place: Place | None = None  # None if it is temporary, appended to, or on a server.
    loaded: Sequence[LoadedLayer] = ()
    project: Any = None  # The one to load the result into, if any.
    layer_name: str = ""
    options: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def of(cls, definition: Any, value: Any, context: Any) -> Request:
        given = value
        if not isinstance(given, QgsProcessingOutputLayerDefinition):
            given = QgsProcessingOutputLayerDefinition()
        text = str(_evaluated(given.sink if given is value else value, context) or "")
        place = None if given.useRemapping() else Place.of_output(text)
        if place is not None and not place.path.suffix:
            place = Place(
                place.path.parent / f"{place.path.name}.{definition.defaultFileExtension()}"
            )
        if place is not None and place.is_database and definition.type() == "sink":
            place = Place(place.path, place.table or place.path.stem, place.geometry_column)
        elif place is not None:
            place = Place(place.path)
        return cls(
            text,
            place,
            loaded_layers(context.project(), place) if place else (),
            given.destinationProject,
            given.destinationName or definition.description(),
            dict(given.createOptions),
        )


def _evaluated(value: Any, context: Any) -> Any:
    if isinstance(value, QgsProperty):
        return value.valueAsString(context.expressionContext())[0]
    return value


def input_places(algorithm: Any, parameters: Any, context: Any) -> list[tuple[str, Place]]:
    """The files and tables that a run reads, each with its parameter's name."""
    return [
        (definition.name(), place)
        for definition in algorithm.parameterDefinitions()
        if not definition.isDestination()
        for place in _places(parameters.get(definition.name()), context)
    ]


def _places(value: Any, context: Any) -> Iterator[Place]:
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    value = _evaluated(value, context)
    if isinstance(value, list):
        for item in value:
            yield from _places(item, context)
        return
    if isinstance(value, str) and value:
        value = QgsProcessingUtils.mapLayerFromString(value, context, False) or value
    if hasattr(value, "source") or isinstance(value, str):
        place = Place.of_source(value) if isinstance(value, str) else place_of(value)
        if os.path.isfile(place.path) or place.name.startswith("/vsi"):
            yield place
