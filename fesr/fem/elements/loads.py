"""Nodal forces on the soil skeleton: weight, water, surcharge and earthquake."""

from typing import NamedTuple

import numpy as np
from skfem import LinearForm

from fesr.fem.elements.body import Body
from fesr.fem.elements.space import QUADRATURE, Space
from fesr.mesh.model import GROUND
from fesr.section.model import Section
from fesr.section.pressures import pond_pressure, surcharge_pressure
from fesr.typedefs import Floats, Integers

# The fraction of a pressure at each end of an edge that goes to its start, middle and end.
_EDGE_FRACTIONS = np.array([[1, 2, 0], [0, 2, 1]]) / 6


class Loads(NamedTuple):
    gravity: Floats
    """The weight of the soil, the pore pressure and ponded water."""
    surcharge: Floats
    sideways: Floats
    """The weight of the soil, turned toward +x."""


def nodal_loads(body: Body, section: Section) -> Loads:
    space = body.space

    def gather(by_node: Floats) -> Floats:
        vector = np.zeros(body.size)
        vector[: space.unknowns] = by_node[space.dofs >= 0]
        return vector

    unit_weight = body.mesh.unit_weight(section)[:, None]
    weight = LinearForm(lambda v, w: unit_weight * v).assemble(space.basis)[:, None]
    edges = space.edges[body.mesh.tags == GROUND]
    gravity = gather(weight * [0, -(1 + section.kv)] + _pond(space, edges, section))
    # Pore pressure is linear in each element, so a submerged slope is exactly a buoyant one.
    pore_pressure = np.zeros(body.moduli.shape)
    pore_pressure[: body.soil_points, 0] = (body.mesh.pore_pressure(section) @ QUADRATURE).ravel()
    surcharge = gather(_surcharge(space, edges, section))
    return Loads(gravity + body.force(pore_pressure), surcharge, gather(weight * [1, 0]))


def _pond(space: Space, edges: Integers, section: Section) -> Floats:
    ends = space.nodes[edges[:, ::2]]
    inward = (ends[:, 1] - ends[:, 0])[:, ::-1] * [-1, 1]
    return _edge_forces(space, edges, pond_pressure(ends, section), inward)


def _surcharge(space: Space, edges: Integers, section: Section) -> Floats:
    ends = space.nodes[edges[:, ::2]]
    downward = np.outer(ends[:, 1, 0] - ends[:, 0, 0], [0, 1])
    forces = _edge_forces(space, edges, surcharge_pressure(ends, section), downward)
    sideways = surcharge_pressure(ends, section, sideways=True)
    return forces + _edge_forces(space, edges, sideways, -downward[:, ::-1])


def _edge_forces(space: Space, edges: Integers, pressure: Floats, area: Floats) -> Floats:
    forces = np.zeros(space.nodes.shape)
    np.add.at(forces, edges, (pressure @ _EDGE_FRACTIONS)[..., None] * area[:, None])
    return forces
