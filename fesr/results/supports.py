"""The force in one support, in the same terms from strength reduction and limit equilibrium."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from pydantic import computed_field

from fesr.results.record import Record
from fesr.section.piles import PileLimit, PileRow
from fesr.section.supports import Capacity, Support
from fesr.typedefs import Floats

SLICE_COLUMNS = ("nail_vertical", "nail_horizontal")
"""What a slice table calls the pull of supports."""


class SupportForce(Record):
    """Of a nail, an anchor or a unit width of sheet: `per_nail` means for one of these.

    Available forces are the full capacities. A passive support mobilises at most 1/F of them.
    """

    number: int
    distance: float | None
    """From the head to where the force is given: its peak (FEM) or the slip surface (LEM).

    `None` for a nail that the slip surface misses.
    """
    mobilised_per_nail: float
    mobilised_per_metre: float
    """Per unit width of slope: per foot in US units."""
    available_per_nail: float
    available_per_metre: float
    utilisation: dict[Capacity, float]
    """The fraction of each capacity that is used at failure, where 1 is all of it.

    In FEM it is the greatest along the nail; in LEM, that at the slip surface.
    """
    governs: Capacity | None
    """The capacity that is nearest to used up; `None` for a nail that carries nothing."""
    stations: tuple[float, ...]
    """Distances from the head, for the two profiles below."""
    mobilised_along_per_nail: tuple[float, ...]
    available_along_per_nail: tuple[float, ...]

    @computed_field  # type: ignore[prop-decorator]
    @property
    def head_force(self) -> float:
        """Mobilised at the head, per nail."""
        return self.mobilised_along_per_nail[0]

    @classmethod
    def of(
        cls,
        support: Support,
        forces: tuple[float, float],
        profile: tuple[Floats, Floats],
        **others: Any,
    ) -> "SupportForce":
        """`forces` are mobilised and available, and `profile` is stations and force, for one."""
        (mobilised, available), (stations, along) = forces, profile
        return cls(
            number=support.number,
            mobilised_per_nail=mobilised,
            mobilised_per_metre=mobilised / support.spacing,
            available_per_nail=available,
            available_per_metre=available / support.spacing,
            stations=stations.tolist(),
            mobilised_along_per_nail=along.tolist(),
            available_along_per_nail=np.min([*support.capacities(stations).values()], 0).tolist(),
            **others,
        )


class PileForce(Record):
    """Of one row. A passive pile mobilises at most 1/F of what is available."""

    number: int
    depth: float | None
    """From the top to where the shear is given: its peak (FEM) or the slip surface (LEM).

    `None` for a pile that the slip surface misses.
    """
    mobilised_per_pile: float
    mobilised_per_metre: float
    available_per_pile: float
    """Across a slip surface at that depth."""
    available_per_metre: float
    moment_per_pile: float
    """The greatest along the pile (FEM), or that at the slip surface (LEM)."""
    governs: PileLimit | None
    """What gives way: the soil round the pile, or the pile. `None` if neither does."""
    stations: tuple[float, ...] = ()
    """In FEM, depths for the two profiles below. These are positive where they resist the slide."""
    shear_along_per_pile: tuple[float, ...] = ()
    moment_along_per_pile: tuple[float, ...] = ()

    @classmethod
    def of(cls, pile: PileRow, depth: float | None, shear: float, **others: Any) -> "PileForce":
        available = 0.0 if depth is None else pile.available(depth)
        return cls(
            number=pile.number,
            depth=depth,
            mobilised_per_pile=shear,
            mobilised_per_metre=shear / pile.spacing,
            available_per_pile=available,
            available_per_metre=available / pile.spacing,
            **others,
        )


class WithSupports(Record):
    """A result with the force in each support, under the key of its kind."""

    nails: tuple[SupportForce, ...] = ()
    anchors: tuple[SupportForce, ...] = ()
    geosynthetics: tuple[SupportForce, ...] = ()
    piles: tuple[PileForce, ...] = ()

    @property
    def axial_forces(self) -> tuple[SupportForce, ...]:
        """Of all but piles, in the order of their numbers."""
        return *self.nails, *self.anchors, *self.geosynthetics


def by_kind(supports: Sequence[Support], forces: Sequence[SupportForce]) -> dict[str, Any]:
    """The forces under the keys that a result has for them."""
    pairs = list(zip(supports, forces, strict=True))
    return {x.kind: tuple(force for y, force in pairs if y.kind == x.kind) for x in supports}
