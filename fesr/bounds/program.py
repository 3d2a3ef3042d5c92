"""The cone program at one factor: how much strength can be spared?

The margin m takes m times its typical strength from every corner, and the fraction m from tensile
strength and passive supports. The slope stands if the largest m is positive. Unlike a multiplier on
gravity, this has a finite optimum that varies smoothly with the factor when there is no cohesion.
"""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from threading import Event
from typing import Any, NamedTuple

import clarabel
import numpy as np
from scipy import sparse

from fesr.bounds.problem import Problem
from fesr.section.model import Plane
from fesr.typedefs import Booleans, Floats, Integers

_SETTINGS = {
    "verbose": False,
    "max_threads": 1,
    "max_iter": 80,
    "direct_solve_method": "qdldl",
    "tol_gap_abs": 1e-5,
    "tol_gap_rel": 1e-5,
    "tol_feas": 1e-8,
}
# Quick first; then slower and steadier, if the solver breaks down.
_ATTEMPTS: tuple[dict[str, Any], ...] = (
    {"iterative_refinement_enable": False},
    {"static_regularization_constant": 1e-7},
)


@dataclass(frozen=True)
class Solution:
    """What the solver returned. Nothing in it is trusted until it has been checked."""

    factor: float
    margin: float
    """Minus infinity where no strength would do."""
    sensitivity: float
    """How fast the margin falls as the factor rises."""
    unknowns: Floats
    velocity: Floats
    """The multiplier of each row of equilibrium."""
    reserve: Floats
    """(cones, corners, 3): each stress as a point in the cones of shear, tension and bedding."""
    flow: Floats
    """The multipliers of those cones."""


class _Limits(NamedTuple):
    """Constraints that put `bound - matrix @ unknowns - margin * unit` in a cone."""

    matrix: sparse.csr_array
    bound: Floats
    unit: Floats


def maximise_margin(problem: Problem, factor: float) -> Solution:
    strength = problem.strength
    has_cone = np.vstack([strength.envelope.is_distinct, np.isfinite(strength.tension)])
    has_cone &= strength.plastic
    shear, tension = has_cone[:-1], np.flatnonzero(has_cone[-1])
    has_cone = np.vstack([has_cone, *(corners for _, corners in strength.planes)])

    def all_cones(at: float) -> list[_Limits]:
        planes = (_plane_cones(problem, *each, at) for each in strength.planes)
        return [_shear_cones(problem, shear, at), _tension_cones(problem, tension, at), *planes]

    balance = _Limits(problem.matrix, problem.load, np.zeros(len(problem.load)))
    linear = _linear_limits(problem, factor)
    kinds = [
        clarabel.ZeroConeT(len(balance.bound)),
        clarabel.NonnegativeConeT(len(linear.bound)),
        *[clarabel.SecondOrderConeT(3)] * has_cone.sum(),
    ]
    unknowns, margin, slack, dual = _solve([balance, linear, *all_cones(factor)], kinds)

    def by_corner(values: Floats) -> Floats:
        spread = np.zeros((*has_cone.shape, 3))
        spread[has_cone] = values[len(balance.bound) + len(linear.bound) :].reshape(-1, 3)
        return spread

    def excess(at: float) -> Floats:
        limits = [_linear_limits(problem, at), *all_cones(at)]
        return np.concatenate([x.matrix @ unknowns + margin * x.unit - x.bound for x in limits])

    multipliers, velocity = dual[len(balance.bound) :], -dual[: len(balance.bound)]
    sensitivity = 0.0
    if np.isfinite(margin):
        step = 1e-6 * factor
        sensitivity = float(multipliers @ (excess(factor + step) - excess(factor)) / step)
    return Solution(
        factor, margin, sensitivity, unknowns, velocity, by_corner(slack), by_corner(dual)
    )


def _shear_cones(problem: Problem, has_cone: Booleans, factor: float) -> _Limits:
    cohesion, friction = (values[has_cone] for values in problem.strength.envelope)
    corners = np.nonzero(has_cone)[1]
    secant = np.hypot(factor, friction)
    limit = np.stack([cohesion, problem.typical_strength[corners]])
    return _cones(problem, corners, friction / secant, limit / secant)


def _tension_cones(problem: Problem, corners: Integers, factor: float) -> _Limits:
    limit = problem.strength.tension[corners] / factor
    return _cones(problem, corners, np.ones(len(corners)), np.stack([limit, limit]))


def _plane_cones(problem: Problem, plane: Plane, has_cone: Booleans, factor: float) -> _Limits:
    """As those of shear, on the normal and the shear stress of the plane."""
    corners = np.flatnonzero(has_cone)
    typical = plane.cohesion + plane.tan_friction * problem.typical_stress[corners]
    limit = np.stack([np.full(len(corners), plane.cohesion), typical]) / factor
    cones = _cones(problem, corners, np.full(len(corners), plane.tan_friction / factor), limit)
    turns = sparse.kron(sparse.eye_array(len(has_cone)), plane.resolution, format="csr")
    turns.resize(problem.matrix.shape[1], problem.matrix.shape[1])
    return cones._replace(matrix=cones.matrix @ turns)


def _cones(problem: Problem, corners: Integers, slope: Floats, limit: Floats) -> _Limits:
    """q + slope * p <= limit[0] - margin * limit[1]"""
    values = np.column_stack([slope, -np.ones((len(corners), 2))]).ravel()
    places = np.arange(len(values)), (3 * corners[:, None] + [0, 1, 2]).ravel()
    matrix = sparse.csr_array((values, places), shape=(len(values), problem.matrix.shape[1]))
    bound, unit = np.kron(limit, [1, 0, 0])
    return _Limits(matrix, bound, unit)


def _linear_limits(problem: Problem, factor: float) -> _Limits:
    """Each support force in either sense, then a margin of at most 1."""
    limits, columns = np.concatenate(problem.force_limits(factor)), problem.matrix.shape[1]
    forces = sparse.eye_array(len(limits) // 2, columns, k=columns - len(limits) // 2)
    matrix = sparse.vstack([forces, -forces, sparse.csr_array((1, columns))], format="csr")
    return _Limits(matrix, np.r_[limits, 1.0], np.r_[limits * np.tile(problem.passive, 2), 1.0])


def _solve(limits: list[_Limits], kinds: list[Any]) -> tuple[Floats, float, Floats, Floats]:
    """The unknowns, the margin, and the slack and multiplier of each constraint."""
    unit = np.concatenate([part.unit for part in limits])
    matrix = sparse.hstack([sparse.vstack([part.matrix for part in limits]), unit[:, None]]).tocsc()
    matrix.eliminate_zeros()
    count = matrix.shape[1]
    cost = np.r_[np.zeros(count - 1), -1.0]
    bound = np.concatenate([part.bound for part in limits])
    for attempt in _ATTEMPTS:
        settings = clarabel.DefaultSettings()
        for name, value in (_SETTINGS | attempt).items():
            setattr(settings, name, value)
        no_quadratic = sparse.csc_array((count, count))
        found = _run(clarabel.DefaultSolver(no_quadratic, cost, matrix, bound, kinds, settings))
        status = str(found.status)
        if status.endswith(("Solved", "PrimalInfeasible")):
            break
    x = np.array(found.x)
    margin = -np.inf if status.endswith("PrimalInfeasible") else float(x[-1])
    return x[:-1], margin, np.array(found.s), np.array(found.z)


def _run(solver: Any) -> Any:
    """Solve in another thread, so that Ctrl-C reaches this one and stops the next iteration."""
    stop = Event()
    solver.set_termination_callback(lambda info: stop.is_set())
    with ThreadPoolExecutor(max_workers=1) as pool:
        try:
            return pool.submit(solver.solve).result()
        finally:
            stop.set()
