"""A north-up grid of cells, and rectangular windows on it."""

from __future__ import annotations

import dataclasses
import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from . import limits
from .errors import InputError
from .numerics.arrays import Array, spans
from .numerics.checks import check_positive
from .sites import Sites, metres_per_degree
from .text import percent, tr

TILE = 512
# A window of fixed shape may be this far off in width at the edges of a grid in degrees.
_WIDTH_TOLERANCE = 0.02


class Window(NamedTuple):
    row: int
    column: int
    rows: int
    columns: int

    @property
    def shape(self) -> tuple[int, int]:
        return self.rows, self.columns

    def grown(self, rows: int, columns: int) -> Window:
        return Window(
            self.row - rows, self.column - columns, self.rows + 2 * rows, self.columns + 2 * columns
        )

    def overlap(self, other: Window) -> Window | None:
        row, column = max(self.row, other.row), max(self.column, other.column)
        rows = min(self.row + self.rows, other.row + other.rows) - row
        columns = min(self.column + self.columns, other.column + other.columns) - column
        return Window(row, column, rows, columns) if rows > 0 and columns > 0 else None

    def within(self, outer: Window) -> tuple[slice, slice]:
        """The slices of this window in an array that covers `outer`."""
        row, column = self.row - outer.row, self.column - outer.column
        return slice(row, row + self.rows), slice(column, column + self.columns)

    def holds(self, rows: Array, columns: Array) -> Array:
        inside = (rows >= self.row) & (rows < self.row + self.rows)
        return inside & (columns >= self.column) & (columns < self.column + self.columns)

    def indices(self) -> tuple[Array, Array]:
        """Row numbers as a column and column numbers as a row, ready to broadcast."""
        return (
            np.arange(self.row, self.row + self.rows)[:, None],
            np.arange(self.column, self.column + self.columns)[None, :],
        )

    def lattice(self, stride: int) -> tuple[slice, slice]:
        """The slices of the cells whose row and column on the grid are multiples of `stride`."""
        return slice(-self.row % stride, None, stride), slice(-self.column % stride, None, stride)


@dataclass(frozen=True)
class Grid:
    """A north-up grid of equal cells. Row 0 is the northern edge, and column 0 the western.

    Args:
        left: The x of the western edge, in map units or degrees.
        top: The y of the northern edge, likewise.
        cell_width: In map units or degrees.
        cell_height: Likewise, and positive.
        rows: The number of rows.
        columns: The number of columns.
        geographic: Whether the coordinates are degrees. Distances and radii are then metres.
        metres_per_unit: The length of a map unit, from which areas in km² follow.
    """

    left: float
    top: float
    cell_width: float
    cell_height: float
    rows: int
    columns: int
    geographic: bool = False
    metres_per_unit: float = 1.0

    def __post_init__(self) -> None:
        if self.cells > limits.CELLS:
            size = math.sqrt(math.prod(self.cell_size()) * self.cells / 1e8)
            raise InputError(
                tr(
                    "The grid would have {cells} cells, and the limit is {limit}. "
                    "Use a smaller extent, or a cell size such as {size}.",
                    cells=self.cells,
                    limit=limits.CELLS,
                    size=round_up(size),
                )
            )

    @classmethod
    def covering(
        cls,
        bounds: tuple[float, float, float, float],
        cell_size: float,
        geographic: bool = False,
        metres_per_unit: float = 1.0,
    ) -> Grid:
        """Square cells over left, bottom, right and top, from the top left corner."""
        check_positive(tr("The cell size"), cell_size)
        left, bottom, right, top = bounds
        east, north = metres_per_degree((bottom + top) / 2) if geographic else (1.0, 1.0)
        width, height = float(cell_size / east), float(cell_size / north)
        rows = max(1, math.ceil(min((top - bottom) / height, 1e100) - 1e-6))
        columns = max(1, math.ceil(min((right - left) / width, 1e100) - 1e-6))
        return cls(left, top, width, height, rows, columns, geographic, metres_per_unit)

    @property
    def cells(self) -> int:
        return self.rows * self.columns

    @property
    def km_per_unit(self) -> float:
        """Of distances on it, which on a grid in degrees are metres."""
        return (1.0 if self.geographic else self.metres_per_unit) / 1000

    @property
    def whole(self) -> Window:
        return Window(0, 0, self.rows, self.columns)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        bottom = self.top - self.rows * self.cell_height
        return self.left, bottom, self.left + self.columns * self.cell_width, self.top

    def part(self, window: Window) -> Grid:
        """A window as a grid of its own."""
        return dataclasses.replace(
            self,
            left=self.left + window.column * self.cell_width,
            top=self.top - window.row * self.cell_height,
            rows=window.rows,
            columns=window.columns,
        )

    def tiles(self, size: int = TILE) -> list[Window]:
        return [
            Window(rows.start, columns.start, rows.stop - rows.start, columns.stop - columns.start)
            for rows in spans(self.rows, size)
            for columns in spans(self.columns, size)
        ]

    def stride(self, cells: int) -> int:
        """The step between rows and between columns that leaves about `cells` at most."""
        return max(1, math.ceil(math.sqrt(self.cells / cells)))

    def centres(self, rows: Any, columns: Any) -> tuple[Array, Array]:
        x, y = np.broadcast_arrays(
            self.left + (columns + 0.5) * self.cell_width,
            self.top - (rows + 0.5) * self.cell_height,
        )
        return x, y

    def sites(self, rows: Any, columns: Any) -> Sites:
        return Sites.at(*self.centres(rows, columns), self.geographic)

    def locate(self, x: Array, y: Array) -> tuple[Array, Array]:
        """The row and column of the cell that holds each point, which may be off the grid."""
        east = (x - self.left + 1e-9) % 360 - 1e-9 if self.geographic else x - self.left
        row, column = (
            # The margin keeps a point on an edge in one cell, whatever the units.
            np.floor(np.clip(position, -1, size) + 1e-9).astype(np.int64)
            for position, size in (
                ((self.top - y) / self.cell_height, self.rows + 1),
                (east / self.cell_width, self.columns + 1),
            )
        )
        on_bottom = np.abs(y - self.bounds[1]) <= 1e-9 * self.cell_height
        on_right = np.abs(east - self.columns * self.cell_width) <= 1e-9 * self.cell_width
        return row - on_bottom, column - on_right

    def cell_size(self) -> tuple[float, float]:
        """The width and height of a cell on the ground; in degrees, of the middle one."""
        middle = (self.top + self.bounds[1]) / 2
        east, north = metres_per_degree(middle) if self.geographic else (1.0, 1.0)
        return float(self.cell_width * east), float(self.cell_height * north)

    def _width_error(self) -> float:
        """How far the cells differ in width from the middle one, as a share of it."""
        if not self.geographic:
            return 0.0
        widths = metres_per_degree(np.linspace(self.bounds[1], self.top, 9))[0] * self.cell_width
        return float(np.abs(widths / self.cell_size()[0] - 1).max())

    def has_even_cells(self) -> bool:
        """Whether one window of cells has the same size all over the grid."""
        return self._width_error() <= _WIDTH_TOLERANCE

    def uniform_cell_size(self) -> tuple[float, float]:
        """As `cell_size`, for methods that move one window over the whole grid."""
        if not self.has_even_cells():
            raise InputError(
                tr(
                    "The grid is in degrees, and its cells differ in width by up to {error} "
                    "from the middle one. This method needs cells of one size: reproject the "
                    "rasters to a projected CRS.",
                    error=percent(self._width_error()),
                )
            )
        return self.cell_size()

    def cell_area(self, rows: Array) -> Array:
        """The area in km2 of a cell in each of these rows."""
        if not self.geographic:
            side = self.metres_per_unit / 1000
            return np.full(np.shape(rows), self.cell_width * self.cell_height * side**2)
        east, north = metres_per_degree(self.top - (rows + 0.5) * self.cell_height)
        return east * self.cell_width * north * self.cell_height / 1e6

    def radius_in_cells(self, what: str, radius: float) -> tuple[int, int]:
        """The rows and columns that a radius spans. It must reach the next cell."""
        width, height = self.uniform_cell_size()
        lowest, highest = max(width, height), limits.RADIUS_CELLS * min(width, height)
        # However long, a radius has no effect beyond the grid.
        if max(self.rows, self.columns) <= limits.RADIUS_CELLS:
            highest = max(highest, radius)
        if not lowest * (1 - 1e-9) <= radius <= highest:
            raise InputError(
                tr(
                    "{what} is {radius}, and must be from one cell to {limit} cells. With this "
                    "grid use a distance from {lowest} to {highest}.",
                    what=what,
                    radius=radius,
                    limit=limits.RADIUS_CELLS,
                    lowest=lowest,
                    highest=highest,
                )
            )
        return (
            min(int(radius / height + 1e-9), self.rows - 1),
            min(int(radius / width + 1e-9), self.columns - 1),
        )


def round_up(value: float) -> float:
    """The next 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(value))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= value * (1 - 1e-9))
