"""A power curve, for rockfill and stiff clay: tau = c + a (sigma + d)^b."""

import math
from typing import Annotated, Self

from pydantic import Field

from fesr.materials.curve import Curve, CurvedMaterial, decades
from fesr.materials.model import Line, strength_model
from fesr.schema import NonNegative, Positive, key
from fesr.units import Units

_STRAIGHT = 1e-6


@strength_model("power")
class Power(CurvedMaterial):
    a: Positive = key("In τ = c + a (σ′n + d)^b, for the case's unit of stress.")  # noqa: RUF001
    b: Annotated[Positive, Field(le=1)] = key("The power.")
    c: NonNegative = key("Added to the shear strength.", "stress", 0.0)
    d: NonNegative = key("The tension at which the curve starts.", "stress", 0.0)

    def curve(self) -> Curve | None:
        if self.b > 1 - _STRAIGHT:
            return None
        stress = decades(-8, 14)
        rise = self.a * stress**self.b
        return Curve(stress - self.d, self.c + rise, self.b * rise / stress, -self.d)

    def lines(self) -> tuple[Line, ...]:
        if self.curve() is not None:
            return super().lines()
        return (Line(self.c + self.a * self.d, math.degrees(math.atan(self.a))),)

    def summary(self, units: Units) -> str:
        plus = f"{self.c:.4g} + " if self.c else ""
        stress = f"(σ′ + {self.d:g})" if self.d else "σ′"  # noqa: RUF001
        return f"strength {plus}{self.a:.4g} {stress}^{self.b:.3g} {units.stress}"

    def reduced(self, on_cohesion: float, on_friction: float) -> Self:
        return self.scaled(1 / on_cohesion, "c").scaled(1 / on_friction, "a")
