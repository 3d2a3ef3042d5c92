"""An envelope through given points of normal stress and shear strength."""

import math
from itertools import pairwise
from typing import Self

from pydantic import field_validator

from fesr.materials.model import Line, Material, strength_model
from fesr.schema import Point, Points, Positive, key
from fesr.units import Units

_ROUNDING = 1e-3  # of the strength: a point so little under the line of its neighbours is on it
_STEEPEST = 89.0  # degrees


@strength_model("table")
class EnvelopeTable(Material):
    envelope: Points = key(
        "`[normal stress, shear strength]`, rising and concave. The end pieces run on.",
        "stress",
        min_length=2,
        max_length=50,
    )
    strength_factor: Positive = key("Multiplies the shear strength.", "", 1.0)

    @field_validator("envelope")
    @classmethod
    def _check(cls, points: tuple[Point, ...]) -> tuple[Point, ...]:
        for number, (before, point) in enumerate(pairwise(points), start=2):
            if point[0] <= before[0] or point[1] < before[1]:
                raise ValueError(
                    f"point {number}, {list(point)}, needs more normal stress than the one before, "
                    "and no less strength"
                )
        lines = _pieces(points)
        for number, (normal, shear) in enumerate(points, start=1):
            on_lines = min(cohesion + slope * normal for cohesion, slope in lines)
            if on_lines - shear > _ROUNDING * on_lines or shear < 0:
                raise ValueError(
                    f"is not concave: point {number}, {[normal, shear]}, lies under the line of "
                    "its neighbours. Lower the points beside it, or leave it out"
                )
        if lines[0][0] < -_ROUNDING * points[0][1] or not points[-1][1]:
            raise ValueError("has no strength at low stress; start it at [0, 0] or above")
        if math.degrees(math.atan(lines[0][1])) > _STEEPEST:
            raise ValueError(f"starts more steeply than {_STEEPEST:g} degrees")
        return points

    def lines(self) -> tuple[Line, ...]:
        factor = self.strength_factor
        return tuple(
            Line(factor * max(cohesion, 0.0), math.degrees(math.atan(factor * slope)))
            for cohesion, slope in _pieces(self.envelope)
        )

    def summary(self, units: Units) -> str:
        return f"an envelope of {len(self.envelope)} points"

    def reduced(self, on_cohesion: float, on_friction: float) -> Self:
        is_frictional = self.greatest_friction > 0
        return self.scaled(1 / max(on_cohesion, on_friction * is_frictional), "strength_factor")


def _pieces(points: tuple[Point, ...]) -> list[tuple[float, float]]:
    """The cohesion and slope of each straight piece over the points."""
    hull: list[Point] = []
    for point in points:
        while len(hull) > 1 and _slope(hull[-1], point) >= _slope(*hull[-2:]) * (1 - 1e-9):
            hull.pop()
        hull.append(point)
    return [(a[1] - _slope(a, b) * a[0], _slope(a, b)) for a, b in pairwise(hull)]


def _slope(first: Point, second: Point) -> float:
    return (second[1] - first[1]) / (second[0] - first[0])
