"""The public path of ILRBSWT's window, which scripts rely on."""

from .ilrbswt.window import Decay, LocalWindow

__all__ = ["Decay", "LocalWindow"]
