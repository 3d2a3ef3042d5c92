"""Supports as elastic, perfectly plastic springs: along the bar, from bar to soil, and at the head.

A bar has an axial displacement of its own at each node that it passes. Each spring stretches by a
weighted sum of the unknowns. Stiffness, capacity and force are per unit width of slope.
"""

from typing import NamedTuple

import numpy as np
import shapely
from scipy import sparse
from skfem import Basis, LinearForm
from skfem.helpers import dot

from fesr.fem.stepping.boundary import facets, ground_basis
from fesr.mesh.model import GROUND, Mesh
from fesr.section.beams import Beam, Chain
from fesr.section.model import Section
from fesr.section.piles import PileRow
from fesr.section.supports import Support
from fesr.typedefs import Booleans, Floats, Integers

# Of a three-node bar of unit length: its shape functions' slopes at two Gauss points, and means.
_SLOPES = np.array([[2 * at - 1, -4 * at, 2 * at + 1] for at in (-(3**-0.5), 3**-0.5)])
_MEANS = np.array([[1, 4, 1]]) / 6
_LEAST_FRACTION = 0.1  # of a head's force that the face on either side of it takes


class Springs(NamedTuple):
    """The bar, bond and head of each support in turn, from the head on; then piles and beams."""

    stretch: sparse.csr_array
    """(springs, unknowns). Their own unknowns follow the soil's, in the same order."""
    stiffness: Floats
    capacity: Floats
    is_passive: Booleans
    is_one_way: Booleans
    """Whether it takes tension only."""

    def reduced(self, factor: float) -> "Springs":
        return self._replace(capacity=self.capacity / np.where(self.is_passive, factor, 1.0))

    def update_force(self, force: Floats, displacement: Floats) -> tuple[Floats, Floats]:
        """The forces after a step of displacement, and the tangent stiffnesses."""
        trial = force + self.stiffness * (self.stretch @ displacement)
        least = np.where(self.is_one_way, 0.0, -self.capacity)
        is_elastic = (least <= trial) & (trial < self.capacity)
        return np.clip(trial, least, self.capacity), self.stiffness * is_elastic


class _Member(NamedTuple):
    """The springs of one support, pile or beam."""

    by_soil: sparse.csr_array
    by_own: sparse.csr_array
    stiffness: Floats
    capacity: Floats
    is_active: bool
    is_one_way: Booleans | bool = False


def support_springs(basis: Basis, mesh: Mesh, section: Section, shear_modulus: float) -> Springs:
    """The soil's `shear_modulus` sets the stiffness of bonds and heads, which is not given."""
    none = sparse.csr_array((0, basis.N)), sparse.csr_array((0, 0)), np.zeros(0), np.zeros(0)
    members = [_Member(*none, is_active=False)]
    members += [_support(basis, mesh, section, each, shear_modulus) for each in section.supports]
    for pile in section.piles:
        depth, unknowns, _ = _nodes_along(basis, mesh, pile)
        members.append(_chained(basis, pile.in_soil(depth, shear_modulus), unknowns, pile.active))
    for beam in section.beams:
        unknowns = _beam_unknowns(basis, mesh, section, beam)
        chain = beam.chain(basis.doflocs[:, unknowns[::2]].T)
        members.append(_chained(basis, chain, unknowns, beam.active))

    def joined(name: str) -> np.ndarray:
        return np.concatenate([np.broadcast_to(getattr(x, name), len(x.capacity)) for x in members])

    by_soil = sparse.vstack([member.by_soil for member in members])
    by_own = sparse.block_diag([member.by_own for member in members])
    stretch = sparse.hstack([by_soil, by_own], format="csr")
    return Springs(
        stretch, joined("stiffness"), joined("capacity"), ~joined("is_active"), joined("is_one_way")
    )


def _support(
    basis: Basis, mesh: Mesh, section: Section, support: Support, shear_modulus: float
) -> _Member:
    distance, x_unknowns, y_unknowns = _nodes_along(basis, mesh, support)
    pick, (cos, sin) = sparse.eye_array(basis.N, format="csr"), support.direction
    along = cos * pick[x_unknowns] + sin * pick[y_unknowns]
    nodes, length = len(distance), np.diff(distance[::2])
    slopes, means = _by_element(_SLOPES, len(length)), _by_element(_MEANS, len(length))
    at_head = along[[0]].toarray()[0]
    if support.head.beam is None and support.head.is_on_face:
        at_head = _mean_over_bearing(basis, mesh, section, support)
    stiffness = [
        *np.repeat(support.bar.axial_stiffness / support.spacing / (length / 2), 2),
        *2 * shear_modulus / support.spacing * length @ means,
        4 * shear_modulus,
    ]
    capacity = [
        *[support.bar.capacity] * len(slopes),
        *np.diff(support.bond.in_front(distance[::2])) @ means,
        min(support.head.capacity, support.bar.capacity),
    ]
    is_one_way = not support.bar.takes_compression
    return _Member(
        by_soil=sparse.vstack(
            [sparse.csr_array((len(slopes), basis.N)), -along, sparse.csr_array([-at_head])]
        ),
        # Each Gauss point of the bar stands for half of its element.
        by_own=sparse.csr_array(np.vstack([slopes / 2, np.eye(nodes), np.eye(1, nodes)])),
        stiffness=np.array(stiffness),
        capacity=np.array(capacity) / support.spacing,
        is_active=support.active,
        is_one_way=np.repeat([is_one_way, False, is_one_way], [len(slopes), nodes, 1]),
    )


def _chained(basis: Basis, chain: Chain, unknowns: Integers, is_active: bool) -> _Member:
    """The first of the chain's unknowns are these of the soil."""
    pick, count = sparse.eye_array(basis.N, format="csr")[unknowns], len(unknowns)
    by_soil, by_own = chain.stretch[:, :count] @ pick, chain.stretch[:, count:]
    return _Member(by_soil, by_own, chain.stiffness, chain.capacity, is_active)


def _nodes_along(
    basis: Basis, mesh: Mesh, support: Support | PileRow
) -> tuple[Floats, Integers, Integers]:
    """Their distances from the head, and their unknowns in x and in y."""
    on_bar = basis.get_dofs(facets(basis, mesh, support.tag))
    x_unknowns, y_unknowns = np.sort(on_bar.all("u^1")), np.sort(on_bar.all("u^2"))
    distance = (basis.doflocs[:, x_unknowns].T - support.start) @ support.direction
    order = np.argsort(distance)
    return distance[order], x_unknowns[order], y_unknowns[order]


def _beam_unknowns(basis: Basis, mesh: Mesh, section: Section, beam: Beam) -> Integers:
    """x and y of each node under a beam in turn, from left to right."""
    ground, edges = shapely.LineString(section.ground), facets(basis, mesh, GROUND)
    middles = basis.mesh.p[:, basis.mesh.facets[:, edges]].mean(axis=1)
    under = basis.get_dofs(edges[beam.covers(ground.project(shapely.points(middles.T)))])
    pairs = np.column_stack([np.sort(under.all("u^1")), np.sort(under.all("u^2"))])
    chainage = ground.project(shapely.points(basis.doflocs[:, pairs[:, 0]].T))
    return pairs[np.argsort(chainage)].ravel()


def _by_element(rows: Floats, elements: int) -> Floats:
    """The rows of one three-node element, repeated for each element of a bar."""
    nodes = 2 * elements + 1
    return np.vstack([rows @ np.eye(3, nodes, 2 * element) for element in range(elements)])


def _mean_over_bearing(basis: Basis, mesh: Mesh, section: Section, support: Support) -> Floats:
    """The weights that give the displacement along the bar of the ground that the head bears on."""
    ground = ground_basis(basis, mesh)
    places = shapely.points(np.moveaxis(ground.global_coordinates(), 0, -1))
    chainage = shapely.line_locate_point(shapely.LineString(section.ground), places)
    start, head, end = support.head.bearing
    before, after = (start < chainage) & (chainage < head), (head <= chainage) & (chainage < end)
    first, second = ground.dx[before].sum(), ground.dx[after].sum()
    # The shorter side takes the larger part of the force, which keeps the resultant on the bar.
    fraction = np.clip(second / (first + second), _LEAST_FRACTION, 1 - _LEAST_FRACTION)
    pressure = before * fraction / (first or 1.0) + after * (1 - fraction) / (second or 1.0)
    traction = np.multiply.outer(support.direction, pressure / (pressure * ground.dx).sum())
    return LinearForm(lambda v, w: dot(traction, v)).assemble(ground)
