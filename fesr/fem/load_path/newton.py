"""One ordinary elasto-plastic step, by Newton's method with the consistent tangent."""

import math
from typing import NamedTuple

import numpy as np

from fesr.fem.elements.body import diagonal, radius
from fesr.fem.elements.problem import Problem
from fesr.fem.load_path.stress_update import update_points
from fesr.typedefs import Floats

_MOST_ITERATIONS = 30
_DIFFERENCE = 1e-6  # in the logarithm of the factor, for derivatives
_ENERGY_TOLERANCE = 1e-4
_FORCE_TOLERANCE = 0.05  # of the force that a small stress would put on the same node
_LONGEST_CORRECTION = 0.3  # of the step's displacement, and of the factor's logarithm


class State(NamedTuple):
    """The response to a step's displacement at some factor, which need not be in equilibrium."""

    log_factor: float
    displacement: Floats
    stress: Floats
    """With the out-of-plane stress as a fourth column."""
    tangent: Floats
    secant: Floats
    """By point: secant over elastic stiffness, which is below 1 where it flows."""
    residual: Floats


class Stepper:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.stress = np.zeros((len(problem.body.weight), 4))
        """At the end of the last step that converged. One that does not leaves no trace."""
        self._small_displacement = 0.1 * np.abs(problem.elastic_displacement).max()
        self._small_force = problem.body.force_scale(problem.small_stress)

    def step(self, displacement: Floats, log_factor: float, hold_factor: bool) -> State | None:
        """Correct a predicted step until it is in equilibrium; `None` if that fails.

        Unless the factor is held, it is an unknown, and what is held is the work that it governs.
        That lets the factor fall as well as rise, so failing to converge says nothing about safety.
        """
        body, state = self.problem.body, self._respond(displacement, log_factor)
        damping, work, held_load = 0.03, 0.0, self.problem.load(math.exp(log_factor))
        for _ in range(_MOST_ITERATIONS):
            # Flowing points have no stiffness along their flow, so they keep some of their secant.
            if not body.factorise(
                state.tangent + diagonal(damping * state.secant[:, None] * body.moduli)
            ):
                return None
            correction, change = body.solve(-state.residual), 0.0
            driving = held_load if hold_factor else self.driving(state)
            done = float(driving @ state.displacement)
            if not hold_factor:
                by_factor, work = body.solve(driving), work or done
                if driving @ by_factor <= 0:
                    return None
                lacking = np.clip(work - done, -abs(done) / 2, abs(done) / 2)
                change = float((lacking - driving @ correction) / (driving @ by_factor))
                correction += change * by_factor
            slope = float((state.residual - change * driving) @ correction)
            state, length = self._search(
                state, (correction, change), slope, float(driving @ correction)
            )
            if (hold_factor or -slope < _ENERGY_TOLERANCE * abs(done)) and self._is_balanced(state):
                self.stress = state.stress
                return state
            if length == 1:
                damping = max(damping / 4, 1e-6)
            elif length < 0.25:
                damping = min(damping * 3, 1.0)
        return None

    def driving(self, state: State) -> Floats:
        """The force that is let loose as the logarithm of the factor rises."""
        raised = self._respond(state.displacement, state.log_factor + _DIFFERENCE)
        return (state.residual - raised.residual) / _DIFFERENCE

    def _is_balanced(self, state: State) -> bool:
        """Node by node, or a small part of the slope could be falling unnoticed."""
        return bool((np.abs(state.residual) <= _FORCE_TOLERANCE * self._small_force).all())

    def _search(
        self, state: State, step: tuple[Floats, float], first_slope: float, driven: float
    ) -> tuple[State, float]:
        """Go along a correction until the slope of the energy has mostly gone."""
        correction, change = step
        moved = max(np.abs(state.displacement).max(), self._small_displacement)
        relative = max(np.abs(correction).max() / moved, abs(change))
        length = min(1.0, _LONGEST_CORRECTION / (relative + 1e-12))
        short, long = (0.0, first_slope), None
        for _ in range(8):
            trial = self._respond(
                state.displacement + length * correction, state.log_factor + length * change
            )
            slope = float(trial.residual @ correction) - (1 - length) * change * driven
            if abs(slope) <= 0.3 * abs(first_slope):
                break
            short, long = (short, (length, slope)) if slope > 0 else ((length, slope), long)
            if long is None:
                break
            fraction = min(max(short[1] / (short[1] - long[1]), 0.15), 0.85)
            length = short[0] + fraction * (long[0] - short[0])
        return trial, length

    def _respond(self, displacement: Floats, log_factor: float) -> State:
        problem, body, factor = self.problem, self.problem.body, math.exp(log_factor)
        soil, reduction = body.soil_points, problem.scenario.actions(factor).reduction
        strain, shear = body.strain(displacement), body.moduli[:soil, 1]
        lame = body.moduli[:soil, 0] - shear
        trial = self.stress.copy()
        trial[:, :3] += body.moduli * strain
        trial[:soil, 3] += lame * strain[:soil, 0]
        stress, tangent = trial.copy(), np.zeros((len(trial), 6))
        surface = problem.strength.polyhedron(reduction, self.stress[:soil])
        update_points(trial, np.column_stack([shear, lame, *surface]), stress, tangent)
        stress[soil:, 1] = np.clip(trial[soil:, 1], *body.springs.limits(reduction))
        tangent[soil:, 3] = body.springs.stiffness * (stress[soil:, 1] == trial[soil:, 1])
        in_plane = np.ascontiguousarray(stress[:, :3])
        flow = (trial[:, :3] - in_plane) / body.moduli
        carried = radius(stress) + problem.small_stress
        secant = carried / (
            carried + body.moduli[:, 1] * np.sqrt(np.einsum("ij,ij->i", flow, flow))
        )
        residual = body.force(in_plane) - problem.load(factor)
        return State(log_factor, displacement, stress, tangent, secant, residual)
