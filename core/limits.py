"""The sizes beyond which Lodestat refuses at once. help/limits.md gives the reasons."""

from __future__ import annotations

from .errors import InputError
from .text import tr

CELLS = 1_000_000_000
SPECTRUM_CELLS = 25_000_000
SAMPLES = 2_000_000
ALL_NEIGHBOURS = 5_000
NEIGHBOURS = 500
COKRIGING_NEIGHBOURS = 1_000
SECONDARY_FIELDS = 8
SPADE_UNITS = 200_000
CLASSES = 1_000
DOMAINS = 30
LEVELS = 100
LAYERS = 200
LOCAL_LAYERS = 30
VARIOGRAM_CELLS = 12_000_000
LAGS = 200
DIRECTIONS = 36
PERMUTATIONS = 9_999
REPEATS = 1_000
FOLDS = 10
BLOCKS = 1_000_000
RADIUS_CELLS = 1_000
RADII = 20
WINDOWS = 250_000
TARGETS = 100_000
DRILL_TARGETS = 1_000
TREES = 5_000
COLUMNS = 1_900
LINE_LENGTH = 200_000
FILE_BYTES = 1_000_000_000
FILES = 500


def check_range(what: str, value: float, lowest: float, highest: float) -> None:
    """Refuse a setting or a size outside its limits. `what` names it for the user."""
    if not lowest <= value <= highest:
        raise InputError(
            tr(
                "{what}: {value} is out of range. Use a value from {lowest} to {highest}.",
                what=what,
                value=str(value),
                lowest=lowest,
                highest=highest,
            )
        )
