"""The lines of an envelope and a tension cut-off, as limits at the corners of triangles.

With p the mean stress in the plane and q the radius of Mohr's circle, a line at a factor F allows

    q * hypot(F, tan phi) + p * tan phi <= c    and    F * (p + q) <= tensile strength.

The stress out of the plane can always lie between the other two, and so sets no limit.
"""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from fesr.bounds.curves import Pressures, chords, tangents
from fesr.mesh.interfaces import OpenedMesh
from fesr.section.model import Envelope, Plane, Section
from fesr.section.polylines import just_inside
from fesr.typedefs import Booleans, Floats


@dataclass(frozen=True)
class Strength:
    """By corner of each triangle."""

    envelope: Envelope
    tension: Floats
    """Infinite where there is no cut-off."""
    plastic: Booleans
    planes: tuple[tuple[Plane, Booleans], ...] = ()
    """Of bedding, each with the corners that it passes through."""

    def beyond_planes(self, stress: Floats, factor: float) -> Floats:
        """By how much the shear stress on the worst plane exceeds its strength."""
        excess = np.full(len(stress), -np.inf)
        for plane, corners in self.planes:
            normal, shear, _ = plane.resolution @ stress[corners].T
            strength = (plane.cohesion - normal * plane.tan_friction) / factor
            excess[corners] = np.maximum(excess[corners], np.abs(shear) - strength)
        return excess

    def without_slip(self, strain: Floats, flows: Floats, factor: float) -> tuple[Floats, float]:
        """The strain less a slip on each plane, and the work of those slips. Any slips will do."""
        strain, work = strain.copy(), 0.0
        for (plane, corners), flow in zip(self.planes, flows, strict=True):
            size, slip = flow[corners, 0], -flow[corners, 1]
            size = np.maximum(size, np.abs(slip)) / factor
            strain[corners] -= (
                np.column_stack([size * plane.tan_friction, slip, 0 * slip]) @ plane.resolution
            )
            work += plane.cohesion * size.sum()
        return strain, work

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


def corner_strength(
    section: Section, mesh: OpenedMesh, stress_unit: float, expected: Pressures, is_lower: bool
) -> Strength:
    """For the lower bound it is nowhere above the true strength, and else nowhere below."""
    soil = np.repeat(mesh.soil(section), 3)
    left_out = section.is_left_out(mesh.corners[..., 0].mean(axis=1))
    envelope = _with_curves(_straight(section, mesh, is_lower), section, mesh, expected, is_lower)
    fraction = np.repeat(mesh.strength_fraction, 3)
    plastic = (section.soil_property("elastic")[soil] == 0) & ~np.repeat(left_out, 3)
    return Strength(
        envelope=Envelope(
            fraction * envelope.cohesion / stress_unit, fraction * envelope.tan_friction
        ),
        tension=section.soil_property("tensile_strength")[soil] / stress_unit,
        plastic=plastic,
        planes=tuple(
            (plane._replace(cohesion=plane.cohesion / stress_unit), plastic & (soil == index))
            for index, each in enumerate(section.soils)
            for bed in each.bedding
            for plane in bed.planes
        ),
    )


def _straight(section: Section, mesh: OpenedMesh, is_lower: bool) -> Envelope:
    """Where a strength ratio meets its floor, a line between the corners is above both.

    So the lower bound takes one of the two for the whole of each element.
    """
    x, y = (
        just_inside(mesh.corners[..., 0], section.tolerance).ravel(),
        mesh.corners[..., 1].ravel(),
    )
    soil = np.repeat(mesh.soil(section), 3)
    envelope = section.strength(x, y, soil)
    if is_lower and section.follows_stress:
        floor, ratio = section.lines[[0, 4], 0][:, soil]
        by_ratio = ratio * section.vertical_stress(x, y, soil)
        by_ratio[by_ratio < 30 * section.tolerance * np.repeat(mesh.unit_weight(section), 3)] = 0.0
        is_above = np.repeat((by_ratio - floor).reshape(-1, 3).mean(axis=1) > 0, 3)
        envelope.cohesion[:, ratio > 0] = np.where(is_above, by_ratio, floor)[ratio > 0]
    return envelope


def _with_curves(
    envelope: Envelope, section: Section, mesh: OpenedMesh, expected: Pressures, is_lower: bool
) -> Envelope:
    lines = np.array(envelope)
    for index, soil in enumerate(section.soils):
        if soil.curve is not None and (own := mesh.soil(section) == index).any():
            points = expected.on_curve(soil.curve, mesh.corners[own].mean(axis=1))
            pieces = np.repeat((chords if is_lower else tangents)(soil.curve, points), 3, axis=2)
            count = max(lines.shape[1], pieces.shape[1])
            lines = _padded(lines, count)
            lines[:, :, np.repeat(own, 3)] = _padded(pieces, count)
    return Envelope(*lines)


def _padded(lines: Floats, count: int) -> Floats:
    return np.pad(lines, ((0, 0), (0, count - lines.shape[1]), (0, 0)), "edge")


def corner_means(values: Floats) -> Floats:
    """The mean of a linear field over its triangle, weighted by each corner's shape function."""
    by_element = values.reshape(-1, 3, *values.shape[1:])
    return ((by_element + by_element.sum(axis=1, keepdims=True)) / 4).reshape(values.shape)
