"""The forces on the soil skeleton: weight, earthquake, pore pressure, ponds and surcharge."""

import numpy as np
from skfem import Basis, LinearForm
from skfem.helpers import div, dot

from fesr.fem.stepping.boundary import ground_basis
from fesr.mesh.model import Mesh
from fesr.section.model import Section
from fesr.typedefs import Floats


def external_force(basis: Basis, mesh: Mesh, section: Section, direction: int) -> Floats:
    """`direction` is the sign of x toward which the earthquake pushes."""
    # Pore pressure is linear in each element, between its values at the corners.
    pore_pressure = mesh.pore_pressure(section) @ np.vstack([1 - basis.X.sum(axis=0), basis.X])
    acceleration = [direction * section.kh, -(1 + section.kv)]
    body_force = np.multiply.outer(acceleration, mesh.unit_weight(section)[:, None])
    in_soil = LinearForm(lambda v, w: dot(body_force, v) + pore_pressure * div(v))
    on_ground = LinearForm(lambda v, w: dot(_traction(section, w.x, w.n), v))
    return in_soil.assemble(basis) + on_ground.assemble(ground_basis(basis, mesh))


def _traction(section: Section, place: Floats, outward: Floats) -> Floats:
    """A pond presses normal to the ground. A surcharge is given per plan width."""
    x, y = place
    # The water table may step at a vertical face, so the pond is read just outside it.
    traction = -section.pond_pressure(x + 2 * section.tolerance * outward[0], y) * outward
    traction[1] -= section.surcharge(x) * outward[1]
    traction[0] += section.surcharge(x, sideways=True) * outward[1]
    return traction
