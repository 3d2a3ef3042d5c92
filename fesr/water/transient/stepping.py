"""Steps in time whose lengths follow their error, and the steady state that they start from."""

from collections.abc import Callable, Iterator

import numpy as np

from fesr.errors import NoAnswerError
from fesr.typedefs import Floats
from fesr.water.transient.newton import Newton, Step, at_rest
from fesr.water.transient.richards import Conditions, Richards

Rim = Callable[[float], Conditions]
"""The conditions of a step that ends on some day."""

_FIRST_STEP, _LONGEST_STEP = 1e-5, 0.02  # of the whole time
_SHORTEST_STEP = 1e-10  # days
_SLOW = 8  # iterations, after which a step does not grow
_MOST_FAILURES = 300
_MOST_STEPS = 5000  # beyond a few for each change of the weather
_AGES = 1e7  # days: soil that has not settled by then is too dry to matter


def march(
    model: Richards, start: Floats, rim: Rim, stops: Floats, tolerance: float
) -> Iterator[tuple[float, Step]]:
    """Every step with the day of its end, up to the last of `stops`. One ends on each of those.

    `tolerance` is on the error of one step, in water content and in head over the model's height.
    """
    newton, before, first = Newton(model), at_rest(model, start, rim(0.0)), _FIRST_STEP * stops[-1]
    trend, day, wanted, failures = _Trend(model, before), 0.0, first, 0
    for _ in range(_MOST_STEPS + 20 * len(stops)):
        end = _end_of_step(day, wanted, stops)
        step = newton.step(before, trend.guess(end - day), end - day, rim(end))
        if step is None:
            wanted, failures = (end - day) / 4, failures + 1
            if wanted < _SHORTEST_STEP or failures > _MOST_FAILURES + len(stops):
                break
            continue
        growth = min(
            0.9 * np.sqrt(tolerance / trend.error(step)), 2 if step.iterations < _SLOW else 1
        )
        # After a sudden change the error does not fall with the step, so `first` is short enough.
        if growth < 0.5 and step.duration > 1.01 * first:
            wanted = max(step.duration * max(growth, 0.1), first)
            continue
        kept = wanted if growth >= 1 else min(step.duration, first)
        day, before, wanted = end, step, max(step.duration * growth, kept)
        trend.follow(step)
        yield day, step
        if day >= stops[-1]:
            return
    raise NoAnswerError(f"the flow analysis did not converge on day {day:.4g}")


def _end_of_step(day: float, wanted: float, stops: Floats) -> float:
    """Steps are even up to the next stop, so that none is a sliver."""
    stop = stops[np.searchsorted(stops, day, side="right")]
    count = np.ceil((stop - day) / min(wanted, _LONGEST_STEP * stops[-1]) - 1e-9)
    return float(stop if count <= 1 else day + (stop - day) / count)


class _Trend:
    """How the last step changed each node. The next one starts from that, and is judged by it."""

    def __init__(self, model: Richards, start: Step) -> None:
        self._volume, self._height = model.at_nodes(model.volume), np.ptp(model.elevation)
        self._state = self._state_of(start)
        self._rate = np.zeros_like(self._state)

    def guess(self, duration: float) -> Floats:
        head = self._state[0]
        return head + np.clip(self._rate[0] * duration, -np.abs(head) / 2, np.abs(head) / 2)

    def error(self, step: Step) -> float:
        """Every node counts alike, so the finest elements count most."""
        missed = np.abs(self._state_of(step) - self._state - self._rate * step.duration)[1:]
        error = missed.sum(axis=0)[~step.rim.fed] / 2
        return max(float(np.sqrt(np.mean(error**2))), 1e-30)

    def follow(self, step: Step) -> None:
        state = self._state_of(step)
        self._state, self._rate = state, (state - self._state) / step.duration

    def _state_of(self, step: Step) -> Floats:
        head = step.pressure_head
        return np.array([head, step.water / self._volume, np.maximum(head, 0.0) / self._height])


def steady_state(model: Richards, guess: Floats, rim: Conditions) -> Floats:
    """By steps that grow until they are ages long, with no care for the way there."""
    newton, head, duration = Newton(model), guess, 1.0
    for _ in range(_MOST_FAILURES):
        step = newton.step(at_rest(model, head, rim), head, duration, rim)
        if step is None:
            duration /= 8
        elif duration >= _AGES:
            return step.pressure_head
        else:
            head, duration = step.pressure_head, duration * (10 if step.iterations < _SLOW else 2)
        if duration < _SHORTEST_STEP:
            break
    raise NoAnswerError("the flow analysis found no steady state to start from")
