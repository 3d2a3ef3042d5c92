"""Darcy flow on linear triangles, written as flow along their edges so that it can run dry.

The finite-element equations say that each edge carries its conductance times the difference in
head between its ends. Here no head counts as less than the elevation of the edge's lower end, its
invert. Saturated soil is untouched by this, still water stays exactly still, dry soil carries
nothing, and water leaving a core falls through the shell at zero pressure.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from fesr.errors import NoAnswerError
from fesr.typedefs import Booleans, Floats, Integers
from fesr.water.reservoirs import Boundary

_MOST_ITERATIONS = 100
_CORRECTIONS = 3
# These are fractions of the model's height.
_TOLERANCE = 1e-13
_OVERSHOOT = 0.02  # above the highest reservoir, as obtuse triangles allow
_BACKFLOW_DEPTHS = np.array([0.01, 0.04, 0.16])  # below the free surface, tried in turn


@dataclass(frozen=True)
class Network:
    elevation: Floats
    ends: Integers
    """(2, edges)"""
    conductance: Floats

    @cached_property
    def invert(self) -> Floats:
        return self.elevation[self.ends].min(axis=0)

    @cached_property
    def dry_head(self) -> Floats:
        """The head at which a node has nothing left to give: its lowest invert."""
        lowest, conducts = self.elevation.copy(), self.conductance > 0
        for end in self.ends:
            np.minimum.at(lowest, end[conducts], self.invert[conducts])
        return lowest

    def supply(self, head: Floats) -> Floats:
        """The water that each node takes from outside to keep up these heads."""
        first, second = np.maximum(head[self.ends], self.invert)
        flow, nodes = self.conductance * (first - second), len(head)
        return np.bincount(self.ends.ravel(), np.concatenate([flow, -flow]), nodes).astype(float)

    def tangent(self, head: Floats) -> sparse.csr_array:
        """The derivative of `supply` by the heads."""
        slope = (self.conductance * (head[self.ends] >= self.invert)).ravel()
        own, other = self.ends.ravel(), self.ends[::-1].ravel()
        places = (np.concatenate([own, other]), np.concatenate([own, own]))
        return sparse.csr_array((np.concatenate([slope, -slope]), places), shape=(len(head),) * 2)

    def moved(self, head: Floats, step: Floats) -> Floats:
        """The heads at which each node's outflow has changed by what the tangent expects of `step`.

        A rising head tops more inverts, so the whole step would give off far too much water.
        """
        ends, invert, dry = self.ends, self.invert, self.dry_head
        conductance, before = np.maximum(self.conductance, 0.0), np.maximum(head[ends], invert)

        def at_nodes(fraction: Floats | Booleans) -> Floats:
            flow = conductance * fraction
            return np.bincount(ends.ravel(), flow.ravel(), len(head)).astype(float)

        expected = at_nodes(head[ends] >= invert) * step
        head = np.maximum(head + step, dry)
        for _ in range(_CORRECTIONS):
            excess = at_nodes(np.maximum(head[ends], invert) - before) - expected
            head = np.maximum(head - excess / (at_nodes(head[ends] >= invert) + 1e-300), dry)
        return head

    def without_backflow(self, saturated: Booleans) -> "Network":
        """An obtuse triangle has a negative conductance, which would suck on soil that is dry."""
        kept = (self.conductance > 0) | saturated[self.ends].all(axis=0)
        return replace(self, ends=self.ends[:, kept], conductance=self.conductance[kept])


def balance(network: Network, boundary: Boundary, guess: Floats) -> tuple[Floats, Floats]:
    """The heads at which no water is gained or lost inside, and the inflow at each node.

    A first solution without the negative edges shows where the soil is wet enough to have them.
    """
    # From sea level, the heads of a mountain slope would be rounded past the tolerance.
    datum = network.elevation.min()
    network = replace(network, elevation=network.elevation - datum)
    boundary, guess = replace(boundary, head=boundary.head - datum), guess - datum
    rough = _newton(network.without_backflow(np.zeros(len(guess), bool)), boundary, guess)
    if rough is not None:
        for depth in _BACKFLOW_DEPTHS * np.ptp(network.elevation):
            whole = network.without_backflow(rough > network.elevation + depth)
            if (head := _newton(whole, boundary, rough)) is not None:
                return head + datum, whole.supply(head)
    raise NoAnswerError("the seepage analysis did not converge: give water.table instead")


def _newton(network: Network, boundary: Boundary, guess: Floats) -> Floats | None:
    height, dry = np.ptp(network.elevation), network.dry_head
    lowest = np.where(boundary.fed, boundary.head, dry)
    highest = np.minimum(boundary.head, boundary.head[boundary.fed].max() + _OVERSHOOT * height)
    highest = np.maximum(highest, dry)
    weight = np.bincount(network.ends.ravel(), np.tile(np.abs(network.conductance), 2), len(dry))
    head = np.clip(guess, lowest, highest)
    for iteration in range(_MOST_ITERATIONS):
        supply = network.supply(head)
        seeping = (head >= boundary.head) & (supply <= 0)
        free = np.flatnonzero(~(boundary.fed | seeping))
        if (np.abs(supply[free]) <= _TOLERANCE * height * weight[free]).all():
            return head
        # The head in a dry hollow of the base is arbitrary: a trace of storage leaves it alone.
        tangent = network.tangent(head) + sparse.diags_array(1e-14 * weight)
        # Whole steps can go round in a cycle of wetting and drying, which short ones break.
        length = 1.0 if iteration < 8 or iteration % 5 == 0 else 0.3
        step = np.zeros(len(head))
        step[free] = -length * _solve(tangent[free][:, free], supply[free])
        head[free] = np.clip(network.moved(head, step), lowest, highest)[free]
    return None


def _solve(matrix: sparse.csr_array, load: Floats) -> Floats:
    """The pattern is symmetric and the diagonal strong, so no pivoting is needed."""
    options = {"SymmetricMode": True}
    return splu(matrix.tocsc(), "MMD_AT_PLUS_A", 0.0, options=options).solve(load)
