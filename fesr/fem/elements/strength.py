"""The strength of each soil point once it is divided by a factor, for each flow rule."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fesr.case.fem import Flow
from fesr.fem.elements.body import radius
from fesr.fem.elements.curved import tangent_to
from fesr.section.model import Curve, Plane, Section
from fesr.typedefs import Booleans, Floats, Integers

_HIGHEST_APEX = 1e4  # cohesions: stands in for the infinite apex of a soil with no friction


class YieldCone(NamedTuple):
    """Mohr's circle, with centre p, may have a radius of up to `radius - sine * p`."""

    sine: Floats
    radius: Floats


@dataclass(frozen=True)
class SoilStrength:
    """Full strength, by point. An envelope has several lines."""

    flow: Flow
    group: Integers
    """Points of one group share their angles: a soil, or its interface with a sheet."""
    cohesion: Floats
    """(lines, points)"""
    is_distinct: Booleans
    tension: Floats
    elastic: Booleans
    tan_friction: Floats
    """(lines, groups)"""
    tan_dilation: Floats
    curves: list[tuple[Curve, float, Integers]]
    """Each with its tan psi and its points, whose lines are then only a few of its tangents."""
    planes: list[tuple[Plane, Integers]]
    """Of bedding, each with its points."""

    def cones(self, reduction: float) -> YieldCone:
        """One for each line. docs/theory/strength-reduction.md derives them."""
        fraction = self._fraction(self.tan_friction, self.tan_dilation, reduction)
        sine = (self.tan_friction * fraction).take(self.group, axis=1)
        return YieldCone(sine, self.cohesion * fraction.take(self.group, axis=1))

    def cones_at(self, reduction: float, mean: Floats) -> tuple[YieldCone, Floats]:
        """With a curve's tangent at this mean stress for its first line; and its curvature."""
        cones, curvature = self.cones(reduction), np.zeros(self.cohesion.shape)
        for curve, tan_dilation, points in self.curves:
            dilation = np.minimum(tan_dilation, curve.slope)
            fraction = self._fraction(curve.slope, dilation, reduction)
            tangent = tangent_to(fraction * curve.slope, fraction * curve.cohesion, mean[points])
            cones.sine[0, points], cones.radius[0, points], curvature[0, points] = tangent
        return cones, curvature

    def _fraction(self, tan_friction: Floats, tan_dilation: Floats, reduction: float) -> Floats:
        """What takes the cohesion and tan phi of a line to the radius and sine of its cone."""
        fraction = np.full(tan_friction.shape, 1 / reduction)
        if self.flow == "davis":
            # Approach B: the weakening follows the reduced angles, not the full ones.
            friction, dilation = tan_friction * fraction, tan_dilation * fraction
            fraction /= np.hypot(1, friction) * np.hypot(1, dilation) - friction * dilation
        return fraction / np.hypot(1, tan_friction * fraction)

    def least_cone(self, reduction: float, mean: Floats) -> YieldCone:
        (sine, size), _ = self.cones_at(reduction, mean)
        allowed = np.where(self.is_distinct, size - sine * mean, np.inf)
        least = allowed.argmin(axis=0), np.arange(len(mean))
        return YieldCone(sine[least], size[least])

    def at_low_stress(self, reduction: float) -> YieldCone:
        """The cone of the first line, which is the whole envelope if that is straight."""
        sine, size = self.cones(reduction)
        return YieldCone(sine[0], size[0])

    def is_near_yield(self, reduction: float, stress: Floats, fraction: float) -> Booleans:
        """Whether Mohr's circle has this fraction of the radius that shear or tension allows it."""
        sine, size = self.least_cone(reduction, stress[:, 0])
        allowed = np.minimum(size - sine * stress[:, 0], self.tension / reduction - stress[:, 0])
        is_near = radius(stress) >= fraction * allowed
        for plane, points in self.planes:
            normal, shear, _ = plane.resolution @ stress[points, :3].T
            strength = (plane.cohesion - normal * plane.tan_friction) / reduction
            is_near[points] |= np.abs(shear) >= fraction * strength
        return is_near & ~self.elastic

    def polyhedron(self, reduction: float, old_stress: Floats) -> tuple[Floats, Floats, Floats]:
        """The slope, intercept and tension of the stress update's `Law`, at the old stress."""
        sine, size = self.least_cone(reduction, _mean_of_extremes(old_stress))
        tension = np.minimum(self.tension / reduction, _apex(sine, size))
        # The first step, which applies gravity, has no stress to go by and is associated.
        if self.flow == "non-associated" and old_stress.any():
            # The friction that dilation does not give acts as a cohesion, set by the stress at the
            # start of the step (Krabbenhoft et al. 2012). The step stays convex and symmetric.
            dilation = np.sin(np.arctan(self.tan_dilation[0] / reduction))[self.group]
            dilation = np.minimum(dilation, sine)
            size = np.maximum(size - (sine - dilation) * _mean_of_extremes(old_stress), 0.0)
            sine, tension = dilation, np.minimum(tension, _apex(dilation, size))
        never = np.where(self.elastic, np.inf, 0.0)
        return (1 + sine) / (1 - sine), 2 * size / (1 - sine) + never, tension + never


def _apex(sine: Floats, size: Floats) -> Floats:
    return size / np.maximum(sine, 1 / _HIGHEST_APEX)


def _mean_of_extremes(stress: Floats) -> Floats:
    mean, in_plane, out_of_plane = stress[:, 0], radius(stress), stress[:, 3]
    largest = np.maximum(mean + in_plane, out_of_plane)
    return (largest + np.minimum(mean - in_plane, out_of_plane)) / 2


def soil_strength(
    section: Section, flow: Flow, points: Floats, soil: Integers, fraction: Floats
) -> SoilStrength:
    """Each point has this `fraction` of the shear strength of its soil."""
    x, y = points.T
    _, first, group = np.unique(soil + 1j * fraction, return_index=True, return_inverse=True)
    envelope = section.strength(x, y, soil)
    tan_friction = (fraction * envelope.tan_friction)[:, first]
    tan_dilation = np.tan(np.radians(np.nan_to_num(section.soil_property("dilation_angle"))))
    tan_dilation = tan_dilation[soil[first]]
    is_elastic = (section.soil_property("elastic")[soil] > 0) | section.is_left_out(x)
    is_distinct, curves, planes = envelope.is_distinct, [], []
    for index, point in enumerate(first):
        own, members = section.soils[soil[point]], np.flatnonzero((group == index) & ~is_elastic)
        planes += [(plane, members) for bed in own.bedding for plane in bed.planes]
        if own.curve is not None:
            is_distinct[1:, group == index] = False
            curves.append((own.curve.times(fraction[point]), tan_dilation[index], members))
    used = is_distinct.any(axis=1)
    return SoilStrength(
        flow=flow,
        group=group,
        cohesion=fraction * envelope.cohesion[used],
        is_distinct=is_distinct[used],
        tension=section.soil_property("tensile_strength")[soil],
        elastic=is_elastic,
        tan_friction=tan_friction[used],
        tan_dilation=np.minimum(tan_dilation, tan_friction[used]),
        curves=curves,
        planes=planes,
    )
