"""Polylines as (n, 2) arrays that run left to right and may hold vertical steps."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from fesr.schema import Point
from fesr.typedefs import Floats


def elevation(line: Floats, x: ArrayLike, side: Literal["left", "right"] = "right") -> Floats:
    """The height of the line at x, level beyond its ends. `side` decides at a vertical step."""
    x = np.asarray(x, dtype=float)
    if side == "right":
        return np.interp(x, line[:, 0], line[:, 1])
    return np.interp(-x, -line[::-1, 0], line[::-1, 1])


def spanning(value: float | tuple[Point, ...], left: float, right: float) -> Floats:
    """An elevation or a polyline, cut or extended level to run from `left` to `right`."""
    if not isinstance(value, tuple):
        return np.array([[left, value], [right, value]])
    line = np.array(value)
    inside = line[(line[:, 0] > left) & (line[:, 0] < right)]
    first = [left, float(elevation(line, left))]
    last = [right, float(elevation(line, right, "left"))]
    return np.vstack([first, inside, last])


def vertical_steps(line: Floats) -> Floats:
    """The x of each, from left to right."""
    run, rise = np.diff(line, axis=0).T
    return np.unique(line[:-1, 0][(run == 0) & (rise != 0)])


def just_inside(x: Floats, tolerance: float) -> Floats:
    """The x of the corners of triangles or edges, moved a hair toward the middle of each.

    What is read there comes from their own side of a vertical step.
    """
    return x + np.clip(x.mean(axis=1, keepdims=True) - x, -tolerance, tolerance)


def chainage(line: Floats) -> Floats:
    """The distance along the line to each of its points."""
    return np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(line, axis=0).T))])


def point_along(line: Floats, distance: ArrayLike) -> Floats:
    along, distance = chainage(line), np.asarray(distance, dtype=float)
    return np.stack([np.interp(distance, along, line[:, axis]) for axis in (0, 1)], axis=-1)


def crossings(line: Floats, other: Floats) -> Floats:
    """The x at which one passes through the other, between their corners."""
    x = np.union1d(line[:, 0], other[:, 0])
    start = elevation(line, x[:-1]) - elevation(other, x[:-1])
    end = elevation(line, x[1:], "left") - elevation(other, x[1:], "left")
    crossed = start * end < 0
    return x[:-1][crossed] + np.diff(x)[crossed] * start[crossed] / (start - end)[crossed]


def at_both_ends(line: Floats, strips: Floats) -> Floats:
    """(strips, 2): its height at the left and right of each, seen from inside."""
    return np.column_stack([elevation(line, strips[:, 0]), elevation(line, strips[:, 1], "left")])


def strips_between(x: Floats) -> Floats:
    return np.column_stack([x[:-1], x[1:]])


def joined(strips: Floats, y: Floats) -> Floats:
    """The line through both ends of each strip, with no point twice."""
    line = np.stack([strips, y], axis=-1).reshape(-1, 2)
    return line[np.append(True, np.diff(line, axis=0).any(axis=1))]
