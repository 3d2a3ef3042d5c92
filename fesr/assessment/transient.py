"""A case with `[transient]`, as one job for each day that is asked for and for the worst."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fesr.assessment.jobs import Solver
from fesr.assessment.scan import Scan
from fesr.assessment.solving import Job
from fesr.assessment.worst_day import over_time
from fesr.case.model import Case
from fesr.errors import NoAnswerError
from fesr.notices import Notice
from fesr.prepare.build import build_section
from fesr.prepare.transient import checked_weather
from fesr.results.flow import FlowResult, PressureFrames, WaterBalance
from fesr.results.model import DayResults, Results
from fesr.typedefs import Progress
from fesr.water.transient.history import History
from fesr.water.transient.solve import solve_transient

# Each level is checked against the one before. docs/verification/transient.md measures them.
_FIRST_LEVEL = {"draft": 1, "normal": 2, "fine": 3}
_WIDEST_CHANGE = {"draft": 0.05, "normal": 0.02, "fine": 0.01}  # or the next level is solved too
_FRAMES = 48
_OF_THE_FLOW = {"units", "materials", "layers", "regions", "water", "transient"}


class _Plan(NamedTuple):
    history: History
    scan: Scan
    worst_days: list[float]
    error_estimate: float | None


class _Flows:
    """Partial factors and most scenarios leave the flow as it is, so each is solved once."""

    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._solved: dict[tuple[str, bytes, int], History] = {}

    def of(self, case: Case, level: int) -> History:
        section = build_section(case.model_copy(update={"partial_factors": None}))
        outline = section.ground.tobytes() + section.base.tobytes()
        key = case.model_dump_json(include=_OF_THE_FLOW), outline, level
        if key not in self._solved:
            self._progress("Solving the flow of water")
            self._solved[key] = solve_transient(section, checked_weather(case, section), level)
        return self._solved[key]


def solve_in_time(solver: Solver, jobs: Sequence[Job], progress: Progress) -> list[Results | float]:
    """A `Solver` for jobs of which some are transient, which hands `solver` their days."""
    still, flows = [job for job in jobs if job.check.case.transient is None], _Flows(progress)
    answers = iter(solver(still, progress) if still else ())
    return [
        _through_time(job, flows, solver, progress) if job.check.case.transient else next(answers)
        for job in jobs
    ]


def _through_time(job: Job, flows: _Flows, solver: Solver, progress: Progress) -> Results:
    case = job.check.case
    try:
        with job.check.blamed():
            plan = _plan(job, flows, progress)
    except NoAnswerError as error:
        return job.without_answer(str(error), Notice("no_seepage", reason=str(error)))
    asked, needed = plan.history.rim.weather.given.days, job.request.needing(case)
    days = _solved(job, plan.history, [*plan.worst_days, *asked], solver, progress)
    if needed in days[0].unanswered and (others := _failing_days(plan.scan, days, case.target)):
        days += _solved(job, plan.history, others, solver, progress)
    days.sort(key=lambda each: each.day)
    return over_time(days, _flow_result(plan, days), needed, _WIDEST_CHANGE[case.fem.accuracy])


def _plan(job: Job, flows: _Flows, progress: Progress) -> _Plan:
    case = job.combination.applied_to(job.check.case) if job.combination else job.check.case
    assert case.transient is not None
    first = _FIRST_LEVEL[case.fem.accuracy]
    for level in (first, first + 1):
        history = flows.of(case, level)
        scan = Scan(case, history, is_restricted=job.request.methods == ("lem",))
        progress("Looking for the worst time")
        worst = scan.worst_days(case.transient.days)
        change = scan.change_with(flows.of(case, level - 1), worst[0])
        if (change or 0.0) <= _WIDEST_CHANGE[case.fem.accuracy]:
            break
    return _Plan(history, scan, worst, change)


def _solved(
    job: Job, history: History, days: list[float], solver: Solver, progress: Progress
) -> list[DayResults]:
    days, label = list(dict.fromkeys(days)), f"{job.label}, day" if job.label else "Day"
    jobs = [job._replace(water=history.groundwater(x), label=f"{label} {x:.4g}") for x in days]
    return [
        DayResults(**dict(results), day=day, water_balance=_balance(history, day))
        for day, results in zip(days, solver(jobs, progress), strict=True)
        if isinstance(results, Results)
    ]


def _failing_days(scan: Scan, solved: list[DayResults], target: float | None) -> list[float]:
    """A slope may be too far gone for a method to solve. A day nearer its target still fails it."""
    factors = {day: each.governing for day, each in scan.factors.items()}
    failing = {day for day in factors if factors[day] < (target or 1.0)} - {x.day for x in solved}
    return sorted(failing, key=factors.__getitem__, reverse=True)[:: 1 + len(failing) // 4]


def _flow_result(plan: _Plan, solved: list[DayResults]) -> FlowResult:
    history, scanned = plan.history, sorted(plan.scan.factors.items())
    return FlowResult(
        worst_day=plan.worst_days[0],
        water_balance=_balance(history, history.days[-1]),
        error_estimate=plan.error_estimate,
        elements=len(history.mesh.triangles),
        steps=len(history.days) - 1,
        scan=tuple((day, each.governing) for day, each in scanned if each.governing < np.inf),
        fields=_frames(history, [each.day for each in solved]),
    )


def _balance(history: History, day: float) -> WaterBalance:
    return WaterBalance(**history.volumes_on(day)._asdict())


def _frames(history: History, solved: list[float]) -> PressureFrames:
    section, mesh = history.rim.section, history.mesh
    days = sorted({*history.spread_days(_FRAMES), *solved})
    pressure = section.water_unit_weight * np.array([history.head_on(day) for day in days])
    return PressureFrames(mesh.points, mesh.triangles, mesh.soil(section), np.array(days), pressure)
