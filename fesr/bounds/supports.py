"""Supports as forces with limits: in the bar, in the bond, and at the plate.

The bond along each edge is as many forces as the edge has balances. They and the bar forces
between them are Bernstein coefficients, so the limits hold along the whole support.
"""

from collections.abc import Sequence

import numpy as np
import shapely
from scipy import sparse

from fesr.bounds.beams import BeamBalances, beam_balances
from fesr.bounds.equilibrium import Equilibrium
from fesr.bounds.forces import SupportForces, pieces_along
from fesr.bounds.piles import pile_forces
from fesr.bounds.sides import Sides
from fesr.mesh.model import GROUND
from fesr.section.model import Section
from fesr.section.supports import Support
from fesr.typedefs import Floats, Integers


def support_forces(section: Section, sides: Sides, equilibrium: Equilibrium) -> SupportForces:
    if not section.members:
        none = sparse.csr_array((len(equilibrium.load), 0))
        return SupportForces(none, none[:0], np.empty(0), *np.empty((2, 0), bool))
    middles = shapely.points(sides.ends[sides.tagged(GROUND)].mean(axis=1))
    chainage = shapely.line_locate_point(shapely.LineString(section.ground), middles)
    supports = [_one_support(support, sides, equilibrium, chainage) for support in section.supports]
    piles = [pile_forces(pile, sides, equilibrium) for pile in section.piles]
    forces = SupportForces.joined([*supports, *piles])
    heads = np.cumsum([0, *(len(support.capacity) for support in supports[:-1])])
    for beam in section.beams:
        balances = beam_balances(beam, sides, equilibrium, chainage)
        forces = _with_beam(forces, balances, section.supports, heads)
    return forces.without_nil()


def _with_beam(
    forces: SupportForces, balances: BeamBalances, supports: Sequence[Support], heads: Integers
) -> SupportForces:
    """`heads` are the columns of the supports' head forces."""
    beam, chain = balances.beam, balances.beam.chain(balances.points)
    by_head = sparse.csr_array(np.column_stack([balances.of_head(each) for each in supports]))
    pick = sparse.eye_array(len(forces.capacity), format="csr")[heads]
    on_beam = sparse.hstack([by_head @ pick, -chain.stretch.T], format="csr")
    more = len(chain.capacity)
    return SupportForces(
        _widened(forces.on_soil, more) + balances.to_soil @ on_beam,
        sparse.vstack([_widened(forces.on_bars, more), balances.to_own @ on_beam], format="csr"),
        np.append(forces.capacity, chain.capacity),
        np.append(forces.passive, np.full(more, not beam.active)),
        np.append(forces.is_one_way, np.zeros(more, bool)),
    )


def _widened(matrix: sparse.csr_array, columns: int) -> sparse.csr_array:
    return sparse.hstack([matrix, sparse.csr_array((matrix.shape[0], columns))], format="csr")


def _one_support(
    support: Support, sides: Sides, equilibrium: Equilibrium, chainage: Floats
) -> SupportForces:
    """The bar force in front of each piece, from the head on; then the bond on each piece."""
    along, bond_capacity, _ = map(np.ravel, pieces_along(support, support.bond, sides, equilibrium))
    bearing, bearing_fraction = _bearing(support, sides, chainage)
    pieces, parts = len(along), equilibrium.side_balances.shape[1]
    balances = np.concatenate([equilibrium.side_balances[bearing].ravel(), along])
    columns = np.concatenate([np.zeros(len(bearing) * parts, int), pieces + np.arange(pieces)])
    values = np.concatenate([np.repeat(bearing_fraction / parts, parts), -np.ones(pieces)])
    axial = sparse.csr_array(
        (values, (balances, columns)), shape=(len(equilibrium.load) // 2, 2 * pieces)
    )
    on_soil = sparse.kron(axial, support.direction[:, None], format="csr")
    same = sparse.eye_array(pieces)
    on_bars = sparse.hstack([same - sparse.eye_array(pieces, k=1), -same], format="csr")
    bar_capacity = np.full(pieces, support.bar.capacity)
    bar_capacity[:1] = min(support.bar.capacity, support.head.capacity)
    capacity = np.concatenate([bar_capacity, bond_capacity]) / support.spacing
    passive = np.full(len(capacity), not support.active)
    is_one_way = np.repeat([not support.bar.takes_compression, False], pieces)
    return SupportForces(on_soil, on_bars, capacity, passive, is_one_way)


def _bearing(support: Support, sides: Sides, chainage: Floats) -> tuple[Integers, Floats]:
    """The sides that the head presses on, and the fraction of its force that each one takes."""
    if support.head.beam is not None or not support.head.is_on_face:
        return np.zeros(0, int), np.zeros(0)
    start, head, end = support.head.bearing
    if not (within := (chainage > start) & (chainage < end)).any():
        within = np.arange(len(chainage)) == np.abs(chainage - head).argmin()
    bearing, before = sides.tagged(GROUND)[within], chainage[within] < head
    lengths = sides.lengths[bearing]
    first = np.clip((end - head) / (end - start), 0.1, 0.9)
    own_length = np.where(before, lengths[before].sum(), lengths[~before].sum())
    fraction = np.where(before, first, 1 - first) * lengths / own_length
    return bearing, fraction / fraction.sum()
