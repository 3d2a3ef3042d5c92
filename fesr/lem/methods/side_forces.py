"""The methods that balance forces alone, with the slope of each side force given beforehand."""

import math

import numpy as np

from fesr.compiled import kernel
from fesr.lem.methods.rigorous import residuals
from fesr.lem.slicing.records import Records
from fesr.lem.slicing.solution import TOLERANCE, Solution, Status

_MOST_ITERATIONS = 40


@kernel
def set_slopes(slices: Records, of_chord: float, of_ground: float, of_base: float) -> None:
    """The slope of the force on each right side is a weighted sum of those three slopes."""
    first, last = slices[0], slices[len(slices) - 1]
    chord = (last.top_right - first.bottom_left) / (last.right - first.left)
    for index in range(len(slices)):
        piece, after = slices[index], slices[min(index + 1, len(slices) - 1)]
        ground = (_top_slope(piece) + _top_slope(after)) / 2
        base = (piece.sin / piece.cos + after.sin / after.cos) / 2
        piece.shape = of_chord * chord + of_ground * ground + of_base * base
    last.shape = 0.0  # neither end has a side force


@kernel
def _top_slope(piece: np.record) -> float:
    return (piece.top_right - piece.top_left) / (piece.right - piece.left)


@kernel
def balance_forces(slices: Records, guess: float) -> Solution:
    """Newton's method on 1/F. At an inclination of 45 degrees, `shape` is the slope itself."""
    mobilised = step = 1 / guess
    for _ in range(_MOST_ITERATIONS):
        valid, force, _moment, scale = residuals(slices, mobilised, math.pi / 4)
        if not valid:
            step /= 2
            mobilised -= step
        elif abs(force[0]) < TOLERANCE * scale:
            return Solution(Status.OK, 1 / mobilised, 1.0, 0.0)
        else:
            step = min(max(-force[0] / force[1], -mobilised / 2), mobilised)
            mobilised += step
    return Solution(Status.NO_BALANCE, np.nan, 1.0, 0.0)
