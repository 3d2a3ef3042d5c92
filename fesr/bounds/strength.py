"""The lines of an envelope and a tension cut-off, as limits at the corners of triangles.

With p the mean stress in the plane and q the radius of Mohr's circle, a line at a factor F allows

    q * hypot(F, tan phi) + p * tan phi <= c    and    F * (p + q) <= tensile strength.

The stress out of the plane can always lie between the other two, and so sets no limit.
"""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from fesr.mesh.interfaces import OpenedMesh
from fesr.section.model import Envelope, Section
from fesr.typedefs import Booleans, Floats


@dataclass(frozen=True)
class Strength:
    """By corner of each triangle."""

    envelope: Envelope
    tension: Floats
    """Infinite where there is no cut-off."""
    plastic: Booleans

    def radius(self, mean: Floats, factor: float) -> Floats:
        """The largest circle about each mean stress; negative beyond the apex or cut-off."""
        lines = zip(*self.envelope, strict=True)
        coulomb = np.min([(c - tan * mean) / np.hypot(factor, tan) for c, tan in lines], axis=0)
        return np.where(self.plastic, np.minimum(coulomb, self.tension / factor - mean), np.inf)

    def dissipation(self, strain: Floats, factor: float, ceiling: float) -> Floats:
        """The most work that an allowed stress does on each strain.

        That is infinite for a strain that breaks the flow rule, if only by rounding, so a breach is
        charged at the stress `ceiling`. The allowed p and q form a polygon: only its corners count.
        """
        dilation, shear = strain[:, 0], np.hypot(strain[:, 1], strain[:, 2])
        (cohesion, friction), cut_off = self.envelope, self.tension / factor
        secant = np.hypot(factor, friction)
        apex = np.divide(cohesion, friction, out=np.full(secant.shape, np.inf), where=friction > 0)
        tip = np.nan_to_num(np.minimum(apex.min(axis=0), cut_off), posinf=ceiling)
        bends = [*(secant * cut_off - cohesion) / (secant - friction)]
        lines = zip(cohesion / secant, friction / secant, strict=True)
        for (size, sine), (other_size, other_sine) in combinations(lines, 2):
            bends.append((size - other_size) / np.where(sine == other_sine, 1, sine - other_sine))
        means = np.stack([np.full_like(tip, -ceiling), *np.clip(bends, -ceiling, tip), tip])
        radii = np.where(self.plastic, self.radius(means, factor), 0.0)
        yielding = (means * dilation + radii * shear).max(axis=0)
        return np.where(self.plastic, yielding, ceiling * (np.abs(dilation) + shear))


def corner_strength(section: Section, mesh: OpenedMesh, stress_unit: float) -> Strength:
    soil = np.repeat(mesh.soil(section), 3)
    left_out = section.is_left_out(mesh.corners[..., 0].mean(axis=1))
    cohesion, friction = section.strength(mesh.corners[..., 1].ravel(), soil)
    fraction = np.repeat(mesh.strength_fraction, 3)
    return Strength(
        envelope=Envelope(fraction * cohesion / stress_unit, fraction * friction),
        tension=section.soil_property("tensile_strength")[soil] / stress_unit,
        plastic=(section.soil_property("elastic")[soil] == 0) & ~np.repeat(left_out, 3),
    )


def corner_means(values: Floats) -> Floats:
    """The mean of a linear field over its triangle, weighted by each corner's shape function."""
    by_element = values.reshape(-1, 3, *values.shape[1:])
    return ((by_element + by_element.sum(axis=1, keepdims=True)) / 4).reshape(values.shape)
