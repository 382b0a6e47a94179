"""Cheng's spectrum-area (S-A) filter.

On log-log axes, the area of the spectrum whose power exceeds S falls with S in straight segments.
The waves above a break in that line make the background, and the rest is the anomaly.

The spectrum is a cosine transform, which is the Fourier transform of the map mirrored at its
edges: a trend then meets no cliff there. Gaps are filled smoothly for the transform alone.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .. import limits
from ..errors import InputError
from ..execution import DEFAULT_JOB, Job
from ..grid import Grid
from ..numerics.arrays import Array, divide
from ..numerics.checks import check_positive, is_constant
from ..runtime.libraries import fft, ndimage
from ..text import tr

_POINTS = 80
_SHORTEST_SEGMENT = 6


@dataclass(frozen=True, eq=False)
class Separation:
    """`power` and `area`, a count of waves, are the S-A plot, and `fitted` its two segments."""

    anomaly: Array
    background: Array
    threshold: float
    waves: int  # In the background.
    power: Array
    area: Array
    fitted: Array


def check_size(grid: Grid) -> None:
    if grid.cells > limits.SPECTRUM_CELLS:
        raise InputError(
            tr(
                "The S-A filter needs the whole raster in memory, and takes {limit} cells at "
                "most. This one has {cells}: clip it, or resample it to cells {factor} times as "
                "wide.",
                limit=limits.SPECTRUM_CELLS,
                cells=grid.cells,
                factor=grid.stride(limits.SPECTRUM_CELLS),
            )
        )


def separate(values: Array, threshold: float | None = None, job: Job = DEFAULT_JOB) -> Separation:
    """Split a map into background and anomaly by the strength of its waves.

    Args:
        values: The whole map, as (rows, columns), with NaN in gaps.
        threshold: Waves of at least this power, in the map's units squared, are background. By
            default it is at the break of the spectrum-area plot.
        job: Threads, progress and cancellation.

    Returns:
        A `Separation`, whose `anomaly` and `background` add up to the map.

    Source:
        Cheng's spectrum-area filter, as Zhang et al. (2018) use it.
    """
    if threshold is not None:
        check_positive(tr("The threshold"), threshold)
    if min(values.shape) < 8 or is_constant(values):
        raise InputError(tr("The S-A filter needs a raster that varies, of at least 8 × 8 cells."))
    mean = np.nanmean(values)
    spectrum = job.part(0, 0.4).call(
        lambda: fft.dctn(_filled(values - mean), norm="ortho", overwrite_x=True)
    )
    power, area = job.part(0.4, 0.6).call(lambda: _spectrum_area(spectrum))
    knee, fitted = _two_segments(np.log(area), np.log(power))
    if threshold is None:
        threshold = float(power[knee])
    weak = spectrum**2 < threshold * (1 - 1e-9)
    weak[0, 0] = False  # The mean is background.
    spectrum[weak] = 0
    background = job.part(0.6, 1).call(lambda: fft.idctn(spectrum, norm="ortho", overwrite_x=True))
    background += mean
    background[np.isnan(values)] = np.nan
    return Separation(
        values - background,
        background,
        threshold,
        int((~weak).sum()) - 1,
        power,
        area,
        np.exp(fitted),
    )


def _filled(values: Array) -> Array:
    """Gaps filled from ever coarser means, and relaxed to join the data without a step."""
    gaps = np.isnan(values)
    if not gaps.any():
        return values
    padded = np.pad(values, [(0, size % 2) for size in values.shape], constant_values=np.nan)
    quarters = [padded[row::2, column::2] for row, column in np.ndindex(2, 2)]
    coarse = _filled(
        divide(
            sum(np.nan_to_num(q) for q in quarters),
            sum(~np.isnan(q) * np.uint8(1) for q in quarters),
        )
    )
    del padded, quarters
    np.copyto(
        values, coarse.repeat(2, 0).repeat(2, 1)[: len(values), : values.shape[1]], where=gaps
    )
    for _ in range(8):
        np.copyto(values, ndimage.uniform_filter(values, 3, mode="nearest"), where=gaps)
    return values


def _spectrum_area(spectrum: Array) -> tuple[Array, Array]:
    """Powers, and the number of waves with at least that power, evenly spaced in the latter's log.
    The weakest fifth is left out: its powers fall to nothing by chance."""
    power = spectrum.ravel()[1:] ** 2
    power.sort()
    area = np.unique(np.geomspace(1, 0.8 * len(power), _POINTS).astype(np.int64))
    return np.maximum(power[-area], power[-1] * 1e-30), area


def _two_segments(x: Array, y: Array) -> tuple[int, Array]:
    """The index of the knee of the best broken line, and that line."""

    def line(knee: int) -> Array:
        design = np.column_stack([np.ones_like(x), x, np.maximum(x - x[knee], 0)])
        return design @ np.linalg.lstsq(design, y, rcond=None)[0]

    knee = min(
        range(_SHORTEST_SEGMENT, len(x) - _SHORTEST_SEGMENT),
        key=lambda at: np.sum((line(at) - y) ** 2),
    )
    return knee, line(knee)
