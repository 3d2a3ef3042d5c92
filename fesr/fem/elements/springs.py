"""Supports as elastic-plastic springs: along the bar, from bar to soil, and from head to face.

A support has its own axial displacement at each node that it passes. Each spring stretches by a
weighted sum of unknowns, so these and the springs of a facing share one update and one assembly.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from scipy import sparse

from fesr.fem.elements.space import Space, elastic_moduli
from fesr.section.beams import Beam, Chain
from fesr.section.model import Section
from fesr.section.piles import PileRow
from fesr.section.supports import Support
from fesr.typedefs import Booleans, Floats, Integers

_SIMPSON = np.array([1, 4, 1]) / 6
_GAUSS = np.array([-1, 1]) / np.sqrt(3)
_BAR_GRADIENT = np.column_stack([2 * _GAUSS - 1, -4 * _GAUSS, 2 * _GAUSS + 1])
_LEAST_FRACTION = 0.1  # of a head's force that the face on either side of it takes


class SpringRow(NamedTuple):
    """Like springs of one support, per unit width. `size` is the length each stands for."""

    dofs: Integers
    coefficients: Floats
    distance: Floats
    size: Floats
    stiffness: Floats
    capacity: Floats
    is_one_way: bool = False
    """Whether they take tension only."""


@dataclass(frozen=True)
class Springs:
    """The springs of all supports, in the order of `rows`. Their forces are per unit of `size`."""

    rows: tuple[SpringRow, ...]
    """Bar, bond and head of each support in turn, then one row for each pile and each beam."""
    stretch: sparse.csr_array
    size: Floats
    stiffness: Floats
    capacity: Floats
    passive: Booleans
    is_one_way: Booleans

    def limits(self, reduction: float) -> tuple[Floats, Floats]:
        """The least and the greatest force."""
        greatest = np.where(self.passive, self.capacity / reduction, self.capacity)
        return np.where(self.is_one_way, 0.0, -greatest), greatest

    def of_piles(self, values: Floats, section: Section) -> list[Floats]:
        return self.by_row(values)[3 * len(section.supports) :][: len(section.piles)]

    def of_beams(self, values: Floats, beams: int) -> list[Floats]:
        return self.by_row(values)[len(self.rows) - beams :]

    def by_row(self, values: Floats) -> list[Floats]:
        return np.split(values, np.cumsum([len(row.size) for row in self.rows]))[:-1]


def support_nodes(space: Space, support: Support | PileRow) -> tuple[Integers, Floats]:
    """The mesh nodes along a support, from its head, and their distances from it."""
    nodes = np.unique(space.edges[space.mesh.tags == support.tag])
    distance = (space.nodes[nodes] - support.start) @ support.direction
    order = np.argsort(distance)
    return nodes[order], distance[order]


def build_springs(space: Space, section: Section) -> Springs:
    """The supports' own unknowns follow the soil's, and then come the piles' and the beams'."""
    modulus = np.full(len(space.nodes), np.inf)
    if section.members:
        np.minimum.at(modulus, space.triangles, elastic_moduli(section)[space.soil, :1])
    rows: list[SpringRow] = []
    passive: list[bool] = []
    size = space.unknowns
    for support in section.supports:
        rows += _support(support, size, space, section, modulus)
        size += len(rows[-2].size)
        passive += [not support.active] * 3
    for pile in section.piles:
        nodes, depth = support_nodes(space, pile)
        own = size + np.arange(2 * len(nodes) - 1)
        size += len(own)
        rows.append(
            _beam(pile.in_soil(depth, modulus[nodes]), np.append(space.dofs[nodes, 0], own))
        )
        passive.append(not pile.active)
    for beam in section.beams:
        nodes = beam_nodes(beam, space, section)
        rotations = size + np.arange(len(nodes) - 1)
        size += len(rotations)
        rows.append(_beam(beam.chain(space.nodes[nodes]), np.append(space.dofs[nodes], rotations)))
        passive.append(not beam.active)
    return _joined(rows, passive, size)


def _support(
    support: Support, first: int, space: Space, section: Section, modulus: Floats
) -> list[SpringRow]:
    """Its own unknowns are numbered from `first`."""
    nodes, distance = support_nodes(space, support)
    own = first + np.arange(len(nodes))
    bearing = np.eye(1, len(modulus), nodes[0])[0]
    if support.head.beam is None and support.head.is_on_face:
        bearing = _bearing(support, space, section)
    return [
        _bar(support, own, distance),
        _bond(support, own, space.dofs[nodes], distance, modulus[nodes]),
        _head(support, own[0], space, bearing, modulus),
    ]


def _joined(rows: list[SpringRow], passive: list[bool], size: int) -> Springs:
    def joined(name: str) -> Floats:
        return np.concatenate([np.zeros(0), *(getattr(row, name).ravel() for row in rows)])

    counts = [len(row.size) for row in rows]
    widths = np.repeat([row.dofs.shape[1] for row in rows], counts).astype(np.int64)
    dofs = joined("dofs").astype(np.int64)
    entries = (joined("coefficients"), np.where(dofs < 0, size, dofs), np.cumsum([0, *widths]))
    stretch = sparse.csr_array(entries, shape=(len(widths), size + 1))
    stretch.sum_duplicates()  # or SciPy would reorder it later, under the matrix's fixed pattern
    return Springs(
        rows=tuple(rows),
        stretch=stretch,
        size=joined("size"),
        stiffness=joined("stiffness"),
        capacity=joined("capacity"),
        passive=np.repeat(np.array(passive, bool), counts),
        is_one_way=np.repeat(np.array([row.is_one_way for row in rows], bool), counts),
    )


def _by_edge(along_support: np.ndarray) -> np.ndarray:
    return np.stack([along_support[:-2:2], along_support[1::2], along_support[2::2]], axis=1)


def _bar(support: Support, own: Integers, distance: Floats) -> SpringRow:
    length = np.diff(distance[::2])
    count = 2 * len(length)
    return SpringRow(
        dofs=np.repeat(_by_edge(own), 2, axis=0),
        coefficients=(_BAR_GRADIENT / length[:, None, None]).reshape(count, 3),
        distance=(distance[1::2, None] + _GAUSS * length[:, None] / 2).ravel(),
        size=np.repeat(length / 2, 2),
        stiffness=np.full(count, support.bar.axial_stiffness / support.spacing),
        capacity=np.full(count, support.bar.capacity / support.spacing),
        is_one_way=not support.bar.takes_compression,
    )


def _bond(
    support: Support, own: Integers, soil_dofs: Integers, distance: Floats, modulus: Floats
) -> SpringRow:
    nodes = _by_edge(np.arange(len(own))).ravel()
    size = np.bincount(nodes, np.outer(np.diff(distance[::2]), _SIMPSON).ravel()).astype(float)
    by_edge = np.diff(support.bond.in_front(distance[::2]))
    bond = np.bincount(nodes, np.outer(by_edge, _SIMPSON).ravel())
    return SpringRow(
        dofs=np.column_stack([own, soil_dofs]),
        coefficients=np.tile([1.0, *-support.direction], (len(own), 1)),
        distance=distance,
        size=size,
        # A rod in an elastic soil has about 2 G per unit length. The factor does not depend on it.
        stiffness=2 * modulus / support.spacing,
        capacity=bond / size / support.spacing,
    )


def _head(support: Support, own: int, space: Space, weight: Floats, modulus: Floats) -> SpringRow:
    """One spring to the mean displacement of the nodes that it bears on, each with a weight."""
    nodes = np.flatnonzero(weight)
    mean = np.outer(weight[nodes] / weight.sum(), support.direction)
    return SpringRow(
        dofs=np.array([[own, *space.dofs[nodes].ravel()]]),
        coefficients=np.array([[1.0, *-mean.ravel()]]),
        distance=np.zeros(1),
        size=np.ones(1),
        stiffness=np.array([4 * modulus[nodes].min()]),
        capacity=np.array([min(support.head.capacity, support.bar.capacity) / support.spacing]),
        is_one_way=not support.bar.takes_compression,
    )


def _bearing(support: Support, space: Space, section: Section) -> Floats:
    """With no beam under it a head spreads over its stretch, as soil bears no point load."""
    edges = space.ground_edges
    along = _chainage(edges[:, 1], space, section)
    length = np.hypot(*(space.nodes[edges[:, 0]] - space.nodes[edges[:, 2]]).T)
    start, head, end = support.head.bearing
    before = length * ((along > start) & (along < head))
    after = length * ((along >= head) & (along < end))
    # The shorter side takes the larger share, which puts the resultant on the support's axis.
    fraction = np.clip(after.sum() / (before + after).sum(), _LEAST_FRACTION, 1 - _LEAST_FRACTION)
    parts = (fraction, before), (1 - fraction, after)
    sides = [part * side / side.sum() for part, side in parts if side.any()]
    by_node = np.outer(np.sum(sides, axis=0), _SIMPSON)
    return np.bincount(edges.ravel(), by_node.ravel()).astype(float)


def _chainage(nodes: Integers, space: Space, section: Section) -> Floats:
    return shapely.LineString(section.ground).project(shapely.points(space.nodes[nodes]))


def beam_nodes(beam: Beam, space: Space, section: Section) -> Integers:
    """From left to right."""
    edges = space.ground_edges
    nodes = np.unique(edges[beam.covers(_chainage(edges[:, 1], space, section))])
    return nodes[np.argsort(_chainage(nodes, space, section))]


def _beam(chain: Chain, dofs: Integers) -> SpringRow:
    """`dofs` numbers the chain's unknowns. Springs with few are padded with a fixed one."""
    counts = np.diff(chain.stretch.indptr)
    is_used = np.arange(counts.max()) < counts[:, None]
    columns, coefficients = np.full(is_used.shape, -1), np.zeros(is_used.shape)
    columns[is_used], coefficients[is_used] = dofs[chain.stretch.indices], chain.stretch.data
    ones = np.ones(len(counts))
    return SpringRow(columns, coefficients, 0 * ones, ones, chain.stiffness, chain.capacity)
