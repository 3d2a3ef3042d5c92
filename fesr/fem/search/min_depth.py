"""The weakest mechanism that is at least `min_depth` thick.

A cap holds shallower ones, and the area that must move is raised until the mass is deep enough.
What the holding forces add to the factor is then taken off.
"""

import math
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from fesr.errors import NoAnswerError
from fesr.fem.adaptivity.extrapolation import Estimate
from fesr.fem.adaptivity.refinement import Refinement, Solution
from fesr.fem.adaptivity.seeding import moving_ground, seeded
from fesr.fem.collapse.limit_state import LimitState, NothingStandsError
from fesr.fem.elements.problem import Scenario
from fesr.fem.mechanisms.held import without_held
from fesr.fem.mechanisms.moving_mass import node_speed, plastic_work, relative_speed
from fesr.fem.mechanisms.surface_failures import failing_ground
from fesr.mesh.model import Mesh
from fesr.section.polylines import elevation
from fesr.typedefs import Booleans

_DEPTHS = (0.9, 1.1)  # of `min_depth`: those that will do, as the edge of a mass is not sharp
_AREA_BY_DEPTH = 1.5  # the power of its depth with which a slide grows: 1 if long, 2 if compact
_GROWTH = (1.5, 8.0)  # of the area, from one try to the next
_UNCERTAIN = 0.1  # of what is taken off, which is exact only for a block on one soil


def solve_below_min_depth(scenario: Scenario, mesh: Mesh, refinement: Refinement) -> Solution:
    depth = scenario.section.min_depth
    with suppress(NothingStandsError):
        solution = refinement.solve(scenario, mesh, _needs_cap)
        if not _needs_cap(solution.last):
            return solution
        mesh = _seeded(mesh, solution.last, refinement)
    area = depth**2 / 4
    while area < mesh.areas.sum():
        growth = _GROWTH[1]
        with suppress(NothingStandsError):
            solution = _solve_moving(area, scenario, mesh, refinement)
            if not _is_too_shallow(solution.last):
                closer = _no_deeper(solution, area, mesh, refinement)
                return replace(closer, estimate=_without_holding(closer))
            mesh = _seeded(mesh, solution.last, refinement)
            growth = (_DEPTHS[1] / max(_depth_reached(solution.last), 1e-3)) ** _AREA_BY_DEPTH
        area *= np.clip(growth, *_GROWTH)
    raise NoAnswerError(f"no mechanism is as deep as analysis.min_depth = {depth:g}")


def _solve_moving(area: float, scenario: Scenario, mesh: Mesh, refinement: Refinement) -> Solution:
    """Refining favours small mechanisms, so one that is too shallow on any mesh stays so."""
    capped = replace(scenario, moving_area=partial(np.full_like, fill_value=area))
    return refinement.solve(capped, mesh, _is_too_shallow)


def _no_deeper(solution: Solution, area: float, mesh: Mesh, refinement: Refinement) -> Solution:
    """Try once more with less area, where it is the area that made the mass deeper than asked."""
    last, reached = solution.last, _depth_reached(solution.last)
    if reached <= _DEPTHS[1] or _depth(last, _is_held(last)) < 1:
        return solution
    closer = _solve_moving(area / reached, last.problem.scenario, mesh, refinement)
    return solution if _is_too_shallow(closer.last) else closer


def _seeded(mesh: Mesh, shallow: LimitState, refinement: Refinement) -> Mesh:
    if refinement.accuracy is None:
        return mesh
    scenario = shallow.problem.scenario
    failing = [failing_ground(scenario, mesh, shallow.factor)]
    if _is_too_shallow(shallow):
        failing.append(moving_ground(without_held(shallow)))
    area = partial(np.full_like, fill_value=scenario.section.min_depth**2)
    return seeded(mesh, np.vstack(failing), area)


def _needs_cap(state: LimitState) -> bool:
    problem = state.problem
    failing = failing_ground(problem.scenario, problem.body.mesh.core, 0.99 * state.factor)
    return len(failing) > 0 or _is_too_shallow(state)


def _is_too_shallow(state: LimitState) -> bool:
    return _depth_reached(state) < _DEPTHS[0]


def _depth_reached(state: LimitState) -> float:
    return _depth(state, _is_moving(state))


def _is_moving(state: LimitState) -> Booleans:
    return relative_speed(without_held(state)) > 1


def _is_held(state: LimitState) -> Booleans:
    speed = node_speed(state)
    return speed > speed.max() / 2


def _depth(state: LimitState, nodes: Booleans) -> float:
    """Over `min_depth`. Soil beside a steep face is shallow however far below the ground it is."""
    section, points = state.problem.scenario.section, state.problem.body.space.nodes[nodes]
    below = elevation(section.ground, points[:, 0]) - points[:, 1]
    distance = shapely.distance(shapely.LineString(section.ground), shapely.points(points))
    return float(np.minimum(below, 4 * distance).max()) / section.min_depth


def _without_holding(solution: Solution) -> Estimate:
    """From the factor of the mass that was found, to that of the held soil grown to `min_depth`.

    The cap may be holding a slide that would be the weaker one if it were only just deep enough.
    """
    (value, error), last = solution.estimate, solution.last
    speed, held, areas = node_speed(last), _is_held(last), last.problem.body.space.node_areas
    moved = areas @ speed / speed.max()
    found = areas[_is_moving(last)].sum()
    grown = areas[held].sum() / max(_depth(last, held), 0.05) ** _AREA_BY_DEPTH
    low, high = sorted(
        value * _unheld_fraction(last, last.held_work * moved / area) for area in (grown, found)
    )
    middle = (low + high) / 2
    return Estimate(middle, error * middle / value + (high - low) / 2 + _UNCERTAIN * (value - high))


def _unheld_fraction(state: LimitState, held_work: float) -> float:
    """The factor of a block with no holding force, over its factor with one.

    On a plane at β, with friction φ mobilised, `held_work` is tan(β - φ) / (sin φ cos φ).
    """
    problem = state.problem
    if problem.scenario.measure != "strength":
        return max(1 - held_work, 0.0)
    work = plastic_work(state)[: problem.body.soil_points]
    sine = np.average(problem.strength.at_low_stress(state.factor).sine, weights=work)
    friction = math.asin(max(sine, 1e-6))
    plane = friction + math.atan(held_work * math.sin(friction) * math.cos(friction))
    return math.tan(friction) / math.tan(min(plane, math.pi / 2))
