"""Loads and earthquakes, as tables of a case. Directions are anticlockwise from +x, in degrees."""

import math

import numpy as np

from fesr.errors import InputError
from fesr.io.models.common.body import tidy
from fesr.io.models.common.draft import Draft, Keys
from fesr.schema import Point

DOWN = 270.0


def add_line_load(draft: Draft, point: Point, force: float, direction: float) -> None:
    if force:
        draft.body.require_on_ground(point)
        keys = {"x": _within(draft, point[0]), "force": tidy(abs(force))}
        draft.append("loads", keys | _inclined(direction + 180 * (force < 0)))


def add_traction(
    draft: Draft, ends: tuple[Point, Point], tractions: tuple[float, float], direction: float | None
) -> None:
    """Per unit length of ground, where a case has them per unit width. `None` is normal to it."""
    if not any(tractions) or ends[0] == ends[1]:
        return
    (left, first), (right, second) = sorted(zip(ends, tractions, strict=True))
    middle = (left[0] + right[0]) / 2, (left[1] + right[1]) / 2
    draft.body.require_on_ground(left, middle, right)
    run, rise = right[0] - left[0], right[1] - left[1]
    if run <= 1e-3 * abs(rise):
        raise InputError("is on a vertical face, and fesr's loads lie on a range of x")
    if direction is None:
        direction = DOWN + math.degrees(math.atan2(rise, run))
    stretch = math.hypot(run, rise) / run
    add_strip(draft, (left[0], right[0]), (first * stretch, second * stretch), direction)


def add_strip(
    draft: Draft, x: tuple[float, float], pressures: tuple[float, float], direction: float
) -> None:
    """Per unit width."""
    if min(pressures) < 0:
        raise InputError("pulls on the ground, and fesr's loads press on it")
    first, second = map(tidy, pressures)
    keys = {
        "x": [_within(draft, at) for at in x],
        "pressure": first if first == second else [first, second],
    }
    draft.append("loads", keys | _inclined(direction))


def _within(draft: Draft, x: float) -> float:
    return draft.body.rounded(np.clip(x, draft.body.left, draft.body.right))


def _inclined(direction: float) -> Keys:
    inclination = round((direction - DOWN + 180) % 360 - 180, 5)
    if abs(inclination) > 90:
        raise InputError("acts upward, and fesr's loads press on the ground")
    return {"inclination": inclination} if inclination else {}


def set_earthquake(draft: Draft, outward: float, downward: float) -> None:
    if outward < 0:
        raise InputError(
            "the horizontal coefficient acts into the slope, and fesr's acts out of it"
        )
    if outward or downward:
        draft.tables["seismic"] = {"kh": outward, "kv": downward + 0.0}
