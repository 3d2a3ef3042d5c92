"""One implicit step in time by Newton's method, which finds the seepage faces as it goes."""

from typing import NamedTuple

import numpy as np

from fesr.typedefs import Floats, Integers
from fesr.water.transient.jacobian import Jacobian
from fesr.water.transient.richards import Conditions, Linearised, Richards

_SLOW, _MOST_ITERATIONS = 5, 25
_HEAD_TOLERANCE = 1e-5  # of the model's height, and
_SUCTION_TOLERANCE = 1e-3  # of the suction
_WATER_TOLERANCE = 1e-5  # of the water that a step moves
_ROUNDING = 1e-14


class Step(NamedTuple):
    pressure_head: Floats
    water: Floats
    inflow: Floats
    """From outside, in a day, at each node: negative where water leaves."""
    stored: float
    """All that the soil has gained in this step."""
    iterations: int


class Newton:
    def __init__(self, model: Richards) -> None:
        self._model, self._jacobian = model, Jacobian(model.ends, len(model.elevation))
        self._height = np.ptp(model.elevation)

    def step(
        self,
        before: Floats,
        guess: Floats,
        duration: float,
        rim: Conditions,
        loading: Floats | float = 0.0,
    ) -> Step | None:
        """From the heads `before`, as `rim.load` rises by `loading`. `None` if it fails."""
        model, jacobian = self._model, self._jacobian
        squeezed = np.where(before >= 0, loading, 0.0)
        start = model.water(before) + model.storativity * squeezed
        # With no sinks inside, no head falls below the lowest that there was, or that the rim has.
        lowest = np.minimum(before + np.minimum(squeezed, 0.0), rim.ceiling)
        floor = (lowest + model.elevation).min() - model.elevation
        head = np.where(rim.fed, rim.ceiling, np.clip(guess, floor, rim.ceiling))
        weight = model.downstream_weights(head)
        for iteration in range(_MOST_ITERATIONS):
            if iteration >= _SLOW:  # a front has reached edges that were smooth
                weight = np.minimum(weight, model.downstream_weights(head))
            flow = model.linearised(head, weight)
            inflow = (flow.water - start) / duration + flow.outflow
            held = rim.fed | ((head >= rim.ceiling) & (inflow <= rim.rain))
            excess = np.where(held, 0.0, inflow - rim.rain)
            conserves = iteration and _conserves(excess, flow, start, duration, self._height)
            if conserves and self._is_settled(head, jacobian.solve(excess)):
                stored = float((flow.water - start).sum())
                return Step(head, flow.water, np.where(held, inflow, rim.rain), stored, iteration)
            if not jacobian.factorise(flow, duration, held):
                return None
            if not np.isfinite(change := -jacobian.solve(excess)).all():
                return None
            moved = _moved(model, flow, head, change, duration)
            head = np.where(held, head, np.clip(moved, floor, rim.ceiling))
        return None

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
