"""Solving on finer and finer meshes until the extrapolated factor is accurate enough."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from fesr.errors import NoAnswerError
from fesr.fem.extrapolation import Estimate, extrapolate
from fesr.fem.held import size_effect
from fesr.fem.marking import edges_to_split
from fesr.fem.plateau import NothingStandsError, Plateau, find_plateau
from fesr.fem.problem import Problem, Scenario
from fesr.fem.skin import Skin
from fesr.mesh.model import Mesh
from fesr.mesh.split import split_edges
from fesr.typedefs import Integers, Progress

_MOST_LEVELS = 18
_MOST_EFFORT = 6000  # over the accuracy: at 0.5%, about five times what most slopes take


@dataclass(frozen=True)
class Solution:
    plateaus: list[Plateau]
    parents: list[Integers]
    """For each mesh after the first, the parent of each element."""
    estimate: Estimate
    is_converged: bool
    skin: Skin | None = None
    """Set where the estimate is the skin's."""

    @property
    def last(self) -> Plateau:
        return self.plateaus[-1]


@dataclass(frozen=True)
class Refinement:
    accuracy: float | None
    """The error that will do, as a fraction of the factor; `None` keeps the first mesh."""
    progress: Progress

    def solve(
        self, scenario: Scenario, mesh: Mesh, until: Callable[[Plateau], bool] = lambda last: False
    ) -> Solution:
        """Until it is accurate enough, the effort is spent, or `until` holds of the last mesh."""
        solution = self._solution([self._plateau(scenario, mesh, 1.0)], [])
        while not (solution.is_converged or self._is_exhausted(solution) or until(solution.last)):
            last = solution.last
            mesh, parent = split_edges(last.problem.body.mesh, edges_to_split(last))
            try:
                plateau = self._plateau(scenario, mesh, last.factor)
            except NoAnswerError as failure:
                if isinstance(failure, NothingStandsError):
                    raise
                break  # the meshes so far still give an estimate, with its wider error
            solution = self._solution([*solution.plateaus, plateau], [*solution.parents, parent])
        return solution

    def _plateau(self, scenario: Scenario, mesh: Mesh, guess: float) -> Plateau:
        plateau = find_plateau(Problem(scenario, mesh), guess, (self.accuracy or 0.005) / 20)
        self.progress(f"{len(mesh.triangles):,} elements: {plateau.factor:.3f}")
        return plateau

    def _solution(self, plateaus: list[Plateau], parents: list[Integers]) -> Solution:
        estimate = extrapolate([plateau.factor for plateau in plateaus])
        solution = Solution(plateaus, parents, estimate, is_converged=True)
        if self.accuracy is None:
            return solution
        # A factor that depends on the area asked for needs no more digits than that choice has.
        accuracy = max(self.accuracy, size_effect(plateaus[-1]))
        return replace(solution, is_converged=estimate.error <= accuracy * estimate.value)

    def _is_exhausted(self, solution: Solution) -> bool:
        """A section that needs a large first mesh is allowed effort in proportion."""
        plateaus, error = solution.plateaus, solution.estimate.error
        allowed = _MOST_EFFORT / (self.accuracy or 1.0) + _MOST_LEVELS * plateaus[0].effort
        spent = sum(plateau.effort for plateau in plateaus)
        return len(plateaus) == _MOST_LEVELS or (spent > allowed and math.isfinite(error))
