"""Tables and vector layers, written through Processing's feature sinks."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsField,
    QgsFields,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterFeatureSink,
    QgsWkbTypes,
)

from ....core.arrays import Array
from ....core.errors import InputError
from ....core.text import tr, unique_name
from .. import compat
from ..inputs.features import Source
from ..run import Run
from . import styles
from .destination import Destination

Table = Mapping[str, Any]  # Columns by name, each a sequence or an array.

# What a spreadsheet would run as a formula when it opens a CSV file.
_FORMULA = re.compile(r"\s*([=@]|[+-].*[(|!])")


@dataclass(frozen=True)
class Look:
    """How to colour features: by one of the written columns, on a scale or by category."""

    column: str = ""
    scale: styles.Scale = styles.AMOUNT
    categories: Sequence[tuple[Any, str, str, float]] = ()
    label: str = ""

    def style(self, geometry: Any, table: Table, names: Mapping[str, str]) -> styles.Style:
        if not self.column:
            return styles.VectorStyle(geometry, label=self.label)
        stops = () if self.categories else self.scale.stops(np.array(table[self.column], float))
        return styles.VectorStyle(geometry, names[self.column], stops, self.categories, self.label)


def stack(tables: Iterable[Table]) -> dict[str, list[Any]]:
    """Tables one below the other. A single value fills its column."""
    stacked: dict[str, list[Any]] = {}
    for table in tables:
        rows = max((len(cells) for cells in table.values() if np.ndim(cells)), default=1)
        for name, cells in table.items():
            stacked.setdefault(name, []).extend(cells if np.ndim(cells) else [cells] * rows)
    return stacked


@dataclass(frozen=True)
class VectorOutput(Destination):
    geometry: Any = compat.TABLE

    def definition(self) -> Any:
        return QgsProcessingParameterFeatureSink(
            self.name,
            self.label,
            self.geometry,
            None,
            self.optional,
            self.by_default or not self.optional,
        )

    def write(
        self,
        run: Run,
        title: str,
        table: Table,
        shapes: Sequence[Any] = (),
        wkb_type: Any = compat.WKB_NONE,
        crs: Any = None,
        look: Look | None = None,
    ) -> None:
        """A table, or with `shapes` a new layer."""
        if not self.wanted(run):
            return
        fields, columns = QgsFields(), [_cells(column) for column in table.values()]
        names = self._add_fields(run, fields, table, columns)
        rows = zip(shapes or itertools.repeat(None), map(list, zip(*columns)))
        layer = self._fill(run, fields, wkb_type, crs or QgsCoordinateReferenceSystem(), rows)
        style = look.style(QgsWkbTypes.geometryType(wkb_type), table, names) if look else None
        self.deliver(run, layer, title, style)

    def copy(
        self,
        run: Run,
        title: str,
        source: Source,
        identifiers: Array,
        table: Table,
        look: Look | None = None,
        only: set[int] | None = None,
        without: Collection[int] = (),
    ) -> None:
        """The features of `source`, `only` or `without` some, with the table's columns added.

        Row i of the table belongs to feature `identifiers[i]`. Other features get empty cells.
        """
        if not self.wanted(run):
            return
        fields, columns = QgsFields(), [_cells(column) for column in table.values()]
        for index, original in enumerate(source.source.fields()):
            field = QgsField(original)
            if self._is_key(run, field.name()) and not _can_be_key(source, index):
                field.setName(unique_name(field.name(), source.field_names))
            fields.append(field)
        names = self._add_fields(run, fields, table, columns)
        added = dict(zip(identifiers.tolist()[::-1], list(zip(*columns))[::-1]))

        def rows() -> Iterator[tuple[Any, list[Any]]]:
            for feature in source.features():
                if (only is None or feature.id() in only) and feature.id() not in without:
                    cells = added.get(feature.id(), [None] * len(columns))
                    yield feature.geometry(), [*feature.attributes(), *cells]

        layer = self._fill(run, fields, source.source.wkbType(), source.crs, rows())
        spatial = source.geometry_type in (
            compat.POINT_GEOMETRY,
            compat.LINE_GEOMETRY,
            compat.POLYGON_GEOMETRY,
        )
        self.deliver(
            run,
            layer,
            title,
            look.style(source.geometry_type, table, names) if look and spatial else None,
        )

    def _is_key(self, run: Run, name: str) -> bool:
        """Whether the format would take a field of this name as its primary key."""
        path = self.file(run)
        return name.lower() == "fid" and ".gpkg" in str(path or self.text(run)).lower()

    def _add_fields(
        self, run: Run, fields: Any, table: Table, columns: list[list[Any]]
    ) -> dict[str, str]:
        """Append a field for each column, and give the names that they got."""
        longest = 10 if self.text(run).lower().endswith(".shp") else None
        names = {}
        for name, cells in zip(table, columns):
            taken = [other[:longest] for other in fields.names()]
            names[name] = unique_name(
                name, [*taken, name] if self._is_key(run, name) else taken, longest
            )
            if names[name] != name:
                run.note(
                    tr("The field '{name}' was written as '{other}'.", name=name, other=names[name])
                )
            kinds = {type(cell) for cell in cells if cell is not None}
            kind = str if str in kinds else int if kinds == {int} else float
            fields.append(compat.field(names[name], kind))
        return names

    def _fill(
        self, run: Run, fields: Any, wkb_type: Any, crs: Any, rows: Iterable[tuple[Any, list[Any]]]
    ) -> str:
        """Write the rows, and give the name by which Processing knows the layer."""
        path, parameters = self.file(run), run.parameters
        if path is not None:
            staged = QgsProcessingOutputLayerDefinition(str(run.staging.path(path)))
            staged.createOptions = {"fileEncoding": "UTF-8"}
            parameters = {self.name: staged}
        sink, layer = run.algorithm.parameterAsSink(
            parameters, self.name, run.context, fields, wkb_type, crs
        )
        is_csv = self.text(run).lower().endswith(".csv")
        written = sink is not None
        for count, (geometry, cells) in enumerate(rows if written else ()):
            if count % 256 == 0:
                run.job.check()
            feature = QgsFeature(fields)
            if geometry is not None:
                feature.setGeometry(geometry)
            feature.setAttributes([_defused(cell) for cell in cells] if is_csv else cells)
            if not sink.addFeature(feature):
                written = False
                break
        if not (written and compat.close_sink(sink)):
            raise InputError(
                tr(
                    "{path} could not be written ({error}). Check the disk, or choose another "
                    "format.",
                    path=path or self.label,
                    error=sink.lastError() if sink else "",
                )
            )
        del sink  # This closes the file.
        return str(layer if path is None else run.value("OutputLayer", self.name))


def _cells(column: Any) -> list[Any]:
    return [_cell(cell) for cell in (column.tolist() if isinstance(column, np.ndarray) else column)]


def _cell(value: Any) -> Any:
    """A Python value, with None for NaN and a whole number for a flag."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, bool):
        return int(value)
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _defused(cell: Any) -> Any:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def _can_be_key(source: Source, index: int) -> bool:
    values = [feature.attribute(index) for feature in source.features([index])]
    whole = all(isinstance(value, int) and value >= 0 for value in values)
    return whole and len(set(values)) == len(values)
