"""One iteration of Mehrotra's primal-dual method on the equations of a long plastic step."""

import math
from typing import NamedTuple

import numpy as np

from fesr.fem.collapse.cap import Cap
from fesr.fem.collapse.cones import (
    Cones,
    add_compliance,
    aim_flow,
    follow_stress,
    longest_step,
    subtract_plastic_strain,
)
from fesr.fem.collapse.limits import Limits
from fesr.fem.elements.body import diagonal, radius
from fesr.fem.elements.problem import Problem
from fesr.fem.elements.vectors import invert_rows, multiply_rows
from fesr.typedefs import Floats

_LONGEST_CHANGE = 0.4  # of the factor's logarithm in one iteration
_CAP_TOLERANCE = 20.0  # tolerances of the factor, which changes far more slowly than the cap


class Iterate(NamedTuple):
    """The unknowns, or a change of them. The cones of yield come first, then those of the cap."""

    log_factor: float
    displacement: Floats
    stress: Floats
    slack: Floats
    flow: Floats

    def plus(self, scale: float, change: "Iterate") -> "Iterate":
        return Iterate._make(
            mine + scale * np.asarray(other) for mine, other in zip(self, change, strict=True)
        )


class Step(NamedTuple):
    """What stays the same through the iterations."""

    problem: Problem
    limits: Limits
    cap: Cap
    work: float

    @property
    def gap_density(self) -> Floats:
        """A cone of the cap has the same part of the gap as the mean cone of yield."""
        density = self.limits.gap_density
        return np.append(density, np.full(len(self.cap.dofs), 1 / len(density)))


def first_iterate(step: Step, guess: float, first_gap: float) -> Iterate:
    """The elastic solution, in cones widened to hold it, with the same gap in each."""
    problem, limits, cap, work = step
    log_factor, growth = math.log(guess), problem.load_growth(guess)
    displacement, stress = growth * problem.elastic_displacement, growth * problem.elastic_stress
    held = limits.planes.with_stresses(stress)[limits.row]
    demand = limits.demand(log_factor, stress)
    held[:, 1] -= demand.centre
    allowed = np.maximum(demand.allowed, 0) + 1.5 * radius(held) + limits.small
    slack = np.column_stack([allowed, held[:, 1:]])
    gap = 2.5 * first_gap * work
    flow = slack * [1, -1, -1]
    flow *= (gap * limits.gap_density / (allowed**2 - radius(held) ** 2))[:, None]
    room, holding = cap.first_cones(displacement, work, gap / len(slack))
    return Iterate(
        log_factor, displacement, stress, np.vstack([slack, room]), np.vstack([flow, holding])
    )


class Equations:
    """Equilibrium, compatibility, yield and the prescribed work, linearised about an iterate."""

    def __init__(self, step: Step, state: Iterate) -> None:
        problem, limits, self._cap, self._work = step
        self._step, self._body, self._limits, self._state = step, problem.body, limits, state
        count = len(limits.point)
        self._yield, self._capped = slice(count), slice(count, None)
        self._demand = demand = limits.demand(state.log_factor, state.stress)
        self._cones = Cones(limits.row, demand.sine, np.empty((count, 4)))
        self._tangent = diagonal(1 / self._body.moduli)
        self._excess = state.slack[self._yield, 0] - demand.allowed
        held = limits.planes.with_stresses(state.stress)[limits.row, 1]
        self._off_centre = state.slack[self._yield, 1] + demand.centre - held
        holding = self._cap.force(state.flow[self._capped])
        self.held_work = abs(float(holding @ state.displacement)) / self._work
        self._unbalanced = demand.load + holding - self._body.force(state.stress)
        gaps = np.einsum("ij,ij->i", state.slack, state.flow)
        self.gap = float(limits.weight @ gaps[self._yield] + gaps[self._capped].sum()) / self._work
        """About how far the logarithm of the factor is below the limit state."""
        # While the gap is larger than the work, the displacement is not yet that of any mechanism.
        shortfall = self._cap.shortfall(state.displacement, state.slack[self._capped])
        self._shortfall = shortfall if self.gap < 1 else 0.0

    def are_met(self, tolerance: float) -> bool:
        return bool(
            self.gap < tolerance
            and abs(self._work_of(self._state) / self._work - 1) < 0.1
            and abs(self._shortfall) < _CAP_TOLERANCE * tolerance
            and self.is_within_yield(tolerance)
            and np.abs(self._unbalanced).sum() < tolerance * np.abs(self._demand.load).sum()
        )

    def is_within_yield(self, tolerance: float) -> bool:
        allowed = self._state.slack[self._yield, 0] + self._limits.small
        return bool((self._excess + np.abs(self._off_centre) < tolerance * allowed).all())

    def factorise(self) -> bool:
        slack, flow = self._state.slack, self._state.flow
        compliance = self._limits.planes.with_room(self._tangent)
        add_compliance(self._cones, slack, flow, compliance)
        if self._step.problem.strength.curves:
            bending = self._demand.curvature * flow[self._yield, 0]
            compliance[:, 0] += np.bincount(self._limits.row, bending, len(compliance))
        self._tangent = self._limits.planes.gathered(compliance)
        invert_rows(self._tangent)
        at_ground = self._cap.stiffness(slack[self._capped], flow[self._capped])
        is_finite = np.isfinite(self._tangent).all() and np.isfinite(at_ground).all()
        return bool(is_finite) and self._body.factorise(self._tangent, at_ground)

    def advance(self, reach: float, tolerance: float) -> Iterate:
        """Predict with no gap at all, then correct toward the gap that the prediction allowed."""
        state, body, demand = self._state, self._body, self._demand
        misfit = body.strain(state.displacement) - state.stress / body.moduli
        misfit = self._less_plastic(misfit, state.flow)
        cap = state.slack[self._capped, 0]
        # That dilation changes with the factor is left to the next misfit. The term would make the
        # equations indefinite, and with it they fail on most frictional slopes.
        rate, allowed = np.zeros((2, *state.slack.shape))
        rate[self._yield, 0], rate[self._yield, 1] = demand.allowed_rate, -demand.centre_rate
        by_factor = self._solve(demand.load_rate, 0 * misfit, rate, 0 * state.flow)
        by_factor = by_factor._replace(log_factor=1.0)
        allowed[:, 0] = np.append(-self._excess, self._shortfall * cap)
        allowed[self._yield, 1] = -self._off_centre

        def toward(flow: Floats) -> tuple[Iterate, float]:
            change = self._solve(self._unbalanced, misfit.copy(), allowed, flow - state.flow)
            lacking = self._work - self._work_of(state) - self._work_of(change)
            change = change.plus(lacking / self._work_of(by_factor), by_factor)
            inside = min(
                longest_step(state.slack, change.slack), longest_step(state.flow, change.flow)
            )
            return change, min(inside, _LONGEST_CHANGE / (abs(change.log_factor) + 1e-12))

        predictor, length = toward(0 * state.flow)
        # A gap far below the tolerance would gain nothing, and ruin the matrix.
        wanted = max(max((1 - min(length, 1.0)) ** 2, 0.02) * self.gap, tolerance / 10)
        gap = wanted * self._work * self._step.gap_density
        # After a short prediction, its second-order term at full length would swamp the rest.
        predicted = (predictor.slack, predictor.flow * (length if length < 0.3 else 1.0))
        aim = np.empty(state.flow.shape)
        scaling = np.vstack([self._cones.scaling, self._cap.scaling])
        aim_flow(scaling, state.slack, predicted, gap, aim)
        corrector, length = toward(aim)
        return state.plus(min(1.0, reach * length), corrector)

    def _solve(self, load: Floats, strain: Floats, allowed: Floats, flow: Floats) -> Iterate:
        """The change for these residuals, at a fixed factor. Overwrites `strain` and `flow`."""
        body, cones, cap, capped = self._body, self._cones, self._cap, self._capped
        planes, slack, unmoved_flow = self._limits.planes, allowed.copy(), flow.copy()
        follow_stress(cones, planes.with_room(np.zeros(strain.shape)), slack, unmoved_flow)
        cap.follow(np.zeros(body.size), slack[capped], unmoved_flow[capped])
        strain = self._less_plastic(strain, unmoved_flow)
        multiply_rows(self._tangent, strain)
        displacement = body.solve(load + cap.force(unmoved_flow[capped]) - body.force(strain))
        stress = body.strain(displacement)
        multiply_rows(self._tangent, stress)
        stress += strain
        follow_stress(cones, planes.with_stresses(stress), slack, flow)
        cap.follow(displacement, slack[capped], flow[capped])
        return Iterate(0.0, displacement, stress, slack, flow)

    def _less_plastic(self, strain: Floats, flow: Floats) -> Floats:
        strain = self._limits.planes.with_room(strain)
        subtract_plastic_strain(self._cones, flow, strain)
        return self._limits.planes.gathered(strain)

    def _work_of(self, change: Iterate) -> float:
        """The work that the factor governs: of the strength it divides, or the load it raises."""
        demand, (shear, along, _) = self._demand, change.flow[self._yield].T
        plastic = self._limits.weight @ (demand.allowed_rate * shear - demand.centre_rate * along)
        return float(demand.load_rate @ change.displacement - plastic)
