"""SHANSEP: undrained strength that follows the vertical effective stress (Ladd and Foott 1974)."""

from collections.abc import Mapping
from typing import Annotated, Self

from pydantic import Field, model_validator

from fesr.materials.model import Line, Material, strength_model
from fesr.schema import Fraction, NonNegative, Number, key
from fesr.units import Units


@strength_model("shansep")
class Shansep(Material):
    strength_ratio: Annotated[NonNegative, Field(le=2)] = key("su / σ′v at an OCR of 1.")  # noqa: RUF001
    ocr: Annotated[Number, Field(ge=1, le=1000)] = key("The overconsolidation ratio.", "", 1.0)
    exponent: Fraction = key("The power of `ocr`.", "", 0.8)
    minimum_strength: NonNegative = key("A floor. It is not added.", "stress", 0.0)

    def lines(self) -> tuple[Line, ...]:
        ratio = self.strength_ratio * self.ocr**self.exponent
        return (Line(self.minimum_strength, 0.0, ratio=ratio),)

    def summary(self, units: Units) -> str:
        ratio, floor = self.lines()[0].ratio, f" or {self.minimum_strength:.4g} {units.stress}"
        return f"su {ratio:.3g} σ′v" + (floor if self.minimum_strength else "")  # noqa: RUF001

    def reduced(self, on_cohesion: float, on_friction: float) -> Self:
        return self.scaled(1 / on_cohesion, "strength_ratio", "minimum_strength")

    def factored(self, factors: Mapping[str, float], on_all_strength: float) -> Self:
        """A factor on weight makes the actions heavier, and must not make the clay stronger."""
        weaker = super().factored(factors, on_all_strength)
        return weaker.scaled(1 / factors["weight"], "strength_ratio")

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not (self.strength_ratio or self.minimum_strength or self.elastic):
            raise ValueError("has no strength: strength_ratio and minimum_strength are both 0")
        return self
