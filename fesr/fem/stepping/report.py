"""Handing the steps to `fem.results`, to describe the mechanism. The factor is already found."""

import numpy as np

from fesr.case.fem import FemSettings, Flow
from fesr.errors import NoAnswerError
from fesr.fem.adaptivity.extrapolation import Estimate
from fesr.fem.adaptivity.refinement import Solution
from fesr.fem.collapse.limit_state import LimitState
from fesr.fem.elements.body import Body
from fesr.fem.elements.problem import Problem, Scenario
from fesr.fem.mechanisms.moving_mass import find_moving_mass, has_real_size
from fesr.fem.mechanisms.surface_failures import failures_by_kind, surficial_slide
from fesr.fem.results.history import history_of
from fesr.fem.results.mechanism import describe_mechanism
from fesr.fem.results.report import report, report_collapse
from fesr.fem.search.least import as_closed_form
from fesr.fem.search.weakest import Weakest
from fesr.fem.stepping.reduction import Reduction
from fesr.fem.stepping.slope import State
from fesr.mesh.model import Mesh
from fesr.notices import Notice
from fesr.results.fem import FemResult
from fesr.section.model import Section
from fesr.typedefs import Floats


def report_reduction(
    reduction: Reduction, mesh: Mesh, section: Section, flow: Flow, direction: int, size: float
) -> FemResult:
    problem = Problem(Scenario(section, flow, direction=direction), mesh)
    body, factor, collapse = problem.body, reduction.factor, reduction.collapse
    mechanism = _displacement(collapse.end, collapse.start, body)
    state = LimitState(problem, factor, mechanism, _stress(collapse.end, body), mechanism)
    if not has_real_size(state):
        raise NoAnswerError(
            f"stepping ends at a factor of {factor:.3f} with a failure that is too small to be the "
            f"overall one: {describe_mechanism(find_moving_mass(state)).description}. "
            "Leave out fem.solver to find the overall factor"
        )
    solution = Solution([state], [], Estimate(factor, 0.0), is_converged=True)
    settings = FemSettings(element_size=size)
    loaded = reduction.path[0].state
    path = [(each.factor, _displacement(each.state, loaded, body)) for each in reduction.path]
    overall = report_collapse(solution, state, history_of(path, body), settings)
    notices = [notice for notice in overall.notices if notice.code != "uniform_mesh"]
    notices.append(Notice("stepping_mesh", size=size, unit=section.units.length))
    if flow == "non-associated":
        notices.append(Notice("stepping_peak"))
    overall = overall.model_copy(update={"notices": tuple(notices)})
    return report(_with_closed_forms(solution), settings, overall)


def _with_closed_forms(overall: Solution) -> Weakest:
    """A fixed mesh cannot show the failures of vanishing size at the surface."""
    problem = overall.last.problem
    closed_forms = failures_by_kind(problem.scenario, problem.body.mesh.core)
    face = surficial_slide(problem.scenario, problem.body.mesh.core)
    is_lower = closed_forms and closed_forms[0].factor < overall.estimate.value
    least = as_closed_form(overall, closed_forms[0]) if is_lower else overall
    return Weakest(least, overall, face and as_closed_form(overall, face), tuple(closed_forms))


def _displacement(state: State, since: State, body: Body) -> Floats:
    """`Body` numbers the unknowns in the same order, but has one spare for all the fixed ones."""
    is_fixed = np.flatnonzero(body.space.dofs < 0)
    return np.append(np.delete(state.displacement - since.displacement, is_fixed), 0.0)


def _stress(state: State, body: Body) -> Floats:
    """As `Body` keeps it: Mohr's circle and zz for each point, then a row for each spring."""
    (xx, xy, _), (_, yy, _), (_, _, zz) = state.stress
    soil = np.column_stack([(xx + yy) / 2, (xx - yy) / 2, xy, zz])
    springs = np.outer(state.spring_force, [0, 1, 0, 0])
    forces, rows = body.springs.by_row(springs), body.springs.rows
    for force, bond in zip(forces[1::3], rows[1::3], strict=True):  # a beam's sizes are all 1
        force /= bond.size[:, None]  # in place: `Body` has the force of a bond per unit length
    return np.vstack([soil, springs])
