"""Every yield condition of a problem as a cone: shear, tension, springs and bedding.

At collapse in plane strain the out-of-plane stress is the intermediate one, so none involves it.
"""

import math
from typing import NamedTuple

import numpy as np

from fesr.fem.collapse.planes import PlaneRows
from fesr.fem.elements.problem import Problem
from fesr.typedefs import Floats

_SLIVER = 1e-4  # of the mean area
_DIFFERENCE = 1e-6  # in the logarithm of the factor, for derivatives


class Demand(NamedTuple):
    """What the factor sets, for a given stress; and the rates of both by its logarithm."""

    sine: Floats
    curvature: Floats
    """How fast the sine rises with the mean stress, on a curved envelope."""
    allowed: Floats
    """The largest radius that each cone allows Mohr's circle."""
    allowed_rate: Floats
    centre: Floats
    """The middle of a spring's range of force, which is 0 unless it takes tension only."""
    centre_rate: Floats
    load: Floats
    load_rate: Floats


class Limits:
    def __init__(self, problem: Problem) -> None:
        strength, body = problem.strength, problem.body
        self._problem = problem
        self._sheared = np.flatnonzero(strength.is_distinct & ~strength.elastic)
        self._cut_off = np.flatnonzero(~strength.elastic & np.isfinite(strength.tension))
        springs = np.arange(body.soil_points, len(body.weight))
        self.planes = PlaneRows(strength.planes)
        self._bedding = self.planes.strength()
        of_points = np.concatenate([self._sheared % body.soil_points, self._cut_off, springs])
        self.point = np.append(of_points, self.planes.points)
        self.row = np.append(of_points, len(body.weight) + np.arange(len(self.planes.points)))
        """Of the stress that each cone limits, once the planes have added theirs."""
        self.weight = body.weight[self.point]
        # Each cone has the same part of the gap, so a small bench counts as much as a hillside.
        # Slivers have less, or they would be so soft as to ruin the matrix.
        part = np.minimum(self.weight, _SLIVER * body.mesh.areas.mean())
        self.gap_density = part / part.sum() / self.weight
        self.small = problem.small_stress[self.point]

    def demand(self, log_factor: float, stress: Floats) -> Demand:
        mean = self.planes.with_stresses(stress)[:, 0]
        sine, curvature, *values = self._at(math.exp(log_factor), mean)
        _, _, *raised = self._at(math.exp(log_factor + _DIFFERENCE), mean)
        rates = [(after - now) / _DIFFERENCE for after, now in zip(raised, values, strict=True)]
        allowed, centre, load = values
        return Demand(sine, curvature, allowed, rates[0], centre, rates[1], load, rates[2])

    def _at(self, factor: float, mean: Floats) -> tuple[Floats, ...]:
        problem, sheared = self._problem, self._sheared
        reduction = problem.scenario.actions(factor).reduction
        shear, bends = problem.strength.cones_at(reduction, mean[: problem.body.soil_points])
        least, most = problem.body.springs.limits(reduction)
        tension = problem.strength.tension[self._cut_off] / reduction
        cohesion, friction = self._bedding / reduction
        sine = np.concatenate([shear.sine.take(sheared), np.ones(len(tension)), 0 * most, friction])
        radius = np.concatenate([shear.radius.take(sheared), tension, (most - least) / 2, cohesion])
        curvature, centre = np.zeros((2, len(sine)))
        curvature[: len(sheared)] = bends.take(sheared)
        centre[len(sheared) + len(tension) :][: len(most)] = (most + least) / 2
        # A cone must have an inside, even where there is no strength at all.
        allowed = radius + 1e-6 * self.small - sine * mean[self.row]
        return sine, curvature, allowed, centre, problem.load(factor)
