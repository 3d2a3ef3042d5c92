"""Solving one case, with its lifts and scenarios: by one method, or by several with a verdict."""

from functools import partial

from fesr.assessment.checks import Check, all_checks
from fesr.assessment.jobs import Solver, in_turn, solve_checks
from fesr.assessment.solving import Request
from fesr.assessment.stored_result import recompute, with_stored_result
from fesr.assessment.worst_check import together
from fesr.case.model import Case
from fesr.errors import InputError
from fesr.prepare.build import build_section
from fesr.results.model import IncompleteError, Results
from fesr.typedefs import Progress, silent


def run(
    case: Case,
    *,
    bounds: bool = False,
    gravity_increase: bool = False,
    critical_kh: bool = False,
    service: bool = False,
    progress: Progress = silent,
    solver: Solver = in_turn,
) -> Results:
    """Strength reduction, limit equilibrium and their comparison.

    Args:
        case: The slope.
        bounds: Also find lower and upper bounds, by limit analysis.
        gravity_increase: Also find the factor on gravity at collapse.
        critical_kh: Also find the seismic coefficient at which the factor is 1.
        service: Also build the wall lift by lift, for its movement and working forces.
        progress: Called with a line on what a solver is doing.
        solver: Solves the lifts and scenarios; by default in turn, in this process.

    Returns:
        The factors, with a verdict. Raises `IncompleteError`, which keeps the other results, if
        strength reduction has no answer; or limit equilibrium, where `analysis.basis` is "lem".
        The verdict of every `run` function covers every lift and scenario.

    Examples:
        >>> results = fesr.run(fesr.load_example("slope", {"fem.accuracy": "draft"}))
    """
    methods = ("lem", "fem", "bounds") if bounds else ("lem", "fem")
    request = Request(methods, gravity_increase, critical_kh)
    return _analyse(case, request, progress, solver, service)


def run_fem(
    case: Case,
    *,
    gravity_increase: bool = False,
    critical_kh: bool = False,
    service: bool = False,
    progress: Progress = silent,
    solver: Solver = in_turn,
) -> Results:
    """Strength reduction alone.

    Args:
        case: The slope.
        gravity_increase: Also find the factor on gravity at collapse.
        critical_kh: Also find the seismic coefficient at which the factor is 1.
        service: Also build the wall lift by lift, for its movement and working forces.
        progress: Called with a line on what a solver is doing.
        solver: Solves the lifts and scenarios; by default in turn, in this process.

    Returns:
        Results with `fem`. Raises `IncompleteError` if that has no answer.

    Examples:
        >>> srf = fesr.run_fem(fesr.load_example("slope", {"fem.accuracy": "draft"})).fem.srf
    """
    request = Request(("fem",), gravity_increase, critical_kh)
    return _analyse(case, request, progress, solver, service)


def run_lem(
    case: Case, *, critical_kh: bool = False, progress: Progress = silent, solver: Solver = in_turn
) -> Results:
    """Limit equilibrium alone.

    Args:
        case: The slope.
        critical_kh: Also find the seismic coefficient at which the factor is 1.
        progress: Called with a line on what a solver is doing.
        solver: Solves the lifts and scenarios; by default in turn, in this process.

    Returns:
        Results with each method's search in `lem`, and the given surfaces in `surfaces`.

    Examples:
        >>> fos = fesr.run_lem(fesr.load_example("slope")).lem["bishop"].fos
    """
    return _analyse(case, Request(("lem",), critical_kh=critical_kh), progress, solver)


def run_bounds(case: Case, *, progress: Progress = silent, solver: Solver = in_turn) -> Results:
    """Limit analysis alone.

    Args:
        case: The slope.
        progress: Called with a line on what a solver is doing.
        solver: Solves the lifts and scenarios; by default in turn, in this process.

    Returns:
        Results with the lower and upper bounds on the factor in `bounds`.

    Examples:
        >>> lower = fesr.run_bounds(fesr.load_example("slope")).bounds.lower
    """
    return _analyse(case, Request(("bounds",)), progress, solver)


def _analyse(
    case: Case, request: Request, progress: Progress, solver: Solver, service: bool = False
) -> Results:
    """Solve each combination of each check. Without the method needed, there is no answer."""
    checks = _valid_checks(case, request)
    if service:
        from fesr.assessment.service import add_service, prepare_service

        wall = prepare_service(case)
    if any(check.case.transient for check in checks):
        from fesr.assessment.transient import solve_in_time

        solver = partial(solve_in_time, solver)
    stored = recompute(case, progress)
    parts = solve_checks(checks, request, progress, solver)
    results = together(case, checks, parts) if len(checks) > 1 else parts[0]
    results = with_stored_result(results, *stored)
    if service:
        results = add_service(results, wall, progress)
    for check, part in zip(checks, parts, strict=True):
        if reason := part.unanswered.get(request.needing(check.case)):
            raise IncompleteError(f"{check.key}: {reason}" if check.key else reason, results)
    return results


def _valid_checks(case: Case, request: Request) -> list[Check]:
    """An input error in the last check must not wait for the others to be solved."""
    checks = all_checks(case)
    for check in checks:
        with check.blamed():
            each = check.case
            if request.methods == ("lem",) and each.lem.search == "none" and not each.surfaces:
                raise InputError(
                    'lem.search: is "none", and the case gives no [[surfaces]] to evaluate'
                )
            if "fem" in request.methods:
                check.check_solver()
            if check.kind == "scenario":
                build_section(each)
    return checks
