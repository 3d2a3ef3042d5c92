"""The two problems on one mesh, in units that make stresses and rows about 1 in size."""

from dataclasses import dataclass, replace

import numpy as np
import shapely
from scipy import sparse

from fesr.bounds.bare_sand import stressless_corners
from fesr.bounds.curves import Pressures
from fesr.bounds.equilibrium import Equilibrium, pointwise_equilibrium, virtual_work
from fesr.bounds.loads import gather_loads
from fesr.bounds.sides import list_sides
from fesr.bounds.strength import Strength, corner_means, corner_strength
from fesr.bounds.supports import SupportForces, support_forces
from fesr.errors import NoAnswerError
from fesr.mesh.interfaces import open_interfaces
from fesr.mesh.model import Mesh
from fesr.section.model import Envelope, Section
from fesr.typedefs import Booleans, Floats


@dataclass(frozen=True)
class Problem:
    """Find corner stresses, then support forces, within limits, with `matrix @ x = load`."""

    matrix: sparse.csr_array
    load: Floats
    strength: Strength
    typical_strength: Floats
    """A low guess at each corner's shear strength, as the unit in which a margin is counted."""
    typical_stress: Floats
    """The normal stress of that guess."""
    capacity: Floats
    """Of each support force."""
    passive: Booleans
    is_one_way: Booleans
    stress_unit: float
    rows: sparse.csr_array
    """Takes the balances of the soil and the supports to the rows of `matrix`."""

    def split(self, unknowns: Floats) -> tuple[Floats, Floats]:
        """(corners, 3) for the soil, and the rest for the supports."""
        count = 3 * len(self.typical_strength)
        return unknowns[:count].reshape(-1, 3), unknowns[count:]

    def force_limits(self, factor: float) -> tuple[Floats, Floats]:
        """How far each support force may go above 0, and below."""
        capacity = np.where(self.passive, self.capacity / factor, self.capacity)
        return capacity, capacity * ~self.is_one_way

    def without(self, corners: Booleans) -> "Problem":
        """With no stress at these corners: their unknowns act on nothing and need no limit."""
        acting = np.pad(np.repeat(~corners, 3), (0, len(self.capacity)), constant_values=True)
        planes = tuple((plane, own & ~corners) for plane, own in self.strength.planes)
        strength = replace(self.strength, plastic=self.strength.plastic & ~corners, planes=planes)
        return replace(self, matrix=self.matrix.multiply(acting).tocsr(), strength=strength)

    def averaged(self) -> "Problem":
        """Dissipation is concave in cohesion, so with these means no corner can underrate it."""
        cohesion, friction = self.strength.envelope
        strength = replace(self.strength, envelope=Envelope(corner_means(cohesion.T).T, friction))
        typical, stress = corner_means(self.typical_strength), corner_means(self.typical_stress)
        return replace(self, strength=strength, typical_strength=typical, typical_stress=stress)


def pose_problems(
    section: Section, mesh: Mesh, direction: int, expected: Pressures | None = None
) -> tuple[Problem, Problem]:
    """The static problem of the lower bound, and the kinematic one of the upper bound."""
    mesh = open_interfaces(mesh, section)
    sides = list_sides(mesh)
    loads = gather_loads(section, mesh, sides, direction)
    stress, length = _stress_unit(section), float(np.median(sides.lengths))
    expected, depth = expected or Pressures.guessed(mesh, section), _relative_depth(section, mesh)
    below, above = (corner_strength(section, mesh, stress, expected, x) for x in (True, False))

    def pose(equilibrium: Equilibrium, supports: SupportForces, strength: Strength) -> Problem:
        matrix, load, rows = _scaled_rows(equilibrium, supports, length)
        typical = np.where(strength.plastic, strength.envelope.shear_strength(depth / 4), 1.0)
        limits = supports.capacity / (stress * length), supports.passive, supports.is_one_way
        return Problem(matrix, load / stress, strength, typical, depth / 4, *limits, stress, rows)

    pointwise = pointwise_equilibrium(mesh, sides, loads)
    supports = support_forces(section, sides, pointwise)
    held = abs(supports.on_soil).sum(axis=1).reshape(-1, 2).any(axis=1)
    stressless = stressless_corners(sides, loads, below, held[pointwise.side_balances])
    weak = virtual_work(mesh, sides, loads)
    return (
        pose(pointwise, supports, below).without(stressless),
        pose(weak, support_forces(section, sides, weak), above).averaged(),
    )


def _scaled_rows(
    equilibrium: Equilibrium, supports: SupportForces, length: float
) -> tuple[sparse.csr_array, Floats, sparse.csr_array]:
    """Rows of unit length, so that what is out of balance in one is a stress."""
    blocks = [[equilibrium.matrix, -length * supports.on_soil], [None, length * supports.on_bars]]
    matrix = sparse.block_array(blocks, format="csr")
    bars = (0, supports.on_bars.shape[0])
    soil_size = np.sqrt(equilibrium.matrix.power(2).sum(axis=1))
    size = np.pad(soil_size, bars, constant_values=length)
    rows = np.flatnonzero(np.pad(equilibrium.free, bars, constant_values=True))
    scale = sparse.csr_array((1 / size[rows], (np.arange(len(rows)), rows)), (len(rows), len(size)))
    return (scale @ matrix).tocsr(), np.pad(equilibrium.load, bars)[rows] / size[rows], scale


def _stress_unit(section: Section) -> float:
    """About the largest vertical stress."""
    weight = sum(zone.unit_weight * zone.polygon.area for zone in section.zones)
    pressures = [load.greatest_traction for load in section.loads]
    stress = weight / section.area * _thickness(section) + max(pressures, default=0.0)
    if stress == 0:
        raise NoAnswerError("nothing can fail: the soil has no weight and carries no load")
    return stress


def _thickness(section: Section) -> float:
    return float(section.ground[:, 1].max() - section.base[:, 1].min())


def _relative_depth(section: Section, mesh: Mesh) -> Floats:
    """Each corner's distance from the ground, over the thickness of the model."""
    distance = shapely.distance(shapely.LineString(section.ground), shapely.points(mesh.points))
    distance[distance < 3 * section.tolerance] = 0.0
    return distance[mesh.triangles.ravel()] / _thickness(section)
