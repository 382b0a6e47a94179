"""GDAL's failures as Lodestat's errors, whether or not the process has GDAL exceptions on."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator

from osgeo import gdal

from ...core.errors import InputError


@contextlib.contextmanager
def failing_as(message: str) -> Iterator[None]:
    """Raise `message`, followed by GDAL's reason, if GDAL fails within the block."""
    reasons: list[str] = []

    def record(level: int, number: int, reason: str) -> None:
        if level >= gdal.CE_Failure:
            reasons.append(reason)

    gdal.PushErrorHandler(record)
    try:
        yield
    except RuntimeError as error:
        reasons.append(str(error))
    except (AttributeError, TypeError):  # Without exceptions, a failed call returned None.
        if not reasons:
            raise
    finally:
        gdal.PopErrorHandler()
    if reasons:
        raise InputError(f"{message} ({reasons[0].strip()})")


@contextlib.contextmanager
def quietly() -> Iterator[None]:
    """Leave the block without a word if GDAL fails in it. For what is only tried."""
    with contextlib.suppress(InputError), failing_as(""):
        try:
            yield
        except (AttributeError, TypeError):  # A dataset that did not open is None.
            return
