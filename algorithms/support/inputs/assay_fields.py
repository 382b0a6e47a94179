"""Several assay fields at once: which they are, their transform, and their groups."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.core import QgsSpatialIndex

from ....core import limits
from ....core.errors import InputError
from ....core.numerics.arrays import Array
from ....core.prepare.transforms import Method, centred_log_ratio
from ....core.tables.headings import coordinate_names, is_analyte, is_identifier, subject
from ....core.text import listed, tr
from ..run import Run
from .evidence_layers import VectorEvidence
from .features import Fields, Source
from .parameter import Group
from .records import Points, Records
from .samples import LOGARITHMIC, transformed, without_few_zeros
from .shapes import points_at
from .values import Choice
from .vector_evidence import Vectors

LOG_RATIO = 4
GROUP_FIELD = Fields(
    "GROUP_FIELD",
    tr("Group field"),
    tr("Such as the batch, the method or the rock type."),
    optional=True,
    multiple=False,
)


class AssayFields(Fields):
    def among(self, run: Run, source: Source) -> list[str]:
        """Those chosen, for which Cu will do for Cu_ppm; or else every assay."""
        known = source.field_names
        by_subject = {subject(name): name for name in reversed(known)}
        if chosen := self.read(run):
            return list(
                dict.fromkeys(n if n in known else by_subject.get(subject(n), n) for n in chosen)
            )
        numeric = [field.name() for field in source.source.fields() if field.isNumeric()]
        skipped = coordinate_names(known)
        usable = [n for n in numeric or known if n not in skipped and not is_identifier(n)]
        names = [name for name in usable if is_analyte(name, "")] or usable
        if not names:
            raise InputError(
                tr("'{name}' seems to have no assay. Choose its fields.", name=source.name)
            )
        run.setting(self.label, listed(names), derived=True)
        return names


class Transforms(Choice):
    def apply(self, run: Run, names: Sequence[str], columns: Array) -> Array:
        """To rows of values."""
        choice, titles = self.read(run), [f"'{name}'" for name in names]
        if choice in (*LOGARITHMIC, LOG_RATIO):
            columns = np.array([without_few_zeros(run, *field) for field in zip(names, columns)])
        if choice == LOG_RATIO:
            return centred_log_ratio(columns, titles)
        return np.array(
            [
                transformed(run, name, title, column, Method(choice)).forward(column)
                if len(np.unique(column[np.isfinite(column)])) > 2 or choice == Method.LOG
                else column
                for name, title, column in zip(names, titles, columns)
            ]
        )


TRANSFORMS = Transforms(
    "TRANSFORM",
    tr("Transform"),
    tr("Most trace elements are skewed, and are better analysed as logarithms."),
    options=(
        tr("None"),
        tr("Natural log"),
        tr("Box-Cox"),
        tr("Normal scores"),
        tr("Centred log-ratio"),
    ),
)


@dataclass(frozen=True)
class Grouping:
    name: str
    codes: Array  # NaN for a sample that is in no group.
    labels: list[str]

    @classmethod
    def by_field(cls, records: Records, field: str) -> Grouping:
        codes, labels = records.categories(field)
        limits.check_range(tr("Groups in '{name}'", name=field), len(labels), 1, limits.CLASSES)
        return cls(field, codes, labels)

    def split(self, values: Array) -> dict[str, Array]:
        """The known values of each group that has some."""
        parts = (
            values[(self.codes == code) & np.isfinite(values)] for code in range(len(self.labels))
        )
        return {label: part for label, part in zip(self.labels, parts) if part.size}


class GroupInput(Group):
    field = GROUP_FIELD
    geology = dataclasses.replace(
        VectorEvidence.geology,
        label=tr("Geological map (instead of a field)"),
        help=tr("Each sample's group is the rock that it lies on."),
    )
    rock_field = VectorEvidence.rock_field

    def read(self, run: Run, records: Records) -> Grouping | None:
        """`records` must hold the group field, and be `Points` if there is a map."""
        if self.field.given(run) and self.geology.given(run):
            raise InputError(tr("Give either GROUP_FIELD or GEOLOGY, not both."))
        if self.field.given(run):
            return Grouping.by_field(records, self.field.read(run)[0])
        if not (self.geology.given(run) and isinstance(records, Points)):
            return None
        if not self.rock_field.given(run):
            raise InputError(tr("Choose the GEOLOGY_FIELD of the geological map."))
        field = self.rock_field.read(run)[0]
        rocks = _rocks_at(run, Vectors.of(self.geology.read(run), records.crs, field), records)
        if not any(rock is not None for rock in rocks):
            raise InputError(tr("No sample lies on the geological map. Check both layers' CRS."))
        return Grouping.by_field(
            Records(records.source, records.identifiers, {field: rocks}), field
        )


def _rocks_at(run: Run, geology: Vectors, points: Points) -> list[Any]:
    """Where polygons overlap, that of the smallest."""
    index, shapes, rocks = QgsSpatialIndex(), geology.shapes, geology.rocks or []
    for number, shape in enumerate(shapes):
        index.addFeature(number, shape.boundingBox())
    areas, found = [shape.area() for shape in shapes], []
    for point in points_at(points.x, points.y):
        run.job.check()
        near = sorted(index.intersects(point.boundingBox()), key=areas.__getitem__)
        found.append(next((rocks[n] for n in near if shapes[n].intersects(point)), None))
    return found
