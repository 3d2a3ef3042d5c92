"""The state at failure, and the frames of the band forming, as arrays for files and figures."""

import numpy as np

from fesr.fem.collapse.limit_state import LimitState
from fesr.fem.elements.assembly import POINTS
from fesr.fem.elements.body import radius
from fesr.fem.mechanisms.moving_mass import MovingMass
from fesr.fem.results.history import History
from fesr.results.fem import Fields
from fesr.typedefs import Floats

_AT_YIELD = 0.99  # of the radius that Mohr's circle may have
_SLIP = 0.01  # of the mechanism's depth: the size that its displacement is shown at


def failure_fields(mass: MovingMass, history: History | None) -> Fields:
    state, problem = mass.state, mass.state.problem
    body, space = problem.body, problem.body.space
    displacement = space.at_nodes(state.displacement)
    moving = np.linalg.norm(displacement, axis=1)[mass.speed > 1]
    scale = _SLIP * mass.depth / np.median(moving)
    stress = state.stress[: body.soil_points]
    at_yield = problem.strength.is_near_yield(state.factor, stress, _AT_YIELD)
    steps, frames = history or History((), np.zeros((0, len(space.soil))))
    return Fields(
        points=space.nodes,
        triangles=space.triangles,
        displacement=scale * displacement,
        shear_strain=scale * body.by_element(radius(body.strain(state.displacement))).mean(axis=1),
        stress=body.by_element(_cartesian_stress(state)).mean(axis=1),
        yielded=body.by_element(at_yield).mean(axis=1),
        pore_pressure=body.mesh.pore_pressure(problem.scenario.section).mean(axis=1),
        material=space.soil,
        history_factor=np.array([step.factor for step in steps]),
        history_shear_strain=frames,
    )


def _cartesian_stress(state: LimitState) -> Floats:
    problem = state.problem
    stress = state.stress[: problem.body.soil_points]
    mean, half_difference, shear = stress[:, :3].T
    if stress.shape[1] == 4:
        out_of_plane = stress[:, 3]
    else:
        # At collapse it may be any intermediate value; this is the nearest to the elastic one.
        poisson_ratio = problem.scenario.section.soil_property("poisson_ratio")
        elastic = 2 * poisson_ratio[np.repeat(problem.body.space.soil, POINTS)] * mean
        between = np.clip(elastic, mean - radius(stress), mean + radius(stress))
        out_of_plane = np.where(problem.strength.elastic, elastic, between)
    return np.column_stack([mean + half_difference, mean - half_difference, out_of_plane, shear])
