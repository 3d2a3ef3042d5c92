"""Richards' equation on linear triangles, as a balance of water at each node.

A node stores water in a third of each triangle round it. Each edge carries its saturated
conductance, times a mean of the relative permeability at its ends, times the fall in head along it.
Where soils meet, a node has a *part* in each, with that soil's own curves.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fesr.mesh.model import Mesh
from fesr.typedefs import Booleans, Floats, Integers
from fesr.water.darcy import edge_conductances
from fesr.water.transient.curves import Curves

_LEAST_PERMEABILITY = 1e-30  # relative, so that no node is ever cut off from the rest


class Conditions(NamedTuple):
    """At each node, for the length of one step."""

    ceiling: Floats
    """The pressure head at which water seeps out, and rain runs off. Infinite inside."""
    fed: Booleans
    """Where a reservoir holds the pressure head at that ceiling."""
    rain: Floats
    """The volume that falls in a day."""
    load: Floats | float = 0.0
    """The pressure head that the weight of ponds would give saturated soil that could not drain."""


class Means(NamedTuple):
    """How the flow of each edge is averaged along it, and over a step in time."""

    downstream: Floats | float = 0.0
    """The weight of that end in its permeability."""
    earlier: Floats | float = 0.0
    """The weight of `earlier_flow`, that of the step before, beside the flow at the end."""
    earlier_flow: Floats | float = 0.0


class Linearised(NamedTuple):
    """The flow at some pressure heads, and how it changes with them."""

    water: Floats
    """Held at each node."""
    capacity: Floats
    """The slope of that by the node's pressure head."""
    flow: Floats
    """Along each edge, from its first node to its second."""
    outflow: Floats
    """From each node to its neighbours."""
    by_first: Floats
    by_second: Floats
    """The slopes of each edge's flow by the heads at those two nodes."""
    conductance: Floats
    """Of all the edges of each node."""
    drive: Floats
    """The slope of what each part gives off downstream, by its relative permeability."""


@dataclass(frozen=True)
class Richards:
    curves: Curves
    elevation: Floats
    node: Integers
    soil: Integers
    volume: Floats
    """These three are of each part."""
    parts: Integers
    """(2, edges): those at the ends of each."""
    ends: Integers
    conductance: Floats

    def water(self, pressure_head: Floats) -> Floats:
        content, _ = self.curves.read(self.curves.water, self.soil, pressure_head[self.node])
        return self.at_nodes(self.volume * content)

    @cached_property
    def storativity(self) -> Floats:
        """What each node takes up for a rise in head, once it is saturated."""
        return self.linearised(np.zeros(len(self.elevation)), Means()).capacity

    def at_nodes(self, of_parts: Floats) -> Floats:
        return _sums(self.node, of_parts, len(self.elevation))

    def downstream_weights(self, pressure_head: Floats) -> Floats:
        """Of each edge: a half where permeability changes little along it, and 0 at a front.

        Equal weights are the more accurate, but oscillate where the Péclet number is above 2.
        """
        logarithm, slope = self._log_permeability(pressure_head)
        change = np.abs(np.subtract(*pressure_head[self.ends]))
        fall = np.abs(np.subtract(*(pressure_head + self.elevation)[self.ends]))
        secant = np.abs(np.subtract(*logarithm[self.parts])) / np.maximum(change, 1e-300)
        peclet = np.maximum(secant, slope[self.parts].max(axis=0)) * np.maximum(fall, change)
        return 0.5 / np.hypot(1, (peclet / 2) ** 2)

    def linearised(self, pressure_head: Floats, means: Means) -> Linearised:
        weight = means.downstream
        curves, nodes, (first, second) = self.curves, len(self.elevation), self.ends
        content, capacity = curves.read(curves.water, self.soil, pressure_head[self.node])
        logarithm, slope = self._log_permeability(pressure_head)
        fall = np.subtract(*(pressure_head + self.elevation)[self.ends])
        of_first = np.where(fall >= 0, 1 - weight, weight)
        weights = np.array([of_first, 1 - of_first])
        upstream = np.where(fall >= 0, self.parts[0], self.parts[1])
        conductance = self.conductance * np.exp((weights * logarithm[self.parts]).sum(axis=0))
        conductance *= 1 - means.earlier
        flow = conductance * fall
        by_first, by_second = flow * weights * slope[self.parts]
        drive = _sums(upstream, np.abs(flow) * (1 - weight), len(self.node)) / np.exp(logarithm)
        flow += means.earlier * means.earlier_flow
        return Linearised(
            water=self.at_nodes(self.volume * content),
            capacity=self.at_nodes(self.volume * capacity),
            flow=flow,
            outflow=_sums(first, flow, nodes) - _sums(second, flow, nodes),
            by_first=by_first + conductance,
            by_second=by_second - conductance,
            conductance=_sums(first, conductance, nodes) + _sums(second, conductance, nodes),
            drive=drive,
        )

    def _log_permeability(self, pressure_head: Floats) -> tuple[Floats, Floats]:
        """Relative, in each part, and its slope."""
        curves = self.curves
        relative, slope = curves.read(curves.permeability, self.soil, pressure_head[self.node])
        relative = np.maximum(relative, _LEAST_PERMEABILITY)
        return np.log(relative), slope / relative


def discretise(
    mesh: Mesh, soil: Integers, horizontal: Floats, vertical: Floats, curves: Curves
) -> Richards:
    """`soil` is that of each triangle, and the two permeabilities are those of each soil."""
    nodes = len(mesh.points)
    keys, part = np.unique(soil[:, None] * nodes + mesh.triangles, return_inverse=True)
    part, node = part.reshape(-1, 3), keys % nodes
    # With the soils taken apart along their boundaries, each edge has one soil.
    apart = replace(mesh, points=mesh.points[node], triangles=part)
    parts, conductance = edge_conductances(apart, horizontal[soil], vertical[soil])
    # A negative one would draw water out of dry soil. The mesh leaves few, and those on the rim.
    parts, conductance = parts[:, conductance > 0], conductance[conductance > 0]
    return Richards(
        curves=curves,
        elevation=mesh.points[:, 1] - mesh.points[:, 1].min(),
        node=node,
        soil=keys // nodes,
        volume=_sums(part.ravel(), np.repeat(mesh.areas / 3, 3), len(node)),
        parts=parts,
        ends=node[parts],
        conductance=conductance,
    )


def _sums(places: Integers, values: Floats, count: int) -> Floats:
    return np.asarray(np.bincount(places, values, count), dtype=float)
