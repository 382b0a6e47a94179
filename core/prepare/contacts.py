"""The contacts of a geological map: edges with a different rock on their other side.

Real maps have slivers, overlaps and edges that do not share their vertices. So each short piece
of an edge looks a little way to either side, on a fine raster of the rocks.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..grid import Grid
from ..numerics.arrays import Array

UNMAPPED = 0
# In cells of the fine raster.
_LOOK = 1.5
_LONGEST_PIECE = 8


def find_contacts(
    rings: Sequence[tuple[int, Array]], rocks: Array, grid: Grid, open_ground: bool
) -> Array:
    """The pieces of contact, as (pieces, 2 ends, x and y).

    `rings` pairs a rock's code with rows of x and y. `rocks` holds the codes on `grid`. An edge
    toward unmapped ground is the end of the map, unless that counts as a rock: `open_ground`.
    """
    cell = np.array([grid.cell_width, grid.cell_height])
    starts = np.vstack([ring[:-1] for _, ring in rings])
    steps = np.vstack([np.diff(ring, axis=0) for _, ring in rings])
    codes = np.concatenate([np.full(len(ring) - 1, code) for code, ring in rings])
    lengths = np.linalg.norm(steps / cell, axis=1)
    counts = np.minimum(np.ceil(lengths / _LONGEST_PIECE), sum(rocks.shape)).astype(np.int64)
    edge = np.repeat(np.arange(len(steps)), counts)
    piece = np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge]
    step = steps[edge] / counts[edge, None]
    start = starts[edge] + piece[:, None] * step
    along = steps[edge] / cell / lengths[edge, None]
    across = along[:, ::-1] * np.array([1, -1]) * cell * _LOOK
    contact = np.zeros(len(edge), bool)
    for side in (across, -across):
        rows, columns = grid.locate(*(start + step / 2 + side).T)
        seen = grid.whole.holds(rows, columns)
        beside = rocks[rows[seen], columns[seen]]
        contact[seen] |= (beside != codes[edge[seen]]) & (open_ground | (beside != UNMAPPED))
    return np.stack([start, start + step], axis=1)[contact]
