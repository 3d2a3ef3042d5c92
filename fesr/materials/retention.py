"""How much water a soil holds under suction, and how well it then conducts."""

from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from fesr.schema import Fraction, Number, Positive, Table, key
from fesr.typedefs import Floats


class Retention(Table):
    alpha: Positive = key("Van Genuchten's, per unit of pressure head.", "1/length")
    n: Annotated[Number, Field(gt=1, le=15)] = key("His exponent, with m = 1 - 1/n.")
    saturated: Fraction = key("Water content by volume, with no suction.")
    residual: Fraction = key("The part of that which no suction drains.")

    def drainable_water(self, suction_head: Floats) -> Floats:
        """The water content above the residual one (van Genuchten 1980)."""
        saturation = (1 + (self.alpha * suction_head) ** self.n) ** (1 / self.n - 1)
        return (self.saturated - self.residual) * saturation

    def relative_permeability(self, suction_head: Floats) -> Floats:
        """Mualem's (1976), written so that it keeps its digits in very dry soil."""
        m, power = 1 - 1 / self.n, (self.alpha * suction_head) ** self.n
        with np.errstate(divide="ignore"):
            connected = -np.expm1(-m * np.log1p(1 / power))
        return (1 + power) ** (-m / 2) * connected**2

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.residual >= self.saturated:
            raise ValueError("residual must be below saturated")
        return self
