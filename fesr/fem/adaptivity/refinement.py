"""Solving on finer and finer meshes until the extrapolated factor is accurate enough."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from fesr.errors import NoAnswerError
from fesr.fem.adaptivity.extrapolation import Estimate, extrapolate
from fesr.fem.adaptivity.marking import edges_to_split
from fesr.fem.collapse.limit_state import LimitState, NothingStandsError, find_limit_state
from fesr.fem.elements.problem import Problem, Scenario
from fesr.fem.mechanisms.held import size_effect
from fesr.fem.mechanisms.surface_failures import SurfaceFailure
from fesr.mesh.model import Mesh
from fesr.mesh.split import split_edges
from fesr.typedefs import Integers, Progress

# The tuned ones are measured in docs/verification/constants.md.
_MOST_LEVELS = 18
_MOST_EFFORT = 6000  # over the accuracy: at 0.5%, about five times what most slopes take


@dataclass(frozen=True)
class Solution:
    states: list[LimitState]
    parents: list[Integers]
    """For each mesh after the first, the parent of each element."""
    estimate: Estimate
    is_converged: bool
    closed_form: SurfaceFailure | None = None
    """Set where the estimate is that of a closed form."""

    @property
    def last(self) -> LimitState:
        return self.states[-1]


@dataclass(frozen=True)
class Refinement:
    accuracy: float | None
    """The error that will do, as a fraction of the factor; `None` keeps the first mesh."""
    progress: Progress

    def solve(
        self, scenario: Scenario, mesh: Mesh, until: Callable[[LimitState], bool] = lambda _: False
    ) -> Solution:
        """Until it is accurate enough, the effort is spent, or `until` holds of the last mesh."""
        solution = self._solution([self._limit_state(scenario, mesh, 1.0)], [])
        while not (solution.is_converged or self._is_exhausted(solution) or until(solution.last)):
            last = solution.last
            mesh, parent = split_edges(last.problem.body.mesh.core, edges_to_split(last))
            try:
                state = self._limit_state(scenario, mesh, last.factor)
            except NoAnswerError as failure:
                if isinstance(failure, NothingStandsError):
                    raise
                break  # the meshes so far still give an estimate, with its wider error
            parent = parent[state.problem.body.mesh.core_element]
            solution = self._solution([*solution.states, state], [*solution.parents, parent])
        return solution

    def _limit_state(self, scenario: Scenario, mesh: Mesh, guess: float) -> LimitState:
        state = find_limit_state(Problem(scenario, mesh), guess, (self.accuracy or 0.005) / 20)
        self.progress(f"{len(mesh.triangles):,} elements: {state.factor:.3f}")
        return state

    def _solution(self, states: list[LimitState], parents: list[Integers]) -> Solution:
        estimate = extrapolate([state.factor for state in states])
        of_pieces = states[-1].problem.scenario.section.curve_error * abs(estimate.value)
        estimate = estimate._replace(error=estimate.error + of_pieces)
        solution = Solution(states, parents, estimate, is_converged=True)
        if self.accuracy is None:
            return solution
        # A factor that depends on the area asked for needs no more digits than that choice has.
        accuracy = max(self.accuracy, size_effect(states[-1]))
        return replace(solution, is_converged=estimate.error <= accuracy * estimate.value)

    def _is_exhausted(self, solution: Solution) -> bool:
        """A section that needs a large first mesh is allowed effort in proportion."""
        states, error = solution.states, solution.estimate.error
        allowed = _MOST_EFFORT / (self.accuracy or 1.0) + _MOST_LEVELS * states[0].effort
        spent = sum(state.effort for state in states)
        return len(states) == _MOST_LEVELS or (spent > allowed and math.isfinite(error))
