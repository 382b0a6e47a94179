from __future__ import annotations

from typing import Any

import numpy as np

from ...core import limits
from ...core.errors import InputError
from ...core.numerics.arrays import Array
from ...core.tables.assays import Assays, BelowLimit, Negatives, check_widths, read_assays
from ...core.tables.headings import is_identifier
from ...core.tables.layout import Layout, find_layout
from ...core.text import listed, tr
from ..support import compat
from ..support.inputs.assay_file import AssayFile, Crs, Sheet
from ..support.inputs.crs import bounds_of, check_crs, crs_name, is_geographic, wgs84
from ..support.inputs.features import warn_of_ties
from ..support.inputs.projection import check_area_of_use, fits
from ..support.inputs.shapes import points_at
from ..support.inputs.values import Choice, Integer, Text
from ..support.outputs.destination import REPORT
from ..support.outputs.vectors import Look, VectorOutput, stack
from ..support.report.charts import Chart
from ..support.run import Run
from ..support.tool import Tool


class ImportAssays(Tool):
    title = tr("Import an assay table")
    summary = tr(
        "Turns a laboratory or survey table, as it was delivered, into a point layer.\n"
        "It finds the header, the units and the coordinates, replaces values such as <0.5, keeps "
        "sample numbers as text, and reports every assumption and change, column by column."
    )
    tags = "CSV, Excel, XLSX, laboratory, detection limit, censored, geochemistry"
    page = "importing"

    table = AssayFile()
    header_row = Integer(
        "HEADER_ROW",
        tr("Header row"),
        tr("Its number, from 1. Empty: from the file."),
        minimum=1,
        advanced=True,
    )
    x_field = Text(
        "X_FIELD",
        tr("X column"),
        tr("The heading of the easting or longitude. Empty: from the headings."),
        advanced=True,
    )
    y_field = Text(
        "Y_FIELD",
        tr("Y column"),
        tr("The heading of the northing or latitude. Empty: from the headings."),
        advanced=True,
    )
    crs = Crs(
        "CRS",
        tr("CRS of the coordinates"),
        tr(
            "Empty: the file's own, or else the project's if the coordinates fit it, or else "
            "WGS 84 for longitude and latitude."
        ),
    )
    below_limit = Choice(
        "BELOW_LIMIT",
        tr("Values below the detection limit"),
        tr("What a value such as <0.5 becomes. One such as >10000 always becomes its limit."),
        options=(tr("Half the limit"), tr("The limit"), tr("Empty")),
    )
    negatives = Choice(
        "NEGATIVES",
        tr("Negative values"),
        tr("Some laboratories write -0.5 for <0.5. Coordinates and elevations are never changed."),
        advanced=True,
        options=(
            tr("Decide for each column"),
            tr("Detection limits"),
            tr("Real values"),
            tr("Missing data"),
        ),
    )
    decimal_mark = Choice(
        "DECIMAL_MARK",
        tr("Decimal mark"),
        tr("Needed only if the file cannot tell, as with 1,234 and nothing else."),
        advanced=True,
        options=(tr("Automatic"), tr("Point"), tr("Comma")),
    )
    output = VectorOutput(
        "OUTPUT",
        tr("Assays"),
        tr("A point for each sample, with the file's column names."),
        geometry=compat.POINTS,
    )
    columns = VectorOutput(
        "SUMMARY",
        tr("Summary of the columns"),
        tr("A row for each column: its unit, counts and changes."),
        optional=True,
    )
    report = REPORT

    def run(self, run: Run) -> None:
        crs = self.crs.read(run)
        sheet, layout = self._find_table(run, crs)
        limits.check_range(tr("Rows"), len(layout.samples), 1, limits.SAMPLES)
        if sheet.delimited:
            check_widths(sheet.rows, layout)
        rules = BelowLimit(self.below_limit.read(run)), Negatives(self.negatives.read(run))
        mark = ("", ".", ",")[self.decimal_mark.read(run)]
        assays = read_assays(sheet.rows, layout, *rules, mark, run.job.part(0, 0.7))
        x, y, crs = self._locate(run, sheet, layout, assays, crs if crs.isValid() else sheet.crs)

        table = {column.name: column.values for column in assays.columns}
        self.output.write(run, sheet.name, table, points_at(x, y), compat.WKB_POINT, crs, Look())
        summary = stack(
            {
                "column": column.name,
                "unit": column.unit,
                "count": len(x) - column.missing,
                "missing": column.missing,
                "below_limit": column.below,
                "above_limit": column.above,
                "type": "number" if column.numeric else "text",
                "notes": " ".join([*column.changes, *column.doubts]),
            }
            for column in assays.columns
        )
        self.columns.write(run, self.columns.label, summary)

        run.add_finding(
            tr(
                "{samples} samples were imported, with {columns} columns. {below} values were "
                "below a detection limit, and {above} above one.",
                samples=len(x),
                columns=len(table),
                below=sum(summary["below_limit"]),
                above=sum(summary["above_limit"]),
            )
        )
        _point_out(run, layout, assays, x + y)
        run.report.figure(
            tr("Where the samples are"),
            tr("If the pattern looks wrong, check the coordinate columns."),
            Chart("", "X", "Y").points(x, y, size=6),
        )
        headings = (
            tr("Column"),
            tr("Unit"),
            tr("Values"),
            tr("Missing"),
            tr("Below limit"),
            tr("Above limit"),
            tr("Type"),
            tr("What was done"),
        )
        run.report.table(tr("The columns"), "", dict(zip(headings, summary.values())), most=1000)

    def _find_table(self, run: Run, crs: Any) -> tuple[Sheet, Layout]:
        row, fields = self.header_row.peek(run), (self.x_field.read(run), self.y_field.read(run))
        problems = [InputError(tr("The file holds no table."))]
        for sheet in self.table.sheets(run):
            try:
                geographic = is_geographic(crs) if crs.isValid() else None
                layout = find_layout(
                    sheet.rows, row and row - 1, *fields, geographic, sheet.places is not None
                )
            except InputError as problem:
                problems.append(problem)
                continue
            if not sheet.delimited:
                run.setting(self.table.sheet.label, sheet.name)
            self.header_row.used(run, layout.header + 1)
            if layout.unit_row is not None:
                run.setting(tr("Unit row"), layout.unit_row + 1, derived=True)
            return sheet, layout
        raise problems[:2][-1]

    def _locate(
        self, run: Run, sheet: Sheet, layout: Layout, assays: Assays, crs: Any
    ) -> tuple[Array, Array, Any]:
        if sheet.places is not None and not self.x_field.given(run):
            x, y = sheet.places[layout.samples].T
        else:
            x, y = (column.values for column in assays.coordinates)
            for parameter, column in zip((self.x_field, self.y_field), assays.coordinates):
                run.setting(parameter.label, column.name, derived=not parameter.given(run))
            degrees = layout.pairs[0][2]
            guess = run.project_crs
            if not crs.isValid() and is_geographic(guess) == bool(degrees) and fits(guess, x, y):
                crs = guess
                run.warn(
                    tr(
                        "No CRS was given. The coordinates fit the project's, {crs}, so that was "
                        "taken. Check that the samples are in the right place.",
                        crs=f"{crs_name(crs)} ({crs.description()})",
                    )
                )
            elif degrees and not crs.isValid():
                crs = wgs84()
                run.warn(tr("No CRS was given, so longitude and latitude were taken as WGS 84."))
            elif degrees and not is_geographic(crs):
                raise InputError(
                    tr(
                        "The coordinates are longitude and latitude, but the CRS is a projected "
                        "one. Set CRS to one in degrees, or set X_FIELD and Y_FIELD."
                    )
                )
            if len(layout.pairs) > 1 and not self.x_field.given(run):
                others = listed(
                    layout.names[index] for pair in layout.pairs[1:] for index in pair[:2]
                )
                run.note(
                    tr(
                        "There are other coordinates too ({names}). To use them, set X_FIELD and "
                        "Y_FIELD.",
                        names=others,
                    )
                )
        check_crs(run, sheet.name, crs, np.nan_to_num(y))
        if np.isfinite(x + y).any():
            check_area_of_use(run, sheet.name, crs, bounds_of(np.nanmedian(x), np.nanmedian(y)))
        run.setting(self.crs.label, crs.authid() or crs.description())
        return x, y, crs


def _point_out(run: Run, layout: Layout, assays: Assays, places: Array) -> None:
    """What the user should look at."""

    def rows(samples: Any) -> str:
        names = next(
            (c.values for c in assays.columns if is_identifier(c.name) and not c.numeric), None
        )
        return listed(
            f"{layout.samples[i] + 1}"
            + (f" ({names[i]})" if names and names[i] not in (None, "0") else "")
            for i in samples[:10]
        )

    for column in assays.columns:
        if column.numeric and column.below:
            warn_of_ties(run, column.name, np.asarray(column.values, float))
        for doubt in column.doubts:
            run.warn(f"{column.name}: {doubt}")
        for change in column.changes:
            run.feedback.pushInfo(f"{column.name}: {change}")
    if assays.blank_samples:
        run.warn(
            tr(
                "Samples whose every assay is zero: {count}. They were probably never analysed. "
                "They were kept: leave them out before any analysis. Rows: {rows}.",
                count=len(assays.blank_samples),
                rows=rows(assays.blank_samples),
            )
        )
    unplaced = np.flatnonzero(np.isnan(places))
    if unplaced.size:
        run.warn(
            tr(
                "Samples without coordinates, kept without a geometry: {count}. Rows: {rows}.",
                count=len(unplaced),
                rows=rows(unplaced),
            )
        )
    if layout.skipped:
        run.note(
            tr(
                "Rows below the header that are not samples, and were skipped: {count}. Rows: "
                "{rows}.",
                count=len(layout.skipped),
                rows=listed(str(row + 1) for row in layout.skipped[:10]),
            )
        )
