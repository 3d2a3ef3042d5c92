"""The meshed site, and what is left of it and built on it at each lift."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from skfem import Basis, ElementTriP2, ElementVector, LinearForm
from skfem.helpers import div, dot

from fesr.fem.service.cut import StagedCut
from fesr.fem.service.members import build_members
from fesr.fem.stepping.boundary import fixed_unknowns
from fesr.fem.stepping.mohr_coulomb import MohrCoulomb
from fesr.fem.stepping.slope import Slope, State
from fesr.fem.stepping.soil import soil_at_points
from fesr.mesh.interfaces import open_interfaces
from fesr.mesh.model import Mesh
from fesr.mesh.refine import to_skfem
from fesr.section.model import Soil
from fesr.section.polylines import elevation
from fesr.typedefs import Booleans, Floats

POINTS = 3  # of quadrature, in each element


class Stage(NamedTuple):
    """Counts of lifts, from the top. The ground at rest is (0, 0)."""

    dug: int
    supported: int


def k0_of(soil: Soil) -> float:
    """As given, or Jaky's, which is 1 with no friction. Elastic ground has that of no strain."""
    if soil.elastic:
        return soil.k0 or soil.poisson_ratio / (1 - soil.poisson_ratio)
    return soil.k0 or 1 - math.sin(math.radians(soil.envelope[0].friction_angle))


@dataclass(frozen=True)
class PartBuilt(Slope):
    jacked: float = 0.0
    """How far a jack stretches a tendon."""

    @cached_property
    def elastic_displacement(self) -> float:
        """Under the load alone, since a spring that is not in yet has no stretch at yield."""
        return max(float(np.abs(self.solve(self.elastic_stiffness, self.load)).max()), self.jacked)


class Site:
    def __init__(self, cut: StagedCut, mesh: Mesh, heaves: bool = True) -> None:
        """Unless it `heaves`, the ground below the last floor is rigid."""
        self.cut, self.mesh = cut, open_interfaces(mesh, cut.section)
        self.section = cut.before
        self.basis = basis = Basis(to_skfem(mesh), ElementVector(ElementTriP2()), intorder=2)
        self.is_kept = mesh.zone < len(cut.section.zones)
        level = mesh.corners[..., 1].mean(axis=1)
        self._lift = np.where(self.is_kept, np.inf, cut.lift_at(level))
        self._fixed = fixed_unknowns(basis, mesh)
        if not heaves:
            self._fixed = np.union1d(self._fixed, basis.element_dofs[:, level < cut.floors[-1]])
        self.pore_pressure = self._pore_pressure()
        """(elements, points)"""
        self.members = build_members(basis, mesh, cut)

    def elements(self, stage: Stage) -> Booleans:
        return self._lift > stage.dug

    def slope(self, stage: Stage, soils: tuple[Soil, ...]) -> PartBuilt:
        """Every stage has the same unknowns. Those of what is not there are fixed."""
        is_left = self.elements(stage)
        basis = self.basis.with_elements(np.flatnonzero(is_left))
        soil = soil_at_points(self.basis, self.mesh, replace(self.section, soils=soils))
        springs = self.members.springs_after(stage.supported)
        is_free = abs(springs.stretch).T @ springs.stiffness > 0
        is_free[basis.element_dofs] = True
        is_free[self._fixed] = False
        load = np.zeros(len(is_free))
        load[: basis.N] = self._load(basis, is_left)
        soil = MohrCoulomb(*(values[np.repeat(is_left, POINTS)] for values in soil))
        return PartBuilt(basis, np.flatnonzero(~is_free), soil, springs, load * is_free)

    def stress_at_rest(self) -> Floats:
        """(3, 3, points): the effective stress under level ground, with tension positive."""
        section, (x, y) = self.section, np.array(self.basis.global_coordinates())
        ground = elevation(section.ground, x)
        is_in_cut = self.cut.outward * (x - self.cut.crest[0]) > 0
        ground = np.where(is_in_cut, np.maximum(ground, self.cut.crest[1]), ground)
        total = section.columns.overburden(x, y) + section.pond_pressure(x, ground)
        vertical = np.maximum(total - self.pore_pressure, 0.0).ravel()
        k0 = np.array([k0_of(soil) for soil in section.soils])
        horizontal = np.repeat(k0[self.mesh.soil(section)], POINTS) * vertical
        return -np.eye(3)[..., None] * np.array([horizontal, vertical, horizontal])

    def carried_over(self, state: State, before: Stage, after: Stage) -> State:
        """The state of the soil that is left."""
        is_left = np.repeat(self.elements(after)[self.elements(before)], POINTS)
        return state._replace(
            stress=state.stress[..., is_left], tangent=state.tangent[..., is_left]
        )

    def _pore_pressure(self) -> Floats:
        """That of the finished cut throughout. The soil to be dug has that of any pond."""
        in_pond = self.section.pond_pressure(*self.mesh.corners.transpose(2, 0, 1))
        finished = replace(self.section, columns=self.cut.section.columns)
        corners = np.where(self.is_kept[:, None], self.mesh.pore_pressure(finished), in_pond)
        return corners @ np.vstack([1 - self.basis.X.sum(axis=0), self.basis.X])

    def _load(self, basis: Basis, is_left: Booleans) -> Floats:
        weight, water = self.mesh.unit_weight(self.section)[is_left], self.pore_pressure[is_left]
        in_soil = LinearForm(lambda v, w: water * div(v) - weight[:, None] * v[1])
        on_surface = LinearForm(lambda v, w: dot(self._traction(w.x, w.n), v))
        surface = self.basis.boundary(basis.mesh.facets_around(basis.tind), intorder=3)
        return in_soil.assemble(basis) + on_surface.assemble(surface)

    def _traction(self, place: Floats, outward: Floats) -> Floats:
        """A pond presses on whatever is bare. A surcharge waits until its own ground is."""
        section, (x, y), reach = self.section, place, self.cut.reach
        traction = -section.pond_pressure(x + reach * outward[0], y) * outward
        is_final = shapely.dwithin(shapely.LineString(section.ground), shapely.points(x, y), reach)
        traction[1] -= section.surcharge(x) * outward[1] * is_final
        traction[0] += section.surcharge(x, sideways=True) * outward[1] * is_final
        return traction
