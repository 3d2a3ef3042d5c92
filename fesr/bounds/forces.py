"""Forces with limits, which is what supports, piles and beams are to the bounds."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from fesr.bounds.equilibrium import Equilibrium
from fesr.bounds.sides import Sides
from fesr.section.piles import PileRow
from fesr.section.supports import Bond, Support
from fesr.typedefs import Booleans, Floats, Integers


@dataclass(frozen=True)
class SupportForces:
    """One column for each force, per unit width of slope."""

    on_soil: sparse.csr_array
    """What each force adds to the soil's loads."""
    on_bars: sparse.csr_array
    """The balance of each piece of bar, pile and beam, which must come to zero."""
    capacity: Floats
    passive: Booleans
    is_one_way: Booleans
    """Whether it cannot be negative."""

    @classmethod
    def joined(cls, parts: Sequence["SupportForces"]) -> "SupportForces":
        return cls(
            sparse.hstack([part.on_soil for part in parts], format="csr"),
            sparse.block_diag([part.on_bars for part in parts], format="csr"),
            np.concatenate([part.capacity for part in parts]),
            np.concatenate([part.passive for part in parts]),
            np.concatenate([part.is_one_way for part in parts]),
        )

    def without_nil(self) -> "SupportForces":
        """A force of no capacity would leave the solver no room."""
        kept = np.flatnonzero(self.capacity)
        limits = self.capacity[kept], self.passive[kept], self.is_one_way[kept]
        return SupportForces(self.on_soil[:, kept], self.on_bars[:, kept], *limits)


def pieces_along(
    member: Support | PileRow, bond: Bond, sides: Sides, equilibrium: Equilibrium
) -> tuple[Integers, Floats, Floats]:
    """From head to tip, by side: the balances that it loads, its limit in each, and its ends."""
    along = sides.tagged(member.tag)
    ends = (sides.ends[along] - member.start) @ member.direction
    along, ends = along[ends[:, 0].argsort()], ends[ends[:, 0].argsort()]
    samples = ends[:, :1] + np.diff(ends) * equilibrium.side_samples
    strength = bond.at(samples, bond.stretch(ends.mean(axis=1, keepdims=True)))
    capacity = strength * sides.lengths[along, None] / samples.shape[1]
    return equilibrium.side_balances[along], capacity, ends
