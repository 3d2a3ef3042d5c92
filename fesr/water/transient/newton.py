"""One implicit step in time by Newton's method, which finds the seepage faces as it goes."""

from typing import NamedTuple

import numpy as np

from fesr.typedefs import Floats, Integers
from fesr.water.transient.jacobian import Jacobian
from fesr.water.transient.richards import Conditions, Linearised, Means, Richards

_SLOW, _MOST_ITERATIONS = 5, 25
_HEAD_TOLERANCE = 1e-5  # of the model's height, and
_SUCTION_TOLERANCE = 1e-3  # of the suction
_WATER_TOLERANCE = 1e-5  # of the water that a step moves
_ROUNDING = 1e-14


class Step(NamedTuple):
    """The state at its end. Flows are volumes in a day, on average over it."""

    pressure_head: Floats
    water: Floats
    rim: Conditions
    inflow: Floats
    """From outside, at each node: negative where water leaves."""
    flow: Floats | float = 0.0
    """Along each edge."""
    stored: float = 0.0
    """All that the soil has gained."""
    duration: float = np.inf
    iterations: int = 0


def at_rest(model: Richards, pressure_head: Floats, rim: Conditions) -> Step:
    """A state to start from, which has no step before it."""
    return Step(pressure_head, model.water(pressure_head), rim, np.zeros(len(pressure_head)))


class Newton:
    def __init__(self, model: Richards) -> None:
        self._model, self._jacobian = model, Jacobian(model.ends, len(model.elevation))
        self._height = np.ptp(model.elevation)

    def step(self, before: Step, guess: Floats, duration: float, rim: Conditions) -> Step | None:
        """`None` if it does not converge."""
        model, jacobian = self._model, self._jacobian
        squeezed = np.where(before.pressure_head >= 0, rim.load - before.rim.load, 0.0)
        start = before.water + model.storativity * squeezed
        floor = self._floor(before.pressure_head + np.minimum(squeezed, 0.0), rim)
        head = np.where(rim.fed, rim.ceiling, np.clip(guess, floor, rim.ceiling))
        weight = model.downstream_weights(head)
        means = self._means(before, head, weight, duration)
        for iteration in range(_MOST_ITERATIONS):
            if iteration >= _SLOW:  # a front has reached edges that were smooth
                weight = np.minimum(weight, model.downstream_weights(head))
                means = self._means(before, head, weight, duration, means.earlier)
            flow = model.linearised(head, means)
            inflow = (flow.water - start) / duration + flow.outflow
            held = rim.fed | ((head >= rim.ceiling) & (inflow <= rim.rain))
            excess = np.where(held, 0.0, inflow - rim.rain)
            conserves = iteration and _conserves(excess, flow, start, duration, self._height)
            if conserves and self._is_settled(head, jacobian.solve(excess)):
                inflow, stored = np.where(held, inflow, rim.rain), (flow.water - start).sum()
                return Step(head, flow.water, rim, inflow, flow.flow, stored, duration, iteration)
            if not jacobian.factorise(flow, duration, held):
                return None
            if not np.isfinite(change := -jacobian.solve(excess)).all():
                return None
            moved = _moved(model, flow, head, change, duration)
            head = np.where(held, head, np.clip(moved, floor, rim.ceiling))
        return None

    def _floor(self, head: Floats, rim: Conditions) -> Floats:
        """With no sinks inside, no head falls much below the least that it or the rim had."""
        elevation = self._model.elevation
        return (np.minimum(head, rim.ceiling) + elevation).min() - self._height - elevation

    def _means(
        self, before: Step, head: Floats, weight: Floats, duration: float, most: Floats | float = 1
    ) -> Means:
        """The second-order backward difference, but the first-order one where that would ring."""
        is_unsaturated = (np.maximum(before.pressure_head, head) < 0)[self._model.ends].all(axis=0)
        earlier = duration / (before.duration + 2 * duration) * 2 * weight * is_unsaturated
        return Means(weight, np.minimum(earlier, most), before.flow)

    def _is_settled(self, head: Floats, correction: Floats) -> bool:
        """Tight soil moves so little water that its balance says nothing of its heads."""
        allowed = _HEAD_TOLERANCE * self._height + _SUCTION_TOLERANCE * np.maximum(-head, 0.0)
        return bool((np.abs(correction) <= allowed).all())


def _conserves(
    excess: Floats, flow: Linearised, start: Floats, duration: float, height: float
) -> bool:
    moving = np.abs(flow.outflow).sum() + np.abs(flow.water - start).sum() / duration
    rounding = _ROUNDING * (height * flow.conductance.sum() + np.abs(start).sum() / duration)
    return bool(np.abs(excess).sum() <= _WATER_TOLERANCE * moving + rounding)


def _moved(
    model: Richards, flow: Linearised, head: Floats, change: Floats, duration: float
) -> Floats:
    """Each head goes only so far that its node stores and gives off what the tangent expects.

    Dry soil holds next to nothing more for a rise in head, so the tangent would flood it.
    """
    curves, heads = model.curves, model.curves.pressure_head
    before, after = curves.piece(head), curves.piece(head + change)
    if not (turning := before != after).any():
        return head + change
    parts = np.flatnonzero(turning[model.node])
    node, soil = np.searchsorted(np.flatnonzero(turning), model.node[parts]), model.soil[parts]
    storing, driving = model.volume[parts] / duration, flow.drive[parts]
    conductance = flow.conductance[turning]

    def uptake(point: Integers) -> Floats:
        at = soil, point[node]
        of_parts = storing * curves.water[at] + driving * curves.permeability[at]
        return np.bincount(node, of_parts) + conductance * heads[point]

    def line(piece: Integers) -> tuple[Floats, Floats]:
        start = uptake(piece)
        return start, (uptake(piece + 1) - start) / (heads[piece + 1] - heads[piece])

    old, piece = head[turning], before[turning]
    start, slope = line(piece)
    expected = start + slope * (old + change[turning] - heads[piece])
    low, high = np.sort([piece, after[turning]], axis=0)
    while (low < high).any():
        middle = (low + high + 1) // 2
        is_below = uptake(middle) <= expected
        low, high = np.where(is_below, middle, low), np.where(is_below, high, middle - 1)
        high = np.maximum(high, low)
    start, slope = line(low)
    reached = heads[low] + (expected - start) / np.maximum(slope, 1e-300)
    moved = head + change
    moved[turning] = np.clip(reached, *np.sort([old, moved[turning]], axis=0))
    return moved
