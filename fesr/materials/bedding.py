"""Bedding: a direction in which a material is weaker, everywhere in it."""

import math
from typing import Annotated, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from fesr.schema import NonNegative, Number, Table, key
from fesr.typedefs import Floats

FrictionAngle = Annotated[NonNegative, Field(le=80)]

_STEP = 2.5  # degrees between the planes of a spread, which overrates it by at most 0.1%
_MOST_PLANES = 19


class Plane(NamedTuple):
    dip: float
    """In radians, anticlockwise from +x."""
    cohesion: float
    tan_friction: float

    @property
    def resolution(self) -> Floats:
        """From the centre and the two radii of Mohr's circle, to its normal and shear stress."""
        cos, sin = math.cos(2 * self.dip), math.sin(2 * self.dip)
        return np.array([[1.0, -cos, -sin], [0.0, -sin, cos], [0.0, 0.0, 0.0]])


class Bedding(Table):
    dip: Annotated[Number, Field(ge=-180, le=180)] = key("Anticlockwise from +x.", "angle")
    cohesion: NonNegative = key("Along it.", "stress")
    friction_angle: FrictionAngle = key("Along it.", "angle")
    spread: Annotated[NonNegative, Field(le=45)] = key("Either way from the dip.", "angle", 0.0)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not (self.cohesion or self.friction_angle):
            raise ValueError("has no strength: cohesion and friction_angle are both 0")
        return self

    @property
    def tan_friction(self) -> float:
        return math.tan(math.radians(self.friction_angle))

    @property
    def planes(self) -> list[Plane]:
        count = min(2 * math.ceil(self.spread / _STEP) + 1, _MOST_PLANES)
        dips = np.radians(self.dip + np.linspace(-self.spread, self.spread, count))
        return [Plane(dip, self.cohesion, self.tan_friction) for dip in dips.tolist()]

    def reduced(self, on_cohesion: float, on_friction: float) -> Self:
        angle = math.degrees(math.atan(self.tan_friction / on_friction))
        return self.model_copy(update={"friction_angle": angle}).scaled(1 / on_cohesion, "cohesion")
