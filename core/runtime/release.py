"""Which release of Lodestat this is."""

from __future__ import annotations

import functools
from pathlib import Path


@functools.cache
def release() -> str:
    metadata = (Path(__file__).parents[2] / "metadata.txt").read_text(encoding="utf-8")
    return metadata.partition("\nversion=")[2].split()[0]
