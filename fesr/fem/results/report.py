"""From solutions to the plain result that the user sees."""

from collections.abc import Iterator

from fesr.case.fem import FemSettings
from fesr.fem.adaptivity.refinement import Solution
from fesr.fem.collapse.limit_state import LimitState
from fesr.fem.mechanisms.held import largest_mass
from fesr.fem.mechanisms.moving_mass import MovingMass
from fesr.fem.results.fields import failure_fields
from fesr.fem.results.history import History, associated_history
from fesr.fem.results.local_failures import small_failure_warnings
from fesr.fem.results.mechanism import describe_closed_form, describe_mechanism, mechanism_warnings
from fesr.fem.results.support_forces import pile_forces, support_forces
from fesr.fem.results.tension import TENSION_CODES
from fesr.fem.search.weakest import ACCURACY, Weakest
from fesr.notices import Notice
from fesr.results.fem import Collapse, FemFactor, FemResult, Level
from fesr.results.supports import by_kind

_SHOWN_SURFICIAL = 1.5  # times the overall factor, above which a face's own is of no interest


def report(weakest: Weakest, settings: FemSettings, overall: Collapse | None = None) -> FemResult:
    """`overall` stands in for the plain report on the overall solution."""
    if overall is None:
        history = associated_history(weakest.overall)
        overall = report_collapse(weakest.overall, weakest.overall.last, history, settings)
    least, surficial = overall, None
    if weakest.least is not weakest.overall:
        least = report_collapse(weakest.least, weakest.least.last, None, settings)
    if weakest.surficial and weakest.surficial.estimate.value < _SHOWN_SURFICIAL * overall.srf:
        surficial = _factor(weakest.surficial, largest_mass(weakest.surficial.last), settings)
    warnings = (*small_failure_warnings(weakest), *overall.notices)
    others = {"overall": overall, "surficial": surficial, "notices": warnings}
    return FemResult.model_validate(dict(least) | others)


def report_collapse(
    solution: Solution, state: LimitState, history: History | None, settings: FemSettings
) -> Collapse:
    """The mechanism and the fields are taken from this `state` at failure."""
    mass, scenario = largest_mass(state), state.problem.scenario
    levels = tuple(Level(elements=each.elements, factor=each.factor) for each in solution.states)
    notices = solution_warnings(solution, mass, settings)
    return Collapse(
        **dict(_factor(solution, mass, settings)),
        flow=scenario.flow,
        elements=state.elements,
        levels=levels,
        steps=history.steps if history else (),
        rests_on_tension=any(said.code in TENSION_CODES for said in notices),
        **by_kind(scenario.section.supports, support_forces(mass.state)),
        piles=tuple(pile_forces(mass)),
        notices=notices,
        fields=failure_fields(mass, history),
    )


def solution_warnings(
    solution: Solution, mass: MovingMass, settings: FemSettings
) -> tuple[Notice, ...]:
    if solution.closed_form is not None:
        return ()
    return (*mechanism_warnings(mass), *_accuracy_warnings(solution, settings))


def has_settled(solution: Solution) -> bool:
    """Short of the accuracy asked for, the error bar holds if it is as narrow as a draft's."""
    value, error = solution.estimate
    return solution.is_converged or error <= ACCURACY["draft"] * value


def _factor(solution: Solution, mass: MovingMass, settings: FemSettings) -> FemFactor:
    (value, error), surface = solution.estimate, solution.closed_form
    mechanism = describe_mechanism(mass) if surface is None else describe_closed_form(surface)
    if settings.element_size is not None:
        return FemFactor(srf=value, error_estimate=None, low=None, high=None, mechanism=mechanism)
    low = max(value - error, 0.0) if has_settled(solution) else None
    return FemFactor(
        srf=value, error_estimate=error, low=low, high=value + error, mechanism=mechanism
    )


def _accuracy_warnings(solution: Solution, settings: FemSettings) -> Iterator[Notice]:
    scenario = solution.last.problem.scenario
    if settings.element_size is not None:
        yield Notice("uniform_mesh")
    elif not has_settled(solution):
        yield Notice("not_converged")
    elif not solution.is_converged:
        yield Notice("accuracy_not_met", asked=ACCURACY[settings.accuracy])
    if scenario.section.min_depth and scenario.moving_area is not None:
        yield Notice("shallow_left_out", min_depth=scenario.section.min_depth)
