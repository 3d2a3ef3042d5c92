"""Correia's (1988) method, for a surface on which Spencer's or Morgenstern-Price's has no root.

Those make the shear between slices a multiple of the normal force. Where cohesion lets a mass hang
in tension, no multiple balances its moment. Here the shear is A f(x) whatever the normal force,
with f a half sine. The force and the moment left over are linear in A, so there is nearly always a
root, and it satisfies the same equilibrium.
"""

import math
from dataclasses import replace

import numpy as np

from fesr.lem.methods.admissible import is_near_pole
from fesr.lem.methods.rigorous import residuals, set_shapes
from fesr.lem.methods.slide import Slide
from fesr.lem.slicing.records import Records
from fesr.lem.slicing.solution import TOLERANCE, Solution, Status
from fesr.lem.slicing.strength import weaken_bases
from fesr.typedefs import Floats

_MOST_ITERATIONS = 30


def by_correia(slide: Slide) -> Slide:
    """Solve again a slide that has a factor by a simpler method, starting from that factor."""
    slices = slide.slices.copy()
    set_shapes(slices, True)
    mobilised, amplitude = 1 / slide.solution.factor, 0.0
    weight = slices["weight"].sum()
    for _ in range(_MOST_ITERATIONS):
        sheared = _with_shear(slices, amplitude)
        left_over, by_mobilised = _left_over(sheared, mobilised)
        by_amplitude = _left_over(_with_shear(slices, amplitude + weight), mobilised)[0] - left_over
        matrix = np.column_stack([by_mobilised * mobilised, by_amplitude])
        if mobilised <= 0 or not np.linalg.det(matrix):
            break
        step = np.linalg.solve(matrix, -left_over)
        if np.abs(step).max() < TOLERANCE and not is_near_pole(sheared):
            slices[["normal", "m_alpha"]] = sheared[["normal", "m_alpha"]]
            if not weaken_bases(slide.view.frame.lines, slices):
                solution = Solution(Status.OK, 1 / mobilised, 1.0, math.nan)
                return replace(slide, slices=slices, solution=solution, stages=())
        mobilised, amplitude = mobilised * (1 + step[0]), amplitude + weight * step[1]
    return replace(slide, solution=Solution(Status.NO_CONVERGENCE, math.nan, 1.0, 0.0))


def _with_shear(slices: Records, amplitude: float) -> Records:
    """The slices with the shear on their sides among the known forces."""
    sheared = slices.copy()
    net_shear = amplitude * np.diff(slices["shape"], prepend=0.0)
    sheared["vertical"] += net_shear
    sheared["moment"] += net_shear * (slices["x"] - slices["x"][-1])
    return sheared


def _left_over(slices: Records, mobilised: float) -> tuple[Floats, Floats]:
    """The force and moment out of balance, and their derivatives by 1/F; 0 beyond a pole."""
    _, force, moment, _ = residuals(slices, mobilised, 0.0)
    return np.array([force[0], moment[0]]), np.array([force[1], moment[1]])
