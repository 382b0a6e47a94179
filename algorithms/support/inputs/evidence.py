"""The evidence rasters and deposits of the prospectivity models."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....core.errors import InputError
from ....core.execution import Job
from ....core.numerics.arrays import Array
from ....core.prospectivity.evidence import DepositCounts, Evidence, gather_evidence
from ....core.text import percent, roughly, tr
from .. import compat
from ..run import Run
from .alignment import align
from .crs import check_overlap
from .features import Features, Source
from .grid import GRID, STUDY_AREA, Frame, extent_of, frame_of
from .parameter import Group
from .rasters import Raster, Rasters
from .values import Integer

_MOST_DEPOSIT_COVER = 0.2
_LARGEST_DEPOSIT_KM2 = 100


class Deposits(Features):
    def place(self, run: Run, frame: Frame, overlapping: bool = True) -> Array:
        """Rows of x and y in the frame's CRS."""
        source = self.read(run)
        points = source.points(crs=frame.crs)
        if source.geometry_type == compat.POLYGON_GEOMETRY:
            _check_not_a_map(source, frame)
        places = np.column_stack([points.x, points.y])
        if overlapping:
            bounds = extent_of(places, frame.crs)
            check_overlap(points.source.name, bounds, frame.grid.bounds, frame.grid.geographic)
        return places


def _check_not_a_map(source: Source, frame: Frame) -> None:
    """The outlines of deposits are small, and cover little of the ground."""
    grid = frame.grid
    cells = np.array([shape.area() for _, shape, _ in source.shapes(frame.crs)])
    cells /= grid.cell_width * grid.cell_height
    largest = cells.max() * float(grid.cell_area(np.array(grid.rows // 2)))
    if cells.sum() > _MOST_DEPOSIT_COVER * grid.cells or largest > _LARGEST_DEPOSIT_KM2:
        source.run.warn(
            tr(
                "'{name}' looks like a geological map, not like deposits: its polygons cover "
                "{share} of the map, and the largest is {area} km². Each was taken as one known "
                "deposit. Check that you chose the right layer.",
                name=source.name,
                share=percent(min(1.0, cells.sum() / grid.cells)),
                area=roughly(largest),
            )
        )


DEPOSITS = Deposits(
    "DEPOSITS",
    tr("Known deposits"),
    tr("Points at known deposits or occurrences of the type that you are looking for."),
    geometry=(compat.POINTS, compat.POLYGONS),
)
CLASSES = Integer(
    "CLASSES",
    tr("Classes"),
    tr("Each ordered layer is cut into this many classes of equal area."),
    default=20,
    minimum=2,
    advanced=True,
)


def note_deposits(run: Run, counts: DepositCounts) -> None:
    run.note(
        tr(
            "Deposits: {used} used, {off_grid} off the grid, {outside_area} on cells without data "
            "or outside the study area; {sharing_a_cell} share a cell with another.",
            **counts._asdict(),
        )
    )


class EvidenceInput(Group):
    ordered = Rasters(
        "EVIDENCE",
        tr("Evidence rasters"),
        tr(
            "Layers whose values have an order, such as distance to faults or a geochemical "
            "anomaly. Each band is a layer. Gaps are allowed."
        ),
        optional=True,
    )
    categorical = Rasters(
        "CATEGORICAL",
        tr("Class rasters"),
        tr("Layers whose values are codes, such as rock type."),
        optional=True,
    )
    deposits = DEPOSITS
    study_area = STUDY_AREA
    match = GRID
    exploration = Raster(
        "EXPLORATION",
        tr("Exploration weights"),
        tr(
            "How thoroughly each cell was explored, in any unit. Well-explored ground counts "
            "more in training; zero or NoData ground does not count, but is still mapped."
        ),
        optional=True,
        advanced=True,
    )

    def read(
        self, run: Run, classes: int, job: Job, even_cells: bool = False
    ) -> tuple[Evidence, Frame, Array]:
        """The evidence, its frame, and the deposits' coordinates. See `frame_of` for the flag."""
        ordered = self.ordered.read(run)
        categorical = self.categorical.read(run, beside=ordered)
        if not ordered and not categorical:
            raise InputError(tr("Give at least one raster as EVIDENCE or CATEGORICAL."))
        model: Any = (
            self.match.open(run) if self.match.given(run) else (ordered + categorical)[0].file
        )
        frame = frame_of(model, even_cells)
        frame = self.study_area.frame(run, frame.grid, frame.crs)
        grid, crs = frame.grid, frame.crs
        deposits = self.deposits.place(run, frame)
        evidence = gather_evidence(
            grid,
            [align(band, grid, crs) for band in ordered],
            deposits,
            [align(band, grid, crs, classes=True) for band in categorical],
            frame.study_area,
            align(self.exploration.read(run), grid, crs) if self.exploration.given(run) else None,
            classes,
            job,
        )
        note_deposits(run, evidence.deposits)
        for name in evidence.left_out:
            run.leave_out(name)
        for profile in evidence.profiles:
            if profile.coverage < 1:
                run.note(
                    tr(
                        "'{name}' is missing over {share} of the area. There it counts neither "
                        "for nor against.",
                        name=profile.name,
                        share=percent(1 - profile.coverage),
                    )
                )
        if evidence.deposits.used < 20:
            run.warn(tr("With fewer than 20 deposits, weights and scores are very uncertain."))
        return evidence, frame, deposits
