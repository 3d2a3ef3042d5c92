"""The generalised Hoek-Brown criterion for a rock mass (Hoek, Carranza-Torres and Corkum 2002)."""

import math
from typing import Annotated, Self

import numpy as np
from pydantic import Field

from fesr.materials.curve import Curve, CurvedMaterial, decades
from fesr.materials.model import strength_model
from fesr.schema import Fraction, Positive, key
from fesr.units import Units


@strength_model("hoek_brown")
class HoekBrown(CurvedMaterial):
    ucs: Positive = key("Of the intact rock, in the case's unit and not in MPa.", "stress")
    gsi: Annotated[Positive, Field(le=100)] = key("The Geological Strength Index.")
    mi: Annotated[Positive, Field(le=100)] = key("The constant of the intact rock.")
    disturbance: Fraction = key("D, from blasting and stress relief.", "", 0.0)
    strength_factor: Positive = key("Multiplies the shear strength.", "", 1.0)

    @property
    def constants(self) -> tuple[float, float, float]:
        """mb, s and a."""
        mb = self.mi * math.exp((self.gsi - 100) / (28 - 14 * self.disturbance))
        s = math.exp((self.gsi - 100) / (9 - 3 * self.disturbance))
        return mb, s, 0.5 + (math.exp(-self.gsi / 15) - math.exp(-20 / 3)) / 6

    def curve(self) -> Curve:
        """Balmer's relations turn the principal stresses into those on the plane of failure."""
        (mb, s, a), bracket = self.constants, decades(-14, 8)  # mb sigma_3 / ucs + s
        minor, difference = self.ucs * (bracket - s) / mb, self.ucs * bracket**a
        excess = a * mb * bracket ** (a - 1)  # d sigma_1 / d sigma_3, less 1
        root = np.sqrt(1 + excess)
        return Curve(
            normal=minor + difference / (2 + excess),
            shear=self.strength_factor * difference * root / (2 + excess),
            slope=self.strength_factor * excess / (2 * root),
            apex=-s * self.ucs / mb,
        )

    def summary(self, units: Units) -> str:
        mass = f"GSI {self.gsi:g}, mi {self.mi:g}, D {self.disturbance:g}"
        times = "" if self.strength_factor == 1 else f", times {self.strength_factor:.3g}"
        return f"ucs {self.ucs:,.6g} {units.stress}, {mass}{times}"

    def reduced(self, on_cohesion: float, on_friction: float) -> Self:
        return self.scaled(1 / max(on_cohesion, on_friction), "strength_factor")
