"""Whether the mechanism of the upper bound is a local failure, below real size."""

import numpy as np

from fesr.bounds.problem import Problem
from fesr.bounds.program import Solution
from fesr.mesh.model import GROUND, Mesh
from fesr.section.model import Section
from fesr.section.real_size import real_size


def is_local(section: Section, mesh: Mesh, kinematic: Problem, upper: Solution) -> bool:
    """Soil moves if it has half the speed in the band, by the median of the plastic flow."""
    velocity = (kinematic.rows.T @ upper.velocity)[: 2 * len(mesh.points)].reshape(-1, 2)
    speed, flow = np.linalg.norm(velocity, axis=1), upper.flow[..., 0].sum(axis=0)
    if not (np.isfinite(speed).all() and flow.sum() > 0):
        return False
    in_band = np.repeat(speed[mesh.triangles].mean(axis=1), 3)
    moving = speed > np.quantile(in_band, 0.5, weights=flow.clip(0), method="inverted_cdf") / 2
    areas, real = mesh.areas * moving[mesh.triangles].mean(axis=1), real_size(section)
    if (areas / real.area(mesh.corners[..., 0].mean(axis=1))).sum() >= 1:
        return False
    ground = np.unique(mesh.tagged(GROUND))
    return not real.holds_surficial(mesh.points[ground[moving[ground]]])
