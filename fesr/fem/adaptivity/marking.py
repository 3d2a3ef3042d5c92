"""Choosing which edges to halve: those across the shear band, and across any competing one."""

import numpy as np

from fesr.fem.adaptivity.feet import foot_nodes
from fesr.fem.collapse.limit_state import LimitState
from fesr.fem.elements.body import radius
from fesr.mesh.refine import largest_fraction
from fesr.mesh.split import sides_of
from fesr.typedefs import Floats, Integers

# The tuned ones are measured in docs/verification/constants.md.
_FRACTION = 0.65  # of the mechanism's unresolved work that the marked elements hold
_COMPETING_FRACTION = 0.4
_LOCKED = (4, 20)  # elements a level: within this range, one for each 15 edges of the band
_NEAR_YIELD = 0.95
_ACROSS = 0.5  # of an element's largest curvature of displacement, above which a side is halved


def edges_to_split(state: LimitState) -> Integers:
    """Of the core. A coarse mesh overestimates each mechanism differently, so several count."""
    weakest = _across_band(state, state.displacement, _FRACTION)
    competing = _across_band(state, state.competing_displacement, _COMPETING_FRACTION)
    band = np.vstack([weakest, competing])
    edges = np.vstack([band, _locked(state, int(np.clip(len(band) // 15, *_LOCKED)))])
    edges = state.problem.body.mesh.in_core(edges)
    return edges[~np.isin(edges, _feet(state)).any(axis=1)]


def unresolved_work(state: LimitState, displacement: Floats) -> Floats:
    """By element: the spread of strain within it, times its strength and area."""
    body = state.problem.body
    spread = _spread(body.by_element(body.strain(displacement)))
    is_at_foot = np.isin(body.mesh.triangles, _feet(state)).any(axis=1)
    return spread * _typical_stress(state) * body.mesh.areas * ~is_at_foot


def _feet(state: LimitState) -> Integers:
    return foot_nodes(state.problem.body.mesh, state.problem.scenario.section)


def _spread(by_element: Floats) -> Floats:
    return np.sqrt(by_element.var(axis=1).sum(axis=1))


def _typical_stress(state: LimitState) -> Floats:
    problem = state.problem
    return problem.body.by_element(radius(state.stress) + problem.small_stress).mean(axis=1)


def _locked(state: LimitState, count: int) -> Integers:
    """The sides of the large elements that are at yield with the most uneven stress.

    They may be holding only because they are too coarse to give way. Unless they are refined, the
    band stays where it first formed, and the factor settles on too high a value.
    """
    problem, body = state.problem, state.problem.body
    reduction = problem.scenario.actions(state.factor).reduction
    stress = state.stress[: body.soil_points]
    at_yield = problem.strength.is_near_yield(reduction, stress, _NEAR_YIELD)
    uneven = _spread(body.by_element(state.stress)) / _typical_stress(state)
    uncertain = body.by_element(at_yield).any(axis=1) * uneven * np.sqrt(body.mesh.areas)
    return sides_of(body.mesh.triangles[np.argsort(-uncertain)[:count]]).reshape(-1, 2)


def _across_band(state: LimitState, displacement: Floats, fraction: float) -> Integers:
    space = state.problem.body.space
    marked = space.triangles[largest_fraction(unresolved_work(state, displacement), fraction)]
    sides, moved = sides_of(marked), space.at_nodes(displacement)
    curvature = np.linalg.norm(moved[sides].sum(axis=2) - 2 * moved[marked[:, 3:]], axis=-1)
    return sides[curvature >= _ACROSS * curvature.max(axis=1, keepdims=True)]
