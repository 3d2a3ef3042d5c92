"""The slope in finite elements: its internal force and its tangent stiffness, by scikit-fem."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu
from skfem import Basis, BilinearForm, ElementTriP2, ElementVector, LinearForm, condense, solve
from skfem.helpers import ddot, grad, sym_grad

from fesr.case.fem import Flow
from fesr.fem.stepping.boundary import fixed_unknowns
from fesr.fem.stepping.loads import external_force
from fesr.fem.stepping.mohr_coulomb import MohrCoulomb, update_stress
from fesr.fem.stepping.soil import reduced, soil_at_points
from fesr.fem.stepping.supports import Springs, support_springs
from fesr.mesh.interfaces import open_interfaces
from fesr.mesh.model import Mesh
from fesr.mesh.refine import to_skfem
from fesr.section.model import Section
from fesr.typedefs import Floats, Integers


@LinearForm
def internal_work(v: Any, w: Any) -> Floats:
    return ddot(w["stress"], sym_grad(v))


@BilinearForm
def tangent_work(u: Any, v: Any, w: Any) -> Floats:
    # The tangent is symmetric in ij and in kl, so `grad` gives what `sym_grad` would, and faster.
    return ddot(np.einsum("ijkl...,kl...->ij...", w["tangent"], grad(u)), grad(v))


class State(NamedTuple):
    """Never changed in place, so a trial that is rejected leaves no trace."""

    displacement: Floats
    stress: Floats
    """(3, 3, points), effective."""
    tangent: Floats
    spring_force: Floats
    spring_tangent: Floats


@dataclass(frozen=True)
class Slope:
    """Six-node triangles with three quadrature points, and the springs of the supports."""

    basis: Basis
    fixed: Integers
    soil: MohrCoulomb
    springs: Springs
    load: Floats

    @cached_property
    def elastic_stiffness(self) -> sparse.csr_array:
        return self.stiffness(self.unloaded())

    @cached_property
    def elastic_displacement(self) -> float:
        """The largest under the load; or the stretch of a spring at yield, if that is more."""
        under_load = np.abs(self.solve(self.elastic_stiffness, self.load)).max()
        force = np.minimum(self.springs.capacity, np.abs(self.load).sum())
        return float(np.max(force / self.springs.stiffness, initial=under_load))

    def reduced(self, factor: float, flow: Flow) -> "Slope":
        soil, springs = reduced(self.soil, factor, flow), self.springs.reduced(factor)
        return replace(self, soil=soil, springs=springs)

    def unloaded(self) -> State:
        stress, force = np.zeros((3, 3, self.basis.dx.size)), np.zeros(len(self.springs.capacity))
        _, tangent = update_stress(stress, stress[:2, :2], self.soil)
        return State(np.zeros(len(self.load)), stress, tangent, force, self.springs.stiffness)

    def moved(self, state: State, step: Floats) -> State:
        """The state after a step of displacement."""
        strain = sym_grad(self.basis.interpolate(step[: self.basis.N])).reshape(2, 2, -1)
        return State(
            state.displacement + step,
            *update_stress(state.stress, strain, self.soil),
            *self.springs.update_force(state.spring_force, step),
        )

    def out_of_balance(self, state: State) -> Floats:
        """The load less the internal force, at the unknowns that are free."""
        force = self.load - self.springs.stretch.T @ state.spring_force
        stress = self._by_element(state.stress[:2, :2])
        force[: self.basis.N] -= internal_work.assemble(self.basis, stress=stress)
        force[self.fixed] = 0.0
        return force

    def stiffness(self, state: State) -> sparse.csr_array:
        of_soil = tangent_work.assemble(self.basis, tangent=self._by_element(state.tangent))
        of_soil.resize(len(self.load), len(self.load))
        stretch = self.springs.stretch
        return stretch.T @ sparse.diags_array(state.spring_tangent) @ stretch + of_soil

    def solve(self, stiffness: sparse.csr_array, force: Floats) -> Floats:
        return solve(*condense(stiffness.tocsr(), force, D=self.fixed), solver=_sparse_lu)

    def _by_element(self, tensor: Floats) -> Floats:
        return np.ascontiguousarray(tensor).reshape(*tensor.shape[:-1], *self.basis.dx.shape)


def build_slope(mesh: Mesh, section: Section, direction: int = 1) -> Slope:
    """At full strength. `direction` is the sign of x toward which an earthquake pushes."""
    mesh = open_interfaces(mesh, section)
    basis = Basis(to_skfem(mesh), ElementVector(ElementTriP2()), intorder=2)
    soil = soil_at_points(basis, mesh, section)
    springs = support_springs(basis, mesh, section, soil.shear_modulus.min())
    load = np.zeros(springs.stretch.shape[1])
    load[: basis.N] = external_force(basis, mesh, section, direction)
    fixed = fixed_unknowns(basis, mesh)
    load[fixed] = 0.0
    return Slope(basis, fixed, soil, springs, load)


def _sparse_lu(matrix: sparse.csr_array, force: Floats) -> Floats:
    """The pattern is symmetric, even where non-associated flow makes the values unsymmetric."""
    options = {"SymmetricMode": True, "DiagPivotThresh": 0.01}
    return splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", options=options).solve(force)
