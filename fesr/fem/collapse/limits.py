"""Every yield condition of a problem as a cone: each line of shear, tension, and each spring.

At collapse in plane strain the out-of-plane stress is the intermediate one, so none involves it.
"""

import math
from typing import NamedTuple

import numpy as np

from fesr.fem.elements.problem import Problem
from fesr.typedefs import Floats

_SLIVER = 1e-4  # of the mean area
_DIFFERENCE = 1e-6  # in the logarithm of the factor, for derivatives


class Demand(NamedTuple):
    """What the factor sets, for a given stress; and the rates of both by its logarithm."""

    sine: Floats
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
        self.point = np.concatenate([self._sheared % body.soil_points, self._cut_off, springs])
        self.weight = body.weight[self.point]
        # Each cone has the same part of the gap, so a small bench counts as much as a hillside.
        # Slivers have less, or they would be so soft as to ruin the matrix.
        part = np.minimum(self.weight, _SLIVER * body.mesh.areas.mean())
        self.gap_density = part / part.sum() / self.weight
        self.small = problem.small_stress[self.point]

    def demand(self, log_factor: float, stress: Floats) -> Demand:
        mean = stress[self.point, 0]
        sine, allowed, centre, load = self._at(math.exp(log_factor), mean)
        _, *raised = self._at(math.exp(log_factor + _DIFFERENCE), mean)
        pairs = zip(raised, (allowed, centre, load), strict=True)
        rates = [(after - before) / _DIFFERENCE for after, before in pairs]
        return Demand(sine, allowed, rates[0], centre, rates[1], load, rates[2])

    def _at(self, factor: float, mean: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        problem = self._problem
        reduction = problem.scenario.actions(factor).reduction
        shear, (least, most) = (
            problem.strength.cones(reduction),
            problem.body.springs.limits(reduction),
        )
        tension = problem.strength.tension[self._cut_off] / reduction
        sine = np.concatenate([shear.sine.take(self._sheared), np.ones(len(tension)), 0 * most])
        radius = np.concatenate([shear.radius.take(self._sheared), tension, (most - least) / 2])
        centre = np.zeros(len(sine))
        centre[len(sine) - len(most) :] = (most + least) / 2
        # A cone must have an inside, even where there is no strength at all.
        return sine, radius + 1e-6 * self.small - sine * mean, centre, problem.load(factor)
