"""Steps in time whose lengths follow their error, and the steady state that they start from."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from fesr.errors import NoAnswerError
from fesr.typedefs import Floats
from fesr.water.transient.newton import Newton, Step
from fesr.water.transient.richards import Conditions, Richards

Rim = Callable[[float], Conditions]
"""The conditions of a step that ends on some day."""

_FIRST_STEP, _LONGEST_STEP = 1e-5, 0.02  # of the whole time
_SHORTEST_STEP = 1e-10  # days
_SLOW = 8  # iterations, after which a step does not grow
_MOST_FAILURES = 300
_MOST_STEPS = 5000  # beyond a few for each change of the weather
_AGES = 1e7  # days: soil that has not settled by then is too dry to matter


class Moment(NamedTuple):
    day: float
    duration: float
    step: Step
    rim: Conditions


def march(
    model: Richards, start: Floats, rim: Rim, stops: Floats, tolerance: float
) -> Iterator[Moment]:
    """Every step from day 0 to the last of `stops`, at each of which one ends.

    `tolerance` is on the error of one step, in water content and in head over the model's height.
    """
    newton, error = Newton(model), _Error(model, start, tolerance)
    day, head, trend = 0.0, start, np.zeros(len(start))
    wanted, failures, load = _FIRST_STEP * stops[-1], 0, rim(0.0).load
    for _ in range(_MOST_STEPS + 10 * len(stops)):
        stop = stops[np.searchsorted(stops, day, side="right")]
        count = np.ceil((stop - day) / min(wanted, _LONGEST_STEP * stops[-1]) - 1e-9)
        end = float(stop if count <= 1 else day + (stop - day) / count)
        duration, conditions = end - day, rim(end)
        guess = head + np.clip(trend * duration, -np.abs(head) / 2, np.abs(head) / 2)
        step = newton.step(head, guess, duration, conditions, conditions.load - load)
        if step is None:
            wanted, failures = duration / 4, failures + 1
            if wanted < _SHORTEST_STEP or failures > _MOST_FAILURES:
                break
            continue
        growth = 0.9 / np.sqrt(max(error.of(step, duration, conditions), 1e-6))
        # After a sudden change the error of a step does not fall with its length.
        if growth < 0.5 and duration > _FIRST_STEP * stops[-1]:
            wanted = duration * max(growth, 0.1)
            continue
        growth = np.clip(growth, 0.5, 2.0 if step.iterations < _SLOW else 1.0)
        wanted = max(duration * growth, wanted if count <= 1 and growth > 1 else 0.0)
        wanted = max(wanted, min(duration, _FIRST_STEP * stops[-1]))
        error.accept(step, duration)
        day, head, trend = end, step.pressure_head, (step.pressure_head - head) / duration
        load = conditions.load
        yield Moment(day, duration, step, conditions)
        if day >= stops[-1]:
            return
    raise NoAnswerError(f"the flow analysis did not converge on day {day:.4g}")


class _Error:
    """Half of what a step differs by from one at the rate of the step before."""

    def __init__(self, model: Richards, start: Floats, tolerance: float) -> None:
        self._volume, self._height = model.at_nodes(model.volume), np.ptp(model.elevation)
        self._tolerance = tolerance
        self._state = self._state_of(start, model.water(start))
        self._rate = np.zeros_like(self._state)

    def of(self, step: Step, duration: float, rim: Conditions) -> float:
        """As a fraction of the tolerance. Every node counts alike, so fine elements count most."""
        change = self._state_of(step.pressure_head, step.water) - self._state
        missed = np.abs(change - self._rate * duration).sum(axis=0)[~rim.fed] / 2
        return float(np.sqrt(np.mean(missed**2))) / self._tolerance

    def accept(self, step: Step, duration: float) -> None:
        state = self._state_of(step.pressure_head, step.water)
        self._state, self._rate = state, (state - self._state) / duration

    def _state_of(self, head: Floats, water: Floats) -> Floats:
        return np.array([water / self._volume, np.maximum(head, 0.0) / self._height])


def steady_state(model: Richards, guess: Floats, rim: Conditions) -> Floats:
    """By steps that grow until they are ages long, with no care for the way there."""
    newton, head, duration = Newton(model), guess, 1.0
    for _ in range(_MOST_FAILURES):
        step = newton.step(head, head, duration, rim)
        if step is None:
            duration /= 8
        elif duration >= _AGES:
            return step.pressure_head
        else:
            head, duration = step.pressure_head, duration * (10 if step.iterations < _SLOW else 2)
        if duration < _SHORTEST_STEP:
            break
    raise NoAnswerError("the flow analysis found no steady state to start from")
