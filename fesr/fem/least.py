"""The least factor, however small its mechanism: that of the mesh, or of a closed form below it."""

from dataclasses import replace

from fesr.fem.adapt import Refinement, Solution
from fesr.fem.extrapolation import LEAST_ERROR, Estimate
from fesr.fem.moving_mass import has_real_size, is_surficial, plastic_work
from fesr.fem.plateau import Plateau
from fesr.fem.problem import Scenario
from fesr.fem.skin import Skin
from fesr.mesh.model import Mesh

_MARGIN = 2.0  # a mesh that is this far above a closed form hides no mechanism below it


def solve_least(
    scenario: Scenario, mesh: Mesh, refinement: Refinement, skin: Skin | None
) -> Solution:
    """A mechanism of the mesh wins a tie, as under a load on clay."""
    solution = refinement.solve(scenario, mesh, lambda plateau: _is_beaten(plateau, skin))
    value, error = solution.estimate.above_zero(solution.last.factor)
    if refinement.accuracy is None:
        value, error = solution.last.factor, 0.0
    if skin is not None and (_is_beaten(solution.last, skin) or skin.factor < value - error):
        return as_skin(solution, skin)
    estimate = Estimate(value, error)
    return replace(solution, estimate=estimate.at_most(skin.factor) if skin else estimate)


def as_skin(solution: Solution, skin: Skin) -> Solution:
    exact = Estimate(skin.factor, LEAST_ERROR * skin.factor)
    return replace(solution, estimate=exact, is_converged=True, skin=skin)


def _is_beaten(plateau: Plateau, skin: Skin | None) -> bool:
    """Nothing sets the size of a slab, or of a small slide in sand: each shrinks to a skin."""
    if skin is None or plateau.factor < skin.factor:
        return False
    problem = plateau.problem
    work = plastic_work(plateau)[: problem.body.soil_points]
    is_cohesionless = work[problem.strength.cohesion == 0].sum() > 0.8 * work.sum()
    is_slab = skin.kind == "topple" and is_surficial(plateau)
    is_shrinking = (is_cohesionless or is_slab) and not has_real_size(plateau)
    return bool(is_shrinking or plateau.factor > _MARGIN * skin.factor)
