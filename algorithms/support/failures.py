"""Every expected failure of a run as a QgsProcessingException with a plain message."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator

from qgis.core import QgsProcessingException

from ...core.errors import Cancelled, LodestatError
from ...core.text import tr


@contextlib.contextmanager
def told_plainly() -> Iterator[None]:
    try:
        yield
    except Cancelled:
        # An error, so that a model does not go on with outputs that are not there.
        message = tr("Cancelled. No output was written.")
    except LodestatError as error:
        message = str(error)
    except MemoryError:
        message = tr("There is not enough memory. Use larger cells, or fewer samples.")
    except OSError as error:
        message = tr(
            "A file could not be read or written: {error}. Check that the disk has room, and "
            "that no other program holds the file.",
            error=error,
        )
    else:
        return
    raise QgsProcessingException(message) from None
