"""Non-associated flow: how far below the associated plateau the factor settles on the same mesh.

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
from fesr.fem.adapt import Solution
from fesr.fem.extrapolation import Estimate
from fesr.fem.history import history_of
from fesr.fem.marking import unresolved_work
from fesr.fem.path import PathPoint, follow_path
from fesr.fem.plateau import Plateau, find_plateau
from fesr.fem.problem import Problem, Scenario
from fesr.fem.report import has_settled, report, report_collapse
from fesr.fem.weakest import solve_weakest
from fesr.mesh.model import Mesh
from fesr.mesh.refine import largest_share, refine_mesh
from fesr.results.fem import Collapse, FemFactor, FemResult
from fesr.typedefs import Progress

_MOST_STEPS = 60
_WINDOW = 6  # steps over which a wandering factor is averaged; even, as it tends to alternate
_STEADY = 1e-3
_ADDED_ELEMENTS = {"draft": 150, "normal": 450, "fine": 1200}
_MESH_DEPENDENT = (
    "With non-associated flow the factor depends on the mesh, however fine. It lies between "
    "Davis's value and the associated one, and its peak is about what other programs report."
)
_AS_DAVIS = (
    "Non-associated flow gave no steady factor of its own, so this is Davis's value, the least "
    "that it can be. Its range reaches up to the associated value."
)

AnyCollapse = TypeVar("AnyCollapse", bound=Collapse)


class Drop(NamedTuple):
    settled: float
    """As a share of the associated factor on the same mesh."""
    peak: float
    path: list[PathPoint]
    end: Plateau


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
        start = _refine_evenly(associated.overall.plateaus[0], added)
        drop = _measure_drop(start, overall.lower.value / overall.upper.value, progress)
    if drop is None:
        # A skin is in simple shear, for which Davis's value is exact. Otherwise it is the safe one.
        result, note = report(shown, settings), _AS_DAVIS
    else:
        history = history_of(drop.path, drop.end.problem.body)
        collapse = report_collapse(associated.overall, drop.end, history, settings)
        result, note = report(shown, settings, collapse), _MESH_DEPENDENT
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

    def applied(self, found: AnyCollapse, drop: Drop | None, note: str) -> AnyCollapse:
        by_flow = {
            "flow": "non-associated",
            "associated_srf": self.upper.value,
            "davis_srf": self.lower.value,
            "peak_srf": drop and self.reached(drop.peak),
            "warnings": (*found.warnings, note),
        }
        return found.model_copy(update=self.ends(found, drop) | by_flow)


def _refine_evenly(plateau: Plateau, added_elements: int) -> Plateau:
    """The associated plateau once the mechanism has this many more well-shaped elements."""
    mesh = plateau.problem.body.mesh
    wanted = len(mesh.triangles) + added_elements
    for _ in range(6):
        if len(mesh.triangles) >= wanted:
            break
        mesh, _ = refine_mesh(mesh, largest_share(unresolved_work(plateau, plateau.movement), 0.65))
        plateau = find_plateau(Problem(plateau.problem.scenario, mesh), plateau.factor, 1e-3)
    return plateau


def _measure_drop(associated: Plateau, davis_share: float, progress: Progress) -> Drop | None:
    """`None` if the steps stop converging before the factor has settled."""
    scenario = replace(associated.problem.scenario, flow="non-associated")
    problem = Problem(scenario, associated.problem.body.mesh)
    steps = follow_path(problem, max(davis_share, 0.5) * associated.factor, longest=1.0)
    path: list[PathPoint] = []
    for point in islice(steps, _MOST_STEPS):
        path.append(point)
        progress(f"non-associated step {len(path)}: {point.factor:.3f}")
        if len(path) >= 3 * _WINDOW and abs(_mean(path) / _mean(path[:-_WINDOW]) - 1) < _STEADY:
            break
    if len(path) < 3 * _WINDOW:
        return None
    state = path[-1].state
    end = Plateau(problem, _mean(path), state.movement, state.stress, state.movement)
    peak = max(point.factor for point in path)
    return Drop(
        min(end.factor / associated.factor, 1.0), min(peak / associated.factor, 1.0), path, end
    )


def _mean(path: list[PathPoint]) -> float:
    return float(np.mean([point.factor for point in path[-_WINDOW:]]))
