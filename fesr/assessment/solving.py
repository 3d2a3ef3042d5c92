"""Solving one combination of one check, by the methods that are asked for.

Each solver is imported when it is first needed, so that no command pays for another's.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, TypeVar

from fesr.assessment.assumptions import all_assumptions
from fesr.assessment.candidates import candidates
from fesr.assessment.caveats import all_warnings
from fesr.assessment.checks import Check
from fesr.assessment.nail_checks import with_nail_checks
from fesr.assessment.screening import ceiling
from fesr.assessment.verdict import judge
from fesr.case.model import Case
from fesr.errors import NoAnswerError
from fesr.notices import Notice
from fesr.results.model import LiftResults, Results, SeepageResult
from fesr.results.verdict import Combination
from fesr.section.model import Groundwater, Section
from fesr.typedefs import Progress
from fesr.water.uplift import find_uplift

Part = TypeVar("Part")

_SAME_FACTOR = 1.001  # two searches of one slide differ by about this much
_NO_KH = "the slope fails with no earthquake at all, or stands in any"
_NO_SEARCH = 'it needs a search, and lem.search is "none"'


class Request(NamedTuple):
    methods: tuple[str, ...]
    """Among "lem", "fem" and "bounds"."""
    gravity_increase: bool = False
    critical_kh: bool = False

    def needing(self, case: Case) -> str:
        """The method without which there is no answer."""
        if len(self.methods) == 1:
            return self.methods[0]
        return "lem" if case.analysis.basis == "lem" or case.drawdown else "fem"


class Job(NamedTuple):
    """A piece of work that depends on no other, and can be sent to another process."""

    check: Check
    combination: Combination | None
    request: Request
    label: str
    """Which check of how many; empty where there is only one."""
    may_screen: bool = False
    water: Groundwater | None = None
    """On one day of a transient case."""

    def solve(self, progress: Progress) -> Results | float:
        """A number is the `ceiling` of a combination that a draft shows not to govern."""
        case, combination = self.check.case, self.combination
        methods, gravity_increase, critical_kh = self.request
        with self.check.blamed():
            progress("Preparing the section")
            try:
                own = combination.applied_to(case) if combination else case
                section = self.check.section(own, self.water)
            except NoAnswerError as error:  # from seepage, on which every method depends
                return self.without_answer(str(error), Notice("no_seepage", reason=str(error)))
            off = combination.loads_off if combination and self.may_screen else ()
            most = ceiling(case, off, section, progress) if off else None
            analysis = _Analysis(self.check, section, progress)
            if "lem" in methods:
                analysis.add_lem(critical_kh)
            if most is not None:
                return (
                    min(most, _ceiling_by_slices(analysis.results())) if "lem" in methods else most
                )
            if "fem" in methods:
                analysis.add_fem(gravity_increase, critical_kh)
            if "bounds" in methods:
                analysis.add_bounds()
            return analysis.results()

    def without_answer(self, reason: str, said: Notice | None = None) -> Results:
        part = self.request.needing(self.check.case)
        said = said or Notice("no_answer", part=part, reason=reason)
        return _results_of(self.check, unanswered={part: reason}, notices=(said,))


def assess(results: Results, section: Section) -> Results:
    """What the solvers found, with its verdict, warnings and assumptions."""
    found, uplift = candidates(results, section), find_uplift(section)
    results = results.model_copy(update={"verdict": judge(results, section, found, uplift)})
    caveats = {
        "notices": all_warnings(results, section, found, uplift),
        "assumption_notices": tuple(all_assumptions(results)),
    }
    return with_nail_checks(results.model_copy(update=caveats), section)


def _ceiling_by_slices(results: Results) -> float:
    """A draft speaks only for strength reduction. Slices find other surfaces and nail forces."""
    verdict = results.verdict
    return verdict.factor * _SAME_FACTOR if verdict and verdict.outcome != "fail" else 0.0


def _results_of(check: Check, **parts: Any) -> Results:
    if check.lift is None:
        return Results(case=check.case, **parts)
    own = {key: value for key, value in check.lift._asdict().items() if key != "notices"}
    return LiftResults(**own, **parts)


class _Analysis:
    """The parts of the results as they are found. One that has no answer stops no other."""

    def __init__(self, check: Check, section: Section, progress: Progress) -> None:
        self._check, self._case = check, check.case
        self._section, self._progress = section, progress
        self._parts: dict[str, Any] = {}
        self._unanswered: dict[str, str] = {}
        if (water := self._section.water) and water.pressure_head:
            surface = tuple(map(tuple, water.phreatic_surface.tolist()))
            self._parts["seepage"] = SeepageResult(discharge=water.discharge, free_surface=surface)

    def add_fem(self, gravity_increase: bool, critical_kh: bool) -> None:
        from fesr.fem import load_measures, solve

        settings = (self._case.fem, self._progress)
        self._parts["fem"] = self._attempt("fem", solve.strength_reduction, *settings)
        if gravity_increase:
            found = self._attempt("gravity_increase", load_measures.gravity_increase, *settings)
            self._parts["gravity_increase"] = found
        if critical_kh:
            found = self._attempt("critical_kh.fem", load_measures.critical_kh, *settings)
            self._parts.setdefault("critical_kh", {})["fem"] = found

    def add_lem(self, critical_kh: bool) -> None:
        from fesr.lem import solve

        section, case = self._section, self._case
        settings = (case.lem, case.tension_crack)
        search = partial(solve.search_slope, surfaces=case.surfaces, unrestricted=True)
        searched = self._attempt("lem", search, *settings, self._progress) or {}
        given = solve.evaluate_surfaces(section, case.surfaces, *settings) if case.surfaces else {}
        self._parts |= {"lem": searched or None, "surfaces": given or None}
        found = [result for methods in (searched, *given.values()) for result in methods.values()]
        if found and all(result.overall.fos is None for result in found):
            reasons = dict.fromkeys(str(result.overall.reason) for result in found)
            self._unanswered.setdefault("lem", "; ".join(reasons))
        if critical_kh:
            self._progress("Searching for the critical seismic coefficient")
            by_method = solve.critical_seismic_coefficient(section, *settings, case.surfaces)
            self._parts.setdefault("critical_kh", {})["lem"] = by_method
            if all(kh is None for kh in by_method.values()):
                self._unanswered["critical_kh.lem"] = _NO_KH if by_method else _NO_SEARCH

    def add_bounds(self) -> None:
        from fesr.bounds.solve import limit_bounds

        self._parts["bounds"] = self._attempt("bounds", limit_bounds, self._progress)

    def results(self) -> Results:
        results = _results_of(self._check, unanswered=self._unanswered, **self._parts)
        return assess(results, self._section)

    def _attempt(self, part: str, solve: Callable[..., Part], *arguments: Any) -> Part | None:
        try:
            return solve(self._section, *arguments)
        except NoAnswerError as error:
            self._unanswered[part] = str(error)
            return None
