"""The meshed slope as linear algebra: from displacement to strain, and from stress to force."""

import numpy as np

from fesr.fem.elements.assembly import (
    ENTRIES,
    POINTS,
    Elements,
    add_forces,
    add_spring_stiffness,
    add_stiffness,
    add_strains,
)
from fesr.fem.elements.cholesky import Cholesky
from fesr.fem.elements.space import build_space, elastic_moduli
from fesr.fem.elements.springs import build_springs
from fesr.mesh.interfaces import open_interfaces
from fesr.mesh.model import Mesh
from fesr.section.model import Section
from fesr.typedefs import Floats


class Body:
    """Stresses and strains have a row for each soil point, then one for each spring of a support.

    A spring is treated as a point whose only strain is a shear, in column 1, and whose Mohr's
    circle is its force. Vectors of unknowns end in a spare entry that stands for the fixed ones.
    """

    def __init__(self, mesh: Mesh, section: Section) -> None:
        self.mesh = mesh = open_interfaces(mesh, section)
        self.space = space = build_space(mesh, section)
        self.springs = springs = build_springs(space, section)
        self.size = springs.stretch.shape[1]
        self.soil_points = POINTS * len(space.soil)
        dofs = space.dofs[space.triangles].reshape(-1, 12) % self.size
        gradient = np.array([function[0].grad for function in space.basis.basis])
        gradient = np.ascontiguousarray(gradient.transpose(2, 3, 0, 1).reshape(-1, 6, 2))
        self._elements = Elements(dofs, gradient, space.basis.dx.ravel())
        self.weight = np.concatenate([self._elements.weight, springs.size])
        shear, lame = np.repeat(elastic_moduli(section)[space.soil], POINTS, axis=0).T
        soil_moduli = np.column_stack([shear + lame, shear, shear])
        self.moduli = np.vstack([soil_moduli, np.outer(springs.stiffness, np.ones(3))])
        """The elastic stiffness of each component."""
        self._spring_starts = springs.stretch.indptr.astype(np.int64)
        self._spring_forces = springs.stretch.T
        self.ground_dofs = space.dofs[np.unique(space.ground_edges)] % self.size
        """(nodes of the ground, 2)"""
        members = np.concatenate([dofs.ravel(), springs.stretch.indices, self.ground_dofs.ravel()])
        widths = [[12] * len(dofs), np.diff(self._spring_starts), [2] * len(self.ground_dofs)]
        starts = np.cumsum(np.concatenate([[0], *widths]))
        self._matrix = Cholesky(starts, members, self.size - 1)

    def strain(self, displacement: Floats) -> Floats:
        strain = np.zeros((len(self.weight), 3))
        add_strains(self._elements, displacement, strain)
        if self.springs.rows:
            strain[self.soil_points :, 1] = self.springs.stretch @ displacement
        return strain

    def force(self, stress: Floats) -> Floats:
        force = np.zeros(self.size)
        add_forces(self._elements, stress, force)
        if self.springs.rows:
            force += self._spring_forces @ (stress[self.soil_points :, 1] * self.springs.size)
        force[-1] = 0.0
        return force

    def force_scale(self, stress: Floats) -> Floats:
        """About the largest force that each point's stress of this size can put on each unknown."""
        dofs, gradient, weight = self._elements
        at_nodes = (
            np.linalg.norm(gradient, axis=-1) * (weight * stress[: self.soil_points])[:, None]
        )
        by_dof = np.repeat(self.by_element(at_nodes).sum(axis=1), 2, axis=1)
        springs = abs(self._spring_forces) @ (stress[self.soil_points :] * self.springs.size)
        return np.bincount(dofs.ravel(), by_dof.ravel(), self.size) + springs

    def factorise(self, tangent: Floats, at_ground: Floats | None = None) -> bool:
        """Assemble the points' symmetric tangents for `solve`. False unless positive definite.

        `at_ground` is the stiffness of a support at each node of the ground: xx, xy and yy.
        """
        values, slots = np.zeros(self._matrix.entries), self._matrix.slots
        if at_ground is not None:
            values[slots[len(slots) - at_ground.size :]] = at_ground.ravel()
        add_stiffness(self._elements, tangent, slots, values)
        if self.springs.rows:
            stiffness = tangent[self.soil_points :, 3] * self.springs.size
            slots, coefficients = slots[ENTRIES * len(self.space.soil) :], self.springs.stretch.data
            add_spring_stiffness(self._spring_starts, coefficients, stiffness, slots, values)
        return self._matrix.factorise(values)

    def solve(self, load: Floats) -> Floats:
        return self._matrix.solve(load)

    def by_element(self, values: np.ndarray) -> np.ndarray:
        """The soil's rows, as (elements, points, ...)."""
        return values[: self.soil_points].reshape(-1, POINTS, *values.shape[1:])


def diagonal(entries: Floats) -> Floats:
    """Rows of three numbers as symmetric matrices."""
    matrices = np.zeros((len(entries), 6))
    matrices[:, [0, 3, 5]] = entries
    return matrices


def radius(stress_or_strain: Floats) -> Floats:
    """Of Mohr's circle: the largest shear stress, or the largest engineering shear strain."""
    return np.sqrt(stress_or_strain[..., 1] ** 2 + stress_or_strain[..., 2] ** 2)
