"""The water content and the permeability of soils against pressure head, as tables.

Any law of retention then looks the same to the solver, and can be inverted exactly.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from fesr.typedefs import Floats, Integers

# In metres. Short of the first, both curves are straight: with n < 2, Mualem's permeability would
# leave saturation with an infinite slope. The last is drier than an oven.
_LEAST_SUCTION, _GREATEST_SUCTION = 2e-3, 1e5
_POINTS = 1023


class RetentionLaw(Protocol):
    def drainable_water(self, suction_head: Floats) -> Floats: ...

    def relative_permeability(self, suction_head: Floats) -> Floats: ...


@dataclass(frozen=True)
class Curves:
    pressure_head: Floats
    """(points,): rising to 0, and then one point in saturated soil, past which all is straight."""
    water: Floats
    """(soils, points): by volume, above the residual content."""
    permeability: Floats
    """(soils, points): over that of saturated soil."""

    def piece(self, pressure_head: Floats) -> Integers:
        """The position of the point before each. A head of 0 counts as saturated."""
        return np.searchsorted(self.pressure_head[1:-1], pressure_head, side="right")

    def read(self, table: Floats, soil: Integers, pressure_head: Floats) -> tuple[Floats, Floats]:
        """The value of one of the tables, and its slope."""
        piece, heads = self.piece(pressure_head), self.pressure_head
        before = table[soil, piece]
        slope = (table[soil, piece + 1] - before) / (heads[piece + 1] - heads[piece])
        return before + slope * (pressure_head - heads[piece]), slope


def tabulate(laws: Sequence[RetentionLaw | None], specific_storage: Floats, metre: float) -> Curves:
    """A soil with no law stays saturated. `specific_storage` is per unit of positive head."""
    suction = np.append(metre * np.geomspace(_GREATEST_SUCTION, _LEAST_SUCTION, _POINTS), 0.0)
    water, permeability = np.zeros((len(laws), len(suction))), np.ones((len(laws), len(suction)))
    for soil, law in enumerate(laws):
        if law is None:
            water[soil] = -specific_storage[soil] * suction
        else:
            water[soil] = law.drainable_water(suction)
            permeability[soil] = law.relative_permeability(suction)
    return Curves(
        np.append(-suction, metre),
        np.column_stack([water, water[:, -1] + specific_storage * metre]),
        np.column_stack([permeability, permeability[:, -1]]),
    )
