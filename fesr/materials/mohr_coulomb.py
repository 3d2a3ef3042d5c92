"""Mohr-Coulomb: one straight line, whose cohesion may change with depth."""

import math
from collections.abc import Mapping
from typing import Self

from pydantic import model_validator

from fesr.materials.model import FrictionAngle, Line, Material, Suction, Undrained, strength_model
from fesr.schema import NonNegative, Number, key


@strength_model("mohr_coulomb")
class MohrCoulomb(Material):
    cohesion: NonNegative | None = key("c', or with no friction su.", "stress", None)
    friction_angle: FrictionAngle | None = key("φ'; 0 for an undrained analysis.", "angle", None)
    cohesion_gradient: Number = key("Added per depth below `cohesion_datum`.", "stress/length", 0.0)
    cohesion_datum: Number | None = key("The elevation where that starts.", "length", None)
    suction_friction_angle: FrictionAngle | None = key("φb: strength from suction.", "angle", None)
    max_suction: NonNegative | None = key("The most suction that counts.", "stress", None)
    undrained_cohesion: NonNegative | None = key("Of the R envelope.", "stress", None)
    undrained_friction_angle: FrictionAngle | None = key("Of the R envelope.", "angle", None)

    def lines(self) -> tuple[Line, ...]:
        terms = self.cohesion, self.friction_angle, self.cohesion_gradient, self.cohesion_datum
        return (Line(*(term or 0.0 for term in terms)),)

    def suction(self) -> Suction:
        if self.elastic or not self.suction_friction_angle:
            return Suction()
        most = math.inf if self.max_suction is None else self.max_suction
        return Suction(math.tan(math.radians(self.suction_friction_angle)), most)

    def undrained(self) -> Undrained | None:
        """From the R envelope, which is tangent to the circles of total stress."""
        if self.elastic or self.undrained_cohesion is None:
            return None
        angle = math.radians(self.undrained_friction_angle or 0.0)
        scale = self._cos_friction / (1 - math.sin(angle))
        return Undrained(scale * self.undrained_cohesion * math.cos(angle), scale * math.sin(angle))

    def reduced(self, on_cohesion: float, on_friction: float) -> Self:
        weaker = self.with_reduced_angle("friction_angle", on_friction)
        weaker = weaker.with_reduced_angle("suction_friction_angle", on_friction)
        return weaker.scaled(1 / on_cohesion, "cohesion", "cohesion_gradient")

    def factored(self, factors: Mapping[str, float], on_all_strength: float) -> Self:
        """A factor on weight makes water heavier, and must not add strength from suction."""
        weaker = super().factored(factors, on_all_strength).scaled(factors["weight"], "max_suction")
        weaker = weaker.with_reduced_angle("suction_friction_angle", factors["weight"])
        if (line := self.undrained()) is None:
            return weaker
        divisor = factors["undrained_strength"] * on_all_strength
        return weaker._with_undrained(Undrained(line.intercept / divisor, line.slope / divisor))

    @property
    def _cos_friction(self) -> float:
        return math.cos(math.radians(self.friction_angle or 0.0))

    def _with_undrained(self, line: Undrained) -> Self:
        """A copy with the R envelope that gives this line."""
        angle = math.asin(line.slope / (self._cos_friction + line.slope))
        cohesion = line.intercept * (1 - math.sin(angle)) / (math.cos(angle) * self._cos_friction)
        keys = {"undrained_cohesion": cohesion, "undrained_friction_angle": math.degrees(angle)}
        return self.model_copy(update=keys)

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

    @model_validator(mode="after")
    def _check_suction(self) -> Self:
        if (angle := self.suction_friction_angle) is None:
            if self.max_suction is not None:
                raise ValueError("max_suction needs suction_friction_angle")
        elif not self.elastic and angle > (self.friction_angle or 0.0):
            raise ValueError("suction_friction_angle cannot exceed friction_angle")
        elif angle and self.ru is not None:
            raise ValueError("takes ru or suction_friction_angle, not both: ru leaves no suction")
        return self

    @model_validator(mode="after")
    def _check_undrained(self) -> Self:
        if (self.undrained_cohesion is None) != (self.undrained_friction_angle is None):
            raise ValueError(
                "needs both undrained_cohesion and undrained_friction_angle, or neither"
            )
        if self.undrained() is None:
            return self
        if not (self.undrained_cohesion or self.undrained_friction_angle):
            raise ValueError("undrained_cohesion and undrained_friction_angle are both 0")
        if not self.friction_angle:
            raise ValueError(
                "undrained_cohesion goes beside the drained c' and φ'; with a friction_angle of 0, "
                "cohesion is the undrained strength already"
            )
        if self.bedding:
            raise ValueError("takes bedding or undrained_cohesion, not both")
        return self
