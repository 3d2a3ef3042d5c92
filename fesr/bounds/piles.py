"""A row of piles as the soil's push on it, and the shears and moments that carry that push.

As for a beam, these are Bernstein coefficients, so their limits hold along the whole pile.
"""

import numpy as np
from scipy import sparse

from fesr.bounds.equilibrium import Equilibrium
from fesr.bounds.forces import SupportForces, pieces_along
from fesr.bounds.sides import Sides
from fesr.section.piles import PileRow


def pile_forces(pile: PileRow, sides: Sides, equilibrium: Equilibrium) -> SupportForces:
    """The push on the soil in each piece, and then the forces of the pile's chain."""
    balances, push, ends = pieces_along(pile, pile.push, sides, equilibrium)
    places = np.union1d(equilibrium.side_places, [0, 1])
    depths = np.append(ends[:, :1] + np.diff(ends) * places[:-1], ends[-1, 1])
    first_of_side = (len(places) - 1) * np.arange(len(ends))[:, None]
    loaded = first_of_side + np.searchsorted(places, equilibrium.side_places)
    chain, pieces, ones = pile.chain(depths), np.arange(push.size), np.ones(push.size)
    capacity = np.append(push / pile.spacing, chain.capacity)
    shape = len(equilibrium.load), len(capacity)
    on_soil = sparse.csr_array((ones, (2 * balances.ravel(), pieces)), shape)
    on_pile = sparse.csr_array(
        (ones, (loaded.ravel(), pieces)), (chain.stretch.shape[1], push.size)
    )
    on_bars = sparse.hstack([on_pile, chain.stretch.T], format="csr")
    passive = np.full(len(capacity), not pile.active)
    return SupportForces(on_soil, on_bars, capacity, passive, np.zeros(len(capacity), bool))
