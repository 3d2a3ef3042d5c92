"""Progressive strength reduction: elasto-plastic steps from standing to sliding."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fesr.fem.elements.problem import Problem
from fesr.fem.load_path.newton import State, Stepper
from fesr.typedefs import Floats

_APPROACH = (0.6, 0.75, 0.85, 0.92, 0.96)
_MOST_RETRIES = 3


class PathPoint(NamedTuple):
    factor: float
    displacement: Floats
    """Since the first point, at which gravity is already on."""
    state: State


def follow_path(
    problem: Problem, standing: float, longest: float = math.inf
) -> Iterator[PathPoint]:
    """Steps for as long as they converge: up toward a factor that stands, then past any peak.

    The later ones double, up to `longest` times the largest elastic displacement.
    """
    if problem.strength.planes:
        return  # the stress update knows no bedding
    stepper = Stepper(problem)
    first, *later = np.log(standing * np.array(_APPROACH))
    state = stepper.step(problem.elastic_displacement, first, hold_factor=True)
    if state is None:
        return
    displacement = increment = np.zeros(problem.body.size)
    yield PathPoint(math.exp(first), displacement, state)
    for log_factor in later:
        reached = stepper.step(increment, log_factor, hold_factor=True)
        if reached is None:
            break
        state, increment = reached, reached.displacement
        displacement = displacement + increment
        yield PathPoint(math.exp(log_factor), displacement, state)
    limit = longest * np.abs(problem.elastic_displacement).max()
    while state is not None and increment.any():
        predictor = increment * min(2.0, limit / np.abs(increment).max())
        state = _step_or_shorter(stepper, predictor, state.log_factor)
        if state is not None:
            increment, displacement = state.displacement, displacement + state.displacement
            yield PathPoint(math.exp(state.log_factor), displacement, state)


def _step_or_shorter(stepper: Stepper, predictor: Floats, log_factor: float) -> State | None:
    for retry in range(_MOST_RETRIES):
        state = stepper.step(predictor / 4**retry, log_factor, hold_factor=False)
        if state is not None:
            return state
    return None
