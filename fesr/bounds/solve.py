"""Bounds on the factor of safety of a section, refined until they are close."""

import math

import numpy as np

from fesr.bounds.adapt import refine_where_apart
from fesr.bounds.curves import Pressures
from fesr.bounds.mechanism import is_local, moving_nodes, underside
from fesr.bounds.meshing import first_mesh
from fesr.bounds.problem import pose_problems
from fesr.bounds.search import LEAST_FACTOR, MOST_FACTOR, Search
from fesr.bounds.statements import assumptions, warnings
from fesr.errors import NoAnswerError
from fesr.mesh.interfaces import open_interfaces
from fesr.mesh.model import Mesh
from fesr.results.bounds import BoundsResult
from fesr.section.model import Section
from fesr.typedefs import Progress, silent

GAP, MOST_ELEMENTS = 0.01, 8000
_SHORTEST_EDGE = 200  # times the section's tolerance
_MOST_MESHES = 20
_WITHOUT_LOWER_BOUND = 600  # elements, after which a lower bound of 0 is taken to be final


def limit_bounds(
    section: Section,
    progress: Progress = silent,
    *,
    gap: float = GAP,
    most_elements: int = MOST_ELEMENTS,
) -> BoundsResult:
    """Refine until `upper / lower - 1` is within `gap`, or the mesh passes `most_elements`."""
    section.check_continuum()
    mesh = first_mesh(section)
    # Without an earthquake the direction changes no load, and one mesh covers both.
    directions = section.sliding_directions if section.kh else section.sliding_directions[:1]
    brackets = [_Bracket(section, mesh, direction) for direction in directions]
    while True:
        weakest = min(brackets, key=lambda bracket: bracket.lower.proved)
        lower, upper = weakest.lower.proved, min(bracket.upper.proved for bracket in brackets)
        elements = len(weakest.mesh.triangles)
        progress(f"bounds: {lower:.3f} to {upper:.3f} on {elements} elements")
        if upper <= lower * (1 + gap) or weakest.finished:
            break
        weakest.advance(gap, most_elements)
    _check_answer(lower, upper)
    failing = min(brackets, key=lambda bracket: bracket.upper.proved)
    moving = moving_nodes(failing.mesh, failing.problems[1], failing.solutions[1])
    local = is_local(section, failing.mesh, moving)
    return BoundsResult(
        lower=lower,
        upper=upper,
        elements=elements,
        assumption_notices=tuple(assumptions(section)),
        notices=tuple(warnings(section, (lower, upper), gap, local)),
        is_local=local,
        outline=underside(failing.mesh.points[moving]),
    )


class _Bracket:
    """Both bounds for one direction of the earthquake, on a mesh of their own."""

    def __init__(self, section: Section, mesh: Mesh, direction: int) -> None:
        self.section, self.direction = section, direction
        self.mesh = open_interfaces(mesh, section)
        self.lower, self.upper = Search(True, 0.0), Search(False, math.inf)
        self.meshes = 0
        self.expected: Pressures | None = None
        self.finished = False
        self._solve()

    def advance(self, gap: float, most_elements: int) -> None:
        """Prove what this mesh can give if that is enough or the last chance; else refine."""
        elements = len(self.mesh.triangles)
        if self.lower.proved == 0 and self.meshes >= 3 and elements >= _WITHOUT_LOWER_BOUND:
            self.lower.prove(self.problems[0])
            most_elements = most_elements if self.lower.proved else elements
        self.finished = (
            elements >= most_elements
            or self.meshes >= _MOST_MESHES
            or self.lower.estimate >= MOST_FACTOR
            or self.upper.estimate <= LEAST_FACTOR
        )
        if self.finished or self.upper.estimate < self.lower.estimate * (1 + 0.93 * gap):
            for search, problem in zip((self.lower, self.upper), self.problems, strict=True):
                search.prove(problem)
            if self.finished or self.upper.proved <= self.lower.proved * (1 + gap):
                return
        shortest = _SHORTEST_EDGE * self.section.tolerance
        finer = refine_where_apart(self.mesh, *self.solutions, shortest)
        self.mesh = open_interfaces(finer, self.section)
        self._solve()

    def _solve(self) -> None:
        self.problems = static, kinematic = pose_problems(
            self.section, self.mesh, self.direction, self.expected
        )
        self.solutions = self.lower.approach(static), self.upper.approach(kinematic)
        self.meshes += 1
        mean = static.split(self.solutions[0].unknowns)[0][:, 0].reshape(-1, 3).mean(axis=1)
        if np.isfinite(self.solutions[0].margin):
            centres = self.mesh.corners.mean(axis=1)
            self.expected = Pressures(centres, -static.stress_unit * mean, self.lower.estimate)


def _check_answer(lower: float, upper: float) -> None:
    if lower > 0.99 * MOST_FACTOR:
        raise NoAnswerError(f"nothing can fail: the factor is proved to exceed {lower:.0f}")
    if math.isinf(upper):
        raise NoAnswerError(f"no mechanism of failure was found; the factor exceeds {lower:.3f}")
    if lower > upper:
        raise NoAnswerError(
            f"the bounds cross ({lower:.4f} above {upper:.4f}), so neither can be trusted"
        )
