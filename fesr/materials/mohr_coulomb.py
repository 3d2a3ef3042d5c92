"""Mohr-Coulomb: one straight line, whose cohesion may change with depth."""

from typing import Self

from pydantic import model_validator

from fesr.materials.model import FrictionAngle, Line, Material, strength_model
from fesr.schema import NonNegative, Number, key


@strength_model("mohr_coulomb")
class MohrCoulomb(Material):
    cohesion: NonNegative | None = key("c', or with no friction su.", "stress", None)
    friction_angle: FrictionAngle | None = key("φ'; 0 for an undrained analysis.", "angle", None)
    cohesion_gradient: Number = key("Added per depth below `cohesion_datum`.", "stress/length", 0.0)
    cohesion_datum: Number | None = key("The elevation where that starts.", "length", None)

    def lines(self) -> tuple[Line, ...]:
        terms = self.cohesion, self.friction_angle, self.cohesion_gradient, self.cohesion_datum
        return (Line(*(term or 0.0 for term in terms)),)

    def reduced(self, on_cohesion: float, on_friction: float) -> Self:
        weaker = self.with_reduced_angle("friction_angle", on_friction)
        return weaker.scaled(1 / on_cohesion, "cohesion", "cohesion_gradient")

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.elastic:
            return self
        for name in ("cohesion", "friction_angle"):
            if getattr(self, name) is None:
                raise ValueError(f"needs {name} (0 is allowed), or elastic = true")
        if not (self.cohesion or self.friction_angle or self.cohesion_gradient > 0):
            raise ValueError("has no strength: cohesion and friction_angle are both 0")
        if self.cohesion_gradient and self.cohesion_datum is None:
            raise ValueError("cohesion_gradient needs cohesion_datum, the elevation it starts at")
        return self
