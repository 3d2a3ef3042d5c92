"""The heads in a section, on meshes that close in on the free surface and steep gradients."""

import math
from dataclasses import dataclass, replace

import numpy as np

from fesr.mesh.flips import flipped
from fesr.mesh.generate import generate_mesh
from fesr.mesh.model import Mesh
from fesr.mesh.refine import largest_fraction, refine_mesh
from fesr.mesh.sizing import graded_size
from fesr.section.model import Section
from fesr.typedefs import Floats, Integers
from fesr.water.darcy import edge_conductances
from fesr.water.field import HeadField
from fesr.water.reservoirs import Reservoir, rim_conditions, shore_marks
from fesr.water.steady.network import Network, balance

_REFINEMENTS = 3
_FIRST_ELEMENTS = 700


@dataclass(frozen=True)
class Flow:
    mesh: Mesh
    head: Floats
    """At each node. In dry soil it is a little below the node, and means nothing more."""
    inflow: Floats
    """Per unit width, at each node: negative where water leaves, and zero inside."""

    @property
    def pressure_head(self) -> Floats:
        return self.head - self.mesh.points[:, 1]

    @property
    def discharge(self) -> float:
        return float(np.maximum(self.inflow, 0.0).sum())


def steady_flow(
    section: Section, permeability: Floats, reservoirs: tuple[Reservoir, ...], *, rain: bool = False
) -> Flow:
    """`permeability` is that of each soil. `rain` keeps all of the ground at zero pressure."""
    vertical = permeability * section.soil_property("permeability_ratio")
    # Soil conducts alike in all directions once x is multiplied by this. Triangles that are obtuse
    # when seen so would leak at the free surface.
    stretch = np.sqrt([section.soils[zone.soil].permeability_ratio for zone in section.zones])

    def solve(mesh: Mesh, guess: Floats) -> Flow:
        mesh = flipped(mesh, stretch) if (stretch != 1).any() else mesh
        soil = mesh.soil(section)
        edges = edge_conductances(mesh, permeability[soil], vertical[soil])
        network = Network(mesh.points[:, 1], *edges)
        boundary = rim_conditions(mesh, reservoirs, 3 * section.tolerance, rain)
        return Flow(mesh, *balance(network, boundary, guess))

    mesh = _first_mesh(section, reservoirs)
    flow = solve(mesh, np.full(len(mesh.points), np.inf))
    for _ in range(_REFINEMENTS):
        marked = _rough(flow, permeability[flow.mesh.soil(section)], section.tolerance)
        mesh, _parents = refine_mesh(flow.mesh, marked)
        flow = solve(mesh, HeadField(flow.mesh, flow.head)(*mesh.points.T))
    return flow


def _first_mesh(section: Section, reservoirs: tuple[Reservoir, ...]) -> Mesh:
    section = replace(section, supports=(), loads=())
    largest = math.sqrt(section.area / _FIRST_ELEMENTS * 4 / math.sqrt(3))
    graded = graded_size(section, divisions=8)
    marks = shore_marks(section, reservoirs)
    return generate_mesh(section, lambda x, y: min(graded(x, y), largest), marks)


def _rough(flow: Flow, permeability: Floats, tolerance: float) -> Integers:
    """The triangles that the free surface crosses, and those in which most head is lost."""
    triangles = flow.mesh.triangles
    least, most = np.sort(flow.pressure_head[triangles], axis=1)[:, ::2].T
    crossed = np.flatnonzero((least < -tolerance) & (most > tolerance))
    dissipation = (least > -tolerance) * permeability * np.ptp(flow.head[triangles], axis=1) ** 2
    return np.union1d(crossed, largest_fraction(dissipation, 0.25))
