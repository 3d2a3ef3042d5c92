"""The forces that the effective stress must carry: weight, earthquake, water and surcharge."""

from dataclasses import dataclass

import numpy as np

from fesr.bounds.sides import Sides, at_ends
from fesr.mesh.model import GROUND, Mesh
from fesr.section.model import Section
from fesr.section.pressures import pond_pressure, surcharge_pressure
from fesr.typedefs import Floats


@dataclass(frozen=True)
class Loads:
    body: Floats
    """(elements, 2): the whole force on each triangle, spread evenly."""
    side: Floats
    """(sides, 2, 2): the force per length at each end of a side, times the side's length."""


def gather_loads(section: Section, mesh: Mesh, sides: Sides, direction: int) -> Loads:
    pore_pressure = mesh.pore_pressure(section)
    weight = np.outer(mesh.unit_weight(section), [direction * section.kh, -1 - section.kv])
    seepage = -np.einsum("ek,ekc->ec", pore_pressure, mesh.shape_gradients)
    side = _pressure_jumps(section, sides, pore_pressure)[..., None] * sides.normals[:, None]
    ground = sides.tagged(GROUND)
    ends = sides.ends[ground]
    width = np.abs(np.diff(ends[..., 0]))
    side[ground, :, 0] += surcharge_pressure(ends, section, sideways=True) * width
    side[ground, :, 1] -= surcharge_pressure(ends, section) * width
    return Loads((weight + seepage) * mesh.areas[:, None], side)


def _pressure_jumps(section: Section, sides: Sides, pore_pressure: Floats) -> Floats:
    """(sides, 2): the water pressure inside less that outside. Twins take half of it each."""
    inside = at_ends(pore_pressure)
    jump = np.where(sides.twin[:, None] < 0, 0.0, (inside - inside[sides.twin, ::-1]) / 2)
    ground = sides.tagged(GROUND)
    jump[ground] = inside[ground] - pond_pressure(sides.ends[ground], section)
    # Rounded coordinates leave a trace of pressure, which bare sand could not bear.
    return np.where(np.abs(jump) < 30 * section.tolerance * section.water_unit_weight, 0.0, jump)
