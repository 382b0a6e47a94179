"""The array type of the engines, and arithmetic that gives NaN where there is no answer."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:  # numpy.typing would slow the loading of the plugin.
    Array = np.ndarray[Any, np.dtype[Any]]
else:
    Array = np.ndarray


def divide(numerator: Any, denominator: Any) -> Array:
    """The quotient, NaN where the denominator is zero."""
    return np.true_divide(numerator, np.where(denominator == 0, np.nan, denominator))


def sigmoid(logits: Any) -> Array:
    return 1.0 / (1.0 + np.exp(-np.clip(logits, -700.0, 700.0)))


def logit(probability: Any) -> Array:
    return np.log(probability) - np.log1p(-probability)


def spans(count: int, size: int) -> list[slice]:
    """`range(count)` cut into slices of at most `size`."""
    size = max(1, size)
    return [slice(start, min(start + size, count)) for start in range(0, count, size)]


def draw(count: int, size: int, seed: int) -> Array:
    """At most `size` of `range(count)`, at random and in ascending order."""
    if count <= size:
        return np.arange(count)
    return np.sort(np.random.default_rng(seed).choice(count, size, replace=False))
