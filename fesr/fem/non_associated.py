"""Non-associated flow: how far below the associated factor it settles on the same mesh.

With less dilation than friction the factor peaks, drops and may wander, and it settles lower as the
band gets thinner. No mesh is fine enough to end that, short of Davis's value. So the drop is
measured on elements of ordinary shape. The range is from Davis's value to the associated one.
"""

from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple, TypeVar

import numpy as np

from fesr.case.fem import FemSettings
from fesr.errors import NoAnswerError
from fesr.fem.adaptivity.extrapolation import Estimate
from fesr.fem.adaptivity.marking import unresolved_work
from fesr.fem.adaptivity.refinement import Solution
from fesr.fem.collapse.limit_state import LimitState, find_limit_state
from fesr.fem.elements.problem import Problem, Scenario
from fesr.fem.load_path.steps import PathPoint, follow_path
from fesr.fem.results.history import history_of
from fesr.fem.results.report import has_settled, report, report_collapse
from fesr.fem.search.weakest import solve_weakest
from fesr.mesh.model import Mesh
from fesr.mesh.refine import largest_fraction, refine_mesh
from fesr.notices import Notice
from fesr.results.fem import Collapse, FemFactor, FemResult
from fesr.typedefs import Progress

_MOST_STEPS = 60
_WINDOW = 6  # steps over which a wandering factor is averaged; even, as it tends to alternate
_STEADY = 1e-3
_ADDED_ELEMENTS = {"draft": 150, "normal": 450, "fine": 1200}

AnyCollapse = TypeVar("AnyCollapse", bound=Collapse)


class Drop(NamedTuple):
    settled: float
    """As a fraction of the associated factor on the same mesh."""
    peak: float
    path: list[PathPoint]
    end: LimitState


def solve_non_associated(
    scenario: Scenario, mesh: Mesh, settings: FemSettings, progress: Progress
) -> FemResult:
    associated = solve_weakest(replace(scenario, flow="associated"), mesh, settings, progress)
    try:
        davis = solve_weakest(replace(scenario, flow="davis"), mesh, settings, progress)
    except NoAnswerError:  # his friction angle cannot pass 45 degrees, however low the factor
        davis = None
    overall, shown = _Range(associated.overall, davis and davis.overall), davis or associated
    drop = None
    # The steps have no cap, so they can follow only the weakest mechanism of any size.
    if associated.least is associated.overall and shown.least is shown.overall:
        added = 0 if settings.element_size else _ADDED_ELEMENTS[settings.accuracy]
        start = _refine_evenly(associated.overall.states[0], added)
        drop = _measure_drop(start, overall.lower.value / overall.upper.value, progress)
    if drop is None:
        # Davis's value is exact for a surficial slide, which is in simple shear. Else it is safe.
        result, note = report(shown, settings), Notice("davis_stands_in")
    else:
        history = history_of(drop.path, drop.end.problem.body)
        collapse = report_collapse(associated.overall, drop.end, history, settings)
        result, note = report(shown, settings, collapse), Notice("mesh_dependent")
    parts: dict[str, Any] = {"overall": overall.applied(result.overall, drop, note)}
    if result.surficial is not None:
        face = _Range(associated.surficial or associated.overall, davis and davis.surficial)
        parts["surficial"] = result.surficial.model_copy(update=face.ends(result.surficial, None))
    least = overall if result.is_overall else _Range(associated.least, davis and davis.least)
    return least.applied(result, drop, note).model_copy(update=parts)


class _Range(NamedTuple):
    """One mechanism by the two flow rules between which it lies."""

    associated: Solution
    davis: Solution | None

    @property
    def upper(self) -> Estimate:
        return self.associated.estimate

    @property
    def lower(self) -> Estimate:
        return self.davis.estimate.at_most(self.upper.value) if self.davis else Estimate(0.0, 0.0)

    def reached(self, fraction: float) -> float:
        return max(fraction * self.upper.value, self.lower.value)

    def ends(self, found: FemFactor, drop: Drop | None) -> dict[str, float | None]:
        lower, upper = self.lower, self.upper
        srf = self.reached(drop.settled if drop else 0.0)
        if found.error_estimate is None:
            return {"srf": srf}
        low, high = max(lower.value - lower.error, 0.0), upper.value + upper.error
        peak = self.reached(drop.peak) + upper.error if drop else high
        return {
            "srf": srf,
            "error_estimate": max(srf - low, peak - srf),
            "low": low if self.davis is None or has_settled(self.davis) else None,
            "high": high,
        }

    def applied(self, found: AnyCollapse, drop: Drop | None, note: Notice) -> AnyCollapse:
        by_flow = {
            "flow": "non-associated",
            "associated_srf": self.upper.value,
            "davis_srf": self.lower.value,
            "peak_srf": drop and self.reached(drop.peak),
            "notices": (*found.notices, note),
        }
        return found.model_copy(update=self.ends(found, drop) | by_flow)


def _refine_evenly(state: LimitState, added_elements: int) -> LimitState:
    """The associated limit state once the mechanism has this many more well-shaped elements."""
    mesh = state.problem.body.mesh.core
    wanted = len(mesh.triangles) + added_elements
    for _ in range(6):
        if len(mesh.triangles) >= wanted:
            break
        marked = largest_fraction(unresolved_work(state, state.displacement), 0.65)
        mesh, _ = refine_mesh(mesh, np.unique(state.problem.body.mesh.core_element[marked]))
        state = find_limit_state(Problem(state.problem.scenario, mesh), state.factor, 1e-3)
    return state


def _measure_drop(associated: LimitState, davis_fraction: float, progress: Progress) -> Drop | None:
    """`None` if the steps stop converging before the factor has settled."""
    scenario = replace(associated.problem.scenario, flow="non-associated")
    problem = Problem(scenario, associated.problem.body.mesh)
    steps = follow_path(problem, max(davis_fraction, 0.5) * associated.factor, longest=1.0)
    path: list[PathPoint] = []
    for point in islice(steps, _MOST_STEPS):
        path.append(point)
        progress(f"non-associated step {len(path)}: {point.factor:.3f}")
        if len(path) >= 3 * _WINDOW and abs(_mean(path) / _mean(path[:-_WINDOW]) - 1) < _STEADY:
            break
    if len(path) < 3 * _WINDOW:
        return None
    last = path[-1].state
    end = LimitState(problem, _mean(path), last.displacement, last.stress, last.displacement)
    peak = max(point.factor for point in path)
    return Drop(
        min(end.factor / associated.factor, 1.0), min(peak / associated.factor, 1.0), path, end
    )


def _mean(path: list[PathPoint]) -> float:
    return float(np.mean([point.factor for point in path[-_WINDOW:]]))
