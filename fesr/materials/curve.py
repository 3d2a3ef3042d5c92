"""A curved envelope, as closely spaced points on it. See docs/theory/strength-models.md."""

from abc import abstractmethod
from typing import NamedTuple

import numpy as np

from fesr.materials.model import Line, Material
from fesr.typedefs import Floats, Integers

PER_DECADE = 16  # points; their chords and tangents are then within about 0.1% of the curve
_STEEPEST = 100.0  # tan phi
_RANGE = (1e-4, 100.0)  # of the greatest vertical stress


class Curve(NamedTuple):
    """Concave, and from low stress to high. Compression is positive."""

    normal: Floats
    shear: Floats
    slope: Floats
    apex: float
    """The normal stress, 0 or a tension, at which the strength ends."""

    @property
    def cohesion(self) -> Floats:
        """Of the tangent at each point."""
        return self.shear - self.slope * self.normal

    @property
    def error(self) -> float:
        """The greatest gap between a chord and the two tangents over it, as a fraction."""
        gap = -np.diff(self.slope) * np.diff(self.normal) / 4
        return float((gap / self.shear[1:]).max())

    def at(self, points: Integers | slice) -> "Curve":
        return Curve(self.normal[points], self.shear[points], self.slope[points], self.apex)

    def times(self, factor: float) -> "Curve":
        return self._replace(shear=factor * self.shear, slope=factor * self.slope)

    def nearest(self, normal_stress: Floats) -> Integers:
        between = (self.normal[:-1] + self.normal[1:]) / 2
        return np.searchsorted(between, normal_stress)

    def around(self, stress: float) -> "Curve":
        """The part that a section with this greatest vertical stress can reach."""
        first, last = self.nearest(self.apex + np.array(_RANGE) * (stress - self.apex))
        first = max(first, np.searchsorted(-self.slope, -_STEEPEST))
        return self.at(slice(min(first, last - PER_DECADE), last + 1))

    def tangents(self) -> tuple[Line, ...]:
        """One for each decade of stress: enough to judge a soil by, and never below it."""
        few = self.at(slice(None, None, PER_DECADE))
        angles = np.degrees(np.arctan(few.slope))
        return tuple(map(Line, few.cohesion.tolist(), angles.tolist()))


class CurvedMaterial(Material):
    @abstractmethod
    def curve(self) -> Curve | None:
        """`None` if its keys make it straight."""

    def lines(self) -> tuple[Line, ...]:
        curve = self.curve()
        assert curve is not None
        return curve.tangents()


def decades(first: int, last: int) -> Floats:
    return np.logspace(first, last, PER_DECADE * (last - first) + 1)
