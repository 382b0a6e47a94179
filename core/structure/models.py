"""Variogram models. A model is its shape: the variogram of unit sill and unit practical range."""

from __future__ import annotations

import enum
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import limits
from ..numerics.arrays import Array
from ..numerics.checks import check_positive
from ..sites import stretch
from ..text import tr


class Shape(enum.IntEnum):
    """The curve of a variogram model: `SPHERICAL`, `EXPONENTIAL`, `GAUSSIAN`, `HOLE_EFFECT`,
    `LINEAR` or a pure `NUGGET`. The numbers are the options of `MODEL`, where 0 asks for the best
    fit.
    """

    SPHERICAL = 1
    EXPONENTIAL = 2
    GAUSSIAN = 3
    HOLE_EFFECT = 4
    LINEAR = 5
    NUGGET = 6

    def unit(self, h: Array) -> Array:
        """For h > 0. The hole effect first meets its sill at 1, and the linear model has none."""
        if self == Shape.SPHERICAL:
            h = np.minimum(h, 1.0)
            return h * (1.5 - 0.5 * h * h)
        if self == Shape.EXPONENTIAL:
            return 1 - np.exp(-3 * h)
        if self == Shape.GAUSSIAN:
            return -np.expm1(-3 * h * h)
        if self == Shape.HOLE_EFFECT:
            return 1 - np.sinc(h)
        return h if self == Shape.LINEAR else np.ones_like(h)

    @property
    def label(self) -> str:
        return (
            tr("Spherical"),
            tr("Exponential"),
            tr("Gaussian"),
            tr("Hole effect"),
            tr("Linear"),
            tr("Pure nugget"),
        )[self - 1]


@dataclass(frozen=True)
class VariogramModel:
    """A variogram model with geometric anisotropy. `gamma(distance, azimuth)` evaluates it.

    Args:
        shape: Its curve.
        nugget: The jump at the origin, in the variable's units squared.
        partial_sill: The rise above the nugget, likewise.
        range: The practical range along the major axis, in map units or metres.
        ratio: The minor range over the major. 1 is a circle.
        azimuth: Of the major axis, in degrees clockwise from north.
        inner_sill: The partial sill of a second, nested structure, of the same shape and ellipse.
        inner_range: Its range, which is the shorter one.
    """

    shape: Shape
    nugget: float
    partial_sill: float
    range: float
    ratio: float = 1.0
    azimuth: float = 0.0
    inner_sill: float = 0.0
    inner_range: float = 0.0

    def __post_init__(self) -> None:
        limits.check_range(tr("Nugget"), self.nugget, 0, math.inf)
        limits.check_range(tr("Partial sill"), self.partial_sill, 0, math.inf)
        limits.check_range(tr("Partial sill"), self.inner_sill, 0, math.inf)
        if self.inner_sill:
            check_positive(tr("The range"), self.inner_range)
        check_positive(tr("The sill"), self.sill)
        if self.shape != Shape.NUGGET:
            check_positive(tr("The range"), self.range)
        limits.check_range(tr("Minor / major axis"), self.ratio, 0.01, 1)
        limits.check_range(tr("Azimuth"), self.azimuth, -360, 360)

    @property
    def sill(self) -> float:
        return self.nugget + self.partial_sill + self.inner_sill

    @property
    def inner_scale(self) -> float:
        """How many inner ranges make the outer one."""
        return (self.range or 1.0) / self.inner_range if self.inner_sill else 1.0

    @property
    def nugget_ratio(self) -> float:
        return 1.0 if self.shape == Shape.NUGGET else self.nugget / self.sill

    @property
    def dependence(self) -> str:
        """strong, moderate, weak or none. These words are stored, so they are not translated."""
        if self.nugget_ratio == 1:
            return "none"
        if self.nugget_ratio < 0.25:
            return "strong"
        return "moderate" if self.nugget_ratio <= 0.75 else "weak"

    @property
    def terms(self) -> Array:
        """As the kriging systems take them."""
        return np.array([self.nugget, self.partial_sill, self.inner_sill, self.inner_scale], float)

    def scaled(self, east: Any, north: Any) -> tuple[Array, Array]:
        """Offsets in ranges, with the ellipse stretched to a circle."""
        along, across = stretch(east, north, self.azimuth, self.ratio)
        return along / (self.range or 1.0), across / (self.range or 1.0)

    def at_ranges(self, h: Array) -> Array:
        rise = self.partial_sill * Shape(self.shape).unit(h)
        if self.inner_sill:
            rise = rise + self.inner_sill * Shape(self.shape).unit(h * self.inner_scale)
        return np.where(h > 0, self.nugget + rise, 0.0)

    def gamma(self, distance: Array, azimuth: float | None = None) -> Array:
        """Along an azimuth, which is the major axis by default."""
        angle = math.radians(self.azimuth if azimuth is None else azimuth)
        return self.at_ranges(
            np.hypot(*self.scaled(distance * math.sin(angle), distance * math.cos(angle)))
        )

    def outline(self) -> tuple[Array, Array]:
        """The ellipse of ranges, as offsets east and north."""
        angle = np.linspace(0, 2 * math.pi, 181)
        reach = 1 / np.hypot(*self.scaled(np.sin(angle), np.cos(angle)))
        return reach * np.sin(angle), reach * np.cos(angle)
