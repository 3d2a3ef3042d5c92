"""The search for the factor at which one problem has no margin left, and what it proves."""

import math
from dataclasses import dataclass

from fesr.bounds.checks import TOLERANCE, stress_violation, surplus_work
from fesr.bounds.problem import Problem
from fesr.bounds.program import Solution, maximise_margin

LEAST_FACTOR, MOST_FACTOR = 0.01, 1000.0
_LONGEST_STEP = 3.0  # as a ratio of factors
_MOST_SOLVES = 10
_TRUSTED_STEP = 0.08
_CAUTION = 2e-4  # how far to the safe side of an estimate its proof is tried


@dataclass
class Search:
    """One bound, carried from mesh to mesh."""

    is_lower: bool
    proved: float
    """Only ever a factor at which a solve was made and its field passed the check."""
    estimate: float = 1.0
    """The best that the present mesh could prove."""

    def approach(self, problem: Problem) -> Solution:
        """Newton's method, until the estimate is good enough to refine by."""
        stands, fails = 0.0, math.inf
        for _ in range(_MOST_SOLVES):
            solution = self._try(problem, _CAUTION)
            factor = solution.factor
            stands, fails = (factor, fails) if solution.margin > 0 else (stands, factor)
            estimate = _newton(solution)
            if not stands <= estimate <= fails:
                estimate = math.sqrt(stands * fails)
            self._keep(estimate)
            if abs(self.estimate / factor - 1) < _TRUSTED_STEP:
                break
        return solution

    def prove(self, problem: Problem) -> None:
        """Bring the proved value up to the estimate, stepping back until the check passes."""
        for caution in (_CAUTION, 3 * _CAUTION, 10 * _CAUTION, 50 * _CAUTION):
            if abs(self.proved / self.estimate - 1) < 2 * caution:
                return
            before = self.estimate
            self._keep(_newton(self._try(problem, caution)))
            if self.estimate == before:  # at the end of the range of factors
                return

    def _try(self, problem: Problem, caution: float) -> Solution:
        factor = self.estimate * (1 - caution if self.is_lower else 1 + caution)
        solution = maximise_margin(problem, factor)
        if self.is_lower and stress_violation(problem, solution.unknowns, factor) <= TOLERANCE:
            self.proved = max(self.proved, factor)
        if (
            not self.is_lower
            and surplus_work(problem, solution.velocity, factor, solution.flow) > 0
        ):
            self.proved = min(self.proved, factor)
        return solution

    def _keep(self, estimate: float) -> None:
        best = max(estimate, self.proved) if self.is_lower else min(estimate, self.proved)
        self.estimate = min(max(best, LEAST_FACTOR), MOST_FACTOR)


def _newton(solution: Solution) -> float:
    factor = solution.factor
    if math.isnan(solution.margin):
        return factor
    step = solution.margin / max(solution.sensitivity, 1e-12)
    return min(max(factor + step, factor / _LONGEST_STEP), factor * _LONGEST_STEP)
