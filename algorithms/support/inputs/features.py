"""Vector layers, read through Processing's feature source so that selections and edits count."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsFeatureRequest,
    QgsProcessingFeatureSource,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterString,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ....core import limits
from ....core.errors import InputError
from ....core.numerics.arrays import Array
from ....core.numerics.checks import find_placeholders
from ....core.prepare.ties import find_ties
from ....core.sites import Sites
from ....core.tables.cells import read_numbers
from ....core.text import listed, percent, tr, unique_name
from .. import compat
from ..run import Run
from .crs import FARTHEST, check_crs, crs_name, declared, differ, is_geographic, working_crs
from .parameter import Parameter
from .projection import check_area_of_use, check_distortion
from .reprojection import Reprojection


@dataclass(frozen=True)
class Features(Parameter):
    geometry: tuple[Any, ...] = (compat.ANY_GEOMETRY,)

    def definition(self) -> Any:
        return QgsProcessingParameterFeatureSource(
            self.name, self.label, list(self.geometry), optional=self.optional
        )

    def capture(self, run: Run) -> Any:
        return run.value("Source", self.name) if self.given(run) else None

    def read(self, run: Run) -> Source:
        source = run.captured[self.name]
        if source is None:
            raise _not_opened(self)
        name = _table_name(str(run.parameters.get(self.name))) or source.sourceName()
        run.setting(self.label, name)
        return Source(run, source, name)


class FeatureLayers(Parameter):
    """Any number of vector layers."""

    def definition(self) -> Any:
        return QgsProcessingParameterMultipleLayers(
            self.name, self.label, compat.ANY_GEOMETRY, optional=self.optional
        )

    def capture(self, run: Run) -> list[Any]:
        layers = run.value("LayerList", self.name) or [None] if self.given(run) else []
        return [
            (layer, _layer_name(layer), QgsProcessingFeatureSource(layer, run.context))
            if isinstance(layer, QgsVectorLayer) and layer.isValid()
            else None
            for layer in layers
        ]

    def read(self, run: Run) -> list[Source]:
        captured, sources = run.captured[self.name], list[Source]()
        if None in captured:
            raise _not_opened(self)
        for _, name, source in captured:  # The layer is held so that its source stays valid.
            sources.append(Source(run, source, unique_name(name, [s.name for s in sources])))
        if sources:
            run.setting(self.label, listed(source.name for source in sources))
        return sources


def _not_opened(parameter: Parameter) -> InputError:
    return InputError(
        tr(
            "'{label}' ({name}) needs a vector layer that QGIS can find and open.",
            label=parameter.label,
            name=parameter.name,
        )
    )


def _layer_name(layer: Any) -> str:
    by_path = Path(layer.source().partition("|")[0]).stem == layer.name()
    return (_table_name(layer.source()) if by_path else "") or str(layer.name())


def _table_name(address: str) -> str:
    """A layer that is given by its path is named after the file, which may hold several."""
    named = re.search(r"\|layername=([^|]+)", address)
    return named[1] if named else ""


@dataclass(frozen=True)
class Fields(Parameter):
    """Fields of any type, because a CSV often holds its numbers as text."""

    parent: str = "INPUT"
    multiple: bool = True

    def definition(self) -> Any:
        return QgsProcessingParameterField(
            self.name,
            self.label,
            parentLayerParameterName=self.parent,
            allowMultiple=self.multiple,
            optional=self.optional,
        )

    def read(self, run: Run) -> list[str]:
        if not self.given(run):
            return []
        names = list(dict.fromkeys(run.value(compat.FIELD_LIST, self.name)))
        run.setting(self.label, listed(names))
        return names


class FieldNames(Fields):
    """Typed in, since they may be of either of two layers, and a dialog can list only one's."""

    def definition(self) -> Any:
        return QgsProcessingParameterString(self.name, self.label)

    def read(self, run: Run) -> list[str]:
        given = run.parameters.get(self.name)
        parts = given if isinstance(given, list) else [run.value("String", self.name)]
        names = [name.strip() for part in parts for name in str(part).split(";") if name.strip()]
        run.setting(self.label, listed(names))
        return list(dict.fromkeys(names))


class Source:
    def __init__(self, run: Run, source: Any, name: str) -> None:
        self.run, self.source, self.name = run, source, name
        self.stored_crs = declared(source.sourceCrs())
        self.crs = working_crs(run, name, self.stored_crs)
        self.field_names: list[str] = source.fields().names()
        self.geometry_type = QgsWkbTypes.geometryType(source.wkbType())

    def index(self, field: str) -> int:
        index = self.source.fields().lookupField(field)
        if index < 0:
            raise InputError(
                tr(
                    "'{name}' has no field '{field}'. Its fields are: {fields}.",
                    name=self.name,
                    field=field,
                    fields=listed(self.field_names),
                )
            )
        return int(index)

    def features(self, fields: Sequence[int] | None = None) -> Iterator[Any]:
        """Every feature, with all attributes or only these."""
        request = QgsFeatureRequest()
        if fields is not None:
            request.setSubsetOfAttributes(list(fields))
        for count, feature in enumerate(
            self.source.getFeatures(request, compat.SKIP_VALIDITY_CHECKS)
        ):
            if count % 256 == 0:
                self.run.job.check()
            yield feature

    def shapes(
        self, crs: Any = None, fields: Sequence[str] = ()
    ) -> Iterator[tuple[int, Any, list[Any]]]:
        """The id, the geometry in `crs` and some attributes of each feature that has a geometry."""
        indices = [self.index(field) for field in fields]
        crs = crs if crs is not None and crs.isValid() else self.crs
        reproject, moved = Reprojection(self.run, self.stored_crs, crs), differ(self.crs, crs)
        if moved:
            self.run.note(
                tr(
                    "'{name}' was reprojected from {source} to {target}.",
                    name=self.name,
                    source=crs_name(self.stored_crs),
                    target=crs_name(crs),
                )
            )
        found, skipped, geographic = 0, 0, is_geographic(self.crs)
        middles = []
        for feature in self.features(indices):
            geometry = feature.geometry()
            box = geometry.boundingBox()
            if geometry.isEmpty() or not abs(box.xMaximum()) + abs(box.yMaximum()) < FARTHEST:
                skipped += 1
                continue
            if not found or (geographic and abs(box.yMaximum()) > 90.5):
                check_crs(self.run, self.name, self.stored_crs, box.yMaximum())
            middle = box.center()
            middles.append((middle.x(), middle.y()))
            if reproject.steps and (geometry := reproject.geometry(geometry)) is None:
                skipped += 1
                continue
            found += 1
            yield feature.id(), geometry, [feature.attribute(index) for index in indices]
        if not found:
            raise InputError(
                tr(
                    "'{name}' has no feature with a usable geometry. Check its selection, its "
                    "filter and its CRS. A plain table needs 'Import an assay table' first.",
                    name=self.name,
                )
            )
        # Most of the features count, and not a stray one.
        (left, bottom), (right, top) = np.quantile(middles, [0.05, 0.95], axis=0)
        check_area_of_use(self.run, self.name, self.stored_crs, (left, bottom, right, top))
        if not moved:
            check_distortion(self.run, self.crs, (left, bottom, right, top))
        if skipped:
            self.run.note(
                tr(
                    "Features of '{name}' skipped for lack of a usable geometry: {count}.",
                    name=self.name,
                    count=skipped,
                )
            )

    def points(self, fields: Sequence[str] = (), crs: Any = None) -> Points:
        """Each part of a multipoint is a point, and a line or polygon gives a point on itself."""
        self._check_count()
        places, rows = [], []
        for identifier, geometry, attributes in self.shapes(crs, fields):
            if geometry.type() != compat.POINT_GEOMETRY:
                inside = geometry.pointOnSurface()
                geometry = geometry.centroid() if inside.isEmpty() else inside
            for point in geometry.vertices() if geometry.isMultipart() else [geometry.constGet()]:
                places.append((identifier, point.x(), point.y()))
                rows.append(attributes)
        identifiers, x, y = (np.array(column) for column in zip(*places))
        located = np.isfinite(x) & np.isfinite(y)
        crs = crs if crs is not None and crs.isValid() else self.crs
        points = Points(self, identifiers, _columns(fields, rows), x, y, crs)
        return points if located.all() else points[located]

    def records(self, fields: Sequence[str]) -> Records:
        """Every feature, with or without a geometry."""
        self._check_count()
        indices = [self.index(field) for field in fields]
        rows = {f.id(): [f.attribute(index) for index in indices] for f in self.features(indices)}
        return Records(self, np.array(list(rows), np.int64), _columns(fields, list(rows.values())))

    def _check_count(self) -> None:
        what = tr("Features in '{name}'", name=self.name)
        limits.check_range(what, max(0, self.source.featureCount()), 0, limits.SAMPLES)


def _columns(fields: Sequence[str], rows: list[list[Any]]) -> dict[str, list[Any]]:
    return {field: [compat.plain(row[i]) for row in rows] for i, field in enumerate(fields)}


@dataclass(frozen=True)
class Records:
    """Some fields of a layer, with the id of the feature that each row came from."""

    source: Source
    identifiers: Array
    columns: dict[str, list[Any]]

    def title(self, field: str) -> str:
        return tr("Field '{field}' of '{name}'", field=field, name=self.source.name)

    def parsed(self, field: str) -> list[float]:
        """NaN where a value is NULL, NaN or infinite."""
        return read_numbers(self.columns[field], self.title(field), self.columns.values())

    def screened(self, field: str) -> Array:
        """As `parsed`, with a warning of placeholders such as -9999."""
        values = np.array(self.parsed(field))
        warn_of_placeholders(self.source.run, self.title(field), find_placeholders(values))
        return values

    def numbers(self, field: str) -> Array:
        """As `screened`, with the ties and the gaps reported too."""
        values = self.screened(field)
        warn_of_ties(self.source.run, field, values)
        missing = int(np.isnan(values).sum())
        if missing:
            self.source.run.note(
                tr(
                    "{name} has gaps. Records skipped: {count}.",
                    name=self.title(field),
                    count=missing,
                )
            )
        return values

    def categories(self, field: str) -> tuple[Array, list[str]]:
        """A code for each row, NaN where it is empty, and the label of each code."""
        cells = [category(cell) for cell in self.columns[field]]
        labels = sorted({c for c in cells if c is not None}, key=lambda c: (isinstance(c, str), c))
        codes = {label: code for code, label in enumerate(labels)}
        numbered = np.array([codes.get(cell, np.nan) for cell in cells], float)
        return numbered, [str(label) for label in labels]


def category(cell: Any) -> Any:
    if isinstance(cell, float):
        return None if not np.isfinite(cell) else int(cell) if cell.is_integer() else cell
    if cell is None or isinstance(cell, int):
        return cell
    return (cell.toString() if hasattr(cell, "toString") else str(cell)).strip() or None


@dataclass(frozen=True)
class Points(Records):
    x: Array
    y: Array
    crs: Any

    def __getitem__(self, mask: Array) -> Points:
        index = np.flatnonzero(mask)
        columns = {name: [cells[i] for i in index] for name, cells in self.columns.items()}
        return Points(
            self.source, self.identifiers[index], columns, self.x[index], self.y[index], self.crs
        )

    @property
    def sites(self) -> Sites:
        return Sites.at(self.x, self.y, is_geographic(self.crs))


def warn_of_placeholders(run: Run, title: str, found: dict[float, int]) -> None:
    for value, count in list(found.items())[:3]:
        run.warn_of_each(
            tr(
                "{name} holds {value} in {count} places",
                name=title,
                value=f"{value:.6g}",
                count=count,
            ),
            tr(
                "Some values look like marks for missing data, but were used as numbers. If they "
                "are such marks, set them to NULL or NoData and run again:"
            ),
            quoted=False,
        )


def warn_of_ties(run: Run, name: str, values: Array) -> None:
    ties = find_ties(values)
    if ties.at_limit and ties.share >= 0.5:
        run.warn_of_each(
            tr(
                "'{name}' ({share} at {value})",
                name=name,
                share=percent(ties.share),
                value=ties.value,
            ),
            tr(
                "Mostly one value, as at a detection limit. Results rest on the other samples: "
                "they show where the element was detected, more than how much there is:"
            ),
            quoted=False,
        )
