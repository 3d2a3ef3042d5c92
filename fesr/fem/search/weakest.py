"""The weakest mechanisms of a section: of any size, of real size, and at the surface of a face."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fesr.case.fem import FemSettings
from fesr.errors import NoAnswerError
from fesr.fem.adaptivity.extrapolation import Estimate
from fesr.fem.adaptivity.refinement import Refinement, Solution
from fesr.fem.adaptivity.seeding import moving_ground
from fesr.fem.collapse.limit_state import NothingFailsError, NothingStandsError
from fesr.fem.elements.problem import Scenario
from fesr.fem.mechanisms.held import without_held
from fesr.fem.mechanisms.moving_mass import has_real_size, is_surficial, node_speed
from fesr.fem.mechanisms.surface_failures import (
    SurfaceFailure,
    failing_ground,
    failures_by_kind,
    surficial_slide,
)
from fesr.fem.search.least import as_closed_form, solve_least
from fesr.fem.search.min_depth import solve_below_min_depth
from fesr.fem.search.overall import solve_overall
from fesr.mesh.model import Mesh
from fesr.results.governing import is_local_failure
from fesr.typedefs import Progress

ACCURACY = {"draft": 0.02, "normal": 0.005, "fine": 0.002}
_WIDEST_ERROR = 0.25


class Weakest(NamedTuple):
    least: Solution
    overall: Solution
    """The very same object as `least`, where that is of real size."""
    surficial: Solution | None = None
    closed_forms: tuple[SurfaceFailure, ...] = ()
    """The weakest closed form of each kind, least first."""

    @property
    def governing(self) -> Solution:
        return min(filter(None, (self.overall, self.surficial)), key=_value)


def solve_weakest(
    scenario: Scenario, mesh: Mesh, settings: FemSettings, progress: Progress
) -> Weakest:
    """Under an earthquake, each is from the weaker of the directions in which the ground falls."""
    section = scenario.section
    shaken = section.kh > 0 or scenario.measure == "seismic"
    if all(section.soils[zone.soil].elastic for zone in section.zones):
        raise NoAnswerError("nothing can fail: every material in the section is elastic")
    if section.height == 0 and not shaken and not section.loads:
        raise NoAnswerError("nothing can fail: the ground is level and carries no load")
    accuracy = ACCURACY[settings.accuracy] if settings.element_size is None else None
    solve = _deep_enough if section.min_depth else _of_any_depth
    directions = section.sliding_directions if shaken else (1,)
    found = []
    for direction in directions:
        try:
            pushed = replace(scenario, direction=direction)
            found.append(solve(pushed, mesh, Refinement(accuracy, progress)))
        except NothingFailsError as error:
            if not found and direction == directions[-1]:
                where = " in the range of analysis.within" if section.within else ""
                raise NothingFailsError(f"{error}{where}") from None
    return Weakest(
        min((each.least for each in found), key=_value),
        min((each.overall for each in found), key=_value),
        min(filter(None, (each.surficial for each in found)), key=_value, default=None),
        tuple(sorted((x for each in found for x in each.closed_forms), key=lambda x: x.factor)),
    )


def _of_any_depth(scenario: Scenario, mesh: Mesh, refinement: Refinement) -> Weakest:
    closed_forms = failures_by_kind(scenario, mesh)
    closed_form = closed_forms[0] if closed_forms else None
    try:
        least = solve_least(scenario, mesh, refinement, closed_form)
    except NothingFailsError:
        raise
    except NoAnswerError as failure:
        overall = _overall(scenario, mesh, refinement, None)
        least = _least_beside(overall, closed_form, failure)
    else:
        is_real = least.closed_form is None and has_real_size(least.last)
        drag = next((each.factor for each in closed_forms if each.kind == "drag"), None)
        overall = least if is_real else _overall_or_dragged(scenario, mesh, refinement, least, drag)
    if _value(overall) < _value(least):
        least, overall = _in_order(least, overall)
    surficial = _surficial(scenario, mesh, least, overall)
    # A face that is weaker than the whole of a wide range is an answer all the same.
    if surficial is None or _value(surficial) > max(_value(overall) - overall.estimate.error, 0):
        _check_settled(overall)
    return Weakest(least, overall, surficial, tuple(closed_forms))


def _deep_enough(scenario: Scenario, mesh: Mesh, refinement: Refinement) -> Weakest:
    least = solve_below_min_depth(scenario, mesh, refinement)
    _check_settled(least)
    if has_real_size(without_held(least.last)):
        return Weakest(least, least)
    overall = _overall(scenario, mesh, refinement, least)
    _check_settled(overall)
    # A mechanism that must be both deep and large is no weaker than one that must be either.
    return Weakest(least, max(least, overall, key=_value))


def _overall(
    scenario: Scenario, mesh: Mesh, refinement: Refinement, least: Solution | None
) -> Solution:
    if refinement.accuracy is None:
        return solve_overall(scenario, mesh, refinement, np.zeros((0, 2, 2)))
    failing = failing_ground(scenario, mesh, least.states[0].factor if least else 1.0)
    if least is not None and not has_real_size(last := without_held(least.last)):
        failing = np.vstack([failing, moving_ground(last)])
    return solve_overall(scenario, mesh, refinement, failing)


def _overall_or_dragged(
    scenario: Scenario, mesh: Mesh, refinement: Refinement, least: Solution, drag: float | None
) -> Solution:
    """Ground that an inclined load shears off cannot pass that load on to a larger mass."""
    is_inclined = any(load.slant for load in scenario.section.loads)
    dragged = surficial_slide(scenario, mesh) if is_inclined else None
    # A weaker slide than any drag is that of some bare face, and says nothing of the load.
    if dragged is None or drag is None or is_local_failure(dragged.factor, drag):
        return _overall(scenario, mesh, refinement, least)
    try:
        _check_settled(overall := _overall(scenario, mesh, refinement, least))
    except NoAnswerError:
        return as_closed_form(least, dragged)
    return overall


def _in_order(least: Solution, overall: Solution) -> tuple[Solution, Solution]:
    """Extrapolation may overshoot a closed form that it tends to. Else the lower one is both."""
    (value, error), floor = overall.estimate, _value(least)
    if least.closed_form is None or value + error < floor:
        return overall, overall
    return least, replace(overall, estimate=Estimate(floor, floor - value + error))


def _surficial(
    scenario: Scenario, mesh: Mesh, least: Solution, overall: Solution
) -> Solution | None:
    """The closed form, or the thin slide that a little cohesion makes of it."""
    found = []
    if closed_form := surficial_slide(scenario, mesh):
        found.append(as_closed_form(overall, closed_form))
    if least is not overall and least.closed_form is None and is_surficial(least.last):
        found.append(least)
    return min(found, key=_value, default=None)


def _least_beside(
    overall: Solution, closed_form: SurfaceFailure | None, failure: NoAnswerError
) -> Solution:
    """With no cap the mesh had no answer: something small stands at no factor that is known."""
    if closed_form is not None and closed_form.factor < _value(overall):
        return as_closed_form(overall, closed_form)
    fastest = overall.last.problem.body.space.nodes[node_speed(overall.last).argmax()]
    half = 0.0 if isinstance(failure, NothingStandsError) else _value(overall) / 2
    unknown = SurfaceFailure(half, np.array([fastest, fastest]), "local")
    return replace(overall, estimate=Estimate(half, half), closed_form=unknown)


def _check_settled(solution: Solution) -> None:
    if not solution.is_converged and solution.estimate.error > _WIDEST_ERROR * _value(solution):
        raise NoAnswerError(
            "the factor does not settle as the mesh is refined, and is "
            f"{solution.last.factor:.3g} so far. Look for soil that water lifts, or for a steep "
            "face with next to no cohesion"
        )


def _value(solution: Solution) -> float:
    return solution.estimate.value
