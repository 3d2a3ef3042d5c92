"""Soil nails: bars that are grouted along their length, and take compression as well."""

from typing import ClassVar

from fesr.schema import Fraction, Positive, Table, key
from fesr.supports.drilled import DrilledSet


class _Lengths(Table):
    length: Positive = key("From the face.", "length")
    bonded_fraction: Fraction = key("The far part that is grouted.", "", 1.0)


class NailSet(DrilledSet, _Lengths):
    kind: ClassVar[str] = "nails"

    @property
    def reach(self) -> float:
        return self.length

    @property
    def unbonded(self) -> float:
        return self.length * (1 - self.bonded_fraction)
