"""Whether a field proves a bound, judged from the field alone and not from the solver's status."""

import numpy as np

from fesr.bounds.problem import Problem
from fesr.typedefs import Floats

TOLERANCE = 1e-6
"""Of the largest vertical stress: what a stress field may leave out of balance or beyond yield."""
_WEAK = 0.01  # in a triangle whose strength is less than this, the tolerance shrinks in step
_CEILING = 10.0  # times the largest vertical stress, at which a breach of the flow rule is charged


def stress_violation(problem: Problem, unknowns: Floats, factor: float) -> float:
    """The worst breach of equilibrium, of yield, or of a support's capacity."""
    stress, forces = problem.split(unknowns)
    strongest = problem.typical_strength.reshape(-1, 3).max(axis=1)
    weight = np.repeat(_WEAK / np.clip(strongest, 1e-3 * _WEAK, _WEAK), 3)
    columns = np.pad(np.repeat(weight, 3), (0, len(forces)))
    row_weight = np.maximum((problem.matrix != 0).multiply(columns).max(axis=1).toarray(), 1)
    radius = np.hypot(stress[:, 1], stress[:, 2])
    breaches = [
        np.abs(problem.matrix @ unknowns - problem.load) * row_weight.ravel(),
        (radius - problem.strength.radius(stress[:, 0], factor)) * weight,
        problem.strength.beyond_planes(stress, factor) * weight,
        np.r_[forces, -forces] - np.concatenate(problem.force_limits(factor)),
    ]
    return float(np.concatenate(breaches).max())


def surplus_work(
    problem: Problem, velocity: Floats, factor: float, flow: Floats | None = None
) -> float:
    """The work of the loads on a mechanism, less what soil and supports can dissipate.

    The last rows of `flow` say how much of the strain is slip on each bedding plane.
    """
    strain, slip = problem.split(problem.matrix.T @ velocity)
    on_planes, count = 0.0, len(problem.strength.planes)
    if flow is not None and count:
        strain, on_planes = problem.strength.without_slip(strain, flow[-count:], factor)
    in_soil = on_planes + problem.strength.dissipation(strain, factor, _CEILING).sum()
    in_supports = np.concatenate(problem.force_limits(factor)) @ np.r_[slip, -slip].clip(0)
    return float(problem.load @ velocity - in_soil - in_supports)
