"""A curved envelope as one cone at each point: the tangent to it at that point's mean stress."""

from typing import NamedTuple

import numpy as np

from fesr.typedefs import Floats


class Tangent(NamedTuple):
    sine: Floats
    radius: Floats
    curvature: Floats
    """How fast the sine rises with the mean stress."""


def tangent_to(sines: Floats, radii: Floats, mean: Floats) -> Tangent:
    """To the least of many cones, from the steepest on, with its bends smoothed."""
    while not (is_least := _is_ever_least(sines, radii)).all():
        sines, radii = sines[is_least], radii[is_least]
    if len(sines) < 4:
        least = (radii[:, None] - sines[:, None] * mean).argmin(axis=0)
        return Tangent(sines[least], radii[least], np.zeros(len(mean)))
    bends, pressure = _bends(sines, radii), -mean
    touches, sines, radii = (bends[:-1] + bends[1:]) / 2, sines[1:-1], radii[1:-1]
    sine, inside = np.interp(pressure, touches, sines), np.clip(pressure, *touches[[0, -1]])
    allowed = np.interp(inside, touches, radii + sines * touches)
    curvatures = np.pad(-np.diff(sines) / np.diff(touches), 1)
    return Tangent(sine, allowed - sine * inside, curvatures[np.searchsorted(touches, pressure)])


def _bends(sines: Floats, radii: Floats) -> Floats:
    """The mean pressure at which each cone gives way to the next."""
    return np.diff(radii) / np.maximum(-np.diff(sines), 1e-15)


def _is_ever_least(sines: Floats, radii: Floats) -> np.ndarray:
    """No Mohr's circle touches an envelope where that bends more sharply than the circle."""
    return np.pad(np.diff(_bends(sines, radii)) > 0, 1, constant_values=True)[: len(sines)]
