"""The strength of each soil point once it is divided by a factor, for each flow rule."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fesr.case.fem import Flow
from fesr.fem.elements.body import radius
from fesr.section.model import Section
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

    def cones(self, reduction: float) -> YieldCone:
        """One for each line. docs/theory/strength-reduction.md derives them."""
        fraction = np.full(self.tan_friction.shape, 1 / reduction)
        if self.flow == "davis":
            # Approach B: the weakening follows the reduced angles, not the full ones.
            friction, dilation = self.tan_friction * fraction, self.tan_dilation * fraction
            fraction /= np.hypot(1, friction) * np.hypot(1, dilation) - friction * dilation
        fraction /= np.hypot(1, self.tan_friction * fraction)
        sine = (self.tan_friction * fraction).take(self.group, axis=1)
        return YieldCone(sine, self.cohesion * fraction.take(self.group, axis=1))

    def at_low_stress(self, reduction: float) -> YieldCone:
        """The cone of the first line, which is the whole envelope if that is straight."""
        sine, size = self.cones(reduction)
        return YieldCone(sine[0], size[0])

    def is_near_yield(self, reduction: float, stress: Floats, fraction: float) -> Booleans:
        """Whether Mohr's circle has this fraction of the radius that shear or tension allows it."""
        sine, size = self.cones(reduction)
        in_shear = (size - sine * stress[:, 0]).min(axis=0)
        allowed = np.minimum(in_shear, self.tension / reduction - stress[:, 0])
        return (radius(stress) >= fraction * allowed) & ~self.elastic

    def polyhedron(self, reduction: float, old_stress: Floats) -> tuple[Floats, Floats, Floats]:
        """The slope, intercept and tension of the stress update's `Law`, from the first line."""
        sine, size = self.at_low_stress(reduction)
        tension = np.minimum(self.tension / reduction, _apex(sine, size))
        # The first step, which applies gravity, has no stress to go by and is associated.
        if self.flow == "non-associated" and old_stress.any():
            # The friction that dilation does not give acts as a cohesion, set by the stress at the
            # start of the step (Krabbenhoft et al. 2012). The step stays convex and symmetric.
            dilation = np.sin(np.arctan(self.tan_dilation[0] / reduction))[self.group]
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
    envelope = section.strength(y, soil)
    tan_friction = (fraction * envelope.tan_friction)[:, first]
    dilation = np.nan_to_num(section.soil_property("dilation_angle"))[soil[first]]
    return SoilStrength(
        flow=flow,
        group=group,
        cohesion=fraction * envelope.cohesion,
        is_distinct=envelope.is_distinct,
        tension=section.soil_property("tensile_strength")[soil],
        elastic=(section.soil_property("elastic")[soil] > 0) | section.is_left_out(x),
        tan_friction=tan_friction,
        tan_dilation=np.minimum(np.tan(np.radians(dilation)), tan_friction),
    )
