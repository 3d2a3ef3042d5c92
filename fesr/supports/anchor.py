"""Ground anchors: a tendon that is free near the face and grouted beyond, and may be stressed."""

from dataclasses import replace
from typing import ClassVar, Self

from pydantic import model_validator

from fesr.schema import NonNegative, Positive, Table, key
from fesr.section.supports import Support
from fesr.supports.drilled import DrilledSet


class _Lengths(Table):
    free_length: NonNegative = key("From the face to the grout.", "length")
    bond_length: Positive = key("Grouted, beyond the free length.", "length")


class AnchorSet(DrilledSet, _Lengths):
    kind: ClassVar[str] = "anchors"

    prestress: NonNegative = key("Locked into one anchor. For `--service` only.", "force", 0.0)

    @model_validator(mode="after")
    def _check_prestress(self) -> Self:
        for name in ("tensile_capacity", "plate_capacity"):
            if (limit := getattr(self, name)) is not None and self.prestress > limit:
                raise ValueError(f"prestress of {self.prestress:g} exceeds {name} = {limit:g}")
        return self

    @property
    def reach(self) -> float:
        return self.free_length + self.bond_length

    @property
    def unbonded(self) -> float:
        return self.free_length

    def finished(self, bar: Support) -> Support:
        tendon = bar.bar._replace(takes_compression=False)
        return replace(bar, bar=tendon, prestress=self.prestress)
