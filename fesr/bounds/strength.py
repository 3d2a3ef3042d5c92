"""Mohr-Coulomb strength with a tension cut-off, at the corners of triangles.

With p the mean stress in the plane and q the radius of Mohr's circle, a factor F allows

    q * hypot(F, tan phi) + p * tan phi <= c    and    F * (p + q) <= tensile strength.

The stress out of the plane can always lie between the other two, and so sets no limit.
"""

from dataclasses import dataclass

import numpy as np

from fesr.mesh.model import Mesh
from fesr.section.model import Section
from fesr.typedefs import Booleans, Floats


@dataclass(frozen=True)
class Strength:
    """Each array has one value for each corner of each triangle."""

    cohesion: Floats
    friction: Floats
    """tan phi"""
    tension: Floats
    """Infinite where there is no cut-off."""
    plastic: Booleans

    def radius(self, mean: Floats, factor: float) -> Floats:
        """The largest circle about each mean stress; negative beyond the apex or cut-off."""
        coulomb = (self.cohesion - self.friction * mean) / np.hypot(factor, self.friction)
        return np.where(self.plastic, np.minimum(coulomb, self.tension / factor - mean), np.inf)

    def dissipation(self, strain: Floats, factor: float, ceiling: float) -> Floats:
        """The most work that an allowed stress does on each strain.

        That is infinite for a strain that breaks the flow rule, if only by rounding, so a breach is
        charged at the stress `ceiling`. The allowed p and q form a polygon: only its corners count.
        """
        dilation, shear = strain[:, 0], np.hypot(strain[:, 1], strain[:, 2])
        secant, cut_off = np.hypot(factor, self.friction), self.tension / factor
        apex = np.full(len(strain), np.inf)
        np.divide(self.cohesion, self.friction, out=apex, where=self.friction > 0)
        tip = np.nan_to_num(np.minimum(apex, cut_off), posinf=ceiling)
        shoulder = (secant * cut_off - self.cohesion) / (secant - self.friction)
        means = np.stack([np.full_like(tip, -ceiling), np.clip(shoulder, -ceiling, tip), tip])
        radii = np.where(self.plastic, self.radius(means, factor), 0.0)
        yielding = (means * dilation + radii * shear).max(axis=0)
        return np.where(self.plastic, yielding, ceiling * (np.abs(dilation) + shear))


def corner_strength(section: Section, mesh: Mesh, stress_unit: float) -> Strength:
    soil = np.repeat(mesh.soil(section), 3)
    left_out = section.is_left_out(mesh.corners[..., 0].mean(axis=1))
    return Strength(
        cohesion=section.cohesion(mesh.corners[..., 1].ravel(), soil) / stress_unit,
        friction=np.tan(np.radians(section.soil_property("friction_angle")))[soil],
        tension=section.soil_property("tensile_strength")[soil] / stress_unit,
        plastic=(section.soil_property("elastic")[soil] == 0) & ~np.repeat(left_out, 3),
    )


def corner_means(values: Floats) -> Floats:
    """The mean of a linear field over its triangle, weighted by each corner's shape function."""
    by_element = values.reshape(-1, 3, *values.shape[1:])
    return ((by_element + by_element.sum(axis=1, keepdims=True)) / 4).reshape(values.shape)
