"""Placing the case's loads on the ground, all as strips."""

import math

import numpy as np

from fesr.case.actions import Load
from fesr.errors import InputError
from fesr.section.model import StripLoad
from fesr.section.polylines import elevation, vertical_steps
from fesr.typedefs import Floats
from fesr.units import Units

_LINE_LOAD_WIDTH = 0.5  # metres


def place_load(load: Load, index: int, ground: Floats, units: Units) -> StripLoad:
    first, last = ground[0, 0], ground[-1, 0]
    if np.min(load.x) < first or np.max(load.x) > last:
        raise InputError(f"loads.{index}.x: is off the ground, which runs {first:g} to {last:g}")
    tilt = math.radians(load.inclination or 0.0)
    is_permanent, slant = load.kind != "variable", math.tan(tilt)
    if isinstance(load.x, tuple):
        at_left, at_right = (math.cos(tilt) * np.broadcast_to(load.pressure or 0.0, 2)).tolist()
        return StripLoad(*load.x, at_left, at_right, is_permanent, slant)
    left, right = _spread(load.x, load.width or _LINE_LOAD_WIDTH * units.metre, ground)
    pressure = math.cos(tilt) * (load.force or 0.0) / (right - left)
    return StripLoad(left, right, pressure, pressure, is_permanent, slant)


def _spread(x: float, width: float, ground: Floats) -> tuple[float, float]:
    """A strip about x, moved so that it hangs over no vertical step and no side of the model."""
    edges = np.unique([ground[0, 0], *vertical_steps(ground), ground[-1, 0]])
    upper_side_is_left = elevation(ground, x, "left") > elevation(ground, x, "right")
    after = np.searchsorted(edges, x, side="left" if upper_side_is_left else "right")
    after = np.clip(after, 1, len(edges) - 1)
    start, end = float(edges[after - 1]), float(edges[after])
    left = max(start, min(x - width / 2, end - width))
    return left, min(left + width, end)
